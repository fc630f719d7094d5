// @ts-check
// A file of its own, to print: one instance of every exercise, or the key to it.

import { button, make } from "./dom.js";
import { createFigure } from "./figure.js";
import { addFonts, fontNotices } from "./fonts.js";
import { COURSE_NAME, heading, numberedTitle } from "./headings.js";
import { createPaper, exerciseOnPaper } from "./paper.js";

/** @import { Fonts, Lesson } from "./types.js" */

/** @type {{title: string, number: number, isKey: boolean, lessons: Lesson[], fonts: Fonts}} */
const { title, number, isKey, lessons, fonts } = JSON.parse(
  document.getElementById("content")?.textContent ?? "",
);
const page = /** @type {HTMLElement} */ (document.getElementById("course"));

addFonts(fonts);
page.append(button("Print", () => print()));
const { sheet } = createPaper(page);
page.append(fontNotices(fonts));

const header = make("header", {}, ...heading(COURSE_NAME, title));
if (!isKey) header.append(make("p", { className: "student" }, "Name:"));
sheet.classList.add(isKey ? "key" : "sheet");
sheet.append(header);
lessons.forEach((lesson, place) => {
  if (!lesson.exercise) return;
  const [instance] = lesson.exercise.instances;
  const options = { seed: number + 100 * place, withAnswers: isKey };
  const section = exerciseOnPaper(numberedTitle(lesson, place), lesson.exercise, instance, options);
  sheet.append(section);
  if (!isKey) return;
  const figure = createFigure(instance.picture);
  section.append(figure.element);
  figure.mountOnPaper();
});
