// @ts-check
// The feasible intervals of θ₁ and θ₂, each on a scale from 0° to 90°. Angles are in radians.

/** @import { Pen, Side, Sides } from "./types.js" */

import { isEmpty, isPoint } from "./axes.js";
import { SUBSCRIPTS, SYMBOLS, degreesText } from "./caption.js";
import { RIGHT, between, clamp, intervals, toDegrees } from "./geometry.js";

/** For θ₁ and for θ₂: the side that sets the lower end, and the side that sets the upper end. @type {Side[][]} */
const SETTERS = [
  ["columns", "rows"],
  ["rows", "columns"],
];

/** The arrows that set the lower and the upper end of an interval. @param {Sides} sides @param {number} which */
function settersOf(sides, which) {
  return SETTERS[which].map((side, end) => {
    const { angles, lengths } = sides[side];
    const present = angles.filter((_, k) => lengths[k] > 0);
    return { side, k: angles.indexOf(end ? Math.min(...present) : Math.max(...present)) };
  });
}

/** The triangle that points up at QDR's angle. @param {Pen} pen @param {number[]} point */
export function markQdr(pen, [x, y]) {
  const [across, down] = [0.25 * pen.em, 0.4 * pen.em];
  pen.line(
    [
      [x, y],
      [x - across, y + down],
      [x + across, y + down],
    ],
    { fill: pen.look.text },
  );
}

/**
 * Each side allows the angles along its bar, so the interval is where the two bars overlap.
 * @param {Pen} pen
 * @param {Sides} sides
 * @param {{best: number[], spelt?: boolean, noisy?: number[][]}} options  QDR's angles, whether to spell
 *   the ends out, and the wider intervals that allow for noise.
 */
export function drawScales(pen, sides, { best, spelt = false, noisy = [] }) {
  const { look, em } = pen;
  const [left, right] = [(spelt ? 1.2 : 1.9) * em, pen.width - 1.2 * em];
  const xOf = (/** @type {number} */ angle) => between(left, right, clamp(angle / RIGHT, 0, 1));
  const blockHeight = Math.min(pen.height / 2, (spelt ? 15 : 6.5) * em);
  const heights = [0, 1].map((which) => (which + 0.5) * blockHeight + (spelt ? 0.6 * em : 0));

  /** @type {(words: string, x: number, y: number) => void} */
  function writeCentred(words, x, y) {
    const half = pen.measure(words) / 2;
    pen.text(words, clamp(x, half, pen.width - half), y, { align: "center" });
  }

  /** @param {number[]} ends @param {number} which */
  function drawScale(ends, which) {
    const [y, name] = [heights[which], `θ${SUBSCRIPTS[which]}`];
    const [lower, upper] = ends;
    const endsCross = isEmpty([lower, upper]);
    const setters = settersOf(sides, which);
    const [from, to] = ends.map(xOf).toSorted((a, b) => a - b);
    const fill = endsCross ? look.violation : look.positive;
    pen.rectangle(from - 1, y - 0.55 * em, to - from + 2, 1.1 * em, { fill, opacity: 0.22 });
    if (endsCross)
      pen.line(
        [
          [from, y],
          [to, y],
        ],
        { stroke: fill, thickness: 2.5, dash: [2, 3] },
      );
    setters.forEach(({ side, k }, end) => {
      const [edge, height] = [end ? left : right, y + (endsCross ? 0 : end ? -0.2 : 0.2) * em];
      pen.line(
        [
          [xOf(ends[end]), height],
          [edge, height],
        ],
        { stroke: look[side], thickness: 5 },
      );
      const style = {
        align: end ? "left" : "right",
        colour: look.ink(look[side]),
        room: (right - left) / 2,
      };
      const demand = `${end ? "≤" : "≥"} ${degreesText(ends[end], spelt ? 1 : 0)}`;
      pen.text(`${side} need ${demand}`, edge, y + (spelt ? 3 : -1.25) * em, style);
      if (spelt) pen.text(`set by ${sides[side].labels[k]}`, edge, y + 4.05 * em, style);
    });

    const [qdr, below] = [xOf(best[which]), y + 0.65 * em];
    const choice = spelt ? `QDR: ${degreesText(best[which])}` : "QDR";
    markQdr(pen, [qdr, below]);
    writeCentred(choice, qdr, below + 0.95 * em);
    for (const tick of [0, RIGHT]) {
      const isClear = Math.abs(xOf(tick) - qdr) > pen.measure(choice) + em;
      if (isClear) writeCentred(degreesText(tick, 0), xOf(tick), below + 0.95 * em);
    }
    if (!spelt) return pen.text(name, 0, y, { bold: true, size: 1 });

    const [low, high] = setters.map(({ side }) => SYMBOLS[side]);
    pen.title(`max ${low} ≤ ${name} ≤ min ${high} + 90°`, left, y - 5.9 * em);
    const width = degreesText(Math.abs(upper - lower));
    const room = isPoint([lower, upper]) ? "one angle only" : `${width} of room`;
    const outcome = endsCross ? `the ends cross by ${width}` : room;
    const numbers = `${degreesText(lower)} ≤ ${name} ≤ ${degreesText(upper)}: ${outcome}`;
    const colour = endsCross ? look.ink(look.violation) : look.text;
    pen.text(numbers, left, y - 3.9 * em, { size: 1, colour, room: pen.width - left });
  }

  intervals(sides).forEach(drawScale);
  noisy.forEach(([lower, upper], which) => {
    const box = [xOf(lower), heights[which] - 0.8 * em, xOf(upper) - xOf(lower), 1.6 * em];
    if (lower <= upper) pen.rectangle(...box, { stroke: look.text, thickness: 1.5, dash: [5, 3] });
  });
  return {
    at: (/** @type {number} */ which, /** @type {number} */ angle) => [xOf(angle), heights[which]],
    whichAt: (/** @type {number[]} */ [, y]) => Number(y > (heights[0] + heights[1]) / 2),
    degreesAt: (/** @type {number[]} */ [x]) => toDegrees((RIGHT * (x - left)) / (right - left)),
  };
}
