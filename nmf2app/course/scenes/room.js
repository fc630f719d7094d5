// The room that the two axes have, which closes as zeros appear in the corners of the table.

import { degreesText } from "../../scenes/parts/caption.js";
import { halfCircle } from "../../scenes/parts/circle.js";
import { RIGHT, TOLERANCE, clamp, countSigns, intervals, sortedOrder, toDegrees, toRadians } from "../../scenes/parts/geometry.js";
import { cellsOf, drawGrid } from "../../scenes/parts/grid.js";
import { createHandle } from "../../scenes/parts/handle.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel } from "../../scenes/parts/scene.js";

const HTML = `
  <div class="panels">
    ${panel("circle", "The arrows, and the room for each axis", 'style="--share: 1.4"')}
    ${panel("matrix", "The table, sorted by angle", 'style="--narrow-height: 14em"')}
  </div>
  ${CAPTION}`;

/** The state is the angle of the highest and of the lowest row. Neither goes inside where it began. */
export function mount(element, data, options) {
  return createScene(element, options, { name: "room", html: HTML, state: { top: 0, bottom: 0 }, setup: (scene) => setup(scene, data) });
}

function setup(scene, data) {
  const { elements, state, look } = scene;
  const order = sortedOrder(data);
  const [first, second] = intervals(data);
  // θ₂ turns axis 1 and θ₁ turns axis 2, and each axis has the colour of its angle.
  const axes = [
    { key: "top", name: "highest", row: order.rows[0], range: second, limit: second[1], colour: look.components[1] },
    { key: "bottom", name: "lowest", row: order.rows.at(-1), range: first.map((angle) => angle - RIGHT), limit: first[0] - RIGHT, colour: look.components[0] },
  ];
  const angleOf = ({ key, range }) => clamp(toRadians(state[key]), ...range);
  let circle;
  const handles = axes.map((axis) => {
    const [min, max] = axis.range.map(toDegrees);
    return createHandle(scene, elements.circle, {
      key: axis.key, label: `Angle of the ${axis.name} row`, colour: look.rows, min, max, get: () => toDegrees(angleOf(axis)), valueAt: (point) => circle.degreesAt(point),
    });
  });
  for (const { element } of handles) element.classList.add("ring");

  return () => {
    const angles = [...data.rows.angles];
    for (const axis of axes) angles[axis.row] = scene.eased(axis.key, angleOf(axis), scene.dragging ? 0 : 700);
    const sides = { rows: { ...data.rows, angles }, columns: data.columns };
    const rooms = axes.map(({ row, limit }) => Math.abs(limit - angles[row]));
    const pen = penFor(elements.circle, scene);
    circle = halfCircle(pen, { labelRoom: 5.5, labelGap: 1.7 });
    circle.outline();
    axes.forEach(({ row, limit, colour }, k) => {
      const outwards = k ? -1 : 1;
      pen.part(`axis${k + 1}`, () => {
        circle.wedge(Math.min(angles[row], limit), Math.max(angles[row], limit), 1, { fill: colour, opacity: 0.35 });
        circle.edges(1 - k, k ? limit + RIGHT : limit);
        const words = rooms[k] > TOLERANCE ? `room for axis ${k + 1}` : `axis ${k + 1} is stuck`;
        const place = circle.at(limit + (outwards * 0.8 * pen.em) / (0.58 * circle.radius), 0.58);
        pen.text(words, ...place, { align: "center", turn: limit, bold: true, halo: true, colour: look.ink(colour) });
      });
      handles[k].place(circle.at(angles[row]));
    });
    circle.labels(sides);
    circle.arrows(sides);
    drawGrid(penFor(elements.matrix, scene), { ...cellsOf(sides), order, title: "The table, sorted by angle" });
    const said = rooms.map((room, k) => `Axis ${k + 1} ${room > TOLERANCE ? `has ${degreesText(room)} of room` : "cannot turn"}.`);
    const unique = rooms.every((room) => room <= TOLERANCE);
    scene.say(`${said.join(" ")} ${unique ? "Both corners are zero, and the NMF is unique." : "So there is a whole family of exact NMFs."}`);
    return { rooms, unique, zeros: countSigns(sides, 0) };
  };
}
