// Shares the marked row and column between a scene and the Plotly figures of its page.
// A figure takes part by listing [index, x, y] for its rows and columns in layout.meta.

const PAUSE = 60;
const SIDES = ["rows", "columns"];
const RING = 11;

const figures = () => [...document.querySelectorAll(".js-plotly-plot")].filter((figure) => figure.layout?.meta?.rows);

/** `data` has each arrow's index in the matrix. `markScene` is called when a figure is pointed at. */
export function shareMarks(data, markScene) {
  const heard = new WeakSet();
  const listening = new AbortController();
  let timer;

  /** Redrawing a figure is slow, so it waits until the pointer rests. */
  function markFigures(indices) {
    clearTimeout(timer);
    timer = setTimeout(() => figures().forEach((figure) => window.Plotly?.relayout(figure, { shapes: shapesFor(figure, indices) })), PAUSE);
  }

  function pointAt(figure, point) {
    if (listening.signal.aborted) return;
    const near = (place, value) => place === null || Math.abs(place - value) < 1e-5;
    const find = (side) => point && figure.layout.meta[side].find(([, x, y]) => near(x, point.x) && near(y, point.y))?.[0];
    const indices = { rows: find("rows"), columns: find("columns") };
    const places = SIDES.map((side) => [side, data[side].indices.indexOf(indices[side])]);
    markScene(Object.fromEntries(places.filter(([, place]) => place >= 0)));
    markFigures(indices);
  }

  function listen() {
    for (const figure of figures().filter((each) => !heard.has(each))) {
      heard.add(figure);
      for (const name of ["plotly_hover", "plotly_click"]) figure.on(name, ({ points }) => pointAt(figure, points[0]));
      figure.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && pointAt(figure, undefined));
    }
  }

  if (data.rows?.indices) document.addEventListener("pointerover", listen, { signal: listening.signal });
  return {
    fromScene: (mark) => markFigures(Object.fromEntries(SIDES.map((side) => [side, data[side]?.indices?.[mark[side]]]))),
    stop() {
      clearTimeout(timer);
      listening.abort();
    },
  };
}

/** A ring around a point, or a frame around a row or column of cells. */
function shapesFor(figure, indices) {
  const line = { color: getComputedStyle(figure).color, width: 2 };
  return SIDES.flatMap((side) =>
    figure.layout.meta[side].filter(([index]) => index === indices[side]).map(([, x, y]) => {
      if (x === null) return { line, xref: "x2 domain", x0: 0, x1: 1, yref: "y2", y0: y - 0.5, y1: y + 0.5 };
      if (y === null) return { line, yref: "y2 domain", y0: 0, y1: 1, xref: "x2", x0: x - 0.5, x1: x + 0.5 };
      return { line, type: "circle", xsizemode: "pixel", ysizemode: "pixel", xanchor: x, yanchor: y, x0: -RING, x1: RING, y0: -RING, y1: RING };
    }),
  );
}
