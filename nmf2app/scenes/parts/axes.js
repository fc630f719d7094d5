// @ts-check
// The arrows between two axes, one for each pattern. A row's coordinates on the axes are its row of
// L, and a column's dot products with them are its row of R. Angles are in radians.

/** @import { Mark, Pen, Point, Side, Sides } from "./types.js" */

import { degreesText } from "./caption.js";
import { halfCircle } from "./circle.js";
import {
  RIGHT,
  SIDES,
  TOLERANCE,
  between,
  bothSides,
  clamp,
  cones,
  factors,
  intervals,
  longestOf,
} from "./geometry.js";
import { cellText } from "./grid.js";
import { pointsAlong } from "./pen.js";

/** @typedef {number[]} Axes  The angle of pattern 1's axis, which is the upper one, and of pattern 2's. */
/** @typedef {number[]} Range  A lowest and a highest angle. It is empty if they are the wrong way round. */
/** @typedef {Record<Side, number[][]>} Factors  L and R. */
/** @typedef {{patterns: string[], axisNames: string[]}} Names */

// The longest arrow stops this far out, which leaves the rim to the axes.
const REACH = 0.86;
// Among more arrows than this, a number finds no clear place anyway.
const MAX_AVOIDED = 15;
const NAME_GAP = 0.85; // in em, between a ray and its name
const CLEARLY_BEYOND = 0.02; // in radians
// The places along a line that its name tries, from the middle outwards.
const NAME_PLACES = [0.5, 0.62, 0.38, 0.74, 0.26, 0.86, 0.14];

/** `SIDES`, with its type. */
export const BOTH_SIDES = /** @type {Side[]} */ (SIDES);

/** The paper's α₁ and α₂. @param {Axes} axes */
export const alphasOf = ([upper, lower]) => [lower + RIGHT, upper];

/** The inverse of `alphasOf`. @param {number[]} alphas */
export const axesOf = ([alpha1, alpha2]) => [alpha2, alpha1 - RIGHT];

/** The intervals of α₁ and α₂ as the room that each axis has. @param {Range[]} intervals */
export const roomsOf = ([first, second]) => [second, first.map((end) => end - RIGHT)];

/** @param {Range} range */
export const isEmpty = ([lower, upper]) => lower > upper + TOLERANCE;

/** @param {Range} range */
export const isPoint = ([lower, upper]) => Math.abs(upper - lower) <= TOLERANCE;

/**
 * L and R for axes of length 1. `factors` divides both by s, and here L takes all of s².
 * @param {Sides} sides
 * @param {Axes} axes
 * @returns {Factors}
 */
export function unitFactors(sides, axes) {
  /** @type {Factors} */
  const shared = factors(sides, alphasOf(axes));
  const s = Math.sqrt(Math.sin(axes[0] - axes[1]));
  const scales = { rows: 1 / s, columns: s };
  return bothSides((/** @type {Side} */ side) =>
    shared[side].map((pair) => pair.map((x) => x * scales[side])),
  );
}

/** The half circle of `axesPicture`, with nothing drawn. @param {Pen} pen */
export const axesCircle = (pen) => halfCircle(pen, { labelRoom: 5.2, labelGap: 1.3 });

/**
 * The half circle, and a function for each layer that may go on it. Call `arrows` after the cones.
 * @param {Pen} pen
 * @param {Sides} sides
 * @param {number} [longest]  The length that sets the scale.
 * @param {{outlined?: boolean}} [options]
 */
export function axesPicture(pen, sides, longest = longestOf(sides), { outlined = true } = {}) {
  const { look, em } = pen;
  const circle = axesCircle(pen);
  /** @type {(side: Side, k: number) => Point} */
  const tip = /** @type {any} */ (circle.tips(sides, 1, longest / REACH));
  /** @type {(angle: number, length: number) => Point} */
  const along = (angle, length) =>
    /** @type {Point} */ (circle.at(angle, (length * REACH) / longest));
  /** What a number on the picture must keep clear of. @type {number[][]} */
  const obstacles = [];
  /** Words go over the arrows, so they wait for them. @type {(() => void)[]} */
  const words = [];
  if (outlined) circle.outline();

  /** @param {() => void} write */
  function writeLater(write) {
    const opacity = pen.context.globalAlpha;
    words.push(() => pen.faded(opacity, write));
  }

  /** Words beside a line, where they cover least. @param {string} text @param {number[][]} line @param {string} colour */
  function name(text, [from, to], colour) {
    const style = { bold: true, size: 1, colour, align: "center", halo: true };
    const half = [pen.measure(text, style) / 2 + 0.15 * em, 0.6 * em];
    const turn = Math.atan2(to[1] - from[1], to[0] - from[0]);
    const normal = [Math.sin(turn), -Math.cos(turn)];
    const clearance = Math.abs(normal[0]) * half[0] + Math.abs(normal[1]) * half[1] + 0.2 * em;
    const places = [0, em].flatMap((further) =>
      NAME_PLACES.flatMap((share) =>
        [1, -1].map((way) => {
          const [x, y] = normal.map(
            (step, k) => between(from[k], to[k], share) + way * (clearance + further) * step,
          );
          return [clamp(x, half[0], pen.width - half[0]), clamp(y, half[1], pen.height - half[1])];
        }),
      ),
    );
    /** @type {(place: number[]) => number} */
    const covered = ([x, y]) =>
      obstacles.filter(([px, py]) => Math.abs(px - x) < half[0] && Math.abs(py - y) < half[1])
        .length;
    obstacles.push(...pointsAlong([from, to]));
    writeLater(() => {
      const counts = places.map(covered);
      const [x, y] = places[counts.indexOf(Math.min(...counts))];
      pen.text(text, x, y, style);
      for (const height of [y - half[1] / 2, y + half[1] / 2])
        obstacles.push(...pointsAlong([-1, 1].map((way) => [x + way * half[0], height])));
    });
  }

  /** An angle as an arc, with words inside it. @param {number} from @param {number} to @param {number} reach @param {string} text */
  function nameAngle(from, to, reach, text) {
    const [turn, style] = [(from + to) / 2, { bold: true, halo: true }];
    const [start, end] = [0, pen.measure(text, style)].map((by) =>
      circle.at(turn, reach + (0.3 * em + by) / circle.radius),
    );
    circle.arc(from, to, reach, { stroke: look.text, thickness: 1.5 });
    obstacles.push(...pointsAlong([start, end]));
    writeLater(() => pen.text(text, start[0], start[1], { ...style, turn }));
  }

  /** Words along a ray, above it (which = 0) or below, `gap` em away. @param {string} text @param {number} angle @param {number} which */
  function nameRay(text, angle, which, gap = NAME_GAP) {
    const style = {
      align: "center",
      turn: angle,
      halo: true,
      bold: true,
      colour: look.ink(look.components[which]),
    };
    const distance = circle.radius - pen.measure(text, style) / 2 - 1.1 * em;
    const [x, y] = circle.at(angle, distance / circle.radius);
    const aside = (which ? gap : -gap) * em;
    const place = [x + aside * Math.sin(angle), y + aside * Math.cos(angle)];
    const half = pen.measure(text, style) / 2;
    const ends = [-half, half].map((by) => [
      place[0] + by * Math.cos(angle),
      place[1] - by * Math.sin(angle),
    ]);
    obstacles.push(...pointsAlong(ends));
    writeLater(() => pen.text(text, place[0], place[1], style));
  }

  /** The parts "row-cone", "axis1" and "axis2". @param {Axes} axes @param {string[]} names */
  function axisLines(axes, names, withCone = true) {
    if (withCone) pen.part("row-cone", () => circle.cone("rows", [axes[1], axes[0]], { name: "" }));
    axes.forEach((axis, which) =>
      pen.part(`axis${which + 1}`, () => {
        circle.ray(axis, { stroke: look.components[which], thickness: 2.2 });
        obstacles.push(...pointsAlong([circle.centre, circle.at(axis)]));
        // A row beyond the axis has its backward leg on the outer side, so the name goes inside.
        const { angles } = sides.rows;
        const isPassed = angles.some((psi) => (which ? axis - psi : psi - axis) > CLEARLY_BEYOND);
        const isInside = isPassed && angles.length <= MAX_AVOIDED;
        nameRay(names[which], axis, which, isInside ? -NAME_GAP : NAME_GAP);
      }),
    );
  }

  /** The part "column-cone". Each of its edges is at a right angle to the other pattern's axis. @param {Axes} axes */
  function columnCone(axes) {
    const [lower, upper] = cones(alphasOf(axes)).columns;
    pen.part("column-cone", () => {
      circle.cone("columns", [lower, upper], { reach: 1, name: "" });
      [upper, lower].forEach((edge, which) => {
        circle.ray(edge, { stroke: look.components[which], thickness: 1.8, dash: [7, 4] });
      });
      circle.rightAngle(upper, 0.07);
      circle.rightAngle(axes[0], 0.11);
    });
  }

  /**
   * The part "coordinates": the way to a row along the two axes, or a column's shadows on them.
   * @param {Axes} axes
   * @param {Side} side
   * @param {number} k
   * @param {Factors} values  The numbers to write, which may be on another scale.
   */
  function coordinates(axes, side, k, values) {
    const lengths = unitFactors(sides, axes)[side][k];
    const end = tip(side, k);
    pen.part("coordinates", () =>
      axes.forEach((axis, which) => {
        const stroke = lengths[which] < 0 ? look.violation : look.components[which];
        const foot = along(axis, lengths[which]);
        const isSecondLeg = side === "rows" && which === 1;
        const leg = isSecondLeg ? [along(axes[0], lengths[0]), end] : [circle.centre, foot];
        pen.line(leg, { stroke, thickness: 5.5 });
        if (side === "columns") perpendicular(end, foot, axis, { stroke: look.text, dash: [4, 4] });
        name(numberTexts(values[side], k)[which], leg, look.ink(stroke));
      }),
    );
  }

  /**
   * A line from `from` to its `foot` on the ray at `angle`, with the mark of a right angle.
   * @param {number[]} from
   * @param {number[]} foot
   * @param {number} angle
   * @param {{stroke: string, thickness?: number, dash?: number[]}} style
   */
  function perpendicular(from, foot, angle, style) {
    pen.line([from, foot], style);
    obstacles.push(...pointsAlong([from, foot]));
    const [size, length] = [0.55 * em, Math.hypot(from[0] - foot[0], from[1] - foot[1])];
    if (length < size) return;
    const up = foot.map((start, k) => between(start, from[k], size / length));
    const back = (/** @type {number[]} */ [x, y]) => [
      x - size * Math.cos(angle),
      y + size * Math.sin(angle),
    ];
    pen.line([back(foot), back(up), up], { stroke: look.text });
  }

  /** The angles that each axis may take, as arcs. @param {Range[]} ranges @param {{wide?: boolean}} [options] */
  function rooms(ranges, { wide = false } = {}) {
    ranges.forEach((range, which) => {
      const stroke = look.components[which];
      const filled = wide ? { thickness: 20, opacity: 0.25 } : { thickness: 9, opacity: 0.8 };
      const style = isEmpty(range) ? { thickness: 4, dash: [2, 4] } : filled;
      // The margin keeps a range that is one point in sight.
      circle.arc(range[0] - 0.004, range[1] + 0.004, 1, { stroke, ...style });
    });
  }

  /** The fan of directions that noise allows each arrow. @param {Record<Side, (Range | null)[]>} ranges */
  function widths(ranges) {
    for (const side of BOTH_SIDES) {
      const opacity = Math.min(0.07, 1 / ranges[side].length);
      ranges[side].forEach((range, k) => {
        if (!range) return;
        const [low, high] = range.map((end) => clamp(end, -RIGHT, RIGHT));
        const reach = (sides[side].lengths[k] * REACH) / longest;
        circle.wedge(low, high, reach, { fill: look[side], opacity });
        circle.arc(low, high, reach, {
          stroke: look[side],
          thickness: 1.5,
          opacity: 0.3 + 8 * opacity,
        });
      });
    }
  }

  /**
   * The arrows, their labels, and then all other words. An arrow with a negative number is pink.
   * @param {{mark?: Mark, focus?: Side, values?: Factors | null}} [options]
   */
  function arrows({ mark = {}, focus, values } = {}) {
    /** @type {any} */
    const options = {
      tip,
      mark,
      stems: focus ? 0.45 : 0.75,
      colourOf: (/** @type {Side} */ side, /** @type {number} */ k) =>
        values?.[side][k].some((value) => value < 0) && pen.shows("negatives")
          ? look.violation
          : null,
      opacityOf: (/** @type {Side} */ side) => (!focus || side === focus ? 1 : 0.55),
    };
    circle.labels(sides, options);
    circle.arrows(sides, options);
    obstacles.push(
      ...pointsAlong(Array.from({ length: 31 }, (_, k) => circle.at(RIGHT * (k / 15 - 1), 1.08))),
    );
    for (const side of BOTH_SIDES.filter(pen.shows)) {
      const few = sides[side].angles.length <= MAX_AVOIDED ? sides[side].angles.keys() : [];
      for (const k of few) obstacles.push(...pointsAlong([circle.centre, tip(side, k)]));
    }
    for (const write of words.splice(0)) write();
  }

  const layers = { axisLines, columnCone, coordinates, perpendicular, rooms, widths, arrows };
  return { circle, tip, along, name, nameAngle, nameRay, markAt: circle.markAt, ...layers };
}

/** The room of each axis in which no number of L or R is negative. @param {Sides} sides */
export const exactRooms = (sides) => roomsOf(intervals(sides));

/** @param {Range} range */
export function rangeText(range) {
  const [lower, upper] = range.map((end) => degreesText(end));
  return isPoint(range) ? `at ${lower}` : `between ${lower} and ${upper}`;
}

/** One row of L or R, written as its table writes it. @param {number[][]} factor @param {number} k */
function numberTexts(factor, k) {
  const top = Math.max(...factor.flat().map(Math.abs));
  return factor[k].map((value) => cellText(value, top, 3));
}

/**
 * How one row of L or R is read off.
 * @param {Sides & Names} data
 * @param {Side} side
 * @param {number} k
 * @param {Factors} values
 */
export function readingSentence(data, side, k, values) {
  const [first, second] = numberTexts(values[side], k);
  const label = data[side].labels[k];
  if (side === "columns")
    return `${label} has the dot products ${first} and ${second} with the two axes.`;
  const secondTerm = second.startsWith("−") ? `− ${second.slice(1)}` : `+ ${second}`;
  return `${label} = ${first} × ${data.patterns[0]} ${secondTerm} × ${data.patterns[1]}.`;
}

/** Which arrows have a negative number, as a sentence. It is empty if none has. @param {Sides} sides @param {Partial<Factors>} values */
export function outsideSentence(sides, values) {
  const outside = Object.entries(values).flatMap(([side, pairs]) =>
    sides[/** @type {Side} */ (side)].labels.filter((_, k) => Math.min(...pairs[k]) < 0),
  );
  if (outside.length > 2)
    return "Some arrows lie outside their cones, so they have a negative number.";
  if (outside.length === 2)
    return `${outside.join(" and ")} lie outside their cones, so each has a negative number.`;
  return outside.length ? `${outside[0]} lies outside its cone, so it has a negative number.` : "";
}
