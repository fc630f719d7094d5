// @ts-check
// From an arrow's length and angle to its numbers in L or R, by way of its height above an edge.

/** @import { Options, Scene, Side, Sides } from "../../scenes/parts/types.js" */
/** @import { Axes, Factors, Names } from "../../scenes/parts/axes.js" */
/** @import { AxisState } from "./axis_handles.js" */

import {
  BOTH_SIDES,
  alphasOf,
  axesCircle,
  axesPicture,
  unitFactors,
} from "../../scenes/parts/axes.js";
import { decimalText, degreesText } from "../../scenes/parts/caption.js";
import { RIGHT, cones, factors, longestOf } from "../../scenes/parts/geometry.js";
import { pointable } from "../../scenes/parts/handle.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel } from "../../scenes/parts/scene.js";
import { FACTOR, drawFactor } from "../../scenes/parts/table.js";
import { createAxisHandles, firstAxes } from "./axis_handles.js";

/** @typedef {Sides & Names & {best: number[]}} Data */
/**
 * @typedef {AxisState & {walk: boolean, recipe: boolean}} State  The picture shows one arrow's height,
 *   and is turned so that the lower edge of its cone is level.
 *   `walk` adds the way to a row along the axes. `recipe` shows, upright, the angles to both edges, and L and R.
 */

const HTML = `
  <label class="bar" data-when="!recipe">Turn the coast axis <input id="turn" type="range" min="22" max="62"></label>
  <div class="panels">
    ${panel("circle", "One arrow in its cone", 'style="--share: 2.1; --narrow-height: 24em"')}
    <div class="stack pair" data-when="recipe">${panel("L", "The factor L")}${panel("R", "The factor R")}</div>
  </div>
  ${CAPTION}`;

/** @param {HTMLElement} element @param {Data} data @param {Options<State>} [options] */
export function mount(element, data, options) {
  return createScene(element, options, {
    name: "heights",
    html: HTML,
    state: { ...firstAxes(data), walk: false, recipe: false },
    setup: (/** @type {Scene<State>} */ scene) => setup(scene, data),
  });
}

/** The arrow alone, at this angle. @param {Sides} data @param {Side} side @param {number} k @param {number} angle */
function only(data, side, k, angle) {
  const none = { angles: [], lengths: [], labels: [], indices: [] };
  const { lengths, labels } = data[side];
  const one = { angles: [angle], lengths: [lengths[k]], labels: [labels[k]], indices: [k] };
  return { rows: none, columns: none, [side]: one };
}

/** @param {Scene<State>} scene @param {Data} data */
function setup(scene, data) {
  const { elements, state, look } = scene;
  const drawn = /** @type {Record<string, unknown>} */ (pointable(scene, ["L", "R"]));
  const placeAxes = createAxisHandles(scene, data, "recipe");
  const slider = /** @type {HTMLInputElement} */ (elements.turn);
  slider.oninput = () => scene.commit({ axis1: slider.valueAsNumber });
  const twoPlaces = (/** @type {number} */ value) => decimalText(value, 2);
  // The arrow that was marked last stays on show.
  let [side, k] = [BOTH_SIDES[0], 0];

  return () => {
    side = BOTH_SIDES.find((name) => scene.mark[name] !== undefined) ?? side;
    k = scene.mark[side] ?? k;
    const pen = penFor(elements.circle, scene);
    const trueAxes = placeAxes(axesCircle(pen));
    const ground = state.recipe ? 0 : cones(alphasOf(trueAxes))[side][0];
    const axes = trueAxes.map((axis) => axis - ground);
    const [lower, upper] = cones(alphasOf(axes))[side];
    const [angle, length] = [data[side].angles[k] - ground, data[side].lengths[k]];
    // Nothing lies below level ground, so the circle's upper half gets the whole canvas.
    const room = state.recipe ? pen : { ...pen, height: 2 * (pen.height - 2 * pen.em) };
    const picture = axesPicture(room, only(data, side, k, angle), longestOf(data), {
      outlined: state.recipe,
    });
    const { circle, along } = picture;
    const tip = picture.tip(side, 0);
    slider.valueAsNumber = state.axis1;
    const height = length * Math.sin(angle - lower);
    const width = axes[0] - axes[1];
    /** @type {Factors} */
    const values = state.recipe ? factors(data, alphasOf(trueAxes)) : unitFactors(data, trueAxes);
    const [first, second] = values[side][k];

    function drawHeight() {
      const foot = along(lower, length * Math.cos(angle - lower));
      picture.perpendicular(tip, foot, lower, { stroke: look.text, thickness: 3 });
      picture.name(`height ${twoPlaces(height)}`, [foot, tip], look.text);
      if (side === "rows" && state.walk) return;
      picture.nameAngle(lower, angle, 0.28, degreesText(angle - lower));
    }

    function drawWalk() {
      const corner = along(lower, second);
      pen.line([circle.centre, corner], { stroke: look.components[1], thickness: 5.5 });
      pen.line([corner, tip], { stroke: look.components[0], thickness: 5.5 });
      // The leg meets the ground at the same angle as the coast axis does.
      const [x, y] = corner;
      const trace = (/** @type {CanvasRenderingContext2D} */ path) =>
        path.arc(x, y, 1.6 * pen.em, -upper, -lower);
      pen.part("width", () => {
        pen.paint(trace, /** @type {any} */ ({ stroke: look.text, thickness: 1.5 }));
        pen.text(`width ${degreesText(width, 0)}`, x + 1.8 * pen.em, y - pen.em, {
          bold: true,
          halo: true,
        });
      });
      picture.name(`x = ${twoPlaces(first)}`, [corner, tip], look.ink(look.components[0]));
    }

    function drawShadow() {
      const foot = along(axes[0], first);
      pen.line([circle.centre, foot], { stroke: look.components[0], thickness: 5.5 });
      picture.perpendicular(tip, foot, axes[0], { stroke: look.text, dash: [4, 4] });
      picture.name(twoPlaces(first), [circle.centre, foot], look.ink(look.components[0]));
    }

    /** The part of the columns' cone between the ground and the coast axis. */
    function drawGroundAndWall() {
      pen.part("column-cone", () => {
        circle.cone("columns", [0, Math.min(upper, RIGHT)], { reach: 1, name: "" });
        circle.ray(0, { stroke: look.components[1], thickness: 1.8, dash: [7, 4] });
        circle.rightAngle(RIGHT, 0.06);
        picture.nameRay("lower edge", 0, 1);
      });
      circle.ray(RIGHT, { stroke: look.components[0], thickness: 2.2 });
      picture.nameRay(data.axisNames[0], RIGHT, 0);
    }

    function sentence() {
      const label = data[side].labels[k];
      const heightText = `${twoPlaces(length)} × sin ${degreesText(angle - lower)} = ${twoPlaces(height)}`;
      if (state.recipe) {
        const scale = `${twoPlaces(length)} / ${Math.sqrt(Math.sin(width)).toFixed(3)}`;
        const terms = [angle - lower, upper - angle].map(
          (apart, which) =>
            `${data.patterns[which]} = (${scale}) sin ${degreesText(apart)} = ${twoPlaces(values[side][k][which])}`,
        );
        return `${label}: ${terms.join(", and ")}.`;
      }
      if (side === "columns")
        return `${label}’s height is ${heightText}, and so is its dot product with the ${data.axisNames[0]}.`;
      if (!state.walk) return `${label}’s height above the lower edge is ${heightText}.`;
      return `${label}’s amount of ${data.patterns[0]} is x = ${twoPlaces(height)} / sin ${degreesText(width)} = ${twoPlaces(first)}.`;
    }

    if (side === "columns" && !state.recipe) drawGroundAndWall();
    else picture.axisLines(axes, data.axisNames, side === "rows");
    if (side === "columns" && state.recipe) picture.columnCone(axes);
    if (state.recipe) {
      pen.part("angles", () => {
        picture.nameAngle(lower, angle, 0.26, degreesText(angle - lower));
        picture.nameAngle(angle, upper, 0.34, degreesText(upper - angle));
      });
    } else {
      if (side === "columns") pen.part("shadow", drawShadow);
      if (side === "rows" && state.walk) pen.part("walk", drawWalk);
      pen.part("height", drawHeight);
    }
    picture.arrows({ mark: { [side]: 0 } });
    for (const name of state.recipe ? BOTH_SIDES : []) {
      const table = {
        side: name,
        sides: data,
        values: values[name],
        headings: data.patterns,
        mark: { [side]: k },
      };
      drawn[FACTOR[name]] = drawFactor(penFor(elements[FACTOR[name]], scene), {
        ...table,
        centred: true,
      });
    }
    scene.say(sentence());
    return { left: values.rows, right: values.columns, height };
  };
}
