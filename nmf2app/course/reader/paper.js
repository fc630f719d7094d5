// @ts-check
// What the printed course and the worksheets share: a sheet of paper, and an exercise on it.

import styles from "./course.css" with { type: "css" };
import { fillSlots, make, prose } from "./dom.js";
import paperStyles from "./paper.css" with { type: "css" };
import { shuffled } from "./questions.js";

/** @import { Exercise, Instance, NumberAnswer, Option, Question } from "./types.js" */

/**
 * Put paper at the end of `parent`. What is to be printed goes into `sheet`.
 * @param {HTMLElement} parent
 */
export function createPaper(parent) {
  /** @type {HTMLElement} */
  const element = parent.appendChild(make("div", { className: "nmf2-paper" }));
  /** @type {HTMLElement} */
  const sheet = make("div", { className: "course" });
  const shadow = element.attachShadow({ mode: "open" });
  shadow.adoptedStyleSheets = [styles, paperStyles];
  shadow.append(sheet);
  return { element, sheet };
}

/**
 * One instance of an exercise, with room to answer or else with its answers.
 * @param {string} heading
 * @param {Exercise} exercise
 * @param {Instance} instance
 * @param {{seed: number, withAnswers?: boolean}} options  `seed` orders the options of a choice.
 * @returns {HTMLElement}
 */
export function exerciseOnPaper(heading, exercise, instance, { seed, withAnswers = false }) {
  const questions = exercise.questions.map((question, place) => {
    const answer = withAnswers ? instance.answers[question.name] : undefined;
    const html = `<p>${question.text}</p>${answerHtml(question, answer, seed + 31 * place)}`;
    return `<div class="question">${html}</div>`;
  });
  const worked = withAnswers ? `<h4>Worked answer</h4>${exercise.worked}` : "";
  const text = prose(fillSlots(exercise.text + questions.join("") + worked, instance.values));
  return make("section", { className: "exercise" }, make("h3", {}, heading), text);
}

/**
 * @param {Question} question
 * @param {any} answer  Left out, there is room to write it.
 * @param {number} seed
 */
function answerHtml(question, answer, seed) {
  if (question.kind === "number") {
    return answer ? numberHtml(answer, question.replies) : '<div class="blank"></div>';
  }
  /** @type {Option[]} */
  const options = shuffled(question.options, seed);
  const items = options.map(({ key, text }) =>
    key === answer ? `<li class="chosen">${text} ✓</li>` : `<li>${text}</li>`,
  );
  return `<ol>${items.join("")}</ol>`;
}

/**
 * The right value, and for whoever marks it, the value to which each known mistake leads.
 * @param {NumberAnswer} answer
 * @param {Record<string, string>} replies
 */
function numberHtml({ value, tolerance, mistakes }, replies) {
  // One decimal more than the tolerance has, so that rounding uses up little of it.
  const decimals = Math.min(4, Math.max(0, 1 - Math.floor(Math.log10(tolerance))));
  /** @param {number} number */
  const written = (number) => String(Number(number.toFixed(decimals))).replace("-", "−");
  const items = Object.entries(mistakes)
    .filter(([name]) => replies[name])
    .map(([name, wrong]) => `<li>If ${written(wrong)}: ${replies[name]}</li>`);
  const right = `<b>${written(value)}</b> ✓ (within ${written(tolerance)})`;
  return `<p>${right}</p><ul>${items.join("")}</ul>`;
}
