// The half circle, with its cones, rays and points.

const SIDES = ["rows", "columns"];
const HANDLE_RADII = [0.76, 0.48];
const MAX_LABELS = 22;

function circleFrame(canvas) {
  const radius = Math.max(20, Math.min(canvas.clientHeight / 2 - 26, canvas.clientWidth - 140));
  const [x, y] = [34, canvas.clientHeight / 2];
  return {
    x,
    y,
    radius,
    at: (angle, share = 1) => [x + share * radius * Math.cos(angle), y - share * radius * Math.sin(angle)],
    angleOf: ([px, py]) => Math.atan2(y - py, px - x),
  };
}

function drawCircle(canvas, scene, look) {
  const pen = penFor(canvas, look);
  const frame = circleFrame(canvas);
  const { x, y, radius, at } = frame;
  const arc = (low, high, share) => (c) => c.arc(x, y, share * radius, -high, -low);
  const wedge = (low, high, share) => (c) => (c.moveTo(x, y), arc(low, high, share)(c));

  pen.paint(arc(-RIGHT, RIGHT, 1), { stroke: look.neutral, opacity: 0.6 });
  pen.line([at(RIGHT), at(-RIGHT)], { stroke: look.neutral, opacity: 0.5, dash: [2, 4] });
  for (const mark of [-1, 1]) {
    pen.text(degreesText(mark * RIGHT, 0), x - 5, y - mark * radius, { align: "right", size: 12 });
  }
  if (scene.sandbox) {
    const { side, index } = scene.chosen;
    const angle = scene.now[side].angles[index];
    const reach = [Math.max(-RIGHT, angle - RIGHT), Math.min(RIGHT, angle + RIGHT)];
    pen.paint(wedge(...reach, 1), { fill: look[side], opacity: 0.12 });
  } else {
    const allowed = cones(scene.theta);
    pen.paint(wedge(...allowed.rows, 1), { fill: look.rows, opacity: 0.15 });
    pen.paint(wedge(...allowed.columns, 0.86), { fill: look.columns, opacity: 0.15 });
    scene.theta.forEach((theta, k) => {
      pen.line([at(theta), [x, y], at(theta - RIGHT)], { stroke: look.rays[k], thickness: 2 });
    });
  }
  const pair = scene.pair;
  if (pair) {
    const [psi, phi] = SIDES.map((side) => pair.source[side].angles[pair[side]]);
    const stroke = signOf(psi, phi) < 0 ? look.violation : look.text;
    pen.line([at(psi), [x, y], at(phi)], { stroke, thickness: 1.5, dash: [5, 3] });
    pen.paint(arc(Math.min(psi, phi), Math.max(psi, phi), 0.14), { stroke, thickness: 2.5 });
    pen.text(degreesText(Math.abs(psi - phi), 0), ...at((psi + phi) / 2, 0.18), { bold: true });
  }
  drawLabels(pen, frame, scene, look);
  drawPoints(pen, frame, scene, look);
  pen.marker("rows", [pen.width - 72, 10], 4.5, { fill: look.rows });
  pen.marker("columns", [pen.width - 72, 27], 4.5, { fill: look.columns });
  pen.text("rows", pen.width - 61, 10);
  pen.text("columns", pen.width - 61, 27);
}

function drawPoints(pen, { at }, scene, look) {
  const longest = Math.max(...scene.base.rows.lengths, ...scene.base.columns.lengths);
  const crowded = scene.base.rows.angles.length + scene.base.columns.angles.length > 80;
  for (const side of SIDES) {
    const [before, now] = [scene.placed[side], scene.now[side]];
    before.angles.forEach((angle, k) => {
      const size = (crowded ? 0.55 : 1) * (3.5 + (3.5 * before.lengths[k]) / longest);
      const moved = Math.abs(now.angles[k] - angle);
      const place = at(now.angles[k], Math.cos(moved));
      if (moved > TOLERANCE) {
        pen.line([at(angle), place], { stroke: look.violation, thickness: crowded ? 0.5 : 2 });
        pen.marker(side, at(angle), size, { stroke: look[side], thickness: 1.5 });
      }
      pen.marker(side, place, size, { fill: look[side], opacity: 0.9 });
      if (scene.lit[side] === k) pen.marker(side, at(angle), size + 4, { stroke: look.text, thickness: 2 });
    });
  }
}

/** All names if there are few, else the extreme and the lit ones; pushed apart so that none overlap. */
function drawLabels(pen, { x, y, radius, at }, scene, look) {
  const few = scene.base.rows.angles.length + scene.base.columns.angles.length <= MAX_LABELS;
  const items = SIDES.flatMap((side) => {
    const order = byAngle(scene.placed[side]);
    const chosen = few ? order : new Set([order[0], order.at(-1), scene.lit[side] ?? order[0]]);
    return [...chosen].map((k) => ({ side, k, angle: scene.placed[side].angles[k] }));
  }).sort((a, b) => b.angle - a.angle);
  const gap = 14;
  let floor = 9;
  for (const item of items) floor = (item.y = Math.max(floor, at(item.angle, 1.08)[1])) + gap;
  let ceiling = pen.height - 9;
  for (const item of [...items].reverse()) ceiling = (item.y = Math.min(ceiling, item.y)) - gap;
  for (const { side, k, angle, y: height } of items) {
    const outside = Math.sqrt(Math.max(0, (radius + 20) ** 2 - (height - y) ** 2));
    const left = Math.max(x + outside, at(angle)[0] + 14);
    pen.line([at(angle), [left - 2, height]], { stroke: look[side], opacity: 0.5 });
    const room = pen.width - left - (height < 40 ? 82 : 0);
    pen.text(scene.base[side].labels[k], left, height, { bold: scene.lit[side] === k, room });
  }
}

/** The point under the pointer, as {side, index}, or null. */
function pointAt(canvas, sides, [px, py], reach) {
  const { at } = circleFrame(canvas);
  let found = null;
  for (const side of SIDES) {
    sides[side].angles.forEach((angle, index) => {
      const [x, y] = at(angle);
      const distance = Math.hypot(x - px, y - py);
      if (distance < reach) [found, reach] = [{ side, index }, distance];
    });
  }
  return found;
}
