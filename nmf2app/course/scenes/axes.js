// Two axes of length 1 over the arrows. The rows' coordinates are L, and the columns' dot products R.

import { decimalText } from "../../scenes/parts/caption.js";
import { halfCircle } from "../../scenes/parts/circle.js";
import { RIGHT, SIDES, bothSides, clamp, cones, factors, longestOf, sortedOrder, toDegrees, toRadians } from "../../scenes/parts/geometry.js";
import { createHandle, pointable } from "../../scenes/parts/handle.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel } from "../../scenes/parts/scene.js";
import { FACTOR, drawTable } from "../../scenes/parts/table.js";

const RANGES = [[10, 80], [-80, -10]];
const REACH = 0.85;
const SNAP_DEGREES = 0.3;
const HTML = `
  <div class="panels">
    ${panel("circle", "The arrows, and two axes that can be turned", 'style="--share: 2; --narrow-height: 24em"')}
    <div class="stack pair">${panel("L", "The factor L")}${panel("R", "The factor R")}</div>
  </div>
  ${CAPTION}`;

/** `side` is 0 to show how a row is read off, and 1 for a column. */
export function mount(element, data, options) {
  const state = { axis1: toDegrees(data.best[1]), axis2: toDegrees(data.best[0]) - 90, side: 0 };
  return createScene(element, options, { name: "axes", html: HTML, state, setup: (scene) => setup(scene, data) });
}

function setup(scene, data) {
  const { elements, state, look } = scene;
  const drawn = pointable(scene, ["circle", "L", "R"]);
  const [order, longest] = [sortedOrder(data), longestOf(data)];
  // An axis has the colour of the angle that turns it in every other scene: θ₂ for axis 1, and θ₁ for axis 2.
  const colours = look.components.toReversed();
  const onRow = (degrees) => data.rows.angles.find((psi) => Math.abs(toDegrees(psi) - degrees) < SNAP_DEGREES) ?? toRadians(degrees);
  const handles = RANGES.map(([min, max], k) =>
    createHandle(scene, elements.circle, { key: `axis${k + 1}`, label: `Axis ${k + 1}`, text: ["a₁", "a₂"][k], colour: colours[k], min, max, valueAt: (point) => drawn.circle.degreesAt(point) }),
  );

  function drawCircle(axes, alphas, values, side, k) {
    const pen = penFor(elements.circle, scene);
    const circle = (drawn.circle = halfCircle(pen, { labelRoom: 5.5, labelGap: 1.7 }));
    const [tip, mark] = [circle.tips(data, 1, longest / REACH), { [side]: k }];
    circle.outline();
    pen.part(`${side.slice(0, -1)}-cone`, () => circle.cone(side, cones(alphas)[side], { reach: 1, name: "" }));
    axes.forEach((axis, which) => {
      // The edge of the columns' cone is at a right angle to the axis.
      if (side === "columns") circle.edges(1 - which, alphas[1 - which]);
      circle.ray(axis, { stroke: colours[which], thickness: 3 });
      handles[which].place(circle.at(axis));
    });
    circle.labels(data, { tip, mark });
    axes.forEach((axis, which) => {
      const value = values[side][k][which];
      const [foot, stroke] = [circle.at(axis, (value * REACH) / longest), value < 0 ? look.violation : look[side]];
      pen.line([circle.centre, foot], { stroke, thickness: 6 });
      pen.line([foot, tip(side, k)], { stroke, thickness: 1.8, dash: [5, 4] });
    });
    const colourOf = (name, index) => (Math.min(...values[name][index]) < 0 ? look.violation : null);
    circle.arrows(data, { tip, mark, colourOf, stems: 0.3, opacityOf: (name) => (name === side ? 1 : 0.45) });
  }

  return () => {
    const axes = RANGES.map((range, k) => scene.eased(`axis${k}`, onRow(clamp(state[`axis${k + 1}`], ...range)), scene.dragging ? 0 : 600));
    const alphas = [axes[1] + RIGHT, axes[0]];
    // The shared recipe divides both factors by s. With axes of length 1, L takes all of s².
    const [shared, s] = [factors(data, alphas), Math.sqrt(Math.sin(axes[0] - axes[1]))];
    const values = bothSides((side) => shared[side].map((pair) => pair.map((value) => (side === "rows" ? value / s : value * s))));
    const side = SIDES.find((name) => scene.mark[name] !== undefined) ?? SIDES[clamp(state.side, 0, 1)];
    const k = scene.mark[side] ?? order[side][Math.floor((order[side].length - 1) / 2)];
    drawCircle(axes, alphas, values, side, k);
    for (const name of SIDES) {
      const table = { side: name, sides: data, values: values[name], headings: ["a₁", "a₂"], title: FACTOR[name], mark: { [side]: k } };
      drawn[FACTOR[name]] = drawTable(penFor(elements[FACTOR[name]], scene), table);
    }
    const [first, second] = values[side][k].map((value) => decimalText(value, 2));
    const label = data[side].labels[k];
    const reading = side === "rows" ? `${label} is ${first} along a₁ and ${second} along a₂.` : `${label}’s dot products with a₁ and a₂ are ${first} and ${second}.`;
    const outside = SIDES.flatMap((name) => data[name].labels.filter((_, index) => Math.min(...values[name][index]) < 0));
    scene.say(`${reading} ${outside.length ? `This is no NMF, because of ${outside.join(", ")}.` : "Nothing in L or R is negative, so this is an NMF."}`);
    return { left: values.rows, right: values.columns, outside };
  };
}
