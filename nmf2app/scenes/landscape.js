// The landscape: valleys coloured by where they lead, every start's run, and a start to drop.

import styles from "./landscape.css" with { type: "css" };
import { drawPattern, patternHeight } from "./landscape_patterns.js";
import { asSolid, covered, drawRun, labelStart, landscapePlot, pointsOfRun } from "./landscape_plot.js";
import { degreesText, numberText } from "./parts/caption.js";
import { clamp, toDegrees, toRadians } from "./parts/geometry.js";
import { createHandle, drag, pointable, pointerIn } from "./parts/handle.js";
import { isOutdated, penFor, pointsAlong } from "./parts/pen.js";
import { CAPTION, createScene, panel, setText } from "./parts/scene.js";
import { markerIcon } from "./parts/start_markers.js";
import { drawTraces, lastSweep } from "./parts/traces.js";

const NOT_DROPPED = 180;
const STEP_MILLISECONDS = 380;
const DROP_MILLISECONDS = 1500;
const MAX_BUTTONS = 8;

export function mount(element, data, options) {
  const html = `
    <div class="bar" data-part="bar">
      <button id="play" class="primary">Play</button>
      <input id="time" type="range" aria-label="Sweep" min="0" step="any">
      <div id="starts" role="group" aria-label="Follow a start" data-part="runs"></div>
    </div>
    <div class="panels">
      ${panel("traces", "The error of each start above the best, sweep by sweep", 'style="--share: 1.7"')}
      ${panel("landscape", "The error against the turn, with the run of each start", 'style="--share: 1.9"')}
      <div class="stack" id="fits" data-part="patterns">
        ${panel("best", "The zeros and groups of the best valley's fit")}
        <div class="panel" id="second"><canvas id="picked" role="img" aria-label="The zeros and groups of the picked valley's fit"></canvas></div>
      </div>
    </div>
    ${CAPTION}
    <p class="aside caveat" id="caveat" data-part="caveat"></p>`;
  const state = { turn: NOT_DROPPED, valley: 0, follow: "" };
  return createScene(element, options, { name: "landscape", html, styles: [styles], state, show: { traces: false }, setup: (scene) => setup(scene, data) });
}

/** What the state stresses: a followed run or else a dropped start, and a valley beside the best. */
function focusOf(data, { turn, valley, follow }) {
  const step = Math.PI / data.turns.length;
  const nearest = (degrees) => clamp(Math.round((toRadians(degrees) - data.turns[0]) / step), 0, data.turns.length - 1);
  const isDropped = Math.abs(turn) <= 90;
  const place = isDropped ? nearest(turn) : data.waiting;
  const drop = isDropped ? data.drops[place] : null;
  const runOf = (key) => data.runs.find((run) => run.key === key);
  const run = runOf(follow) ?? (drop ? null : runOf(data.first));
  const picked = data.valleys[valley - 1] ? valley - 1 : null;
  const end = picked ?? (run ?? drop).valley;
  return { place, drop, run, picked, end, beside: end || Math.min(1, data.valleys.length - 1) };
}

/** The clock of the runs. Its time counts the points of a path, and rests at the end at first. */
function createClock(scene, last) {
  const { play, time: slider } = scene.elements;
  let [time, playingSince] = [last, null];
  slider.max = last;
  play.onclick = () => {
    if (time >= last) time = 0;
    playingSince = playingSince === null ? performance.now() - time * STEP_MILLISECONDS : null;
    scene.redraw();
  };
  const seek = (to) => {
    [time, playingSince] = [clamp(to, 0, last), null];
    scene.redraw();
  };
  slider.oninput = () => seek(Number(slider.value));
  slider.onkeydown = (event) => {
    const step = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    seek(Math.round(time) + step);
  };
  return function tick() {
    if (playingSince !== null) {
      time = Math.min(last, (performance.now() - playingSince) / STEP_MILLISECONDS);
      if (time === last) playingSince = null;
      scene.redraw();
    }
    setText(play, playingSince === null ? "Play" : "Pause");
    slider.value = time;
    return time;
  };
}

function addButton(parent, onclick, className = "") {
  return parent.appendChild(Object.assign(document.createElement("button"), { onclick, className }));
}

function setup(scene, data) {
  const { elements, state } = scene;
  const canvas = elements.landscape;
  const last = Math.max(...[...data.runs, ...data.drops].map(({ path }) => path.length - 1));
  const tick = createClock(scene, last);
  const drawn = pointable(scene, ["best", "picked"]);
  // The curves are dear to paint and seldom change, so they have a canvas of their own under the runs.
  const ground = document.createElement("canvas");
  ground.ariaHidden = true;
  canvas.before(ground);
  let plot, fixedObstacles;
  let droppedAt = -Infinity;

  const runButtons = data.runs.map((run) => {
    const button = addButton(elements.starts, () => scene.commit({ follow: run.key, valley: 0 }));
    button.innerHTML = markerIcon(run.marker, run.colour);
    button.append(run.short);
    return button;
  });

  function dropAt(degrees) {
    droppedAt = performance.now();
    scene.set({ turn: Math.round(10 * clamp(degrees, -90, 90)) / 10, follow: "", valley: 0 });
  }
  const degreesAt = (point) => toDegrees(plot.xAt(point));
  const turnShown = () => toDegrees(data.turns[focusOf(data, state).place]);
  const step = 180 / data.turns.length;
  const handle = createHandle(scene, canvas, {
    key: "turn", label: "Drop a start at this turn", min: -90, max: 90, step, fineStep: step,
    get: turnShown, set: dropAt, valueAt: degreesAt, describe: (degrees) => degreesText(toRadians(degrees), 0),
  });
  canvas.addEventListener("pointerdown", (event) => {
    if (!scene.shows("turn") || event.button) return;
    // A finger may be about to scroll the page, so it drops only as it taps or moves sideways.
    if (event.pointerType !== "touch") dropAt(degreesAt(pointerIn(canvas, event)));
    else canvas.onpointerup = (lifted) => dropAt(degreesAt(pointerIn(canvas, lifted)));
    drag(scene, canvas, event, (point) => dropAt(degreesAt(point)));
  });

  const valleyButtons = data.valleys.map((valley, k) => {
    const button = addButton(canvas.parentElement, () => scene.commit({ valley: k + 1 }), "valley");
    button.textContent = data.valleys.length > 4 ? k + 1 : `${k + 1}: ${valley.height}`;
    button.setAttribute("aria-label", `Valley ${k + 1}: ${valley.height}`);
    button.style.setProperty("--accent", valley.colour);
    return button;
  });

  /** Each button hangs under its valley, and moves down or up if another is in its way. Returns their outlines. */
  function placeValleys(pen, focus) {
    const taken = [];
    valleyButtons.forEach((button, k) => {
      button.hidden = !scene.shows("valleys") || (k >= MAX_BUTTONS && k !== focus.end);
      button.setAttribute("aria-pressed", k === focus.picked);
      if (button.hidden) return;
      const [width, height] = [button.offsetWidth, button.offsetHeight];
      const bottom = plot.placeOf(data.valleys[k].place);
      const x = clamp(bottom[0] - width / 2, plot.left, pen.width - width);
      const tries = [0, 1, 2, -2, -3, -4].map((row) => bottom[1] + 0.9 * pen.em + row * (height + 2));
      const isFree = (y) => y + height <= plot.bottom && taken.every((box) => x >= box.right || x + width <= box.x || Math.abs(y - box.y) > height);
      const y = tries.find(isFree) ?? tries[0];
      taken.push({ x, y, right: x + width, foot: y + height });
      button.style.transform = `translate(${x}px, ${y}px)`;
      pen.part("valleys", () => pen.line([bottom, [x + width / 2, y + height / 2]], { stroke: data.valleys[k].colour, thickness: 1.5 }));
    });
    return taken.flatMap(({ x, y, right, foot }) => pointsAlong([[x, y], [right, y], [right, foot], [x, foot], [x, y]]));
  }

  /** A dropped start waits while it is held, and then rolls by a clock of its own. */
  function droppedTime(drop, time) {
    if (scene.dragging) droppedAt = performance.now();
    const share = (performance.now() - droppedAt) / DROP_MILLISECONDS;
    if (share >= 1 || matchMedia("(prefers-reduced-motion: reduce)").matches) return time;
    scene.redraw();
    return share ** 1.5 * (drop.path.length - 1);
  }

  function drawGround(focus) {
    if (!isOutdated(ground, scene, [focus.picked, focus.end >= MAX_BUTTONS && focus.end])) return;
    const pen = penFor(ground, scene);
    plot = landscapePlot(pen, data);
    pen.part("unconstrained", plot.unconstrained);
    pen.part("curve", plot.curve);
    const runs = scene.shows("runs") ? data.runs : [];
    fixedObstacles = [...asSolid(placeValleys(pen, focus)), ...runs.flatMap(({ path }) => pointsOfRun(pen, plot, path))];
  }

  function drawRuns(focus, time) {
    const pen = penFor(canvas, scene);
    const { run, drop } = focus;
    const start = data.drops[focus.place].path[0];
    const obstacles = [...fixedObstacles];
    pen.part("runs", () => {
      for (const each of data.runs) if (each !== run) drawRun(pen, plot, each, time, false);
      if (!run) return;
      drawRun(pen, plot, run, time, true);
      obstacles.push(...labelStart(pen, plot, run.title, run.path, obstacles, pen.look.ink(run.colour)));
    });
    pen.part("turn", () => {
      if (!drop) return labelStart(pen, plot, "Drag me", [start], obstacles);
      const ball = { ...drop, colour: pen.look.text, marker: "circle" };
      pen.faded(0.4, () => drawRun(pen, plot, ball, last, false));
      drawRun(pen, plot, ball, droppedTime(drop, time), !run);
      if (!run) labelStart(pen, plot, "Your start", drop.path, obstacles);
    });
    handle.place(plot.placeOf(start));
    const moment = time === last ? "settled" : time < 1 ? "the starts" : `sweep ${data.sweeps[Math.floor(time)]}`;
    elements.time.setAttribute("aria-valuetext", moment);
    if (time < last) pen.text(moment, plot.right - 0.4 * pen.em, plot.bottom - 0.9 * pen.em, { align: "right", size: 1, bold: true });
  }

  function drawRunTraces({ run }) {
    if (!isOutdated(elements.traces, scene, run?.key)) return;
    const traces = data.runs
      .toSorted((a, b) => (a === run) - (b === run))
      .map((each) => ({ ...each.trace, name: each.short, colour: each.colour, dotted: each.dotted, stressed: each === run }));
    drawTraces(penFor(elements.traces, scene), traces, { last: lastSweep(traces), title: "ANLS: error above the best" });
  }

  function drawPatterns({ beside }) {
    const valley = data.valleys[beside];
    elements.second.hidden = beside === 0;
    const isShort = elements.fits.clientHeight < 2 * patternHeight(valley) * scene.look.em;
    elements.fits.classList.toggle("across", beside > 0 && isShort);
    ["best", "picked"].slice(0, beside ? 2 : 1).forEach((id, which) => {
      if (!isOutdated(elements[id], scene, [beside, scene.mark])) return;
      const owner = which ? beside : 0;
      drawn[id] = drawPattern(penFor(elements[id], scene), { valley, which, owner: data.valleys[owner], number: owner + 1, mark: scene.mark });
    });
  }

  return () => {
    const [focus, time] = [focusOf(data, state), tick()];
    runButtons.forEach((button, k) => button.setAttribute("aria-pressed", data.runs[k] === focus.run));
    const hasPatterns = scene.shows("patterns");
    // The fits come first, because their layout decides how wide the landscape is.
    if (hasPatterns) drawPatterns(focus);
    if (scene.shows("traces")) drawRunTraces(focus);
    drawGround(focus);
    drawRuns(focus, time);
    const { shown } = data.valleys[focus.beside];
    setText(elements.caveat, data.caveat + (shown && hasPatterns ? ` The fits show only ${shown}.` : ""));
    const isUntouched = scene.shows("traces") && !state.follow && !focus.drop && focus.picked === null;
    scene.say(cellSentence(data, focus, scene.mark) || (isUntouched && data.comparison) || sentence(data, focus));
    const errorOf = ({ path }) => plot.errorAt(covered(path, time).at(-1)[1]);
    const { drop, place } = focus;
    return {
      time,
      follow: focus.run?.key ?? null,
      valley: focus.end + 1,
      errors: Object.fromEntries(data.runs.map((run) => [run.key, errorOf(run)])),
      dropped: drop && { turn: data.turns[place], error: plot.errorAt(drop.path[0][1]), valley: drop.valley + 1 },
    };
  };
}

function sentence(data, { run, place, picked, end }) {
  const valley = data.valleys[end];
  const where = data.valleys.length > 1 ? `into valley ${end + 1}:` : "down to";
  const dropped = `A start at ${degreesText(data.turns[place], 0)} rolls ${where} ${valley.bottom}.`;
  return `${picked === null ? (run?.why ?? dropped) : valley.visitors} ${valley.difference}`.trim();
}

function cellSentence(data, { beside }, { rows: i, columns: j }) {
  const { labels, fits } = data.valleys[beside];
  if (labels.rows[i] === undefined || labels.columns[j] === undefined) return "";
  const [best, other] = fits.map((fit) => numberText(fit.cells[i][j]));
  return `‘${labels.rows[i]}’ × ‘${labels.columns[j]}’ is fitted as ${best} in valley 1${beside ? `, and as ${other} in valley ${beside + 1}` : ""}.`;
}
