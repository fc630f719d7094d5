// QDR's cost, term by term: which arrows pay at an angle θ, and the sinusoid that they add up to.

import { SUBSCRIPTS, counted, degreesText, markSentence, numberText } from "./parts/caption.js";
import { SIDE_KEY, halfCircle } from "./parts/circle.js";
import { drawPlot, sampled } from "./parts/curve.js";
import { RIGHT, SIDES, clamp, costTerms, intervals, longestOf, sum, toDegrees, toRadians } from "./parts/geometry.js";
import { createHandle, pointable } from "./parts/handle.js";
import { penFor } from "./parts/pen.js";
import { CAPTION, choices, createScene, panel, setText } from "./parts/scene.js";

const MAX_BANDS = 40;
const MIN_MARGIN_DEGREES = 6;
const HTML = `
  <div class="bar" data-part="bar">
    ${choices("which", "Cost", ["Cost f₁", "Cost f₂"])}
    <div class="group" role="group" aria-label="Pieces" data-part="pieces">
      <button id="previous">Previous piece</button><button id="next">Next piece</button>
    </div>
    <button id="minimum" class="primary" data-part="minimum">Go to the minimum</button>
    <button data-toggle="whole" data-part="zoom">Show all of 0° to 90°</button>
    ${SIDE_KEY}
  </div>
  <div class="panels">
    ${panel("circle", "The arrows beyond the two edges, and how far they must move", 'style="--share: 1.5"')}
    ${panel("curve", "The cost as a curve, with the sinusoid of the current piece", 'style="--share: 1.5"')}
    ${panel("terms", "What each arrow adds to the cost", 'style="--share: 0.9; --narrow-height: 14em"')}
  </div>
  ${CAPTION}`;

export function mount(element, data, options) {
  const [theta1, theta2] = data.first.map(toDegrees);
  return createScene(element, options, { name: "objective", html: HTML, state: { which: 0, theta1, theta2, whole: false }, setup: (scene) => setup(scene, data) });
}

/** f₁ or f₂, as functions of θ in radians. */
function objectiveOf(data, which) {
  const [rising, falling] = [SIDES[which], SIDES[1 - which]];
  const breakpoints = [[rising, RIGHT], [falling, 0]].flatMap(([side, offset]) => data[side].angles.map((angle, index) => ({ side, index, at: angle + offset })));
  const inside = breakpoints.filter(({ at }) => at > 0 && at < RIGHT);
  const edges = [...new Set([0, RIGHT, ...inside.map(({ at }) => at)])].sort((a, b) => a - b);

  /** W, C and S of the piece that holds θ. The browser cannot add up arrows that it was not sent. */
  function sums(theta) {
    const table = data.sums?.[which];
    if (table) return table[Math.round((theta / RIGHT) * (table.length - 1))];
    const terms = costTerms(data, which, theta).map(({ side, index }) => ({
      weight: data[side].lengths[index] ** 2,
      z: data[side].angles[index] + (side === rising ? RIGHT : 0),
    }));
    return [() => 1, Math.cos, Math.sin].map((f) => sum(terms.map(({ weight, z }) => weight * f(2 * z))));
  }

  const sinusoid = ([weight, cosine, sine]) => (theta) => Math.max(0, (weight - cosine * Math.cos(2 * theta) - sine * Math.sin(2 * theta)) / 2);
  const pieceAt = (theta) => Math.min(edges.length - 2, edges.findLastIndex((edge) => edge <= theta));
  return { breakpoints: inside, edges, pieceAt, sums, sinusoid, value: (theta) => sinusoid(sums(theta))(theta) };
}

function setup(scene, data) {
  const { elements, state, look } = scene;
  const drawn = pointable(scene, ["circle", "terms"]);
  const objectives = [0, 1].map((which) => objectiveOf(data, which));
  const whichOf = () => clamp(state.which, 0, 1);
  const get = () => clamp(state[`theta${whichOf() + 1}`], 0, 90);
  const set = (degrees) => scene.set({ [`theta${whichOf() + 1}`]: degrees });
  let [range, shapes] = [null, {}];

  const onCircle = createHandle(scene, elements.circle, { id: "theta", label: "θ", min: 0, max: 90, get, set, valueAt: (point) => drawn.circle.degreesAt(point) });
  const onCurve = createHandle(scene, elements.curve, {
    id: "scrub", label: "θ on the curve", min: 0, max: 90, get, valueAt: (point) => drawn.plot.xAt(point),
    set: (degrees) => set(scene.dragging ? clamp(degrees, ...range) : degrees),
  });
  const goTo = (theta) => (set(toDegrees(theta)), scene.commit());
  const stepPiece = (by) => () => {
    const { edges, pieceAt } = objectives[whichOf()];
    const piece = clamp(pieceAt(toRadians(get())) + by, 0, edges.length - 2);
    goTo((edges[piece] + edges[piece + 1]) / 2);
  };
  elements.previous.onclick = stepPiece(-1);
  elements.next.onclick = stepPiece(1);
  elements.minimum.onclick = () => goTo(data.best[whichOf()]);

  /** The interval in which the minimum lies, with a margin, and widened to hold θ. */
  function rangeOf(which) {
    if (state.whole) return [0, 90];
    const [low, high] = intervals(data)[which].map(toDegrees).sort((a, b) => a - b);
    const margin = Math.max(MIN_MARGIN_DEGREES, 0.2 * (high - low));
    return [Math.max(0, Math.min(low - margin, get())), Math.min(90, Math.max(high + margin, get()))];
  }

  function drawCurve(which, theta, sums) {
    const f = objectives[which];
    const pen = penFor(elements.curve, scene);
    const colour = look.text;
    const inDegrees = (g) => sampled((degrees) => g(toRadians(degrees)), range);
    if (shapes.key !== `${which} ${range}`) shapes = { key: `${which} ${range}`, curve: inDegrees(f.value), bands: bandsOf(data, which, range) };
    const top = 1.05 * Math.max(...shapes.curve.map((point) => point[1])) || 1;
    const title = `f${SUBSCRIPTS[which]}(${degreesText(theta)}) = ${numberText(f.value(theta))}`;
    const plot = (drawn.plot = drawPlot(pen, { x: range, y: [0, top], title, xText: (tick) => `${tick}°`, margins: { bottom: 4 } }));
    const piece = f.pieceAt(theta);
    const [start, end] = [f.edges[piece], f.edges[piece + 1]].map(toDegrees);
    pen.part("piece", () => plot.curve([[start, 0], [start, top], [end, top], [end, 0]], { fill: look.neutral, opacity: 0.13 }));
    pen.part("bands", () => {
      for (const { side, index, points } of shapes.bands) {
        plot.curve(points, { fill: look[side], stroke: look.background, opacity: scene.mark[side] === index ? 0.9 : 0.35 });
      }
    });
    pen.part("breakpoints", () => {
      for (const side of SIDES) {
        const places = f.breakpoints.filter((each) => each.side === side).map(({ at }) => toDegrees(at));
        const seen = places.filter((at) => at >= range[0] && at <= range[1]).map((at) => plot.at(at, 0));
        pen.lines(seen.map(([x, y]) => [[x, y - 0.35 * pen.em], [x, y + 0.35 * pen.em]]), { stroke: look[side], thickness: seen.length > 20 ? 0.7 : 2.5 });
      }
    });
    pen.part("total", () => plot.curve(shapes.curve, { stroke: colour, thickness: 3.5 }));
    pen.part("sinusoid", () => {
      const style = { stroke: look.text, thickness: 1.6, dash: [6, 4] };
      plot.curve(inDegrees(f.sinusoid(sums)), style);
      const [words, y] = ["this piece’s sinusoid", plot.top + 0.6 * pen.em];
      const x = (plot.left + plot.right - pen.measure(words)) / 2 + pen.em;
      pen.line([[x - 2.2 * pen.em, y], [x - 0.4 * pen.em, y]], style);
      pen.text(words, x, y, { halo: true });
    });
    plot.dot(toDegrees(theta), f.value(theta), colour);
    const track = plot.bottom + 2.8 * pen.em;
    pen.line([[plot.left, track], [plot.right, track]], { stroke: colour, thickness: 4, opacity: 0.35 });
    onCurve.place([plot.at(toDegrees(theta), 0)[0], track]);
    return top;
  }

  return () => {
    const [which, theta] = [whichOf(), toRadians(get())];
    const f = objectives[which];
    const terms = costTerms(data, which, theta).sort((a, b) => b.cost - a.cost);
    const sums = f.sums(theta);
    if (!scene.dragging || !range || get() < range[0] || get() > range[1]) range = rangeOf(which);
    for (const { element } of [onCircle, onCurve]) setText(element, `θ${SUBSCRIPTS[which]}`);
    drawn.circle = drawCircle(penFor(elements.circle, scene), data, which, theta, terms, scene.mark);
    onCircle.place(drawn.circle.at(theta, 1));
    const top = drawCurve(which, theta, sums);
    drawn.terms = drawTerms(penFor(elements.terms, scene), data, terms, scene.mark, top);
    scene.say(termSentence(data, terms, scene.mark) || pieceSentence(data, f, which, theta, terms));
    return { which, theta, value: f.value(theta), sums, piece: f.pieceAt(theta), terms, mark: scene.mark };
  };
}

/** Each arrow's term as a band, stacked so that the top of the stack is the cost. */
function bandsOf(data, which, range) {
  const payers = range.flatMap((degrees) => costTerms(data, which, toRadians(degrees)));
  const distinct = [...new Map(payers.map((term) => [term.side + term.index, term])).values()].sort((a, b) => b.beyond - a.beyond);
  if (data.note || distinct.length > MAX_BANDS) return [];
  let floor = sampled(() => 0, range);
  return distinct.map(({ side, index }) => {
    const termAt = (degrees) => costTerms(data, which, toRadians(degrees)).find((term) => term.side === side && term.index === index);
    const below = floor;
    floor = below.map(([degrees, height]) => [degrees, height + (termAt(degrees)?.cost ?? 0)]);
    return { side, index, points: [...below, ...floor.toReversed()] };
  });
}

function drawCircle(pen, data, which, theta, terms, mark) {
  const { look } = pen;
  const circle = halfCircle(pen, { labelRoom: 5.5, labelGap: 1.7 });
  const longest = longestOf(data);
  const tip = circle.tips(data, 1);
  circle.outline();
  pen.part("forbidden", () => {
    const zones = [[SIDES[which], -RIGHT, theta - RIGHT], [SIDES[1 - which], theta, RIGHT]];
    for (const [side, low, high] of zones) circle.cone(side, [low, high], { reach: 1, name: `${side} pay`, fill: look.neutral });
  });
  pen.part("edges", () => circle.edges(which, theta));
  circle.labels(data, { tip, mark });
  const feet = terms.map(({ side, index, edge, beyond }) => circle.at(edge, (data[side].lengths[index] * Math.cos(beyond)) / longest));
  const moves = terms.map(({ side, index }, k) => [tip(side, index), feet[k]]);
  pen.part("moves", () => {
    const marked = terms.findIndex(({ side, index }) => mark[side] === index);
    if (marked >= 0) pen.line([circle.centre, ...moves[marked]], { fill: look.violation, opacity: 0.2 });
    pen.lines(moves, { stroke: look.violation, thickness: terms.length > 20 ? 0.8 : 3 });
  });
  circle.arrows(data, { tip, mark, stems: 0.3 });
  return circle;
}

/** The paying arrows, the dearest first, with a bar for the move d·sin δ. A cost of `full` fills it. */
function drawTerms(pen, data, terms, mark, full) {
  const { look, em } = pen;
  const [top, pitch] = [3.3 * em, 2.1 * em];
  const room = Math.max(1, Math.floor((pen.height - top - 1.2 * em) / pitch));
  const listed = terms.slice(0, room);
  pen.title(terms.length ? `${data.note ? "At least " : ""}${counted(terms.length, "arrow pays", "arrows pay")}` : "No arrow pays");
  if (terms.length) pen.text("(d · sin δ)² = cost", pen.width - 2, 2.3 * em, { align: "right" });
  listed.forEach(({ side, index, cost }, place) => {
    const y = top + place * pitch;
    const words = `${numberText(Math.sqrt(cost), 3)}² = ${numberText(cost, 3)}`;
    const bold = mark[side] === index;
    pen.text(data[side].labels[index], 1, y + 0.6 * em, { bold, colour: look.ink(look[side]), room: pen.width - pen.measure(words) - 0.6 * em });
    pen.text(words, pen.width - 2, y + 0.6 * em, { bold, align: "right" });
    pen.rectangle(1, y + 1.25 * em, (pen.width - 3) * Math.sqrt(cost / (data.note ? terms[0].cost : full)), 0.45 * em, { fill: look[side], opacity: bold ? 1 : 0.6 });
  });
  if (terms.length > room) pen.text(`and ${terms.length - room} more`, 1, top + room * pitch + 0.6 * em);
  return {
    markAt([, y]) {
      const term = listed[Math.floor((y - top) / pitch)];
      return term ? { [term.side]: term.index } : null;
    },
  };
}

function termSentence(data, terms, mark) {
  const term = terms.find(({ side, index }) => mark[side] === index);
  if (!term) return markSentence(data, mark) && `${markSentence(data, mark)} It pays nothing at this angle.`;
  const { labels, lengths } = data[term.side];
  return `‘${labels[term.index]}’ has length d = ${numberText(lengths[term.index], 3)} and lies δ = ${degreesText(term.beyond)} beyond its edge. Its tip must move d · sin δ = ${numberText(Math.sqrt(term.cost), 3)}, which costs ${numberText(term.cost, 3)}.`;
}

function pieceSentence(data, f, which, theta, terms) {
  const name = `f${SUBSCRIPTS[which]}`;
  if (!terms.length) return `No arrow lies beyond the two edges, so ${name} = 0: θ${SUBSCRIPTS[which]} is inside its feasible interval.`;
  const [, cosine, sine] = f.sums(theta);
  const lowest = Math.atan2(sine, cosine) / 2;
  const rule = "An arrow of length d that lies δ beyond its edge pays (d · sin δ)².";
  if (Math.abs(theta - data.best[which]) < 1e-6) return `${rule} At ${degreesText(theta, 2)} the sinusoid is lowest inside its own piece, so this is the exact minimum of ${name}.`;
  if (data.note) return `${rule} The arrows that pay here add up to one sinusoid, which is lowest at ${degreesText(lowest)}.`;
  const [start, end] = f.edges.slice(f.pieceAt(theta));
  const verdict = lowest >= start && lowest <= end ? "inside this piece: that is the minimum" : `so the minimum lies further ${lowest > end ? "right" : "left"}`;
  return `${rule} From ${degreesText(start)} to ${degreesText(end)} the same arrows pay, so ${name} is one sinusoid. It is lowest at ${degreesText(lowest)}, ${verdict}.`;
}
