// @ts-check
// A row's tip takes a step of length 1. The row's changes blend those of a step across and a step up.

/** @import { Options, Pen, Point, Scene } from "../../scenes/parts/types.js" */

import { decimalText } from "../../scenes/parts/caption.js";
import { sum, toDegrees, toRadians } from "../../scenes/parts/geometry.js";
import { createHandle } from "../../scenes/parts/handle.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel } from "../../scenes/parts/scene.js";

/** @typedef {{lists: number[][], labels: string[]}} Data  What a step across, and one up, add to each column's entry. */
/** @typedef {{turn: number}} State  In degrees. */

const TITLES = ["A step across changes the row by", "A step up changes it by", "This step"];
const HTML = `
  <div class="panels">
    ${panel("circle", "An arrow of length 1 that can be turned")}
    ${panel("lists", "Two lists of numbers as bars, and their blend", 'style="--share: 1.45"')}
  </div>
  ${CAPTION}`;

/**
 * @param {HTMLElement} element
 * @param {Data} data
 * @param {Options<State>} [options]
 */
export function mount(element, data, options) {
  return createScene(element, options, {
    name: "blend",
    html: HTML,
    state: { turn: 30 },
    setup: (/** @type {Scene<State>} */ scene) => setup(scene, data),
  });
}

/**
 * @param {Scene<State>} scene
 * @param {Data} data
 */
function setup(scene, data) {
  const { elements, state, look } = scene;
  const [first, second] = data.lists;
  const largest = Math.max(...first.map((entry, k) => Math.hypot(entry, second[k])));
  /** @type {(degrees: number) => number[]} */
  const directionOf = (degrees) => [Math.cos(toRadians(degrees)), Math.sin(toRadians(degrees))];
  /** @type {(direction: number[]) => number[]} */
  const blendOf = ([across, up]) => first.map((entry, k) => across * entry + up * second[k]);
  let centre = [0, 0];
  const handle = createHandle(scene, elements.circle, {
    key: "turn",
    label: "Direction of the arrow",
    shape: "ring",
    min: -90,
    max: 90,
    step: 5,
    valueAt: (/** @type {Point} */ [x, y]) => toDegrees(Math.atan2(centre[1] - y, x - centre[0])),
  });

  /** @param {number[]} direction */
  function drawCircle([across, up]) {
    const pen = penFor(elements.circle, scene);
    const { em } = pen;
    const radius = Math.max(em, Math.min(pen.height / 2 - 2.2 * em, pen.width - 6 * em));
    centre = [1.8 * em, pen.height / 2];
    /** @type {(x: number, y: number) => Point} */
    const at = (x, y) => [centre[0] + x * radius, centre[1] - y * radius];
    const tip = at(across, up);
    const rim = (/** @type {CanvasRenderingContext2D} */ path) =>
      path.arc(centre[0], centre[1], radius, -Math.PI / 2, Math.PI / 2);
    pen.paint(rim, { stroke: look.neutral, fill: null, opacity: 0.6 });
    pen.lines(
      [
        [at(0, -1), at(0, 1)],
        [centre, at(1, 0)],
      ],
      { stroke: look.neutral },
    );
    pen.text("across", at(1, 0)[0] + 1.3 * em, centre[1], { size: 1 });
    pen.text("up", centre[0], at(0, 1)[1] - 1.6 * em, { size: 1, align: "center" });
    pen.line([at(across, 0), tip, at(0, up)], { stroke: look.neutral, dash: [2, 4] });
    pen.arrow(centre, tip, { stroke: look.text, thickness: 3 });
    handle.place(tip);
  }

  /**
   * @param {Pen} pen
   * @param {number} place  0, 1 or 2, from the top.
   * @param {number[]} list
   */
  function drawList(pen, place, list) {
    const { em } = pen;
    const [height, pitch] = [(pen.height - 1.4 * em) / 3, pen.width / list.length];
    const [base, reach] = [(place + 0.5) * height + 0.6 * em, height / 2 - 0.9 * em];
    const isBlend = place === 2;
    pen.text(TITLES[place], 1, place * height + 0.7 * em, {
      size: 1,
      bold: isBlend,
      room: pen.width,
    });
    pen.line(
      [
        [0, base],
        [pen.width, base],
      ],
      { stroke: look.neutral },
    );
    list.forEach((entry, k) => {
      const style = { fill: isBlend ? look.text : look.neutral, opacity: isBlend ? 0.85 : 0.5 };
      pen.rectangle((k + 0.25) * pitch, base, pitch / 2, (-entry / largest) * reach, style);
      if (!isBlend) return;
      const name = { align: "center", room: pitch, colour: look.ink(look.columns) };
      pen.text(data.labels[k], (k + 0.5) * pitch, pen.height - 0.7 * em, name);
    });
  }

  return () => {
    const gliding = directionOf(scene.eased("turn", state.turn, scene.dragging ? 0 : 600));
    drawCircle(gliding);
    const pen = penFor(elements.lists, scene);
    [first, second, blendOf(gliding)].forEach((list, place) => drawList(pen, place, list));
    const [across, up] = directionOf(state.turn);
    const blend = blendOf([across, up]);
    const squares = sum(blend.map((entry) => entry ** 2));
    const step = `this step of ${decimalText(across, 2)} across and ${decimalText(up, 2)} up`;
    scene.say(
      `QDR charges 1 for ${step}. The squares of the row’s changes add up to ${decimalText(squares, 1)}.`,
    );
    return { blend, squares };
  };
}
