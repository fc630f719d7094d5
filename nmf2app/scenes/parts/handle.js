// What the hand does: dragging a handle, and pointing at a picture.

import { clamp } from "./geometry.js";

const KEY_STEPS = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1, PageUp: 20, PageDown: -20 };

export function pointerIn(canvas, event) {
  const box = canvas.getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top];
}

/** Call `follow` with the pointer's place on the canvas until it lets go, and then commit. */
export function drag(scene, canvas, first, follow) {
  const target = first.currentTarget;
  const listening = new AbortController();
  const on = (name, action) => target.addEventListener(name, action, { signal: listening.signal });
  // A caption that gained a line would resize the picture under the hand.
  const caption = scene.root.querySelector(".caption");
  caption?.style.setProperty("height", getComputedStyle(caption).height);
  scene.dragging = true;
  target.setPointerCapture(first.pointerId);
  on("pointermove", (event) => follow(pointerIn(canvas, event)));
  on("lostpointercapture", () => {
    listening.abort();
    caption?.style.removeProperty("height");
    scene.dragging = false;
    scene.commit();
    scene.redraw();
  });
}

/**
 * A slider that sits on a canvas, for mouse, touch and keyboard. Call its `place` in every frame.
 *
 * Its value is scene.state[key], unless `get` and `set` are given. `valueAt` turns a point of the
 * canvas into a value. An arrow key moves it by `step`, and with Shift by `fineStep`. Its `shape`
 * may be "ring", to go round the tip of an arrow, or "knob", for the end of an axis.
 */
export function createHandle(scene, canvas, options) {
  const { key, id = key, label, text = "", colour, min, max, step = 0.5, fineStep = step / 5, valueAt, when } = options;
  const { part = id, describe = (value) => `${value.toFixed(1)}°` } = options;
  const { get = () => scene.state[key], set = (value) => scene.set({ [key]: value }) } = options;
  const element = Object.assign(document.createElement("div"), { id, className: `handle ${options.shape ?? ""}`.trim(), tabIndex: 0, textContent: text });
  const attributes = { role: "slider", "aria-label": label, "aria-valuemin": min, "aria-valuemax": max, "aria-valuenow": min };
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  Object.assign(element.dataset, { part }, when && { when });
  element.style.borderColor = colour ?? "";
  canvas.after(element);

  function move(value) {
    scene.setMark(null);
    set(clamp(value, min, max));
  }

  element.addEventListener("pointerdown", (event) => {
    // The handle keeps its distance from the pointer, so that it does not jump when it is grabbed.
    const offset = get() - valueAt(pointerIn(canvas, event));
    drag(scene, canvas, event, (point) => move(valueAt(point) + offset));
  });
  element.addEventListener("keydown", (event) => {
    const stepped = get() + KEY_STEPS[event.key] * (event.shiftKey ? fineStep : step);
    const value = { Home: min, End: max }[event.key] ?? stepped;
    if (Number.isNaN(value)) return;
    event.preventDefault();
    move(value);
    scene.commitSoon();
  });

  return {
    element,
    place([x, y]) {
      element.style.transform = `translate(${x}px, ${y}px)`;
      element.setAttribute("aria-valuenow", Number(get().toFixed(2)));
      element.setAttribute("aria-valuetext", describe(get()));
    },
  };
}

/** Mark what `markAt(point, reach)` finds under the pointer or under a tap. */
function markOnPointing(scene, canvas, markAt) {
  function point(event) {
    if (scene.dragging) return;
    const mark = markAt(pointerIn(canvas, event), (event.pointerType === "touch" ? 1.7 : 1) * scene.look.em);
    scene.setMark(mark && { ...mark, panel: canvas.id });
  }
  canvas.addEventListener("pointermove", point);
  canvas.addEventListener("pointerdown", point);
  canvas.addEventListener("pointerleave", (event) => {
    // A finger leaves as it lifts, and what it tapped should stay marked.
    if (event.pointerType !== "touch") scene.setMark(null);
  });
}

/** An object in which to keep what each canvas last drew. Pointing asks that for its `markAt`. */
export function pointable(scene, ids) {
  const drawn = {};
  for (const id of ids) markOnPointing(scene, scene.elements[id], (point, reach) => drawn[id]?.markAt(point, reach));
  return drawn;
}
