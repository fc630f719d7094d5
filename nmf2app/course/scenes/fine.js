// @ts-check
// The fine on a single entry: it lowers the cost of every allowed value, and moves the cheapest value up.

/** @import { Options, Scene } from "../../scenes/parts/types.js" */

import { decimalText } from "../../scenes/parts/caption.js";
import { drawPlot, sampled } from "../../scenes/parts/curve.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel } from "../../scenes/parts/scene.js";
import { createSlider } from "./slider.js";

/** @typedef {{count: number}} Data  The entry of N. */
/** @typedef {{fine: number}} State */

const ACROSS = [-2, 5];
const UP = [-6, 12];
const LARGEST_FINE = 1.5;
const wholeText = (/** @type {number} */ tick) => decimalText(tick, 0);
/** @type {object} */
const SCALES = {
  xTicks: [-2, -1, 0, 1, 2, 3, 4, 5],
  yTicks: [-5, 0, 5, 10],
  xText: wholeText,
  yText: wholeText,
};
const HTML = `
  <div class="panels">${panel("plot", "The squared miss of one entry, with and without a fine")}</div>
  ${CAPTION}`;

/**
 * @param {HTMLElement} element
 * @param {Data} data
 * @param {Options<State>} [options]
 */
export function mount(element, data, options) {
  return createScene(element, options, {
    name: "fine",
    html: HTML,
    state: { fine: 0.5 },
    setup: (/** @type {Scene<State>} */ scene) => setup(scene, data),
  });
}

/**
 * @param {Scene<State>} scene
 * @param {Data} data
 */
function setup(scene, { count }) {
  const { elements, state, look } = scene;
  const slider = {
    key: "fine",
    label: "The fine",
    text: "λ",
    min: 0,
    max: LARGEST_FINE,
    step: 0.05,
  };
  const drawSlider = createSlider(scene, elements.plot, slider);
  /** @type {(fine: number) => (x: number) => number} */
  const costWith = (fine) => (x) => (count - x) ** 2 - 2 * fine * x;

  return () => {
    const pen = penFor(elements.plot, scene);
    const { em } = pen;
    const fine = scene.eased("fine", state.fine, scene.dragging ? 0 : 600);
    const plot = drawPlot(pen, {
      x: ACROSS,
      y: UP,
      title: "The cost of one entry",
      ...SCALES,
      margins: { bottom: 5.6 },
    });
    pen.text("x, the entry of the fit", (plot.left + plot.right) / 2, plot.bottom + 2.1 * em, {
      align: "center",
    });
    pen.part("negative", () => {
      const width = plot.at(0, 0)[0] - plot.left;
      pen.rectangle(plot.left, plot.top, width, plot.bottom - plot.top, {
        fill: look.violation,
        opacity: 0.1,
      });
      pen.text("x is negative", plot.left + width / 2, plot.bottom - em, {
        align: "center",
        colour: look.ink(look.violation),
      });
    });
    pen.part("plain", () => {
      plot.curve(sampled(costWith(0), [ACROSS[0], ACROSS[1]]), {
        stroke: look.text,
        thickness: 2,
        dash: [6, 4],
      });
      const [x, y] = plot.at(count + 3, costWith(0)(count + 3));
      pen.text("squared miss", x - 0.7 * em, y, { align: "right", size: 1, halo: true });
    });
    pen.part("fined", () => {
      plot.curve(sampled(costWith(fine), [ACROSS[0], ACROSS[1]]), {
        stroke: look.text,
        thickness: 3.5,
      });
      const [x, y] = plot.at(count + fine, costWith(fine)(count + fine));
      pen.marker("rows", [x, y], 6, { fill: look.text, stroke: look.background });
      pen.text("lowest with the fine", x + 0.6 * em, y + em, { bold: true, size: 1, halo: true });
    });
    drawSlider(pen, plot.left, plot.right, pen.height - 1.2 * em);
    const [place, least] = [count + state.fine, costWith(state.fine)(count + state.fine)];
    const lowest = `the cost is lowest at x = ${decimalText(place, 2)}, where it is ${decimalText(least, 2)}`;
    scene.say(`With n = ${count} and λ = ${state.fine.toFixed(2)}, ${lowest}.`);
    return { place, least };
  };
}
