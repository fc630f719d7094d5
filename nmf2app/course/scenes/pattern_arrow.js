// @ts-check
// A pattern as one row less a share of another. The same subtraction of their arrows gives its axis.

/** @import { Options, Scene, Sides } from "../../scenes/parts/types.js" */
/** @import { Names } from "../../scenes/parts/axes.js" */

import { axesPicture } from "../../scenes/parts/axes.js";
import { degreesText } from "../../scenes/parts/caption.js";
import { entriesOf } from "../../scenes/parts/geometry.js";
import { pointable } from "../../scenes/parts/handle.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel } from "../../scenes/parts/scene.js";
import { drawTable } from "../../scenes/parts/table.js";

/** @typedef {Sides & Names} Data  It has two rows. */
/** @typedef {{share: number}} State  How much of the second row is taken from the first. */

const HTML = `
  <label class="bar">Share subtracted
    <input id="share" type="range" min="0" max="0.5" step="0.01"><output id="shown"></output>
  </label>
  <div class="panels">
    ${panel("circle", "One row’s arrow, less a share of another’s", 'style="--share: 1.1"')}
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
  const { angles, lengths, labels } = data.rows;
  const entry = entriesOf(data);

  return () => {
    const { share } = state;
    const [across, up] = [Math.cos, Math.sin].map(
      (part) => lengths[0] * part(angles[0]) - share * lengths[1] * part(angles[1]),
    );
    const axis = Math.atan2(up, across);
    const pattern = data.columns.labels.map((_, j) => entry(0, j) - share * entry(1, j));

    const pen = penFor(elements.circle, scene);
    const picture = axesPicture(pen, data);
    const tip = picture.along(axis, Math.hypot(across, up));
    pen.part("pattern", () => {
      picture.circle.ray(axis, { stroke: look.components[0], thickness: 1.5 });
      pen.arrow(picture.circle.centre, tip, { stroke: look.components[0], thickness: 4 });
      picture.nameRay(data.axisNames[0], axis, 0, 1.1);
    });
    pen.part("subtraction", () =>
      pen.arrow(picture.tip("rows", 0), tip, { stroke: look.text, thickness: 2.5 }),
    );
    picture.arrows({ mark: scene.mark, focus: "rows" });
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
