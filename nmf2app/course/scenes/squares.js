// Rank 3: a triangle of patterns must lie inside one square and around another.

import { decimalText } from "../../scenes/parts/caption.js";
import { between, clamp } from "../../scenes/parts/geometry.js";
import { createHandle, pointerIn } from "../../scenes/parts/handle.js";
import { penFor, pointsAlong } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel } from "../../scenes/parts/scene.js";
import { createSlider } from "./slider.js";

const CORNERS = [[1, 1], [0, 1], [0, 0], [1, 0]];
const KEYS = ["corner1", "corner2", "corner3"];
const SNAP = 0.03;
// How far the probe, a point that stands for any vector, may leave the square.
const BEYOND = 0.1;
const PROBE_STEP = 0.05;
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

/** With `fourth`, the table's rows are the three patterns and the probe, which is called Q. */
export function mount(element, _, options) {
  const state = { corner1: 0.5, corner2: 2, corner3: 3, size: 1, probe: false, fourth: false, x: 0.6, y: 0.4 };
  return createScene(element, options, { name: "squares", html: HTML, state, setup });
}

/** A handle for the point (x, y). It is a slider for x, to which the up and down movements are added. */
function createProbe(scene, canvas, pointIn) {
  const [min, max] = [-BEYOND, 1 + BEYOND];
  const describe = (x) => `${x.toFixed(2)}, ${scene.state.y.toFixed(2)}`;
  const probe = createHandle(scene, canvas, { key: "x", label: "A point", shape: "ring", when: "probe", min, max, step: PROBE_STEP, describe, valueAt: (point) => pointIn(point)[0] });
  const setHeight = (y) => scene.set({ y: clamp(y, min, max) });
  probe.element.addEventListener("pointermove", (event) => scene.dragging && setHeight(pointIn(pointerIn(canvas, event))[1]));
  const onKey = (event) => {
    const step = { ArrowUp: PROBE_STEP, ArrowDown: -PROBE_STEP }[event.key];
    if (!step) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    setHeight(scene.state.y + step);
  };
  probe.element.addEventListener("keydown", onKey, { capture: true });
  return probe;
}

function probeSentence(entries, isInside, hasTriangle, isQ) {
  const vector = `${isQ ? "Scaled, Q" : "This point"} is the vector (${entries.map((entry) => decimalText(entry, 2)).join(", ")}).`;
  if (!hasTriangle) return `${vector} ${isInside ? "No entry is negative." : "It has a negative entry, so it cannot be a pattern."}`;
  return `${vector} ${isInside ? "It is in the triangle, so no amount is negative." : "It is outside the triangle, so it needs a negative amount."}`;
}

function setup(scene) {
  const { elements, state, look } = scene;
  let [left, top, side] = [0, 0, 1];
  const at = ([x, y]) => [left + x * side, top + (1 - y) * side];
  const pointIn = ([x, y]) => [(x - left) / side, 1 - (y - top) / side];
  const handles = KEYS.map((key, k) =>
    createHandle(scene, elements.picture, {
      key, label: `Pattern ${k + 1}, around the square`, part: "triangle", shape: "ring", min: -4, max: 8, step: 0.05,
      valueAt: (point) => placeNear(pointIn(point)),
      set: (place) => scene.set({ [key]: ((Math.abs(place - Math.round(place)) < SNAP ? Math.round(place) : place) + 4) % 4 }),
      describe: (place) => pointAt(place).map((value) => value.toFixed(2)).join(", "),
    }),
  );
  const probe = createProbe(scene, elements.picture, pointIn);
  const drawSize = createSlider(scene, elements.picture, { key: "size", label: "Size of the rows’ square", colour: look.rows, min: 0.1, max: 1, step: 0.02 });

  return () => {
    const pen = penFor(elements.picture, scene);
    const { em } = pen;
    side = Math.min(pen.width - 5 * em, pen.height - (scene.shows("size") ? 8.5 : 5.4) * em);
    [left, top] = [(pen.width - side) / 2, 2.5 * em];
    const size = scene.eased("size", state.size, scene.dragging ? 0 : 700);
    const triangle = KEYS.map((key) => pointAt(state[key]));
    const rows = CORNERS.map((corner) => corner.map((value) => between(0.5, value, size)));
    const covered = rows.map((row) => !scene.shows("triangle") || covers(triangle, row));
    const closed = (points) => [...points, points[0]].map(at);

    pen.part("allowed", () => {
      pen.line(closed(CORNERS), { fill: look.neutral, opacity: 0.1 });
      pen.line(closed(CORNERS), { stroke: look.text, thickness: 1.5 });
      pen.text("patterns with no negative entry", left + side / 2, top - 1.8 * em, { align: "center" });
    });
    pen.part("triangle", () => {
      pen.line(closed(triangle), { fill: look.positive, opacity: 0.3 });
      pen.line(closed(triangle), { stroke: look.text, thickness: 2.5 });
    });
    if (!state.fourth) pen.part("rows", () => pen.line(closed(rows), { stroke: look.rows, thickness: 2.5, dash: [6, 5] }));
    const name = { size: 1.1, bold: true, align: "center", halo: true };
    for (const k of state.fourth ? [2, 3] : rows.keys()) {
      const [x, y] = at(rows[k]);
      pen.marker("rows", [x, y], 7, { fill: covered[k] ? look.rows : look.violation, stroke: look.background });
      pen.text("ABCD"[k], x + (CORNERS[k][0] ? 1.7 : -1.7) * em, y, { ...name, colour: look.ink(look.rows) });
    }
    handles.forEach((handle, k) => handle.place(at(triangle[k])));
    pen.part("size", () => {
      pen.text("size of the rows’ square", left + side / 2, top + side + 2.8 * em, { align: "center" });
      drawSize(pen, left, left + side, top + side + 4.6 * em);
    });
    if (state.probe) {
      const { x, y } = state;
      const entries = [x, y, 1 - x, 1 - y];
      const isInside = scene.shows("triangle") ? covers(triangle, [x, y]) : Math.min(...entries) > -1e-9;
      pen.marker("rows", at([x, y]), 7, { fill: isInside ? look.text : look.violation });
      // P's name goes on the side away from Q, which may be close by.
      const way = state.fourth && x < triangle[0][0] ? 1 : -1;
      const placeOfP = [at(triangle[0])[0] + 1.6 * way * em, at(triangle[0])[1] + 0.9 * em];
      if (scene.shows("triangle")) pen.text("P", ...placeOfP, name);
      const taken = [...pointsAlong(closed(triangle)), ...pointsAlong(closed(CORNERS)), placeOfP];
      if (state.fourth) pen.label("Q", at([x, y]), taken, { ...name, gap: 1.3, within: [0, top - em, pen.width, pen.height] });
      probe.place(at([x, y]));
      scene.say(probeSentence(entries, isInside, scene.shows("triangle"), state.fourth));
      return { entries, isInside };
    }
    const count = covered.filter(Boolean).length;
    scene.say(count === 4 ? "The triangle covers all four rows, so three patterns are enough for this table." : `The triangle covers ${count} of the 4 rows. A pink row would need a negative amount.`);
    return { covered };
  };
}
