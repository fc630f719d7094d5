// The room that the two axes have. It closes as zeros appear in the table's corners, and noise opens it.

import { axesPicture, exactRooms, isPoint } from "../../scenes/parts/axes.js";
import { degreesText } from "../../scenes/parts/caption.js";
import { RIGHT, bothSides, clamp, countSigns, longestOf, sortedOrder, toDegrees, toRadians } from "../../scenes/parts/geometry.js";
import { cellsOf, drawGrid } from "../../scenes/parts/grid.js";
import { createHandle } from "../../scenes/parts/handle.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel } from "../../scenes/parts/scene.js";

const MAX_DOUBT = 8;
const HTML = `
  <label class="bar" data-when="noisy">Longest arrow off by
    <input id="doubt" type="range" min="0" max="${MAX_DOUBT}" step="0.5" style="flex-basis: 9em"><output id="degrees"></output>
  </label>
  <div class="panels">
    ${panel("circle", "The arrows, and the room for each axis", 'style="--share: 1.6"')}
    ${panel("matrix", "The table, sorted by angle", 'style="--narrow-height: 14em"')}
  </div>
  ${CAPTION}`;

/**
 * `top` and `bottom` are the angles of the highest and the lowest row. Neither goes inside where it
 * began. If `noisy`, every tip may be off by the distance that turns the longest arrow by `doubt` degrees.
 */
export function mount(element, data, options) {
  const state = { top: 0, bottom: 0, noisy: false, doubt: 4 };
  return createScene(element, options, { name: "room", html: HTML, state, setup: (scene) => setup(scene, data) });
}

function setup(scene, data) {
  const { elements, state, look } = scene;
  const order = sortedOrder(data);
  const ranges = exactRooms(data);
  const outermost = [
    { key: "top", name: "highest", row: order.rows[0], range: ranges[0] },
    { key: "bottom", name: "lowest", row: order.rows.at(-1), range: ranges[1] },
  ];
  const angleOf = ({ key, range }) => clamp(toRadians(state[key]), ...range);
  let picture;
  const handles = outermost.map((each) => {
    const [min, max] = each.range.map(toDegrees);
    return createHandle(scene, elements.circle, {
      key: each.key, label: `Angle of the ${each.name} row`, shape: "ring", colour: look.rows, min, max, when: "!noisy",
      get: () => toDegrees(angleOf(each)), valueAt: (point) => picture.circle.degreesAt(point),
    });
  });
  elements.doubt.oninput = () => scene.commit({ doubt: elements.doubt.valueAsNumber });

  return () => {
    const angles = [...data.rows.angles];
    for (const each of outermost) angles[each.row] = scene.eased(each.key, angleOf(each), scene.dragging ? 0 : 700);
    const sides = { rows: { ...data.rows, angles }, columns: data.columns };
    const doubt = state.noisy ? toRadians(clamp(state.doubt, 0, MAX_DOUBT)) : 0;
    const turnOf = (side, k) => Math.asin(Math.min(1, (Math.sin(doubt) * longestOf(sides)) / sides[side].lengths[k]));
    const fans = bothSides((side) => sides[side].angles.map((angle, k) => [angle - turnOf(side, k), angle + turnOf(side, k)]));
    const atEnd = (side, end) => ({ ...sides[side], angles: fans[side].map((fan) => fan[end]) });
    // The upper axis has most room with low rows and high columns, and the lower axis the other way round.
    const rooms = [0, 1].map((which) => exactRooms({ rows: atEnd("rows", which), columns: atEnd("columns", 1 - which) })[which]);
    const pen = penFor(elements.circle, scene);
    picture = axesPicture(pen, sides);
    const { circle } = picture;
    const fits = data.axisNames.every((name) => pen.measure(`room for ${name}`, { bold: true }) < circle.radius - 1.5 * pen.em);
    rooms.forEach((room, which) => {
      const [limit, colour] = [room[1 - which], look.components[which]];
      pen.part(`axis${which + 1}`, () => {
        circle.wedge(...room, 1, { fill: colour, opacity: 0.3 });
        circle.ray(limit, { stroke: colour, thickness: 2.2 });
        circle.rightAngle(which ? limit + RIGHT : limit, 0.07 + 0.04 * which);
        const words = isPoint(room) ? `${data.axisNames[which]} is stuck` : `room for ${data.axisNames[which]}`;
        picture.nameRay(fits ? words : isPoint(room) ? "stuck" : "room", limit, which, isPoint(room) ? 1.7 : 0.85);
      });
      handles[which].place(picture.tip("rows", outermost[which].row));
    });
    if (doubt) pen.part("widths", () => picture.widths(fans));
    picture.arrows();
    drawGrid(penFor(elements.matrix, scene), { ...cellsOf(sides), order, title: "Sorted by angle", maxCell: [4.2, 2.6], centred: true });
    elements.doubt.value = state.doubt;
    elements.degrees.textContent = degreesText(doubt);
    const said = rooms.map((room, which) => `${data.axisNames[which]}: ${isPoint(room) ? "no room" : `${degreesText(room[1] - room[0])} of room`}`).join("; ");
    const unique = rooms.every(isPoint);
    const family = doubt ? "The data cannot tell these NMFs apart." : "So there is a whole family of exact NMFs.";
    scene.say(`${said[0].toUpperCase()}${said.slice(1)}. ${unique ? "Both corners are zero, so without noise the NMF is unique." : family}`);
    return { rooms: rooms.map(([lower, upper]) => upper - lower), unique, zeros: countSigns(sides, 0) };
  };
}
