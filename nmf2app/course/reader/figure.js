// A scene with its caption, and the running example's table N under it.

import { make } from "./dom.js";
import { createGoal } from "./goals.js";
import { SCENES } from "./scenes.js";
import stillStyles from "./still_scene.css" with { type: "css" };

const PRINTED_PIXEL_RATIO = 3;
const SIDE_OF = { row: "rows", column: "columns" };

/** `picture` is {scene, data, state, hide, mark}, and `settings` are a lesson's changes to it. */
export function createFigure(picture, settings = {}, table = null) {
  const { data } = picture;
  const labels = data.labels ?? { rows: data.rows?.labels, columns: data.columns?.labels };
  const stage = make("div", { className: "stage" });
  const counts = table && settings.table ? countsTable(table, labels.columns, (names) => scene.update({ mark: markOf(names) })) : null;
  const caption = settings.caption && make("p", { innerHTML: settings.caption });
  const element = make("figure", { className: counts ? "with-table" : "" }, stage, make("figcaption", {}, caption, counts?.element));
  const goal = settings.goal && createGoal(settings.picture, settings.goal);
  let scene;

  /** {row: "Beach"} as {rows: 1}. A name that the scene does not have is left out. */
  function markOf(names) {
    const places = Object.entries(SIDE_OF).map(([name, side]) => [side, labels[side]?.indexOf(names[name]) ?? -1]);
    return Object.fromEntries(places.filter(([, place]) => place >= 0));
  }

  const showInTable = (mark) => counts?.mark({ row: labels.rows?.[mark.rows], column: labels.columns?.[mark.columns] });

  /** `values` may hold a `row` and a `column` by name. All else in it is state. */
  function update({ values: { row, column, ...state } = {}, highlight = null }) {
    const mark = markOf({ row, column });
    scene.update({ state, highlight, mark });
    showInTable(mark);
  }

  /** A scene reads its font and colours from the page, so the element must be in it by now. */
  function mount(options = {}, alsoHidden = []) {
    const hidden = [...picture.hide, ...(settings.hide ?? []), ...alsoHidden];
    const show = Object.fromEntries(hidden.map((part) => [part, false]));
    scene = SCENES[picture.scene].mount(stage, data, { state: picture.state, show, onMark: showInTable, onFrame: goal?.judge, ...options });
    if (goal) stage.append(goal.element);
    update({ values: settings.state });
    if (Object.keys(picture.mark).length) scene.update({ mark: picture.mark });
    stage.style.setProperty("--panels-across", panelsAcross(stage.firstChild.shadowRoot, hidden));
  }

  function mountOnPaper() {
    mount({ pixelRatio: PRINTED_PIXEL_RATIO }, ["hint"]); // A hint says what to drag.
    if (settings.printed) update({ values: { ...settings.state, ...settings.printed } });
    stage.firstChild.shadowRoot.adoptedStyleSheets.push(stillStyles);
    // Printing waits for no frame, and asking for the readings draws one. The first frame writes
    // the caption, whose height changes that of the panels, so a second one follows.
    for (let frame = 0; frame < 2; frame++) {
      scene.update({});
      void scene.readings;
    }
  }

  return {
    element,
    update,
    mount,
    mountOnPaper,
    /** The panel of this name, or else the whole scene. */
    elementOf: (part) => [...stage.firstChild.shadowRoot.querySelectorAll(".panel")].find((panel) => panel.dataset.part === part) ?? stage,
    destroy: () => scene.destroy(),
  };
}

/** The most panels that a scene shows in one row. The more there are, the smaller a phone sets them. */
function panelsAcross(root, hidden) {
  const isShown = (part) =>
    !hidden.includes(part.dataset.part) && (!part.matches(".panels, .stack, .strip") || [...part.children].some(isShown));
  const shownIn = (row) => (isShown(row) ? [...row.children].filter(isShown).length : 0);
  return Math.max(1, ...[...root.querySelectorAll(".panels")].map(shownIn));
}

/** `used` names the columns that the picture has, if it says. The others are left out. */
function countsTable({ labels, values }, used, onPoint) {
  const shown = labels.columns.flatMap((name, j) => (!used || used.includes(name) ? [[name, j]] : []));
  const cells = [];
  const head = make("tr", {}, make("th", { scope: "col" }, "N"), ...shown.map(([name]) => make("th", { scope: "col" }, name)));
  const rows = labels.rows.map((row, i) => {
    const entries = shown.map(([column, j]) => {
      const cell = make("td", { onpointerenter: () => point({ row, column }) }, String(values[i][j]));
      cells.push({ cell, row, column });
      return cell;
    });
    return make("tr", {}, make("th", { scope: "row" }, row), ...entries);
  });
  const element = make("table", { className: "counts", "aria-label": "N, the counts of plants" }, head, ...rows);
  element.onpointerleave = (event) => event.pointerType === "touch" || point({});

  function mark(names) {
    for (const { cell, row, column } of cells) {
      const hits = (names.row === row) + (names.column === column);
      cell.className = ["", "marked", "marked twice"][hits];
    }
  }

  function point(names) {
    mark(names);
    onPoint(names);
  }

  return { element, mark };
}
