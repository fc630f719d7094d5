// The landscape's curves, and the runs on them. A point of a path is [turn, height].

import { numberText } from "./parts/caption.js";
import { drawPlot, roundTicks } from "./parts/curve.js";
import { RIGHT, between, toDegrees, toRadians } from "./parts/geometry.js";
import { pointsAlong } from "./parts/pen.js";
import { drawMarker } from "./parts/start_markers.js";

// A turn of 180° changes nothing, so what leaves on one side is drawn again on the other.
const SHIFTS = [-Math.PI, 0, Math.PI];
const MARGINS = { top: 1.9, bottom: 2.9 };
const BUTTON_ROOM = 2.7;
// A label would rather cross this many points of a line than meet one of a marker or a button.
const SOLID_WEIGHT = 20;
export const asSolid = (points) => points.flatMap((point) => Array(SOLID_WEIGHT).fill(point));
const wrapped = (turn) => turn - Math.PI * Math.round(turn / Math.PI);
const blend = (from, to, share) => from.map((value, k) => between(value, to[k], share));

/** The part of a path that is covered at `time`, which counts its points and may be fractional. */
export function covered(path, time) {
  if (time >= path.length - 1) return path;
  const whole = Math.floor(time);
  return [...path.slice(0, whole + 1), blend(path[whole], path[whole + 1], time - whole)];
}

export function landscapePlot(pen, data) {
  const { look, em } = pen;
  const [low, high] = data.range;
  const errorAt = (height) => between(low, high, height);
  const isNarrow = pen.width < 28 * em;
  // The plot reaches far enough down for a button under the lowest valley.
  const room = Math.min(0.4, (BUTTON_ROOM * em) / (pen.height - (MARGINS.top + MARGINS.bottom) * em));
  const base = Math.min(0, (data.valleys[0].place[1] - room) / (1 - room));
  const plot = drawPlot(pen, {
    x: [-RIGHT, RIGHT],
    y: [base, 1],
    xTicks: (isNarrow ? [-90, -45, 0, 45, 90] : [-90, -60, -30, 0, 30, 60, 90]).map(toRadians),
    yTicks: roundTicks(data.range, 7).map((error) => (error - low) / (high - low)),
    xText: (turn) => `${numberText(toDegrees(turn))}°`,
    yText: (height) => numberText(errorAt(height), 7),
    margins: MARGINS,
  });
  pen.title("Error ‖N − LRᵀ‖");
  const across = isNarrow ? "turn from u₂ towards u₃" : "turn of the second direction, from u₂ towards u₃";
  pen.text(across, (plot.left + plot.right) / 2, pen.height - 0.7 * em, { align: "center", room: pen.width });

  /** A start above the plot waits at its top edge. */
  const placeOf = ([turn, height]) => plot.at(wrapped(turn), Math.min(1, height));
  const repeated = (points, style) => SHIFTS.forEach((shift) => plot.curve(points.map(([turn, height]) => [turn + shift, height]), style));
  const closed = (heights) => [...data.turns.map((turn, k) => [turn, heights[k]]), [data.turns[0] + Math.PI, heights[0]]];

  /** The stretches of the curve that lead to one valley each. They change halfway between turns. */
  function stretches() {
    const points = closed(data.drops.map((drop) => drop.path[0][1]));
    const found = [{ valley: data.drops[0].valley, points: [points[0]] }];
    points.slice(1).forEach((point, k) => {
      const { valley } = data.drops[(k + 1) % data.drops.length];
      if (valley !== found.at(-1).valley) {
        const middle = blend(points[k], point, 0.5);
        found.at(-1).points.push(middle);
        found.push({ valley, points: [middle] });
      }
      found.at(-1).points.push(point);
    });
    return found;
  }

  function curve() {
    pen.context.save();
    pen.context.beginPath();
    pen.context.rect(plot.left, 0, plot.right - plot.left, plot.bottom);
    pen.context.clip();
    for (const { valley, points } of stretches()) {
      const { colour } = data.valleys[valley];
      repeated([[points[0][0], base], ...points, [points.at(-1)[0], base]], { fill: colour, opacity: look.dark ? 0.15 : 0.09 });
      repeated(points, { stroke: colour, thickness: 4.5 });
    }
    pen.context.restore();
  }

  function unconstrained() {
    const style = { stroke: look.text, opacity: 0.7, thickness: 1.6, dash: [2, 4] };
    repeated(closed(data.unconstrained), style);
    const words = "if negatives were allowed";
    const left = plot.right - pen.measure(words);
    pen.text(words, left, 0.7 * em);
    pen.line([[left - 2 * em, 0.7 * em], [left - 0.4 * em, 0.7 * em]], style);
  }

  const curvePoints = pointsAlong(data.drops.map((drop, k) => placeOf([data.turns[k], drop.path[0][1]])));
  return { ...plot, errorAt, placeOf, curve, unconstrained, curvePoints };
}

/** A path in pixels, once for each of the shifts that bring some of it into the plot. */
function trailsOf(plot, path) {
  const trails = SHIFTS.map((shift) => path.map(([turn, height]) => plot.at(turn + shift, Math.min(1, height))));
  return trails.filter((trail) => trail.some(([x]) => x >= plot.left) && trail.some(([x]) => x <= plot.right));
}

/** A run's trail, its start as an outline, and a full marker where it has got to. */
export function drawRun(pen, plot, { path, colour, marker, dotted }, time, stressed) {
  const { look, context } = pen;
  const reached = covered(path.map(([turn, height]) => [turn, Math.min(1, height)]), time);
  const trails = trailsOf(plot, reached);
  pen.faded(stressed ? 1 : 0.75, () => {
    context.save();
    context.beginPath();
    context.rect(Math.floor(plot.left), 0, Math.ceil(plot.right - plot.left), Math.ceil(plot.bottom));
    context.clip();
    if (stressed) pen.lines(trails, { stroke: look.background, thickness: 6, opacity: 0.7 });
    pen.lines(trails, { stroke: colour, thickness: stressed ? 3 : 1.5, dash: dotted ? [2, stressed ? 5 : 3] : [] });
    context.restore();
    const size = stressed ? 0.48 : 0.36;
    drawMarker(pen, marker, plot.placeOf(path[0]), size, { stroke: colour, fill: look.background, thickness: 2 });
    drawMarker(pen, marker, plot.placeOf(reached.at(-1)), size, { stroke: look.background, fill: colour });
  });
}

/** The points of a run that a label should not cover. */
export function pointsOfRun(pen, plot, path) {
  const reach = 0.3 * pen.em;
  const corners = [path[0], path.at(-1)].map(plot.placeOf).flatMap(([x, y]) => [-reach, reach].flatMap((across) => [[x + across, y - reach], [x + across, y + reach]]));
  return [...trailsOf(plot, path).flatMap(pointsAlong), ...asSolid(corners)];
}

/** Words beside the start of a path, clear of the curve, the path and `obstacles`. Returns points that they cover. */
export function labelStart(pen, plot, words, path, obstacles, colour = pen.look.text) {
  const avoided = [...plot.curvePoints, ...trailsOf(plot, path).flatMap(pointsAlong), ...obstacles];
  const within = [plot.left, plot.top - 0.5 * pen.em, pen.width, plot.bottom];
  return pen.label(words, plot.placeOf(path[0]), avoided, { gap: 1.1, within, bold: true, colour });
}
