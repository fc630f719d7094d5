// @ts-check
// QDR on a network: each member's row and column are the same arrow, or mirror images, and share one cone.

/** @import { Options, Scene, Side, Sides } from "../../scenes/parts/types.js" */

import { BOTH_SIDES } from "../../scenes/parts/axes.js";
import { degreesText } from "../../scenes/parts/caption.js";
import { halfCircle } from "../../scenes/parts/circle.js";
import { blended, clamp, clipped, cones } from "../../scenes/parts/geometry.js";
import { drawGrid } from "../../scenes/parts/grid.js";
import { pointable } from "../../scenes/parts/handle.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, choices, createScene, panel } from "../../scenes/parts/scene.js";

/** @typedef {Sides & {name: string, best: number[], member: number, isMirrored: boolean}} Network  `member` is stressed at first. */
/** @typedef {{networks: Network[]}} Data */
/** @typedef {{network: number, stage: number}} State */

const STAGES = ["Rows", "Columns", "Cone", "Repair"];
const ROLES = ["role 1", "role 2"];
const [WITH_COLUMNS, WITH_CONE, REPAIRED, TIGHT] = [1, 2, 3, 4];
// Only the angles are drawn. A column is shorter, so that it does not hide a row that points the same way.
const REACH = { rows: 1, columns: 0.68 };
// An edge reaches beyond the arrows that lie on it.
const OVERHANG = 0.1;

/** @param {number[]} angles */
const anglesText = (...angles) => angles.map((angle) => degreesText(angle, 0)).join(" and ");

/**
 * @param {HTMLElement} element
 * @param {Data} data
 * @param {Options<State>} [options]
 */
export function mount(element, { networks }, options) {
  const names = networks.map(({ name }) => name);
  const html = `
    <div class="bar" data-part="bar">${choices("network", "Network", names)}<div data-part="stages">${choices("stage", "Stage", STAGES)}</div></div>
    <div class="panels">${panel("circle", "The row and the column of each member, as arrows", 'style="--share: 1.7"')}${panel("middle", "The table M")}</div>
    ${CAPTION}`;
  return createScene(element, options, {
    name: "symmetric",
    html,
    state: { network: 0, stage: 0 },
    setup: (/** @type {Scene<State>} */ scene) => setup(scene, networks),
  });
}

/**
 * @param {Scene<State>} scene
 * @param {Network[]} networks
 */
function setup(scene, networks) {
  const { elements, state, look } = scene;
  const drawn = /** @type {Record<string, unknown>} */ (pointable(scene, ["circle"]));

  /** @param {number[][]} middle */
  function drawMiddle(middle) {
    const pen = penFor(elements.middle, scene);
    const inks = look.components.map(look.ink);
    drawGrid(pen, {
      title: "M",
      labels: { rows: ROLES, columns: ROLES },
      inks: { rows: inks, columns: inks },
      value: (/** @type {number} */ i, /** @type {number} */ j) => middle[i][j],
      text: (/** @type {number} */ i, /** @type {number} */ j) => middle[i][j].toFixed(2),
      plain: true,
      centred: true,
    });
  }

  return () => {
    const network = networks[clamp(state.network, 0, networks.length - 1)];
    const member = Math.min(
      scene.mark.rows ?? scene.mark.columns ?? network.member,
      network.rows.angles.length - 1,
    );
    const thetas = /** @type {[number, number]} */ (network.best);
    const repaired = clipped(network, thetas);
    const arrows = blended(
      network,
      repaired,
      scene.eased("repair", Number(state.stage >= REPAIRED), 900),
    );
    const outermost = [Math.min(...repaired.rows.angles), Math.max(...repaired.rows.angles)];
    const [low, high] = state.stage === TIGHT ? outermost : cones(thetas).rows;
    const mirror = network.isMirrored ? -1 : 1;
    const middle = [high, low].map((row) =>
      [high, low].map((column) => Math.abs(Math.cos(row - mirror * column))),
    );
    if (state.stage === TIGHT) drawMiddle(middle);

    const pen = penFor(elements.circle, scene);
    const circle = halfCircle(pen, { labelRoom: 3 });
    /** @type {(side: Side, k: number) => number[]} */
    const tipOf = (side, k) => circle.at(arrows[side].angles[k], REACH[side]);
    circle.outline();
    if (state.stage >= WITH_CONE) circle.wedge(low, high, 1, { fill: look.neutral, opacity: 0.2 });
    if (state.stage === TIGHT) {
      [high, low].forEach((edge, k) => {
        const stroke = { stroke: look.components[k], thickness: 3 };
        /** @type {(words: string, angle: number) => void} */
        const name = (words, angle) => {
          const [x, y] = circle.at(angle, REACH.rows + OVERHANG + 0.03);
          const colour = look.ink(look.components[k]);
          pen.text(words, x, y - Math.sign(angle) * 0.5 * pen.em, {
            bold: true,
            colour,
            halo: true,
          });
        };
        circle.ray(edge, stroke, REACH.rows + OVERHANG);
        name(ROLES[k], edge);
        if (!network.isMirrored) return;
        circle.ray(-edge, { ...stroke, dash: [8, 4] }, REACH.rows + OVERHANG);
        name(`${ROLES[k]}’s column`, -edge);
      });
    }
    const shown = state.stage >= WITH_COLUMNS ? BOTH_SIDES : BOTH_SIDES.slice(0, 1);
    const targets = shown.flatMap((side) =>
      network[side].angles.map((_, k) => ({ side, k, point: tipOf(side, k) })),
    );
    for (const { side, k, point } of targets) {
      pen.arrow(circle.centre, point, { stroke: look[side], thickness: 1.2, opacity: 0.35, side });
      const [from, to] = [network[side].angles[k], arrows[side].angles[k]];
      if (from !== to) circle.arc(from, to, REACH[side], { stroke: look.violation, thickness: 3 });
    }
    for (const side of state.stage === TIGHT ? [] : shown)
      pen.arrow(circle.centre, tipOf(side, member), { stroke: look[side], thickness: 4, side });
    drawn.circle = {
      /** @type {(point: number[], reach: number) => {rows: number} | null} */
      markAt([x, y], reach) {
        const distances = targets.map(({ point }) => Math.hypot(point[0] - x, point[1] - y));
        const least = Math.min(...distances);
        return least < reach ? { rows: targets[distances.indexOf(least)].k } : null;
      },
    };

    const [psi, phi] = BOTH_SIDES.map((side) => degreesText(network[side].angles[member], 0));
    const sentences = [
      `Each of the ${network.rows.angles.length} members has a row. The bold one points at ${psi}.`,
      `The bold member’s row points at ${psi}, and their column at ${phi}.`,
      `QDR gives the rows and the columns the same cone, from ${degreesText(low, 0)} to ${degreesText(high, 0)}.`,
      "Each arrow that was outside has moved onto an edge, so no tie is negative.",
      `The roles’ rows lie at ${anglesText(high, low)}, and their columns at ${anglesText(mirror * high, mirror * low)}.`,
    ];
    scene.say(sentences[clamp(state.stage, 0, TIGHT)]);
    return { cone: [low, high], middle, rows: arrows.rows.angles, columns: arrows.columns.angles };
  };
}
