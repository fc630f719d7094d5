// @ts-check
// What the lecturer reads, in a second window or on paper: every slide's words, notes and minutes.

import { button, make } from "./dom.js";
import { fontNotices } from "./fonts.js";
import { connectPointers } from "./pointers.js";

/** @import { Lecture, Slide } from "./types.js" */

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const LABELS = { ask: "Ask", tell: "Say", answer: "Show", remember: "Remember" };

/**
 * @param {HTMLElement} parent
 * @param {Lecture} lecture
 * @param {Slide[]} slides
 * @param {(place: number) => void} go
 */
export function createNotes(parent, { title, preface, questions, fonts }, slides, go) {
  const element = make("article", { className: "notes" }, make("h1", {}, title));
  element.append(make("div", { innerHTML: preface }));
  const rows = slides.map(({ kind, line, notes }, place) =>
    make(
      "div",
      { className: "step" },
      button(`${place + 1} ${LABELS[kind]}`, () => go(place)),
      make("div", { className: "line", innerHTML: line }),
      make("div", { className: "advice", innerHTML: notes }),
    ),
  );
  let start = 0;
  for (const question of questions) {
    const minutes = make("span", {}, `${start}–${start + question.minutes} min`);
    const heading = make("h2", {}, minutes, make("span", { innerHTML: question.text }));
    const own = rows.filter((_, place) => slides[place].question === question);
    element.append(make("section", {}, heading, ...own));
    start += question.minutes;
  }
  connectPointers(element, null, () => {});
  element.append(fontNotices(fonts));
  parent.append(element);

  /** @param {number} current */
  function mark(current) {
    rows.forEach((row, place) => (row.ariaCurrent = place === current ? "step" : null));
    if (current === 0) scrollTo(0, 0);
    else rows[current].scrollIntoView({ block: "center" });
  }

  return { mark, clock: createClock(start) };
}

/**
 * A button that starts to count the minutes, and that stops at a second press.
 * @param {number} total  The minutes that are planned.
 */
function createClock(total) {
  const idle = "Start the clock";
  let timer = 0;
  const clock = button(idle, () => {
    if (timer) {
      clearInterval(timer);
      timer = 0;
      clock.textContent = idle;
      return;
    }
    const began = Date.now();
    const tick = () => {
      clock.textContent = `${Math.floor((Date.now() - began) / MINUTE)} of ${total} min gone`;
    };
    tick();
    timer = setInterval(tick, SECOND);
  });
  return clock;
}
