// Building elements.

/** An element with these properties. A name with a hyphen is an attribute, and a string child is text. */
export function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.includes("-")) element.setAttribute(name, value);
    else element[name] = value;
  }
  element.append(...children.filter(Boolean));
  return element;
}

export const button = (text, onclick, className = "") => make("button", { type: "button", onclick, className }, text);

/** `html` comes from the lesson files, and never from the reader. */
export const prose = (html) => make("div", { className: "prose", innerHTML: html });

/** In an exercise's HTML, the slot {{3}} stands for the fourth of an instance's values, or else for "…". */
export const fillSlots = (html, values) => html.replace(/\{\{(\d+)\}\}/g, (_, place) => values[place] ?? "…");

export function scrollTo(element, block) {
  const behavior = matchMedia("(prefers-reduced-motion: reduce)").matches ? "auto" : "smooth";
  element.scrollIntoView({ block, behavior });
}
