// Sorting by angle gathers the negative entries of M₂ in a staircase, and the repair makes zeros.

import { counted, isPair, markSentence, negativesText } from "./parts/caption.js";
import { SIDE_KEY, halfCircle } from "./parts/circle.js";
import { RIGHT, SIDES, blended, bothSides, clamp, clipped, countSigns, signOf, sortedOrder } from "./parts/geometry.js";
import { cellsOf, drawGrid, placesOnTheWay } from "./parts/grid.js";
import { pointable } from "./parts/handle.js";
import { penFor } from "./parts/pen.js";
import { CAPTION, choices, createScene, panel } from "./parts/scene.js";

const STAGES = ["As given", "Sort the rows", "Sort the columns", "After QDR", "After ANLS"];
const [SORTED, QDR, ANLS] = [2, 3, 4];
const HTML = `
  <div class="bar" data-part="bar">
    ${choices("stage", "Stage", STAGES)}
    ${SIDE_KEY}
  </div>
  <div class="panels">
    ${panel("matrix", "The entries of the rank-2 matrix", 'style="--share: 1.15"')}
    ${panel("circle", "Rows and columns as arrows in a half circle")}
  </div>
  ${CAPTION}`;

export function mount(element, data, options) {
  return createScene(element, options, { name: "staircase", html: HTML, state: { stage: 0 }, setup: (scene) => setup(scene, data) });
}

function setup(scene, data) {
  const { elements, state } = scene;
  const drawn = pointable(scene, ["circle", "matrix"]);
  const repaired = clipped(data, data.best);
  const fitted = bothSides((side) => ({ ...data[side], ...data.fitted[side] }));
  const sorted = sortedOrder(data);
  // Arrows that ANLS puts on the same edge keep the order that they had.
  const resorted = bothSides((side) => sorted[side].toSorted((a, b) => Math.round(1e9 * (fitted[side].angles[b] - fitted[side].angles[a]))));
  const shown = data.note ? " shown" : "";

  /** The rows move during stage 1, the columns during stage 2, and both again after ANLS. */
  function placesAt(side, progress) {
    if (progress <= QDR) return placesOnTheWay(sorted[side], clamp(progress - SIDES.indexOf(side), 0, 1));
    return placesOnTheWay(resorted[side], progress - QDR, sorted[side]);
  }

  function sidesAt(progress) {
    if (progress < QDR) return blended(data, repaired, Math.max(0, progress - SORTED));
    return progress === ANLS ? fitted : blended(repaired, fitted, progress - QDR);
  }

  function drawCircle(now, progress) {
    const { mark } = scene;
    const pen = penFor(elements.circle, scene);
    const circle = (drawn.circle = halfCircle(pen));
    circle.outline();
    circle.bothCones(data.best, Math.max(0, 1 - Math.abs(progress - QDR)));
    const side = SIDES.find((name) => mark[name] !== undefined);
    if (side) {
      const angle = now[side].angles[mark[side]];
      const beyond = angle > 0 ? [-RIGHT, angle - RIGHT] : [angle + RIGHT, RIGHT];
      pen.part("beyond", () => circle.wedge(...beyond, 1, { fill: pen.look.violation, opacity: 0.18 }));
    }
    circle.labels(now, { mark });
    circle.arrows(now, { mark });
    if (isPair(mark)) circle.pair(now, mark);
  }

  return () => {
    const stage = clamp(state.stage, 0, ANLS);
    const progress = scene.eased("stage", stage, 1100);
    const now = sidesAt(progress);
    const places = bothSides((side) => placesAt(side, progress));
    const [negatives, zeros] = [countSigns(now, -1), countSigns(now, 0)];
    const title = stage < QDR ? `M₂: ${negativesText(negatives)}${shown}` : `${STAGES[stage]}: ${counted(zeros, "zero")}${shown}`;
    const pen = penFor(elements.matrix, scene);
    drawn.matrix = drawGrid(pen, { ...cellsOf(now), places, mark: scene.mark, title, maxCell: [6, 4.2] });
    const outlined = clamp(Math.min(5 * (progress - SORTED) + 1, 1 - 5 * (progress - QDR)), 0, 1);
    pen.part("steps", () => drawSteps(pen, drawn.matrix, data, sorted), outlined);
    drawCircle(now, progress);
    const marked = markSentence(now, scene.mark);
    const sector = `The pink sector holds every direction that is over 90° from this ${scene.mark.rows === undefined ? "column" : "row"}.`;
    scene.say(marked ? `${marked} ${sector}` : sentence(data, stage));
    return { stage, progress, negatives, zeros, places, mark: scene.mark };
  };
}

/** The line between the negative entries of the sorted M₂ and the rest. */
function drawSteps(pen, grid, sides, order) {
  const corner = (i, j) => [grid.left + j * grid.cellWidth - 0.75, grid.top + i * grid.cellHeight - 0.75];
  const phis = order.columns.map((j) => sides.columns.angles[j]);
  for (const direction of [1, -1]) {
    const wall = direction > 0 ? phis.length : 0;
    const points = order.rows.flatMap((row, i) => {
      const psi = sides.rows.angles[row];
      const count = phis.filter((phi) => direction * (psi - phi) > 0 && signOf(psi, phi) < 0).length;
      return count ? [corner(i, wall - direction * count), corner(i + 1, wall - direction * count)] : [];
    });
    if (!points.length) continue;
    const [x] = corner(0, wall);
    pen.line([[x, points[0][1]], ...points, [x, points.at(-1)[1]]], { stroke: pen.look.ink(pen.look.violation), thickness: 3.5 });
  }
}

function sentence(data, stage) {
  const drawn = data.note ? "A sample of its rows and columns stands" : "Its rows and columns stand";
  return [
    `M₂ has ${negativesText(data.negatives)}. ${drawn} here in their given order. Sort them by the angles of their arrows.`,
    "The rows now run from the highest arrow to the lowest. Only a row near the top or the bottom can be over 90° from a column.",
    data.corners,
    "QDR moves the arrows outside the cones onto their edges. Where a row and a column lie on edges 90° apart, the entry becomes exactly zero.",
    data.zeroBlocks,
  ][stage];
}
