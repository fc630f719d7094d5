// Rank 3: a triangle of patterns must lie inside one square and around another.

import { between } from "../../scenes/parts/geometry.js";
import { createHandle } from "../../scenes/parts/handle.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel } from "../../scenes/parts/scene.js";
import { createSlider } from "./slider.js";

const CORNERS = [[1, 1], [0, 1], [0, 0], [1, 0]];
const KEYS = ["corner1", "corner2", "corner3"];
const SNAP = 0.03;
const HTML = `<div class="panels">${panel("picture", "The square of allowed patterns, the rows, and a triangle of three patterns", 'style="--narrow-height: 26em"')}</div>${CAPTION}`;

/** A place on the outer square counts its sides from corner A, so 1.5 is halfway from B to C. */
function pointAt(place) {
  const side = Math.floor(place);
  return CORNERS.at(side % 4).map((from, k) => between(from, CORNERS.at((side + 1) % 4)[k], place - side));
}

function placeNear([x, y]) {
  const reach = 2 * Math.max(Math.abs(x - 0.5), Math.abs(y - 0.5)) || 1;
  const [across, up] = [x, y].map((value) => 0.5 + (value - 0.5) / reach);
  if (Math.abs(y - 0.5) >= Math.abs(x - 0.5)) return y > 0.5 ? 1 - across : 2 + across;
  return x < 0.5 ? 2 - up : 3 + up;
}

function covers(triangle, [x, y]) {
  const turns = triangle.map(([ax, ay], k) => {
    const [bx, by] = triangle[(k + 1) % 3];
    return (bx - ax) * (y - ay) - (by - ay) * (x - ax);
  });
  const isFlat = turns.every((turn) => Math.abs(turn) < 1e-9);
  if (isFlat) return [x, y].every((value, k) => triangle.some((point) => point[k] <= value) && triangle.some((point) => point[k] >= value));
  return turns.every((turn) => turn > -1e-9) || turns.every((turn) => turn < 1e-9);
}

export function mount(element, _, options) {
  const state = { corner1: 0.5, corner2: 2, corner3: 3, size: 1 };
  return createScene(element, options, { name: "squares", html: HTML, state, setup });
}

function setup(scene) {
  const { elements, state, look } = scene;
  let [left, top, side] = [0, 0, 1];
  const at = ([x, y]) => [left + x * side, top + (1 - y) * side];
  const handles = KEYS.map((key, k) =>
    createHandle(scene, elements.picture, {
      key, label: `Pattern ${k + 1}, around the square`, colour: look.components[1], min: -4, max: 8, step: 0.05,
      valueAt: ([x, y]) => placeNear([(x - left) / side, 1 - (y - top) / side]),
      set: (place) => scene.set({ [key]: ((Math.abs(place - Math.round(place)) < SNAP ? Math.round(place) : place) + 4) % 4 }),
      describe: (place) => pointAt(place).map((value) => value.toFixed(2)).join(", "),
    }),
  );
  for (const { element } of handles) element.classList.add("ring");
  const drawSize = createSlider(scene, elements.picture, { key: "size", label: "Size of the rows’ square", colour: look.rows, min: 0.1, max: 1, step: 0.02 });

  return () => {
    const pen = penFor(elements.picture, scene);
    const { em } = pen;
    side = Math.min(pen.width - 5 * em, pen.height - 8.5 * em);
    [left, top] = [(pen.width - side) / 2, 2.3 * em];
    const size = scene.eased("size", state.size, scene.dragging ? 0 : 700);
    const triangle = KEYS.map((key) => pointAt(state[key]));
    const rows = CORNERS.map((corner) => corner.map((value) => between(0.5, value, size)));
    const covered = rows.map((row) => covers(triangle, row));
    const closed = (points) => [...points, points[0]].map(at);

    pen.part("allowed", () => {
      pen.line(closed(CORNERS), { fill: look.neutral, opacity: 0.1 });
      pen.line(closed(CORNERS), { stroke: look.text, thickness: 1.5 });
      pen.text("patterns with no negative entry", left + side / 2, top - 1.6 * em, { align: "center" });
    });
    pen.part("triangle", () => {
      pen.line(closed(triangle), { fill: look.components[1], opacity: 0.25 });
      pen.line(closed(triangle), { stroke: look.components[1], thickness: 2.5 });
    });
    pen.part("rows", () => pen.line(closed(rows), { stroke: look.rows, thickness: 2.5, dash: [6, 5] }));
    rows.forEach((row, k) => pen.marker("rows", at(row), 7, { fill: covered[k] ? look.rows : look.violation, stroke: look.background }));
    rows.forEach((point, k) => {
      pen.text("ABCD"[k], at(point)[0] + (CORNERS[k][0] ? 1.7 : -1.7) * em, at(point)[1], { size: 1.1, bold: true, align: "center", halo: true, colour: look.ink(look.rows) });
    });
    handles.forEach((handle, k) => handle.place(at(triangle[k])));
    pen.part("size", () => {
      pen.text("size of the rows’ square", left + side / 2, top + side + 2.8 * em, { align: "center" });
      drawSize(pen, left, left + side, top + side + 4.6 * em);
    });
    const count = covered.filter(Boolean).length;
    scene.say(count === 4 ? "The triangle covers all four rows, so three patterns are enough for this table." : `The triangle covers ${count} of the 4 rows. A pink row would need a negative amount.`);
    return { covered };
  };
}
