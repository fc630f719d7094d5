// @ts-check
// A pattern as one row less a share of another. The same subtraction of their arrows gives its axis.

/** @import { Options, Pen, Scene, Side, Sides } from "../../scenes/parts/types.js" */
/** @import { Names } from "../../scenes/parts/axes.js" */

import { BOTH_SIDES } from "../../scenes/parts/axes.js";
import { degreesText } from "../../scenes/parts/caption.js";
import { entriesOf } from "../../scenes/parts/geometry.js";
import { pointable } from "../../scenes/parts/handle.js";
import { penFor, pointsAlong } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel } from "../../scenes/parts/scene.js";
import { drawTable } from "../../scenes/parts/table.js";

/** @typedef {Sides & Names} Data  It has two rows. */
/** @typedef {{share: number}} State  How much of the second row is taken from the first. */

const MAX_SHARE = 0.5;
const HTML = `
  <label class="bar">Share subtracted
    <input id="share" type="range" min="0" max="${MAX_SHARE}" step="0.01"><output id="shown"></output>
  </label>
  <div class="panels">
    ${panel("circle", "One row’s arrow, less a share of another’s", 'style="--share: 1.3"')}
    ${panel("entries", "The entries of the two rows, and the pattern", 'style="--narrow-height: 12em"')}
  </div>
  ${CAPTION}`;

/** @param {HTMLElement} element @param {Data} data @param {Options<State>} [options] */
export function mount(element, data, options) {
  return createScene(element, options, {
    name: "pattern-arrow",
    html: HTML,
    state: { share: 0 },
    setup: (/** @type {Scene<State>} */ scene) => setup(scene, data),
  });
}

/** @param {Scene<State>} scene @param {Data} data */
function setup(scene, data) {
  const { elements, state, look } = scene;
  const drawn = /** @type {Record<string, unknown>} */ (pointable(scene, ["entries"]));
  const slider = /** @type {HTMLInputElement} */ (elements.share);
  slider.oninput = () => scene.commit({ share: slider.valueAsNumber });
  const { labels } = data.rows;
  const entry = entriesOf(data);
  const tipsOf = (/** @type {Side} */ side) =>
    data[side].angles.map((angle, k) =>
      [Math.cos(angle), Math.sin(angle)].map((part) => part * data[side].lengths[k]),
    );
  const [first, second] = tipsOf("rows");
  const less = (/** @type {number} */ share) => first.map((part, k) => part - share * second[k]);

  /** The subtraction is short, so the arrows fill the canvas, with no half circle around them. @param {Pen} pen */
  function planeFor({ width, height, em }) {
    const points = [[0, 0], less(MAX_SHARE), ...BOTH_SIDES.flatMap(tipsOf)];
    const [acrosses, ups] = [0, 1].map((k) => points.map((point) => point[k]));
    const [right, top, bottom] = [Math.max(...acrosses), Math.max(...ups), Math.min(...ups)];
    const unit = Math.min((width - 4.5 * em) / right, (height - 3.5 * em) / (top - bottom));
    const level = (height + (top + bottom) * unit) / 2;
    return (/** @type {number[]} */ [across, up]) => [em / 2 + across * unit, level - up * unit];
  }

  /** @param {number} share @param {number} axis */
  function drawArrows(share, axis) {
    const pen = penFor(elements.circle, scene);
    const at = planeFor(pen);
    const [origin, start, tip] = [[0, 0], first, less(share)].map(at);
    const ends = [...BOTH_SIDES.flatMap(tipsOf).map(at), tip];
    const taken = [...ends.map((end) => [origin, end]), [start, tip]].flatMap(pointsAlong);
    for (const side of BOTH_SIDES.toReversed()) {
      tipsOf(side).forEach((end, k) => {
        const bold = scene.mark[side] === k;
        const [x, y] = at(end);
        const opacity = bold || side === "rows" ? 1 : 0.4;
        pen.part(side, () => {
          pen.arrow(origin, [x, y], {
            stroke: look[side],
            thickness: bold ? 3.5 : 2,
            opacity,
            side,
          });
          const style = { bold, halo: true, colour: look.ink(look[side]) };
          // Above the first row's tip stand the subtraction and its name.
          if (side === "rows") pen.text(labels[k], x + 0.4 * pen.em, y, style);
          else
            taken.push(...pen.label(data.columns.labels[k], [x, y], taken, { ...style, gap: 0.4 }));
        });
      });
    }
    pen.part("pattern", () => {
      const [x, y] = at(less(share).map((part) => 0.6 * part));
      const style = { align: "center", bold: true, colour: look.ink(look.components[0]) };
      const [dx, dy] = [Math.sin(axis), Math.cos(axis)].map((part) => 0.9 * pen.em * part);
      pen.arrow(origin, tip, { stroke: look.components[0], thickness: 4 });
      pen.text(data.axisNames[0], x - dx, y - dy, { ...style, turn: axis });
    });
    pen.part("subtraction", () => {
      pen.arrow(start, tip, { stroke: look.text, thickness: 2.5 });
      const words = `− ${share.toFixed(2)} × ${labels[1]}`;
      const [x, y] = start.map((part, k) => (part + tip[k]) / 2);
      pen.text(words, x + 0.6 * pen.em, y - 0.8 * pen.em, { bold: true, halo: true });
    });
  }

  return () => {
    const { share } = state;
    const [across, up] = less(share);
    const axis = Math.atan2(up, across);
    const pattern = data.columns.labels.map((_, j) => entry(0, j) - share * entry(1, j));
    drawArrows(share, axis);
    const values = pattern.map((value, j) => [entry(0, j), entry(1, j), value]);
    drawn.entries = drawTable(penFor(elements.entries, scene), {
      side: "columns",
      sides: data,
      values,
      headings: [...labels, data.patterns[0]],
      fills: [look.positive, look.positive, look.components[0]],
      title: "Entries, and the pattern",
      mark: scene.mark,
      centred: true,
    });

    slider.valueAsNumber = share;
    elements.shown.textContent = share.toFixed(2);
    const verdict =
      Math.min(...pattern) < 0
        ? "That is over 90° from a plant, so no NMF has this pattern."
        : "Its dot products with the plants are the pattern.";
    scene.say(
      `${labels[0]} − ${share.toFixed(2)} × ${labels[1]} is at ${degreesText(axis)}. ${verdict}`,
    );
    return { axis, pattern };
  };
}
