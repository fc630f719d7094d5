// @ts-check
// The SVD of a small table, for a picture whose entries the reader changes. A test holds it to nmf2core.

/** @typedef {{sigma: number, u: number[], v: number[]}} Layer  The matrix σ u vᵀ. */

const MAX_SWEEPS = 30;
const ORTHOGONAL = 1e-14;

/** @param {number[]} first @param {number[]} second */
export const dot = (first, second) =>
  first.reduce((total, value, k) => total + value * second[k], 0);

/**
 * The layers of a matrix, the largest first, by Jacobi's one-sided method: pairs of columns are
 * rotated until all are orthogonal. The columns are then σ u, and the same rotations give the v.
 * @param {number[][]} matrix
 * @returns {Layer[]}
 */
export function svd(matrix) {
  const columns = matrix[0].map((_, j) => matrix.map((row) => row[j]));
  const vectors = columns.map((_, j) => columns.map((_, k) => Number(j === k)));
  for (let sweep = 0, isDone = false; sweep < MAX_SWEEPS && !isDone; sweep++) {
    isDone = true;
    for (let p = 0; p < columns.length; p++) {
      for (let q = p + 1; q < columns.length; q++) {
        const [a, b, c] = [
          dot(columns[p], columns[p]),
          dot(columns[p], columns[q]),
          dot(columns[q], columns[q]),
        ];
        if (Math.abs(b) <= ORTHOGONAL * Math.sqrt(a * c)) continue;
        isDone = false;
        const angle = Math.atan2(2 * b, a - c) / 2;
        rotate(columns, p, q, angle);
        rotate(vectors, p, q, angle);
      }
    }
  }
  const layers = columns.map((column, j) => {
    const sigma = Math.hypot(...column);
    return { sigma, u: column.map((value) => (sigma ? value / sigma : 0)), v: vectors[j] };
  });
  return layers.sort((first, second) => second.sigma - first.sigma);
}

/** @param {number[][]} vectors @param {number} p @param {number} q @param {number} angle */
function rotate(vectors, p, q, angle) {
  const [first, second, cosine, sine] = [vectors[p], vectors[q], Math.cos(angle), Math.sin(angle)];
  vectors[p] = first.map((value, k) => cosine * value + sine * second[k]);
  vectors[q] = first.map((value, k) => cosine * second[k] - sine * value);
}

/**
 * The same layer, with the signs of u and v chosen so that v points the way of `direction`.
 * @param {Layer} layer
 * @param {number[]} direction
 * @returns {Layer}
 */
export function facing(layer, direction) {
  if (dot(layer.v, direction) >= 0) return layer;
  return {
    sigma: layer.sigma,
    u: layer.u.map((value) => -value),
    v: layer.v.map((value) => -value),
  };
}

/**
 * Û and V̂ of a nonnegative matrix, as the tips [across, up] of its rows and columns.
 * @param {number[][]} matrix
 * @param {number[]} upwards  The columns' "up" numbers in the last picture, so that it does not flip.
 */
export function tipsOf(matrix, upwards) {
  const layers = svd(matrix);
  const first = facing(
    layers[0],
    upwards.map(() => 1),
  );
  const second = facing(layers[1], upwards);
  const tips = (/** @type {"u" | "v"} */ vector) =>
    first[vector].map((across, k) => [
      across * Math.sqrt(first.sigma),
      second[vector][k] * Math.sqrt(second.sigma),
    ]);
  return { rows: tips("u"), columns: tips("v") };
}
