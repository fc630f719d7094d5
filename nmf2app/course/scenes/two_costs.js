// What QDR minimises and what we want minimised, over the same angles θ₁.

import { drawPlot, roundTicks } from "../../scenes/parts/curve.js";
import { clamp } from "../../scenes/parts/geometry.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel } from "../../scenes/parts/scene.js";
import { createSlider } from "./slider.js";

const HTML = `<div class="panels">${panel("plot", "QDR’s cost and the true error against θ₁", 'style="--narrow-height: 24em"')}</div>${CAPTION}`;

export function mount(element, data, options) {
  const lowest = (values) => data.degrees[values.indexOf(Math.min(...values))];
  const state = { theta1: lowest(data.costs) - 2 };
  return createScene(element, options, { name: "two-costs", html: HTML, state, setup: (scene) => setup(scene, data, lowest) });
}

function setup(scene, { degrees, costs, errors, best }, lowest) {
  const { elements, state, look } = scene;
  const x = [degrees[0], degrees.at(-1)];
  const drawSlider = createSlider(scene, elements.plot, { key: "theta1", label: "θ₁", text: "θ₁", min: x[0], max: x[1], step: 0.1 });

  return () => {
    const pen = penFor(elements.plot, scene);
    const place = clamp(Math.round(((state.theta1 - x[0]) / (x[1] - x[0])) * (degrees.length - 1)), 0, degrees.length - 1);
    const [height, split] = [pen.height / pen.em, 0.38 * (pen.height / pen.em - 4)];

    function drawCurve(part, title, values, floor, colour, margins, xTicks) {
      const y = [floor - 0.12 * (Math.max(...values) - floor), Math.max(...values)];
      const plot = drawPlot(pen, { x, y, xTicks, yTicks: roundTicks(y, 3), xText: (tick) => `${tick}°`, margins: { left: 3, ...margins } });
      pen.part(part, () => {
        pen.text(title, plot.left, plot.top - 0.9 * pen.em, { size: 1, bold: true, colour: look.text });
        plot.curve(degrees.map((theta, k) => [theta, values[k]]), { stroke: colour, thickness: 3 });
        const [across, up] = plot.at(lowest(values), Math.min(...values));
        pen.line([[across, up - 1.2 * pen.em], [across, up]], { stroke: colour, thickness: 1.5 });
        pen.text(`lowest at ${lowest(values).toFixed(1)}°`, across, up - 1.8 * pen.em, { align: "center", halo: true });
      });
      plot.dot(degrees[place], values[place], colour);
      return plot;
    }

    drawCurve("cost", "QDR’s cost f₁: the arrows’ moves", costs, Math.min(...costs), look.text, { top: 1.7, bottom: height - split }, []);
    const plot = drawCurve("error", "The error of the repaired table", errors, best, look.positive, { top: split + 2.2, bottom: 4 }, roundTicks(x, 5));
    pen.part("best", () => {
      plot.curve(x.map((theta) => [theta, best]), { stroke: look.text, dash: [6, 4], thickness: 1.5 });
      pen.text("the best NMF", plot.right, plot.at(x[1], best)[1] - 0.7 * pen.em, { align: "right" });
    });
    drawSlider(pen, plot.left, plot.right, pen.height - 1.2 * pen.em);
    scene.say(`At θ₁ = ${degrees[place].toFixed(1)}°, QDR’s cost is ${costs[place].toFixed(4)} and the error is ${errors[place].toFixed(4)}.`);
    return { cost: costs[place], error: errors[place] };
  };
}
