// The certificate: fines on the zeros of a fit raise the floor under every error until it meets ours.

import { drawPlot, roundTicks } from "../../scenes/parts/curve.js";
import { clamp } from "../../scenes/parts/geometry.js";
import { drawGrid } from "../../scenes/parts/grid.js";
import { pointable } from "../../scenes/parts/handle.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel } from "../../scenes/parts/scene.js";
import { createSlider } from "./slider.js";

const MEETS = 1e-5;
const HTML = `
  <div class="panels">
    ${panel("matrix", "The fit, with the fines drawn on its zeros", 'style="--narrow-height: 16em"')}
    ${panel("plot", "The floor against the size of the fines", 'style="--narrow-height: 18em"')}
  </div>
  ${CAPTION}`;

export function mount(element, data, options) {
  return createScene(element, options, { name: "bound", html: HTML, state: { share: 0.2, cheapest: false, grey: false }, setup: (scene) => setup(scene, data) });
}

function setup(scene, { labels, values, lambda, shares, floors, cheapest, error }) {
  const { elements, state, look } = scene;
  const drawn = pointable(scene, ["matrix"]);
  const x = [0, shares.at(-1)];
  const drawSlider = createSlider(scene, elements.plot, { key: "share", label: "Size of the fines", text: "Λ", min: 0, max: x[1], step: shares[1], fineStep: shares[1] });
  const largest = Math.max(...lambda.flat());

  /** The table of rank 2 that costs least with the fines. It may have negative entries. */
  function drawCheapest(place) {
    drawn.matrix = drawGrid(penFor(elements.matrix, scene), { labels, title: "The cheapest table of rank 2", value: (i, j) => cheapest[place][i][j], mark: scene.mark });
  }

  function drawFit(share) {
    const pen = penFor(elements.matrix, scene);
    const grid = (drawn.matrix = drawGrid(pen, { labels, title: "Our fit", value: (i, j) => values[i][j], mark: scene.mark }));
    const reach = 0.5 * Math.min(grid.cellWidth, grid.cellHeight);
    pen.part("fines", () =>
      lambda.forEach((row, i) =>
        row.forEach((fine, j) => {
          const centre = [grid.left + (j + 0.5) * grid.cellWidth, grid.top + (i + 0.5) * grid.cellHeight];
          const disc = (path) => path.arc(...centre, reach * Math.sqrt((share * fine) / largest), 0, 2 * Math.PI);
          // The copies that lecturers have of the lesson call these discs pink.
          if (fine) pen.paint(disc, state.grey ? { fill: look.text, opacity: 0.3 } : { fill: look.violation, opacity: 0.55 });
        }),
      ),
    );
  }

  return () => {
    const place = Math.round(clamp(state.share, ...x) / shares[1]);
    const [share, floor] = [shares[place], floors[place]];
    const gliding = scene.eased("share", share, scene.dragging ? 0 : 500);
    if (state.cheapest) drawCheapest(Math.round(gliding / shares[1]));
    else drawFit(gliding);
    const pen = penFor(elements.plot, scene);
    const gap = error - floors[0];
    const y = [floors[0] - 0.25 * gap, error + 0.25 * gap];
    const plot = drawPlot(pen, { x, y, title: "The floor, as the fines grow", xTicks: roundTicks(x), yTicks: roundTicks(y), xText: (tick) => `${tick}×`, margins: { bottom: 4 } });
    pen.part("error", () => {
      plot.curve(x.map((end) => [end, error]), { stroke: look.text, thickness: 2, dash: [6, 4] });
      pen.text("our fit’s error", plot.left + 0.3 * pen.em, plot.at(0, error)[1] - 0.8 * pen.em, { bold: true });
    });
    pen.part("floor", () => {
      const points = shares.map((each, k) => [each, floors[k]]);
      plot.curve([[0, y[0]], ...points, [x[1], y[0]]], { fill: look.neutral, opacity: 0.18 });
      plot.curve(points, { stroke: look.text, thickness: 3 });
      pen.text("no NMF is down here", (plot.left + plot.right) / 2, plot.bottom - pen.em, { align: "center", halo: true });
    });
    if (floor >= y[0]) plot.dot(share, floor, look.text);
    drawSlider(pen, plot.left, plot.right, pen.height - 1.2 * pen.em);
    const meets = error - floor <= MEETS * error;
    const verdict = meets ? "They meet, so no NMF with two patterns fits better." : `No NMF can beat ours by more than ${(error - floor).toFixed(3)}.`;
    scene.say(`The floor is ${floor.toFixed(3)}, and our error is ${error.toFixed(3)}. ${verdict}`);
    return { share, floor, meets, cheapest: cheapest?.[place] };
  };
}
