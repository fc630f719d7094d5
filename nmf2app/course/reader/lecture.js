// @ts-check
// The lecture's file. It shows the slides, or with #notes the notes, and two such windows keep in step.

import { clamp } from "../../scenes/parts/geometry.js";
import courseStyles from "./course.css" with { type: "css" };
import { button, make } from "./dom.js";
import { addFonts } from "./fonts.js";
import styles from "./lecture.css" with { type: "css" };
import { createNotes } from "./lecture_notes.js";
import { createStage, slidesOf } from "./slides.js";

/** @import { Lecture } from "./types.js" */

const FORWARD = ["PageDown", "ArrowRight", "ArrowDown", " "];
const BACK = ["PageUp", "ArrowLeft", "ArrowUp"];
const GREETING_PAUSE = 1000;

/** @type {Lecture} */
const lecture = JSON.parse(document.getElementById("content")?.textContent ?? "");
const page = /** @type {HTMLElement} */ (document.getElementById("lecture"));
const address = () => new URLSearchParams(location.hash.slice(1));
const slideInAddress = () => (parseInt(address().get("slide") ?? "") || 1) - 1;
const showsNotes = address().has("notes");
const slides = slidesOf(lecture);
let place = 0;
/** @type {Window | null} The other window, which has the notes or the slides. */
let partner = showsNotes ? opener : null;
let isTabbing = false;

document.title = showsNotes ? `Notes: ${lecture.title}` : lecture.title;
document.adoptedStyleSheets = [courseStyles, styles];
addFonts(lecture.fonts);
page.classList.add(showsNotes ? "for-lecturer" : "for-room");
const stage = showsNotes ? null : createStage(page, lecture);
// The slides' window has the notes too, as they are what it prints.
const notes = createNotes(page, lecture, slides, go);
const counter = make("span", { role: "status" });
page.append(
  make(
    "nav",
    {},
    showsNotes ? notes.clock : button("Notes (N)", openNotes),
    showsNotes ? button("Print", () => print()) : button("Full screen (F)", toggleFullScreen),
    button("Back", () => go(place - 1)),
    counter,
    button("Next", () => go(place + 1)),
  ),
);

/** @param {number} wanted */
function show(wanted) {
  place = clamp(wanted, 0, slides.length - 1);
  stage?.show(slides[place]);
  if (showsNotes) notes.mark(place);
  counter.textContent = `${place + 1} / ${slides.length}`;
  try {
    history.replaceState(null, "", `#${showsNotes ? "notes&" : ""}slide=${place + 1}`);
  } catch {
    // Some frames may not change their address, and the slides work without it.
  }
}

/** @param {number} wanted */
function go(wanted) {
  isTabbing = false;
  show(wanted);
  // A file on disk has no origin to name.
  partner?.postMessage({ place }, "*");
}

function openNotes() {
  const url = new URL(`#notes&slide=${place + 1}`, location.href);
  if (partner && !partner.closed) partner.focus();
  else partner = open(url, "_blank", "popup,width=900,height=700");
  if (!partner) alert("Allow pop-up windows for this file, or print it to get the notes on paper.");
}

function toggleFullScreen() {
  if (document.fullscreenElement) document.exitFullscreen();
  else document.documentElement.requestFullscreen();
}

/** @param {string} key */
function actionOf(key) {
  if (FORWARD.includes(key)) return () => go(place + 1);
  if (BACK.includes(key)) return () => go(place - 1);
  if (key === "Home") return () => go(0);
  if (key === "End") return () => go(slides.length - 1);
  if (key.toLowerCase() === "f") return toggleFullScreen;
  if (key.toLowerCase() === "n" && !showsNotes) return openNotes;
  return null;
}

/**
 * A drag leaves the focus on a handle, which must not take the clicker's keys. Only a control that
 * was reached with Tab keeps the arrows and the space bar.
 * @param {KeyboardEvent} event
 */
function onKey(event) {
  if (event.key === "Tab") isTabbing = true;
  const isForControl = isTabbing && event.target !== document.body && !event.key.startsWith("Page");
  const action = actionOf(event.key);
  if (!action || isForControl || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  event.stopPropagation();
  action();
}

/** @param {MessageEvent} event */
function onMessage({ data, source }) {
  if (data?.hasNotes && source !== partner) {
    partner = /** @type {Window} */ (source);
    go(place);
  }
  if (source === partner && Number.isInteger(data?.place)) show(data.place);
}

addEventListener("keydown", onKey, { capture: true });
addEventListener("pointerdown", () => (isTabbing = false), { capture: true });
addEventListener("message", onMessage);
addEventListener("hashchange", () => {
  if (address().has("notes") === showsNotes) go(slideInAddress());
  else location.reload();
});
// A reload makes the slides' window forget its notes, so they keep greeting it.
if (showsNotes) setInterval(() => partner?.postMessage({ hasNotes: true }, "*"), GREETING_PAUSE);
show(slideInAddress());
