// The end of the first page: the reader's name, the lessons, and the summary to hand in.

import { button, make } from "./dom.js";
import { fontNotices } from "./fonts.js";
import { WARNING, saveSummary, summaryOf } from "./hand_in.js";
import { connectPointers } from "./pointers.js";

export function contentsPage({ lessons, fonts }, progress, open) {
  const summary = make("textarea", { readOnly: true, rows: 10, value: summaryOf(lessons, progress), "aria-label": "Your summary" });
  const name = make("input", { id: "name", type: "text", value: progress.name, maxLength: 80, autocomplete: "name" });
  name.oninput = () => {
    progress.name = name.value;
    summary.value = summaryOf(lessons, progress);
  };
  const next = lessons.find(({ key, exercise }) => exercise && !progress.of(key).ticked) ?? lessons[0];
  const kept = progress.isKept
    ? "Each solved exercise earns a tick. Your ticks and answers are kept in this browser, and are sent nowhere."
    : "This browser blocks storage here, so your ticks last only until you reload or leave. Save your summary before then.";
  const welcome = make(
    "div",
    { className: "prose" },
    make("div", { className: "question" }, make("label", { htmlFor: "name" }, "Your name, if this is homework. It picks the numbers in your exercises."), make("div", { className: "entry" }, name)),
    button(`${next === lessons[0] ? "Start" : "Continue"}: ${next.title} →`, () => open(next.key), "primary"),
    make("p", { className: "small" }, kept),
  );

  const items = lessons.map(({ key, title, optional }, place) => {
    const { ticked } = progress.of(key);
    const link = make("a", { href: `#lesson=${key}`, "aria-label": `${place + 1}. ${title}` }, title);
    const note = [optional && "optional", ticked && "✓ done"].filter(Boolean).join(", ");
    return make("li", { className: ticked ? "done" : "" }, link, make("span", { className: "small" }, note));
  });
  const handIn = make(
    "details",
    { className: "hand-in", open: lessons.some(({ key }) => progress.of(key).ticked) },
    make("summary", {}, "Your summary, to hand in"),
    summary,
    button("Save the summary", () => saveSummary(summary.value, progress.name)),
    make("p", { className: "small" }, `It lists every answer that you have checked. If nothing is saved, copy the text instead. ${WARNING}`),
  );
  const list = make("nav", { "aria-label": "Lessons" }, make("h3", {}, "Lessons"), make("ol", {}, ...items));
  const page = make("section", { className: "contents" }, welcome, list, handIn, button("Print the whole course", () => print()), fontNotices(fonts));
  connectPointers(page, null, open);
  return page;
}
