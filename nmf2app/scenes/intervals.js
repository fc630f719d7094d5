// The feasible intervals of θ₁ and θ₂, and the two axes that they set, on which L and R are read off.
// The state has them as alpha1 and alpha2. Pattern 1's axis is at θ₂, and pattern 2's at θ₁ − 90°.

import { axesOf, axesPicture, isEmpty, isPoint, outsideSentence, rangeText, readingSentence, roomsOf } from "./parts/axes.js";
import { degreesText } from "./parts/caption.js";
import { SIDE_KEY } from "./parts/circle.js";
import { RIGHT, SIDES, TOLERANCE, bothSides, byAngle, clamp, clipped, factors, intervals, longestOf, toDegrees, toRadians } from "./parts/geometry.js";
import { createHandle, pointable } from "./parts/handle.js";
import { penFor } from "./parts/pen.js";
import { drawScales } from "./parts/scales.js";
import { CAPTION, choices, createScene, panel } from "./parts/scene.js";
import { FACTOR, PATTERN_NAMES, drawFactor } from "./parts/table.js";

const NAMES = { patterns: PATTERN_NAMES, axisNames: ["θ₂", "θ₁ − 90°"] };
const THETAS = ["θ₁", "θ₂"];
// An interval can be a single point, which no hand and no rounded link would ever hit.
const SNAP_DEGREES = { link: 0.05, drag: 0.5 };
const HTML = `
  <div class="bar" data-part="bar">
    ${choices("side", "Whose axes", ["Rows give L", "Columns give R"])}
    <button id="reset" data-part="reset">Back to QDR’s angles</button>
    <button data-toggle="repaired" data-part="repair">Use QDR’s repair of M₂</button>
    <button data-toggle="widths" data-part="noise">Allow for noise</button>
    <button id="example" data-part="example"></button>
  </div>
  <div class="panels">
    <div class="stack" style="--share: 1.75; --narrow-height: 27em">
      <div>${SIDE_KEY} <span class="aside">θ₂ and θ₁ set the axes of <b class="pattern1">pattern 1</b> and <b class="pattern2">pattern 2</b>.</span></div>
      ${panel("circle", "The arrows, with the axes on which L and R are read off")}
    </div>
    <div class="stack" style="--share: 1.6; --narrow-height: 24em">
      ${panel("scales", "The feasible intervals of θ₁ and θ₂, on scales from 0° to 90°")}
      <p class="aside" data-when="widths">A fan shows how far noise may have turned an arrow. The pale arcs and the dashed boxes allow for that.</p>
    </div>
    <div class="stack pair">${panel("L", "The factor L")}${panel("R", "The factor R")}</div>
  </div>
  ${CAPTION}`;

export function mount(element, data, options) {
  const [alpha1, alpha2] = data.best.map(toDegrees);
  const state = { alpha1, alpha2, repaired: false, side: 0, widths: false };
  const show = { repair: data.negatives > 0, example: Boolean(data.example), noise: !data.noise.exact };
  return createScene(element, options, { name: "intervals", html: HTML, state, show, setup: (scene) => setup(scene, data) });
}

function setup(scene, data) {
  const { elements, state, look } = scene;
  const drawn = pointable(scene, ["circle", "L", "R"]);
  const repaired = clipped(data, data.best);
  const sidesOf = () => (state.repaired ? repaired : data);
  const endsOf = (which) => intervals(sidesOf())[which].map(toDegrees);
  const snapped = (which, degrees, reach) => endsOf(which).find((end) => Math.abs(end - degrees) < reach) ?? degrees;
  const degreesOf = (which) => snapped(which, clamp(state[`alpha${which + 1}`], 0, 90), SNAP_DEGREES.link);
  const order = bothSides((side) => byAngle(data[side]));
  // Until the user points at one, the arrow with the widest parallelogram shows how to read them.
  const specimens = bothSides((side) => {
    const areas = factors(data, data.best)[side].map(([first, second]) => first * second);
    return areas.indexOf(Math.max(...areas));
  });

  function turn(which, degrees) {
    const from = degreesOf(which);
    // A key stops at each end of the interval on its way.
    const passed = endsOf(which).find((end) => (end - from) * (end - degrees) < -1e-9 && Math.abs(degrees - from) <= 1);
    scene.set({ [`alpha${which + 1}`]: scene.dragging ? snapped(which, degrees, SNAP_DEGREES.drag) : (passed ?? degrees) });
  }

  const handleOn = (canvas, which, options) =>
    createHandle(scene, canvas, { min: 0, max: 90, get: () => degreesOf(which), set: (degrees) => turn(which, degrees), ...options });
  const handles = THETAS.map((name, which) =>
    handleOn(elements.scales, which, { id: `alpha${which + 1}`, label: name, text: name, valueAt: (point) => drawn.scales.degreesAt(point) }));
  const knobs = THETAS.map((name, which) => handleOn(elements.circle, which, {
    id: `knob${which + 1}`, part: `alpha${which + 1}`, label: `${name} on the circle`, shape: "knob", colour: look.components[1 - which],
    valueAt: (point) => drawn.circle.circle.degreesAt(point),
  }));
  elements.reset.onclick = () => scene.commit({ alpha1: toDegrees(data.best[0]), alpha2: toDegrees(data.best[1]) });
  elements.example.textContent = data.example;
  elements.example.onclick = () => scene.act("example");

  return () => {
    const sides = sidesOf();
    const alphas = [0, 1].map((which) => toRadians(degreesOf(which)));
    const spans = intervals(sides);
    const values = Math.abs(alphas[0] - alphas[1]) < RIGHT - TOLERANCE ? factors(sides, alphas) : null;
    const negatives = bothSides((side) => values?.[side].flat().filter((value) => value < 0).length ?? 0);
    const pointedAt = SIDES.find((side) => scene.mark[side] !== undefined);
    const inFocus = pointedAt ?? SIDES[clamp(state.side, 0, 1)];
    const mark = { [inFocus]: scene.mark[inFocus] ?? specimens[inFocus] };

    const [axes, rooms] = [axesOf(alphas), roomsOf(spans)];
    const noisyRooms = state.widths && !data.noise.exact ? roomsOf(data.noise.intervals) : null;

    const circlePen = penFor(elements.circle, scene);
    const picture = (drawn.circle = axesPicture(circlePen, sides, longestOf(data)));
    picture.axisLines(axes, NAMES.axisNames, inFocus === "rows" && !noisyRooms);
    if (inFocus === "columns") picture.columnCone(axes);
    if (noisyRooms) {
      circlePen.part("widths", () => picture.widths(data.noise.ranges));
      if (!noisyRooms.some(isEmpty)) circlePen.part("arcs", () => picture.rooms(noisyRooms, { wide: true }));
    }
    circlePen.part("arcs", () => picture.rooms(rooms));
    // The fans would hide the coordinates, so with them those wait to be asked for.
    if (values && (pointedAt || !noisyRooms)) picture.coordinates(axes, inFocus, mark[inFocus], values);
    picture.arrows({ mark, values, focus: inFocus });
    knobs.forEach((knob, which) => knob.place(picture.circle.at(axes[1 - which])));
    const noisy = noisyRooms ? data.noise.intervals : [];
    const scalesPen = penFor(elements.scales, scene);
    drawn.scales = drawScales(scalesPen, sides, { best: data.best, spelt: true, noisy });
    handles.forEach((handle, which) => {
      // It stands above its scale, where it cannot hide a narrow interval.
      const [x, y] = drawn.scales.at(which, alphas[which]);
      scalesPen.line([[x, y + 0.55 * look.em], [x, y - look.em]], { stroke: look.text, thickness: 2 });
      handle.place([x, y - 1.9 * look.em]);
    });
    for (const side of SIDES) {
      const pen = penFor(elements[FACTOR[side]], scene);
      const title = `${FACTOR[side]}${negatives[side] ? `: ${negatives[side]}${data.note ? "+" : ""} negative` : " ≥ 0"}`;
      drawn[FACTOR[side]] = values && drawFactor(pen, { side, sides, values: values[side], order: order[side], title, mark });
    }
    if (!values) scene.say("The two axes lie on one line, so there are no coordinates. Move one of them back.");
    else if (pointedAt) scene.say(markedSentence(sides, pointedAt, mark[pointedAt], values));
    else scene.say(noisyRooms ? noiseSentence(data.noise) : sentence(sides, alphas, spans, values, data.noise, state.repaired));
    return { alphas, intervals: spans, noisyRooms, left: values?.rows, right: values?.columns, negatives: negatives.rows + negatives.columns, mark: scene.mark };
  };
}

function markedSentence(sides, side, k, values) {
  return `${readingSentence({ ...sides, ...NAMES }, side, k, values)} That is its row of ${FACTOR[side]}. The axes’ length is chosen so that L and R share one scale.`;
}

const placesText = (spans, chosen = [0, 1]) => chosen.map((which) => `${THETAS[which]} ${rangeText(spans[which])}`).join(", and ");

function sentence(sides, thetas, spans, values, noise, isRepaired) {
  const empty = spans.findIndex(isEmpty);
  if (empty >= 0) {
    const [lower, upper] = spans[empty].map((end) => degreesText(end));
    return `M₂ has no exact NMF: to leave no number negative, ${THETAS[empty]} would have to be above ${lower} and also below ${upper}. QDR picks an angle between the two, and its repair moves arrows until the ends meet there.`;
  }
  const astray = [0, 1].filter((which) => thetas[which] < spans[which][0] - TOLERANCE || thetas[which] > spans[which][1] + TOLERANCE);
  if (astray.length) return `${outsideSentence(sides, values)} For an NMF, put ${placesText(spans, astray)}.`.trim();
  const exact = `L and R are an exact NMF of ${isRepaired ? "the repaired M₂" : "M₂"}`;
  if (!spans.every(isPoint)) return `${exact}, but it is not unique: they stay nonnegative with ${placesText(spans)}.`;
  if (noise.unique) return `${exact}, and it is unique: turning θ₁ or θ₂ makes a number negative.`;
  return `${exact}, and neither θ₁ nor θ₂ can turn. But noise may have moved the arrows that hold them: press “Allow for noise”.`;
}

function noiseSentence(noise) {
  if (noise.intervals.some(isEmpty)) return "Even with noise allowed for, an interval is empty. So this matrix is not two nonnegative patterns plus noise.";
  const caveat = noise.third ? " More than noise is left out of M₂, so true sources may lie elsewhere." : "";
  return `With noise allowed for, the data fit ${placesText(noise.intervals)}.${caveat}`;
}
