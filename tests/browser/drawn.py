"""What a scene has drawn, read from the calls to its canvas, and not from the scene's own report.

picture = drawn(page, "circle")
picture.lines(colour=ROWS)[0].points       # CSS pixels from the canvas's upper left corner
picture.scale("0°", "90°")(x)              # a pixel as a value, by the ticks that are written
"""

from dataclasses import dataclass

import numpy as np

# Listens to every canvas for one frame. A scene draws all its panels afresh when a font arrives.
RECORD = """async (canvas) => {
  const proto = CanvasRenderingContext2D.prototype;
  const originals = {};
  let [marks, paths, arcs] = [[], [], []];
  const place = (context, x, y) => {
    const point = context.getTransform().transformPoint({ x, y });
    const ratio = canvas.width / canvas.clientWidth;
    return [point.x / ratio, point.y / ratio];
  };
  const corners = (c, x, y, w, h) =>
    [[x, y], [x + w, y], [x + w, y + h], [x, y + h]].map((point) => place(c, ...point));
  const note = (c, kind, colour, paths, more) =>
    marks.push({ kind, colour: String(colour), opacity: c.globalAlpha, paths, ...more });
  const extend = (point) => (paths.at(-1) ?? (paths[0] = [])).push(point);
  const listeners = {
    clearRect: () => (marks = []),
    beginPath: () => ([paths, arcs] = [[], []]),
    moveTo: (c, x, y) => paths.push([place(c, x, y)]),
    lineTo: (c, x, y) => extend(place(c, x, y)),
    rect: (c, ...box) => paths.push(corners(c, ...box)),
    arc: (c, x, y, radius, from, to) => arcs.push([...place(c, x, y), radius, -to, -from]),
    stroke: (c) =>
      note(c, "line", c.strokeStyle, paths, { arcs, dashed: c.getLineDash().length > 0 }),
    fill: (c) => note(c, "area", c.fillStyle, paths, { arcs }),
    fillRect: (c, ...box) => note(c, "area", c.fillStyle, [corners(c, ...box)]),
    drawImage: (c, _, ...box) =>
      note(c, "image", "", [corners(c, ...box.slice(-4))], { smooth: c.imageSmoothingEnabled }),
    fillText: (c, text, x, y) => note(c, "text", c.fillStyle, [[place(c, x, y)]], { text }),
  };
  for (const [name, listen] of Object.entries(listeners)) {
    originals[name] = proto[name];
    proto[name] = function (...given) {
      if (this.canvas === canvas) listen(this, ...given);
      return originals[name].apply(this, given);
    };
  }
  document.fonts.dispatchEvent(new Event("loadingdone"));
  await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  Object.assign(proto, originals);
  return marks;
}"""
PIXELS = """(canvas) => {
  const { width, height } = canvas;
  const { data } = canvas.getContext("2d").getImageData(0, 0, width, height);
  return { values: Array.from(data), shape: [height, width, 4] };
}"""


@dataclass
class Mark:
    kind: str  # "line", "area", "text" or "image"
    colour: str  # as "#rrggbb"
    opacity: float
    paths: list  # each a list of [x, y]
    arcs: list = ()  # each [x, y, radius, lowest angle, highest angle], with angles anticlockwise
    dashed: bool = False
    smooth: bool = False  # of an image: whether its pixels are blended when it is scaled
    text: str = ""

    @property
    def points(self):
        return np.array([point for path in self.paths for point in path]).reshape(-1, 2)

    @property
    def centres(self):
        """The middle of each disc, or else of each outline."""
        if self.arcs:
            return np.array(self.arcs)[:, :2]
        return np.array([(np.min(path, 0) + np.max(path, 0)) / 2 for path in self.paths])


@dataclass
class Picture:
    marks: list

    def of(self, kind, **wanted):
        """The marks of one kind, in the order of drawing, whose fields have the wanted values."""
        return [
            mark
            for mark in self.marks
            if mark.kind == kind and all(getattr(mark, key) == wanted[key] for key in wanted)
        ]

    def lines(self, **wanted):
        return self.of("line", **wanted)

    def areas(self, **wanted):
        return self.of("area", **wanted)

    @property
    def longest_line(self):
        """The line with the most points, which is the curve of a plot."""
        return max(self.lines(), key=lambda mark: len(mark.points))

    def arrow_angles(self, colour):
        """In radians, of the shafts of this colour that start at the centre of a half circle."""
        centre = next(mark.centres[0] for mark in self.lines() if mark.arcs)
        shafts = [mark.points for mark in self.lines(colour=colour) if len(mark.points) == 2]
        steps = [end - start for start, end in shafts if np.allclose(start, centre)]
        return [np.arctan2(-down, across) for across, down in steps]

    @property
    def words(self):
        return [mark.text for mark in self.of("text")]

    def place_of(self, text):
        """Where this text is first written."""
        assert text in self.words, self.words
        return self.of("text", text=text)[0].points[0]

    def scale(self, first, second, values=None, *, axis=0):
        """A function from pixels to values, as a reader finds it from two written ticks."""
        low, high = values or (float(t.rstrip("°").replace("−", "-")) for t in (first, second))
        start, end = self.place_of(first)[axis], self.place_of(second)[axis]
        return lambda pixels: low + (high - low) * (np.asarray(pixels) - start) / (end - start)


def drawn(page, canvas):
    """All that the canvas with this id gets in the next frame. `page` may be a locator too."""
    marks = page.locator(f"canvas#{canvas}").first.evaluate(RECORD)
    assert marks, f"Nothing was drawn on #{canvas}."
    return Picture([Mark(**mark) for mark in marks])


def pixels(page, canvas):
    """The canvas as it stands, as an array of height × width × RGBA."""
    read = page.locator(f"canvas#{canvas}").first.evaluate(PIXELS)
    return np.array(read["values"], dtype=np.uint8).reshape(read["shape"])
