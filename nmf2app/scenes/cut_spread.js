// The rows, or the columns, along their angle: a marker for each if they are few, and else bars.

import { counted, decimalText } from "./parts/caption.js";
import { clamp, sum, toDegrees } from "./parts/geometry.js";

const MAX_NAMED = 20;
const MARKER = 5;

/** Degrees, with as many decimals as a step needs. */
export function stopText(degrees, step) {
  const digits = clamp(Math.ceil(-Math.log10(step) - 1e-9), 0, 12);
  return `${decimalText(degrees, digits)}°`;
}

/** Draw one side with its cut. `marked` is the place of a marker or of a bar. */
export function drawSpread(pen, name, side, cut, marked) {
  const { look, em } = pen;
  const [low, high] = [side.stops[0], side.stops.at(-1)];
  const kind = name.slice(0, -1);
  const [left, right, base] = [1.1 * em, pen.width - 1.1 * em, pen.height - 1.5 * em];
  const xOf = (degrees) => left + ((degrees - low) / (high - low)) * (right - left);
  const cutX = xOf(cut.degrees);
  const top = drawHeading(pen, `${name[0].toUpperCase()}${name.slice(1)} by angle`, side.legend);
  const groupAt = (degrees) => (degrees < cut.degrees ? 2 : 1);
  const colourOf = (code, group) => side.legend[code]?.colour ?? look.components[group - 1];
  const plot = { name, side, xOf, cutX, base, top: top + 1.7 * em, marked, groupAt, colourOf };

  pen.rectangle(1, top, cutX - 1, base - top, { fill: look.components[1], opacity: 0.08 });
  pen.rectangle(cutX, top, pen.width - 1 - cutX, base - top, { fill: look.components[0], opacity: 0.08 });
  drawAxis(pen, low, high, xOf, base);
  if (cut.moved) pen.line([[xOf(side.best), top], [xOf(side.best), base]], { stroke: look.neutral, dash: [3, 3] });
  pen.line([[cutX, top], [cutX, base]], { stroke: look.text, thickness: 2 });
  const markAt = side.bars.length ? drawBars(pen, plot) : drawMarkers(pen, plot);
  drawFound(pen, plot);
  [[pen.width - 0.4 * em, "right"], [0.4 * em, "left"]].forEach(([x, align], k) => {
    const style = { align, bold: true, colour: look.ink(look.components[k]), halo: true };
    // The handle passes over the corners. The words then shorten, or else move out of its way.
    const forms = [counted(cut.sizes[k], kind), cut.sizes[k].toLocaleString("en")].map((size) => `group ${k + 1}: ${size}`);
    const clear = forms.find((words) => Math.abs(cutX - x) >= pen.measure(words, style) + 1.2 * em);
    pen.text(clear ?? forms[0], x, top + (clear ? 0.8 : 2.7) * em, style);
  });

  function describe(at) {
    if (!side.bars.length) {
      const { whole: label, angle, code } = side.markers[at];
      const category = side.legend.length ? ` (${side.legend[code].name})` : "";
      return `‘${label}’${category} is at ${stopText(toDegrees(angle), side.step)}, in group ${groupAt(toDegrees(angle))}.`;
    }
    const { from, to, counts, labels } = side.bars[at];
    const names = [...labels.map((label) => `‘${label}’`), ...(sum(counts) > labels.length ? ["…"] : [])];
    return `${counted(sum(counts), kind)} from ${stopText(from, 10 * side.step)} to ${stopText(to, 10 * side.step)}: ${names.join(", ")}`;
  }

  return {
    handle: [cutX, top + 1.05 * em],
    degreesAt: (x) => low + ((x - left) / (right - left)) * (high - low),
    markAt: (point, reach) => (markAt(point, reach) < 0 ? null : { [name]: markAt(point, reach) }),
    describe,
  };
}

/** The title, and after it the legend, which wraps. Returns where they end. */
function drawHeading(pen, title, legend) {
  const { em } = pen;
  pen.title(title);
  let [x, y] = [pen.measure(title, { size: 1, bold: true }) + em, 0.7 * em];
  for (const { name, colour } of legend) {
    const width = pen.measure(`■ ${name}`);
    if (x + width > pen.width) [x, y] = [1, y + 1.15 * em];
    pen.text(`■ ${name}`, x, y, { colour: pen.look.ink(colour) });
    x += width + 0.7 * em;
  }
  return y + 0.9 * em;
}

function drawAxis(pen, low, high, xOf, base) {
  const least = ((high - low) * 4.5 * pen.em) / pen.width;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = [1, 2, 5, 10].map((factor) => factor * power).find((each) => each >= least);
  const stroke = { stroke: pen.look.neutral };
  pen.line([[1, base], [pen.width - 1, base]], stroke);
  for (let count = Math.ceil(low / step); count * step <= high; count++) {
    const [x, words] = [xOf(count * step), stopText(count * step, step)];
    const half = pen.measure(words) / 2;
    pen.line([[x, base], [x, base + 0.25 * pen.em]], stroke);
    if (x > half && x < pen.width - half) pen.text(words, x, base + 0.85 * pen.em, { align: "center" });
  }
}

function drawBars(pen, { side, xOf, cutX, base, top, colourOf, marked }) {
  const unit = (base - top) / Math.max(...side.bars.map((bar) => sum(bar.counts)));
  side.bars.forEach(({ from, to, counts }, at) => {
    const [start, end] = [xOf(from), xOf(to) - 0.7];
    const middle = clamp(cutX, start, end);
    // A bar that holds anything stays visible beside one that is a thousand times as tall.
    const height = Math.max(unit, 2 / sum(counts));
    let y = base;
    counts.forEach((count, code) => {
      y -= count * height;
      pen.rectangle(start, y, middle - start, count * height, { fill: colourOf(code, 2) });
      pen.rectangle(middle, y, end - middle, count * height, { fill: colourOf(code, 1) });
    });
    if (at === marked) pen.rectangle(start, y, end - start, base - y, { stroke: pen.look.text, thickness: 1.6 });
  });
  return ([x]) => side.bars.findIndex(({ from, to, counts }) => counts.length && xOf(from) <= x && x < xOf(to));
}

/** Each marker sits at its exact angle, on the lowest level where it touches no other. */
function drawMarkers(pen, { name, side, xOf, base, top, colourOf, groupAt, marked }) {
  const { em } = pen;
  const radius = (MARKER * 1.3 * em) / 16;
  const room = 7 * em;
  const stacked = (isNamed) => {
    const taken = [];
    return side.markers.map(({ label, angle }) => {
      const x = xOf(toDegrees(angle));
      const width = isNamed ? Math.min(room, pen.measure(label)) + 0.6 * em : 0;
      const towardsLeft = x > pen.width / 2;
      const span = [x - radius - (towardsLeft ? width : 0), x + radius + (towardsLeft ? 0 : width)];
      const isFree = (level) => !taken.some((other) => other.level === level && other.span[0] < span[1] && span[0] < other.span[1]);
      let level = 0;
      while (!isFree(level)) level++;
      taken.push({ level, span });
      return { x, level, towardsLeft };
    });
  };
  const levelsOf = (places) => Math.max(...places.map(({ level }) => level)) + 1;
  const named = side.markers.length <= MAX_NAMED && stacked(true);
  const isNamed = named && levelsOf(named) * em <= base - top;
  const places = isNamed ? named : stacked(false);
  const rise = Math.min(isNamed ? 1.4 * em : 2 * radius, (base - top) / levelsOf(places));
  const points = places.map(({ x, level }) => [x, base - radius - 2 - level * rise]);
  side.markers.forEach(({ label, angle, code }, at) => {
    const outline = at === marked ? { stroke: pen.look.text, thickness: 2 } : { stroke: pen.look.background, thickness: 0.6 };
    pen.marker(name, points[at], MARKER, { fill: colourOf(code, groupAt(toDegrees(angle))), ...outline });
    const [shift, align] = places[at].towardsLeft ? [-1, "right"] : [1, "left"];
    if (isNamed) pen.text(label, points[at][0] + shift * (radius + 2), points[at][1], { align, room, halo: true });
  });
  return ([x, y], reach) => {
    const distances = points.map((point) => Math.hypot(point[0] - x, point[1] - y));
    return Math.min(...distances) <= reach ? distances.indexOf(Math.min(...distances)) : -1;
  };
}

/** A line at each match of the search, and the name of the best. */
function drawFound(pen, { side, xOf, base, top }) {
  const places = side.found.map(({ angle }) => xOf(toDegrees(angle)));
  const y = top + 1.9 * pen.em;
  places.forEach((x, at) => pen.line([[x, at ? (y + base) / 2 : y], [x, base]], { stroke: pen.look.text, opacity: at ? 0.5 : 1, dash: [2, 2] }));
  if (!places.length) return;
  const [shift, align] = places[0] > pen.width / 2 ? [-4, "right"] : [4, "left"];
  pen.text(side.found[0].label, places[0] + shift, y, { align, bold: true, halo: true, room: pen.width / 2 - 8 });
}
