// @ts-check
// The error of ANLS above the best, sweep by sweep, on a logarithmic scale. Each line is named at its end.

/** @import { Pen } from "./types.js" */

import { spread } from "./circle.js";
import { drawPlot } from "./curve.js";

/**
 * @typedef {object} Run
 * @property {number[]} excess  At the start, and after each sweep until it has arrived.
 * @property {number | null} sweeps  How many it needed, or null if it did not arrive.
 */
/** @typedef {Run & {colour: string, name?: string, stressed?: boolean, faint?: boolean, dotted?: boolean}} Trace */

/** A run has arrived when its excess is at most this. */
export const CLOSE = 1e-6;
const [FLOOR, TOP] = [Math.log10(CLOSE), 1];
/** @type {Record<number, string>} */
const TICKS = { 0: "1", "-2": "10⁻²", "-4": "10⁻⁴", "-6": "10⁻⁶" };
const SLANT = Math.PI / 4;

/**
 * @param {Pen} pen
 * @param {Trace[]} traces  Later ones are drawn over earlier ones.
 * @param {{last: number, title?: string}} options  `last` is the sweep at the right edge.
 */
export function drawTraces(pen, traces, { last, title }) {
  const { look, em } = pen;
  const named = traces.filter((trace) => trace.name);
  const arrives = (/** @type {Trace} */ { sweeps }) => sweeps !== null && sweeps <= last;
  const widest = Math.max(...named.map(({ name }) => pen.measure(name, { bold: true })));
  const isSlanted = named.length * (widest + 0.3 * em) > pen.width - 2 * em;
  /** @type {any} The options of `drawPlot` have no types. */
  const axes = {
    x: [0, last],
    y: [FLOOR, TOP],
    title,
    xTicks: [],
    yTicks: Object.keys(TICKS).map(Number),
    yText: (/** @type {number} */ tick) => TICKS[tick],
    margins: { right: 0.4, bottom: isSlanted ? 2.5 + (0.71 * widest) / em : 2.9 },
  };
  const plot = drawPlot(pen, axes);
  /** @type {(trace: Trace) => number[][]} */
  const pointsOf = ({ excess }) =>
    excess.slice(0, last + 1).map((value, sweep) => [sweep, Math.max(FLOOR, Math.log10(value))]);
  /** @type {(trace: Trace) => number[]} */
  const endOf = (trace) => plot.at(...(pointsOf(trace).at(-1) ?? []));
  /** @type {(trace: Trace) => object} */
  const inkOf = ({ colour, stressed }) => ({
    colour: colour === look.text ? colour : look.ink(colour),
    bold: stressed,
  });

  for (const trace of traces) {
    const { colour, stressed, faint, dotted } = trace;
    const thickness = stressed ? 3 : faint ? 1 : 1.8;
    const opacity = faint ? 0.4 : 1;
    plot.curve(pointsOf(trace), { stroke: colour, thickness, opacity, dash: dotted ? [2, 4] : [] });
    if (trace.name) pen.marker("rows", endOf(trace), stressed ? 4 : 3, { fill: colour });
  }

  /** Under the floor: the sweeps that each run needed, and its name. */
  function nameArrivals() {
    const arrived = named.filter(arrives).toSorted((a, b) => endOf(a)[0] - endOf(b)[0]);
    const gap = isSlanted ? 1.55 * em : widest + 0.3 * em;
    const [low, high] = isSlanted
      ? [0.71 * widest, plot.right - em / 2]
      : [gap / 2, pen.width - gap / 2];
    const places = spread(
      arrived.map((trace) => endOf(trace)[0]),
      gap,
      low,
      high,
    );
    arrived.forEach((trace, k) => {
      const [x, y] = [places[k], plot.bottom];
      pen.line([endOf(trace), [x, y + 0.6 * em]], { stroke: trace.colour, opacity: 0.6 });
      pen.text(String(trace.sweeps), x, y + 1.15 * em, {
        ...inkOf(trace),
        bold: true,
        align: "center",
      });
      const slant = isSlanted ? { align: "right", turn: SLANT } : { align: "center" };
      pen.text(trace.name, x, y + (isSlanted ? 1.9 : 2.2) * em, { ...inkOf(trace), ...slant });
    });
  }

  /** Over the ends of the lines that do not reach the floor, from the lowest upwards. */
  function nameOthers() {
    const others = named.filter((trace) => !arrives(trace));
    let height = Infinity;
    for (const trace of others.toSorted((a, b) => endOf(b)[1] - endOf(a)[1])) {
      const words = trace.sweeps === null ? trace.name : `${trace.name}: ${trace.sweeps}`;
      const [x, y] = endOf(trace);
      const leftmost = plot.left + pen.measure(words, { bold: true });
      height = Math.min(Math.max(y - 0.8 * em, plot.top + 1.5 * em), height - em);
      pen.text(words, Math.max(x, leftmost), height, {
        ...inkOf(trace),
        align: "right",
        halo: true,
      });
    }
  }

  pen.text(`sweeps 0 to ${last} →`, plot.right, plot.top + 0.2 * em, {
    align: "right",
    halo: true,
  });
  nameArrivals();
  nameOthers();
}

/** A right edge by which these runs have arrived, if they ever do. @param {Run[]} runs */
export function lastSweep(runs) {
  const needed = runs.map(({ sweeps, excess }) => sweeps ?? Math.min(excess.length - 1, 20));
  return Math.max(5, 5 * Math.ceil((1.15 * Math.max(...needed)) / 5));
}
