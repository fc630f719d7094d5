// @ts-check
// Plain ANLS, as in nmf2core/fitting/anls.py. A browser test holds its errors to those.

/** @typedef {Float64Array[]} Factor  The two columns of L or of R. */

const PARALLEL = 1e-14; // Two columns count as parallel if sin² of their angle is under this.

/** @param {Float64Array} x @param {Float64Array} y */
function dot(x, y) {
  let total = 0;
  for (let k = 0; k < x.length; k++) total += x[k] * y[k];
  return total;
}

/**
 * For each line, the two nonnegative amounts of a factor's columns that fit it best.
 * @param {Float64Array[]} lines  The rows of N, or its columns.
 * @param {Factor} factor
 * @returns {Factor}
 */
function nnls(lines, [first, second]) {
  const [a, b, c] = [dot(first, first), dot(first, second), dot(second, second)];
  const [x, y] = [new Float64Array(lines.length), new Float64Array(lines.length)];
  const areIndependent = a * c - b * b > PARALLEL * a * c;
  lines.forEach((line, k) => {
    const p = dot(line, first);
    const q = dot(line, second);
    if (areIndependent) {
      x[k] = Math.max(0, Math.min((c * p - b * q) / (a * c - b * b), p / a));
      y[k] = Math.max(0, (q - b * x[k]) / c);
    } else if (a > 0) x[k] = Math.max(0, p / a);
    else if (c > 0) y[k] = Math.max(0, q / c);
  });
  return [x, y];
}

/** ‖N − LRᵀ‖, entry by entry. @param {Float64Array[]} rows @param {Factor} left @param {Factor} right */
function errorOf(rows, left, [first, second]) {
  let total = 0;
  for (let i = 0; i < rows.length; i++) {
    const [row, x, y] = [rows[i], left[0][i], left[1][i]];
    for (let j = 0; j < row.length; j++) {
      const difference = row[j] - x * first[j] - y * second[j];
      total += difference * difference;
    }
  }
  return Math.sqrt(total);
}

/**
 * A generator of the errors of ANLS on N: at the start, and after each sweep, without end.
 * @param {number[][]} entries  N.
 * @param {number} norm  ‖N‖, by which all is divided so that no square overflows.
 */
export function solverFor(entries, norm) {
  const rows = entries.map((row) => Float64Array.from(row, (entry) => entry / norm));
  const columns = entries[0].map((_, j) => Float64Array.from(rows, (row) => row[j]));
  /** @type {(pairs: number[][]) => Factor} */
  const factorOf = (pairs) =>
    [0, 1].map((k) => Float64Array.from(pairs, (pair) => pair[k] / Math.sqrt(norm)));

  return function* errors(/** @type {Record<string, number[][]>} */ start) {
    let [left, right] = [factorOf(start.rows), factorOf(start.columns)];
    for (;;) {
      yield norm * errorOf(rows, left, right);
      right = nnls(columns, left);
      const fitted = nnls(rows, right);
      // Beside a zero column of R, the old column of L stays, so that the pattern can return.
      for (const k of [0, 1]) if (!right[k].some(Boolean)) fitted[k] = left[k];
      left = fitted;
    }
  };
}
