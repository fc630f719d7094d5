// With two factors only one cone can fit its arrows tightly. A third factor lets both.

import { halfCircle } from "../../scenes/parts/circle.js";
import { SIDES } from "../../scenes/parts/geometry.js";
import { drawGrid } from "../../scenes/parts/grid.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, choices, createScene, panel } from "../../scenes/parts/scene.js";
import { FACTOR, drawTable } from "../../scenes/parts/table.js";

const HEADINGS = ["1", "2"];
const SENTENCES = [
  "The rows’ cone is tight, so L has two pure rows. The columns’ cone is locked to it, and is loose: every row of R is a mixture.",
  "Both cones are tight, so L and R each have two pure rows. M makes up the difference, and the product is the same table.",
];
const HTML = `
  <div class="bar" data-part="bar">${choices("way", "Factorization", ["Two factors", "Three factors"])}</div>
  <div class="panels">
    ${panel("circle", "The arrows in their two cones", 'style="--share: 1.9"')}
    <div class="stack" style="--narrow-height: 26em">
      ${panel("rows", "The factor L")}${panel("middle", "The factor M", 'data-when="way" style="flex-grow: 0.7"')}${panel("columns", "The factor R")}
    </div>
  </div>
  ${CAPTION}`;

export function mount(element, data, options) {
  const setup = (scene) => () => {
    const { elements, state } = scene;
    const { cones, factors, middle } = data.ways[state.way];
    const pen = penFor(elements.circle, scene);
    const circle = halfCircle(pen, { labelRoom: 5.5 });
    circle.outline();
    for (const side of SIDES) {
      const edges = cones[side].map((edge, k) => scene.eased(`${side}${k}`, edge, 900));
      circle.cone(side, edges, { reach: 1, name: "" });
      for (const edge of edges) circle.ray(edge, { stroke: pen.look[side], thickness: 2.5 });
      drawTable(penFor(elements[side], scene), { side, sides: data, values: factors[side], headings: HEADINGS, title: FACTOR[side] });
    }
    circle.labels(data);
    circle.arrows(data, { stems: 0.3 });
    if (middle) drawGrid(penFor(elements.middle, scene), { labels: { rows: HEADINGS, columns: HEADINGS }, value: (i, j) => middle[i][j], title: "M" });
    scene.say(SENTENCES[state.way]);
  };
  return createScene(element, options, { name: "tight-cones", html: HTML, state: { way: 0 }, setup });
}
