// @ts-check
// The patterns at two axes, and their best amounts. Browser tests hold this to nmf2core.

import { toRadians } from "../parts/geometry.js";

/** @import {Axes, Model, Rows} from "./data.js" */

const PARALLEL = 1e-9; // Two patterns count as the same if sin² of their angle is under this.

/**
 * Each column's dot product with each axis, clipped at 0, and scaled so that a pattern sums to 1.
 * @param {Model} model
 * @param {Axes} axes
 */
export function patternsAt({ directions, depth, stretch }, axes) {
  const count = directions.length / depth;
  const patterns = new Float32Array(2 * count);
  axes.map(toRadians).forEach((angle, which) => {
    const [across, up] = [Math.cos(angle), Math.sin(angle) / stretch];
    let sum = 0;
    for (let j = 0; j < count; j++) {
      const value = Math.max(0, across * directions[j * depth] + up * directions[j * depth + 1]);
      patterns[2 * j + which] = value;
      sum += value;
    }
    for (let j = 0; sum > 0 && j < count; j++) patterns[2 * j + which] /= sum;
  });
  return patterns;
}

/**
 * The nonnegative amounts that fit each row best, and the error that they leave.
 * @param {Model} model
 * @param {Float32Array} patterns
 * @param {Rows} rows
 */
export function amountsOf({ directions, depth, leftOut }, patterns, { coordinates, weights }) {
  // [[a, b], [b, c]] is the patterns' Gram matrix, and `first` and `second` are their coordinates.
  let [a, b, c] = [0, 0, 0];
  const [first, second] = [new Float64Array(depth), new Float64Array(depth)];
  for (let j = 0; j < patterns.length / 2; j++) {
    const one = patterns[2 * j];
    const other = patterns[2 * j + 1];
    a += one * one;
    b += one * other;
    c += other * other;
    for (let k = 0; k < depth; k++) {
      first[k] += one * directions[j * depth + k];
      second[k] += other * directions[j * depth + k];
    }
  }
  const determinant = a * c - b * b;
  const overDeterminant = determinant > PARALLEL * a * c ? 1 / determinant : 0;
  const [overA, overC] = [a > 0 ? 1 / a : 0, c > 0 ? 1 / c : 0];
  const count = coordinates.length / depth;
  const amounts = new Float32Array(2 * count);
  let squaredError = leftOut;
  for (let i = 0; i < count; i++) {
    let p = 0;
    let q = 0;
    let squaredLength = 0;
    for (let k = 0; k < depth; k++) {
      const coordinate = coordinates[i * depth + k];
      p += coordinate * first[k];
      q += coordinate * second[k];
      squaredLength += coordinate * coordinate;
    }
    const freeX = Math.max(0, (c * p - b * q) * overDeterminant);
    const y = Math.max(0, (q - b * freeX) * overC);
    const x = Math.max(0, (p - b * y) * overA);
    amounts[2 * i] = x;
    amounts[2 * i + 1] = y;
    squaredError += weights[weights.length > 1 ? i : 0] * (squaredLength - x * p - y * q);
  }
  return { amounts, error: Math.sqrt(Math.max(0, squaredError)) };
}

/**
 * Every `step`-th pixel of an image of rows, across and down.
 * @param {Model} model
 * @param {number} step
 */
export function thinnedImage({ rows, sent, depth }, step) {
  const [width, height] = [rows.width, rows.height].map((size) => Math.ceil(size / step));
  const coordinates = new Float32Array(width * height * depth);
  for (let at = 0; at < width * height; at++) {
    const pixel = step * (Math.floor(at / width) * rows.width + (at % width));
    for (let k = 0; k < depth; k++) {
      coordinates[at * depth + k] = sent.coordinates[pixel * depth + k];
    }
  }
  return { width, height, coordinates, weights: Float32Array.of(rows.total / (width * height)) };
}

/**
 * The pairs of `values` at these places.
 * @param {Float32Array} values
 * @param {Int32Array} places
 */
export function picked(values, places) {
  const result = new Float32Array(2 * places.length);
  for (let at = 0; at < places.length; at++) {
    result[2 * at] = values[2 * places[at]];
    result[2 * at + 1] = values[2 * places[at] + 1];
  }
  return result;
}
