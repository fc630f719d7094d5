// A small plot with a scale along the bottom, for curves that follow the hand.

import { between } from "./geometry.js";

const STEPS = 120;

/** `f` at evenly spaced places from `low` to `high`, as [x, y] pairs. */
export function sampled(f, [low, high], steps = STEPS) {
  return Array.from({ length: steps + 1 }, (_, k) => between(low, high, k / steps)).map((x) => [x, f(x)]);
}

/** About `count` round numbers from `low` to `high`. */
export function roundTicks([low, high], count = 4) {
  const power = 10 ** Math.floor(Math.log10((high - low) / count));
  const step = power * [1, 2, 3, 5, 10].find((multiple) => multiple * power >= (high - low) / count);
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, k) => Number(((first + k) * step).toPrecision(12)));
}

/** Draw the title and the scales for the ranges `x` and `y`. `margins` are in em. */
export function drawPlot(pen, { x, y, title, xTicks = roundTicks(x), yTicks = [], xText = String, yText = String, margins }) {
  const { look, em } = pen;
  const names = Math.max(0, ...yTicks.map((tick) => pen.measure(yText(tick)))) / em;
  const room = { left: Math.max(1.1, names + 0.6), right: 1.2, top: title ? 2.1 : 0.6, bottom: 1.6, ...margins };
  const box = { left: room.left * em, right: pen.width - room.right * em, top: room.top * em, bottom: pen.height - room.bottom * em };
  const at = (across, up) => [
    between(box.left, box.right, (across - x[0]) / (x[1] - x[0])),
    between(box.bottom, box.top, (up - y[0]) / (y[1] - y[0])),
  ];
  if (title) pen.title(title);
  for (const tick of yTicks) {
    pen.line([at(x[0], tick), at(x[1], tick)], { stroke: look.neutral, opacity: 0.2 });
    pen.text(yText(tick), box.left - 0.4 * em, at(x[0], tick)[1], { align: "right" });
  }
  pen.line([at(x[0], y[0]), at(x[1], y[0])], { stroke: look.neutral, opacity: 0.7 });
  for (const tick of xTicks) pen.text(xText(tick), at(tick, y[0])[0], box.bottom + 0.9 * em, { align: "center" });

  /** A line through [x, y] pairs, cut off at the edges of the plot. */
  function curve(points, style) {
    pen.context.save();
    pen.context.beginPath();
    pen.context.rect(box.left - 2, box.top - 2, box.right - box.left + 4, box.bottom - box.top + 4);
    pen.context.clip();
    pen.line(points.map((point) => at(...point)), style);
    pen.context.restore();
  }

  /** A dot on a curve, with a line down to the scale. */
  function dot(across, up, colour) {
    pen.line([at(across, y[0]), at(across, up)], { stroke: colour, dash: [3, 3] });
    pen.marker("rows", at(across, up), 6, { fill: colour, stroke: look.background, thickness: 1.5 });
  }

  const xAt = (point) => between(x[0], x[1], (point[0] - box.left) / (box.right - box.left));
  return { ...box, at, xAt, curve, dot };
}
