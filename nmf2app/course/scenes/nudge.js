// @ts-check
// One row's tip is moved, and every entry of that row changes in proportion to the distance.

/** @import { Options, Point, Scene, Sides } from "../../scenes/parts/types.js" */

import { axesPicture } from "../../scenes/parts/axes.js";
import { decimalText } from "../../scenes/parts/caption.js";
import { RIGHT, byAngle, sum } from "../../scenes/parts/geometry.js";
import { createHandle } from "../../scenes/parts/handle.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel } from "../../scenes/parts/scene.js";
import { dot } from "../../scenes/parts/svd.js";

/** @typedef {Sides & {moved: number}} Data  `moved` is the row that is moved. */
/** @typedef {{distance: number}} State  How far its tip has gone, clockwise and at a right angle to the arrow. */

const FURTHEST = 1.2;
const HTML = `
  <div class="panels">
    ${panel("circle", "One row’s arrow, moved among the columns", 'style="--share: 1.8"')}
    ${panel("changes", "How each entry of the row changes", 'style="--narrow-height: 14em"')}
  </div>
  ${CAPTION}`;

/** @param {HTMLElement} element @param {Data} data @param {Options<State>} [options] */
export function mount(element, data, options) {
  return createScene(element, options, {
    name: "nudge",
    html: HTML,
    state: { distance: 0.5 },
    setup: (/** @type {Scene<State>} */ scene) => setup(scene, data),
  });
}

/** @param {Scene<State>} scene @param {Data} data */
function setup(scene, data) {
  const { elements, state, look } = scene;
  const { columns, moved } = data;
  const [angle, length, label] = [
    data.rows.angles[moved],
    data.rows.lengths[moved],
    data.rows.labels[moved],
  ];
  // A move of length 1 changes each entry by its dot product with the column.
  const rates = columns.angles.map((phi, j) => columns.lengths[j] * Math.cos(angle - RIGHT - phi));
  /** Where the tip starts on the canvas, and where a move of length 1 takes it from there. */
  let [start, step] = [
    [0, 0],
    [0, 1],
  ];
  const handle = createHandle(scene, elements.circle, {
    key: "distance",
    label: `How far ${label}’s tip is moved`,
    shape: "ring",
    colour: look.rows,
    min: 0,
    max: FURTHEST,
    step: 0.05,
    describe: (/** @type {number} */ distance) => distance.toFixed(2),
    valueAt: (/** @type {Point} */ [x, y]) =>
      dot([x - start[0], y - start[1]], step) / dot(step, step),
  });

  /** @param {number[]} changes */
  function drawChanges(changes) {
    const pen = penFor(elements.changes, scene);
    const pitch = Math.min(2.7 * pen.em, (pen.height - 2 * pen.em) / changes.length);
    const top = (pen.height - changes.length * pitch) / 2 + 1.2 * pen.em;
    const [low, high] = [Math.min(0, ...rates), Math.max(0, ...rates)].map(
      (rate) => rate * FURTHEST,
    );
    const xOf = (/** @type {number} */ change) =>
      1 + ((pen.width - 2) * (change - low)) / (high - low);
    pen.title("Change of each entry", 1, top - 2.2 * pen.em);
    byAngle(columns).forEach((/** @type {number} */ j, /** @type {number} */ place) => {
      const y = top + place * pitch;
      pen.text(columns.labels[j], 1, y, { colour: look.ink(look.columns) });
      pen.text(decimalText(changes[j], 2), pen.width - 1, y, { align: "right" });
      pen.rectangle(1, y + 0.6 * pen.em, pen.width - 2, 0.28 * pitch, {
        fill: look.neutral,
        opacity: 0.12,
      });
      pen.rectangle(xOf(0), y + 0.6 * pen.em, xOf(changes[j]) - xOf(0), 0.28 * pitch, {
        fill: look.positive,
      });
    });
  }

  return () => {
    const distance = scene.eased("distance", state.distance, scene.dragging ? 0 : 500);
    const now = {
      angles: [angle - Math.atan2(distance, length)],
      lengths: [Math.hypot(distance, length)],
    };
    const pen = penFor(elements.circle, scene);
    const picture = axesPicture(
      pen,
      { rows: { ...now, labels: [label], indices: [moved] }, columns },
      Math.hypot(FURTHEST, length),
    );
    const tip = picture.tip("rows", 0);
    start = picture.along(angle, length);
    step = picture
      .along(angle - RIGHT, 1)
      .map((value, axis) => value - picture.circle.centre[axis]);
    pen.arrow(picture.circle.centre, start, { stroke: look.rows, opacity: 0.5, dash: [5, 4] });
    pen.part("move", () => {
      pen.line([start, tip], { stroke: look.violation, thickness: 4 });
      picture.name(distance.toFixed(2), [start, tip], look.ink(look.violation));
    });
    picture.arrows({ mark: { rows: 0 }, focus: "rows" });
    handle.place(tip);
    const changes = rates.map((rate) => rate * distance);
    drawChanges(changes);
    const damage = sum(changes.map((change) => change ** 2));
    const rule = `${dot(rates, rates).toFixed(1)} × ${distance.toFixed(2)}²`;
    scene.say(
      `The tip has moved ${distance.toFixed(2)}. The squares of the changes add up to ${damage.toFixed(1)}, which is ${rule}.`,
    );
    return { changes, damage };
  };
}
