// @ts-check
// A typeset text as one line of plain text, for the file that a student hands in.

import { fillSlots, prose } from "./dom.js";

/** @param {string} text */
const grouped = (text) => (/^[\p{L}\p{N}.]+$|^.$/u.test(text) ? text : `(${text})`);

/**
 * How each element of MathML is written, given its parts. Any other is its parts in a row.
 * @type {Record<string, (parts: string[]) => string>}
 */
const WRITTEN = {
  msub: ([base, below]) => `${base}_${grouped(below)}`,
  msup: ([base, above]) => `${base}^${grouped(above)}`,
  msubsup: ([base, below, above]) => `${base}_${grouped(below)}^${grouped(above)}`,
  mfrac: ([above, below]) => `${grouped(above)}/${grouped(below)}`,
  msqrt: (parts) => `√${grouped(parts.join(""))}`,
  mspace: () => " ",
};

/**
 * @param {Node} node
 * @returns {string}
 */
function textOf(node) {
  if (!(node instanceof Element)) return node.textContent ?? "";
  const parts = [...node.childNodes].map(textOf);
  return WRITTEN[node.localName]?.(parts) ?? parts.join("");
}

/**
 * @param {string} html
 * @param {string[]} [values]  Those of an instance. Without them, each slot becomes "…".
 */
export function plainText(html, values = []) {
  const text = textOf(prose(fillSlots(html, values)));
  // U+2061 is the invisible sign between a function and its argument.
  return text.replace(/[\s\u2061]+/g, " ").trim();
}
