"""Sign patterns: the staircase of M₂, and the zero blocks that replace it."""

from itertools import count, repeat

import numpy as np

from nmf2app.figures import style
from nmf2app.figures.cells import ON_CELLS, TICKS, cell_gaps, label_axes
from nmf2app.figures.description import Description
from nmf2app.figures.shown_arrows import shown_arrows
from nmf2app.model.analysis import Analysis
from nmf2core.toolkit import Indices, Staircase, check_choice, staircase_of

Line = list[float | None]  # one coordinate of its points, with None for a gap

MAX_SIDE = 100
HEIGHT = 440
TITLES = {
    "original": "M₂ in the original order",
    "sorted": "M₂ sorted by angle",
    "qdr": "After QDR",
    "anls": "After ANLS, sorted by its own angles",
}
KINDS = (
    ("negative", style.faded(style.VIOLATION, 0.85)),
    ("zero", style.INK),
    ("positive", style.faded(style.POSITIVE, 0.25)),
)


def staircase(analysis: Analysis, stage: str = "sorted") -> Description:
    """The signs at a `stage`: "original", "sorted", "qdr" or "anls"."""
    check_choice("stage", stage, TITLES)
    arrows = shown_arrows(analysis, MAX_SIDE)
    shown = arrows.sample
    geometry = shown.of(analysis.fitted) if stage == "anls" else arrows.original
    order = staircase_of(geometry)
    if stage == "qdr":
        geometry = arrows.repaired
    rows, columns = order.rows, order.columns
    if stage == "original":
        rows, columns = np.sort(rows), np.sort(columns)
    signs = geometry.signs()[np.ix_(rows, columns)]
    axes = label_axes(
        [analysis.matrix.row_labels[index] for index in shown.rows[rows]],
        [analysis.matrix.column_labels[index] for index in shown.columns[columns]],
        HEIGHT,
    )
    traces = []
    for sign, (name, colour) in enumerate(KINDS, -1):
        if (signs == sign).any():
            cells = {
                "type": "heatmap",
                "z": np.where(signs == sign, 1, np.nan).astype(np.float32),
                **ON_CELLS,
                "colorscale": [[0, colour], [1, colour]],
                "showscale": False,
                "hoverongaps": False,
                "hovertemplate": f"%{{y}}<br>%{{x}}<br>{name}<extra></extra>",
            }
            key = style.dots([None], [None], colour, 12, "square", name=name, **ON_CELLS)
            traces += [cells | cell_gaps(signs.shape), key]
    if stage in ("sorted", "qdr") and order.count:
        traces.append(_outline(order, "solid" if stage == "sorted" else "dot"))
    places = {
        "rows": style.places(shown.rows[rows], repeat(None), count()),
        "columns": style.places(shown.columns[columns], count(), repeat(None)),
    }
    return style.figure(
        [*traces, TICKS], HEIGHT, TITLES[stage], shown.note, showlegend=True, meta=places, **axes
    )


def _outline(steps: Staircase, dash: str) -> style.Spec:
    def edge(counts: Indices, places: Indices, wall: float) -> tuple[Line, Line]:
        """The steps of one corner, closed along the side of the matrix that lies at `wall`."""
        rows = np.flatnonzero(counts)
        if rows.size == 0:
            return [], []
        x = np.repeat(places[rows], 2) - 0.5
        y = np.column_stack([rows - 0.5, rows + 0.5]).ravel()
        return [wall, *x, wall, wall, None], [y[0], *y, y[-1], y[0], None]

    width = steps.columns.size
    x0, y0 = edge(steps.leading, steps.leading, wall=-0.5)
    x1, y1 = edge(steps.trailing, width - steps.trailing, wall=width - 0.5)
    colour = "#b3164f" if dash == "solid" else style.VIOLATION
    return style.line(x0 + x1, y0 + y1, colour, 3, dash, name="staircase of M₂", **ON_CELLS)
