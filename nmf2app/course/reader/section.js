// @ts-check
// A section of a lesson or of the introduction: its text, and the picture that the text points at.

import { button, make, prose } from "./dom.js";
import { createFigure } from "./figure.js";
import { connectPointers } from "./pointers.js";

/** @import { Content, Section } from "./types.js" */

/**
 * Put a section at the end of `parent`, which must be in the page already.
 * @param {HTMLElement} parent
 * @param {Section} section
 * @param {Pick<Content, "pictures"> & Partial<Content>} content  Without `table`, N is not shown.
 * @param {object} [options]
 * @param {(key: string) => void} [options.open]  Goes to a lesson.
 * @param {"beside" | "opening" | "paper"} [options.layout]  A picture that is not beside its text
 *   has the whole width. On paper it is drawn at once, and without its controls.
 */
export function showSection(parent, section, content, { open, layout = "beside" } = {}) {
  const settings = section.figure;
  const figure =
    settings && createFigure(content.pictures[settings.picture], settings, content.table);
  const texts = [prose(section.before), prose(section.after)];
  // On a phone the picture comes between the heading and the text, so the two are kept apart.
  const header = make("header", {}, texts[0].querySelector("h3:first-child:not(.minor)"));
  /** @type {HTMLElement} */
  const element = make("section", {}, header, texts[0], figure?.element, texts[1]);
  parent.append(section.why ? folded(section.why, element, layout === "paper") : element);
  element.className = figure ? layout : "plain";
  if (figure && layout === "beside") {
    element.className = "illustrated pinned";
    figure.element.querySelector("figcaption").append(enlargeButton(element));
  }
  if (layout === "paper") figure?.mountOnPaper();
  else figure?.mount();
  connectPointers(element, figure, open);
  return { element, header, texts, figure, destroy: () => figure?.destroy() };
}

/**
 * A proof, which the reader may leave closed.
 * @param {string} heading
 * @param {HTMLElement} section
 * @param {boolean} open
 */
function folded(heading, section, open) {
  const summary = make("summary", { innerHTML: `<b>Why?</b> ${heading}` });
  return make("details", { className: "why", open }, summary, section);
}

/**
 * On a phone a picture is small enough to stay in view. This button gives it its full size.
 * @param {HTMLElement} section
 */
function enlargeButton(section) {
  const toggle = button("Enlarge", null, "enlarge");
  toggle.onclick = () => {
    const isPinned = section.classList.toggle("pinned");
    toggle.textContent = isPinned ? "Enlarge" : "Keep in view";
    section.querySelector(isPinned ? "header" : ".stage")?.scrollIntoView();
  };
  return toggle;
}
