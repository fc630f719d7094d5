// @ts-check
// A stained picture as two transparent layers, one for each stain, which the hand slides apart.

/** @import { Options, Scene } from "../../scenes/parts/types.js" */

import { clamp } from "../../scenes/parts/geometry.js";
import { drag, pointerIn } from "../../scenes/parts/handle.js";
import { penFor } from "../../scenes/parts/pen.js";
import { createScene, panel } from "../../scenes/parts/scene.js";
import { createSlider } from "./slider.js";

/** @typedef {{images: string[], names: string[]}} Data  The two images are square, and are data URLs. */
/** @typedef {{apart: number}} State  From 0, one on top of the other, to 1, side by side. */

// The gap between the parted layers, as a share of their width.
const GAP = 0.04;
const DESCRIPTION = "Tissue that is stained brown and blue, as one layer for each stain";
const HTML = `<div class="panels">${panel("picture", DESCRIPTION, 'style="--narrow-height: 25em"')}</div>`;

/**
 * @param {HTMLElement} element
 * @param {Data} data
 * @param {Options<State>} [options]
 */
export function mount(element, data, options) {
  return createScene(element, options, {
    name: "stain-layers",
    html: HTML,
    state: { apart: 0 },
    setup: (/** @type {Scene<State>} */ scene) => setup(scene, data),
  });
}

/**
 * @param {Scene<State>} scene
 * @param {Data} data
 */
function setup(scene, { images, names }) {
  const { state, look } = scene;
  const canvas = scene.elements.picture;
  const layers = images.map((src) =>
    Object.assign(new Image(), { onload: () => scene.redraw(), src }),
  );
  const drawSlider = createSlider(scene, canvas, {
    key: "apart",
    label: "Pull the two stains apart",
    text: "↔",
    min: 0,
    max: 1,
    step: 0.05,
    describe: (/** @type {number} */ apart) => `${Math.round(100 * apart)} % apart`,
  });
  let side = 1;

  canvas.style.cssText = "cursor: grab; touch-action: pan-y";
  canvas.addEventListener("pointerdown", (event) => {
    const [[start], before] = [pointerIn(canvas, event), state.apart];
    // Parted layers follow the hand. While they lie together, a pull either way parts them.
    const outwards = start < canvas.clientWidth / 2 ? -1 : 1;
    drag(scene, canvas, event, (/** @type {number[]} */ [x]) => {
      const pulled = before ? outwards * (x - start) : Math.abs(x - start);
      scene.set({ apart: clamp(before + (2 * pulled) / side, 0, 1) });
    });
  });

  return () => {
    const pen = penFor(canvas, scene);
    const { em, context } = pen;
    const apart = scene.eased("apart", state.apart, scene.dragging ? 0 : 900);
    const [centre, room] = [pen.width / 2, pen.height - 6 * em];
    side = Math.min(room, (pen.width - 2) / (1 + apart * (1 + GAP)));
    const top = 1.8 * em + (room - side) / 2;
    const lefts = [-1, 1].map((way) => centre - side / 2 + (way * apart * (1 + GAP) * side) / 2);

    // Each stain lets through a share of the light, so on white the layers' colours multiply.
    for (const left of lefts) pen.rectangle(left, top, side, side, { fill: "#ffffff" });
    context.imageSmoothingQuality = "high";
    context.globalCompositeOperation = "multiply";
    layers.forEach((layer, k) => context.drawImage(layer, lefts[k], top, side, side));
    context.globalCompositeOperation = "source-over";
    for (const left of lefts)
      pen.rectangle(left, top, side, side, { stroke: look.neutral, opacity: 0.6 });

    const heading = { size: 1.05, bold: true, align: "center" };
    pen.faded(1 - 3 * apart, () => pen.text("One picture, two stains", centre, top - em, heading));
    pen.faded(2.5 * apart - 1.5, () => {
      names.forEach((name, k) => {
        const whole = `Pattern ${k + 1}: ${name}`;
        pen.text(
          pen.measure(whole, heading) < side ? whole : name,
          lefts[k] + side / 2,
          top - em,
          heading,
        );
      });
    });
    const reach = Math.min(13 * em, centre - 1.5 * em);
    drawSlider(pen, centre - reach, centre + reach, pen.height - 2.6 * em);
    const hint =
      state.apart < 1
        ? "Drag to pull the stains apart"
        : "Slide them together, and the picture is back";
    if (scene.shows("hint"))
      pen.text(hint, centre, pen.height - 0.7 * em, { size: 1, align: "center" });
    return {
      apart: state.apart,
      lefts,
      top,
      side,
      isLoaded: layers.every((layer) => layer.complete),
    };
  };
}
