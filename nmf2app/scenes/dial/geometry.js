// The mathematics of the dial, in radians. A side is {angles, lengths, labels}.

const RIGHT = Math.PI / 2;
const TOLERANCE = 1e-9;

const clamp = (value, low, high) => Math.min(high, Math.max(low, value));
const toDegrees = (angle) => (angle * 180) / Math.PI;

/** The allowed angles of rows and of columns. */
function cones([theta1, theta2]) {
  return { rows: [theta1 - RIGHT, theta2], columns: [theta2 - RIGHT, theta1] };
}

function projected(side, [low, high]) {
  const angles = side.angles.map((angle) => clamp(angle, low, high));
  const lengths = side.lengths.map((length, k) => length * Math.cos(angles[k] - side.angles[k]));
  return { ...side, angles, lengths };
}

/** f₁ for which = 0, f₂ for which = 1. */
function cost({ rows, columns }, which, theta) {
  const [rising, falling] = which === 0 ? [rows, columns] : [columns, rows];
  let total = 0;
  rising.angles.forEach((angle, k) => {
    if (theta - RIGHT > angle) total += (rising.lengths[k] * Math.sin(theta - RIGHT - angle)) ** 2;
  });
  falling.angles.forEach((angle, k) => {
    if (angle > theta) total += (falling.lengths[k] * Math.sin(angle - theta)) ** 2;
  });
  return total;
}

/** A value from a table of evenly spaced angles. */
function interpolated(table, theta) {
  const place = (theta / RIGHT) * (table.length - 1);
  const index = Math.min(table.length - 2, Math.floor(place));
  return table[index] + (place - index) * (table[index + 1] - table[index]);
}

function signOf(psi, phi) {
  const room = RIGHT - Math.abs(psi - phi);
  return Math.abs(room) <= TOLERANCE ? 0 : Math.sign(room);
}

function entry({ rows, columns }, i, j) {
  const [psi, phi] = [rows.angles[i], columns.angles[j]];
  return signOf(psi, phi) && rows.lengths[i] * columns.lengths[j] * Math.cos(psi - phi);
}

function countSigns({ rows, columns }, sign) {
  let count = 0;
  for (const psi of rows.angles) for (const phi of columns.angles) count += signOf(psi, phi) === sign;
  return count;
}

/** Indices from the largest angle down. */
const byAngle = (side) => side.angles.map((_, k) => k).sort((a, b) => side.angles[b] - side.angles[a]);

/** The row and the column that are furthest apart. */
function widestPair({ rows, columns }) {
  const [down, across] = [byAngle(rows), byAngle(columns)];
  const pairs = [{ rows: down[0], columns: across.at(-1) }, { rows: down.at(-1), columns: across[0] }];
  const apart = (pair) => Math.abs(rows.angles[pair.rows] - columns.angles[pair.columns]);
  return apart(pairs[0]) >= apart(pairs[1]) ? pairs[0] : pairs[1];
}
