// A network as L M Lᵀ: its members placed by their two roles, and the table M of the roles' ties.

import { between, clamp } from "../../scenes/parts/geometry.js";
import { drawGrid } from "../../scenes/parts/grid.js";
import { pointable } from "../../scenes/parts/handle.js";
import { penFor } from "../../scenes/parts/pen.js";
import { CAPTION, choices, createScene, panel } from "../../scenes/parts/scene.js";

const ROLES = ["role 1", "role 2"];

export function mount(element, { networks }, options) {
  const html = `
    <div class="bar" data-part="bar">${choices("network", "Network", networks.map(({ name }) => name))}</div>
    <div class="panels">
      ${panel("members", "The members, placed by their two roles, and their ties", 'style="--share: 1.6"')}
      <div class="stack" style="--narrow-height: 24em">
        ${panel("middle", "The table M", 'data-when="third" style="flex-grow: 0.55"')}${panel("ties", "The table N, sorted by role")}
      </div>
    </div>
    ${CAPTION}`;
  return createScene(element, options, { name: "networks", html, state: { network: 0, third: false }, setup: (scene) => setup(scene, networks) });
}

const roleOf = ([first, second]) => Number(second > first);
const leaning = ([first, second]) => second / (first + second || 1);

function setup(scene, networks) {
  const { elements, state, look } = scene;
  const drawn = pointable(scene, ["members"]);

  function drawMembers({ left, ties, joined }) {
    const pen = penFor(elements.members, scene);
    const { em } = pen;
    const [least, largest] = [Math.min, Math.max].map((extreme) => extreme(...left.map((row) => Math.hypot(...row))));
    const points = left.map((row) => [between(em, pen.width - em, leaning(row)), between(pen.height - 2.2 * em, 3.2 * em, (Math.hypot(...row) - least) / (largest - least))]);
    const marked = points[scene.mark.rows] ? scene.mark.rows : null;
    pen.title("L: larger amounts are higher up");
    if (joined) pen.text("Discs and squares: the two true sides", 1, 1.9 * em, { room: pen.width });
    ROLES.forEach((role, k) => pen.text(`purely ${role}`, k ? pen.width - 1 : 1, pen.height - 0.7 * em, { align: k ? "right" : "left", bold: true, colour: look.ink(look.components[k]) }));
    // A tie bows towards the middle, so that ties between members of one pure role stay visible.
    const bow = ([[ax, ay], [bx, by]]) => (path) => {
      const middle = (ax + bx) / 2;
      path.moveTo(ax, ay);
      path.quadraticCurveTo(middle + 0.35 * Math.abs(ay - by) * (1 - (2 * middle) / pen.width), (ay + by) / 2, bx, by);
    };
    for (const tie of ties) {
      pen.paint(bow(tie.map((member) => points[member])), tie.includes(marked) ? { stroke: look.text, thickness: 2 } : { stroke: look.neutral, opacity: 0.45 });
    }
    points.forEach(([x, y], k) => {
      const [size, style] = [k === marked ? 8 : 5.5, { fill: look.components[roleOf(left[k])], stroke: look.background }];
      const half = (size * em) / 16;
      if (joined && !joined[k]) pen.rectangle(x - half, y - half, 2 * half, 2 * half, style);
      else pen.marker("rows", [x, y], size, style);
    });
    joined?.forEach((isWithFirst, k) => {
      if (isWithFirst === (roleOf(left[k]) === roleOf(left[0]))) return;
      pen.marker("rows", points[k], 11, { stroke: look.text, thickness: 1.5 });
      pen.label("the exception", points[k], points, { gap: 1 });
    });
    return {
      markAt([x, y], within) {
        const distances = points.map((point) => Math.hypot(point[0] - x, point[1] - y));
        return Math.min(...distances) < within ? { rows: distances.indexOf(Math.min(...distances)) } : null;
      },
    };
  }

  function drawTies({ left, ties }) {
    const pen = penFor(elements.ties, scene);
    const order = left.map((_, k) => k).sort((a, b) => leaning(left[a]) - leaning(left[b]));
    const cell = Math.min(pen.width - 2, pen.height - 1.8 * pen.em) / order.length;
    const square = (i, j, size, style) => pen.rectangle(1 + j * cell, 1.7 * pen.em + i * cell, size * cell, size * cell, style);
    const first = left.filter((row) => !roleOf(row)).length;
    pen.title("N, sorted by role");
    square(0, 0, order.length, { stroke: look.neutral });
    square(0, 0, first, { stroke: look.components[0], thickness: 2.5 });
    square(first, first, order.length - first, { stroke: look.components[1], thickness: 2.5 });
    for (const tie of ties) {
      const [i, j] = tie.map((member) => order.indexOf(member));
      for (const place of [[i, j], [j, i]]) square(...place, 0.85, { fill: look.text, opacity: 0.8 });
    }
  }

  return () => {
    const network = networks[clamp(state.network, 0, networks.length - 1)];
    const inks = look.components.map(look.ink);
    drawn.members = drawMembers(network);
    drawTies(network);
    drawGrid(penFor(elements.middle, scene), { labels: { rows: ROLES, columns: ROLES }, inks: { rows: inks, columns: inks }, value: (i, j) => network.middle[i][j], title: "M", plain: true, text: (i, j) => network.middle[i][j].toFixed(2) });
    const row = network.left[scene.mark.rows];
    scene.say(row ? `This member’s row of L is ${row[0].toFixed(2)} of role 1 and ${row[1].toFixed(2)} of role 2.` : state.third ? network.sentence : `${network.name}: ${network.left.length} members and ${network.ties.length} ties.`);
    return { middle: network.middle };
  };
}
