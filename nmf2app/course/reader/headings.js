// @ts-check
// The titles of the course and of its lessons, on screen and on paper.

import { make } from "./dom.js";

/** @import { Lesson } from "./types.js" */

export const COURSE_NAME = "Rank-2 NMF: a course";

/**
 * A title, under a small line that says where the reader is.
 * @param {string} place
 * @param {string} title
 * @returns {HTMLElement[]}
 */
export const heading = (place, title) => [
  make("p", { className: "place" }, place),
  make("h2", { tabIndex: -1 }, title),
];

/** @param {string} title */
export const masthead = (title) =>
  make("header", { className: "masthead" }, ...heading(COURSE_NAME, title));

/**
 * @param {Lesson} lesson
 * @param {Lesson[]} lessons
 */
export function lessonHeading(lesson, lessons) {
  const place = `Lesson ${lessons.indexOf(lesson) + 1} of ${lessons.length}`;
  return heading(lesson.optional ? `${place} · optional` : place, lesson.title);
}

/**
 * Such as "14. Why rank 3 is different (optional)".
 * @param {Lesson} lesson
 * @param {number} place  From 0.
 */
export const numberedTitle = ({ title, optional }, place) =>
  `${place + 1}. ${title}${optional ? " (optional)" : ""}`;
