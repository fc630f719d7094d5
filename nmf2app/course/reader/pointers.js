// Words that point at the picture. In a lesson they are links such as [words](#part&row=Beach&step=2).

import { button, make, scrollTo } from "./dom.js";

const NAMES = ["row", "column"];
// Framed words of up to this many characters stay on one line, or they would look like two buttons.
const SHORT = 30;

/** A name alone is a part to highlight, and name=value is a mark or a state. */
function targetOf(link) {
  const target = { highlight: null, values: {} };
  for (const [name, written] of new URLSearchParams(link.getAttribute("href").slice(1))) {
    const text = written.replace(/^−/, "-");
    if (text === "") target.highlight = name;
    else target.values[name] = /^(-?(0|[1-9]\d*)(\.\d+)?|true|false)$/.test(text) ? JSON.parse(text) : text;
  }
  return target;
}

/** A rule, --- in a lesson, holds back the text after it, so that the reader can try first. */
export function holdBackAnswers(text, isOpen, onOpen) {
  for (const rule of text.querySelectorAll("hr")) {
    const rest = make("div", { hidden: !isOpen, tabIndex: -1, className: "held" });
    while (rule.nextSibling) rest.append(rule.nextSibling);
    const ask = make("p", {}, button("I have tried it. Read on", () => {
      ask.remove();
      rest.hidden = false;
      rest.focus({ preventScroll: true });
      onOpen();
    }, "primary"));
    ask.hidden = isOpen;
    rule.replaceWith(ask, rest);
  }
}

/** Bring the links of `section` to life. `figure` may be missing, and `open` goes to a lesson. */
export function connectPointers(section, figure, open) {
  // What the last press marked stays marked after the pointer has passed over other words.
  let kept = {};
  const back = button("Back to the text", null, "back primary");
  back.hidden = true;

  function bringIntoView(link, highlight) {
    const target = figure.elementOf(highlight);
    const { top, bottom, height } = target.getBoundingClientRect();
    if (Math.min(bottom, innerHeight) - Math.max(top, 0) > 0.8 * Math.min(height, innerHeight)) return;
    back.hidden = false;
    // A tall picture that was centred would have its top under the button.
    scrollTo(target, height > 0.7 * innerHeight ? "start" : "center");
    back.onclick = () => {
      back.hidden = true;
      link.focus({ preventScroll: true });
      scrollTo(link, "center");
    };
  }

  for (const link of section.querySelectorAll('a[href^="#"]')) {
    const { highlight, values } = targetOf(link);
    if (values.lesson) {
      link.onclick = (event) => (event.preventDefault(), open(String(values.lesson)));
      continue;
    }
    link.removeAttribute("href");
    if (!figure) continue;
    const marks = Object.fromEntries(Object.entries(values).filter(([name]) => NAMES.includes(name)));
    const changesState = Object.keys(values).length > Object.keys(marks).length;
    Object.assign(link, { role: "button", tabIndex: 0 });
    // Words that name one row or one column take its colour, unless the lesson gives them another.
    const named = Object.keys(marks);
    if (!link.className && !changesState && !highlight && named.length === 1) link.className = `${named[0]}s`;
    link.classList.add(changesState ? "action" : "pointer");
    link.classList.toggle("short", link.textContent.length <= SHORT);
    // A formula alone gives a button no name.
    if (link.querySelector("math")) link.ariaLabel = link.textContent;
    if (highlight) link.dataset.part = highlight;
    link.onclick = () => {
      kept = marks;
      figure.update({ values, highlight });
      bringIntoView(link, highlight);
    };
    link.onkeydown = (event) => {
      if (![" ", "Enter"].includes(event.key)) return;
      event.preventDefault();
      link.click();
    };
    if (changesState) continue;
    link.onfocus = link.onpointerenter = () => figure.update({ values, highlight });
    link.onblur = () => figure.update({ values: kept });
    link.onpointerleave = (event) => event.pointerType === "touch" || link.onblur();
  }
  figure?.element.prepend(back);
}
