// One row and one column of M₂: their arrows, the angle between them, and their entry.

import { degreesText, numberText } from "../../scenes/parts/caption.js";
import { halfCircle } from "../../scenes/parts/circle.js";
import { SIDES, bothSides, countSigns, entriesOf, toDegrees, toRadians } from "../../scenes/parts/geometry.js";
import { cellsOf, drawGrid } from "../../scenes/parts/grid.js";
import { createHandle, pointerIn } from "../../scenes/parts/handle.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, createScene, panel } from "../../scenes/parts/scene.js";

const SYMBOL = { rows: "ψ", columns: "φ" };
// A ring stays this far out, as a share of the radius. Near the centre it would cover the angle, and be hard to turn.
const LEAST_RING_REACH = 0.55;
const htmlFor = (rowCount) => `
  <div class="panels">
    ${panel("circle", "Rows and columns as arrows in a half circle", 'style="--share: 1.05"')}
    <div class="stack" style="--narrow-height: ${8.5 + 1.5 * rowCount}em">
      ${panel("matrix", "The entries of M₂")}
      <div class="bar" data-part="turning"><button id="reset">Put the arrows back</button></div>
    </div>
  </div>
  ${CAPTION}`;

/** With `data.markers` the arrows end in discs and diamonds, as copies of the lessons describe them. */
export function mount(element, data, options) {
  return createScene(element, options, { name: "pair", html: htmlFor(data.rows.angles.length), state: { lengths: true }, setup: (scene) => setup(scene, data) });
}

function setup(scene, data) {
  const { elements, state, look } = scene;
  const original = () => bothSides((side) => ({ ...data[side], angles: [...data[side].angles] }));
  const chosen = { rows: 0, columns: 0 };
  const drawn = {};
  let sides = original();

  const handles = bothSides((side) =>
    createHandle(scene, elements.circle, {
      id: side, part: "turning", label: `Angle of the chosen ${side.slice(0, -1)}`, shape: "ring", colour: look[side], min: -90, max: 90, step: 1,
      valueAt: (point) => drawn.circle.degreesAt(point),
      get: () => toDegrees(sides[side].angles[chosen[side]]),
      set(degrees) {
        // The hand could never hit the right angle exactly, so it snaps there.
        const other = SIDES.find((name) => name !== side);
        const square = [-90, 90].map((turn) => toDegrees(sides[other].angles[chosen[other]]) + turn);
        sides[side].angles[chosen[side]] = toRadians(square.find((angle) => Math.abs(angle - degrees) < 0.6) ?? degrees);
        scene.redraw();
      },
    }),
  );
  for (const id of ["circle", "matrix"]) {
    elements[id].onclick = (event) => scene.setMark({ ...chosen, ...drawn[id].markAt(pointerIn(elements[id], event), 1.5 * look.em) });
  }
  elements.matrix.style.cursor = "pointer";
  elements.reset.onclick = () => {
    sides = original();
    scene.redraw();
  };

  return () => {
    for (const side of SIDES) chosen[side] = scene.mark[side] ?? chosen[side];
    const pen = penFor(elements.circle, scene);
    const circle = (drawn.circle = halfCircle(pen, { labelRoom: 5.2, labelGap: 1.5 }));
    const tip = circle.tips(sides, scene.eased("lengths", Number(state.lengths)));
    circle.outline();
    circle.labels(sides, { tip, mark: chosen });
    circle.arrows(sides, { tip, mark: chosen, stems: 0.4, heads: !data.markers });
    circle.pair(sides, chosen);
    for (const side of SIDES) {
      const [end, angle] = [tip(side, chosen[side]), sides[side].angles[chosen[side]]];
      const reach = Math.max(LEAST_RING_REACH, Math.hypot(end[0] - circle.centre[0], end[1] - circle.centre[1]) / circle.radius);
      const [x, y] = circle.at(angle, reach);
      // The symbol stands outside the angle between the two arrows.
      const isUpper = (sides.rows.angles[chosen.rows] >= sides.columns.angles[chosen.columns]) === (side === "rows");
      const aside = (isUpper ? -1.75 : 1.75) * pen.em;
      handles[side].place([x, y]);
      pen.part("turning", () => {
        pen.line([end, [x, y]], { stroke: look[side], thickness: 2, dash: [3, 3] });
        pen.text(SYMBOL[side], x + aside * Math.sin(angle), y + aside * Math.cos(angle), { align: "center", size: 1.1, bold: true, halo: true, colour: look.ink(look[side]) });
      });
    }
    const isTurned = SIDES.some((side) => sides[side].angles.some((angle, k) => angle !== data[side].angles[k]));
    drawn.matrix = drawGrid(penFor(elements.matrix, scene), { ...cellsOf(sides), mark: chosen, title: isTurned ? "M₂, with your turns" : "M₂", maxCell: [4.2, 2.6], centred: true });

    const [row, column] = SIDES.map((side) => ({ name: sides[side].labels[chosen[side]], length: sides[side].lengths[chosen[side]].toFixed(2), angle: sides[side].angles[chosen[side]] }));
    const entry = entriesOf(sides)(chosen.rows, chosen.columns);
    const where = `${row.name} is at ${degreesText(row.angle)} and ${column.name} at ${degreesText(column.angle)}.`;
    // The reader subtracts the angles as they are written, so the difference is taken after rounding.
    const [psi, phi] = [row, column].map(({ angle }) => Number(toDegrees(angle).toFixed(1)));
    scene.say(`${where} Their entry is ${row.length} × ${column.length} × cos ${Math.abs(psi - phi).toFixed(1)}° ≈ ${numberText(entry, 2)}.`);
    return { chosen, entry, negatives: countSigns(sides, -1) };
  };
}
