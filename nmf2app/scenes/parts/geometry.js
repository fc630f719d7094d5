// The mathematics that scenes repeat, in radians. Browser tests hold it to nmf2core.
// A side is {angles, lengths, labels}, and `sides` is {rows, columns}.

export const RIGHT = Math.PI / 2;
export const TOLERANCE = 1e-9;
export const SIDES = ["rows", "columns"];

export const clamp = (value, low, high) => Math.min(high, Math.max(low, value));
export const between = (from, to, share) => from + (to - from) * share;
export const toDegrees = (angle) => (angle * 180) / Math.PI;
export const toRadians = (degrees) => (degrees * Math.PI) / 180;
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const bothSides = (make) => ({ rows: make("rows"), columns: make("columns") });
export const longestOf = ({ rows, columns }) => Math.max(...rows.lengths, ...columns.lengths);

/** The allowed angles of rows and of columns. */
export function cones(thetas) {
  const [theta1, theta2] = thetas;
  return { rows: [theta1 - RIGHT, theta2], columns: [theta2 - RIGHT, theta1] };
}

/** Every arrow projected onto its cone. */
export function clipped(sides, thetas) {
  return bothSides((name) => {
    const side = sides[name];
    const angles = side.angles.map((angle) => clamp(angle, ...cones(thetas)[name]));
    const lengths = side.lengths.map((length, k) => length * Math.sin(RIGHT - Math.abs(angles[k] - side.angles[k])));
    return { ...side, angles, lengths };
  });
}

/** The arrows part of the way from one place to another. */
export function blended(from, to, share) {
  const blend = (name, field) => from[name][field].map((value, k) => between(value, to[name][field][k], share));
  return bothSides((name) => ({ ...from[name], angles: blend(name, "angles"), lengths: blend(name, "lengths") }));
}

/** The arrows beyond the two edges that θ₁ (which = 0) or θ₂ (which = 1) sets, and their costs. */
export function costTerms(sides, which, theta) {
  const terms = [];
  for (const [side, edge, direction] of [[SIDES[which], theta - RIGHT, -1], [SIDES[1 - which], theta, 1]]) {
    const { angles, lengths } = sides[side];
    angles.forEach((angle, index) => {
      const beyond = direction * (angle - edge);
      if (beyond > 0) terms.push({ side, index, edge, beyond, cost: (lengths[index] * Math.sin(beyond)) ** 2 });
    });
  }
  return terms;
}

/** f₁ for which = 0, and f₂ for which = 1. */
export function cost(sides, which, theta) {
  const [rising, falling] = [sides[SIDES[which]], sides[SIDES[1 - which]]];
  const paid = (length, beyond) => (beyond > 0 ? (length * Math.sin(beyond)) ** 2 : 0);
  let total = 0;
  for (let k = 0; k < rising.angles.length; k++) total += paid(rising.lengths[k], theta - RIGHT - rising.angles[k]);
  for (let k = 0; k < falling.angles.length; k++) total += paid(falling.lengths[k], falling.angles[k] - theta);
  return total;
}

/** The cost of all the arrows. If only some were sent, `tables` has it at evenly spaced angles from 0 to 90°. */
export function wholeCost(data, which, theta) {
  const table = data.tables?.[which];
  if (!table) return cost(data, which, theta);
  const place = (theta / RIGHT) * (table.length - 1);
  const index = Math.min(table.length - 2, Math.floor(place));
  return between(table[index], table[index + 1], place - index);
}

/** The feasible α₁ and α₂, each as [lower, upper]. An empty interval has lower > upper. */
export function intervals(sides) {
  const { rows, columns } = bothSides((name) => sides[name].angles.filter((_, k) => sides[name].lengths[k] > 0));
  return [
    [Math.max(...columns), Math.min(...rows) + RIGHT],
    [Math.max(...rows), Math.min(...columns) + RIGHT],
  ];
}

/** L and R, as {rows, columns} of pairs. The angles must be less than 90° apart. */
export function factors(sides, alphas) {
  const scale = Math.sqrt(Math.cos(alphas[1] - alphas[0]));
  const sine = (angle) => (Math.abs(angle) <= TOLERANCE ? 0 : Math.sin(angle));
  return bothSides((name) => {
    const [low, high] = cones(alphas)[name];
    const { angles, lengths } = sides[name];
    return angles.map((angle, k) => [sine(angle - low), sine(high - angle)].map((unit) => (unit * lengths[k]) / scale));
  });
}

export function signOf(psi, phi) {
  const room = RIGHT - Math.abs(psi - phi);
  return Math.abs(room) <= TOLERANCE ? 0 : Math.sign(room);
}

/** A function (i, j) that gives an entry of the rank-2 matrix, and exactly 0 at 90°. */
export function entriesOf(sides) {
  const part = (side, f) => Float64Array.from(side.angles, (angle, k) => side.lengths[k] * f(angle));
  const [[rowX, rowY], [columnX, columnY]] = SIDES.map((side) => [part(sides[side], Math.cos), part(sides[side], Math.sin)]);
  const [psi, phi] = SIDES.map((side) => Float64Array.from(sides[side].angles));
  return (i, j) => (Math.abs(RIGHT - Math.abs(psi[i] - phi[j])) <= TOLERANCE ? 0 : rowX[i] * columnX[j] + rowY[i] * columnY[j]);
}

export function countSigns({ rows, columns }, sign) {
  const phis = Float64Array.from(columns.angles);
  let count = 0;
  for (const psi of rows.angles) {
    for (let j = 0; j < phis.length; j++) if (signOf(psi, phis[j]) === sign) count++;
  }
  return count;
}

/** Indices from the largest angle down. */
export const byAngle = (side) => side.angles.map((_, k) => k).sort((a, b) => side.angles[b] - side.angles[a]);
export const sortedOrder = (sides) => bothSides((name) => byAngle(sides[name]));

/** The row and the column that are furthest apart. */
export function widestPair({ rows, columns }) {
  const [down, across] = [byAngle(rows), byAngle(columns)];
  const pairs = [{ rows: down[0], columns: across.at(-1) }, { rows: down.at(-1), columns: across[0] }];
  const apart = (pair) => Math.abs(rows.angles[pair.rows] - columns.angles[pair.columns]);
  return apart(pairs[0]) >= apart(pairs[1]) ? pairs[0] : pairs[1];
}
