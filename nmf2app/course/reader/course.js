// The course. It is mounted like a scene, so the Learn page and the single file run the same code.

import { contentsPage } from "./contents.js";
import styles from "./course.css" with { type: "css" };
import { button, make } from "./dom.js";
import { createExercise } from "./exercise.js";
import { addFonts } from "./fonts.js";
import { lessonHeading, masthead, numberedTitle } from "./headings.js";
import { holdBackAnswers } from "./pointers.js";
import { takeOverPrinting } from "./printing.js";
import { createProgress } from "./progress.js";
import { showSection } from "./section.js";

const CONTENTS = "contents";

/** The state is what a link holds: `lesson`, its `instance`, and perhaps `answer_…` to start from. */
export function mount(element, content, options = {}) {
  const { lessons } = content;
  const state = { lesson: "", instance: 0, ...options.state };
  const progress = createProgress();
  const removeFonts = addFonts(content.fonts);
  const restorePrinting = takeOverPrinting(content, progress);
  const host = element.appendChild(make("div"));
  const [menu, page] = [make("nav", { className: "menu", "aria-label": "Lessons" }), make("article")];
  const shadow = host.attachShadow({ mode: "open" });
  shadow.adoptedStyleSheets = [styles];
  shadow.append(make("div", { className: "course" }, page));
  // A host's shortcuts cannot see that these keys are typed into a box.
  page.addEventListener("keydown", (event) => event.target.matches("input, textarea") && event.stopPropagation());
  let mounted = [];
  // The lessons whose held text has been opened. A reload holds it back again, as a lecturer needs.
  const readOn = new Set();

  const current = () => lessons.find(({ key }) => key === state.lesson);

  function report(changes) {
    Object.assign(state, changes);
    options.onChange?.({ ...state }, changes);
  }

  function open(key) {
    report({ lesson: key, instance: key === CONTENTS ? 0 : progress.of(key).draw });
    show();
    page.querySelector("h2").focus({ preventScroll: true });
    if (host.getBoundingClientRect().top < 0) page.parentElement.scrollIntoView();
  }

  function openContents() {
    open(CONTENTS);
    page.querySelector(".contents").scrollIntoView();
  }

  function openSummary() {
    open(CONTENTS);
    Object.assign(page.querySelector(".hand-in"), { open: true }).scrollIntoView({ block: "nearest" });
  }

  function drawMenu() {
    const entries = lessons.map((lesson, place) => {
      const { ticked } = progress.of(lesson.key);
      const entry = button(`${place + 1}${ticked ? " ✓" : ""}`, () => open(lesson.key), lesson.optional ? "optional" : "");
      entry.title = `${numberedTitle(lesson, place)}${ticked ? ", done" : ""}`;
      entry.ariaLabel = entry.title;
      entry.classList.toggle("done", Boolean(ticked));
      if (lesson === current()) entry.ariaCurrent = "page";
      return entry;
    });
    menu.replaceChildren(button("Contents", openContents), ...entries);
  }

  function showIntroduction() {
    const { title, sections } = content.introduction;
    page.replaceChildren(masthead(title));
    const opening = sections.find(({ figure }) => figure);
    for (const section of sections) mounted.push(showSection(page, section, { pictures: content.pictures }, { open, layout: section === opening ? "opening" : "beside" }));
    page.append(contentsPage(content, progress, open));
  }

  function showLesson(lesson) {
    const place = lessons.indexOf(lesson);
    page.replaceChildren();
    const sections = lesson.sections.length && !lesson.sections[0].why ? lesson.sections : [{ before: "", after: "" }, ...lesson.sections];
    const shown = sections.map((section) => showSection(page, section, content, { open }));
    shown[0].header.prepend(...lessonHeading(lesson, lessons));
    for (const text of shown.flatMap(({ texts }) => texts)) holdBackAnswers(text, readOn.has(lesson.key), () => readOn.add(lesson.key));
    mounted.push(...shown);
    if (Number.isSafeInteger(state.instance) && state.instance > 0) progress.change(lesson.key, { draw: state.instance });
    const exercise = lesson.exercise && createExercise(lesson, progress, {
      given: (draw, name) => state[`answer_${lesson.key}_${draw}_${name}`],
      onDraw: (instance) => report({ instance }),
      onTick: drawMenu,
    });
    if (exercise) mounted.push(exercise);
    const [previous, next] = [lessons[place - 1], lessons[place + 1]];
    const isLast = !next || (!lesson.optional && lessons.slice(place + 1).every(({ optional }) => optional));
    const onward = [
      previous && button(`← ${previous.title}`, () => open(previous.key)),
      next && button(`${next.optional ? "Optional" : "Next"}: ${next.title} →`, () => open(next.key), isLast ? "" : "primary"),
      isLast && button("Your summary →", openSummary, "primary"),
    ];
    page.append(exercise?.element ?? "", make("div", { className: "onward" }, ...onward));
  }

  function clear() {
    for (const each of mounted) each.destroy();
    mounted = [];
  }

  function show() {
    clear();
    const lesson = current();
    page.className = lesson ? "" : "first-page";
    if (lesson) {
      drawMenu();
      page.before(menu);
      showLesson(lesson);
    } else {
      menu.remove();
      showIntroduction();
    }
  }

  show();
  return {
    update({ state: changes = {} } = {}) {
      const moved = ["lesson", "instance"].some((name) => name in changes && changes[name] !== state[name]);
      Object.assign(state, changes);
      if (moved) show();
    },
    destroy() {
      clear();
      restorePrinting();
      removeFonts();
      host.remove();
    },
    get state() {
      return { ...state };
    },
  };
}
