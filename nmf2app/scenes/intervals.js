// Two pairs of axes over the arrows. The arrows' coordinates on them are the factors L and R.

import { SUBSCRIPTS, degreesText, numberText } from "./parts/caption.js";
import { halfCircle } from "./parts/circle.js";
import { drawPlot } from "./parts/curve.js";
import { RIGHT, SIDES, TOLERANCE, bothSides, byAngle, clamp, clipped, cones, factors, intervals, longestOf, toDegrees, toRadians } from "./parts/geometry.js";
import { createHandle, drag, pointable, pointerIn } from "./parts/handle.js";
import { penFor } from "./parts/pen.js";
import { CAPTION, choices, createScene, panel } from "./parts/scene.js";
import { FACTOR, drawTable } from "./parts/table.js";

// An interval can be a single point, which no hand and no rounded link would ever hit.
const SNAP_DEGREES = { link: 0.05, drag: 0.5 };
const HTML = `
  <div class="bar" data-part="bar">
    ${choices("side", "Whose axes", ["Rows give L", "Columns give R"])}
    <button id="reset" data-part="reset">Back to QDR’s angles</button>
    <button data-toggle="repaired" data-part="repair">Use QDR’s repair of M₂</button>
    <button id="example" data-part="example"></button>
  </div>
  <div class="panels">
    ${panel("circle", "The arrows, with the axes on which L and R are read off", 'style="--share: 1.75; --narrow-height: 24em"')}
    <div class="stack pair" style="--share: 0.85">${panel("L", "The factor L")}${panel("R", "The factor R")}</div>
    <div class="stack" style="--share: 1.15; --narrow-height: 31em">
      ${panel("rectangle", "The feasible pairs of α₁ and α₂", 'style="flex: 0 1 auto; aspect-ratio: 0.86"')}
      <p class="aside" data-part="arc-key">A thick arc on the circle is a feasible interval. It is dotted pink where the interval is empty.</p>
      <p class="aside" data-part="relation">Each α turns a row axis and a column axis. QDR’s choices of α₁ and α₂ are θ₁ and θ₂.</p>
    </div>
  </div>
  ${CAPTION}`;

export function mount(element, data, options) {
  const [alpha1, alpha2] = data.best.map(toDegrees);
  const state = { alpha1, alpha2, repaired: false, side: 0 };
  const show = { repair: data.negatives > 0, example: Boolean(data.example) };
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
    const name = `α${SUBSCRIPTS[which]}`;
    return createHandle(scene, elements.circle, {
      id: `alpha${which + 1}`, label: name, text: name, colour: look.components[which], min: 0, max: 90,
      get: () => degreesOf(which), set: (degrees) => turn(which, degrees), valueAt: (point) => drawn.circle.degreesAt(point),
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

    drawn.circle = drawCircle(penFor(elements.circle, scene), { sides, alphas, spans, values, mark, inFocus, longest: longestOf(data) });
    handles.forEach((handle, which) => handle.place(drawn.circle.at(alphas[which], drawn.circle.tracks[which])));
    for (const side of SIDES) {
      const pen = penFor(elements[FACTOR[side]], scene);
      const title = `${FACTOR[side]}${negatives[side] ? `: ${negatives[side]}${data.note ? "+" : ""} negative` : " ≥ 0"}`;
      drawn[FACTOR[side]] = values && drawTable(pen, { side, sides, values: values[side], order: order[side], headings: ["axis 1", "axis 2"], title, mark });
    }
    drawn.rectangle = drawRectangle(penFor(elements.rectangle, scene), alphas, spans, !values || negatives.rows + negatives.columns > 0);
    scene.say(sentence(sides, alphas, spans, values, scene.mark));
    return { alphas, intervals: spans, left: values?.rows, right: values?.columns, negatives: negatives.rows + negatives.columns, mark: scene.mark };
  };
}

const isEmpty = ([lower, upper]) => lower > upper + TOLERANCE;
const isPoint = ([lower, upper]) => Math.abs(upper - lower) <= TOLERANCE;

/** The cone and the axes of one side are in front. Its arrows are drawn at their true lengths. */
function drawCircle(pen, { sides, alphas, spans, values, mark, inFocus, longest }) {
  const { look, em } = pen;
  const circle = halfCircle(pen, { labelRoom: 5.5, labelGap: 1.7 });
  const tracks = [1, 1 - (2.1 * em) / circle.radius];
  const reach = Math.max(0.4, 1 - (3.2 * em) / circle.radius);
  const tip = circle.tips(sides, 1, longest / reach);
  const [low, high] = cones(alphas)[inFocus];
  const colourOf = (side, k) => (values?.[side][k].some((value) => value < 0) && pen.shows("negatives") ? look.violation : null);
  circle.outline();
  pen.part(`${inFocus.slice(0, -1)}-cone`, () => circle.wedge(low, high, reach, { fill: look[inFocus], opacity: look.dark ? 0.2 : 0.13 }));
  spans.forEach((span, which) => {
    const colour = look.components[which];
    pen.part(`alpha${which + 1}`, () => {
      pen.faded(0.45, () => circle.edges(which, alphas[which]));
      circle.ray(which === SIDES.indexOf(inFocus) ? low : high, { stroke: colour, thickness: 3 });
    });
    pen.part("arcs", () => {
      circle.arc(0, RIGHT, tracks[which], { stroke: colour, opacity: 0.5 });
      const style = isEmpty(span) ? { stroke: look.violation, thickness: 5, dash: [2, 4] } : { stroke: colour, thickness: 10, opacity: 0.75 };
      circle.arc(span[0] - 0.004, span[1] + 0.004, tracks[which], style);
    });
  });
  circle.labels(sides, { tip, mark });
  [high, low].forEach((axis, column) => {
    pen.part("coordinates", () => {
      if (!values) return;
      const value = values[inFocus][mark[inFocus]][column];
      const foot = circle.at(axis, (value * reach) / longest / Math.sqrt(Math.cos(alphas[1] - alphas[0])));
      const stroke = value < 0 ? look.violation : look[inFocus];
      pen.line([circle.centre, foot], { stroke, thickness: 6 });
      pen.line([foot, tip(inFocus, mark[inFocus])], { stroke, thickness: 1.8, dash: [5, 4] });
    });
    // The handles leave no room at the end of axis 1.
    const place = (column ? 1 : reach) - (1.6 * em) / circle.radius;
    const beside = ((column ? -0.8 : 0.8) * em) / (place * circle.radius);
    const style = { align: "center", turn: axis, halo: true, bold: true, colour: look.ink(look[inFocus]) };
    pen.part("axis-names", () => pen.text(`axis ${column + 1}`, ...circle.at(axis + beside, place), style));
  });
  circle.arrows(sides, { tip, mark, colourOf, stems: 0.3, opacityOf: (side) => (side === inFocus ? 1 : 0.5) });
  return { ...circle, tracks };
}

function drawRectangle(pen, alphas, spans, negative) {
  const { look, em } = pen;
  const side = Math.max(em, Math.min(pen.width - 3.7 * em, pen.height - 6.4 * em));
  const margins = { left: 2.5, right: (pen.width - side) / em - 2.5, top: 3.4, bottom: (pen.height - side) / em - 3.4 };
  const ticks = [0, 30, 60, 90];
  const plot = drawPlot(pen, { x: [0, 90], y: [0, 90], xTicks: ticks, yTicks: ticks, xText: (tick) => `${tick}°`, yText: (tick) => `${tick}°`, margins });
  const none = spans.some(isEmpty);
  pen.title(none ? "No pair gives L, R ≥ 0" : "Pairs that give L, R ≥ 0");
  const [across, up] = spans.map((span) => span.map(toDegrees));
  const box = ([left, right], [low, high]) => [[left, low], [right, low], [right, high], [left, high], [left, low]];
  pen.part("bands", () => {
    [box(across, [0, 90]), box([0, 90], up)].forEach((points, which) => {
      const colour = isEmpty(spans[which]) ? look.violation : look.components[which];
      plot.curve(points, isEmpty(spans[which]) ? { stroke: colour, dash: [2, 4] } : { stroke: colour, opacity: 0.7 });
      if (!isEmpty(spans[which])) plot.curve(points, { fill: colour, opacity: 0.15 });
    });
    if (!none) plot.curve(box(across, up), { fill: look.positive, stroke: look.text, opacity: 0.55, thickness: 1.5 });
  });
  const [x, y] = alphas.map(toDegrees);
  plot.curve([[x, 0], [x, y]], { stroke: look.components[0], thickness: 2 });
  plot.curve([[0, y], [x, y]], { stroke: look.components[1], thickness: 2 });
  pen.marker("rows", plot.at(x, y), 7, { fill: negative ? look.violation : look.text, stroke: look.background, thickness: 2 });
  const named = (which) => [`α${SUBSCRIPTS[which]} = ${degreesText(alphas[which])}`, { bold: true, colour: look.ink(look.components[which]) }];
  const [[first, firstStyle], [second, secondStyle]] = [named(0), named(1)];
  pen.text(first, plot.right, plot.bottom + 2.1 * em, { ...firstStyle, align: "right" });
  pen.text(second, 0.4 * em, 2.3 * em, secondStyle);
  return { degreesAt: (point) => [plot.xAt(point), (90 * (plot.bottom - point[1])) / side] };
}

function sentence(sides, alphas, spans, values, mark) {
  if (!values) return "α₁ and α₂ are 90° apart, so the two axes coincide and there are no coordinates. Move one of them back.";
  const marked = SIDES.find((side) => mark?.[side] !== undefined);
  if (marked) {
    const [first, second] = values[marked][mark[marked]].map((value) => numberText(value, 3));
    const name = FACTOR[marked];
    return `The dashed lines drop ‘${sides[marked].labels[mark[marked]]}’ onto the two axes. Its coordinates there, on one scale for all arrows, are its row of ${name}: ${first} and ${second}.`;
  }
  const names = SUBSCRIPTS.map((index) => `α${index}`);
  const empty = spans.findIndex(isEmpty);
  if (empty >= 0) {
    const [lower, upper] = spans[empty].map((end) => degreesText(end));
    return `M₂ has no exact NMF: to leave no coordinate negative, ${names[empty]} would have to be over ${lower} and also under ${upper}.`;
  }
  const ranges = spans.map((span) => (isPoint(span) ? `at ${degreesText(span[0])}` : `between ${degreesText(span[0])} and ${degreesText(span[1])}`));
  const rule = (chosen) => chosen.map((which) => `${names[which]} ${ranges[which]}`).join(", and ");
  const astray = [0, 1].filter((which) => alphas[which] < spans[which][0] - TOLERANCE || alphas[which] > spans[which][1] + TOLERANCE);
  const outside = SIDES.flatMap((side) => sides[side].labels.filter((_, k) => values[side][k].some((value) => value < 0)));
  if (astray.length) {
    const who = outside.length === 1 ? `‘${outside[0]}’ lies outside its axes, so it has` : "Some arrows lie outside their axes, so they have";
    return `${who} a negative coordinate. For an NMF, put ${rule(astray)}.`;
  }
  if (spans.every(isPoint)) return "L and R are an exact NMF, and it is unique: turning either axis makes a coordinate negative.";
  return `L and R are an exact NMF, but it is not unique: they stay nonnegative with ${rule([0, 1])}.`;
}
