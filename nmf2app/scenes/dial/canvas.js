// Drawing on a canvas in CSS pixels.

/** Clear the canvas, and return a pen for it. */
function penFor(canvas, look) {
  const { clientWidth: width, clientHeight: height } = canvas;
  const ratio = window.devicePixelRatio || 1;
  const pixels = [Math.round(width * ratio), Math.round(height * ratio)];
  if (canvas.width !== pixels[0] || canvas.height !== pixels[1]) [canvas.width, canvas.height] = pixels;
  const context = canvas.getContext("2d");
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.clearRect(0, 0, width, height);

  function paint(trace, { stroke, fill, thickness = 1, opacity = 1, dash = [] }) {
    context.beginPath();
    trace(context);
    Object.assign(context, { globalAlpha: opacity, lineWidth: thickness });
    context.setLineDash(dash);
    if (fill) Object.assign(context, { fillStyle: fill }).fill();
    if (stroke) Object.assign(context, { strokeStyle: stroke }).stroke();
    context.globalAlpha = 1;
  }

  const line = (points, style) => paint((c) => points.forEach(([x, y]) => c.lineTo(x, y)), style);

  /** A disc for a row, a diamond for a column. */
  function marker(side, [x, y], size, style) {
    if (side === "rows") return paint((c) => c.arc(x, y, size, 0, 2 * Math.PI), style);
    const reach = 1.3 * size;
    line([[x - reach, y], [x, y - reach], [x + reach, y], [x, y + reach], [x - reach, y]], style);
  }

  function text(words, x, y, { align = "left", size = 13, bold = false, room = Infinity } = {}) {
    context.font = `${bold ? 600 : 400} ${size}px ${look.font}`;
    Object.assign(context, { fillStyle: look.text, textAlign: align, textBaseline: "middle" });
    let letters = words.length;
    const cut = () => (letters < words.length ? `${words.slice(0, letters)}…` : words);
    while (letters > 1 && context.measureText(cut()).width > room) letters--;
    context.fillText(cut(), x, y);
  }

  return { context, width, height, paint, line, marker, text };
}

function pointerIn(canvas, event) {
  const box = canvas.getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top];
}
