// The tree of groups, with a button for each node.

import { createScene } from "./parts/scene.js";
import { COLOURS } from "./parts/theme.js";
import styles from "./tree.css" with { type: "css" };

const HTML = '<ul id="top" aria-label="Groups, and the groups within them"></ul>';

export function mount(element, data, options) {
  const state = { node: data.nodes[0].name };
  return createScene(element, options, { name: "tree", html: HTML, styles: [styles], state, setup });

  function setup(scene) {
    const items = new Map();
    const buttons = data.nodes.map((node) => {
      const button = buttonOf(node);
      button.addEventListener("click", () => scene.commit({ node: node.name }));
      items.set(node.name, create("li", {}, button));
      // A node's name is its parent's with one more letter.
      const parent = items.get(node.name.slice(0, -1));
      const list = parent ? (parent.querySelector("ul") ?? parent.appendChild(create("ul"))) : scene.elements.top;
      list.append(items.get(node.name));
      return button;
    });
    return function draw() {
      const chosen = items.has(scene.state.node) ? scene.state.node : state.node;
      data.nodes.forEach(({ name }, at) => buttons[at].setAttribute("aria-pressed", name === chosen));
      return { chosen };
    };
  }
}

function buttonOf({ name, size, share, parts, columns }) {
  const pieces = parts.length ? parts : [{ colour: COLOURS.components[name[0] - 1], size: 1 }];
  const bar = create("span", { className: "share" });
  bar.style.width = `${100 * share}%`;
  for (const piece of pieces) {
    const part = bar.appendChild(create("span", piece.name ? { title: `${piece.name}: ${piece.size}` } : {}));
    Object.assign(part.style, { flexGrow: piece.size, background: piece.colour });
  }
  return create(
    "button",
    {},
    create("span", { className: "words" }, create("b", {}, `Group ${name}`), ` · ${size}${columns.length ? `, with more ${columns.join(", ")}` : ""}`),
    create("span", { className: "whole" }, bar),
  );
}

/** Strings among the children become text, never HTML. */
function create(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}
