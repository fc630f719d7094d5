// One frame: from the dial's state to its canvases, handles and words.

function sceneOf(dial) {
  const { base, theta, sandbox, hover, chosen } = dial;
  const placed = sandbox ? dial.dragged : base;
  const allowed = cones(theta);
  const now = sandbox ? placed : { rows: projected(base.rows, allowed.rows), columns: projected(base.columns, allowed.columns) };
  const pair = hover ? hover.source && hover : { ...widestPair(placed), source: placed };
  const point = hover ?? (sandbox ? chosen : null);
  const lit = hover?.source ? hover : point ? { [point.side]: point.index } : {};
  return { base, placed, now, theta, sandbox, hover, chosen, pair, lit, negatives: countSigns(now, -1) };
}

function render(dial) {
  const { root, parts, data } = dial;
  const styles = getComputedStyle(root);
  const look = { ...data.colours, text: styles.color, font: styles.fontFamily };
  const scene = (dial.scene = sceneOf(dial));
  const { sandbox, now, theta, lit, negatives } = scene;
  const zeros = countSigns(now, 0);
  const costs = theta.map((angle, which) => dial.cost(which, angle));
  const negativeCount = (count) => `${counted(count, "negative entry", "negative entries")}${data.note ? " shown" : ""}`;

  drawCircle(parts.circle, scene, look);
  dial.boxes.before = drawGrid(parts.before, dial.baseCells, `M₂: ${negativeCount(dial.baseNegatives)}`, lit, look);
  const order = sandbox ? { rows: byAngle(now.rows), columns: byAngle(now.columns) } : dial.order;
  const title = sandbox ? `Yours: ${negativeCount(negatives)}` : `Repaired: ${zeros ? counted(zeros, "zero", "zeros") : "all positive"}`;
  dial.boxes.after = drawGrid(parts.after, paintCells(now, order, look), title, lit, look);
  [parts.f1, parts.f2].forEach((canvas, which) => {
    const values = sandbox && !data.tables ? sampledCurve((angle) => cost(now, which, angle)) : dial.baseCurves[which];
    drawCurve(canvas, which, values, sandbox ? null : [theta[which], costs[which]], look);
  });
  renderControls(dial, scene);
  const total = `Your cost is f = ${numberText(costs[0] + costs[1])}. Drag θ₁ and θ₂ to lower it.`;
  const said = statusSentence(scene, data.exercise ? total : dial.snapped);
  if (parts.status.textContent !== said) parts.status.textContent = said;
  Object.assign(root.dataset, { theta1: theta[0], theta2: theta[1], f1: costs[0], f2: costs[1], negatives, zeros });
}

function renderControls(dial, { sandbox, theta, chosen, negatives }) {
  const { root, parts } = dial;
  const { at } = circleFrame(parts.circle);
  const handles = [
    [parts.theta1, theta[0], HANDLE_RADII[0]],
    [parts.theta2, theta[1], HANDLE_RADII[1]],
    [parts.point, dial.chosenAngle(), 1],
  ];
  for (const [handle, angle, share] of handles) {
    const [x, y] = at(angle, share);
    handle.style.transform = `translate(${x}px, ${y}px)`;
    handle.setAttribute("aria-valuenow", toDegrees(angle).toFixed(2));
    handle.setAttribute("aria-valuetext", degreesText(angle));
  }
  root.classList.toggle("sandbox", sandbox);
  root.classList.toggle("exercise", dial.data.exercise);
  root.querySelector(".bar").hidden = dial.data.exercise;
  for (const name of ["snap", "theta1", "theta2"]) parts[name].hidden = sandbox;
  for (const name of ["pick", "reset", "adopt", "point"]) parts[name].hidden = !sandbox;
  parts.rays.setAttribute("aria-pressed", !sandbox);
  parts.sandbox.setAttribute("aria-pressed", sandbox);
  parts.adopt.disabled = negatives > 0;
  parts.pick.value = `${chosen.side} ${chosen.index}`;
}
