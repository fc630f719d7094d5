// A few numbers for each row, or for each column: L, R, or the steps on the way to them.

import { byAngle } from "./geometry.js";
import { drawGrid } from "./grid.js";

export const FACTOR = { rows: "L", columns: "R" };
export const PATTERN_NAMES = ["pattern 1", "pattern 2"];

/** L or R, with each column in the colour of its pattern. It takes what `drawTable` takes. */
export function drawFactor(pen, table) {
  return drawTable(pen, { headings: PATTERN_NAMES, title: FACTOR[table.side], fills: pen.look.components, ...table });
}

/**
 * Draw `values[k]` for the arrows of one side, under `headings`.
 *
 * If they do not all fit, an even spread by angle is drawn, with the extremes and the marked one.
 * `text(k, column)` replaces the numbers, and `order` the order by angle.
 */
export function drawTable(pen, { side, sides, values, headings, title, mark = {}, text = undefined, order = undefined, ...more }) {
  const { labels } = sides[side];
  const room = Math.max(2, Math.floor((pen.height / pen.em - 3.1) / 0.98));
  let chosen = order ?? byAngle(sides[side]);
  if (chosen.length > room) {
    const all = chosen;
    const spread = Array.from({ length: room }, (_, place) => Math.round((place * (all.length - 1)) / (room - 1)));
    const marked = all.indexOf(mark[side]);
    if (marked >= 0) spread[Math.round((marked * (room - 1)) / (all.length - 1))] = marked;
    chosen = spread.map((place) => all[place]);
  }
  const place = chosen.indexOf(mark[side]);
  const grid = drawGrid(pen, {
    labels: { rows: chosen.map((k) => labels[k]), columns: headings },
    value: (i, j) => values[chosen[i]][j],
    text: text && ((i, j) => text(chosen[i], j)),
    title,
    mark: place < 0 ? {} : { rows: place },
    inks: { rows: chosen.map(() => pen.look.ink(pen.look[side])), columns: headings.map((_, j) => (more.fills ? pen.look.ink(more.fills[j]) : pen.look.text)) },
    maxCell: [5.5, 2.2],
    ...more,
  });
  if (chosen.length < labels.length) {
    const words = pen.measure(`${chosen.length} shown`) < grid.left - 0.4 * pen.em ? `${chosen.length} shown` : "…";
    pen.text(words, grid.left - 0.4 * pen.em, grid.top + grid.height + 0.7 * pen.em, { align: "right" });
  }
  return {
    markAt(point) {
      const row = grid.markAt(point)?.rows;
      return row === undefined ? null : { [side]: chosen[row] };
    },
  };
}
