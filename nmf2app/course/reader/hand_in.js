// @ts-check
// The summary that a student hands in. hand_ins/summary.py reads these lines, so change both at once.

import { counted } from "../../scenes/parts/caption.js";
import { make } from "./dom.js";
import { COURSE_NAME, numberedTitle } from "./headings.js";
import { plainText } from "./plain_text.js";
import { describeMistake } from "./questions.js";

/** @import { Attempt, Exercise, Lesson, Progress } from "./types.js" */

export const WARNING =
  "This summary is a record of practice. It is not tamper-proof: it is plain text, and the answers are inside the course file.";

/**
 * @param {Lesson[]} lessons
 * @param {Progress} progress
 */
export function summaryOf(lessons, progress) {
  /** @param {boolean} optional */
  const tally = (optional) => {
    const part = lessons.filter((lesson) => lesson.exercise && lesson.optional === optional);
    return `${part.filter(({ key }) => progress.of(key).ticked).length} of ${part.length}`;
  };
  return [
    COURSE_NAME,
    `Name: ${progress.name.trim() || "not given"}`,
    `Date: ${new Date().toLocaleDateString("en-GB", { dateStyle: "long" })}`,
    `Main part: ${tally(false)}. Optional: ${tally(true)}.`,
    "",
    ...lessons.flatMap((lesson, place) => lessonLines(lesson, place, progress)),
    "",
    WARNING,
    "",
  ].join("\n");
}

/**
 * Save the summary under its student's name, in letters that every system allows in a file's.
 * @param {string} summary
 * @param {string} student
 */
export function saveSummary(summary, student) {
  const words = student.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["summary"];
  const href = URL.createObjectURL(new Blob([summary], { type: "text/plain;charset=utf-8" }));
  make("a", { href, download: `nmf2-course-${words.join("-")}.txt` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * @param {Lesson} lesson
 * @param {number} place
 * @param {Progress} progress
 */
function lessonLines(lesson, place, progress) {
  const { key, exercise } = lesson;
  if (!exercise) return [];
  const { ticked } = progress.of(key);
  const title = numberedTitle(lesson, place);
  const attempts = progress.attemptsAt(key);
  const answered = new Set(attempts.flatMap(({ answers }) => Object.keys(answers)));
  return [
    ticked ? `[x] ${title}: ${howTicked(ticked, progress.name.trim())}` : `[ ] ${title}`,
    `    Lesson key: ${key}`,
    ...[...answered].flatMap((name) => questionLines(exercise, name, attempts)),
  ];
}

/**
 * @param {{name: string, instance: number, checks: number, used: number}} tick
 * @param {string} student
 */
function howTicked({ name, instance, checks, used }, student) {
  const how = `exercise number ${instance} was right at check ${checks}, with ${counted(used, "exercise")} tried`;
  const earnedAs = String(name).trim();
  if (earnedAs === student) return how;
  return earnedAs ? `${how}, under the name ${earnedAs}` : `${how}, before a name was given`;
}

/**
 * A question and its answers. They are listed even if the lesson has since dropped the question.
 * @param {Exercise} exercise
 * @param {string} name
 * @param {Attempt[]} attempts
 */
function questionLines({ questions, instances }, name, attempts) {
  const question = questions.find((each) => each.name === name);
  const lines = attempts.flatMap(({ instance, check, answers }) => {
    if (!answers[name]) return [];
    const { typed, mistake } = answers[name];
    const answer = `      Number ${instance}, check ${check}: ${JSON.stringify(String(typed))}`;
    if (!mistake) return [`${answer} is right.`];
    const why = question ? describeMistake(question, mistake, instances[instance - 1]?.values) : "";
    return [`${answer} is wrong (${mistake}). ${why}`.trimEnd()];
  });
  const asked = question ? plainText(question.text) : "This lesson no longer asks it.";
  return [`    Question ${name}: ${asked}`, ...lines];
}
