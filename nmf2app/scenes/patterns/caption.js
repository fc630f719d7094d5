// @ts-check
// The sentence on the axes as they stand, and on what they cost in error.

/** @import {Axes, Choice, Model} from "./data.js" */

const SLACK = 0.05; // in degrees: a link keeps only the first digits of an angle
const TOO_SMALL_TO_MEASURE = 0.001; // The browser's copy of the data has only seven digits.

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
  const rows = model.rows.style === "images" ? "pixels" : "rows";
  const meaning = {
    suggested: model.suggestion.words,
    purest: `The purest ${rows} that stand clear of the noise are taken as the patterns.`,
    distinct: "The patterns are as different as they can be without a negative entry.",
    own: whereabouts(model, axes),
  }[choice];
  return `${meaning} The error is ${cost}, ${compared}.`;
}

/**
 * @param {Model} model
 * @param {Axes} axes
 */
function whereabouts({ allowed }, axes) {
  if (!allowed) return "These are your own axes.";
  const remarks = allowed.flatMap(([low, high], which) => {
    const angle = axes[which];
    const [inner, outer] = which === 0 ? [low, high] : [high, low];
    if (Math.abs(angle - inner) <= SLACK) return `Axis ${which + 1} rests on its purest rows.`;
    if (Math.abs(angle - outer) <= SLACK) return `Axis ${which + 1} is as far out as it can be.`;
    if (angle > low && angle < high) return [];
    const isTooFarOut = which === 0 ? angle > high : angle < low;
    return isTooFarOut
      ? `Axis ${which + 1} is too far out: its pattern’s negative entries are cut off.`
      : `Axis ${which + 1} is too far in: no mix reaches the rows beyond it.`;
  });
  return remarks.join(" ") || "No single row or column rules these axes out.";
}
