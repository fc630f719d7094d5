// An axis for each pattern over the arrows, on which the factors L and R are read off.
// The state holds the paper's angles: pattern 1's axis is at α₂, and pattern 2's at α₁ − 90°.

import { axesOf, axesPicture, isEmpty, isPoint, outsideSentence, rangeText, readingSentence, roomsOf } from "./parts/axes.js";
import { degreesText } from "./parts/caption.js";
import { drawPlot } from "./parts/curve.js";
import { RIGHT, SIDES, TOLERANCE, bothSides, byAngle, clamp, clipped, factors, intervals, longestOf, toDegrees, toRadians } from "./parts/geometry.js";
import { createHandle, drag, pointable, pointerIn } from "./parts/handle.js";
import { penFor } from "./parts/pen.js";
import { CAPTION, choices, createScene, panel } from "./parts/scene.js";
import { FACTOR, PATTERN_NAMES, drawFactor } from "./parts/table.js";

const NAMES = { patterns: PATTERN_NAMES, axisNames: PATTERN_NAMES.map((name) => `${name}’s axis`) };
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
    ${panel("circle", "The arrows, with the axes on which L and R are read off", 'style="--share: 2.1; --narrow-height: 24em"')}
    <div class="stack pair" style="--share: 1.05">${panel("L", "The factor L")}${panel("R", "The factor R")}</div>
    <div class="stack" style="--narrow-height: 31em">
      ${panel("rectangle", "The pairs of axes that give an NMF", 'style="flex: 0 1 auto; aspect-ratio: 0.86"')}
      <p class="aside" data-part="arc-key">A thick arc is the room that an axis has: its feasible interval. A dotted arc means no room.</p>
      <p class="aside" data-when="widths">A fan shows how far noise may have turned an arrow. The pale arcs and the dashed box allow for that.</p>
    </div>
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

  const handles = [0, 1].map((which) => {
    const [pattern, offset] = [1 - which, which ? 0 : 90];
    return createHandle(scene, elements.circle, {
      id: `alpha${which + 1}`, label: `Angle of ${NAMES.axisNames[pattern]}`, shape: "knob", colour: look.components[pattern], min: -offset, max: 90 - offset,
      get: () => degreesOf(which) - offset, set: (degrees) => turn(which, degrees + offset), valueAt: (point) => drawn.circle.circle.degreesAt(point),
    });
  });
  elements.reset.onclick = () => scene.commit({ alpha1: toDegrees(data.best[0]), alpha2: toDegrees(data.best[1]) });
  elements.example.textContent = data.example;
  elements.example.onclick = () => scene.act("example");
  elements.rectangle.style.cssText = "cursor: crosshair; touch-action: pan-y";
  elements.rectangle.addEventListener("pointerdown", (event) => {
    const follow = (point) => drawn.rectangle.degreesAt(point).forEach((degrees, which) => turn(which, clamp(degrees, 0, 90)));
    drag(scene, elements.rectangle, event, follow);
    follow(pointerIn(elements.rectangle, event));
  });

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
    handles.forEach((handle, which) => handle.place(picture.circle.at(axes[1 - which])));
    for (const side of SIDES) {
      const pen = penFor(elements[FACTOR[side]], scene);
      const title = `${FACTOR[side]}${negatives[side] ? `: ${negatives[side]}${data.note ? "+" : ""} negative` : " ≥ 0"}`;
      drawn[FACTOR[side]] = values && drawFactor(pen, { side, sides, values: values[side], order: order[side], title, mark });
    }
    drawn.rectangle = drawRectangle(penFor(elements.rectangle, scene), axes, rooms, noisyRooms, !values || negatives.rows + negatives.columns > 0);
    if (!values) scene.say("The two axes lie on one line, so there are no coordinates. Move one of them back.");
    else if (pointedAt) scene.say(markedSentence(sides, pointedAt, mark[pointedAt], values));
    else scene.say(noisyRooms ? noiseSentence(noisyRooms, data.noise) : sentence(sides, axes, rooms, values, data.noise, state.repaired));
    return { alphas, intervals: spans, noisyRooms, left: values?.rows, right: values?.columns, negatives: negatives.rows + negatives.columns, mark: scene.mark };
  };
}

/** Pattern 2's axis runs across, and pattern 1's up. */
function drawRectangle(pen, axes, rooms, noisyRooms, negative) {
  const { look, em } = pen;
  const side = Math.max(em, Math.min(pen.width - 3.7 * em, pen.height - 6.4 * em));
  const margins = { left: 2.5, right: (pen.width - side) / em - 2.5, top: 3.4, bottom: (pen.height - side) / em - 3.4 };
  const inDegrees = (tick) => degreesText(toRadians(tick), 0);
  const plot = drawPlot(pen, { x: [-90, 0], y: [0, 90], xTicks: [-90, -45, 0], yTicks: [0, 45, 90], xText: inDegrees, yText: inDegrees, margins });
  const none = rooms.some(isEmpty);
  pen.title(none ? "No axes give L, R ≥ 0" : "Axes that give L, R ≥ 0");
  const box = ([[low, high], [left, right]]) => [[left, low], [right, low], [right, high], [left, high], [left, low]].map((corner) => corner.map(toDegrees));
  pen.part("bands", () => {
    [box([rooms[0], [-RIGHT, 0]]), box([[0, RIGHT], rooms[1]])].forEach((points, which) => {
      const colour = look.components[which];
      plot.curve(points, { stroke: colour, opacity: 0.7, dash: isEmpty(rooms[which]) ? [2, 4] : [] });
      if (!isEmpty(rooms[which])) plot.curve(points, { fill: colour, opacity: 0.15 });
    });
    if (!none) plot.curve(box(rooms), { fill: look.positive, stroke: look.text, opacity: 0.55, thickness: 1.5 });
    if (noisyRooms && !noisyRooms.some(isEmpty)) plot.curve(box(noisyRooms), { stroke: look.text, thickness: 1.5, dash: [5, 3] });
  });
  const [y, x] = axes.map(toDegrees);
  plot.curve([[-90, y], [x, y]], { stroke: look.components[0], thickness: 2 });
  plot.curve([[x, 0], [x, y]], { stroke: look.components[1], thickness: 2 });
  pen.marker("rows", plot.at(x, y), 6, { fill: negative ? look.violation : look.text, stroke: look.background, thickness: 2 });
  const write = (which, place, align) => pen.text(`${NAMES.axisNames[which]}: ${degreesText(axes[which])}`, ...place, { align, bold: true, colour: look.ink(look.components[which]) });
  write(0, [1, 2.3 * em], "left");
  write(1, [pen.width - 2, plot.bottom + 2.1 * em], "right");
  return { degreesAt: (point) => [plot.xAt(point) + 90, (90 * (plot.bottom - point[1])) / side] };
}

function markedSentence(sides, side, k, values) {
  return `${readingSentence({ ...sides, ...NAMES }, side, k, values)} That is its row of ${FACTOR[side]}. The axes’ length is chosen so that L and R share one scale.`;
}

const placesText = (rooms, chosen = [0, 1]) => chosen.map((which) => `${NAMES.axisNames[which]} ${rangeText(rooms[which])}`).join(", and ");

function sentence(sides, axes, rooms, values, noise, isRepaired) {
  const empty = rooms.findIndex(isEmpty);
  if (empty >= 0) {
    const [lower, upper] = rooms[empty].map((end) => degreesText(end));
    return `M₂ has no exact NMF: to leave no number negative, ${NAMES.axisNames[empty]} would have to be above ${lower} and also below ${upper}.`;
  }
  const astray = [0, 1].filter((which) => axes[which] < rooms[which][0] - TOLERANCE || axes[which] > rooms[which][1] + TOLERANCE);
  if (astray.length) return `${outsideSentence(sides, values)} For an NMF, put ${placesText(rooms, astray)}.`.trim();
  const exact = `L and R are an exact NMF of ${isRepaired ? "the repaired M₂" : "M₂"}`;
  if (!rooms.every(isPoint)) return `${exact}, but it is not unique: they stay nonnegative with ${placesText(rooms)}.`;
  if (noise.unique) return `${exact}, and it is unique: turning either axis makes a number negative.`;
  return `${exact}, and neither axis can turn. But noise may have moved the arrows that hold them: press “Allow for noise”.`;
}

function noiseSentence(rooms, noise) {
  if (rooms.some(isEmpty)) return "Even with noise allowed for, an axis has no room. So this matrix is not two nonnegative patterns plus noise.";
  const caveat = noise.third ? " More than noise is left out of M₂, so true sources may lie elsewhere." : "";
  return `With noise allowed for, the data fit ${placesText(rooms)}.${caveat}`;
}
