// @ts-check
// Values over ordered numbers or dates, such as a spectrum.

import { numberText } from "../parts/caption.js";
import { ticks, valueOf } from "./layout.js";

/** @import {Point} from "../parts/types.js" */
/** @import {Run, Side} from "./data.js" */
/** @import {Box, Pen, Series} from "./layout.js" */
/** @typedef {ReturnType<typeof curvePlot>} CurvePlot */

/**
 * Draw the axes of a plot, and return what draws into it.
 * @param {Pen} pen
 * @param {Box} box
 * @param {Side} side
 * @param {number} top  The value at the upper edge.
 * @param {string} measure  What the heights are.
 * @param {number} [unit]  What a value of 1 stands for.
 */
export function curvePlot(pen, box, side, top, measure, unit = 1) {
  const { positions } = side;
  const [first, last] = [positions[0], positions[positions.length - 1]];
  const floor = box.y + box.height - 1.5 * pen.em;
  const heights = ticks(0, top * unit, Math.max(2.5, (floor - box.y) / (2.5 * pen.em)));
  const labelWidth = Math.max(0, ...heights.map((height) => pen.measure(numberText(height))));
  const left = box.x + labelWidth + 1.7 * pen.em;
  const right = box.x + box.width - 0.3 * pen.em;
  /** @param {number} position */
  const xOf = (position) => left + ((position - first) / (last - first)) * (right - left);
  /** @param {number} value */
  const yOf = (value) => floor - Math.min(1.02, value / top) * (floor - box.y - 0.4 * pen.em);
  /**
   * @param {Series} series
   * @returns {Point[]}
   */
  const pointsOf = (series) => positions.map((x, at) => [xOf(x), yOf(valueOf(series, at))]);

  for (const height of heights) {
    const y = yOf(height / unit);
    const ends = [left, right].map((x) => [x, y]);
    pen.line(ends, { stroke: pen.look.neutral, opacity: height ? 0.2 : 0.8 });
    pen.text(numberText(height), left - 0.4 * pen.em, y, { align: "right" });
  }
  const upright = { align: "center", turn: Math.PI / 2, room: box.height };
  pen.text(measure, box.x + 0.55 * pen.em, (box.y + floor) / 2, upright);
  labelPositions(pen, side, xOf, floor);

  return {
    /**
     * @param {Series} series
     * @param {object} style
     */
    line: (series, style) => pen.line(pointsOf(series), style),
    /**
     * @param {Series} lower
     * @param {Series} upper
     * @param {object} style
     */
    area: (lower, upper, style) =>
      pen.line([...pointsOf(lower), ...pointsOf(upper).reverse()], style),
    /**
     * A dotted frame round each run of places, with a word above it where there is room.
     * @param {Run[]} runs
     * @param {string} word
     * @param {string} colour
     * @param {number} level  The value at which the frames end.
     */
    frames(runs, word, colour, level) {
      const y = yOf(level);
      runs.forEach((run, k) => {
        const [from, to] = run.map((at) => xOf(positions[at]));
        const frame = [
          [from, floor],
          [from, y],
          [to, y],
          [to, floor],
        ];
        pen.line(frame, { stroke: colour, dash: [2, 3], thickness: 1.5 });
        const half = pen.measure(word) / 2;
        const x = Math.min(Math.max((from + to) / 2, left + half), right - half);
        const style = { align: "center", colour: pen.look.ink(colour), halo: true };
        if (k === 0 || to - from > 2 * half) pen.text(word, x, y - 0.6 * pen.em, style);
      });
    },
    /** @param {number} at */
    mark(at) {
      const ends = [box.y, floor].map((y) => [xOf(positions[at]), y]);
      pen.line(ends, { stroke: pen.look.text, opacity: 0.5 });
    },
    /**
     * The place of the value that is nearest to a point.
     * @param {Point} point
     */
    placeAt([x]) {
      const distances = positions.map((position) => Math.abs(xOf(position) - x));
      return distances.indexOf(Math.min(...distances));
    },
  };
}

/**
 * @param {Pen} pen
 * @param {Side} side
 * @param {(position: number) => number} xOf
 * @param {number} floor
 */
function labelPositions(pen, { positions, dates, unit }, xOf, floor) {
  const ends = [positions[0], positions[positions.length - 1]];
  const [left, right] = ends.map(xOf);
  const y = floor + 0.85 * pen.em;
  if (dates) {
    const room = (right - left) / 2 - pen.em;
    pen.text(dates[0], left, y, { room });
    pen.text(dates[1], right, y, { room, align: "right" });
    return;
  }
  const unitWidth = unit ? Math.min(pen.measure(unit), (right - left) / 2) : 0;
  if (unit) pen.text(unit, right, y, { align: "right", room: unitWidth + 1 });
  const count = (right - left) / (4 * pen.em);
  for (const position of ticks(Math.min(...ends), Math.max(...ends), count)) {
    const [x, words] = [xOf(position), numberText(position, 8)];
    const half = pen.measure(words) / 2;
    if (x + half > (unit ? right - unitWidth - 0.5 * pen.em : pen.width + half)) continue;
    const mark = [floor, floor + 0.25 * pen.em].map((height) => [x, height]);
    pen.line(mark, { stroke: pen.look.neutral });
    pen.text(words, Math.min(Math.max(x, half), pen.width - half), y, { align: "center" });
  }
}
