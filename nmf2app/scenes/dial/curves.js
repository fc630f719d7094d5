// f₁ or f₂, with a marker at the ray's angle.

const CURVE_STEPS = 120;

const sampledCurve = (f) => Array.from({ length: CURVE_STEPS + 1 }, (_, k) => f((k / CURVE_STEPS) * RIGHT));

/** `mark` is [θ, f(θ)], or null in the sandbox. */
function drawCurve(canvas, which, values, mark, look) {
  const pen = penFor(canvas, look);
  const [left, right, top, bottom] = [10, pen.width - 14, 28, pen.height - 24];
  const highest = Math.max(...values) || 1;
  const place = (theta, value) => [left + (theta / RIGHT) * (right - left), bottom - (value / highest) * (bottom - top)];
  const [index, colour] = ["₁₂"[which], look.rays[which]];
  const title = mark
    ? `Cost f${index}(${degreesText(mark[0])}) = ${numberText(mark[1])}`
    : `Cost f${index}`;
  pen.text(title, 2, 11, { bold: true, size: pen.width > 220 ? 14 : 12, room: pen.width });
  pen.line([[left, bottom], [right, bottom]], { stroke: look.neutral, opacity: 0.6 });
  for (const third of [0, 1, 2, 3]) {
    pen.text(`${30 * third}°`, place((third * RIGHT) / 3, 0)[0], bottom + 11, { align: "center", size: 11 });
  }
  pen.line(values.map((value, k) => place((k / CURVE_STEPS) * RIGHT, value)), { stroke: colour, thickness: 2.5 });
  if (mark) {
    pen.line([place(mark[0], 0), place(...mark)], { stroke: colour, dash: [3, 3] });
    pen.marker("rows", place(...mark), 6, { fill: colour, stroke: look.text });
  }
}
