// @ts-check
// A knob on the end of each axis, for the lessons in which the reader turns them.

/** @import { Circle, Scene, Sides } from "../../scenes/parts/types.js" */
/** @import { Names } from "../../scenes/parts/axes.js" */

import { axesOf } from "../../scenes/parts/axes.js";
import { clamp, toDegrees, toRadians } from "../../scenes/parts/geometry.js";
import { createHandle } from "../../scenes/parts/handle.js";

/** @typedef {{axis1: number, axis2: number}} AxisState  The angles of the upper and the lower axis, in degrees. */

const KEYS = /** @type {const} */ (["axis1", "axis2"]);
const RANGES = [
  [10, 80],
  [-80, -10],
];
// Neither a hand nor a rounded number in a lesson could lay an axis exactly on a row.
const SNAP_DEGREES = 0.3;

/** The axes at QDR's two angles. @param {{best: number[]}} data @returns {AxisState} */
export function firstAxes({ best }) {
  const [axis1, axis2] = axesOf(best).map(toDegrees);
  return { axis1, axis2 };
}

/**
 * The result is to be called in every frame. It places the knobs, and returns the axes in radians.
 * @template {AxisState} State
 * @param {Scene<State>} scene
 * @param {Sides & Names} data
 * @param {string} [when]  The state without which the knobs are hidden.
 */
export function createAxisHandles(scene, data, when) {
  /** @type {Circle} */
  let drawn;
  const handles = KEYS.map((key, which) =>
    createHandle(scene, scene.elements.circle, {
      key,
      label: `Angle of ${data.axisNames[which]}`,
      shape: "knob",
      when,
      colour: scene.look.components[which],
      min: RANGES[which][0],
      max: RANGES[which][1],
      valueAt: (/** @type {[number, number]} */ point) => drawn.degreesAt(point),
    }),
  );

  return (/** @type {Circle} */ circle) => {
    drawn = circle;
    return KEYS.map((key, which) => {
      const degrees = clamp(scene.state[key], RANGES[which][0], RANGES[which][1]);
      const onRow = data.rows.angles.find(
        (psi) => Math.abs(toDegrees(psi) - degrees) < SNAP_DEGREES,
      );
      const axis = scene.eased(key, onRow ?? toRadians(degrees), scene.dragging ? 0 : 600);
      handles[which].place(/** @type {[number, number]} */ (circle.at(axis)));
      return axis;
    });
  };
}
