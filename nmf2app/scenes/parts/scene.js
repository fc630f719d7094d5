// What all scenes share: state, layers, highlights, drawing once per frame, and tidying up.

import sharedStyles from "./scene.css" with { type: "css" };
import { lookOf } from "./theme.js";

const KEY_PAUSE = 300;

/**
 * Build a scene inside `element`, and return what its host may do with it.
 *
 * `definition` is {name, html, styles, state, show, setup}. `setup(scene)` runs once and returns
 * the function that draws a frame. docs/scenes.md describes `options`.
 */
export function createScene(element, options, definition) {
  const scene = new Scene(element, options ?? {}, definition);
  return {
    update: (changes) => scene.update(changes),
    destroy: () => scene.destroy(),
    get state() {
      return { ...scene.state };
    },
    get readings() {
      scene.drawIfDue();
      return scene.root.readings;
    },
  };
}

class Scene {
  #draw;
  #frame = null;
  #timer = null;
  #changed = {};
  #animations = new Map();
  #observer = new ResizeObserver(() => this.redraw());
  #listening = new AbortController();
  #wrapper = document.createElement("div");

  constructor(element, options, { name, html, styles = [], state = {}, show = {}, setup }) {
    this.options = options;
    this.state = { ...state, ...options.state };
    this.show = { ...show, ...options.show };
    this.highlight = options.highlight ?? null;
    this.mark = {};
    this.drawnParts = new Set();
    // The shadow root keeps ids and styles apart from the page and from other scenes.
    const shadow = this.#wrapper.attachShadow({ mode: "open" });
    shadow.adoptedStyleSheets = [sharedStyles, ...styles];
    shadow.innerHTML = `<div class="scene ${name}">${html}</div>`;
    this.root = shadow.firstChild;
    this.elements = Object.fromEntries(this.all("[id]").map((each) => [each.id, each]));
    element.append(this.#wrapper);
    this.look = lookOf(this.root);
    this.#draw = setup(this);
    this.#bindButtons();
    for (const each of [this.root, ...this.all(".panel")]) this.#observer.observe(each);
    this.root.addEventListener("transitionend", () => this.redraw());
    document.fonts.addEventListener("loadingdone", () => this.redraw(), { signal: this.#listening.signal });
    this.redraw();
  }

  all(selector) {
    return [...this.root.querySelectorAll(selector)];
  }

  /** A part is shown unless the host or the scene has switched it off. */
  shows(part) {
    return this.show[part] ?? true;
  }

  /** Change the state while the hand is still moving. */
  set(changes) {
    Object.assign(this.state, changes);
    Object.assign(this.#changed, changes);
    this.redraw();
    this.options.onInput?.({ ...this.state });
  }

  /** Change the state, if `changes` are given, and tell the host that the hand has let go. */
  commit(changes) {
    if (changes) this.set(changes);
    clearTimeout(this.#timer);
    const changed = this.#changed;
    this.#changed = {};
    if (Object.keys(changed).length) this.options.onChange?.({ ...this.state }, changed);
  }

  /** Commit after a pause, so that a held key is reported once. */
  commitSoon() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.commit(), KEY_PAUSE);
  }

  /** Ask the host to do something that the scene cannot. */
  act(name, value) {
    this.commit();
    this.options.onAction?.(name, value);
  }

  /** Mark a row, a column or both in every panel, as {rows: index, columns: index}. */
  setMark(mark) {
    const { rows, columns, panel } = mark ?? {};
    if (rows === this.mark.rows && columns === this.mark.columns && panel === this.mark.panel) return;
    this.mark = mark ?? {};
    this.redraw();
    this.options.onMark?.({ rows, columns });
  }

  /** Set the caption. It is always text, never HTML. */
  say(sentence) {
    setText(this.root.querySelector(".caption"), sentence);
  }

  /** A number that glides to `target` whenever that changes. Call it in every frame. */
  eased(name, target, milliseconds = 600) {
    const now = performance.now();
    let glide = this.#animations.get(name) ?? { from: target, to: target, value: target, began: -Infinity };
    if (glide.to !== target) glide = { from: glide.value, to: target, began: now };
    const still = milliseconds === 0 || matchMedia("(prefers-reduced-motion: reduce)").matches;
    const time = still ? 1 : Math.min(1, (now - glide.began) / milliseconds);
    glide.value = time === 1 ? target : glide.from + (target - glide.from) * time * time * (3 - 2 * time);
    this.#animations.set(name, glide);
    if (time < 1) this.redraw();
    return glide.value;
  }

  update({ state, show, highlight, mark } = {}) {
    Object.assign(this.state, state);
    Object.assign(this.show, show);
    if (highlight !== undefined) this.highlight = highlight;
    if (mark !== undefined) this.mark = mark ?? {};
    this.redraw();
  }

  redraw() {
    if (this.#draw) this.#frame ??= requestAnimationFrame(() => this.drawIfDue());
  }

  drawIfDue() {
    if (this.#frame === null) return;
    cancelAnimationFrame(this.#frame);
    this.#frame = null;
    if (!this.root.clientWidth) return;
    const began = performance.now();
    // Scenes keep this object from their setup, so a new theme must change it in place.
    Object.assign(this.look, lookOf(this.root));
    this.root.classList.toggle("dark", this.look.dark);
    this.root.style.setProperty("--paper", this.look.background);
    this.root.style.setProperty("--text", this.look.text);
    this.#showParts();
    this.root.readings = this.#draw() ?? {};
    this.root.dataset.frameMs = performance.now() - began;
    this.options.onFrame?.(this.root.readings);
  }

  destroy() {
    this.#draw = null;
    this.#observer.disconnect();
    this.#listening.abort();
    cancelAnimationFrame(this.#frame);
    this.#frame = null;
    clearTimeout(this.#timer);
    this.#wrapper.remove();
  }

  /** data-toggle="key" flips a state, and data-set="key" gives it the JSON in data-value. */
  #bindButtons() {
    for (const button of this.all("[data-toggle]")) {
      const key = button.dataset.toggle;
      button.addEventListener("click", () => this.commit({ [key]: !this.state[key] }));
    }
    for (const button of this.all("[data-set]")) {
      button.addEventListener("click", () => this.commit({ [button.dataset.set]: JSON.parse(button.dataset.value) }));
    }
  }

  #showParts() {
    for (const each of this.all("[data-part], [data-when]")) {
      const { part, when } = each.dataset;
      const applies = !when || Boolean(this.state[when.replace("!", "")]) !== when.startsWith("!");
      each.hidden = !applies || !this.shows(part);
      each.classList.toggle("highlighted", part === this.highlight);
    }
    for (const button of this.all("[data-toggle], [data-set]")) {
      const { toggle, set, value } = button.dataset;
      button.setAttribute("aria-pressed", toggle ? Boolean(this.state[toggle]) : this.state[set] === JSON.parse(value));
    }
  }
}

/** Writing the same text again would make the browser lay the scene out again. */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** The HTML of a panel: a canvas with this id, which is also the name of the part. */
export const panel = (id, description, attributes = "") =>
  `<div ${attributes.includes("class=") ? "" : 'class="panel"'} data-part="${id}" ${attributes}>
    <canvas id="${id}" role="img" aria-label="${description}"></canvas>
  </div>`;

export const CAPTION = '<p class="caption" id="status" role="status" data-part="caption"></p>';

/** The HTML of joined buttons that set state[key] to 0, 1, 2 and so on. */
export function choices(key, description, names) {
  const buttons = names.map((name, index) => `<button data-set="${key}" data-value="${index}">${name}</button>`);
  return `<div class="group" role="group" aria-label="${description}" data-part="choices">${buttons.join("")}</div>`;
}
