"""QDR's objectives f₁ and f₂, piece by piece."""

import math

import numpy as np

from nmf2app.figures import style
from nmf2app.figures.description import Description
from nmf2app.figures.style import COLUMN_SIDE, ROW_SIDE, Spec, dots, line, segments
from nmf2app.model.analysis import Analysis
from nmf2app.model.thinning import evenly
from nmf2app.text import degrees
from nmf2core import Objective
from nmf2core.toolkit import RIGHT_ANGLE, Array

MAX_BREAKPOINTS = 200
MAX_LABELS = 14


def objective(
    analysis: Analysis,
    which: int = 1,
    piece: int | None = None,
    *,
    whole: bool = False,
    minimiser: bool = True,
) -> Description:
    """f₁ or f₂ over its derivative, with the sinusoid of `piece` (from 0) drawn on.

    The view is around the search interval unless `whole`.
    """
    geometry = analysis.geometry
    f, span = (
        (geometry.objective1, geometry.interval1)
        if which == 1
        else (geometry.objective2, geometry.interval2)
    )
    index, colour = "₁₂"[which - 1], style.INK
    ends = sorted((span.lower, span.upper))
    chosen = None if piece is None else f.piece(piece)
    seen = ends + ([(chosen.start + chosen.end) / 2] if chosen else [])
    margin = max(0.2 * (ends[1] - ends[0]), math.radians(4))
    low, high = (
        (0, RIGHT_ANGLE)
        if whole
        else (max(0, min(seen) - margin), min(RIGHT_ANGLE, max(seen) + margin))
    )
    theta = np.linspace(low, high, 300)
    x, values = np.degrees(theta), f(theta)
    top = 1.08 * values.max() or 1.0
    band = np.degrees([ends[0], ends[1], ends[1], ends[0]]), [0, 0, top, top]
    hover = {"hoverinfo": "all", "hovertemplate": "%{x:.2f}°: %{y:.4g}<extra></extra>"}
    traces = [
        line(
            *band,
            style.NEUTRAL,
            0,
            fill="toself",
            fillcolor=style.faded(style.NEUTRAL, 0.13),
            name="search interval" if span.empty else "feasible interval",
        ),
        line(x, values, colour, 3, **hover),
        line(x, f.derivative(theta) * math.pi / 180, colour, 2, yaxis="y2", **hover),
    ]
    marks, labels, note = _breakpoints(analysis, f, which, (low, high), top)
    if chosen:
        inside = np.linspace(chosen.start, chosen.end, 60)
        traces += [
            line(np.degrees(inside), chosen(inside), style.faded(colour, 0.35), 12),
            line(x, chosen(theta), style.NEUTRAL, 2, "dash", name="the piece’s sinusoid"),
        ]
    traces += marks
    if minimiser:
        best, said = [math.degrees(f.minimiser)], f"minimum at {degrees(f.minimiser, 2)}"
        traces += [
            dots(
                best,
                [float(f(f.minimiser))],
                colour,
                16,
                "star",
                name=said,
                hovertext=[said],
                cliponaxis=False,
            ),
            dots(best, [0], colour, 9, yaxis="y2", hovertext=[said]),
        ]
    return style.figure(
        traces,
        450,
        f"f{index}(θ{index})",
        note,
        xaxis={"range": [x[0], x[-1]], "ticksuffix": "°", "anchor": "y2", "showgrid": False},
        yaxis=style.axis(f"f{index}", domain=[0.28, 1], range=[-0.04 * top, top]),
        yaxis2=style.axis(
            "slope per °", domain=[0, 0.23], zeroline=True, zerolinecolor=style.NEUTRAL, nticks=3
        ),
        annotations=labels,
        margin={
            "l": 8,
            "r": 8,
            "b": 8,
            "t": 44
            + (24 if note else 0)
            + 7 * min(10, max((len(label["text"]) for label in labels), default=0)),
        },
    )


def _breakpoints(
    analysis: Analysis, f: Objective, which: int, view: tuple[float, float], top: float
) -> tuple[list[Spec], list[Spec], str]:
    rows, columns = (
        (ROW_SIDE, analysis.matrix.row_labels),
        (COLUMN_SIDE, analysis.matrix.column_labels),
    )
    rising, falling = (rows, columns) if which == 1 else (columns, rows)
    traces, named, total, drawn = [], [], 0, 0
    for (side, labels), places, weights, suffix in (
        (rising, f.rising, f.rising_weights, " + 90°"),
        (falling, f.falling, f.falling_weights, ""),
    ):
        found = np.flatnonzero((places >= view[0]) & (places <= view[1]))
        kept = found[np.argsort(places[found])][evenly(found.size, MAX_BREAKPOINTS)]
        total, drawn = total + found.size, drawn + kept.size
        x = np.degrees(places[kept])
        hover = [
            f"{name}<br>{side.symbol}{suffix} = {at:.2f}°"
            for name, at in zip(style.hovers(labels, kept), x, strict=True)
        ]
        size = 9 if found.size < 30 else 5
        traces.append(dots(x, f(places[kept]), side.colour, size, side.marker, hovertext=hover))
        heaviest = found[np.argsort(-weights[found])[: MAX_LABELS // 2]]
        named += [
            (places[k], name)
            for k, name in zip(heaviest, style.names(labels, heaviest, 10), strict=True)
        ]
    if not named:
        return traces, [], ""
    at = np.degrees([place for place, _ in named])
    moved = _label_places(at, np.degrees(view))
    guides = line(
        segments(at, at, moved),
        segments(f(np.radians(at)), 0.9 * top, top),
        style.faded(style.NEUTRAL, 0.6),
        1,
    )
    annotations = [
        {
            "x": x,
            "y": 1,
            "yref": "paper",
            "text": name,
            "textangle": -90,
            "yanchor": "bottom",
            "showarrow": False,
            "font": {"size": 12},
        }
        for x, (_, name) in zip(moved, named, strict=True)
    ]
    note = f"Thinned to {drawn} of {total:,} breakpoints; " if drawn < total else ""
    note += "the heaviest are named" if len(named) < total else ""
    return [guides, *traces], annotations, note[:1].upper() + note[1:]


def _label_places(at: Array, view: Array) -> Array:
    gap = (view[1] - view[0]) / 20
    return style.spread(at, gap, view[0] + gap / 2, view[1] - gap / 2)
