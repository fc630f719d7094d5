// @ts-check
// Who pays at each angle θ: one bar for each arrow, which starts at its breakpoint.

/** @import { Options, Point, Scene, Side, Sides } from "../../scenes/parts/types.js" */

import { degreesText } from "../../scenes/parts/caption.js";
import { drawPlot } from "../../scenes/parts/curve.js";
import { RIGHT, clamp, toDegrees, toRadians } from "../../scenes/parts/geometry.js";
import { createHandle } from "../../scenes/parts/handle.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel } from "../../scenes/parts/scene.js";

/** @typedef {Sides} Data */
/** @typedef {{theta: number}} State  In degrees. */
/** @typedef {{side: Side, label: string, z: number, paysAbove: boolean}} Breakpoint */

const SPAN = [-90, 180];
const HTML = `<div class="panels">${panel("bars", "The angles at which each arrow pays", 'style="--narrow-height: 24em"')}</div>${CAPTION}`;

/** @param {HTMLElement} element @param {Data} data @param {Options<State>} [options] */
export function mount(element, data, options) {
  return createScene(element, options, {
    name: "breakpoints",
    html: HTML,
    state: { theta: 52 },
    setup: (/** @type {Scene<State>} */ scene) => setup(scene, data),
  });
}

/** Those that pay below their breakpoint come first. @param {Data} data @returns {Breakpoint[]} */
function breakpointsOf(data) {
  return [false, true].flatMap((paysAbove) => {
    const side = /** @type {Side} */ (paysAbove ? "rows" : "columns");
    const { angles, labels } = data[side];
    const found = angles.map((angle, k) => {
      return {
        side,
        paysAbove,
        label: labels[k],
        z: angle + (paysAbove ? RIGHT : 0),
      };
    });
    return found.sort((first, second) => first.z - second.z);
  });
}

/** @param {Scene<State>} scene @param {Data} data */
function setup(scene, data) {
  const { elements, state, look } = scene;
  /** @type {ReturnType<typeof drawPlot>} */
  let plot;
  const valueAt = (/** @type {Point} */ point) => plot.xAt(point);
  const handle = createHandle(scene, elements.bars, {
    key: "theta",
    label: "θ₁",
    text: "θ₁",
    min: 0,
    max: 90,
    valueAt,
  });

  return () => {
    const degrees = scene.eased("theta", clamp(state.theta, 0, 90), scene.dragging ? 0 : 500);
    const theta = toRadians(degrees);
    const all = breakpointsOf(data);
    const payers = all.filter(({ z, paysAbove }) => (paysAbove ? theta > z : theta < z));
    const start = Math.max(0, ...all.map(({ z }) => z).filter((z) => z <= theta));
    const end = Math.min(RIGHT, ...all.map(({ z }) => z).filter((z) => z > theta));
    const pen = penFor(elements.bars, scene);
    const xText = (/** @type {number} */ tick) => degreesText(toRadians(tick), 0);
    const margins = { left: 8, right: 1.4, top: 2.6 };
    plot = drawPlot(
      pen,
      /** @type {any} */ ({
        x: SPAN,
        y: [all.length, 0],
        xTicks: [-90, 0, 90, 180],
        xText,
        margins,
      }),
    );

    /** @param {number} from @param {number} to @param {number} opacity */
    function shade(from, to, opacity) {
      const [left, right] = [from, to].map((angle) => plot.at(toDegrees(angle), 0)[0]);
      pen.rectangle(left, plot.top, right - left, plot.bottom - plot.top, {
        fill: look.neutral,
        opacity,
      });
    }

    /** @param {Breakpoint} arrow */
    function drawBar(arrow) {
      const { side, label, z, paysAbove } = arrow;
      const [place, pays] = [all.indexOf(arrow) + 0.5, payers.includes(arrow)];
      const [x, y] = plot.at(toDegrees(z), place);
      pen.line([[x, y], plot.at(SPAN[Number(paysAbove)], place)], {
        stroke: look[side],
        thickness: 7,
        opacity: pays ? 0.9 : 0.25,
      });
      pen.marker(side, [x, y], 5.5, { fill: look[side], stroke: look.background });
      const style = { bold: pays, colour: look.ink(look[side]) };
      pen.text(label, 1, y, style);
      pen.text(degreesText(z), plot.left - 0.6 * pen.em, y, { ...style, align: "right" });
    }

    pen.part("range", () => shade(0, RIGHT, 0.12));
    pen.part("piece", () => shade(start, end, 0.25));
    pen.text("breakpoint z", plot.left - 0.6 * pen.em, plot.top - 0.6 * pen.em, { align: "right" });
    const [x] = plot.at(degrees, 0);
    pen.line(
      [
        [x, plot.top - pen.em],
        [x, plot.bottom],
      ],
      { stroke: look.text, thickness: 2 },
    );
    const isInRange = (/** @type {Breakpoint} */ { z }) => z >= 0 && z <= RIGHT;
    pen.part("breakpoints", () => all.filter(isInRange).forEach(drawBar));
    pen.part("outside", () => all.filter((arrow) => !isInRange(arrow)).forEach(drawBar));
    handle.place([x, 1.2 * pen.em]);

    const who = payers.map(({ label }) => label).join(", ");
    scene.say(`From ${degreesText(start)} to ${degreesText(end)}, these pay: ${who}.`);
    return { piece: [start, end] };
  };
}
