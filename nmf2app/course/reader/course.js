// The course. It is mounted like a scene, so the Learn page and the single file run the same code.

import { contentsPage } from "./contents.js";
import styles from "./course.css" with { type: "css" };
import { button, make, prose } from "./dom.js";
import { createExercise } from "./exercise.js";
import { createFigure } from "./figure.js";
import { connectPointers, holdBackAnswers } from "./pointers.js";
import { createProgress } from "./progress.js";

const CONTENTS = "contents";

/** The state is what a link holds: `lesson`, its `instance`, and perhaps `answer_…` to start from. */
export function mount(element, content, options = {}) {
  const { lessons } = content;
  const state = { lesson: "", instance: 0, ...options.state };
  const progress = createProgress();
  const host = element.appendChild(make("div"));
  const [menu, page] = [make("nav", { "aria-label": "Lessons" }), make("article")];
  const shadow = host.attachShadow({ mode: "open" });
  shadow.adoptedStyleSheets = [styles];
  shadow.append(make("div", { className: "course" }, menu, page));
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
    if (menu.getBoundingClientRect().top < 0) menu.scrollIntoView();
  }

  function openSummary() {
    open(CONTENTS);
    Object.assign(page.querySelector("details"), { open: true }).scrollIntoView({ block: "nearest" });
  }

  function drawMenu() {
    const entries = lessons.map((lesson, place) => {
      const { ticked } = progress.of(lesson.key);
      const entry = button(`${place + 1}${ticked ? " ✓" : ""}`, () => open(lesson.key), lesson.optional ? "optional" : "");
      entry.title = `${place + 1}. ${lesson.title}${lesson.optional ? " (optional)" : ""}${ticked ? ", done" : ""}`;
      entry.ariaLabel = entry.title;
      entry.classList.toggle("done", Boolean(ticked));
      if (lesson === current()) entry.ariaCurrent = "page";
      return entry;
    });
    const contents = button("Contents", () => open(CONTENTS));
    if (!current()) contents.ariaCurrent = "page";
    menu.replaceChildren(contents, ...entries);
  }

  function sectionOf({ before, figure: settings, after }, heading) {
    const figure = settings && createFigure(content.pictures[settings.picture], settings, content.table);
    const texts = [prose(before), prose(after)];
    const { key } = current();
    for (const text of texts) holdBackAnswers(text, readOn.has(key), () => readOn.add(key));
    if (heading) texts[0].prepend(...heading);
    const section = make("section", { className: figure ? "illustrated" : "plain" }, texts[0], figure?.element, texts[1]);
    page.append(section);
    figure?.mount();
    if (figure) mounted.push(figure);
    connectPointers(section, figure, open);
  }

  function showLesson(lesson) {
    const place = lessons.indexOf(lesson);
    const heading = [
      make("p", { className: "place" }, `Lesson ${place + 1} of ${lessons.length}${lesson.optional ? " · optional" : ""}`),
      make("h2", { tabIndex: -1 }, lesson.title),
    ];
    page.replaceChildren();
    const sections = lesson.sections.length ? lesson.sections : [{ before: "", after: "" }];
    sections.forEach((section, k) => sectionOf(section, k === 0 && heading));
    if (Number.isSafeInteger(state.instance) && state.instance > 0) progress.change(lesson.key, { draw: state.instance });
    const exercise = createExercise(lesson, progress, {
      given: (draw, name) => state[`answer_${lesson.key}_${draw}_${name}`],
      onDraw: (instance) => report({ instance }),
      onTick: drawMenu,
    });
    mounted.push(exercise);
    const [previous, next] = [lessons[place - 1], lessons[place + 1]];
    const onward = next ? button(`Next: ${next.title} →`, () => open(next.key), "primary") : button("Your summary →", openSummary, "primary");
    page.append(exercise.element, make("div", { className: "onward" }, previous && button(`← ${previous.title}`, () => open(previous.key)), onward));
  }

  function clear() {
    for (const each of mounted) each.destroy();
    mounted = [];
  }

  function show() {
    clear();
    drawMenu();
    if (current()) showLesson(current());
    else page.replaceChildren(contentsPage(content, progress, open));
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
      host.remove();
    },
    get state() {
      return { ...state };
    },
  };
}
