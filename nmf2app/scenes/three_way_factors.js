// @ts-check
// L, M and R for four angles, as nmf2core's `three_way` gives them. Browser tests hold them to it.

/** @import { Side, Sides } from "./parts/types.js" */

import { RIGHT, TOLERANCE, toRadians } from "./parts/geometry.js";

/** @typedef {{a1: number, b1: number, a2: number, b2: number}} Angles  In degrees. */
/** @typedef {Record<Side, number[][]>} Moments  ÛᵀÛ and V̂ᵀV̂, over all rows and all columns. */

/** @param {number} angle */
const sine = (angle) => (Math.abs(angle) <= TOLERANCE ? 0 : Math.sin(angle));

/**
 * The lower and the upper edge of each cone, in radians.
 * @param {Angles} angles
 * @returns {Record<Side, [number, number]>}
 */
export function conesOf({ a1, b1, a2, b2 }) {
  return {
    rows: [toRadians(b1) - RIGHT, toRadians(a2)],
    columns: [toRadians(b2) - RIGHT, toRadians(a1)],
  };
}

/**
 * One side's factor, what its columns were divided by, and their cosine.
 * @param {Sides[Side]} arrows
 * @param {number[]} cone
 * @param {number[][]} moments
 * @param {boolean} unitEdges
 */
function outerFactor({ angles, lengths }, [low, high], moments, unitEdges) {
  // A column of the factor holds the arrows' distances from one edge, measured along these directions.
  const [first, second] = [low + RIGHT, high - RIGHT].map((angle) => [
    Math.cos(angle),
    Math.sin(angle),
  ]);
  /** @type {(x: number[], y: number[]) => number} */
  const product = (x, y) =>
    x[0] * (moments[0][0] * y[0] + moments[0][1] * y[1]) +
    x[1] * (moments[1][0] * y[0] + moments[1][1] * y[1]);
  const norms = [Math.sqrt(product(first, first)), Math.sqrt(product(second, second))];
  const width = sine(high - low) || 1;
  const divisors = unitEdges ? [width, width] : norms;
  const values = angles.map((angle, k) => [
    (lengths[k] * sine(angle - low)) / divisors[0],
    (lengths[k] * sine(high - angle)) / divisors[1],
  ]);
  return { values, divisors, defect: Math.abs(product(first, second)) / norms[0] / norms[1] };
}

/**
 * The columns of L and R have length 1. With `unitEdges` the edges have instead, and M holds cosines.
 * @param {Sides & {moments: Moments}} data
 * @param {Angles} angles
 */
export function threeWay(data, angles, unitEdges = false) {
  const cones = conesOf(angles);
  const rows = outerFactor(data.rows, cones.rows, data.moments.rows, unitEdges);
  const columns = outerFactor(data.columns, cones.columns, data.moments.columns, unitEdges);
  const widths = sine(cones.rows[1] - cones.rows[0]) * sine(cones.columns[1] - cones.columns[0]);
  // An entry of M is the dot product of an edge of the rows with an edge of the columns, upper edges first.
  const middle = cones.rows.toReversed().map((rowEdge, i) =>
    cones.columns.toReversed().map((columnEdge, j) => {
      const cosine = sine(RIGHT - Math.abs(rowEdge - columnEdge));
      return (rows.divisors[i] * columns.divisors[j] * cosine) / widths;
    }),
  );
  return { rows, middle, columns };
}
