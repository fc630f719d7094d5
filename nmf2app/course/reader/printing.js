// @ts-check
// The screen shows one lesson, and printing gives all of them, each with the reader's exercise.

import { make } from "./dom.js";
import { lessonHeading, masthead } from "./headings.js";
import { createPaper, exerciseOnPaper } from "./paper.js";
import pageStyles from "./printing.css" with { type: "css" };
import { instanceFor } from "./progress.js";
import { showSection } from "./section.js";

/** @import { Content, Lesson, Progress, Section } from "./types.js" */

/**
 * @param {Content} content
 * @param {Progress} progress
 * @returns {() => void} Gives printing back to the page.
 */
export function takeOverPrinting(content, progress) {
  /** @type {(() => void) | null} */
  let removePaper = null;

  function before() {
    removePaper ??= putOnPaper(content, progress);
  }

  function after() {
    removePaper?.();
    removePaper = null;
  }

  const listening = new AbortController();
  addEventListener("beforeprint", before, { signal: listening.signal });
  addEventListener("afterprint", after, { signal: listening.signal });
  return () => {
    listening.abort();
    after();
  };
}

/**
 * @param {Content} content
 * @param {Progress} progress
 */
function putOnPaper(content, progress) {
  const { introduction, lessons, pictures } = content;
  document.adoptedStyleSheets.push(pageStyles);
  const { element, sheet } = createPaper(document.body);
  /** @type {ReturnType<typeof showSection>[]} */
  const shown = [];

  /**
   * @param {HTMLElement} header
   * @param {Section[]} sections
   * @param {Parameters<typeof showSection>[2]} sources
   */
  function addPage(header, sections, sources) {
    const page = sheet.appendChild(make("article", {}, header));
    shown.push(...sections.map((each) => showSection(page, each, sources, { layout: "paper" })));
    return page;
  }

  addPage(masthead(introduction.title), introduction.sections, { pictures }).append(
    contentsOnPaper(lessons),
  );
  for (const lesson of lessons) {
    const header = make("header", {}, ...lessonHeading(lesson, lessons));
    addPage(header, lesson.sections, content).append(readersExercise(lesson, progress));
  }
  return () => {
    for (const section of shown) section.destroy();
    element.remove();
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((each) => each !== pageStyles);
  };
}

/** @param {Lesson[]} lessons */
function contentsOnPaper(lessons) {
  const items = lessons.map(({ title }) => make("li", {}, title));
  return make(
    "div",
    { className: "contents" },
    make("h3", {}, "Lessons"),
    make("ol", {}, ...items),
  );
}

/**
 * @param {Lesson} lesson
 * @param {Progress} progress
 */
function readersExercise({ key, exercise }, progress) {
  if (!exercise) return "";
  const count = exercise.instances.length;
  const index = instanceFor(progress.name, key, progress.of(key).draw, count);
  const heading = `Your turn (number ${index + 1} of ${count})`;
  return exerciseOnPaper(heading, exercise, exercise.instances[index], {
    seed: index + count * key.length,
  });
}
