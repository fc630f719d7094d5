// A matrix as coloured cells between its labels.

import { numberText } from "./caption.js";
import { between, bothSides, entriesOf } from "./geometry.js";
import { SMALL } from "./pen.js";
import { channels } from "./theme.js";

// With more cells than this, each is one pixel of a stretched image.
const MAX_RECTANGLES = 900;
// A zero whose cell is too small to be outlined is filled with the colour of text.
const ZERO_COLOURS = { light: "#23262f", dark: "#e9ebf0" };
// The last image of each `value` function. Passing the same function again saves the work.
const images = new WeakMap();
let bitmap;

/** The labels and entries of the rank-2 matrix of some arrows, as `drawGrid` takes them. */
export const cellsOf = (sides) => ({ labels: bothSides((side) => sides[side].labels), value: entriesOf(sides) });

/** The position of each index in an order. */
function placesOf(order) {
  const places = [];
  order.forEach((index, place) => (places[index] = place));
  return places;
}

/** Positions part of the way from the original order, or from `from`, to `order`. */
export function placesOnTheWay(order, share, from) {
  const before = from && placesOf(from);
  return placesOf(order).map((place, index) => between(before?.[index] ?? index, place, share));
}

/**
 * Draw `value(i, j)` for each pair of `labels.rows` and `labels.columns`.
 *
 * `order` lists each side's indices as they are drawn; or `places` gives each index a position,
 * which may be fractional. `top` is the size at which the colour is full. Negative cells are the
 * part "negatives", and the numbers in the cells are the part "numbers". A `plain` grid gives
 * negative and zero cells no look of their own. `text(i, j)` replaces the numbers, and `fills` has
 * a colour for the positive cells of each column, or `rowFills` of each row.
 * A `centred` grid sits halfway down the canvas.
 */
export function drawGrid(pen, options) {
  const { labels, value, title, mark = {}, order, plain = false, maxCell = [5.5, 3.2] } = options;
  const { look, em } = pen;
  const [m, n] = [labels.rows.length, labels.columns.length];
  const places = options.places ?? bothSides((side) => (order?.[side] ? placesOf(order[side]) : labels[side].map((_, k) => k)));
  const box = layOut(pen, labels, maxCell, title ? 1.7 * em : 0);
  const lowered = options.centred ? Math.max(0, (pen.height - box.top - box.height - box.bottom) / 2) : 0;
  box.top += lowered;
  const [width, height] = [box.width / n, box.height / m];
  const xOf = (j) => box.left + places.columns[j] * width;
  const yOf = (i) => box.top + places.rows[i] * height;
  const signed = !plain && pen.shows("negatives");
  const palette = signed ? [look.violation, look.dark ? ZERO_COLOURS.dark : ZERO_COLOURS.light, look.positive] : Array(3).fill(look.positive);

  function drawRectangles(chosen) {
    const { values, top } = valuesOf(value, m, n, options.top);
    const gap = Math.min(width, height) > 8 ? 1.5 : 0;
    const digits = width > (n < 4 ? 2.6 : 4) * em ? 3 : 2;
    const areWhole = values.every(Number.isInteger);
    const textOf = (entry, cell) => options.text?.(Math.floor(cell / n), cell % n) ?? cellText(entry, top, areWhole ? 1 : digits, (text) => pen.measure(text) < width - 2);
    const texts = height >= 0.85 * em && width > 1.5 * em ? [...values].map(textOf) : null;
    const fits = texts && Math.max(...texts.map((text) => pen.measure(text))) < width - 2;
    const size = fits && height > 2.6 * em && Math.max(...texts.map((text) => pen.measure(text, { size: 1.15 }))) < 0.7 * width ? 1.15 : SMALL;
    values.forEach((entry, cell) => {
      if (!chosen(entry)) return;
      const [x, y] = [xOf(cell % n), yOf(Math.floor(cell / n))];
      const fill = (entry > 0 && (options.fills?.[cell % n] ?? options.rowFills?.[Math.floor(cell / n)])) || palette[Math.sign(entry) + 1];
      if (signed && entry === 0 && gap) pen.rectangle(x + 1, y + 1, width - gap - 2, height - gap - 2, { stroke: fill, opacity: 0.6 });
      else pen.rectangle(x, y, width - gap, height - gap, { fill, opacity: opacityOf(entry, top, signed) });
      const stressed = signed && entry <= 0;
      const sign = stressed && Math.min(width, height) > 0.8 * em ? (entry ? "−" : "0") : "";
      const text = fits ? texts[cell] : sign;
      if (text && pen.shows("numbers")) pen.text(text, x + width / 2, y + height / 2, { align: "center", bold: stressed, size });
    });
  }

  function drawImage() {
    const [down, across] = [places.rows, places.columns].map((side) => side.map((_, k) => k).sort((a, b) => side[a] - side[b]));
    const key = [down, across, palette, options.top].join(" ");
    if (images.get(value)?.key !== key) {
      images.set(value, { key, image: imageOf(valuesOf(value, m, n, options.top), down, across, palette, signed) });
    }
    bitmap ??= document.createElement("canvas");
    if (bitmap.width !== n || bitmap.height !== m) Object.assign(bitmap, { width: n, height: m });
    bitmap.getContext("2d").putImageData(images.get(value).image, 0, 0);
    pen.context.imageSmoothingEnabled = false;
    pen.context.drawImage(bitmap, box.left, box.top, box.width, box.height);
  }

  function drawNames() {
    const style = (side, k) => ({ bold: mark[side] === k, colour: options.inks?.[side]?.[k] ?? look.ink(look[side]) });
    const names = (side, room) => (room ? pen.fittedTogether(labels[side], room) : []);
    names("rows", box.rowRoom).forEach((label, i) => {
      pen.text(label, box.left - 0.4 * em, yOf(i) + height / 2, { ...style("rows", i), align: "right", room: box.rowRoom });
    });
    names("columns", box.columnRoom).forEach((label, j) => {
      const slant = box.slanted ? { align: "right", turn: Math.PI / 3 } : { align: "center" };
      const y = box.top + box.height + (box.slanted ? 0.4 : 0.7) * em;
      pen.text(label, xOf(j) + width / 2, y, { ...style("columns", j), ...slant, room: box.columnRoom });
    });
  }

  if (title) pen.title(title, pen.measure(title, { size: 1, bold: true }) < pen.width - box.left ? box.left : 1, lowered);
  if (m * n > MAX_RECTANGLES) {
    drawImage();
  } else {
    pen.part("cells", () => drawRectangles((entry) => entry >= 0 || !signed));
    if (signed) pen.part("negatives", () => drawRectangles((entry) => entry < 0));
  }
  drawNames();
  const outline = { stroke: look.text, thickness: 1.6 };
  if (mark.rows !== undefined) pen.rectangle(box.left, yOf(mark.rows), box.width - 1, height - 1, outline);
  if (mark.columns !== undefined) pen.rectangle(xOf(mark.columns), box.top, width - 1, box.height - 1, outline);

  /** The cell under a point as {rows, columns}; over a name, only its row or its column. */
  function markAt([x, y]) {
    const find = (side, position) => places[side].findIndex((place) => Math.round(place) === Math.floor(position));
    const found = { rows: find("rows", (y - box.top) / height), columns: find("columns", (x - box.left) / width) };
    const hits = Object.entries(found).filter(([, index]) => index >= 0);
    return hits.length && y >= box.top && x <= box.left + box.width ? Object.fromEntries(hits) : null;
  }

  return { ...box, cellWidth: width, cellHeight: height, markAt };
}

function valuesOf(value, m, n, top) {
  const values = new Float64Array(m * n);
  let largest = 0;
  for (let i = 0; i < m; i++) {
    for (let j = 0; j < n; j++) largest = Math.max(largest, Math.abs((values[i * n + j] = value(i, j))));
  }
  return { values, top: top ?? (largest || 1) };
}

function opacityOf(entry, top, signed) {
  if (entry > 0) return 0.07 + 0.55 * Math.sqrt(Math.min(1, entry / top));
  if (!signed) return 0.07;
  return 0.72;
}

/** One pixel for each cell, with the rows in the order `down` and the columns in `across`. */
function imageOf({ values, top }, down, across, palette, signed) {
  const [negative, zero, positive] = palette.map(channels);
  const image = new ImageData(across.length, down.length);
  const pixels = image.data;
  let at = 0;
  for (const i of down) {
    for (let place = 0; place < across.length; place++) {
      const entry = values[i * across.length + across[place]];
      const colour = entry > 0 ? positive : entry < 0 ? negative : zero;
      pixels[at++] = colour[0];
      pixels[at++] = colour[1];
      pixels[at++] = colour[2];
      pixels[at++] = 255 * opacityOf(entry, top, signed);
    }
  }
  return image;
}

/** Where the cells go, and how much room the names get. Names that cannot fit get none. */
function layOut(pen, labels, maxCell, top) {
  const { em } = pen;
  const [m, n] = [labels.rows.length, labels.columns.length];
  const widest = (side) => Math.max(...labels[side].map((label) => pen.measure(label, { bold: true })));
  const rowsFit = (bottom) => (pen.height - top - bottom) / m >= 0.85 * em;
  const rowRoom = rowsFit(1.4 * em) && pen.width > 9 * em ? Math.min(widest("rows"), (n > 3 ? 0.3 : 0.42) * pen.width) : 0;
  const cellWidthFrom = (left) => Math.min((pen.width - left - 1) / n, maxCell[0] * em);
  const slantRoom = Math.min(widest("columns"), 5 * em);
  const besideRows = rowRoom ? rowRoom + 0.5 * em : 1;
  // A slanted name reaches half its length to the left of its cell.
  const besideSlants = Math.max(besideRows, slantRoom / 2);
  const slantsFit = cellWidthFrom(besideSlants) >= 1.05 * em && pen.height > 16 * em && (!rowRoom || rowsFit(slantRoom + 0.6 * em));
  const slanted = slantsFit && widest("columns") > cellWidthFrom(besideRows);
  const left = slanted ? besideSlants : besideRows;
  const width = n * cellWidthFrom(left);
  const needed = width / n >= 1.05 * em ? widest("columns") : 0;
  const level = needed <= width / n || width / n > 2.4 * em;
  const columnRoom = needed && (slanted ? slantRoom : level ? width / n - 2 : 0);
  const bottom = slanted ? 0.87 * slantRoom + 0.8 * em : columnRoom ? 1.4 * em : 2;
  return { left, top, bottom, width, height: Math.min(pen.height - top - bottom, m * maxCell[1] * em), rowRoom, columnRoom, slanted };
}

/** All cells have the same number of decimals, but only a zero ever reads as zero. */
export function cellText(entry, top, digits, fits = () => true) {
  if (entry === 0) return "0";
  if (top >= 1e5 || top < 1e-2) return numberText(entry, 2);
  const text = entry.toFixed(Math.max(0, digits - 1 - Math.floor(Math.log10(top))));
  if (Number(text) !== 0) return text.replace("-", "−");
  return fits(numberText(entry, 1)) ? numberText(entry, 1) : `${entry < 0 ? "<" : ">"} 0`;
}
