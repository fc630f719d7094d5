// @ts-check
// The types that scenes share. A module takes them with `@import`, so this file is never loaded.

/** @typedef {[number, number]} Point  Pixels from the left and from the top of a canvas. */
/** @typedef {ReturnType<typeof import("./theme.js").lookOf>} Look */
/** @typedef {ReturnType<typeof import("./pen.js").penFor>} Pen */
/** @typedef {ReturnType<typeof import("./circle.js").halfCircle>} Circle */
/** @typedef {"rows" | "columns"} Side */
/** @typedef {{rows: Arrows, columns: Arrows}} Sides */
/** @typedef {{rows?: number, columns?: number, panel?: string}} Mark  What is pointed at. */

/**
 * The rows or the columns of a matrix as arrows.
 * @typedef {object} Arrows
 * @property {number[]} angles  In radians.
 * @property {number[]} lengths
 * @property {string[]} labels
 * @property {string[]} [wholeLabels]  Before they were shortened.
 * @property {number[]} indices  Their places in the matrix, of which some may be left out.
 */

/**
 * What a host passes to `mount`. docs/scenes.md describes each option.
 * @template State
 * @typedef {object} Options
 * @property {Partial<State>} [state]
 * @property {Record<string, boolean>} [show]
 * @property {string | null} [highlight]
 * @property {number} [pixelRatio]
 * @property {(state: State) => void} [onInput]
 * @property {(state: State, changed: Partial<State>) => void} [onChange]
 * @property {(readings: object) => void} [onFrame]
 * @property {(mark: Mark) => void} [onMark]
 * @property {(name: string, value: unknown) => void} [onAction]
 */

/**
 * What `createScene` passes to a scene's `setup`. scene.js describes each method.
 * @template State
 * @typedef {object} Scene
 * @property {State} state
 * @property {Options<State>} options
 * @property {Look} look
 * @property {Mark} mark
 * @property {string | null} highlight
 * @property {boolean} [dragging]
 * @property {HTMLElement} root
 * @property {Record<string, HTMLElement>} elements  By their ids.
 * @property {(selector: string) => HTMLElement[]} all
 * @property {(part: string) => boolean} shows
 * @property {(changes: Partial<State>) => void} set
 * @property {(changes?: Partial<State>) => void} commit
 * @property {() => void} commitSoon
 * @property {(name: string, value?: unknown) => void} act
 * @property {(mark: Mark | null) => void} setMark
 * @property {(sentence: string) => void} say
 * @property {(name: string, target: number, milliseconds?: number) => number} eased
 * @property {() => void} redraw
 */

export {};
