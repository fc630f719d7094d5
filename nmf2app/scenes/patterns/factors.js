// @ts-check
// The panel of the two patterns, and that of their amounts, each in the shape of its side.

import { barPlot } from "./bars.js";
import { curvePlot } from "./curves.js";
import { drawValues, highValue, imageBoxes, inkPalette, stainPalette } from "./images.js";
import { belowTitle, divided, largest, named, ofPattern, TITLE_HEIGHT } from "./layout.js";

/** @import {Point} from "../parts/types.js" */
/** @import {CurvePlot} from "./curves.js" */
/** @import {Model, Run, Side} from "./data.js" */
/** @import {Size} from "./images.js" */
/** @import {Pen} from "./layout.js" */

const BOTH = [0, 1];
const BAND_OPACITY = 0.25;
const DASHED = { thickness: 1.5, dash: [5, 4] };

/** @param {number} which */
const nameOf = (which) => `Pattern ${which + 1}`;

/**
 * @param {Pen} pen
 * @param {Model} model
 * @param {Float32Array} values  Of the drawn columns.
 * @param {Run[][]} [absent]  For each pattern, the columns to mark as lacking it.
 */
export function drawPatterns(pen, model, values, absent = [[], []]) {
  const side = model.columns;
  const hasBands = side.lower && pen.shows("bands");
  const leading = side.style === "bars" && side.count < side.total ? "leading names of the " : "";
  pen.title(`The ${leading}two patterns${hasBands && !leading ? ", and their bands" : ""}`);
  if (side.style === "bars") {
    const plot = drawBars(pen, side, values, largest(values, side.upper, side.truth));
    for (const which of BOTH) plot.notes(which, absent[which], "absent");
  } else if (side.style === "images") drawPatternImages(pen, side, values);
  else {
    const box = belowTitle(pen);
    divided(box, 2, box.width > 2.6 * box.height, pen.em).forEach((half, which) => {
      const truth = side.truth && pen.shows("truth") && model.truthNames?.[which];
      const width = half.width - pen.measure(nameOf(which)) - 1.5 * pen.em;
      if (truth) {
        const style = { align: "right", room: width };
        pen.text(`dashed: ${truth}`, half.x + half.width, half.y + 0.6 * pen.em, style);
      }
      const inner = named(pen, half, nameOf(which), pen.look.components[which]);
      // Each pattern has its own scale, so that a spike in one does not flatten the other.
      const drawn = [values, side.upper, side.truth];
      const top = largest(...drawn.map((both) => both && both.filter((_, at) => at % 2 === which)));
      const measure = inner.height > 8 * pen.em ? "share of its sum" : "share";
      const plot = curvePlot(pen, inner, side, top, measure);
      drawCurve(pen, plot, side, values, which);
      plot.frames(absent[which], "absent", pen.look.components[which], 0.15 * top);
    });
  }
}

/**
 * Draw the amounts as curves or bars, and return what finds a drawn row under a point.
 * @param {Pen} pen
 * @param {Model} model
 * @param {Float32Array} values  Of the drawn rows.
 * @param {number} marked  The place of a drawn row, or −1.
 * @param {Run[][]} [pure]  For each pattern, the rows to mark as holding it alone.
 * @returns {(point: Point) => number | undefined}
 */
export function drawAmounts(pen, model, values, marked, pure = [[], []]) {
  const side = model.rows;
  const areSome = side.style === "bars" && side.count < side.total;
  pen.title(areSome ? "The rows with the most of each" : "How much of each is in a row");
  const top = largest(values, side.upper, side.truth);
  if (side.style === "bars") {
    const bars = drawBars(pen, side, values, top);
    bars.mark(marked);
    for (const which of BOTH) bars.notes(which, pure[which], "pure");
    return bars.placeAt;
  }
  const plot = curvePlot(pen, belowTitle(pen), side, top, "amount", model.norm);
  for (const which of BOTH) drawCurve(pen, plot, side, values, which);
  for (const which of BOTH) plot.frames(pure[which], "pure", pen.look.components[which], 0.9 * top);
  if (marked >= 0) plot.mark(marked);
  return plot.placeAt;
}

/**
 * The amounts as two images. Those of a photo show each pattern alone, in its own colour.
 * @param {Pen} pen
 * @param {Model} model
 * @param {Float32Array} amounts
 * @param {Float32Array} patterns
 * @param {Size} size
 * @returns {(point: Point) => number | undefined}
 */
export function drawAmountImages(pen, { photo, norm }, amounts, patterns, size) {
  const whole = { x: 0, y: 0, width: pen.width, height: pen.height };
  const images = imageBoxes(whole, 2, size, pen.em).map((box, which) => {
    const colour = pen.look.components[which];
    const words = photo ? `${nameOf(which)} alone` : `Where pattern ${which + 1} is`;
    const style = { size: 1, bold: true, colour: pen.look.ink(colour), room: box.width };
    pen.text(words, box.x + 1, box.y + 0.7 * pen.em, style);
    const title = TITLE_HEIGHT * pen.em;
    const inner = { ...box, y: box.y + title, height: box.height - title };
    const series = ofPattern(amounts, which);
    const high = highValue(series, amounts.length / 2);
    if (!photo) return drawValues(pen, inner, size, series, high, inkPalette(pen.look, colour));
    const top = 3 * high; // A stain has no scale to spoil, so even its darkest specks are shown.
    const strongest = [0, 1, 2].map((channel) => top * norm * patterns[2 * channel + which]);
    return drawValues(pen, inner, size, series, top, stainPalette(photo, strongest));
  });
  return (point) => images[0].placeAt(point) ?? images[1].placeAt(point);
}

/**
 * @param {Pen} pen
 * @param {CurvePlot} plot
 * @param {Side} side
 * @param {Float32Array} values
 * @param {number} which
 */
function drawCurve(pen, plot, { lower, upper, truth }, values, which) {
  const colour = pen.look.components[which];
  if (lower && upper) {
    const style = { fill: colour, opacity: BAND_OPACITY };
    pen.part("bands", () => plot.area(ofPattern(lower, which), ofPattern(upper, which), style));
  }
  plot.line(ofPattern(values, which), { stroke: colour, thickness: 2 });
  if (truth) {
    const style = { ...DASHED, stroke: pen.look.text };
    pen.part("truth", () => plot.line(ofPattern(truth, which), style));
  }
}

/**
 * @param {Pen} pen
 * @param {Side} side
 * @param {Float32Array} values
 * @param {number} top
 */
function drawBars(pen, side, values, top) {
  const headings = BOTH.map((which) => ({
    words: nameOf(which),
    colour: pen.look.components[which],
  }));
  const plot = barPlot(pen, belowTitle(pen), side, top, headings);
  const { lower, upper, truth } = side;
  headings.forEach(({ colour }, which) => {
    if (lower && upper) {
      const [from, to] = [ofPattern(lower, which), ofPattern(upper, which)];
      const style = { fill: colour, opacity: BAND_OPACITY };
      pen.part("bands", () => plot.bars(which, from, to, 0.8, style));
    }
    plot.bars(which, null, ofPattern(values, which), 0.4, { fill: colour });
    if (truth) {
      const style = { stroke: pen.look.text, thickness: 1.5 };
      pen.part("truth", () => plot.strokes(which, ofPattern(truth, which), style));
    }
  });
  return plot;
}

/**
 * Each pattern as an image. Its band is two small ones: the least and the most of each pixel.
 * @param {Pen} pen
 * @param {Side} side
 * @param {Float32Array} values
 */
function drawPatternImages(pen, side, values) {
  const { lower, upper } = side;
  const ends = lower && upper && pen.shows("bands") ? [lower, upper] : [];
  imageBoxes(belowTitle(pen), 2, side, pen.em).forEach((half, which) => {
    const colour = pen.look.components[which];
    const palette = inkPalette(pen.look, colour);
    const box = named(pen, half, nameOf(which), colour);
    const top = highValue(ofPattern(upper ?? values, which), side.count);
    const main = { ...box, width: ends.length ? 0.68 * box.width : box.width };
    const { right } = drawValues(pen, main, side, ofPattern(values, which), top, palette);
    const height = ((right - box.x) * side.height) / side.width + (box.y - half.y);
    const x = right + 0.6 * pen.em;
    const beside = { x, y: half.y, width: half.x + half.width - x, height };
    divided(beside, ends.length, false, 0.2 * pen.em).forEach((small, k) => {
      const inner = named(pen, small, ["least", "most"][k]);
      drawValues(pen, inner, side, ofPattern(ends[k], which), top, palette);
    });
  });
}
