// A valley's fit LRᵀ as cells, with its zeros, and the group of each row and column along its edges.

import { counted } from "./parts/caption.js";
import { drawGrid } from "./parts/grid.js";

const TITLE_ROOM = 1.6;
const STRIP = 1.35;

/** The least height, in em, at which every row of a valley's fit has its name. */
export const patternHeight = (valley) => TITLE_ROOM + STRIP + 1.7 + 0.9 * valley.labels.rows.length;

/** Draw fit `which` (0 for the best valley's) of `valley`, under the name and colour of `owner`. */
export function drawPattern(pen, { valley, which, owner, number, mark }) {
  const { look, em, context } = pen;
  const [fit, rival] = [valley.fits[which], valley.fits[1 - which]];
  const brief = `Valley ${number} (${owner.height})`;
  const headings = [" in LRᵀ", ""].map((end) => `${brief}: ${counted(fit.zeros, "zero")}${end}`);
  const heading = headings.find((words) => pen.measure(words, { size: 1, bold: true }) < pen.width - 2) ?? brief;
  pen.text(heading, 1, 0.7 * em, { size: 1, bold: true, colour: look.ink(owner.colour), room: pen.width - 2 });

  const above = (TITLE_ROOM + STRIP) * em;
  const inner = { ...pen, width: pen.width - STRIP * em - 2, height: pen.height - above };
  const top = Math.max(...valley.fits.flatMap((each) => each.cells.flat())) || 1;
  context.save();
  context.translate(0, above);
  const grid = drawGrid(inner, { labels: valley.labels, value: (i, j) => fit.cells[i][j], top, mark, maxCell: [4.5, 2.6] });
  if (pen.measure("group") < grid.left) pen.text("group", Math.max(0, grid.left - pen.measure("group") - 0.4 * em), -0.55 * STRIP * em);
  const places = {
    rows: (i) => [grid.left + grid.width + 0.5 * STRIP * em, (i + 0.5) * grid.cellHeight],
    columns: (j) => [grid.left + (j + 0.5) * grid.cellWidth, -0.55 * STRIP * em],
  };
  for (const [side, placeOf] of Object.entries(places)) {
    if (side === "rows" && grid.cellHeight < 0.75 * em) continue;
    fit.groups[side].forEach((group, k) => {
      const colour = group ? look.ink(look.components[group - 1]) : look.text;
      pen.text(String(group || "–"), ...placeOf(k), { align: "center", bold: true, colour });
      if (group !== rival.groups[side][k]) pen.marker("rows", placeOf(k), 8.5, { stroke: look.text, thickness: 1.3 });
    });
  }
  context.restore();
  return { markAt: ([x, y]) => grid.markAt([x, y - above]) };
}
