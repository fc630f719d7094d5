// A few small matrices side by side. The mark belongs to the last.

import { numberText } from "../../scenes/parts/caption.js";
import { bothSides } from "../../scenes/parts/geometry.js";
import { drawGrid } from "../../scenes/parts/grid.js";
import { penFor } from "../../scenes/parts/pen.js";
import { createScene, panel } from "../../scenes/parts/scene.js";

export function mount(element, { grids }, options) {
  const panels = grids.map(({ title, values }, k) => panel(`grid${k}`, title, `style="--share: ${values[0].length + 1}; --narrow-height: ${4 + 2.5 * values.length}em"`));
  const setup = (scene) => () =>
    grids.forEach(({ title, labels, values }, k) => {
      const mark = k === grids.length - 1 ? scene.mark : {};
      const text = (i, j) => numberText(values[i][j]);
      // Not all of these rows and columns are those of N, so they are not blue and orange.
      const inks = bothSides((side) => labels[side].map(() => scene.look.text));
      drawGrid(penFor(scene.elements[`grid${k}`], scene), { inks, title, labels, mark, text, value: (i, j) => Math.abs(values[i][j]), plain: true });
    });
  return createScene(element, options, { name: "tables", html: `<div class="panels">${panels.join("")}</div>`, setup });
}
