// Two axes of length 1 over the arrows. The rows' coordinates are L, and the columns' dot products R.

import { axesPicture, exactRooms, outsideSentence, readingSentence, unitFactors } from "../../scenes/parts/axes.js";
import { SIDES, bothSides, byAngle, clamp } from "../../scenes/parts/geometry.js";
import { pointable } from "../../scenes/parts/handle.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel } from "../../scenes/parts/scene.js";
import { FACTOR, drawFactor } from "../../scenes/parts/table.js";
import { createAxisHandles, firstAxes } from "./axis_handles.js";

const HTML = `
  <div class="panels">
    ${panel("circle", "The arrows, and two axes that can be turned", 'style="--share: 1.75; --narrow-height: 24em"')}
    <div class="stack pair">${panel("L", "The factor L")}${panel("R", "The factor R")}</div>
  </div>
  ${CAPTION}`;

/** `side` is 0 to show how a row is read off, and 1 for a column. `room` marks where the axes may lie. */
export function mount(element, data, options) {
  const state = { ...firstAxes(data), side: 0, room: false };
  return createScene(element, options, { name: "axes", html: HTML, state, setup: (scene) => setup(scene, data) });
}

function setup(scene, data) {
  const { elements, state } = scene;
  const drawn = pointable(scene, ["circle", "L", "R"]);
  // The arrow that was marked last stays on show. At first it is one from the middle.
  const chosen = bothSides((side) => byAngle(data[side])[Math.floor((data[side].angles.length - 1) / 2)]);
  const placeAxes = createAxisHandles(scene, data);

  return () => {
    const pen = penFor(elements.circle, scene);
    const picture = (drawn.circle = axesPicture(pen, data));
    const axes = placeAxes(picture.circle);
    const values = unitFactors(data, axes);
    const side = SIDES.find((name) => scene.mark[name] !== undefined) ?? SIDES[clamp(state.side, 0, 1)];
    const k = (chosen[side] = scene.mark[side] ?? chosen[side]);
    const mark = scene.shows("coordinates") ? { [side]: k } : scene.mark;
    picture.axisLines(axes, data.axisNames, side === "rows" || scene.highlight === "row-cone");
    if (side === "columns") picture.columnCone(axes);
    if (state.room) pen.part("room", () => picture.rooms(exactRooms(data)));
    picture.coordinates(axes, side, k, values);
    picture.arrows({ mark, values, focus: scene.shows("coordinates") ? side : undefined });
    for (const name of SIDES) {
      const table = { side: name, sides: data, values: values[name], headings: data.patterns, mark, centred: true };
      drawn[FACTOR[name]] = drawFactor(penFor(elements[FACTOR[name]], scene), table);
    }
    const reading = scene.shows("coordinates") ? readingSentence(data, side, k, values) : "";
    const outside = outsideSentence(data, scene.shows("columns") ? values : { rows: values.rows });
    const inside = scene.shows("columns") ? "Nothing in L or R is negative, so this is an NMF." : "Every row lies inside the cone.";
    scene.say(`${reading} ${outside || inside}`.trim());
    return { left: values.rows, right: values.columns, outside };
  };
}
