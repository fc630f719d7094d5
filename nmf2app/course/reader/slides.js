// @ts-check
// What the room sees: two lines of text over a picture.

import { make } from "./dom.js";
import { createFigure } from "./figure.js";
import { connectPointers } from "./pointers.js";

/** @import { Figure, Lecture, Slide } from "./types.js" */

/**
 * One slide for each step. A step that names no picture keeps that of the step before it.
 * @param {Lecture} lecture
 * @returns {Slide[]}
 */
export function slidesOf({ questions }) {
  return questions.flatMap((question) => {
    /** @type {Figure | null} */
    let figure = null;
    const first = /[?？؟]/.test(question.text) ? "ask" : "tell";
    return question.steps.map((step, place) => {
      figure = step.figure ?? figure;
      const caption = step.figure?.caption ? `<p>${step.figure.caption}</p>` : "";
      const line = step.before + caption + step.after;
      const later = line.includes("<blockquote>") ? "remember" : "answer";
      return { question, kind: place === 0 ? first : later, line, figure, notes: step.notes };
    });
  });
}

/**
 * @param {HTMLElement} parent  It must be in the page already.
 * @param {Lecture} lecture
 */
export function createStage(parent, { pictures }) {
  const words = make("header", { "aria-live": "polite" });
  const picture = make("div", { className: "picture" });
  const element = parent.appendChild(make("section", {}, words, picture));
  /** @type {ReturnType<typeof createFigure> | null} */
  let figure = null;
  /** @type {Figure | null} */
  let shown = null;

  /** @param {Figure | null} wanted */
  function showPicture(wanted) {
    if (shown && wanted && isLaterState(shown, wanted)) {
      figure?.update({ values: wanted.state });
    } else {
      figure?.destroy();
      figure = wanted && createFigure(pictures[wanted.picture], { ...wanted, caption: "" });
      picture.replaceChildren(figure?.element ?? "");
      figure?.mount();
    }
    shown = wanted;
  }

  /** @param {Slide} slide */
  function show({ question, kind, line, figure: wanted }) {
    const heading = make("h1", { innerHTML: kind === "remember" ? "Remember" : question.text });
    const text = make("div", { className: "line", innerHTML: line });
    element.className = `slide ${kind}`;
    words.replaceChildren(...(kind === "ask" ? [text, heading] : [heading, text]));
    showPicture(wanted);
    connectPointers(words, figure, () => {});
  }

  return { show };
}

/**
 * Whether the picture can glide there, and keep nothing that only the earlier step had set.
 * @param {Figure} earlier
 * @param {Figure} later
 */
function isLaterState(earlier, later) {
  /** @param {Figure} figure */
  const layout = ({ picture, hide }) => JSON.stringify([picture, hide]);
  const setsAll = Object.keys(earlier.state).every((name) => name in later.state);
  return layout(earlier) === layout(later) && setsAll;
}
