// Half a sweep of ANLS with three columns: each row of N drops onto the cone of the two patterns.

import { counted, numberText } from "../../scenes/parts/caption.js";
import { between, clamp, sum, toRadians } from "../../scenes/parts/geometry.js";
import { drawGrid } from "../../scenes/parts/grid.js";
import { drag, pointable, pointerIn } from "../../scenes/parts/handle.js";
import { penFor, pointsAlong } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel } from "../../scenes/parts/scene.js";
import { createSlider } from "./slider.js";

const TILT = toRadians(22);
const htmlFor = (rowCount) => `
  <div class="panels">
    ${panel("space", "The rows as points in space, and the cone of the two patterns", 'style="--share: 2.4; --narrow-height: 23em"')}
    <div class="stack" style="--narrow-height: ${5 + 1.6 * rowCount}em">
      ${panel("L", "The amounts of each row")}
      <div class="bar" data-part="bar"><button id="next" class="primary">Next</button></div>
    </div>
  </div>
  ${CAPTION}`;

const scaled = (vector, factor) => vector.map((value) => value * factor);
const added = (first, second) => first.map((value, k) => value + second[k]);
const mixOf = (patterns, [first, second]) => added(scaled(patterns[0], first), scaled(patterns[1], second));
const blend = (from, to, share) => from.map((row, i) => row.map((value, k) => between(value, to[i][k], share)));

/** How a point in space looks from a little above, after a turn about the upright axis. */
function viewFrom(degrees) {
  const [cosine, sine] = [Math.cos(toRadians(degrees)), Math.sin(toRadians(degrees))];
  return ([x, y, z]) => [x * cosine - y * sine, z * Math.cos(TILT) - (x * sine + y * cosine) * Math.sin(TILT)];
}

/** The turn at which the cone looks wide and the drops look long. */
function clearestTurn({ values, frames: [{ patterns, amounts }] }) {
  const drops = values.map((row, i) => added(row, scaled(mixOf(patterns, amounts[i]), -1)));
  const clarity = (turn) => {
    const [[a, b], [c, d]] = patterns.map(viewFrom(turn));
    return Math.abs(a * d - b * c) * sum(drops.map((drop) => Math.hypot(...viewFrom(turn)(drop))));
  };
  return [-45, -30, -15, 15, 30, 60, 75, 105, 120, 135].reduce((best, turn) => (clarity(turn) > clarity(best) ? turn : best));
}

export function mount(element, data, options) {
  return createScene(element, options, { name: "projection", html: htmlFor(data.labels.rows.length), state: { sweep: 0, site: "", turn: clearestTurn(data) }, setup: (scene) => setup(scene, data) });
}

function setup(scene, { labels, values, frames }) {
  const { elements, state, look } = scene;
  const drawn = pointable(scene, ["space", "L"]);
  const last = frames.length - 1;
  // A `site` in the state is drawn alone.
  const rowsShown = () => (labels.rows.includes(state.site) ? [labels.rows.indexOf(state.site)] : labels.rows.map((_, i) => i));
  const followed = () => (rowsShown().length === 1 ? rowsShown()[0] : scene.mark.rows);
  const reach = 1.08 * Math.max(...values.map((row) => Math.hypot(...row)));
  const drawTurn = createSlider(scene, elements.space, { key: "turn", label: "Turn the picture", text: "↻", min: -60, max: 150, step: 3, describe: (turn) => `${turn.toFixed(0)}°` });
  elements.next.onclick = () => scene.commit({ sweep: state.sweep < last ? state.sweep + 1 : 0 });
  elements.space.style.cssText = "cursor: grab; touch-action: pan-y";
  elements.space.addEventListener("pointerdown", (event) => {
    const [[start], before] = [pointerIn(elements.space, event), state.turn];
    drag(scene, elements.space, event, ([x]) => scene.set({ turn: clamp(before + (x - start) / 2, -60, 150) }));
  });

  /** `free` holds the amounts of least squares, which may be negative. */
  function drawSpace(patterns, amounts, free) {
    const pen = penFor(elements.space, scene);
    const { em } = pen;
    const flat = viewFrom(state.turn);
    const axes = [[1, 0, 0], [0, 1, 0], [0, 0, 1]].map((axis) => scaled(axis, 0.8 * reach));
    const edges = patterns.map((pattern) => scaled(pattern, reach / Math.hypot(...pattern)));
    const corners = [[0, 0, 0], ...axes, ...edges, ...values].map(flat);
    const [[left, right], [low, high]] = [0, 1].map((k) => [Math.min, Math.max].map((extreme) => extreme(...corners.map((point) => point[k]))));
    const unit = Math.min((pen.width - 5.5 * em) / (right - left), (pen.height - 5.5 * em) / (high - low));
    const at = (point) => [pen.width / 2 + (flat(point)[0] - (left + right) / 2) * unit, 1.5 * em + (high - flat(point)[1]) * unit];
    const origin = at([0, 0, 0]);
    const feet = amounts.map((pair) => at(mixOf(patterns, pair)));
    const strokes = [...[...axes, ...edges].map((end) => [origin, at(end)]), ...rowsShown().map((i) => [at(values[i]), feet[i]])];
    const taken = [...strokes.flatMap(pointsAlong), ...rowsShown().flatMap((i) => Array(10).fill(at(values[i])))];
    const name = (words, point, style) => taken.push(...pen.label(words, at(point), taken, { gap: 0.5, ...style }));

    axes.forEach((axis, j) => {
      pen.line([origin, at(axis)], { stroke: look.neutral });
      name(labels.columns[j], axis, { colour: look.ink(look.columns) });
    });
    pen.part("cone", () => {
      const rim = Array.from({ length: 25 }, (_, k) => added(scaled(edges[0], 24 - k), scaled(edges[1], k))).map((point) => at(scaled(point, reach / Math.hypot(...point))));
      pen.line([origin, ...rim, origin], { fill: look.rows, opacity: 0.16 });
    });
    pen.part("patterns", () =>
      edges.forEach((edge, k) => {
        pen.arrow(origin, at(edge), { stroke: look.components[k], thickness: 3 });
        name(`pattern ${k + 1}`, edge, { bold: true, colour: look.ink(look.components[k]) });
      }),
    );
    rowsShown().forEach((i) => {
      const [row, isMarked] = [values[i], followed() === i];
      pen.part("drops", () => {
        if (isMarked && free && amounts[i].includes(0)) {
          const foot = at(mixOf(patterns, free[i]));
          pen.line([at(row), foot], { stroke: look.text, dash: [4, 4], thickness: 1.5 });
          pen.line([foot, feet[i]], { stroke: look.violation, dash: [4, 4], thickness: 2 });
          pen.marker("rows", foot, 4.5, { fill: look.violation });
        }
        pen.line([at(row), feet[i]], { stroke: look.text, thickness: isMarked ? 2.5 : 1.5 });
        pen.marker("rows", feet[i], 3.5, { fill: look.background, stroke: look.text });
      });
      pen.part("rows", () => {
        pen.marker("rows", at(row), isMarked ? 8 : 5.5, { fill: look.rows, stroke: isMarked ? look.text : look.background });
        name(labels.rows[i], row, { bold: isMarked, colour: look.ink(look.rows) });
      });
    });
    drawTurn(pen, 0.25 * pen.width, 0.75 * pen.width, pen.height - 1.2 * em);
    return {
      markAt([x, y], within) {
        const distances = rowsShown().map((i) => Math.hypot(at(values[i])[0] - x, at(values[i])[1] - y));
        return Math.min(...distances) < within ? { rows: rowsShown()[distances.indexOf(Math.min(...distances))] } : null;
      },
    };
  }

  function sentence(sweep) {
    const { amounts, error } = frames[sweep];
    const row = followed();
    if (row === undefined) {
      const held = sum(amounts.map((pair) => Number(pair.includes(0))));
      return `${sweep ? `After ${counted(sweep, "more sweep")}` : "With the first patterns"}, the error is ${error.toFixed(3)}, and ${counted(held, "point lands", "points land")} on an edge.`;
    }
    const where = amounts[row].includes(0) ? "on an edge of the cone" : "inside the cone";
    return `The nearest mix for ${labels.rows[row]} is ${where}: ${amounts[row].map((amount, k) => `${numberText(amount, 3)} of pattern ${k + 1}`).join(" and ")}.`;
  }

  return () => {
    const sweep = clamp(state.sweep, 0, last);
    const progress = scene.eased("sweep", sweep, 900);
    const [patterns, amounts] = ["patterns", "amounts"].map((name) => blend(frames[Math.floor(progress)][name], frames[Math.ceil(progress)][name], progress % 1));
    drawn.space = drawSpace(patterns, amounts, progress === sweep && frames[sweep].free);
    const table = frames[sweep].amounts;
    drawn.L = drawGrid(penFor(elements.L, scene), {
      labels: { rows: labels.rows, columns: ["1", "2"] }, inks: { columns: look.components.map(look.ink) }, fills: look.components, title: "L: amounts",
      value: (i, k) => table[i][k], mark: { rows: scene.mark.rows },
    });
    elements.next.textContent = sweep < last ? "Next sweep" : "Start again";
    scene.say(sentence(sweep));
    return { sweep, amounts: table, free: frames[sweep].free, landings: amounts.map((pair) => mixOf(patterns, pair)), error: frames[sweep].error };
  };
}
