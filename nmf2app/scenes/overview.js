// @ts-check
// The five pictures of one matrix, which all follow the two angles θ₁ and θ₂.

/** @import { Options, Pen, Point, Scene, Side, Sides } from "./parts/types.js" */
/** @import { Race } from "./parts/race.js" */

import styles from "./overview.css" with { type: "css" };
import { BOTH_SIDES } from "./parts/axes.js";
import { SUBSCRIPTS, markSentence, numberText } from "./parts/caption.js";
import { halfCircle } from "./parts/circle.js";
import { drawPlot, sampled } from "./parts/curve.js";
import {
  RIGHT,
  SIDES,
  bothSides,
  clamp,
  clipped,
  cones,
  countSigns,
  entriesOf,
  sortedOrder,
  toDegrees,
  toRadians,
  wholeCost,
} from "./parts/geometry.js";
import { drawGrid } from "./parts/grid.js";
import { createHandle, drag, pointable, pointerIn } from "./parts/handle.js";
import { isOutdated, penFor } from "./parts/pen.js";
import { createRace } from "./parts/race.js";
import { drawScales, markQdr } from "./parts/scales.js";
import { CAPTION, createScene, panel, setText } from "./parts/scene.js";

/** @typedef {{theta1: number, theta2: number, answer?: string}} State  The angles are in degrees. */
/**
 * @typedef {object} Extras
 * @property {number[]} opening  The angles to begin with, in radians.
 * @property {number[]} best  QDR's angles.
 * @property {number[]} lowest  Their costs.
 * @property {number} negatives  Of all of M₂, also where some arrows were left out.
 * @property {Race} race
 * @property {Record<string, string>} [links]  The address that the title of each part leads to.
 */
/** @typedef {Sides & Extras} Data */

// As shares of the radius: the rings that the arrows end on, and the places of the two handles.
const RINGS = { rows: 1, columns: 0.82 };
const HANDLE_REACH = [0.36, 0.6];
const MAX_SHADED_PIECES = 24;

/** @type {(part: string, title: string, ...panels: string[]) => string} */
const section = (part, title, ...panels) => `
  <section data-part="${part}">
    <h2><a data-page="${part}">${title}</a></h2>
    <div class="side-by-side">${panels.join("")}</div>
  </section>`;
/** @type {(id: string, description: string) => string} */
const countedGrid = (id, description) =>
  `<div class="stack">${panel(id, description)}<p class="aside" id="${id}Count"></p></div>`;

const SECTIONS = [
  section(
    "circle",
    'Angles: <span class="rows">rows Ψ</span>, <span class="columns">columns Φ</span>',
    panel("circle", "Rows and columns as arrows in a half circle, with their two cones"),
  ),
  section(
    "staircase",
    "Staircase of signs",
    countedGrid("before", "The signs of the best rank-2 approximation, sorted by angle"),
    countedGrid("after", "The signs after your repair"),
  ),
  section(
    "intervals",
    "Feasible intervals of θ₁ and θ₂",
    panel("intervals", "The angles that the rows and the columns allow"),
  ),
  section(
    "costs",
    "Cost of the repair: f₁ and f₂",
    panel("f1", "The cost f₁, in pieces"),
    panel("f2", "The cost f₂, in pieces"),
  ),
  section(
    "trace",
    "The solver, ANLS: error above the best",
    panel("trace", "The error after each sweep, from your angles, from QDR and from random starts"),
  ),
];

/** @param {HTMLElement} element @param {Data} data @param {Options<State>} [options] */
export function mount(element, data, options) {
  const [theta1, theta2] = data.opening.map(toDegrees);
  return createScene(element, options, {
    name: "overview",
    html: `<div class="panels">${SECTIONS.join("")}</div>${CAPTION}`,
    styles: [styles],
    state: { theta1, theta2 },
    setup: (/** @type {Scene<State>} */ scene) => setup(scene, data),
  });
}

/** @param {Scene<State>} scene @param {Data} data */
function setup(scene, data) {
  const { elements, state, look } = scene;
  const race = createRace(data.race, state);
  /** What each canvas last drew. @type {Record<string, any>} */
  const drawn = pointable(scene, ["circle", "before", "after"]);
  const unnamed = bothSides((/** @type {Side} */ side) => data[side].labels.map(() => ""));
  const order = sortedOrder(data);
  const curves = [0, 1].map((which) => costCurve(data, which));
  let active = 0; // Only the angle that was moved last shows its right angle.

  /** @type {(which: number, degrees: number) => void} */
  function turn(which, degrees) {
    active = which;
    scene.set({ [`theta${which + 1}`]: clamp(degrees, 0, 90) });
  }

  const handles = [0, 1].map((which) => {
    const name = `θ${SUBSCRIPTS[which]}`;
    return createHandle(scene, elements.circle, {
      key: `theta${which + 1}`,
      label: name,
      text: name,
      min: 0,
      max: 90,
      set: (/** @type {number} */ degrees) => turn(which, degrees),
      valueAt: (/** @type {number[]} */ point) => drawn.circle.degreesAt(point),
    });
  });
  for (const id of ["intervals", "f1", "f2"]) {
    elements[id].addEventListener("pointerdown", (event) => {
      const first = pointerIn(elements[id], event);
      const which = drawn[id].whichAt(first);
      const follow = (/** @type {number[]} */ point) => turn(which, drawn[id].degreesAt(point));
      drag(scene, elements[id], event, follow);
      if (event.pointerType !== "touch") follow(first); // A finger may be about to scroll.
    });
  }
  for (const link of scene.all("a")) {
    const address = data.links?.[link.dataset.page ?? ""];
    if (address) link.setAttribute("href", address);
  }

  /** The entries of some arrows, with a sign in place of each number. @param {Pen} pen @param {Sides} sides */
  function drawSigns(pen, sides) {
    const value = entriesOf(sides);
    const text = (/** @type {number} */ i, /** @type {number} */ j) =>
      ["−", "0", ""][Math.sign(value(i, j)) + 1];
    return drawGrid(pen, {
      labels: unnamed,
      order,
      value,
      text,
      mark: scene.mark,
      maxCell: [Infinity, Infinity],
    });
  }

  /** Call `draw` if the canvas is in view and `inputs` have changed. @type {(id: string, inputs: unknown, draw: (pen: Pen) => unknown) => void} */
  function redraw(id, inputs, draw) {
    const canvas = elements[id];
    if (canvas.clientWidth && isOutdated(canvas, scene, inputs))
      drawn[id] = draw(penFor(canvas, scene));
  }

  return () => {
    const thetas = [state.theta1, state.theta2].map((degrees) => toRadians(clamp(degrees, 0, 90)));
    const { mark } = scene;
    const repaired = clipped(data, thetas);
    const costs = thetas.map((theta, which) => wholeCost(data, which, theta));
    const yours = race.runFrom(thetas);
    const negatives = countSigns(repaired, -1);
    setText(elements.beforeCount, `plain fit M₂: ${data.negatives.toLocaleString("en")} negative`);
    setText(elements.afterCount, `repaired: ${negatives} negative`);

    redraw("circle", [thetas, mark, active], (pen) => {
      const circle = drawCircle(pen, data, repaired, { thetas, mark, active });
      handles.forEach((handle, which) =>
        handle.place(/** @type {Point} */ (circle.at(thetas[which], HANDLE_REACH[which]))),
      );
      return circle;
    });
    redraw("before", mark, (pen) => drawSigns(pen, data));
    redraw("after", [thetas, mark], (pen) => drawSigns(pen, repaired));
    redraw("intervals", thetas, (pen) => {
      const scales = drawScales(pen, data, { best: data.best });
      const ring = { fill: look.background, stroke: look.text, thickness: 2.5 };
      thetas.forEach((theta, which) => pen.marker("rows", scales.at(which, theta), 6.5, ring));
      return scales;
    });
    thetas.forEach((theta, which) =>
      redraw(`f${which + 1}`, theta, (pen) =>
        drawCost(pen, data, which, curves[which], [toDegrees(theta), costs[which]]),
      ),
    );
    redraw("trace", yours, (pen) => race.draw(pen, yours));
    scene.say(
      markSentence(mark.panel === "after" ? repaired : data, mark) || race.sentence(thetas),
    );
    const [theta1, theta2] = thetas;
    return { theta1, theta2, f1: costs[0], f2: costs[1], negatives, ...race.readings(yours) };
  };
}

/**
 * Each side has a ring of its own, on which its cone is a band and the repair is pink.
 * @param {Pen} pen
 * @param {Sides} sides
 * @param {Sides} repaired
 * @param {{thetas: number[], mark: object, active: number}} now
 */
function drawCircle(pen, sides, repaired, { thetas, mark, active }) {
  const { look } = pen;
  const circle = halfCircle(pen, { labelRoom: 4, labelGap: 1.2 });
  /** @type {(placed: Sides) => any} */
  const tipsOf = (placed) => (/** @type {Side} */ side, /** @type {number} */ k) =>
    circle.at(placed[side].angles[k], RINGS[side]);
  circle.outline();
  for (const side of BOTH_SIDES) {
    const [low, high] = cones(thetas)[side];
    const { angles } = sides[side];
    circle.arc(low, high, RINGS[side], { stroke: look[side], thickness: 18, opacity: 0.17 });
    const move = { stroke: look.violation, thickness: 3 };
    if (Math.max(...angles) > high) circle.arc(high, Math.max(...angles), RINGS[side], move);
    if (Math.min(...angles) < low) circle.arc(Math.min(...angles), low, RINGS[side], move);
    const before = angles
      .filter((angle) => angle < low || angle > high)
      .map((angle) => circle.at(angle, RINGS[side]));
    pen.markers(side, before, 3.5, { stroke: look[side], fill: look.background, thickness: 1.5 });
  }
  circle.rightAngle(thetas[active], 0.09);
  circle.labels(sides, { tip: tipsOf(sides), mark, few: true });
  circle.arrows(repaired, { tip: tipsOf(repaired), mark, stems: 0 });
  for (const side of BOTH_SIDES) {
    const dash = side === "columns" ? [7, 4] : [];
    const [low, high] = cones(thetas)[side];
    [high, low].forEach((edge, pattern) =>
      circle.ray(edge, { stroke: look.components[pattern], thickness: 2, dash }, RINGS[side]),
    );
  }
  return circle;
}

/**
 * The curve of f₁ or f₂, in degrees, and its joints: it changes formula where an edge passes an arrow.
 * @param {Data} data
 * @param {number} which
 */
function costCurve(data, which) {
  const f = (/** @type {number} */ degrees) => wholeCost(data, which, toRadians(degrees));
  const joints = BOTH_SIDES.flatMap((side) =>
    data[side].angles.map((angle) => ({
      side,
      at: toDegrees(side === SIDES[which] ? angle + RIGHT : angle),
    })),
  )
    .filter(({ at }) => at > 0 && at < 90)
    .toSorted((a, b) => a.at - b.at);
  const ends = [0, ...(joints.length > MAX_SHADED_PIECES ? [] : joints.map(({ at }) => at)), 90];
  /** @type {number[][][]} */
  const pieces = ends
    .slice(1)
    .map((to, k) => sampled(f, [ends[k], to], Math.ceil(to - ends[k]) + 1));
  return { pieces, joints: joints.map(({ side, at }) => ({ side, point: [at, f(at)] })) };
}

/**
 * @param {Pen} pen
 * @param {Data} data
 * @param {number} which
 * @param {ReturnType<typeof costCurve>} curve
 * @param {number[]} yours  The user's angle in degrees, and its cost.
 */
function drawCost(pen, data, which, { pieces, joints }, yours) {
  const { look, em } = pen;
  const top = Math.max(...pieces.flat().map((point) => point[1])) || 1;
  const xText = (/** @type {number} */ tick) => `${tick}°`;
  const margins = { left: 0.6, right: 0.9, top: 1.4 };
  /** @type {any} The options of `drawPlot` have no types. */
  const axes = { x: [0, 90], y: [0, top], xTicks: [0, 90], xText, margins };
  const plot = drawPlot(pen, axes);
  pieces.forEach((piece, k) => {
    const base = [piece[piece.length - 1], piece[0]].map(([degrees]) => [degrees, 0]);
    plot.curve([...piece, ...base], { fill: look.positive, opacity: k % 2 ? 0.28 : 0.1 });
  });
  plot.curve(pieces.flat(), { stroke: look.text, thickness: 1.8 });
  for (const side of BOTH_SIDES) {
    const points = joints
      .filter((joint) => joint.side === side)
      .map(({ point }) => plot.at(...point));
    pen.markers(side, points, pieces.length > 1 ? 3.2 : 1.5, { fill: look[side] });
  }
  const [x, y] = plot.at(toDegrees(data.best[which]), 0);
  markQdr(pen, [x, y]);
  pen.text("QDR", clamp(x, plot.left + 1.6 * em, plot.right - 1.8 * em), y + 0.95 * em, {
    align: "center",
  });
  pen.marker("rows", plot.at(...yours), 5.5, {
    fill: look.background,
    stroke: look.text,
    thickness: 2.5,
  });
  const middle = (plot.left + plot.right) / 2;
  pen.text(`f${SUBSCRIPTS[which]} = ${numberText(yours[1], 3)}`, middle, 0.7 * em, {
    align: "center",
    bold: true,
  });
  pen.text(`least: ${numberText(data.lowest[which], 3)}`, middle, 1.8 * em, {
    align: "center",
    halo: true,
  });
  return { whichAt: () => which, degreesAt: plot.xAt };
}
