// @ts-check
// The sentence on the axes as they stand, and on what they cost in error.

/** @import {Axes, Choice, Model} from "./data.js" */

const SLACK = 0.05; // in degrees: a link keeps only the first digits of an angle
const TOO_SMALL_TO_MEASURE = 0.001; // The browser's copy of the data has only seven digits.

const MEANINGS = {
  purest: "The purest rows that stand clear of the noise are taken as the patterns.",
  distinct: "The patterns are as different as they can be without a negative entry.",
};

/** @param {number} share */
function percent(share) {
  return share < TOO_SMALL_TO_MEASURE ? "under 0.1 %" : `${(100 * share).toFixed(1)} %`;
}

/**
 * @param {Model} model
 * @param {Choice | "own"} choice
 * @param {Axes} axes
 * @param {number} error
 */
export function caption(model, choice, axes, error) {
  const best = percent(model.best.error);
  if (choice === "best") {
    const missed = `Mixes of these patterns miss the data by ${best}.`;
    const least = model.best.optimal ? "the least possible" : "the least that was found";
    if (model.best.error < TOO_SMALL_TO_MEASURE) return missed;
    return `${missed} That error is ${least}, which does not make them the true patterns.`;
  }
  const cost = percent(Math.max(error, model.best.error));
  const compared = cost === best ? "as at the best fit" : `against ${best} at the best fit`;
  const meaning = choice === "own" ? whereabouts(model, axes) : MEANINGS[choice];
  return `${meaning} The error is ${cost}, ${compared}.`;
}

/**
 * @param {Model} model
 * @param {Axes} axes
 */
function whereabouts({ allowed }, axes) {
  if (!allowed) return "These are your own axes.";
  const faults = allowed.flatMap(([low, high], which) => {
    const angle = axes[which];
    if (angle >= low - SLACK && angle <= high + SLACK) return [];
    const isTooFarOut = which === 0 ? angle > high : angle < low;
    return isTooFarOut
      ? `Axis ${which + 1} is too far out: its pattern’s negative entries are cut off.`
      : `Axis ${which + 1} is too far in: no mix reaches the rows beyond it.`;
  });
  return faults.join(" ") || "No single row or column rules these axes out.";
}
