// A few small matrices side by side. The mark belongs to the last.

import { numberText } from "../../scenes/parts/caption.js";
import { drawGrid } from "../../scenes/parts/grid.js";
import { penFor } from "../../scenes/parts/pen.js";
import { createScene, panel } from "../../scenes/parts/scene.js";

export function mount(element, { grids }, options) {
  const panels = grids.map(({ title, values }, k) => panel(`grid${k}`, title, `style="--share: ${values[0].length + 1}; --narrow-height: ${4 + 2.5 * values.length}em"`));
  const setup = (scene) => () =>
    grids.forEach(({ title, labels, values }, k) => {
      const mark = k === grids.length - 1 ? scene.mark : {};
      const text = (i, j) => numberText(values[i][j]);
      drawGrid(penFor(scene.elements[`grid${k}`], scene), { title, labels, mark, text, value: (i, j) => Math.abs(values[i][j]), plain: true });
    });
  return createScene(element, options, { name: "tables", html: `<div class="panels">${panels.join("")}</div>`, setup });
}
