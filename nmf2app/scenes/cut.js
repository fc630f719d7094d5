// The rows and the columns along their angles, each with a cut to drag, beside the sorted matrix.

import { counted, numberText } from "./parts/caption.js";
import { SIDES, bothSides } from "./parts/geometry.js";
import { cellText, drawGrid } from "./parts/grid.js";
import { createHandle, pointable } from "./parts/handle.js";
import { penFor } from "./parts/pen.js";
import { createScene, panel } from "./parts/scene.js";
import { drawSpread, stopText } from "./cut_spread.js";
import styles from "./cut.css" with { type: "css" };

const KINDS = { rows: "row", columns: "column" };
const KEYS = { rows: "row_cut", columns: "column_cut" };
const HTML = `
  <div class="panels">
    <div class="stack">
      ${panel("rows", "The rows along their angle, with the cut between the two groups")}
      ${panel("columns", "The columns along their angle, with the cut between the two groups")}
    </div>
    ${panel("matrix", "The matrix sorted by angle, with the boundary between the groups")}
  </div>
  <div class="bar">
    <p class="caption aside" role="status"></p>
    <button id="reset">Back to the best cuts</button>
  </div>`;

export function mount(element, data, options) {
  const best = { row_cut: data.rows.best, column_cut: data.columns.best };
  return createScene(element, options, { name: "cut", html: HTML, styles: [styles], state: best, setup });

  function setup(scene) {
    const drawn = pointable(scene, [...SIDES, "matrix"]);
    const handles = bothSides((name) => {
      const { stops, step } = data[name];
      return createHandle(scene, scene.elements[name], {
        key: KEYS[name],
        label: `Cut between the ${name}`,
        text: "↔",
        min: stops[0],
        max: stops.at(-1),
        step: 5 * step,
        valueAt: ([x]) => drawn[name].degreesAt(x),
        set: (value) => scene.set({ [KEYS[name]]: stops[nearestStop(stops, value)] }),
        describe() {
          const { degrees, sizes } = cutOf(name);
          return `${stopText(degrees, step)}: ${counted(sizes[0], KINDS[name])} in group 1, ${sizes[1]} in group 2`;
        },
      });
    });
    scene.elements.reset.addEventListener("click", () => scene.commit(best));

    /** Where a side's cut is, the sizes of groups 1 and 2, and how many differ from the best cut. */
    function cutOf(name) {
      const { stops, below, present } = data[name];
      const [at, atBest] = [scene.state[KEYS[name]], data[name].best].map((value) => nearestStop(stops, value));
      const changed = Math.abs(below[at] - below[atBest]);
      return { degrees: stops[at], sizes: [present - below[at], below[at]], moved: at !== atBest, changed };
    }

    return function draw() {
      const cuts = bothSides(cutOf);
      const { mark } = scene;
      scene.elements.reset.style.visibility = SIDES.some((name) => cuts[name].moved) ? "" : "hidden";
      for (const name of SIDES) {
        const marked = mark.panel === name ? mark[name] : undefined;
        drawn[name] = drawSpread(penFor(scene.elements[name], scene), name, data[name], cuts[name], marked);
        handles[name].place(drawn[name].handle);
      }
      const cell = mark.panel === "matrix" ? mark : {};
      drawn.matrix = drawMatrix(penFor(scene.elements.matrix, scene), data, cuts, cell);
      scene.say(markText(data, mark, drawn) || cutsText(cuts));
      return bothSides((name) => cuts[name].sizes);
    };
  }
}

function nearestStop(stops, value) {
  return stops.reduce((nearest, stop, at) => (Math.abs(stop - value) < Math.abs(stops[nearest] - value) ? at : nearest), 0);
}

function drawMatrix(pen, data, cuts, mark) {
  const { labels, values, shades, binned, fitted, fittedColour } = data.cells;
  const { look, em } = pen;
  const value = (i, j) => shades[i][j];
  const top = Math.max(...values.map((row) => Math.max(...row)));
  const areWhole = values.flat().every(Number.isInteger) && top < 1e4;
  const text = (i, j) => (areWhole ? String(values[i][j]) : cellText(values[i][j], top, 2));
  const title = binned ? "N, sorted by angle (binned)" : "N, sorted by angle";
  const grid = drawGrid(pen, { labels, value, text, top: 1, title, mark, plain: true, maxCell: [9, 9] });
  fitted?.forEach((shares, i) =>
    shares.forEach((share, j) => {
      const [x, y] = [grid.left + j * grid.cellWidth, grid.top + i * grid.cellHeight];
      if (share) pen.rectangle(x, y, grid.cellWidth, grid.cellHeight, { fill: fittedColour, opacity: 0.55 * Math.sqrt(share) });
    }),
  );
  const [down, across] = SIDES.map((name) => cuts[name].sizes.map((size) => size / data[name].size));
  let [x, y] = [grid.left, grid.top];
  look.components.forEach((colour, k) => {
    const [width, height] = [across[k] * grid.width, down[k] * grid.height];
    if (width > 3 && height > 3) pen.rectangle(x + 1, y + 1, width - 3, height - 3, { stroke: colour, thickness: 2.5 });
    if (binned && width > 4.5 * em && height > 1.8 * em) {
      pen.text(`group ${k + 1}`, x + 0.4 * em, y + 0.9 * em, { bold: true, colour: look.ink(colour), halo: true });
    }
    [x, y] = [x + width, y + height];
  });
  const [cutX, cutY] = [grid.left + across[0] * grid.width - 0.5, grid.top + down[0] * grid.height - 0.5];
  const boundary = [
    [[cutX, grid.top], [cutX, grid.top + grid.height]],
    [[grid.left, cutY], [grid.left + grid.width, cutY]],
  ];
  pen.lines(boundary, { stroke: look.text, thickness: 1.2 });
  return grid;
}

function markText(data, mark, drawn) {
  if (SIDES.includes(mark.panel)) return drawn[mark.panel].describe(mark[mark.panel]);
  if (mark.rows === undefined || mark.columns === undefined) return "";
  const { labels, values, binned, fitted } = data.cells;
  const value = `${binned ? "mean " : ""}${numberText(values[mark.rows][mark.columns])}`;
  const filled = fitted?.[mark.rows][mark.columns] ? `, ${binned ? "with fitted cells" : "fitted"}` : "";
  return `${labels.rows[mark.rows]} · ${labels.columns[mark.columns]}: ${value}${filled}`;
}

function cutsText(cuts) {
  const moved = SIDES.filter((name) => cuts[name].moved);
  if (!moved.length) return "Rows with like proportions have like angles, and so do columns. Drag a cut to move it.";
  return `This changes the group of ${moved.map((name) => counted(cuts[name].changed, KINDS[name])).join(" and ")}.`;
}
