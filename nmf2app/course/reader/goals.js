// @ts-check
// A goal that is reached by hand. It stands over its picture, and says when it is reached.

import { make } from "./dom.js";

/** @import { Goal } from "./types.js" */

/**
 * Whether a frame's readings reach the goal, for each picture in GOALS of pictures/catalogue.py.
 * @type {Record<string, (readings: any, limit: number) => boolean>}
 */
const IS_REACHED = {
  mixing: ({ isClosest }) => isClosest,
  entry: ({ entry }) => entry === 0,
  "coast-and-hill": ({ outside }) => !outside,
  "room-to-turn": ({ unique }) => unique,
  "one-pair": ({ value }, limit) => value < limit,
  dial: ({ f1, f2 }, limit) => f1 + f2 < limit,
  "one-pattern": ({ product }, limit) => Math.abs(product) < limit,
  race: ({ sweeps, randomSweeps }) => Number.isFinite(sweeps) && sweeps < randomSweeps,
};

/**
 * @param {string} picture
 * @param {Goal} goal
 */
export function createGoal(picture, { task, reply, limit }) {
  // Both texts always take up their room, or the picture would move under the hand.
  const texts = [`<b>Goal.</b> ${task}`, `<b>✓ Reached.</b> ${reply}`];
  const lines = texts.map((innerHTML) => make("span", { innerHTML }));
  const element = make("p", { className: "goal", role: "status" }, ...lines);
  /** @param {object} readings */
  const judge = (readings) =>
    element.classList.toggle("reached", IS_REACHED[picture](readings, limit));
  return { element, judge };
}
