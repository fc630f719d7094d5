// @ts-check
// The SVD as a sum of layers: one layer as a multiplication table, or the first few added up.

/** @import { Options, Scene, Sides } from "../../scenes/parts/types.js" */

import { SUBSCRIPTS, decimalText } from "../../scenes/parts/caption.js";
import { TOLERANCE, clamp, sum } from "../../scenes/parts/geometry.js";
import { cellText, drawGrid } from "../../scenes/parts/grid.js";
import { pointable } from "../../scenes/parts/handle.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel } from "../../scenes/parts/scene.js";
import { facing, svd } from "../../scenes/parts/svd.js";

/** @typedef {Sides & {entries: number[][]}} Data */
/** @typedef {{layer: number, alone: boolean}} State  Layers 1 to `layer` are added up, unless it is shown `alone`. */

/** @param {HTMLElement} element @param {Data} data @param {Options<State>} [options] */
export function mount(element, data, options) {
  const buttons = data.entries[0].map(
    (_, k) => `<button data-set="layer" data-value="${k + 1}">${k + 1}</button>`,
  );
  const html = `
    <div class="bar" data-part="bar">
      Layer <div class="group" role="group" aria-label="Layer">${buttons.join("")}</div>
      <div class="group" role="group" aria-label="View">
        <button data-set="alone" data-value="true">alone</button>
        <button data-set="alone" data-value="false">with those before</button>
      </div>
    </div>
    <div class="panels">
      ${panel("matrix", "One layer of the SVD, or the sum of the first layers", 'style="--share: 3"')}
      ${panel("values", "The singular values as bars", 'style="--narrow-height: 11em"')}
    </div>
    ${CAPTION}`;
  return createScene(element, options, {
    name: "layers",
    html,
    state: { layer: 1, alone: true },
    setup: (/** @type {Scene<State>} */ scene) => setup(scene, data),
  });
}

/** @param {Scene<State>} scene @param {Data} data */
function setup(scene, data) {
  const { elements, state, look } = scene;
  const drawn = /** @type {Record<string, unknown>} */ (pointable(scene, ["matrix"]));
  const [rows, columns] = [data.rows.labels, data.columns.labels];
  // The first two layers get the signs that the arrows have.
  const directions = [data.columns.angles.map(Math.cos), data.columns.angles.map(Math.sin)];
  const layers = svd(data.entries).map((layer, k) => facing(layer, directions[Math.min(k, 1)]));
  const top = Math.max(...data.entries.flat());

  /** @param {typeof layers} chosen */
  function drawValues(chosen) {
    const pen = penFor(elements.values, scene);
    const pitch = Math.min(2.6 * pen.em, (pen.height - 2 * pen.em) / layers.length);
    pen.title("Singular values");
    layers.forEach((layer, k) => {
      const [y, isChosen] = [2.2 * pen.em + k * pitch, chosen.includes(layer)];
      pen.text(`σ${SUBSCRIPTS[k]} = ${layer.sigma.toFixed(1)}`, 1, y, { bold: isChosen });
      const length = ((pen.width - 2) * layer.sigma) / layers[0].sigma;
      pen.rectangle(1, y + 0.55 * pen.em, length, 0.3 * pitch, {
        fill: look.positive,
        opacity: isChosen ? 1 : 0.3,
      });
    });
  }

  return () => {
    const count = clamp(state.layer, 1, layers.length);
    const chosen = layers.slice(state.alone ? count - 1 : 0, count);
    const { sigma, u, v } = layers[count - 1];
    /** @type {(i: number, j: number) => number} */
    const entry = (i, j) => {
      const total = sum(chosen.map((layer) => layer.sigma * layer.u[i] * layer.v[j]));
      // Rounding must not make a count of zero look negative.
      return Math.abs(total) < TOLERANCE ? 0 : total;
    };
    /** @type {(i: number, j: number) => boolean} */
    const isInside = (i, j) => i < rows.length && j < columns.length;
    /** A layer alone has u in an extra column, and v in an extra row. @type {(i: number, j: number) => string | undefined} */
    const text = (i, j) => {
      if (isInside(i, j)) {
        const rounded = decimalText(entry(i, j), 1);
        // A pink cell must not read as zero, so the grid finds other words that fit.
        return entry(i, j) < 0 && rounded === "0.0" ? undefined : rounded;
      }
      const margin = u[i] ?? v[j];
      return margin === undefined ? "" : decimalText(margin, 2);
    };
    const sumTitle = count > 1 ? `Layers 1 to ${count}, added up` : "Layer 1";
    drawn.matrix = drawGrid(penFor(elements.matrix, scene), {
      labels: state.alone
        ? { rows: [...rows, "v"], columns: [...columns, "u"] }
        : { rows, columns },
      value: (/** @type {number} */ i, /** @type {number} */ j) =>
        isInside(i, j) ? entry(i, j) : 0,
      title: state.alone ? `Layer ${count}: ${sigma.toFixed(1)} × u × v` : sumTitle,
      // u has a number for each row, and v for each column, so they take those colours.
      inks: {
        rows: { [rows.length]: look.ink(look.columns) },
        columns: { [columns.length]: look.ink(look.rows) },
      },
      mark: scene.mark,
      text,
      top,
    });
    drawValues(chosen);
    const error = Math.hypot(...layers.slice(count).map((layer) => layer.sigma));
    const [i, j] = [
      Math.min(scene.mark.rows ?? 0, rows.length - 1),
      Math.min(scene.mark.columns ?? 0, columns.length - 1),
    ];
    const product = `${sigma.toFixed(1)} × ${decimalText(u[i], 2)} × ${decimalText(v[j], 2)} ≈ ${text(i, j) ?? cellText(entry(i, j), top, 2)}`;
    const fit =
      count === layers.length
        ? "All the layers together are N itself."
        : `This table has rank ${count}, and its error is ${error.toFixed(2)}.`;
    scene.say(state.alone ? `The entry for ${rows[i]} and ${columns[j]} is ${product}.` : fit);
    return { sigmas: layers.map((layer) => layer.sigma), error };
  };
}
