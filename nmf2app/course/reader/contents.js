// The first page: the introduction, the lessons, the reader's name, and the summary to hand in.

import { counted } from "../../scenes/parts/caption.js";
import { button, make } from "./dom.js";
import { connectPointers } from "./pointers.js";

const WARNING = "This summary is not tamper-proof: it is plain text, and the answers are inside the course file.";

function summaryOf(lessons, progress) {
  const name = progress.name.trim();
  const lines = lessons.map(({ key, title, optional }, place) => {
    const { ticked } = progress.of(key);
    const lesson = `${place + 1}. ${title}${optional ? " (optional)" : ""}`;
    if (!ticked) return `[ ] ${lesson}`;
    const earnedAs = String(ticked.name).trim();
    const other = earnedAs === name ? "" : `, ${earnedAs ? `under the name ${earnedAs}` : "before a name was given"}`;
    return `[x] ${lesson}: exercise number ${ticked.instance} was right at check ${ticked.checks}, with ${counted(ticked.used, "exercise")} tried${other}`;
  });
  const tally = (optional) => {
    const part = lessons.filter((lesson) => lesson.optional === optional);
    return `${part.filter(({ key }) => progress.of(key).ticked).length} of ${part.length}`;
  };
  const today = new Date().toLocaleDateString("en-GB", { dateStyle: "long" });
  const heading = ["Rank-2 NMF: a course", `Name: ${name || "not given"}`, `Date: ${today}`, `Main part: ${tally(false)}. Optional: ${tally(true)}.`];
  return [...heading, "", ...lines, "", WARNING, ""].join("\n");
}

function save(text) {
  const href = URL.createObjectURL(new Blob([text], { type: "text/plain;charset=utf-8" }));
  make("a", { href, download: "nmf2-course-summary.txt" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function contentsPage({ lessons }, progress, open) {
  const summary = make("textarea", { readOnly: true, rows: 10, value: summaryOf(lessons, progress), "aria-label": "Your summary" });
  const name = make("input", { id: "name", type: "text", value: progress.name, maxLength: 80, autocomplete: "name" });
  name.oninput = () => {
    progress.name = name.value;
    summary.value = summaryOf(lessons, progress);
  };
  const next = lessons.find(({ key }) => !progress.of(key).ticked) ?? lessons[0];
  const kept = progress.isKept
    ? "Each solved exercise earns a tick. Your ticks are kept in this browser, and are sent nowhere."
    : "This browser blocks storage here, so your ticks last only until you reload or leave. Save your summary before then.";
  const welcome = make("div", { className: "prose" });
  welcome.append(
    make("div", { className: "question" }, make("label", { htmlFor: "name" }, "Your name, if this is homework. It picks the numbers in your exercises."), make("div", { className: "entry" }, name)),
    button(`${next === lessons[0] ? "Start" : "Continue"}: ${next.title} →`, () => open(next.key), "primary"),
    make("p", { className: "small" }, kept),
  );

  const items = lessons.map(({ key, title, optional }) => {
    const notes = `${optional ? " (optional)" : ""}${progress.of(key).ticked ? "\u00a0✓" : ""}`;
    return make("li", {}, make("a", { href: `#lesson=${key}` }, title), notes);
  });
  const handIn = make(
    "details",
    { open: lessons.some(({ key }) => progress.of(key).ticked) },
    make("summary", {}, "Your summary, to hand in"),
    summary,
    button("Save the summary", () => save(summary.value)),
    make("p", { className: "small" }, `If nothing is saved, copy the text instead. ${WARNING}`),
  );
  const page = make("section", { className: "contents" }, welcome, make("div", { className: "prose" }, make("h3", {}, "Lessons"), make("ol", {}, ...items), handIn));
  connectPointers(page, null, open);
  return page;
}
