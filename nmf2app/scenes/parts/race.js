// @ts-check
// ANLS from the user's two angles, beside the runs from QDR and from random starts.

/** @import { Pen, Sides } from "./types.js" */
/** @import { Run, Trace } from "./traces.js" */

import { solverFor } from "./anls.js";
import { counted } from "./caption.js";
import { RIGHT, TOLERANCE, clipped, factors, toRadians } from "./geometry.js";
import { CLOSE, drawTraces, lastSweep } from "./traces.js";

/**
 * @typedef {object} Race
 * @property {Run} qdr
 * @property {Run} median  Of the random starts.
 * @property {Run[]} others  A few more of them.
 * @property {{qdr: string, random: string}} colours
 * @property {number} limit  The most sweeps that a run gets.
 * @property {{error: number, unit: number, norm: number}} best
 * @property {{entries: number[][], sides: Sides} | null} problem  Null if it is too large to send.
 */

const SAME_ANGLE = 1e-6; // in radians

/** At 90° apart, the two patterns would be the same. @param {number[]} thetas */
const giveNoStart = ([theta1, theta2]) => Math.abs(theta1 - theta2) >= RIGHT - TOLERANCE;

/**
 * @param {Race} race
 * @param {{answer?: string}} state  For a large matrix, a host puts its run here, as JSON.
 */
export function createRace(race, state) {
  const { problem, best, qdr, median } = race;
  const errors = problem && solverFor(problem.entries, best.norm);
  const last = lastSweep([qdr, median]);
  /** @type {{key: string, run: Run | null}} */
  let latest = { key: "", run: null };

  /** @param {number[]} thetas @returns {Run | null} */
  function computed(thetas) {
    if (!errors || giveNoStart(thetas)) return null;
    const excess = [];
    for (const error of errors(factors(clipped(problem.sides, thetas), thetas))) {
      excess.push(Math.max(0, (error - best.error) / best.unit));
      if (excess[excess.length - 1] <= CLOSE) return { excess, sweeps: excess.length - 1 };
      if (excess.length > race.limit) break;
    }
    return { excess, sweeps: null };
  }

  /** @param {number[]} thetas @returns {Run | null} */
  function answered(thetas) {
    if (!state.answer) return null;
    /** @type {{degrees: number[], run: Run | null}} */
    const { degrees, run } = JSON.parse(state.answer);
    const fits = degrees.every((angle, k) => Math.abs(toRadians(angle) - thetas[k]) < SAME_ANGLE);
    return fits ? run : null;
  }

  /** The run from these angles, or null if there is none yet. @param {number[]} thetas */
  function runFrom(thetas) {
    const key = `${thetas} ${state.answer}`;
    if (key !== latest.key) latest = { key, run: problem ? computed(thetas) : answered(thetas) };
    return latest.run;
  }

  /** @param {Pen} pen @param {Run | null} yours @param {string} [title] */
  function draw(pen, yours, title) {
    const colour = race.colours.random;
    /** @type {Trace[]} */
    const traces = [
      ...race.others.map((run) => ({ ...run, colour, faint: true })),
      { ...median, colour, name: "random" },
      { ...qdr, colour: race.colours.qdr, name: "QDR" },
      ...(yours ? [{ ...yours, colour: pen.look.text, name: "you", stressed: true }] : []),
    ];
    drawTraces(pen, traces, { last, title });
  }

  /** @param {Run} run */
  const beatsQdr = ({ sweeps }) => (sweeps ?? Infinity) < (qdr.sweeps ?? Infinity);

  /** @param {Run} run */
  function needs({ sweeps }) {
    if (sweeps === null) return `does not get there in ${race.limit} sweeps`;
    return `needs ${sweeps ? counted(sweeps, "sweep") : "no sweep"}`;
  }

  /** @param {number[]} thetas */
  function sentence(thetas) {
    if (giveNoStart(thetas))
      return "Angles that are 90° apart make the two patterns the same. Move one of them back.";
    const yours = runFrom(thetas);
    const rivals = `The method QDR starts from the angles of least cost, and ${needs(qdr)}. A typical random start ${needs(median)}.`;
    if (!yours)
      return "answer" in state
        ? `The solver runs from your angles when you let go. ${rivals}`
        : rivals;
    const result = `Each sweep of the solver brings it nearer to the best fit. From your angles, it ${needs(yours)}.`;
    if (!beatsQdr(yours)) return `${result} ${rivals}`;
    return `From your angles, the solver ${needs(yours)}. That beats the method QDR, which ${needs(qdr)}: it picks the least cost f₁ + f₂, and that does not always give the fewest sweeps.`;
  }

  /** @param {Run | null} yours */
  const readings = (yours) => ({
    sweeps: yours?.sweeps ?? null,
    excess: yours?.excess ?? null,
    qdrSweeps: qdr.sweeps,
    randomSweeps: median.sweeps,
  });

  return { runFrom, draw, beatsQdr, sentence, readings };
}
