// @ts-check
// L M Rᵀ: the rows and the columns each have a cone of their own, and M holds the angles between the two.

/** @import { Circle, Options, Point, Scene, Side, Sides } from "./parts/types.js" */
/** @import { Angles, Moments } from "./three_way_factors.js" */

import { decimalText, degreesText } from "./parts/caption.js";
import { SIDE_KEY, halfCircle } from "./parts/circle.js";
import { drawGrid } from "./parts/grid.js";
import { createHandle, pointable } from "./parts/handle.js";
import { penFor } from "./parts/pen.js";
import { CAPTION, createScene, panel } from "./parts/scene.js";
import { drawFactor } from "./parts/table.js";
import styles from "./three_way.css" with { type: "css" };
import { conesOf, threeWay } from "./three_way_factors.js";

/**
 * `tight` has the angles at which both cones touch their outermost arrows.
 * @typedef {Sides & {tight: Angles, moments: Moments, names?: string[]}} Data
 */
/**
 * A `preset`, "locked" or "tight", stands for four angles until a handle is moved.
 * With `cosines`, the edges have length 1, so that M holds the cosines between them.
 * @typedef {Angles & {preset: string, cosines: boolean}} State
 */
/** @typedef {ReturnType<typeof threeWay>} Factors */

/** @type {Side[]} */
const SIDES = ["rows", "columns"];
/** @type {{key: keyof Angles, name: string, side: Side, isUpper: boolean}[]} */
const EDGES = [
  { key: "b2", name: "b₂", side: "columns", isUpper: false },
  { key: "b1", name: "b₁", side: "rows", isUpper: false },
  { key: "a2", name: "a₂", side: "rows", isUpper: true },
  { key: "a1", name: "a₁", side: "columns", isUpper: true },
];
// Where the handles of each cone sit, as a share of the radius. They differ, so that none hides another.
const HANDLE_REACH = { rows: 0.8, columns: 0.56 };
const GAP_REACH = [0.14, 0.33];
// In degrees: how near a dragged edge catches on an arrow, and how much a link rounds an angle.
const CATCH = 0.6;
const ROUNDING = 1e-5;
// Below this angle in degrees a cone has no room for two axes.
const NARROWEST = 0.01;
// A narrower table would lose the names of its rows, so R then goes under L.
const NAMED_WIDTH = 'style="flex-basis: 9.1em"';

const HTML = `
  <div class="bar" data-part="bar">
    <div class="group" role="group" aria-label="Set the four edges">
      <button id="locked">Two factors</button><button id="tight">Three factors, both cones tight</button>
    </div>
    ${SIDE_KEY}
  </div>
  <div class="panels">
    ${panel("circle", "The arrows, and the four edges of their two cones", 'style="--share: 1.25; --narrow-height: 26em"')}
    <div class="stack" style="--narrow-height: 22em">
      ${panel("middle", "The factor M")}
      <div class="outer" style="flex-wrap: wrap">${panel("rows", "The factor L", NAMED_WIDTH)}${panel("columns", "The factor R", NAMED_WIDTH)}</div>
    </div>
  </div>
  ${CAPTION}`;

/**
 * @param {HTMLElement} element
 * @param {Data} data
 * @param {Options<State>} [options]
 */
export function mount(element, data, options) {
  return createScene(element, options, {
    name: "three-way",
    html: HTML,
    styles: [styles],
    state: { ...data.tight, preset: "", cosines: false },
    show: { bar: !isPinned(data.tight) },
    setup: (/** @type {Scene<State>} */ scene) => setup(scene, data),
  });
}

/**
 * @param {Scene<State>} scene
 * @param {Data} data
 */
function setup(scene, data) {
  const { elements, look } = scene;
  const { tight, names = ["pattern 1", "pattern 2"] } = data;
  /** @type {Record<string, Angles>} */
  const presets = { locked: { ...tight, a1: tight.b1, b2: tight.a2 }, tight };
  const drawn = /** @type {Record<string, unknown>} */ (pointable(scene, ["circle", ...SIDES]));
  /** @type {Circle} */
  let circle;

  /**
   * The end of the angle's interval if one is `near`, and otherwise the angle itself.
   * @param {keyof Angles} key
   * @param {number} angle
   * @param {number} near
   */
  function caught(key, angle, near) {
    const ends = key.endsWith("1") ? [tight.a1, tight.b1] : [tight.a2, tight.b2];
    return ends.find((end) => Math.abs(end - angle) < near) ?? angle;
  }

  /** @param {(key: keyof Angles) => number} angleOf */
  const fourAngles = (angleOf) => ({
    a1: angleOf("a1"),
    b1: angleOf("b1"),
    a2: angleOf("a2"),
    b2: angleOf("b2"),
  });
  const chosen = () =>
    presets[scene.state.preset] ?? fourAngles((key) => caught(key, scene.state[key], ROUNDING));

  const handles = EDGES.map(({ key, name, side, isUpper }) =>
    createHandle(scene, elements.circle, {
      key,
      label: `${name}, the ${isUpper ? "upper" : "lower"} edge of the ${side}’ cone`,
      text: scene.shows("names") ? name : "",
      shape: scene.shows("names") ? "" : "knob",
      colour: look.components[isUpper ? 0 : 1],
      min: 0,
      max: 90,
      valueAt: (/** @type {Point} */ point) => circle.degreesAt(point) + (isUpper ? 0 : 90),
      get: () => chosen()[key],
      set(/** @type {number} */ angle) {
        scene.set({
          ...chosen(),
          [key]: caught(key, angle, scene.dragging ? CATCH : 0),
          preset: "",
        });
      },
    }),
  );
  for (const name in presets)
    elements[name].onclick = () => scene.commit({ ...presets[name], preset: "" });

  /**
   * @param {Angles} angles
   * @param {Factors} factors
   */
  function drawCircle(angles, factors) {
    const pen = penFor(elements.circle, scene);
    const cones = conesOf(angles);
    drawn.circle = circle = halfCircle(pen, { labelRoom: 5.5 });
    circle.outline();
    for (const side of SIDES) {
      pen.part(`${side.slice(0, -1)}-cone`, () => circle.cone(side, cones[side]));
    }
    EDGES.forEach(({ side, isUpper }, k) => {
      const edge = cones[side][Number(isUpper)];
      const dash = side === "columns" ? [8, 4] : [];
      const style = { stroke: look.components[isUpper ? 0 : 1], thickness: 3, dash };
      pen.part(`${side.slice(0, -1)}-cone`, () => circle.ray(edge, style));
      handles[k].place(/** @type {Point} */ (circle.at(edge, HANDLE_REACH[side])));
    });
    /** @type {(side?: Side, k?: number) => any} */
    const colourOf = (side = "rows", k = 0) =>
      Math.min(...factors[side].values[k]) < 0 ? look.violation : null;
    circle.labels(data, { mark: scene.mark });
    circle.arrows(data, { mark: scene.mark, stems: 0.3, colourOf });
    pen.part("gaps", () => {
      gapsOf(angles).forEach(({ upper, lower, isNegative }, k) => {
        const [stroke, reach] = [isNegative ? look.violation : look.text, GAP_REACH[k]];
        const [x, y] = circle.at((upper + lower) / 2, reach);
        circle.arc(lower, upper, reach, { stroke, thickness: 1.5 });
        pen.text(degreesText(upper - lower, 0), x + 0.25 * pen.em, y, {
          bold: true,
          halo: true,
          colour: stroke,
        });
      });
    });
  }

  /**
   * @param {Factors} factors
   * @param {boolean} hasMiddle
   */
  function drawFactors(factors, hasMiddle) {
    for (const side of SIDES) {
      const { values } = factors[side];
      const table = {
        side,
        sides: data,
        values,
        headings: data.names ?? ["1", "2"],
        mark: scene.mark,
      };
      drawn[side] = drawFactor(penFor(elements[side], scene), table);
    }
    const inks = look.components.map(look.ink);
    const pen = penFor(elements.middle, scene);
    if (!hasMiddle) return;
    drawGrid(pen, {
      title: "M",
      labels: { rows: names, columns: names },
      inks: { rows: inks, columns: inks },
      value: (/** @type {number} */ i, /** @type {number} */ j) => factors.middle[i][j],
    });
  }

  return () => {
    const angles = chosen();
    const gliding = fourAngles((key) => scene.eased(key, angles[key], scene.dragging ? 0 : 700));
    const isFlat = Math.min(angles.a2 - angles.b1, angles.a1 - angles.b2) + 90 < NARROWEST;
    const factors = threeWay(data, angles, scene.state.cosines);
    drawCircle(gliding, threeWay(data, gliding));
    drawFactors(factors, !isFlat);
    for (const name in presets) {
      const isChosen = EDGES.every(({ key }) => presets[name][key] === angles[key]);
      elements[name].setAttribute("aria-pressed", String(isChosen));
    }
    scene.say(
      isFlat
        ? "A cone has closed to a line, so it has no two axes. Open it again."
        : sentence(data, angles, factors, scene.state.cosines),
    );
    const { rows, middle, columns } = factors;
    return {
      angles,
      left: rows.values,
      middle,
      right: columns.values,
      defects: [rows.defect, columns.defect],
    };
  };
}

/**
 * Whether the tight angles are the only ones that give no negative entry.
 * @param {Angles} tight
 */
function isPinned({ a1, b1, a2, b2 }) {
  return b1 - a1 + (b2 - a2) < ROUNDING;
}

/**
 * The two angles from the upper edge of one cone to the lower edge of the other. Each gives an entry of M.
 * @param {Angles} angles
 */
function gapsOf(angles) {
  const { rows, columns } = conesOf(angles);
  return [
    { upper: columns[1], lower: rows[0], isNegative: angles.a1 > angles.b1 + ROUNDING },
    { upper: rows[1], lower: columns[0], isNegative: angles.a2 > angles.b2 + ROUNDING },
  ];
}

/**
 * @param {Data} data
 * @param {Angles} angles
 * @param {Factors} factors
 * @param {boolean} cosines
 */
function sentence(data, angles, factors, cosines) {
  for (const side of SIDES) {
    const outside = factors[side].values.findIndex((pair) => Math.min(...pair) < 0);
    if (outside < 0) continue;
    const factor = side === "rows" ? "L" : "R";
    return `‘${data[side].labels[outside]}’ lies outside the ${side}’ cone, so ${factor} has a negative entry.`;
  }
  const wide = gapsOf(angles).find(({ isNegative }) => isNegative);
  if (wide) {
    const apart = degreesText(wide.upper - wide.lower);
    return `An edge of the rows and an edge of the columns are ${apart} apart. That is over 90°, so M has a negative entry.`;
  }
  const { tight } = data;
  const { a1, b1, a2, b2 } = angles;
  if (a1 < tight.a1 || b1 > tight.b1 || a2 < tight.a2 || b2 > tight.b2) {
    return "An arrow that is not drawn lies outside its cone, so L or R has a negative entry.";
  }
  const [left, right] = SIDES.map((side) => decimalText(factors[side].defect, 2));
  const overlaps = cosines
    ? "Each entry of M is the cosine between two edges."
    : `The overlap of a factor’s two columns (their cosine) is ${left} in L and ${right} in R.`;
  if (isPinned(tight)) {
    return `The zeros of this fit pin all four edges, so M is diagonal. Move any edge, and an entry turns negative. ${overlaps}`;
  }
  if (EDGES.every(({ key }) => angles[key] === tight[key])) {
    return `Both cones are tight, so the two patterns overlap as little as they can. ${overlaps}`;
  }
  const isDiagonal = factors.middle[0][1] === 0 && factors.middle[1][0] === 0;
  if (isDiagonal)
    return `The cones are joined by two right angles, so M is diagonal, and two factors would do. ${overlaps}`;
  return `All three factors are nonnegative, and their product is unchanged. ${overlaps}`;
}
