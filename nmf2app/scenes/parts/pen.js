// Drawing on a canvas in CSS pixels. A point is [x, y].

import { between, clamp } from "./geometry.js";

/** The smallest text, as a share of the host's font size. */
export const SMALL = 0.875;
const DIMMED = 0.22;
const MAX_WIDTHS = 5000;
// The sides that a label tries, in order.
const LABEL_SIDES = [[0, -1], [1, 0], [-1, 0], [1, -1], [-1, -1], [0, 1], [1, 1], [-1, 1]];
// Measuring text is the dearest part of a frame, so widths are kept until a font arrives.
const widths = new Map();
let fontsLoaded = 0;
document.fonts.addEventListener("loadingdone", () => {
  widths.clear();
  fontsLoaded += 1;
});
const drawnFrom = new WeakMap();

/** Whether a canvas needs drawing: its size, the look, the layers or `inputs` changed since the last call. */
export function isOutdated(canvas, scene, inputs) {
  const { look, show, highlight, drawnParts } = scene;
  const size = [canvas.clientWidth, canvas.clientHeight, window.devicePixelRatio];
  const key = JSON.stringify([inputs, size, look, fontsLoaded, show, highlight, drawnParts.has(highlight)]);
  if (drawnFrom.get(canvas) === key) return false;
  drawnFrom.set(canvas, key);
  // A canvas that the browser has wiped to save memory must be drawn again.
  canvas.oncontextrestored = () => {
    drawnFrom.delete(canvas);
    scene.redraw();
  };
  return true;
}

/** Points at most 5 pixels apart along a line, for `pen.label` to avoid. */
export const pointsAlong = (line) =>
  line.flatMap(([x, y], k) => {
    const [toX, toY] = line[k + 1] ?? [x, y];
    const length = Math.max(1, Math.ceil(Math.hypot(toX - x, toY - y) / 5));
    return Array.from({ length }, (_, step) => [between(x, toX, step / length), between(y, toY, step / length)]);
  });

/** Clear the canvas, and return a pen for it. */
export function penFor(canvas, scene) {
  const { look } = scene;
  const { clientWidth: width, clientHeight: height } = canvas;
  const ratio = scene.options?.pixelRatio ?? window.devicePixelRatio;
  const pixels = [Math.round(width * ratio), Math.round(height * ratio)];
  if (canvas.width !== pixels[0] || canvas.height !== pixels[1]) [canvas.width, canvas.height] = pixels;
  const context = canvas.getContext("2d");
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.clearRect(0, 0, width, height);
  Object.assign(context, { lineJoin: "round", globalAlpha: 1 });
  // Lines and markers grow with the text.
  const scale = look.em / 16;
  let font = null;
  let stressed = canvas.id === scene.highlight;

  function faded(opacity, draw) {
    const before = context.globalAlpha;
    context.globalAlpha *= opacity;
    if (opacity > 0) draw();
    context.globalAlpha = before;
  }

  /** Draw a named part, unless it is switched off. While another is highlighted, it is dimmed. */
  function part(name, draw, opacity = 1) {
    if (!scene.shows(name)) return;
    if (!scene.drawnParts.has(name) && name === scene.highlight) scene.redraw();
    scene.drawnParts.add(name);
    const outer = stressed;
    stressed ||= name === scene.highlight;
    faded(opacity * (!stressed && scene.drawnParts.has(scene.highlight) ? DIMMED : 1), draw);
    stressed = outer;
  }

  function paint(trace, { stroke, fill, thickness = 1, opacity = 1, dash = [] }) {
    faded(opacity, () => {
      context.beginPath();
      trace(context);
      context.lineWidth = thickness * scale * (stressed ? 1.5 : 1);
      context.setLineDash(dash.map((length) => length * scale));
      if (fill) Object.assign(context, { fillStyle: fill }).fill();
      if (stroke) Object.assign(context, { strokeStyle: stroke }).stroke();
    });
  }

  const line = (points, style) => paint((path) => points.forEach(([x, y]) => path.lineTo(x, y)), style);
  const rectangle = (x, y, across, down, style) => paint((path) => path.rect(x, y, across, down), style);

  /** Many separate lines in one stroke. */
  function lines(list, style) {
    paint((path) => list.forEach((points) => points.forEach(([x, y], k) => path[k ? "lineTo" : "moveTo"](x, y))), style);
  }

  /** Diamonds for "columns", and otherwise discs, in one stroke. */
  function markers(side, points, size, style) {
    if (side === "columns") {
      const reach = 1.25 * size * scale;
      return lines(points.map(([x, y]) => [[x - reach, y], [x, y - reach], [x + reach, y], [x, y + reach], [x - reach, y]]), style);
    }
    paint((path) => {
      for (const [x, y] of points) {
        path.moveTo(x + size * scale, y);
        path.arc(x, y, size * scale, 0, 2 * Math.PI);
      }
    }, style);
  }

  const marker = (side, point, size, style) => markers(side, [point], size, style);

  /** The head of an arrow, with its point at `to`: open for "columns", and otherwise filled. */
  function head(side, from, to, size, { stroke, thickness = 2, opacity = 1 }) {
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const distance = Math.hypot(dx, dy);
    if (!distance) return;
    const share = Math.min(0.6, (size * scale) / distance);
    const at = (back, aside) => [to[0] - share * (back * dx - aside * dy), to[1] - share * (back * dy + aside * dx)];
    if (side === "columns") line([at(0.85, 0.38), at(0.08, 0), at(0.85, -0.38)], { stroke, thickness, opacity });
    else line([to, at(1, 0.38), at(0.78, 0), at(1, -0.38), to], { fill: stroke, opacity });
  }

  /** A line with a head. `side` picks the shape of the head, and `size` is its length. */
  function arrow(from, to, { stroke, thickness = 2, opacity = 1, side = "rows", size = 8 + 2.2 * thickness, ...style }) {
    // The line stops inside the head, or its end would blunt the point.
    const inset = (side === "columns" ? 0.15 : 0.7) * size * scale;
    const share = Math.max(0.55, 1 - inset / Math.hypot(to[0] - from[0], to[1] - from[1]));
    line([from, from.map((start, k) => between(start, to[k], share))], { stroke, thickness, opacity, ...style });
    head(side, from, to, size, { stroke, thickness, opacity });
  }

  const fontOf = ({ size = SMALL, bold = false } = {}) => `${bold ? 600 : 400} ${size * look.em}px ${look.font}`;

  function useFont(style) {
    const wanted = fontOf(style);
    if (wanted !== font) context.font = font = wanted;
  }

  function measure(words, style) {
    const key = `${fontOf(style)}\n${words}`;
    if (!widths.has(key)) {
      if (widths.size >= MAX_WIDTHS) widths.clear();
      useFont(style);
      widths.set(key, context.measureText(words).width);
    }
    return widths.get(key);
  }

  /** Cut words in the middle until they fit, since long names often differ only at the end. */
  function fitted(words, room, style) {
    const full = measure(words, style);
    if (full <= room) return words;
    const letters = [...words];
    // A number at the end is shown whole or not at all, as part of it would name something else.
    const digits = words.match(/\d*$/)[0].length;
    const gap = letters.indexOf("…");
    for (let kept = Math.ceil((letters.length * room) / full); kept > 1; kept--) {
      // Words that were cut before are cut further in the same place.
      const tail = gap >= 0 ? Math.floor(kept * (1 - gap / (letters.length - 1))) : digits > kept ? 0 : Math.max(digits, Math.floor(kept / 3));
      const cut = `${letters.slice(0, kept - tail).join("")}…${letters.slice(letters.length - tail).join("")}`;
      if (measure(cut, style) <= room) return cut;
    }
    return "…";
  }

  /** Labels that are shown together. Those that would be cut alike show where they differ instead. */
  function fittedTogether(labels, room, style) {
    const cuts = labels.map((words) => fitted(words, room, style));
    return labels.map((words, k) => {
      const rivals = labels.filter((other, at) => cuts[at] === cuts[k] && other !== words);
      if (!rivals.length) return cuts[k];
      let same = 0;
      while (rivals.every((other) => other[same] === words[same])) same++;
      return fitted(`…${words.slice(same) || words.slice(-3)}`, room, style);
    });
  }

  /** `size` is in em, `room` in pixels and `turn` in radians. A `halo` clears what lies behind. */
  function text(words, x, y, style = {}) {
    const { align = "left", colour = look.text, room = Infinity, turn = 0, halo = false } = style;
    const shown = room === Infinity ? words : fitted(words, room, style);
    useFont(style);
    context.save();
    context.translate(x, y);
    context.rotate(-turn);
    Object.assign(context, { fillStyle: colour, textAlign: align, textBaseline: "middle" });
    if (halo) {
      context.setLineDash([]);
      Object.assign(context, { strokeStyle: look.background, lineWidth: 3.5 * scale }).strokeText(shown, 0, 0);
    }
    context.fillText(shown, 0, 0);
    context.restore();
  }

  /** Words beside a point, on the side where they cover the fewest `obstacles`. Returns points that they cover. */
  function label(words, [x, y], obstacles, { gap = 0.7, within = [0, 0, width, height], ...style } = {}) {
    const [across, down] = [measure(words, style) / 2, 0.55 * look.em];
    const [left, top, right, bottom] = within;
    const places = LABEL_SIDES.map(([dx, dy]) => {
      const away = (gap * look.em) / Math.hypot(dx, dy);
      return [clamp(x + dx * (across + away), left + across, right - across), clamp(y + dy * (down + away), top + down, bottom - down)];
    });
    const covers = (place, point) => Math.abs(point[0] - place[0]) < across + 0.25 * look.em && Math.abs(point[1] - place[1]) < down + 0.25 * look.em;
    const hits = places.map((place) => (covers(place, [x, y]) ? Infinity : obstacles.filter((point) => covers(place, point)).length));
    const [centre, middle] = places[hits.indexOf(Math.min(...hits))];
    text(words, centre, middle, { ...style, align: "center", halo: true });
    return [-down / 2, down / 2].flatMap((shift) => pointsAlong([[centre - across, middle + shift], [centre + across, middle + shift]]));
  }

  /** The heading of a panel. It takes 1.6 em below `top`. */
  function title(words, x = 1, top = 0) {
    const size = measure(words, { size: 1, bold: true }) > width - x ? SMALL : 1;
    text(words, x, top + 0.7 * look.em, { size, bold: true, room: width - x });
  }

  const shows = (name) => scene.shows(name);
  return { context, width, height, look, em: look.em, shows, part, faded, paint, line, lines, rectangle, marker, markers, head, arrow, measure, fittedTogether, text, label, title };
}
