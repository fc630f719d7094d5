// The rows and columns of M₂ as arrows. The picture starts plain, and gains one layer at a time.

import { counted, degreesText, isPair, markSentence, negativesText, pairSentence } from "./parts/caption.js";
import { SIDE_KEY, halfCircle } from "./parts/circle.js";
import { between, blended, bothSides, clamp, clipped, countSigns, longestOf, signOf, sortedOrder, widestPair } from "./parts/geometry.js";
import { cellsOf, drawGrid } from "./parts/grid.js";
import { pointable } from "./parts/handle.js";
import { penFor } from "./parts/pen.js";
import { CAPTION, choices, createScene, panel } from "./parts/scene.js";

const [PAIRS, CONES, REPAIR] = [1, 2, 3];
const MAX_CHORDS = 60;
const HTML = `
  <div class="bar" data-part="bar">
    ${choices("layer", "Layers", ["Arrows", "+ Pairs over 90°", "+ Cones", "+ QDR’s repair"])}
    <button data-toggle="lengths">True lengths</button>
    ${SIDE_KEY}
    <span class="aside" id="categories" data-part="categories"></span>
  </div>
  <div class="panels">
    ${panel("circle", "Rows and columns as arrows in a half circle", 'style="--share: 1.25; --narrow-height: 24em"')}
    ${panel("matrix", "The entries of M₂, sorted by angle")}
  </div>
  ${CAPTION}`;

export function mount(element, data, options) {
  return createScene(element, options, { name: "angles", html: HTML, state: { layer: 0, lengths: false }, show: { key: !Object.keys(data.categories).length }, setup: (scene) => setup(scene, data) });
}

function setup(scene, data) {
  const { elements, state } = scene;
  const drawn = pointable(scene, ["circle", "matrix"]);
  const repaired = clipped(data, data.best);
  const [order, widest, chords] = [sortedOrder(data), widestPair(data), negativePairs(data)];
  const longest = longestOf(data);
  const shown = data.note ? " shown" : "";
  const categoryOf = (side, k, field) => data.categories[side]?.[field][data.categories[side].codes[k]];
  // Beside the colours of categories, blue and orange would read as two more of them.
  const uncategorised = Object.keys(data.categories).length ? scene.look.neutral : null;
  const colours = bothSides((side) => data[side].angles.map((_, k) => categoryOf(side, k, "colours") ?? uncategorised));
  elements.categories.append(...categoryKey(data.categories));

  return () => {
    const { mark } = scene;
    const layer = clamp(state.layer, 0, REPAIR);
    const [pairs, cones, repair] = [PAIRS, CONES, REPAIR].map((first) => scene.eased(`layer${first}`, Number(layer >= first)));
    const scaled = scene.eased("lengths", Number(state.lengths));
    const now = repair === 1 ? repaired : blended(data, repaired, repair);
    const [negatives, zeros] = [countSigns(now, -1), countSigns(now, 0)];

    const pen = penFor(elements.circle, scene);
    const circle = (drawn.circle = halfCircle(pen));
    const before = circle.tips(data, scaled);
    const tip = (side, k) => circle.at(now[side].angles[k], now[side].lengths[k] / between(data[side].lengths[k], longest, scaled));
    circle.outline();
    circle.bothCones(data.best, cones);
    const lines = chords.map(([i, j]) => [before("rows", i), before("columns", j)]);
    const stroke = { stroke: pen.look.violation, thickness: 1.5, opacity: chords.length > 15 ? 0.35 : 0.8 };
    pen.part("chords", () => pen.lines(lines, stroke), pairs * (1 - cones));
    circle.labels(data, { tip: before, mark, plain: Boolean(uncategorised) });
    circle.edgeNames(data.best, cones);
    if (repair) circle.moves(data, before, tip);
    circle.arrows(now, { tip, mark, colourOf: (side, k) => colours[side][k], stems: 0.75 - 0.4 * cones });
    if (isPair(mark) || layer === PAIRS) circle.pair(now, isPair(mark) ? mark : widest);

    const titles = ["M₂, the best rank-2 approximation", ...Array(2).fill(`M₂: ${negativesText(negatives)}${shown}`), `Repaired: ${counted(zeros, "zero")}${shown}`];
    drawn.matrix = drawGrid(penFor(elements.matrix, scene), { ...cellsOf(now), order, mark, plain: layer < PAIRS, title: titles[layer], maxCell: [4.2, 2.6], centred: true });
    const side = mark.rows === undefined ? "columns" : "rows";
    const category = !isPair(mark) && categoryOf(side, mark[side], "names");
    const marked = markSentence(now, mark) + (category ? ` It belongs to ‘${category}’.` : "");
    scene.say(marked || sentence(data, layer, widest));
    return { layer, negatives, zeros, mark, colours };
  };
}

/** The name of each category after a dot in its colour. The names are the user's, so they stay text. */
function categoryKey(categories) {
  return Object.entries(categories).flatMap(([side, { names, colours }]) => [
    side === "rows" ? "Rows:" : "\u2003Columns:",
    ...names.flatMap((name, k) => [" ", Object.assign(document.createElement("span"), { textContent: " ●\u00a0", style: `color: ${colours[k]}` }), name]),
  ]);
}

/** An even sample of the pairs that are over 90° apart. */
function negativePairs({ rows, columns }) {
  const pairs = rows.angles.flatMap((psi, i) => columns.angles.flatMap((phi, j) => (signOf(psi, phi) < 0 ? [[i, j]] : [])));
  return pairs.filter((_, k) => k % Math.ceil(pairs.length / MAX_CHORDS) === 0);
}

function sentence(data, layer, widest) {
  const [theta1, theta2] = data.best.map((theta) => degreesText(theta));
  return [
    "Each row and each column is an arrow, and an entry of M₂ is the dot product of its two arrows. Point at a cell to see them.",
    `${pairSentence(data, widest)} ${data.negatives ? "Pink lines join the pairs that are over 90° apart." : "No pair is further apart, so no entry is negative."}`,
    `Two right angles, at θ₁ = ${theta1} and θ₂ = ${theta2}, bound a cone for the rows and one for the columns. Inside them, no row is over 90° from a column.`,
    data.clipping,
  ][layer];
}
