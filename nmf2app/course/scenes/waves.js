// The terms of one piece of f₁, added one at a time: as vectors end to end, and as waves.

import { degreesText } from "../../scenes/parts/caption.js";
import { drawPlot, sampled } from "../../scenes/parts/curve.js";
import { RIGHT, clamp, costTerms, sum, toDegrees, toRadians } from "../../scenes/parts/geometry.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel } from "../../scenes/parts/scene.js";

function termsOf(data, [start, end]) {
  const terms = costTerms(data, 0, (start + end) / 2).map(({ side, index }) => ({
    side,
    name: data[side].labels[index],
    weight: data[side].lengths[index] ** 2,
    z: data[side].angles[index] + (side === "rows" ? RIGHT : 0),
  }));
  return terms.sort((a, b) => b.z - a.z);
}

export function mount(element, data, options) {
  const html = `
    <div class="bar" data-part="bar"><button id="add" class="primary"></button></div>
    <div class="panels">
      ${panel("vectors", "One vector for each arrow that pays, end to end", 'style="--narrow-height: 17em"')}
      ${panel("curves", "The wave of each arrow, and their sum", 'style="--share: 1.2; --narrow-height: 15em"')}
    </div>
    ${CAPTION}`;
  return createScene(element, options, { name: "waves", html, state: { piece: 0, count: 1 }, setup: (scene) => setup(scene, data) });
}

function setup(scene, data) {
  const { elements, state, look } = scene;
  let [piece, terms] = [data.pieces[0], termsOf(data, data.pieces[0])];
  const countOf = () => clamp(state.count, 1, terms.length);
  const total = sum(terms.map(({ weight }) => weight));
  elements.add.onclick = () => scene.commit({ count: (countOf() % terms.length) + 1 });

  function drawVectors(added, ends) {
    const pen = penFor(elements.vectors, scene);
    const unit = (pen.height - 5 * pen.em) / total;
    const at = ([x, y]) => [0.55 * pen.width + x * unit, pen.height - 1.6 * pen.em - y * unit];
    const [cosine, sine] = ends.at(-1);
    pen.title("Vectors: length d², angle 2z");
    const ground = at([0, 0])[1];
    pen.part("level", () => {
      pen.line([[0, ground], [pen.width, ground]], { stroke: look.neutral, thickness: 1.5 });
      pen.text("180°", 1, ground + 0.8 * pen.em);
      pen.text("0°", pen.width - 1, ground + 0.8 * pen.em, { align: "right" });
    });
    pen.part("sum", () => {
      const angle = Math.atan2(sine, cosine);
      const [x, y] = at(ends.at(-1));
      pen.arrow(at([0, 0]), [x, y], { stroke: look.text, dash: [6, 4] });
      pen.paint((path) => path.arc(...at([0, 0]), 1.6 * pen.em, -angle, 0), { stroke: look.text });
      pen.text(degreesText(angle), at([0, 0])[0] + 1.9 * pen.em, at([0, 0])[1] - 1.1 * pen.em, { bold: true, halo: true });
      pen.text("(C, S)", x, y - pen.em, { align: "center", bold: true });
    });
    pen.part("terms", () =>
      added.forEach(({ side, name }, k) => {
        const [from, to] = [at(ends[k]), at(ends[k + 1])];
        pen.arrow(from, to, { stroke: look[side], thickness: 3, side });
        pen.text(name, (from[0] + to[0]) / 2 - 0.9 * pen.em, (from[1] + to[1]) / 2, { align: "right", halo: true, colour: look.ink(look[side]) });
      }),
    );
  }

  function drawWaves(added, lowest) {
    const pen = penFor(elements.curves, scene);
    const waveOf = (chosen) => (degrees) => sum(chosen.map(({ weight, z }) => weight * Math.sin(toRadians(degrees) - z) ** 2));
    const range = [-70, 160];
    const plot = drawPlot(pen, { x: range, y: [0, 1.15 * total], title: `Lowest at θ = ${degreesText(lowest)}`, xTicks: [0, 45, 90], xText: (tick) => degreesText(toRadians(tick), 0) });
    const [start, end] = piece.map(toDegrees);
    plot.curve([[start, 0], [start, 1.15 * total], [end, 1.15 * total], [end, 0]], { fill: look.neutral, opacity: 0.2 });
    pen.text("the piece", plot.at((start + end) / 2, 0)[0], plot.top + 0.7 * pen.em, { align: "center", halo: true });
    pen.part("terms", () => added.forEach((term) => plot.curve(sampled(waveOf([term]), range), { stroke: look[term.side], thickness: 2 })));
    pen.part("crests", () => {
      for (const end of [0, 90]) plot.curve([[end, 0], [end, 1.15 * total]], { stroke: look.neutral });
      for (const crest of [-90, 90].map((turn) => toDegrees(lowest) + turn)) {
        const [x, y] = plot.at(crest, waveOf(added)(crest));
        pen.text("crest", x, y - 0.8 * pen.em, { align: "center" });
      }
    });
    pen.part("wave", () => {
      plot.curve(sampled(waveOf(added), range), { stroke: look.text, thickness: 2.5, dash: [6, 4] });
      plot.dot(toDegrees(lowest), waveOf(added)(toDegrees(lowest)), look.text);
    });
  }

  return () => {
    piece = data.pieces[clamp(state.piece, 0, data.pieces.length - 1)];
    terms = termsOf(data, piece);
    const reached = scene.eased("count", countOf());
    const added = terms.slice(0, Math.ceil(reached)).map((term, k) => ({ ...term, weight: term.weight * Math.min(1, reached - k) }));
    const ends = [[0, 0]];
    for (const { weight, z } of added) ends.push([ends.at(-1)[0] + weight * Math.cos(2 * z), ends.at(-1)[1] + weight * Math.sin(2 * z)]);
    const lowest = Math.atan2(ends.at(-1)[1], ends.at(-1)[0]) / 2;
    drawVectors(added, ends);
    drawWaves(added, lowest);
    elements.add.textContent = countOf() < terms.length ? `Add ${terms[countOf()].name}` : "Start again";
    const who = added.map(({ name, z }) => `${name} (z = ${degreesText(z)})`).join(" + ");
    scene.say(`${who}: one wave, lowest at ${degreesText(lowest, 2)}.`);
    return { count: countOf(), lowest };
  };
}
