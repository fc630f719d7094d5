// Runs a scene as a Streamlit component. Nothing on screen waits for the server.

import { shareMarks } from "./figure_marks.js";

const MIN_HEIGHT_EM = 21;
const hosts = new WeakMap();
// The latest data and code of each scene. The server leaves them out once a report says that they are here.
const contents = (globalThis.nmf2SceneContents ??= new Map());
const modules = (globalThis.nmf2SceneModules ??= new Map());

/** Streamlit calls this after every run of the page, and calls its result when the scene leaves. */
export function render(given) {
  const component = { ...given, data: JSON.parse(new TextDecoder().decode(given.data)) };
  const { parentElement, data: sent } = component;
  if (sent.content) contents.set(sent.name, sent);
  if (hosts.get(parentElement)?.digest !== sent.digest) {
    hosts.get(parentElement)?.destroy();
    const { content, script } = contents.get(sent.name);
    if (!modules.has(script)) modules.set(script, new Function(`return ${script};`)());
    const { mount } = modules.get(script);
    hosts.set(parentElement, { digest: sent.digest, ...createHost(component, mount, structuredClone(content)) });
  }
  const host = hosts.get(parentElement);
  host.receive(component);
  return () => {
    host.destroy();
    hosts.delete(parentElement);
  };
}

function createHost(first, mount, data) {
  let component = first;
  const element = document.createElement("div");
  element.style.cssText = "color: var(--st-text-color); font: 1rem var(--st-font); --scene-background: var(--st-background-color)";
  component.parentElement.append(element);
  const touched = new Set();
  let [serial, moving] = [component.data.serial, false];

  const marks = shareMarks(data, (mark) => scene.update({ mark }));
  const scene = mount(element, data, {
    state: component.data.state,
    show: component.data.show,
    onMark: marks.fromScene,
    onInput: () => (moving = true),
    onChange(state, changed) {
      moving = false;
      // Streamlit may skip a report, so each one repeats all that the user has changed.
      for (const name of Object.keys(changed)) touched.add(name);
      const values = Object.fromEntries([...touched].map((name) => [name, state[name]]));
      component.setStateValue("report", { serial: ++serial, digest: component.data.digest, values });
    },
    onAction: (name, value) => component.setTriggerValue("action", { name, value }),
  });

  /** Reach from where the scene starts to the bottom of the window, less the room asked for. */
  function fit() {
    const { below } = component.data;
    const em = parseFloat(getComputedStyle(element).fontSize);
    const scrolled = ancestorsOf(element).reduce((sum, ancestor) => sum + ancestor.scrollTop, 0);
    const top = element.getBoundingClientRect().top + scrolled;
    const filling = Math.max(MIN_HEIGHT_EM * em, Math.min(innerHeight - top - (below + 0.6) * em, 0.75 * element.clientWidth));
    element.style.setProperty("--scene-height", `${Math.floor(filling)}px`);
  }

  const observer = new ResizeObserver(() => requestAnimationFrame(fit));
  for (const ancestor of ancestorsOf(element)) observer.observe(ancestor);
  addEventListener("resize", fit);

  return {
    receive(latest) {
      component = latest;
      const { state, show } = latest.data;
      // An answer to an older report must not pull a handle back.
      const current = !moving && latest.data.serial === serial;
      const changes = Object.entries(state).filter(([name, value]) => current && !isSame(value, scene.state[name]));
      scene.update({ state: Object.fromEntries(changes), show });
      fit();
    },
    destroy() {
      observer.disconnect();
      removeEventListener("resize", fit);
      marks.stop();
      scene.destroy();
      element.remove();
    },
  };
}

/** The elements around this one, also beyond its shadow root. */
function ancestorsOf(element) {
  const parent = element.parentElement ?? element.parentNode?.host;
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

/** A link keeps only the first digits of a number. */
const isSame = (sent, held) => sent === held || (typeof sent === "number" && Math.abs(sent - held) <= 1e-6 * Math.abs(sent));
