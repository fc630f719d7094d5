// @ts-check
// One row beside its mix of the two patterns.

import { barPlot } from "./bars.js";
import { curvePlot } from "./curves.js";
import { brightness } from "./data.js";
import { drawValues, highValue, inkPalette } from "./images.js";
import { belowTitle, divided, largest, named, whole } from "./layout.js";

/** @import {Model, Photo} from "./data.js" */
/** @import {Box, Pen} from "./layout.js" */

/**
 * @param {Pen} pen
 * @param {Model} model
 * @param {number} row  Its place among those that were sent. Unless it is a pixel, it is a point.
 * @param {ArrayLike<number>} amounts  Its two amounts.
 * @param {Float32Array} patterns  Of the drawn columns, or of all three for a photo.
 */
export function drawRow(pen, model, row, amounts, patterns) {
  const [first, second] = [0, 1].map((which) =>
    Array.from({ length: patterns.length / 2 }, (_, j) => amounts[which] * patterns[2 * j + which]),
  );
  const point = model.points.places.indexOf(row);
  pen.title(model.photo ? "The pixel that you point at" : titleOf(pen, model, point));
  const box = drawShares(pen, belowTitle(pen), amounts);
  if (model.photo) {
    drawPixel(pen, box, model.photo, row, [first, second], model.norm);
    return;
  }
  const side = model.columns;
  const { levels, peaks } = model.points;
  const own = levels.subarray(point * side.count, (point + 1) * side.count);
  const entries = Array.from(own, (level) => (level / 255) * peaks[point]);
  const mix = first.map((value, j) => value + second[j]);
  const top = largest(entries, mix);
  const [green, purple] = pen.look.components.map((/** @type {string} */ fill) => ({
    fill,
    opacity: 0.6,
  }));
  if (side.style === "curves") {
    const plot = curvePlot(pen, box, side, top, "value", model.norm);
    plot.area(whole(first.map(() => 0)), whole(first), green);
    plot.area(whole(first), whole(mix), purple);
    plot.line(whole(entries), { stroke: pen.look.text, thickness: 1.2 });
  } else if (side.style === "bars") {
    const plot = barPlot(pen, box, side, top, []);
    plot.bars(0, null, whole(first), 0.6, green);
    plot.bars(0, whole(first), whole(mix), 0.6, purple);
    plot.strokes(0, whole(entries), { stroke: pen.look.text, thickness: 2 });
  } else {
    const palette = inkPalette(pen.look, pen.look.neutral);
    const high = highValue(whole(entries), side.count);
    divided(box, 2, true, pen.em).forEach((half, k) => {
      const inner = named(pen, half, ["The row", "Its mix"][k]);
      drawValues(pen, inner, side, whole([entries, mix][k]), high, palette);
    });
  }
}

/**
 * The row's name, cut so that the words after it stay whole.
 * @param {Pen} pen
 * @param {Model} model
 * @param {number} point
 */
function titleOf(pen, { points, columns }, point) {
  const label = points.labels[point];
  const keys = { curves: " (line) and its mix", bars: " (ticks) and its mix", images: "" };
  const key = keys[columns.style];
  if (/^row \d+$/.test(label)) return label.replace("r", "R") + key;
  const room = pen.width - pen.measure(`‘’${key}`, { bold: true }) - 0.5 * pen.em;
  return `‘${pen.fittedTogether([label], room, { bold: true })[0]}’${key}`;
}

/**
 * Write each pattern's share of the mix, and return the rest of the box.
 * @param {Pen} pen
 * @param {Box} box
 * @param {ArrayLike<number>} amounts
 * @returns {Box}
 */
function drawShares(pen, box, amounts) {
  const total = amounts[0] + amounts[1];
  if (!total) return named(pen, box, "It holds neither pattern.");
  const share = Math.round((100 * amounts[0]) / total);
  const [green, purple] = pen.look.components.map(pen.look.ink);
  const pieces = [
    ["Its mix: ", pen.look.text],
    [`${share} % pattern 1`, green],
    [", ", pen.look.text],
    [`${100 - share} % pattern 2`, purple],
  ];
  const fits = pen.measure(pieces.map(([words]) => words).join("")) <= box.width;
  let x = box.x + 1;
  for (const [words, colour] of pieces.slice(fits ? 0 : 1)) {
    pen.text(words, x, box.y + 0.4 * pen.em, { colour });
    x += pen.measure(words);
  }
  return { ...box, y: box.y + 1.3 * pen.em, height: box.height - 1.3 * pen.em };
}

/**
 * Four swatches: the pixel, its mix, and the two parts of that mix.
 * @param {Pen} pen
 * @param {Box} box
 * @param {Photo} photo
 * @param {number} row
 * @param {number[][]} parts
 * @param {number} norm
 */
function drawPixel(pen, box, photo, row, [first, second], norm) {
  const mix = first.map((value, channel) => value + second[channel]);
  const colours = [
    [...photo.bytes.subarray(3 * row, 3 * row + 3)],
    ...[mix, first, second].map((part) => part.map((entry) => brightness(photo, entry * norm))),
  ];
  divided(box, 4, true, 0.5 * pen.em).forEach((each, k) => {
    const { x, y, width, height } = named(pen, each, ["Pixel", "Mix", "Part 1", "Part 2"][k]);
    const style = { fill: `rgb(${colours[k]})`, stroke: pen.look.neutral };
    pen.rectangle(x + 1, y, width - 2, Math.min(width, height - 1), style);
  });
}
