// What only the browser knows or can do: the window's size, the theme, and Present's arrow keys.

import { followMenu } from "./menu.js";
import { isRunning, pickTheme, themePickedBy } from "./streamlit_private/page.js";

const RESIZE_PAUSE = 300;
const IDLE_PAUSE = 50;
const NARROW = 768;
const TYPING = "textarea, select, canvas, [contenteditable], [role=slider], [role=radio], [role=tab], [role=menu], input:not([type=checkbox])";
const watchers = new WeakMap();

export function render(component) {
  const { parentElement } = component;
  followMenu();
  if (!watchers.has(parentElement)) watchers.set(parentElement, watch(component));
  const watcher = watchers.get(parentElement);
  watcher.receive(component);
  return () => {
    watcher.stop();
    watchers.delete(parentElement);
  };
}

function watch(first) {
  let component = first;
  let [timer, chosenTheme] = [null, null];
  const listening = new AbortController();
  const on = (target, name, action) => target.addEventListener(name, action, { signal: listening.signal });

  /** A report reruns the page. If that cut a run short, its widgets would lose their values. */
  function reportWhenIdle(delay) {
    clearTimeout(timer);
    timer = setTimeout(() => {
      if (isRunning()) return reportWhenIdle(IDLE_PAUSE);
      if (newSize()) component.setTriggerValue("size", newSize());
      followTheme();
    }, delay);
  }

  /** The window's size, unless the server knows it already. */
  function newSize() {
    const rem = Math.round(parseFloat(getComputedStyle(document.documentElement).fontSize) * 2) / 2;
    // A phone's height changes as its address bar comes and goes, which must not rerun the page.
    const height = innerWidth < NARROW ? component.data.height : Math.floor(innerHeight / rem);
    return rem === component.data.rem && height === component.data.height ? null : { rem, height };
  }

  function chooseTheme(theme) {
    chosenTheme = theme;
    component.setTriggerValue("theme", theme);
  }

  function followTheme() {
    const [red, green, blue] = getComputedStyle(component.parentElement.host).color.match(/\d+/g).map(Number);
    const shown = red + green + blue > 384 ? "dark" : "light";
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    const { theme } = component.data;
    if (chosenTheme) return;
    if (theme && theme !== shown) {
      chosenTheme = theme;
      pickTheme(theme);
    } else if (!theme && shown !== system) {
      chooseTheme(shown);
    }
  }

  // A script that drives the page can tell by this that one more run is coming.
  globalThis.nmf2FitsWindow = () => !newSize();
  on(window, "resize", () => reportWhenIdle(RESIZE_PAUSE));
  on(document, "click", (event) => {
    const theme = themePickedBy(event);
    if (theme && event.isTrusted) chooseTheme(theme);
  });
  on(document, "keydown", (event) => {
    const [target] = event.composedPath();
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!component.data.present || event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === "Escape") target.blur?.();
    if (step && !target.closest?.(TYPING)) component.setTriggerValue("step", step);
  });

  return {
    receive(latest) {
      component = latest;
      reportWhenIdle(IDLE_PAUSE);
    },
    stop() {
      clearTimeout(timer);
      listening.abort();
    },
  };
}
