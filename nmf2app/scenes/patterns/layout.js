// @ts-check
// Boxes on a canvas, and the parts of a plot that curves, bars and images share.

/** @typedef {import("../parts/types.js").Pen} Pen */
/** @typedef {{x: number, y: number, width: number, height: number}} Box */

/**
 * One line of values: every `stride`-th of `values`, from `start` on.
 * @typedef {{values: ArrayLike<number>, start: number, stride: number}} Series
 */

export const TITLE_HEIGHT = 1.7; // in em

/**
 * The series of one pattern, from an array that holds both.
 * @param {ArrayLike<number>} values
 * @param {number} which
 * @returns {Series}
 */
export const ofPattern = (values, which) => ({ values, start: which, stride: 2 });

/**
 * @param {ArrayLike<number>} values
 * @returns {Series}
 */
export const whole = (values) => ({ values, start: 0, stride: 1 });

/**
 * @param {Series} series
 * @param {number} at
 */
export const valueOf = ({ values, start, stride }, at) => values[start + stride * at];

/** @param {(ArrayLike<number> | null)[]} arrays */
export function largest(...arrays) {
  let top = 0;
  for (const values of arrays) {
    for (let at = 0; values && at < values.length; at++) top = Math.max(top, values[at]);
  }
  return top || 1;
}

/**
 * The canvas below its title.
 * @param {Pen} pen
 * @returns {Box}
 */
export function belowTitle({ width, height, em }) {
  return { x: 0, y: TITLE_HEIGHT * em, width, height: height - TITLE_HEIGHT * em };
}

/**
 * Equal boxes, side by side or one above the other.
 * @param {Box} box
 * @param {number} count
 * @param {boolean} sideBySide
 * @param {number} gap
 * @returns {Box[]}
 */
export function divided(box, count, sideBySide, gap) {
  const size = ((sideBySide ? box.width : box.height) - gap * (count - 1)) / count;
  return Array.from({ length: count }, (_, k) =>
    sideBySide
      ? { ...box, x: box.x + k * (size + gap), width: size }
      : { ...box, y: box.y + k * (size + gap), height: size },
  );
}

/**
 * Write a name in the top line of a box, and return the rest of the box.
 * @param {Pen} pen
 * @param {Box} box
 * @param {string} name
 * @param {string} [colour]
 * @returns {Box}
 */
export function named(pen, box, name, colour) {
  const line = 1.4 * pen.em;
  const style = colour ? { colour: pen.look.ink(colour), bold: true } : {};
  pen.text(name, box.x + 1, box.y + 0.6 * pen.em, { ...style, room: box.width });
  return { ...box, y: box.y + line, height: box.height - line };
}

/**
 * About `count` round numbers between two ends.
 * @param {number} low
 * @param {number} high
 * @param {number} count
 */
export function ticks(low, high, count) {
  const least = (high - low) / Math.max(1, count);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => (first + k) * step);
}
