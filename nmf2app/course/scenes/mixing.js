// N ≈ L Rᵀ: mix two patterns by hand until they match a row of the table.

import { decimalText, numberText } from "../../scenes/parts/caption.js";
import { clamp, sum } from "../../scenes/parts/geometry.js";
import { drawGrid } from "../../scenes/parts/grid.js";
import { createHandle, pointerIn } from "../../scenes/parts/handle.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel } from "../../scenes/parts/scene.js";
import styles from "./mixing.css" with { type: "css" };

const FIRST_AMOUNT = 0.2;
const HTML = `
  <div class="panels" data-part="factors">
    ${panel("table", "The table N", 'style="--share: 2.3; --narrow-height: 15em"')}
    ${panel("L", "The amounts L", 'style="--share: 1; --narrow-height: 13em"')}
    ${panel("patterns", "The two patterns, which are the rows of R transposed", 'style="--share: 2.3; --narrow-height: 8.5em"')}
  </div>
  <div class="panels" data-part="mix">
    ${panel("amounts", "The two amounts of the chosen site")}
    ${panel("bars", "The mix, beside the counts of the chosen site", 'style="--share: 2; --narrow-height: 13em"')}
  </div>
  <div class="footer">
    <div class="bar" data-part="bar">
      <select id="site" aria-label="Site"></select>
      <button id="fit" class="primary">Best amounts</button>
    </div>
    ${CAPTION}
  </div>`;

/** A grid whose column names take two lines, turn about, where they do not fit on one. */
function drawNamedGrid(pen, options) {
  const { labels, inks } = options;
  const isTight = labels.columns.length > 2 && labels.columns.some((name) => pen.measure(name) > (pen.width - 4.5 * pen.em) / labels.columns.length);
  const grid = drawGrid({ ...pen, height: pen.height - (isTight ? 2.2 : 1.3) * pen.em }, { ...options, labels: { ...labels, columns: labels.columns.map(() => "") } });
  labels.columns.forEach((name, j) => {
    const [x, y] = [grid.left + (j + 0.5) * grid.cellWidth, grid.top + grid.height + (isTight && j % 2 ? 1.6 : 0.65) * pen.em];
    pen.text(name, Math.min(x, pen.width - pen.measure(name) / 2), y, { align: "center", colour: inks?.columns?.[j] ?? pen.look.ink(pen.look.columns) });
  });
  return grid;
}

export function mount(element, data, options) {
  return createScene(element, options, { name: "mixing", html: HTML, styles: [styles], state: { view: 0, best: false }, setup: (scene) => setup(scene, data) });
}

function setup(scene, data) {
  const { elements, state, look } = scene;
  const { labels, values, mixtures } = data;
  const mixture = () => mixtures[clamp(state.view, 0, mixtures.length - 1)];
  const most = Math.ceil(12.5 * Math.max(...mixtures[0].amounts.flat())) / 10;
  const drawn = {};
  let [site, own, track] = [data.first, [FIRST_AMOUNT, FIRST_AMOUNT], null];
  const amountsOf = () => (state.best ? mixture().amounts[site] : own);
  // Green and purple belong to the NMF's patterns, so those of the SVD are grey.
  const colours = () => (state.view ? [look.neutral, look.positive] : look.components);
  const least = () => (state.view ? -most : 0);

  // Each handle goes straight after the canvas, so the last one made is the first that Tab reaches.
  const handles = [1, 0].map((k) =>
    createHandle(scene, elements.amounts, {
      id: `amount${k + 1}`, label: `Amount of pattern ${k + 1}`, colour: look.components[k], min: -most, max: most, step: 0.02,
      describe: (value) => value.toFixed(2), valueAt: ([x]) => track.valueAt(x), get: () => amountsOf()[k],
      set(value) {
        own = amountsOf().with(k, Math.max(least(), value));
        scene.set({ best: false });
      },
    }),
  ).reverse();

  function choose(row) {
    site = row ?? site;
    scene.setMark(null);
    scene.redraw();
  }
  for (const id of ["table", "L"]) {
    elements[id].style.cursor = "pointer";
    elements[id].onclick = (event) => choose(drawn[id].markAt(pointerIn(elements[id], event))?.rows);
  }
  elements.site.append(...labels.rows.map((label) => new Option(label)));
  elements.site.onchange = () => choose(elements.site.selectedIndex);
  elements.fit.onclick = () => scene.commit({ best: true });

  function drawFactors(amounts) {
    const { names, patterns } = mixture();
    const inks = colours().map(look.ink);
    const mark = { rows: site };
    const rows = mixture().amounts.with(site, amounts);
    const style = { plain: !state.view, maxCell: scene.shows("mix") ? [5.5, 2.4] : [6.5, 4.4] };
    drawn.table = drawNamedGrid(penFor(elements.table, scene), { labels, value: (i, j) => values[i][j], title: "N: the counts", mark, ...style, plain: true });
    // L's rows line up with those of N, which names them, unless a narrow screen has parted the two.
    const isBeside = elements.L.parentElement.offsetTop === elements.table.parentElement.offsetTop;
    const pen = penFor(elements.L, scene);
    const maxCell = isBeside ? [5.5, drawn.table.cellHeight / pen.em] : style.maxCell;
    drawn.L = drawNamedGrid(pen, {
      labels: { rows: isBeside ? labels.rows.map(() => "") : labels.rows, columns: names }, inks: { columns: inks }, fills: colours(), title: "≈  L: amounts",
      value: (i, k) => rows[i][k], text: (i, k) => decimalText(rows[i][k], 2), mark, ...style, maxCell,
    });
    drawNamedGrid(penFor(elements.patterns, scene), {
      labels: { rows: names, columns: labels.columns }, inks: { rows: inks }, title: "×  R transposed: patterns",
      value: (k, j) => patterns[k][j], text: (k, j) => decimalText(patterns[k][j], 1).replace(/^(−?10)\.0/, "$1"), rowFills: colours(), ...style,
    });
  }

  /** Pattern k as a bar for each plant. */
  function drawPattern(pen, k, top, height) {
    const { em } = pen;
    const pattern = mixture().patterns[k];
    const pitch = Math.min(1.5 * em, height / pattern.length);
    const [left, right] = [4.2 * em, pen.width - 2.4 * em];
    const zero = Math.min(...pattern) < 0 ? (left + right) / 2 : left;
    const unit = (right - zero) / Math.max(...mixture().patterns.flat().map(Math.abs));
    pattern.forEach((count, j) => {
      const y = top + (j + 0.5) * pitch;
      pen.text(labels.columns[j], left - 0.4 * em, y, { align: "right", colour: look.ink(look.columns) });
      pen.rectangle(zero, y - 0.33 * pitch, count * unit, 0.66 * pitch, { fill: count < 0 ? look.violation : colours()[k], opacity: 0.7 });
      pen.text(decimalText(count, 1), zero + Math.max(0, count) * unit + 0.3 * em, y);
    });
  }

  function drawAmounts(amounts) {
    const pen = penFor(elements.amounts, scene);
    const { em } = pen;
    const [left, right] = [1.3 * em, pen.width - 1.3 * em];
    const xOf = (value) => left + ((value - least()) / (most - least())) * (right - left);
    track = { valueAt: (x) => least() + ((x - left) / (right - left)) * (most - least()) };
    pen.title(`Mix for ${labels.rows[site]}`);
    const height = (pen.height - 1.8 * em) / 2;
    // Where the table of patterns is not on show, each pattern is drawn under its amount.
    const hasPatterns = !scene.shows("factors");
    const pitch = hasPatterns ? height : Math.min(5 * em, height);
    amounts.forEach((amount, k) => {
      const [y, colour] = [1.8 * em + k * pitch + 2.5 * em, colours()[k]];
      pen.text(`${decimalText(amount, 2)} × ${mixture().names[k]}`, 1, y - 1.75 * em, { size: 1, bold: true, colour: look.ink(colour) });
      if (hasPatterns) pen.part("patterns", () => drawPattern(pen, k, y + 1.3 * em, pitch - 4.2 * em));
      handles[k].element.style.borderColor = colour;
      pen.line([[left, y], [right, y]], { stroke: colour, thickness: 4, opacity: 0.3 });
      pen.line([[xOf(0), y], [xOf(amount), y]], { stroke: colour, thickness: 6 });
      handles[k].place([xOf(amount), y]);
      handles[k].element.setAttribute("aria-valuemin", least());
    });
  }

  /** Each plant's bar is the two patterns' shares, end to end. A share that subtracts is hollow. */
  function drawBars(parts) {
    const pen = penFor(elements.bars, scene);
    const { em } = pen;
    const [high, low] = [1.15 * Math.max(...values.flat()), state.view ? -2.5 : 0];
    const [top, bottom, pitch] = [1.8 * em, pen.height - 1.5 * em, pen.width / parts.length];
    const yOf = (count) => bottom - ((clamp(count, low, high) - low) / (high - low)) * (bottom - top);
    pen.title("The mix (bars) and the counts (marks)");
    pen.line([[0, yOf(0)], [pen.width, yOf(0)]], { stroke: look.neutral });
    parts.forEach(([first, second], j) => {
      const [x, half, total] = [(j + 0.5) * pitch, Math.min(0.27 * pitch, 2 * em), first + second];
      const block = (from, to, style) => pen.rectangle(x - half, yOf(from), 2 * half, yOf(to) - yOf(from), style);
      block(0, second < 0 ? Math.max(0, total) : first, { fill: colours()[0], opacity: 0.85 });
      block(first, total, second < 0 ? { stroke: colours()[1], dash: [3, 3], thickness: 1.5 } : { fill: colours()[1], opacity: 0.85 });
      if (total < 0) block(0, total, { fill: look.violation });
      pen.line([[x - 1.35 * half, yOf(values[site][j])], [x + 1.35 * half, yOf(values[site][j])]], { stroke: look.text, thickness: 3 });
      pen.text(labels.columns[j], x, pen.height - 0.7 * em, { align: "center", room: pitch, colour: look.ink(look.columns) });
    });
  }

  return () => {
    site = scene.mark.rows ?? site;
    elements.site.selectedIndex = site;
    const amounts = amountsOf();
    const partsOf = (pair) => labels.columns.map((_, j) => pair.map((amount, k) => amount * mixture().patterns[k][j]));
    const missOf = (pair) => Math.hypot(...partsOf(pair).map((part, j) => sum(part) - values[site][j]));
    const [mix, miss, bestMiss] = [partsOf(amounts).map(sum), missOf(amounts), missOf(mixture().amounts[site])];
    drawFactors(amounts);
    drawAmounts(amounts);
    drawBars(partsOf(amounts));
    const isClosest = miss < bestMiss + 0.05;
    const lowest = mix.indexOf(Math.min(...mix));
    if (mix[lowest] < -0.05) scene.say(`The dashed parts are subtracted, and ${labels.columns[lowest]} comes out at ${numberText(mix[lowest], 2)} plants.`);
    else if (miss < 0.01) scene.say(`This mix matches the counts exactly: ${mix.map((count) => numberText(count, 3)).join(", ")}.`);
    else if (isClosest) scene.say(`This mix is ${miss.toFixed(1)} away from the counts. No other comes closer.`);
    else scene.say(`This mix is ${miss.toFixed(1)} away from the counts. Drag to get that down to ${bestMiss.toFixed(1)}.`);
    return { site, amounts, mix, miss, isClosest };
  };
}
