// @ts-check
// A section of a lesson or of the introduction: its text, and the picture that the text points at.

import { make, prose } from "./dom.js";
import { createFigure } from "./figure.js";
import { connectPointers } from "./pointers.js";

/** @import { Content, Section } from "./types.js" */

/**
 * Put a section at the end of `parent`, which must be in the page already.
 * @param {HTMLElement} parent
 * @param {Section} section
 * @param {Pick<Content, "pictures"> & Partial<Content>} content  Without `table`, N is not shown.
 * @param {(key: string) => void} open  Goes to a lesson.
 */
export function showSection(parent, { before, figure: settings, after }, content, open) {
  const figure =
    settings && createFigure(content.pictures[settings.picture], settings, content.table);
  const texts = [prose(before), prose(after)];
  const className = figure ? "illustrated" : "plain";
  /** @type {HTMLElement} */
  const element = make("section", { className }, texts[0], figure?.element, texts[1]);
  parent.append(element);
  figure?.mount();
  connectPointers(element, figure, open);
  return { element, texts, destroy: () => figure?.destroy() };
}
