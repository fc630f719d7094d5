// A matrix's signs and sizes as cells, sorted by angle.

const MAX_NAMED = 10;
const bitmap = document.createElement("canvas");
const channels = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

/** Draw the grid, and return where its cells are. */
function drawGrid(canvas, { sides, order, image }, title, lit, look) {
  const pen = penFor(canvas, look);
  const [m, n] = [order.rows.length, order.columns.length];
  const named = m <= MAX_NAMED && n <= MAX_NAMED && pen.width > 220;
  const box = { left: named ? 62 : 2, top: 24, order };
  [box.width, box.height] = [pen.width - box.left - 2, pen.height - box.top - (named ? 22 : 8)];
  const [cellWidth, cellHeight] = [box.width / n, box.height / m];
  pen.text(title, 2, 11, { bold: true, size: pen.width > 220 ? 14 : 12, room: pen.width });

  pen.context.imageSmoothingEnabled = false;
  [bitmap.width, bitmap.height] = [image.width, image.height];
  bitmap.getContext("2d").putImageData(image, 0, 0);
  pen.context.drawImage(bitmap, box.left, box.top, box.width, box.height);
  if (Math.max(m, n) <= 40) {
    for (let i = 1; i < m; i++) pen.context.clearRect(box.left, box.top + i * cellHeight, box.width, 1);
    for (let j = 1; j < n; j++) pen.context.clearRect(box.left + j * cellWidth, box.top, 1, box.height);
  }
  if (named) {
    order.rows.forEach((row, i) => {
      const y = box.top + (i + 0.5) * cellHeight;
      pen.text(sides.rows.labels[row], box.left - 4, y, { align: "right", size: 12, room: box.left - 4 });
      order.columns.forEach((column, j) => {
        const [x, value] = [box.left + (j + 0.5) * cellWidth, entry(sides, row, column)];
        const small = { align: "center", size: 11, room: cellWidth - 1 };
        if (i === 0) pen.text(sides.columns.labels[column], x, box.top + box.height + 9, small);
        if (value <= 0) pen.text(value ? "−" : "0", x, y, { ...small, size: 13, bold: true });
      });
    });
  }
  const [i, j] = SIDES.map((side) => order[side].indexOf(lit[side]));
  const outline = (...place) => pen.paint((c) => c.rect(...place), { stroke: look.text, thickness: 1.5 });
  if (i >= 0) outline(box.left, box.top + i * cellHeight, box.width, cellHeight);
  if (j >= 0) outline(box.left + j * cellWidth, box.top, cellWidth, box.height);
  return box;
}

/** The cells of a grid: one pixel for each entry. */
function paintCells(sides, order, look) {
  const { rows, columns } = sides;
  const image = new ImageData(order.columns.length, order.rows.length);
  const colours = [look.violation, look.zero, look.positive].map(channels);
  const phis = order.columns.map((j) => columns.angles[j]);
  const [xs, ys] = [phis.map(Math.cos), phis.map(Math.sin)];
  let at = 0;
  for (const i of order.rows) {
    const psi = rows.angles[i];
    const [x, y] = [Math.cos(psi), Math.sin(psi)];
    for (let j = 0; j < phis.length; j++, at += 4) {
      const sign = signOf(psi, phis[j]);
      const colour = colours[sign + 1];
      image.data[at] = colour[0];
      image.data[at + 1] = colour[1];
      image.data[at + 2] = colour[2];
      image.data[at + 3] = sign > 0 ? 25 + 120 * (x * xs[j] + y * ys[j]) : sign < 0 ? 215 : 155;
    }
  }
  return { sides, order, image };
}

/** The cell under the pointer, as {rows, columns}, or null. */
function cellAt(box, [x, y]) {
  const pick = (side, share) => box.order[side][Math.floor(share * box.order[side].length)];
  const rows = pick("rows", (y - box.top) / box.height);
  const columns = pick("columns", (x - box.left) / box.width);
  return rows === undefined || columns === undefined ? null : { rows, columns };
}
