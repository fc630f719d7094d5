// @ts-check
// A table, and where ANLS starts and ends on it in each of two runs.

/** @import { Options, Scene, Side } from "../../scenes/parts/types.js" */

import { clamp } from "../../scenes/parts/geometry.js";
import { drawGrid } from "../../scenes/parts/grid.js";
import { penFor } from "../../scenes/parts/pen.js";
import { choices, createScene, panel } from "../../scenes/parts/scene.js";

/** @typedef {{values: number[][], error: number}} Fit */
/** @typedef {{name: string, start: Fit, end: Fit}} Run */
/** @typedef {{labels: Record<Side, string[]>, values: number[][], runs: Run[]}} Data */
/** @typedef {{run: number}} State */

/**
 * @param {HTMLElement} element
 * @param {Data} data
 * @param {Options<State>} [options]
 */
export function mount(element, data, options) {
  const names = data.runs.map(({ name }) => name);
  const html = `
    <div class="bar" data-part="bar">${choices("run", "Start", names)}</div>
    <div class="panels">
      ${panel("table", "The table N")}
      <div class="stack">${panel("start", "The fit at the start")}${panel("end", "The fit at the end")}</div>
    </div>`;
  return createScene(element, options, {
    name: "two-runs",
    html,
    state: { run: 0 },
    setup: (/** @type {Scene<State>} */ scene) => setup(scene, data),
  });
}

/**
 * @param {Scene<State>} scene
 * @param {Data} data
 */
function setup(scene, { labels, values, runs }) {
  /**
   * @param {string} id
   * @param {string} title
   * @param {number[][]} cells
   */
  function draw(id, title, cells) {
    /** @type {(i: number, j: number) => number} */
    const value = (i, j) => Math.round(cells[i][j]);
    const top = Math.max(...values.flat());
    drawGrid(penFor(scene.elements[id], scene), {
      title,
      labels,
      value,
      top,
      plain: true,
      centred: true,
    });
  }

  return () => {
    const { start, end } = runs[clamp(scene.state.run, 0, runs.length - 1)];
    draw("table", "N", values);
    draw("start", `Start: error ${start.error.toFixed(2)}`, start.values);
    draw("end", `End: error ${end.error.toFixed(2)}`, end.values);
    return { end: end.values, error: end.error };
  };
}
