// One arrow beyond its edge: the cheapest place to land is the foot of the perpendicular.

import { toDegrees, toRadians } from "../../scenes/parts/geometry.js";
import { createHandle } from "../../scenes/parts/handle.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel } from "../../scenes/parts/scene.js";

const LENGTH = 2;
const [STEEPEST, FURTHEST, SNAP] = [65, 1.15, 0.012];
const HTML = `<div class="panels">${panel("picture", "An arrow, the edge of its cone, and the move between them", 'style="--narrow-height: 19em"')}</div>${CAPTION}`;

/** `landing` is the new length as a share of the old, unless `nearest` holds it at the foot. */
export function mount(element, _, options) {
  return createScene(element, options, { name: "triangle", html: HTML, state: { delta: 38, landing: 0.4, nearest: false }, setup });
}

function setup(scene) {
  const { elements, state, look } = scene;
  const foot = () => Math.cos(toRadians(state.delta));
  const landingOf = () => (state.nearest ? foot() : state.landing);
  let [origin, unit] = [[0, 0], 1];
  const turn = createHandle(scene, elements.picture, {
    key: "delta", label: "The angle beyond the edge", shape: "ring", colour: look.rows, min: 8, max: STEEPEST, step: 1,
    valueAt: ([x, y]) => toDegrees(Math.atan2(origin[1] - y, x - origin[0])),
  });
  const slide = createHandle(scene, elements.picture, {
    id: "landing", label: "The landing point", shape: "ring", colour: look.violation, min: 0, max: FURTHEST, step: 0.02, get: landingOf,
    set: (landing) => scene.set({ landing, nearest: Math.abs(landing - foot()) < SNAP }),
    valueAt: ([x]) => (x - origin[0]) / unit, describe: (share) => `length ${(share * LENGTH).toFixed(2)}`,
  });

  return () => {
    const pen = penFor(elements.picture, scene);
    const { em } = pen;
    unit = Math.min((pen.width - 4 * em) / FURTHEST, (pen.height - 5.5 * em) / Math.sin(toRadians(STEEPEST)));
    origin = [(pen.width - FURTHEST * unit) / 2, pen.height - 4 * em];
    const at = (x, y) => [origin[0] + x * unit, origin[1] - y * unit];
    const delta = toRadians(state.delta);
    const landing = scene.eased("landing", landingOf(), scene.dragging ? 0 : 500);
    const [x, y] = [Math.cos(delta), Math.sin(delta)];
    const cost = (LENGTH * Math.hypot(landing - x, y)) ** 2;
    const label = (words, place, colour, more) => pen.text(words, ...place, { size: 1.1, bold: true, halo: true, colour: look.ink(colour), ...more });

    pen.part("edge", () => {
      pen.rectangle(...origin, FURTHEST * unit + em, 3.6 * em, { fill: look.rows, opacity: 0.13 });
      pen.line([origin, [origin[0] + FURTHEST * unit + em, origin[1]]], { stroke: look.components[0], thickness: 2.5 });
      pen.text("inside the cone", origin[0] + FURTHEST * unit, origin[1] + 2.7 * em, { align: "right" });
    });
    pen.paint((path) => path.arc(...origin, unit, -delta, 0), { stroke: look.neutral, dash: [2, 5] });
    pen.part("arrow", () => {
      pen.arrow(origin, at(x, y), { stroke: look.rows, thickness: 3.5 });
      pen.paint((path) => path.arc(...origin, 0.2 * unit, -delta, 0), { stroke: look.text, thickness: 1.5 });
      pen.text("δ", ...at(0.25 * Math.cos(delta / 2), 0.25 * Math.sin(delta / 2)), { size: 1.1, bold: true, align: "center" });
      label(`d = ${LENGTH}`, at(x / 2 - 0.03, y / 2 + 0.04), look.rows, { align: "right" });
    });
    pen.part("move", () => {
      pen.arrow(origin, at(landing, 0), { stroke: look.rows, thickness: 3.5 });
      pen.line([at(x, y), at(landing, 0)], { stroke: look.violation, thickness: 3.5 });
      label(state.nearest ? "d sin δ" : "the move", at((x + landing) / 2 + 0.05, y / 2), look.violation);
      if (!state.nearest) return;
      pen.line([at(x - 0.09, 0), at(x - 0.09, 0.09), at(x, 0.09)], { stroke: look.text });
      label("d cos δ", [at(x / 2, 0)[0], origin[1] + 1.1 * em], look.rows, { align: "center" });
    });
    turn.place(at(x, y));
    slide.place(at(landing, 0));
    const costs = `The tip travels ${Math.sqrt(cost).toFixed(2)}, which costs ${cost.toFixed(2)}.`;
    scene.say(`${costs} ${state.nearest ? `This is the least possible: (${LENGTH} × sin ${state.delta.toFixed(0)}°)².` : "Another landing point is cheaper."}`);
    return { cost, nearest: state.nearest };
  };
}
