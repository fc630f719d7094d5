// @ts-check
// Values beside their names, as bars.

import { divided, valueOf } from "./layout.js";

/** @import {Point} from "../parts/types.js" */
/** @import {Run, Side} from "./data.js" */
/** @import {Box, Pen, Series} from "./layout.js" */

const LEAST_LINE = 1.05; // The height of a line of text, in em.
const LARGEST_LINE = 3.5;

/**
 * Write the names, and return what draws bars beside them, in one column for each heading.
 * If not all names fit, a dotted line stands for those in the middle, which lead neither pattern.
 * @param {Pen} pen
 * @param {Box} box
 * @param {Side} side
 * @param {number} top  The value of a bar that fills its column.
 * @param {{words: string, colour: string}[]} headings  None gives one column without a heading.
 */
export function barPlot(pen, box, side, top, headings) {
  const headingHeight = headings.length ? 1.4 * pen.em : 0;
  const room = box.height - headingHeight;
  const fitting = Math.max(0, Math.floor(room / (LEAST_LINE * pen.em)));
  const count = Math.min(side.count, fitting);
  const shown = Array.from({ length: count }, (_, k) =>
    k < count / 2 ? k : side.count - count + k,
  );
  const line = Math.min(room / count, LARGEST_LINE * pen.em);
  const widest = Math.max(0, ...shown.map((at) => pen.measure(side.labels[at])));
  const namesWidth = Math.min(widest + 1, 0.45 * box.width);
  const left = box.x + namesWidth + 0.5 * pen.em;
  const bars = { ...box, x: left, width: box.x + box.width - left };
  const columns = divided(bars, Math.max(1, headings.length), true, 0.7 * pen.em);
  /** @param {number} k */
  const middleOf = (k) => box.y + headingHeight + (k + 0.5) * line;

  headings.forEach(({ words, colour }, k) => {
    const style = { colour: pen.look.ink(colour), bold: true, room: columns[k].width };
    pen.text(words, columns[k].x, box.y + 0.6 * pen.em, style);
  });
  if (count < side.count) {
    const gap = [box.x, box.x + box.width].map((x) => [x, middleOf(Math.ceil(count / 2) - 0.5)]);
    pen.line(gap, { stroke: pen.look.neutral, dash: [2, 4] });
  }
  shown.forEach((at, k) => {
    pen.text(side.labels[at], box.x + namesWidth, middleOf(k), {
      align: "right",
      room: namesWidth,
    });
  });

  /**
   * @param {number} column
   * @param {number} value
   */
  const xOf = (column, value) =>
    columns[column].x + Math.min(1, value / top) * (columns[column].width - 2);

  return {
    /**
     * A bar for each name, from `lower` or else from 0.
     * @param {number} column
     * @param {Series | null} lower
     * @param {Series} upper
     * @param {number} thickness  As a share of the line.
     * @param {object} style
     */
    bars(column, lower, upper, thickness, style) {
      shown.forEach((at, k) => {
        const from = xOf(column, lower ? valueOf(lower, at) : 0);
        const width = xOf(column, valueOf(upper, at)) - from;
        pen.rectangle(from, middleOf(k) - (thickness * line) / 2, width, thickness * line, style);
      });
    },
    /**
     * A stroke across each bar.
     * @param {number} column
     * @param {Series} series
     * @param {object} style
     */
    strokes(column, series, style) {
      const across = shown.map((at, k) =>
        [-0.4, 0.4].map((shift) => [xOf(column, valueOf(series, at)), middleOf(k) + shift * line]),
      );
      pen.lines(across, style);
    },
    /**
     * A word at the far end of some lines.
     * @param {number} column
     * @param {Run[]} runs  Of one place each.
     * @param {string} word
     */
    notes(column, runs, word) {
      shown.forEach((at, k) => {
        if (!runs.some(([first]) => first === at)) return;
        pen.text(word, xOf(column, top), middleOf(k), { align: "right", halo: true });
      });
    },
    /** @param {number} at */
    mark(at) {
      if (!shown.includes(at)) return;
      const y = middleOf(shown.indexOf(at)) - line / 2;
      pen.rectangle(box.x, y, box.width, line, { fill: pen.look.neutral, opacity: 0.15 });
    },
    /** @param {Point} point */
    placeAt: ([, y]) => shown[Math.floor((y - box.y - headingHeight) / line)],
  };
}
