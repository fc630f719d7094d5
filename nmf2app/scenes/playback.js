// Runs of ANLS side by side, half a sweep at a time, with the cones and the entries held at zero.

import { counted, degreesText, numberText } from "./parts/caption.js";
import { halfCircle } from "./parts/circle.js";
import { drawPlot } from "./parts/curve.js";
import { SIDES, between, blended, bothSides, clamp } from "./parts/geometry.js";
import { createHandle, pointable } from "./parts/handle.js";
import { penFor } from "./parts/pen.js";
import { CAPTION, createScene, panel } from "./parts/scene.js";
import { drawFactor } from "./parts/table.js";

const FRAME_MILLISECONDS = 750;
const FACTOR = { rows: "L", columns: "R" };

const runHtml = (_, k) => `
  ${panel(`circle${k}`, "The arrows of L Rᵀ in their cones", 'style="--share: 1.7"')}
  <div class="stack pair">${panel(`L${k}`, "The factor L")}${panel(`R${k}`, "The factor R")}</div>`;

export function mount(element, data, options) {
  const html = `
    <div class="bar" data-part="bar">
      <button id="play" class="primary" style="min-width: 4.6em">Play</button>
      <div class="group" role="group" aria-label="Half a sweep"><button id="back">Back</button><button id="next">Next</button></div>
      ${panel("timeline", "The error of each run over time", 'style="height: 3.6em; flex-basis: 16em"')}
    </div>
    <div class="panels">${data.runs.map(runHtml).join("")}</div>
    ${CAPTION}`;
  return createScene(element, options, { name: "playback", html, state: { sweep: 0 }, setup: (scene) => setup(scene, data) });
}

function setup(scene, data) {
  const { elements, state } = scene;
  const { times, runs } = data;
  const drawn = pointable(scene, runs.flatMap((_, k) => [`circle${k}`, `L${k}`, `R${k}`]));
  const last = times.length - 1;
  const indexOf = () => Math.max(0, times.findLastIndex((time) => time <= state.sweep));
  const go = (index) => scene.set({ sweep: times[clamp(Math.round(index), 0, last)] });
  const sidesOf = (frame) => bothSides((side) => ({ labels: data.labels[side], ...frame[side] }));
  // When the frame on show began, or null while the playback is paused.
  let playingSince = null;

  const seek = (index) => ((playingSince = null), go(index));
  const handle = createHandle(scene, elements.timeline, {
    id: "sweep", label: "Sweep", min: 0, max: last, step: 1, fineStep: 1, get: indexOf, set: seek,
    valueAt: (point) => drawn.timeline.xAt(point), describe: (index) => timeText(times[index]),
  });
  handle.element.classList.add("ring");
  elements.back.onclick = () => (seek(indexOf() - 1), scene.commitSoon());
  elements.next.onclick = () => (seek(indexOf() + 1), scene.commitSoon());
  elements.play.onclick = () => {
    playingSince = playingSince === null ? performance.now() : null;
    if (playingSince === null) scene.commit();
    else go(indexOf() === last ? 0 : indexOf() + 1);
    scene.redraw();
  };

  function advance() {
    if (playingSince === null) return;
    if (indexOf() === last) {
      playingSince = null;
      scene.commit();
    } else if (performance.now() - playingSince > FRAME_MILLISECONDS) {
      playingSince = performance.now();
      go(indexOf() + 1);
    }
    scene.redraw();
  }

  function drawTimeline(index) {
    const pen = penFor(elements.timeline, scene);
    const heights = runs.map((run) => run.frames.map((frame) => Math.log10(frame.excess)));
    const y = [Math.min(...heights.flat()) - 0.1, Math.max(...heights.flat()) + 0.1];
    const plot = (drawn.timeline = drawPlot(pen, { x: [0, last || 1], y, xTicks: [], margins: { left: 1.3, right: 10.5, top: 0.3, bottom: 0.3 } }));
    runs.forEach((run, k) => plot.curve(heights[k].map((height, place) => [place, height]), { stroke: run.colour, thickness: 2.5, dash: k ? [5, 3] : [] }));
    plot.curve(y.map((end) => [index, end]), { stroke: pen.look.text, thickness: 1.5 });
    pen.text(timeText(times[index]), plot.right + 1.4 * pen.em, pen.height / 2 - 0.6 * pen.em, { bold: true });
    pen.text("excess error, log scale", plot.right + 1.4 * pen.em, pen.height / 2 + 0.6 * pen.em);
    handle.place([plot.at(index, 0)[0], pen.height / 2]);
  }

  function drawRun(run, k, index, progress) {
    const { mark } = scene;
    const frame = run.frames[index];
    const [from, to] = [Math.floor, Math.ceil].map((round) => run.frames[round(progress)]);
    const sides = blended(sidesOf(from), sidesOf(to), progress % 1);
    const pen = penFor(elements[`circle${k}`], scene);
    const circle = (drawn[`circle${k}`] = halfCircle(pen, { top: 1.8, labelRoom: 4.5 }));
    const tip = circle.tips(sides, 0, 1);
    pen.text(run.title, 1, 0.7 * pen.em, { size: 1, bold: true, colour: pen.look.ink(run.colour), room: pen.width });
    pen.text(`error ${numberText(frame.error, 6)}${frame.sweep === run.sweeps ? ", stopped" : ""}`, 1, 1.85 * pen.em, { room: pen.width });
    circle.outline();
    if (from.axes && to.axes) circle.bothCones(from.axes.map((angle, which) => between(angle, to.axes[which], progress % 1)));
    circle.labels(sides, { tip, mark });
    circle.arrows(sides, { tip, mark, stems: 0.2 });
    for (const side of SIDES) {
      const values = frame[side].factor;
      pen.part("held", () => {
        const held = values.flatMap((pair, place) => (pair.includes(0) && sides[side].lengths[place] ? [place] : []));
        pen.markers("rows", held.map((place) => tip(side, place)), values.length > 30 ? 5 : 10, { stroke: pen.look.text, thickness: 1.5 });
      });
      const id = `${FACTOR[side]}${k}`;
      const fixed = frame.solved && frame.solved !== FACTOR[side] && times[index] <= run.sweeps;
      const title = `${FACTOR[side]}${fixed ? " fixed" : ""}: ${counted(frame.zeros[side], "zero")}`;
      const table = penFor(elements[id], scene);
      drawn[id] = drawFactor(table, { side, sides, values, order: data.order[side], title, mark });
    }
  }

  return () => {
    advance();
    const index = indexOf();
    const progress = scene.eased("frame", index, scene.dragging ? 0 : 0.7 * FRAME_MILLISECONDS);
    elements.play.textContent = playingSince === null ? "Play" : "Pause";
    drawTimeline(index);
    runs.forEach((run, k) => drawRun(run, k, index, progress));
    scene.say(markedSentence(data, index, scene.mark) || sentence(data, index));
    return { sweep: times[index], frames: runs.map((run) => run.frames[index]), mark: scene.mark };
  };
}

const timeText = (time) => (time ? `Sweep ${Math.ceil(time)}, ${Number.isInteger(time) ? "new L" : "new R"}` : "The start");

function markedSentence({ runs, labels }, index, mark) {
  const side = SIDES.find((name) => mark[name] !== undefined);
  if (!side) return "";
  const places = runs.map(({ title, frames }) => {
    const { angles, factor } = frames[index][side];
    const zeros = factor[mark[side]].filter((value) => value === 0).length;
    if (zeros === 2) return `With ${title}, both its entries are zero.`;
    return `With ${title} it points at ${degreesText(angles[mark[side]])}, ${zeros ? "on an edge of its cone, with one entry held at zero" : "inside its cone"}.`;
  });
  return `${side === "rows" ? "Row" : "Column"} ‘${labels[side][mark[side]]}’. ${places.join(" ")}`;
}

function sentence({ times, ending }, index) {
  const rings = "A ringed arrow lies on an edge of its cone, so one of its two entries is held at zero.";
  if (index === times.length - 1) return ending;
  if (index === 0) return `These are the starts. Each sweep of ANLS finds the best R for a fixed L, and then the best L for that R. ${rings}`;
  const [fixed, solved, kind] = Number.isInteger(times[index]) ? ["R", "L", "row"] : ["L", "R", "column"];
  return `${fixed} stays fixed, and each ${kind} of N gets its best nonnegative row of ${solved}. ${rings}`;
}
