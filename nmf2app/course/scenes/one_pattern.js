// @ts-check
// Least squares with one pattern: the miss is shortest where it is perpendicular to the pattern.

/** @import { Options, Point, Scene } from "../../scenes/parts/types.js" */

import { decimalText } from "../../scenes/parts/caption.js";
import { createHandle } from "../../scenes/parts/handle.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel } from "../../scenes/parts/scene.js";
import { dot } from "../../scenes/parts/svd.js";

/** @typedef {{site: string, plants: string[], row: number[], pattern: number[]}} Data  Two plants are drawn. */
/** @typedef {{amount: number, best: boolean}} State  `best` stands for the amount of least squares. */

const MOST = 1.3;
// A dragged amount catches on the best one from this near.
const CATCH = 0.02;
const HTML = `
  <div class="panels">${panel("plane", "A site as a point, and the multiples of one pattern as a line")}</div>
  ${CAPTION}`;

/**
 * @param {HTMLElement} element
 * @param {Data} data
 * @param {Options<State>} [options]
 */
export function mount(element, data, options) {
  return createScene(element, options, {
    name: "one-pattern",
    html: HTML,
    state: { amount: 0.35, best: false },
    setup: (/** @type {Scene<State>} */ scene) => setup(scene, data),
  });
}

/**
 * @param {Scene<State>} scene
 * @param {Data} data
 */
function setup(scene, { site, plants, row, pattern }) {
  const { elements, state, look } = scene;
  const bestAmount = dot(row, pattern) / dot(pattern, pattern);
  const chosen = () => (state.best ? bestAmount : state.amount);
  /** @param {number} amount */
  const mixOf = (amount) => pattern.map((count) => amount * count);
  const reach = Math.ceil(Math.max(...row, ...mixOf(MOST)));
  let [left, bottom, unit] = [0, 0, 1];
  /** @type {(counts: number[]) => Point} */
  const at = ([across, up]) => [left + across * unit, bottom - up * unit];
  const handle = createHandle(scene, elements.plane, {
    key: "amount",
    label: "Amount of the pattern",
    shape: "knob",
    colour: look.components[0],
    min: 0,
    max: MOST,
    step: 0.02,
    describe: (/** @type {number} */ amount) => amount.toFixed(2),
    valueAt: (/** @type {Point} */ [x, y]) =>
      dot([x - left, bottom - y], pattern) / dot(pattern, pattern) / unit,
    get: chosen,
    set(/** @type {number} */ amount) {
      scene.set({ amount, best: Boolean(scene.dragging) && Math.abs(amount - bestAmount) < CATCH });
    },
  });

  return () => {
    const pen = penFor(elements.plane, scene);
    const { em } = pen;
    unit = Math.min(pen.width - 4 * em, pen.height - 3.6 * em) / reach;
    [left, bottom] = [(pen.width - reach * unit) / 2, 1.4 * em + reach * unit];
    const mix = mixOf(scene.eased("amount", chosen(), scene.dragging ? 0 : 600));
    const [origin, point, foot] = [at([0, 0]), at(row), at(mix)];

    for (let count = 2; count <= reach; count += 2) {
      const rules = [
        [at([count, 0]), at([count, reach])],
        [at([0, count]), at([reach, count])],
      ];
      pen.lines(rules, { stroke: look.neutral, opacity: 0.15 });
      pen.text(String(count), at([count, 0])[0], bottom + 0.7 * em, { align: "center" });
      pen.text(String(count), left - 0.4 * em, at([0, count])[1], { align: "right" });
    }
    pen.line([at([0, reach]), origin, at([reach, 0])], { stroke: look.neutral });
    const plantStyle = { colour: look.ink(look.columns), size: 1 };
    pen.text(plants[0], left + reach * unit, bottom + 1.7 * em, { ...plantStyle, align: "right" });
    pen.text(plants[1], left, 0.6 * em, { ...plantStyle, align: "center" });

    pen.part("pattern", () => {
      const stroke = look.components[0];
      pen.line([origin, at(mixOf(MOST))], { stroke, opacity: 0.5, thickness: 1.5 });
      pen.arrow(origin, at(pattern), { stroke, thickness: 3 });
      const [x, y] = at(pattern);
      pen.text("pattern r", x + em, y, {
        bold: true,
        size: 1,
        halo: true,
        colour: look.ink(stroke),
      });
    });
    pen.part("miss", () => {
      pen.line([foot, point], { stroke: look.text, thickness: 2.5 });
      pen.text("miss", (foot[0] + point[0]) / 2 + 0.4 * em, (foot[1] + point[1]) / 2 - 0.9 * em, {
        size: 1,
        halo: true,
      });
      if (state.best) drawRightAngle(pen, foot, origin, point, 1.5 * em);
    });
    pen.part("site", () => {
      pen.marker("rows", point, 7, { fill: look.rows });
      const style = {
        align: "center",
        bold: true,
        size: 1,
        halo: true,
        colour: look.ink(look.rows),
      };
      pen.text(`${site} n`, point[0], point[1] + 1.2 * em, style);
    });
    handle.place(foot);

    const miss = row.map((count, k) => count - chosen() * pattern[k]);
    const [length, product] = [Math.hypot(...miss), dot(miss, pattern)];
    const outcome = state.best
      ? "It is perpendicular to r, and as short as it can be."
      : `Its dot product with r is ${decimalText(product, 1)}.`;
    scene.say(
      `With the amount ${chosen().toFixed(2)}, the miss has length ${length.toFixed(2)}. ${outcome}`,
    );
    return { amount: chosen(), length, product };
  };
}

/**
 * The mark of a right angle at `corner`, between the directions to two points.
 * @param {import("../../scenes/parts/types.js").Pen} pen
 * @param {Point} corner
 * @param {Point} first
 * @param {Point} second
 * @param {number} size  In pixels.
 */
function drawRightAngle(pen, corner, first, second, size) {
  const [one, two] = [first, second].map(([x, y]) => {
    const distance = Math.hypot(x - corner[0], y - corner[1]);
    return [(size * (x - corner[0])) / distance, (size * (y - corner[1])) / distance];
  });
  const steps = [one, [one[0] + two[0], one[1] + two[1]], two];
  pen.line(
    steps.map(([x, y]) => [corner[0] + x, corner[1] + y]),
    { stroke: pen.look.text, thickness: 1.3 },
  );
}
