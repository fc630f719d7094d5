// The markers of the starts, under the names that Plotly gives them, as closed outlines of size 1.

function polygon(corners, turn, radiusOf = () => 1.15) {
  return Array.from({ length: corners }, (_, k) => {
    const angle = 2 * Math.PI * (turn + k / corners);
    return [radiusOf(k) * Math.sin(angle), -radiusOf(k) * Math.cos(angle)];
  });
}

const triangle = (turn) => polygon(3, turn, () => 1.3);
const ARM = 0.4;
const OUTLINES = {
  circle: polygon(24, 0, () => 1),
  square: polygon(4, 1 / 8, () => 1.25),
  "triangle-up": triangle(0),
  "triangle-right": triangle(1 / 4),
  "triangle-down": triangle(1 / 2),
  "triangle-left": triangle(3 / 4),
  star: polygon(10, 0, (k) => (k % 2 ? 0.6 : 1.4)),
  pentagon: polygon(5, 0),
  hexagon: polygon(6, 0),
  "diamond-tall": polygon(4, 0, (k) => (k % 2 ? 0.75 : 1.4)),
  hourglass: [[-1, -1], [1, -1], [-1, 1], [1, 1]],
  bowtie: [[-1, -1], [-1, 1], [1, -1], [1, 1]],
  cross: [
    [-ARM, -1.2], [ARM, -1.2], [ARM, -ARM], [1.2, -ARM], [1.2, ARM], [ARM, ARM],
    [ARM, 1.2], [-ARM, 1.2], [-ARM, ARM], [-1.2, ARM], [-1.2, -ARM], [-ARM, -ARM],
  ],
};

/** `size` is in em. */
export function drawMarker(pen, name, [x, y], size, style) {
  const corners = OUTLINES[name].map(([across, down]) => [x + across * size * pen.em, y + down * size * pen.em]);
  pen.line([...corners, ...corners.slice(0, 2)], style);
}

/** The HTML of a marker that stands in a line of text. */
export const markerIcon = (name, colour) =>
  `<svg viewBox="-1.4 -1.4 2.8 2.8" aria-hidden="true"><polygon fill="${colour}" points="${OUTLINES[name].join(" ")}"/></svg>`;
