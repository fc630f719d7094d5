// The paper's Algorithm 1, one step at a time: from N to the nonnegative factors L and R.

import { SUBSCRIPTS, counted, degreesText, isPair, markSentence, negativesText, numberText, pairSentence } from "./parts/caption.js";
import { SIDE_KEY, halfCircle } from "./parts/circle.js";
import { drawPlot, sampled } from "./parts/curve.js";
import { SIDES, TOLERANCE, blended, bothSides, clamp, clipped, countSigns, factors, longestOf, sortedOrder, toDegrees, toRadians, wholeCost, widestPair } from "./parts/geometry.js";
import { cellText, cellsOf, drawGrid } from "./parts/grid.js";
import { pointable } from "./parts/handle.js";
import { penFor } from "./parts/pen.js";
import { CAPTION, choices, createScene, panel } from "./parts/scene.js";
import { PATTERN_NAMES, drawTable } from "./parts/table.js";

const STEPS = ["N", "1 SVD", "2 Lengths", "3 Angles", "4 Cones", "5 Turn", "6 Shorten", "7 Factors"];
const [SVD, LENGTHS, ANGLES, CONES, TURN, SHORTEN, FACTORS] = [1, 2, 3, 4, 5, 6, 7];
const HTML = `
  <div class="bar" data-part="bar">
    <button id="back">Back</button>
    <button id="next" class="primary">Next step</button>
    ${choices("step", "Step", STEPS)}
    ${SIDE_KEY}
  </div>
  <div class="panels">
    ${panel("matrix", "The matrix at this step", 'style="--share: 1.3; --narrow-height: 16.5em"')}
    ${panel("circle", "The arrows at this step", 'style="--share: 1.7"')}
    <div class="stack pair" style="--share: 0.9">
      ${panel("upper", "What this step computes for the rows")}${panel("lower", "What this step computes for the columns")}
    </div>
  </div>
  ${CAPTION}`;

export function mount(element, data, options) {
  return createScene(element, options, { name: "qdr-steps", html: HTML, state: { step: 0 }, setup: (scene) => setup(scene, data) });
}

function setup(scene, data) {
  const { elements, state } = scene;
  const drawn = pointable(scene, ["matrix", "circle", "upper", "lower"]);
  const repaired = clipped(data, data.best);
  const turned = bothSides((side) => ({ ...repaired[side], lengths: data[side].lengths }));
  const result = factors(repaired, data.best);
  const [order, longest] = [sortedOrder(data), longestOf(data)];
  const curves = [0, 1].map((which) => sampled((degrees) => wholeCost(data, which, toRadians(degrees)), [0, 90]));
  const given = { ...cellsOf(data), value: (i, j) => data.entries[i][j], plain: true };
  const stepOf = () => clamp(state.step, 0, FACTORS);
  const go = (by) => scene.commit({ step: clamp(stepOf() + by, 0, FACTORS) });
  elements.back.onclick = () => go(-1);
  elements.next.onclick = () => go(1);
  scene.root.addEventListener("keydown", (event) => {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!by) return;
    event.preventDefault();
    go(by);
  });

  function drawCircle(step, now, reached) {
    const { mark } = scene;
    const pen = penFor(elements.circle, scene);
    const circle = (drawn.circle = halfCircle(pen, { labelRoom: 5 }));
    const tip = circle.tips(now, 1, longest / reached[SVD]);
    pen.faded(reached[SVD], () => {
      circle.outline();
      circle.bothCones(data.best, reached[CONES]);
      circle.labels(now, { tip, mark });
      circle.edgeNames(data.best, reached[CONES]);
      if (step >= TURN && step < FACTORS) circle.moves(data, circle.tips(data, 1), tip);
      circle.arrows(now, { tip, mark, stems: step === LENGTHS ? 1 : 0.35 });
      if (isPair(mark) || step === ANGLES) circle.pair(now, isPair(mark) ? mark : widestPair(data));
    });
  }

  function drawCost(pen, which) {
    const [theta, colour] = [data.best[which], pen.look.text];
    const title = `f${SUBSCRIPTS[which]} is least at ${degreesText(theta)}`;
    const y = [0, Math.max(...curves[which].map((point) => point[1])) || 1];
    const plot = drawPlot(pen, { x: [0, 90], y, title, xTicks: [0, 30, 60, 90], xText: (tick) => `${tick}°` });
    plot.curve(curves[which], { stroke: colour, thickness: 2.5 });
    plot.dot(toDegrees(theta), wholeCost(data, which, theta), colour);
  }

  return () => {
    const [step, { mark }] = [stepOf(), scene];
    const reached = STEPS.map((_, first) => scene.eased(`step${first}`, Number(step >= first), 900));
    const now = reached[SHORTEN] ? blended(turned, repaired, reached[SHORTEN]) : blended(data, turned, reached[TURN]);
    const [negatives, zeros] = [countSigns(now, -1), countSigns(now, 0)];
    const cells = step ? cellsOf(now) : given;
    const title = matrixTitle(step, negatives, zeros) + (data.note ? " (in part)" : "");
    drawn.matrix = drawGrid(penFor(elements.matrix, scene), { ...cells, order, mark, title, maxCell: [4.2, 2.8], centred: true });
    drawCircle(step, now, reached);
    ["upper", "lower"].forEach((id, which) => {
      const [pen, side] = [penFor(elements[id], scene), SIDES[which]];
      if (step === CONES) drawCost(pen, which);
      const table = tableOf(step, which, data[side], repaired[side], result[side], { names: data.patterns ?? PATTERN_NAMES, colours: pen.look.components });
      drawn[id] = table && drawTable(pen, { side, sides: data, mark, ...table });
    });
    elements.back.setAttribute("aria-disabled", step === 0);
    elements.next.setAttribute("aria-disabled", step === FACTORS);
    scene.say((step && markSentence(now, mark)) || sentence(step, data, repaired));
    return { step, negatives, zeros, sides: now, left: result.rows, right: result.columns, mark };
  };
}

function matrixTitle(step, negatives, zeros) {
  if (step === 0) return "N, the given matrix";
  if (step < TURN) return `M₂ = Û V̂ᵀ: ${negativesText(negatives)}`;
  return step === FACTORS ? "L Rᵀ" : `Repaired: ${negatives ? negativesText(negatives) : counted(zeros, "zero")}`;
}

/** What a step has computed for one side, as `drawTable` takes it. */
function tableOf(step, which, before, after, factor, { names, colours }) {
  const each = (make) => before.angles.map((angle, k) => make(angle, before.lengths[k], k));
  const [kind, angleName] = [["Row", "ψ"], ["Column", "φ"]][which];
  const top = Math.max(...before.lengths);
  const polar = (k, column) => (column ? degreesText(before.angles[k], 0) : cellText(before.lengths[k], top, 3));
  // A cell is shaded where the step has changed it.
  const changes = { plain: true, top: 1, headings: ["before", "after"], values: each((angle, _, k) => [0, Number(Math.abs(after.angles[k] - angle) > TOLERANCE)]) };
  return {
    [SVD]: { title: ["Û = U √Σ", "V̂ = V √Σ"][which], headings: ["across", "up"], plain: true, values: each((angle, length) => [length * Math.cos(angle), length * Math.sin(angle)]) },
    [LENGTHS]: { title: `${kind} lengths`, headings: ["d"], plain: true, values: each((_, length) => [length]), text: polar },
    [ANGLES]: { title: `${kind} angles`, headings: ["d", angleName], plain: true, top: 1, values: each(() => [0, 0.3]), text: polar },
    [TURN]: { ...changes, title: `${kind} angles`, text: (k, column) => degreesText([before, after][column].angles[k], 0) },
    [SHORTEN]: { ...changes, title: `${kind} lengths`, text: (k, column) => cellText([before, after][column].lengths[k], top, 3) },
    [FACTORS]: { title: ["L ≥ 0", "R ≥ 0"][which], headings: names, fills: colours, values: factor },
  }[step];
}

function sentence(step, data, repaired) {
  const moved = SIDES.map((side) => data[side].angles.filter((angle, k) => Math.abs(angle - repaired[side].angles[k]) > TOLERANCE).length);
  const [theta1, theta2] = data.best.map((theta) => degreesText(theta));
  const who = `${counted(moved[0], "row")} and ${counted(moved[1], "column")}${data.note ? " of those shown" : ""}`;
  return [
    "The aim is to write N, as nearly as we can, as L Rᵀ, where L and R have two columns each and no negative entry. QDR does it in seven steps.",
    "Step 1. The SVD gives M₂ = Û V̂ᵀ, the best rank-2 approximation of N. Each row of Û and of V̂ is a pair of numbers, drawn here as an arrow.",
    "Step 2. Measure each arrow’s length d. A long arrow stands for large entries, so it will cost more to move.",
    `Step 3. Measure each arrow’s angle. ${pairSentence(data, widestPair(data))}`,
    `Step 4. Choose the cones that the arrows can reach with the least movement. The two costs are minimised separately, at θ₁ = ${theta1} and θ₂ = ${theta2}.`,
    `Step 5. Turn each arrow that is outside its cone onto the nearer edge: here ${who}. Now no row is over 90° from a column.`,
    "Step 6. Shorten each turned arrow by the cosine of its turn. That puts it at the point of the edge that is nearest to where it began.",
    `Step 7. Each arrow’s heights above the two edges of its cone, rescaled, are its row of L or R, so none is negative. The error ‖N − L Rᵀ‖ is ${numberText(data.error)}.`,
  ][step];
}
