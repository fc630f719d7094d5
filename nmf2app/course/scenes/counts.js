// @ts-check
// The arrows that the SVD makes of a table: Û and V̂ in numbers, or the table N to be changed by hand.

/** @import { Options, Scene, Side, Sides } from "../../scenes/parts/types.js" */

import { BOTH_SIDES, axesPicture } from "../../scenes/parts/axes.js";
import { decimalText, degreesText, negativesText } from "../../scenes/parts/caption.js";
import { TOLERANCE, bothSides, clamp, countSigns, longestOf } from "../../scenes/parts/geometry.js";
import { pointable } from "../../scenes/parts/handle.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel, setText } from "../../scenes/parts/scene.js";
import { tipsOf } from "../../scenes/parts/svd.js";
import { drawTable } from "../../scenes/parts/table.js";
import styles from "./counts.css" with { type: "css" };

/** @typedef {Sides & {entries: number[][]}} Data */
/**
 * @typedef {object} State
 * @property {boolean} editing  Whether N is shown, in place of Û and V̂.
 * @property {string} edits  The entries that were changed, as in "Dune.Fern.4_Beach.Lichen.9".
 */

const TITLES = { rows: "Û", columns: "V̂" };
const MAX_COUNT = 20;
const HTML = `
  <div class="bar" data-when="editing">
    <label for="count" id="cell"></label><input id="count" type="range" min="0" max="${MAX_COUNT}">
    <button data-set="edits" data-value='"none"'>Put all back</button>
  </div>
  <div class="panels">
    ${panel("circle", "The rows and columns as arrows", 'style="--share: 2.1; --narrow-height: 24em"')}
    <div class="stack pair" data-when="!editing">${panel("rows", "Û, in numbers")}${panel("columns", "V̂, in numbers")}</div>
    <div class="entries" data-when="editing" data-part="entries"><table id="table"><caption>N</caption></table></div>
  </div>
  ${CAPTION}`;

/** @param {HTMLElement} element @param {Data} data @param {Options<State>} [options] */
export function mount(element, data, options) {
  return createScene(element, options, {
    name: "counts",
    html: HTML,
    styles: [styles],
    state: { editing: false, edits: "none" },
    setup: (/** @type {Scene<State>} */ scene) => setup(scene, data),
  });
}

/** N with the edits made. @param {Data} data @param {string} edits */
function edited(data, edits) {
  const entries = data.entries.map((row) => [...row]);
  for (const [row, column, count] of edits.split("_").map((edit) => edit.split("."))) {
    const [i, j] = [data.rows.labels.indexOf(row), data.columns.labels.indexOf(column)];
    if (i >= 0 && j >= 0) entries[i][j] = Number(count) || 0;
  }
  return entries;
}

/** N as a box for each entry, and a slider for the chosen one. Call the result in every frame. @param {Scene<State>} scene @param {Data} data */
function createEditor(scene, data) {
  const table = /** @type {HTMLTableElement} */ (scene.elements.table);
  const slider = /** @type {HTMLInputElement} */ (scene.elements.count);
  const chosen = { rows: 0, columns: 0 };

  /** @param {number} count */
  function change(count) {
    const cell = `${data.rows.labels[chosen.rows]}.${data.columns.labels[chosen.columns]}.`;
    const others = scene.state.edits.split("_").filter((edit) => !edit.startsWith(cell));
    scene.commit({
      edits: [...others, `${cell}${clamp(Math.round(count), 0, MAX_COUNT)}`].join("_"),
    });
  }

  /** @param {Side} side @param {string} textContent */
  const heading = (side, textContent) =>
    Object.assign(document.createElement("th"), { className: side, textContent });
  const headings = table.insertRow();
  headings.insertCell();
  headings.append(...data.columns.labels.map((label) => heading("columns", label)));
  const boxes = data.rows.labels.map((row, i) => {
    const line = table.insertRow();
    line.append(heading("rows", row));
    return data.columns.labels.map((column, j) => {
      const box = Object.assign(document.createElement("input"), {
        inputMode: "numeric",
        ariaLabel: `${row}, ${column}`,
      });
      box.onfocus = () => {
        scene.setMark({ rows: i, columns: j });
        box.select();
      };
      box.oninput = () => {
        Object.assign(chosen, { rows: i, columns: j });
        if (/^\d+$/.test(box.value)) change(Number(box.value));
      };
      box.onblur = () => scene.redraw();
      line.insertCell().append(box);
      return box;
    });
  });
  slider.oninput = () => change(slider.valueAsNumber);

  return (/** @type {number[][]} */ entries) => {
    for (const side of BOTH_SIDES) chosen[side] = scene.mark[side] ?? chosen[side];
    boxes.forEach((line, i) =>
      line.forEach((box, j) => {
        const isBeingTyped = box.matches(":focus") && box.value === "";
        if (!isBeingTyped) box.value = String(entries[i][j]);
        box.style.setProperty("--count", String(Math.min(entries[i][j], 12)));
        box.classList.toggle("chosen", i === chosen.rows && j === chosen.columns);
        box.classList.toggle("changed", entries[i][j] !== data.entries[i][j]);
      }),
    );
    slider.valueAsNumber = entries[chosen.rows][chosen.columns];
    setText(
      scene.elements.cell,
      `${data.rows.labels[chosen.rows]}, ${data.columns.labels[chosen.columns]}`,
    );
    return chosen;
  };
}

/** @param {Scene<State>} scene @param {Data} data */
function setup(scene, data) {
  const { elements, state, look } = scene;
  const drawn = /** @type {Record<string, unknown>} */ (
    pointable(scene, ["circle", "rows", "columns"])
  );
  const showEntries = createEditor(scene, data);
  let upwards = data.columns.angles.map(Math.sin);
  let [side, k] = [BOTH_SIDES[0], 0];

  /** The arrows glide to their new tips. @param {Record<Side, number[][]>} tips @returns {Sides} */
  function arrowsAt(tips) {
    return bothSides((/** @type {Side} */ name) => {
      const now = tips[name].map((tip, index) =>
        tip.map((value, axis) => scene.eased(`${name} ${index} ${axis}`, value, 250)),
      );
      const lengths = now
        .map(([x, y]) => Math.hypot(x, y))
        .map((length) => (length > Math.sqrt(TOLERANCE) ? length : 0));
      return {
        ...data[name],
        angles: now.map(([x, y], index) => (lengths[index] ? Math.atan2(y, x) : 0)),
        lengths,
      };
    });
  }

  return () => {
    const entries = edited(data, state.edits);
    const tips = tipsOf(entries, upwards);
    upwards = tips.columns.map(([, up]) => up);
    const sides = arrowsAt(tips);
    const pen = penFor(elements.circle, scene);
    const picture = (drawn.circle = axesPicture(
      pen,
      sides,
      Math.max(longestOf(data), longestOf(sides)),
    ));
    if (state.editing) {
      const mark = showEntries(entries);
      // A large count pulls its row and its column together, and two bold arrows would read as one.
      picture.arrows({ mark: { rows: mark.rows }, focus: "rows" });
      const places = BOTH_SIDES.map((name) => {
        const [label, angle, length] = [
          data[name].labels[mark[name]],
          sides[name].angles[mark[name]],
          sides[name].lengths[mark[name]],
        ];
        return length
          ? `${label} is at ${degreesText(angle)}, with length ${length.toFixed(2)}.`
          : `${label} has no arrow.`;
      });
      scene.say(`${places.join(" ")} M₂ has ${negativesText(countSigns(sides, -1))}.`);
      return { tips, entries };
    }
    side = BOTH_SIDES.find((name) => scene.mark[name] !== undefined) ?? side;
    k = scene.mark[side] ?? k;
    const [across, up] = tips[side][k].map((value) => decimalText(value, 2));
    const [corner, tip] = [picture.along(0, tips[side][k][0]), picture.tip(side, k)];
    pen.part("steps", () => {
      pen.line([picture.circle.centre, corner, tip], {
        stroke: look.text,
        thickness: 1.5,
        dash: [5, 4],
      });
      picture.name(across, [picture.circle.centre, corner], look.text);
      picture.name(up, [corner, tip], look.text);
    });
    picture.arrows({ mark: { [side]: k }, focus: side });
    for (const name of BOTH_SIDES) {
      const table = {
        side: name,
        sides,
        values: tips[name],
        headings: ["across", "up"],
        title: TITLES[name],
      };
      drawn[name] = drawTable(penFor(elements[name], scene), {
        ...table,
        mark: { [side]: k },
        centred: true,
      });
    }
    scene.say(
      `${data[side].labels[k]}’s row of ${TITLES[side]} is ${across} and ${up}, so its arrow goes ${across} across and ${up} up.`,
    );
    return { tips, entries };
  };
}
