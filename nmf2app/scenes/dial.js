// The dial: turn the two cones by hand, or in the sandbox move the arrows themselves.

import { SUBSCRIPTS, counted, degreesText, isPair, markSentence, negativesText, numberText, pairSentence } from "./parts/caption.js";
import { SIDE_KEY, halfCircle } from "./parts/circle.js";
import { drawPlot, sampled } from "./parts/curve.js";
import { RIGHT, SIDES, bothSides, clamp, clipped, cost, countSigns, longestOf, sortedOrder, toDegrees, toRadians, wholeCost, widestPair } from "./parts/geometry.js";
import { cellsOf, drawGrid } from "./parts/grid.js";
import { createHandle, drag, pointable, pointerIn } from "./parts/handle.js";
import { penFor, pointsAlong } from "./parts/pen.js";
import { createRace } from "./parts/race.js";
import { CAPTION, createScene, panel } from "./parts/scene.js";

// The handles keep clear of the moves, which lie near the rim unless the arrows have their true lengths.
const HANDLE_REACH = { equalLengths: [0.64, 0.42], trueLengths: [0.92, 1.04] };
const MAX_MOVED_IN_LINK = 60;
const COSTS = `${panel("f1", "The cost f₁")}${panel("f2", "The cost f₂")}`;
const COSTS_AND_TRACE = `
  <div class="stack" style="--share: 1.35; --narrow-height: 24em">
    <div class="stack" style="--share: 1; flex-direction: row">${COSTS}</div>
    ${panel("trace", "The error after each sweep, from your angles, from QDR and from random starts", 'data-when="!sandbox"')}
  </div>`;
const html = (hasRace) => `
  <div class="bar" data-part="bar">
    <div class="group" role="group" aria-label="What to drag" data-part="modes">
      <button data-set="sandbox" data-value="false">Turn the cones</button>
      <button data-set="sandbox" data-value="true">Sandbox: drag the arrows</button>
    </div>
    <button id="snap" class="primary" data-part="snap" data-when="!sandbox">Go to QDR’s angles</button>
    <select id="pick" aria-label="Arrow to move" data-when="sandbox"></select>
    <button id="reset" data-when="sandbox">Put them back</button>
    <button id="adopt" class="primary" data-part="adopt" data-when="sandbox">Use as current matrix</button>
    <span data-when="!sandbox">${SIDE_KEY}</span>
  </div>
  <div class="panels">
    ${panel("circle", "Rows and columns as arrows in a half circle", 'style="--share: 1.7"')}
    <div class="stack half" style="--share: 1.3">
      ${panel("before", "The entries of M₂, sorted by angle")}
      ${panel("after", "The entries after your change")}
    </div>
    ${hasRace ? COSTS_AND_TRACE : `<div class="stack half" style="--share: 0.8">${COSTS}</div>`}
  </div>
  ${CAPTION}`;

export function mount(element, data, options = {}) {
  const [theta1, theta2] = data.first.map(toDegrees);
  return createScene(element, options, {
    name: "dial",
    html: html(Boolean(data.race)),
    state: { theta1, theta2, sandbox: false, moved: "", lengths: false, arcs: false },
    show: { adopt: Boolean(options.onAction) },
    setup: (scene) => setup(scene, data),
  });
}

function setup(scene, data) {
  const { elements, state, look } = scene;
  const base = { rows: data.rows, columns: data.columns };
  const sandbox = createSandbox(scene, base);
  const curveOf = (f) => sampled((degrees) => f(toRadians(degrees)), [0, 90]);
  const baseCurves = [0, 1].map((which) => curveOf((theta) => wholeCost(data, which, theta)));
  const baseCells = { ...cellsOf(base), order: sortedOrder(base) };
  const baseNegatives = countSigns(base, -1);
  const thetasOf = () => [state.theta1, state.theta2].map((degrees) => toRadians(clamp(degrees, 0, 90)));
  const drawn = pointable(scene, ["circle", "before", "after"]);
  const valueAt = (point) => drawn.circle.degreesAt(point);
  const race = data.race && createRace(data.race, state);
  let snapped = null;

  const handles = [0, 1].map((which) => {
    const name = `θ${SUBSCRIPTS[which]}`;
    return createHandle(scene, elements.circle, { key: `theta${which + 1}`, label: name, text: name, min: 0, max: 90, valueAt, when: "!sandbox" });
  });
  const ring = createHandle(scene, elements.circle, {
    id: "point", label: "Angle of the chosen arrow", shape: "ring", min: -90, max: 90, valueAt, when: "sandbox", get: sandbox.degrees, set: sandbox.move,
  });
  // The canvas takes the pointer instead, so that an arrow under the ring can be chosen too.
  ring.element.style.pointerEvents = "none";
  elements.circle.addEventListener("pointerdown", (event) => {
    const side = SIDES.find((name) => scene.mark[name] !== undefined);
    if (!state.sandbox || !side) return;
    sandbox.choose(side, scene.mark[side]);
    const offset = sandbox.degrees() - valueAt(pointerIn(elements.circle, event));
    drag(scene, elements.circle, event, (point) => sandbox.move(clamp(valueAt(point) + offset, -90, 90)));
  });
  elements.snap.onclick = () => {
    const [theta1, theta2] = data.best.map(toDegrees);
    const thetas = thetasOf();
    snapped = { theta1, theta2, sentence: snapSentence(thetas, wholeCost(data, 0, thetas[0]) + wholeCost(data, 1, thetas[1]), data) };
    scene.commit({ theta1, theta2 });
  };

  function drawCircle(placed, now, thetas, mark) {
    const pen = penFor(elements.circle, scene);
    const circle = (drawn.circle = halfCircle(pen, { labelGap: state.lengths ? 1.7 : 1.3 }));
    circle.outline();
    if (state.sandbox) {
      const angle = toRadians(sandbox.degrees());
      const reach = [Math.max(-RIGHT, angle - RIGHT), Math.min(RIGHT, angle + RIGHT)];
      pen.part("reach", () => circle.cone(sandbox.chosen.side, reach, { reach: 1, name: "within 90° of the chosen arrow" }));
    } else if (state.arcs) {
      circle.pairedCones(thetas);
    } else {
      circle.bothCones(thetas);
    }
    const before = circle.tips(placed, Number(state.lengths));
    const tip = (side, k) => circle.at(now[side].angles[k], now[side].lengths[k] / (state.lengths ? longestOf(base) : placed[side].lengths[k]));
    if (isPair(mark)) circle.pair(mark.panel === "after" ? now : placed, mark);
    else if (state.sandbox) circle.pair(placed, widestPair(placed));
    circle.labels(placed, { tip: before, mark });
    circle.moves(placed, before, tip);
    circle.arrows(now, { tip, mark, stems: 0.4 });
    const knobs = thetas.map((theta, which) => circle.at(theta, HANDLE_REACH[state.lengths ? "trueLengths" : "equalLengths"][which]));
    if (state.arcs) pen.part("moves", () => nameCosts(pen, now, before, tip, edgePoints(circle, thetas, knobs, pen.em)));
    handles.forEach((handle, which) => handle.place(knobs[which]));
    ring.place(circle.at(toRadians(sandbox.degrees())));
  }

  /** Beside each move, the cost that it adds to. A row that rises or a column that sinks pays in f₁. */
  function nameCosts(pen, now, from, to, obstacles) {
    const moves = SIDES.flatMap((side) => base[side].angles.flatMap((angle, k) => {
      const turn = now[side].angles[k] - angle;
      const which = turn > 0 === (side === "rows") ? 0 : 1;
      return turn ? [{ which, path: [from(side, k), to(side, k)] }] : [];
    }));
    const taken = [...obstacles, ...moves.flatMap(({ path }) => pointsAlong(path))];
    const style = { gap: 0.35, bold: true, colour: look.ink(look.violation) };
    for (const { which, path } of moves) taken.push(...pen.label(`f${SUBSCRIPTS[which]}`, path[0], taken, style));
  }

  function drawCost(which, now, theta, value) {
    const pen = penFor(elements[`f${which + 1}`], scene);
    const points = state.sandbox && !data.tables ? curveOf((angle) => cost(now, which, angle)) : baseCurves[which];
    const title = `Cost f${SUBSCRIPTS[which]}${state.sandbox ? "" : ` = ${numberText(value)}`}`;
    const y = [0, Math.max(...points.map((point) => point[1])) || 1];
    const plot = drawPlot(pen, { x: [0, 90], y, title, xTicks: race ? [0, 45, 90] : [0, 30, 60, 90], xText: (tick) => `${tick}°` });
    pen.part("curves", () => plot.curve(points, { stroke: look.text, thickness: 2.5 }));
    if (!state.sandbox) plot.dot(toDegrees(theta), value, look.text);
  }

  function sentence(placed, now, negatives, total, yours) {
    const marked = markSentence(scene.mark.panel === "after" ? now : placed, scene.mark);
    if (marked) return marked;
    if (state.sandbox) {
      const advice = negatives ? "Drag the arrows until no row is over 90° from a column." : "No pair is further apart, so this matrix is nonnegative.";
      return `${pairSentence(placed, widestPair(placed))} ${advice}`;
    }
    if (snapped && snapped.theta1 === state.theta1 && snapped.theta2 === state.theta2) return snapped.sentence;
    const hint = scene.shows("hint") ? " Drag θ₁ and θ₂ to find the least cost." : "";
    const aside = yours && race.beatsQdr(yours) ? " These angles beat QDR to the best fit, as the least cost does not always give the fewest sweeps." : "";
    return `Each arrow outside its cone is moved onto it, so no entry stays negative. The moves, squared, add up to a cost of ${numberText(total)}.${hint}${aside}`;
  }

  return () => {
    const thetas = thetasOf();
    const placed = state.sandbox ? sandbox.sides() : base;
    const now = state.sandbox || !scene.shows("moves") ? placed : clipped(base, thetas);
    const [negatives, zeros] = [countSigns(now, -1), countSigns(now, 0)];
    const costs = thetas.map((theta, which) => wholeCost(data, which, theta));
    const { mark } = scene;
    const shown = data.note ? " shown" : "";
    const outcome = state.sandbox ? `Yours: ${negativesText(negatives)}${shown}` : `Repaired: ${zeros ? counted(zeros, "zero") : "all positive"}`;
    drawCircle(placed, now, thetas, mark);
    drawn.before = drawGrid(penFor(elements.before, scene), { ...baseCells, mark, title: `M₂: ${negativesText(baseNegatives)}${shown}` });
    drawn.after = drawGrid(penFor(elements.after, scene), { ...cellsOf(now), order: sortedOrder(placed), mark, title: outcome });
    thetas.forEach((theta, which) => drawCost(which, now, theta, costs[which]));
    const isRacing = race && scene.shows("trace") && !state.sandbox;
    const yours = isRacing ? race.runFrom(thetas) : null;
    if (isRacing) race.draw(penFor(elements.trace, scene), yours, "ANLS: error above the best");
    elements.circle.style.touchAction = state.sandbox ? "none" : "";
    elements.adopt.disabled = negatives > 0;
    scene.say(sentence(placed, now, negatives, costs[0] + costs[1], yours));
    return { theta1: thetas[0], theta2: thetas[1], f1: costs[0], f2: costs[1], negatives, zeros, ...(isRacing && race.readings(yours)) };
  };
}

/** Points on the four edges and all over their two handles, for a label to avoid. */
function edgePoints(circle, thetas, knobs, em) {
  const edges = thetas.map((theta) => [circle.at(theta), circle.centre, circle.at(theta - RIGHT)]);
  const covers = knobs.flatMap(([x, y]) => [-1, -0.5, 0, 0.5, 1].map((down) => [[x - em, y + down * em], [x + em, y + down * em]]));
  return [...edges, ...covers].flatMap(pointsAlong);
}

/** The arrows as they were dragged. The state `moved` lists them, as in "r2_-12.5_c0_40". */
function createSandbox(scene, base) {
  const { pick, reset, adopt } = scene.elements;
  const chosen = {};
  let [dragged, listed] = [null, null];

  function sides() {
    if (listed === scene.state.moved) return dragged;
    listed = scene.state.moved;
    dragged = bothSides((side) => ({ ...base[side], angles: [...base[side].angles] }));
    for (const [, letter, index, degrees] of listed.matchAll(/([rc])(\d+)_(-?\d+(?:\.\d+)?)/g)) {
      const { angles } = dragged[letter === "r" ? "rows" : "columns"];
      if (index < angles.length) angles[index] = clamp(toRadians(degrees), -RIGHT, RIGHT);
    }
    return dragged;
  }

  function move(degrees) {
    sides()[chosen.side].angles[chosen.index] = toRadians(degrees);
    const moved = SIDES.flatMap((side) =>
      dragged[side].angles.flatMap((angle, k) => (angle === base[side].angles[k] ? [] : `${side[0]}${k}_${toDegrees(angle).toFixed(2)}`)),
    );
    listed = moved.slice(0, MAX_MOVED_IN_LINK).join("_");
    scene.set({ moved: listed });
  }

  function choose(side, index) {
    Object.assign(chosen, { side, index: Number(index) });
    pick.value = `${side} ${index}`;
    scene.redraw();
  }

  pick.append(...SIDES.flatMap((side) => base[side].labels.map((label, k) => new Option(`${side === "rows" ? "Row" : "Column"} ${label}`, `${side} ${k}`))));
  pick.onchange = () => choose(...pick.value.split(" "));
  reset.onclick = () => scene.commit({ moved: "" });
  adopt.onclick = () => scene.act("adopt", bothSides((side) => sides()[side].angles));
  choose("rows", widestPair(base).rows);
  return { chosen, sides, move, choose, degrees: () => toDegrees(sides()[chosen.side].angles[chosen.index]) };
}

function snapSentence(thetas, total, { best, lowest }) {
  const least = lowest[0] + lowest[1];
  const off = thetas.map((theta, k) => degreesText(Math.abs(theta - best[k])));
  const choice = `QDR picks the cheapest cones: θ₁ = ${degreesText(best[0])} and θ₂ = ${degreesText(best[1])}.`;
  if (total <= least * (1 + 1e-9)) return `${choice} You were at the minimum already.`;
  if (least === 0) return `${choice} Your cost was ${numberText(total)}, and the minimum is 0.`;
  return `${choice} Your cost was ${numberText(100 * (total / least - 1), 3)} % above the minimum, with θ₁ off by ${off[0]} and θ₂ by ${off[1]}.`;
}
