// @ts-check
// The typefaces that travel in the course.

import { make } from "./dom.js";

/** @import { Fonts } from "./types.js" */

/**
 * A browser passes over @font-face in a shadow root, so the faces are added to the document.
 * @param {Fonts} fonts
 * @returns {() => void} Takes them out again.
 */
export function addFonts({ faces }) {
  const added = faces.map(({ family, weight, style, woff }) => {
    const face = new FontFace(family, `url(data:font/woff;base64,${woff})`, { weight, style });
    document.fonts.add(face);
    return face;
  });
  // Printing cannot wait for a face, so each one is loaded before it is needed. Scenes draw their
  // labels again on this event, which WebKit does not send.
  Promise.allSettled(added.map((face) => face.load())).then(() =>
    document.fonts.dispatchEvent(new Event("loadingdone")),
  );
  return () => added.forEach((face) => document.fonts.delete(face));
}

/** @param {Fonts} fonts */
export function fontNotices({ notices, licence }) {
  return make(
    "details",
    { className: "notices" },
    make("summary", {}, "The typefaces and their licence"),
    ...notices.map((notice) => make("p", {}, notice)),
    make("pre", {}, licence),
  );
}
