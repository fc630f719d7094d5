// Both cones, set by θ₁ and θ₂, with one arrow's two angles to its edges and the numbers they give.
// Only lecturers' copies of the lessons show it. Their text calls θ₁'s edges green and θ₂'s purple.
// With the state `height`, it shows why: the first number measures the distance from the lower edge.

import { decimalText, degreesText } from "../../scenes/parts/caption.js";
import { halfCircle } from "../../scenes/parts/circle.js";
import { RIGHT, SIDES, clamp, cones, factors, longestOf, sortedOrder, toDegrees, toRadians } from "../../scenes/parts/geometry.js";
import { createHandle, pointable } from "../../scenes/parts/handle.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel } from "../../scenes/parts/scene.js";
import { FACTOR, drawTable } from "../../scenes/parts/table.js";

const RANGE = [5, 85];
// The handles run on two tracks, so that neither can hide the other.
const HANDLE_REACH = [1, 0.76];
const TIP_REACH = 0.9;
const HTML = `
  <div class="panels">
    ${panel("circle", "The two cones, and the angles from one arrow to the edges of its own", 'style="--share: 2; --narrow-height: 24em"')}
    <div class="stack pair">${panel("L", "The factor L")}${panel("R", "The factor R")}</div>
  </div>
  ${CAPTION}`;

export function mount(element, data, options) {
  const [theta1, theta2] = data.best.map(toDegrees);
  return createScene(element, options, { name: "recipe", html: HTML, state: { theta1, theta2, height: false }, setup: (scene) => setup(scene, data) });
}

function setup(scene, data) {
  const { elements, state, look } = scene;
  const drawn = pointable(scene, ["circle", "L", "R"]);
  const handles = ["θ₁", "θ₂"].map((name, k) =>
    createHandle(scene, elements.circle, { key: `theta${k + 1}`, label: name, text: name, colour: look.components[k], min: RANGE[0], max: RANGE[1], valueAt: (point) => drawn.circle.degreesAt(point) }),
  );
  let [side, k] = ["rows", sortedOrder(data).rows[1]];

  return () => {
    side = SIDES.find((name) => scene.mark[name] !== undefined) ?? side;
    k = scene.mark[side] ?? k;
    const thetas = [state.theta1, state.theta2].map((degrees) => toRadians(clamp(degrees, ...RANGE)));
    const [values, mark, angle] = [factors(data, thetas), { [side]: k }, data[side].angles[k]];
    const pen = penFor(elements.circle, scene);
    const circle = (drawn.circle = halfCircle(pen, { labelRoom: 5.5, labelGap: 1.7 }));
    const tip = circle.tips(data, 1, longestOf(data) / TIP_REACH);
    circle.outline();
    for (const name of SIDES) {
      const isInFront = name === side || scene.highlight === `${name.slice(0, -1)}-cone`;
      pen.part(`${name.slice(0, -1)}-cone`, () => circle.cone(name, cones(thetas)[name], { reach: 1, name: "" }), Number(isInFront));
    }
    thetas.forEach((theta, which) => {
      pen.part(`theta${which + 1}`, () => {
        for (const edge of [theta, theta - RIGHT]) circle.ray(edge, { stroke: look.components[which], thickness: 2.2 });
        circle.rightAngle(theta, 0.1 + 0.06 * which);
      });
      handles[which].place(circle.at(theta, HANDLE_REACH[which]));
    });
    circle.labels(data, { tip, mark });
    circle.arrows(data, { tip, mark, stems: 0.15, opacityOf: (name) => (name === side ? 1 : 0.45) });
    const [lower, upper] = cones(thetas)[side];
    const drawAngle = (from, to, reach, words) => {
      circle.arc(from, to, reach, { stroke: look.text, thickness: 2 });
      pen.text(words, ...circle.at((from + to) / 2, reach + 0.09), { align: "center", bold: true, halo: true });
    };
    const reach = (TIP_REACH * data[side].lengths[k]) / longestOf(data);
    /** A line to the tip, from the point of the lower edge that is `along` times as far out. */
    const drawFromEdge = (along, name, style) => {
      const [[x0, y0], [x1, y1]] = [circle.at(lower, along * reach), tip(side, k)];
      pen.line([[x0, y0], [x1, y1]], { thickness: 3, ...style });
      pen.marker("rows", [(x0 + x1) / 2, (y0 + y1) / 2], 10, { fill: look.background });
      pen.text(name, (x0 + x1) / 2, (y0 + y1) / 2, { align: "center", bold: true, size: 1, colour: look.ink(style.stroke) });
    };
    if (state.height && side === "rows") {
      drawAngle(lower, upper, 0.2, "ω");
      drawFromEdge(Math.sin(upper - angle) / Math.sin(upper - lower), "x", { stroke: look.components[1], dash: [6, 4] });
    }
    if (state.height) drawFromEdge(Math.cos(angle - lower), "h", { stroke: look.violation });
    else for (const [edge, radius] of [[lower, 0.36], [upper, 0.48]]) drawAngle(edge, angle, radius, degreesText(Math.abs(edge - angle), 0));
    for (const name of SIDES) {
      drawn[FACTOR[name]] = drawTable(penFor(elements[FACTOR[name]], scene), { side: name, sides: data, values: values[name], headings: ["first", "second"], title: FACTOR[name], mark });
    }
    const scale = `${data[side].lengths[k].toFixed(2)} / ${Math.sqrt(Math.cos(thetas[1] - thetas[0])).toFixed(3)}`;
    const [first, second] = [angle - lower, upper - angle].map((apart, which) => `(${scale}) sin ${degreesText(apart)} = ${decimalText(values[side][k][which], 2)}`);
    const height = data[side].lengths[k] * Math.sin(angle - lower);
    const distance = `h = ${data[side].lengths[k].toFixed(2)} sin ${degreesText(angle - lower)} = ${decimalText(height, 2)}`;
    scene.say(state.height ? `${data[side].labels[k]} is ${distance} from the lower edge of its cone.` : `${data[side].labels[k]} gets ${first}, and ${second}.`);
    return { left: values.rows, right: values.columns, height };
  };
}
