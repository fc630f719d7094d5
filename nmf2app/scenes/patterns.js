// @ts-check
// The two patterns and their amounts, at two axes that the hand turns among the rows.

import { createHandle, pointerIn } from "./parts/handle.js";
import { isOutdated, penFor } from "./parts/pen.js";
import { CAPTION, createScene, panel, setText } from "./parts/scene.js";
import styles from "./patterns.css" with { type: "css" };
import { caption } from "./patterns/caption.js";
import { unpacked } from "./patterns/data.js";
import { drawAmountImages, drawAmounts, drawPatterns } from "./patterns/factors.js";
import { drawPhoto } from "./patterns/images.js";
import { belowTitle } from "./patterns/layout.js";
import { amountsOf, patternsAt, picked, thinnedImage } from "./patterns/mixing.js";
import { createPoints } from "./patterns/points.js";
import { drawRow } from "./patterns/row.js";

/** @import {Options, Point, Scene} from "./parts/types.js" */
/** @import {Axes, Choice, Data, Model} from "./patterns/data.js" */

/**
 * @typedef {object} State
 * @property {Choice | "own"} axes
 * @property {number} axis1  In degrees. The two angles count only while `axes` is "own".
 * @property {number} axis2
 */

/** @typedef {(point: Point, reach: number) => number | undefined} RowFinder */

const PIXELS_IN_A_FRAME = 70_000; // A larger image is thinned while the axes move.
const GLIDE = 500; // milliseconds
const RESTING = 2.5; // A dragged axis rests on an end of its interval within this many degrees.

/**
 * @param {HTMLElement} element
 * @param {Data} data
 * @param {Options<State>} [options]
 */
export function mount(element, data, options) {
  const model = unpacked(data);
  const [axis1, axis2] = data.choices.best;
  return createScene(element, options, {
    name: "patterns",
    html: htmlOf(model),
    styles: [styles],
    state: { axes: data.first, axis1, axis2 },
    setup: (/** @type {Scene<State>} */ scene) => setup(scene, model),
  });
}

/** @param {Model} model */
function htmlOf(model) {
  const names = {
    ...(model.choices.suggested && { suggested: "What the data suggest" }),
    purest: `Some ${model.rows.style === "images" ? "pixels" : "samples"} are pure`,
    distinct: model.photo ? "Each colour lacks a channel" : "Each pattern is absent somewhere",
    best: "Nothing: the best fit",
  };
  const buttons = Object.entries(names).map(([choice, name]) => {
    const disabled = choice in model.choices ? "" : "disabled";
    return `<button data-set="axes" data-value='"${choice}"' ${disabled}>${name}</button>`;
  });
  const points = panel("points", "The rows as points between two axes");
  const patterns = panel("patterns", "The two patterns and their bands");
  const amounts = panel("amounts", "How much of each pattern is in each row");
  const row = panel("row", "One row beside its mix of the two patterns");
  let panels = `${points}${patterns}<div class="stack">${amounts}${row}</div>`;
  if (model.rows.style === "images") {
    const photo = model.photo ? panel("photo", "The picture") : "";
    const wide = panel("amounts", "Where each pattern is", 'style="--share: 2.07"');
    panels = `${points}<div class="stack wide">
      <div class="strip images">${photo}${wide}</div><div class="strip">${patterns}${row}</div>
    </div>`;
  }
  return `<p class="certainty" id="certainty" data-part="certainty"></p>
    <div class="bar" data-part="choices">
      <span class="aside" id="assume">Assume:</span>
      <div class="group" role="group" aria-labelledby="assume">${buttons.join("")}</div>
    </div>
    <div class="panels">${panels}</div>${CAPTION}`;
}

/**
 * The nearer end of an interval if the angle is close to it, and else the angle.
 * @param {number} angle
 * @param {[number, number]} interval
 */
function rested(angle, [low, high]) {
  const end = angle < (low + high) / 2 ? low : high;
  // The middle of a narrow interval must stay within reach.
  const reach = low < angle && angle < high ? Math.min(RESTING, (high - low) / 4) : RESTING;
  return Math.abs(angle - end) <= reach ? end : angle;
}

/**
 * @param {Scene<State>} scene
 * @param {Model} model
 */
function setup(scene, model) {
  const { elements } = scene;
  const drawPoints = createPoints(model);
  const image = model.rows.style === "images" ? { ...model.rows, ...model.sent } : null;
  const step = Math.ceil(Math.sqrt(model.rows.count / PIXELS_IN_A_FRAME));
  const thinned = image && step > 1 ? thinnedImage(model, step) : image;
  /** @type {ReturnType<typeof drawPoints> | undefined} */
  let plane;
  /** @type {Record<string, RowFinder>} */
  const finders = {};
  let pointed = model.points.first;
  let fit = { key: "", patterns: model.best.patterns, amounts: new Float32Array(), error: 0 };

  /** @returns {Choice | "own"} A link can name a choice that this matrix does not have. */
  function chosen() {
    const { axes } = scene.state;
    if (axes === "own" || Object.hasOwn(model.choices, axes)) return axes;
    return model.choices.suggested ? "suggested" : model.first;
  }

  /** @returns {Axes} */
  function target() {
    const choice = chosen();
    return (choice !== "own" && model.choices[choice]) || [scene.state.axis1, scene.state.axis2];
  }

  const handles = [0, 1].map((which) =>
    createHandle(scene, elements.points, {
      id: `axis${which + 1}`,
      label: `The axis of pattern ${which + 1}`,
      text: `${which + 1}`,
      colour: scene.look.components[which],
      min: [0, -90][which],
      max: [90, 0][which],
      valueAt: (/** @type {Point} */ point) => plane?.degreesAt(point) ?? 0,
      get: () => target()[which],
      set(/** @type {number} */ angle) {
        const ends = scene.dragging ? model.allowed?.[which] : undefined;
        const [axis1, axis2] = target().with(which, ends ? rested(angle, ends) : angle);
        scene.set({ axes: "own", axis1, axis2 });
      },
    }),
  );

  for (const canvas of scene.all("canvas")) {
    const point = (/** @type {PointerEvent} */ event) => {
      const row = finders[canvas.id]?.(
        /** @type {Point} */ (pointerIn(canvas, event)),
        2 * scene.look.em,
      );
      if (row === undefined || !(model.photo || model.points.places.includes(row))) return;
      pointed = row;
      scene.redraw();
    };
    canvas.addEventListener("pointermove", point);
    canvas.addEventListener("pointerdown", point);
  }
  setText(elements.certainty, model.certainty);

  /**
   * A pen for a panel, unless that is hidden or would look as it does already.
   * @param {string} id
   * @param {unknown[]} inputs
   */
  function penIfDue(id, ...inputs) {
    const canvas = elements[id];
    return canvas?.clientWidth && isOutdated(canvas, scene, inputs) ? penFor(canvas, scene) : null;
  }

  return function draw() {
    const choice = chosen();
    const goal = target();
    const glide = choice === "own" ? 0 : GLIDE;
    const axes = /** @type {Axes} */ (goal.map((to, k) => scene.eased(`axis${k}`, to, glide)));
    const isGliding = axes.some((angle, k) => angle !== goal[k]);
    const pixels = isGliding || scene.dragging ? thinned : image;
    const marks = choice === "suggested" && !isGliding ? model.suggestion : undefined;
    // A pattern of the best fit can lie a little outside the plane in which the axes turn.
    const areBest = [0, 1].map((k) => !isGliding && (marks?.reasons[k] ?? choice) === "best");
    const key = JSON.stringify([axes, areBest, Boolean(marks), pixels?.width]);
    if (key !== fit.key) {
      const patterns = patternsAt(model, axes).map((value, at) =>
        areBest[at % 2] ? model.best.patterns[at] : value,
      );
      fit = { key, patterns, ...amountsOf(model, patterns, pixels ?? model.sent) };
    }
    const drawnPatterns = picked(fit.patterns, model.columns.places);
    const hasRow = scene.shows("row");

    let pen = penIfDue("points", key, pointed);
    if (pen) {
      plane = drawPoints(pen, axes, hasRow ? pointed : undefined, marks?.purePoints);
      finders.points = plane.rowAt;
      for (const which of [0, 1]) handles[which].place(plane.end(axes[which]));
    }
    if ((pen = penIfDue("patterns", key)))
      drawPatterns(pen, model, drawnPatterns, marks?.absentColumns);
    if (pixels && (pen = penIfDue("amounts", key))) {
      const pixelAt = drawAmountImages(pen, model, fit.amounts, fit.patterns, pixels);
      if (pixels === image) finders.amounts = pixelAt;
    }
    if (!pixels && (pen = penIfDue("amounts", key, pointed))) {
      const { places } = model.rows;
      const marked = hasRow ? places.indexOf(pointed) : -1;
      const placeAt = drawAmounts(pen, model, picked(fit.amounts, places), marked, marks?.pureRows);
      finders.amounts = (point) => places[placeAt(point) ?? -1];
    }
    if (model.photo && (pen = penIfDue("photo"))) {
      pen.title("The picture");
      finders.photo = drawPhoto(pen, belowTitle(pen), model.rows, model.photo).placeAt;
    }
    const coordinates = model.sent.coordinates
      .subarray(pointed * model.depth)
      .slice(0, model.depth);
    const own = amountsOf(model, fit.patterns, { ...model.sent, coordinates }).amounts;
    if ((pen = penIfDue("row", key, pointed))) {
      drawRow(pen, model, pointed, own, model.photo ? fit.patterns : drawnPatterns);
    }
    scene.say(caption(model, choice, axes, fit.error));
    return {
      axes,
      error: fit.error,
      patterns: Array.from(drawnPatterns.subarray(0, 1000)),
      row: pointed,
      amounts: Array.from(own, (amount) => amount * model.norm),
    };
  };
}
