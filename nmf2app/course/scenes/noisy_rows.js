// @ts-check
// Rows whose tips are known only to within a disc, and how far down that lets the upper axis turn.

/** @import { Options, Point, Scene } from "../../scenes/parts/types.js" */

import { degreesText } from "../../scenes/parts/caption.js";
import { RIGHT } from "../../scenes/parts/geometry.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel } from "../../scenes/parts/scene.js";
import { createSlider } from "./slider.js";

/** @typedef {{lengths: number[], angles: number[]}} Data  Each row is longer than the most noise. */
/** @typedef {{noise: number}} State  The radius of the discs. */

const MOST_NOISE = 1.2;
const NAMES = "ABC";
const HTML = `
  <div class="panels">${panel("rows", "Three rows, each with a disc of noise around its tip")}</div>
  ${CAPTION}`;

/**
 * @param {HTMLElement} element
 * @param {Data} data
 * @param {Options<State>} [options]
 */
export function mount(element, data, options) {
  return createScene(element, options, {
    name: "noisy-rows",
    html: HTML,
    state: { noise: 0 },
    setup: (/** @type {Scene<State>} */ scene) => setup(scene, data),
  });
}

/**
 * @param {Scene<State>} scene
 * @param {Data} data
 */
function setup(scene, { lengths, angles }) {
  const { elements, state, look } = scene;
  const slider = {
    key: "noise",
    label: "The size of the noise",
    text: "r",
    min: 0,
    max: MOST_NOISE,
    step: 0.05,
  };
  const drawSlider = createSlider(scene, elements.rows, slider);
  const reach = Math.max(...lengths) + MOST_NOISE;
  const highest = reach * Math.sin(Math.max(...angles));
  /** @type {(noise: number) => number[]} The lowest angle that each row may truly have. */
  const lowestAngles = (noise) => angles.map((angle, k) => angle - Math.asin(noise / lengths[k]));

  return () => {
    const pen = penFor(elements.rows, scene);
    const { em } = pen;
    const noise = scene.eased("noise", state.noise, scene.dragging ? 0 : 900);
    const unit = Math.min((pen.width - 2 * em) / reach, (pen.height - 6.5 * em) / highest);
    const [left, bottom] = [(pen.width - reach * unit) / 2, pen.height - 4.6 * em];
    /** @type {(angle: number, length: number) => Point} */
    const at = (angle, length) => [
      left + unit * length * Math.cos(angle),
      bottom - unit * length * Math.sin(angle),
    ];
    const origin = at(0, 0);
    pen.line([at(RIGHT, highest), origin, at(0, reach)], {
      stroke: look.neutral,
      opacity: 0.5,
      dash: [2, 4],
    });

    const lowest = lowestAngles(noise);
    pen.part("axis", () => {
      const [stroke, end] = [look.components[0], at(Math.max(...lowest), reach)];
      pen.line([origin, end], { stroke, thickness: 3 });
      const words = { size: 1, bold: true, halo: true, colour: look.ink(stroke) };
      const room = pen.width - pen.measure("the limit", words);
      pen.text("the limit", Math.min(end[0] + 0.3 * em, room), end[1] + 0.9 * em, words);
    });
    angles.forEach((angle, k) => {
      const tip = at(angle, lengths[k]);
      pen.part("discs", () => {
        const tangent = Math.sqrt(lengths[k] ** 2 - noise ** 2);
        const disc = (/** @type {CanvasRenderingContext2D} */ path) =>
          path.arc(...tip, noise * unit, 0, 4 * RIGHT);
        pen.paint(disc, { fill: look.rows, stroke: null, opacity: 0.22 });
        const touching = [at(lowest[k], tangent), origin, at(2 * angle - lowest[k], tangent)];
        pen.line(touching, { stroke: look.rows, opacity: 0.6, dash: [3, 4] });
      });
      pen.part("arrows", () => {
        pen.arrow(origin, tip, { stroke: look.rows, thickness: 2.5 });
        const style = {
          size: 1.1,
          bold: true,
          align: "center",
          halo: true,
          colour: look.ink(look.rows),
        };
        pen.text(NAMES[k], ...at(angle + (0.9 * em) / unit / lengths[k], lengths[k]), style);
      });
    });
    drawSlider(pen, left + em, left + reach * unit - em, pen.height - 1.4 * em);

    const settled = lowestAngles(state.noise);
    const axis = Math.max(...settled);
    const row = NAMES[settled.indexOf(axis)];
    scene.say(
      `With r = ${state.noise.toFixed(2)}, the axis must lie at ${degreesText(axis)} or higher, because of row ${row}.`,
    );
    return { axis, row };
  };
}
