// @ts-check
// What content.py sends. A module takes these types with `@import`, so this file is never loaded.
// Each text is HTML, in which {{3}} stands for the fourth of an instance's values.

/**
 * @typedef {object} Picture
 * @property {string} scene  Its name in scenes.js.
 * @property {object} data
 * @property {object} state
 * @property {string[]} hide
 * @property {object} mark
 */

/**
 * @typedef {object} Figure
 * @property {string} picture
 * @property {string[]} hide
 * @property {boolean} table
 * @property {object} state
 * @property {object} printed  What differs from `state` on paper.
 * @property {string} caption
 * @property {Goal | null} goal
 */

/**
 * @typedef {{task: string, reply: string, limit: number}} Goal
 * @typedef {{why: string, before: string, figure: Figure | null, after: string}} Section
 * @typedef {{key: string, text: string, reply: string}} Option
 * @typedef {{kind: "choice", name: string, text: string, options: Option[]}} ChoiceQuestion
 * @typedef {{kind: "number", name: string, text: string, replies: Record<string, string>}} NumberQuestion
 * @typedef {ChoiceQuestion | NumberQuestion} Question
 * @typedef {{value: number, tolerance: number, mistakes: Record<string, number>}} NumberAnswer
 * @typedef {{values: string[], answers: Record<string, any>, picture: Picture}} Instance
 */

/**
 * @typedef {object} Exercise
 * @property {string} text
 * @property {Question[]} questions
 * @property {string} worked
 * @property {Instance[]} instances
 */

/**
 * @typedef {object} Lesson
 * @property {string} key
 * @property {string} title
 * @property {boolean} optional
 * @property {Section[]} sections
 * @property {Exercise | null} exercise
 */

/**
 * @typedef {object} Content
 * @property {{title: string, sections: Section[]}} introduction
 * @property {any} table  N, the running example.
 * @property {Lesson[]} lessons
 * @property {Record<string, Picture>} pictures
 * @property {Fonts} fonts
 */

/**
 * What lecture.py sends, and one step of it as a slide.
 * @typedef {{text: string, minutes: number, steps: (Section & {notes: string})[]}} RoomQuestion
 * @typedef {{title: string, preface: string, questions: RoomQuestion[]}
 *   & Pick<Content, "pictures" | "fonts">} Lecture
 * @typedef {object} Slide
 * @property {RoomQuestion} question
 * @property {"ask" | "tell" | "answer" | "remember"} kind
 * @property {string} line
 * @property {Figure | null} figure
 * @property {string} notes
 */

/**
 * @typedef {object} Fonts
 * @property {{family: string, weight: string, style: string, woff: string}[]} faces  In base 64.
 * @property {string[]} notices
 * @property {string} licence
 */

/**
 * One press of "Check". The `mistake` of a right answer is null.
 * @typedef {object} Attempt
 * @property {number} instance  From 1.
 * @property {number} check
 * @property {Record<string, {typed: string, mistake: string | null}>} answers  By question.
 */

/** @typedef {ReturnType<typeof import("./progress.js").createProgress>} Progress */

export {};
