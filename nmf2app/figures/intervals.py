"""The feasible intervals, as arcs and as a rectangle, and the factors that a choice gives."""

import math
from typing import NamedTuple

import numpy as np

from nmf2app.figures import style
from nmf2app.figures.arrows import arc, backdrop, ray, round_axes
from nmf2app.figures.cells import factor_map
from nmf2app.figures.description import Description
from nmf2app.figures.style import COLUMN_SIDE, ROW_SIDE, Spec, dots, line, words
from nmf2app.model.analysis import Analysis
from nmf2app.model.thinning import sample
from nmf2app.text import degrees
from nmf2core import Geometry, Interval
from nmf2core.toolkit import RIGHT_ANGLE, Array

MAX_FACTOR_ROWS = 16
Pair = tuple[float, float]


class _End(NamedTuple):
    """The row or column that stops an axis."""

    side: style.Side
    angle: float
    name: str
    hover: str


class _Axis(NamedTuple):
    """A pattern's axis among the rows: pattern 1's is at θ₂, and pattern 2's at θ₁ − 90°."""

    name: str
    meaning: str
    colour: str
    lower: float
    upper: float
    empty: bool
    ends: list[_End]
    chosen: float | None


def interval_arcs(
    analysis: Analysis, alphas: Pair | None = None, *, repaired: bool = False
) -> Description:
    """The room of each pattern's axis, as an arc between the row and the column that stop it.

    `alphas` are θ₁ and θ₂ in radians. Pattern 1's axis is at θ₂, and pattern 2's at θ₁ − 90°.
    """
    traces = backdrop()
    for axis in _axes(analysis, alphas, repaired):
        room = "no room" if axis.empty else f"{degrees(max(axis.upper - axis.lower, 0))} of room"
        width, dash = (4, "dot") if axis.empty else (8, "solid")
        name = f"{axis.name}: {room}"
        traces.append(line(*arc(axis.lower, axis.upper), axis.colour, width, dash, name=name))
        if axis.chosen is not None:
            traces.append(ray(axis.chosen, axis.colour))
        if not axis.ends:
            continue
        angles = np.array([end.angle for end in axis.ends])
        x, y = np.cos(angles), np.sin(angles)
        for end, across, up in zip(axis.ends, x, y, strict=True):
            colour, marker = end.side.colour, end.side.marker
            traces.append(dots([across], [up], colour, 12, marker, hovertext=[end.hover]))
        heights = style.spread(1.08 * y, 0.16, -1.14, 1.14)
        names = [end.side.named(end.name) for end in axis.ends]
        traces.append(words(x + 0.14, heights, names, "middle right"))
    return style.figure(
        traces, 360, "The room for each axis", room=(8, 56), **round_axes(right=2.3)
    )


def interval_rectangle(
    analysis: Analysis, alphas: Pair | None = None, *, repaired: bool = False
) -> Description:
    """Every point of the rectangle is an exact NMF. Pattern 2's axis runs across, and 1's up.

    `alphas` are θ₁ and θ₂ in radians. Pattern 1's axis is at θ₂, and pattern 2's at θ₁ − 90°.
    """
    up, across = _axes(analysis, alphas, repaired)
    traces = []
    for axis in (up, across):
        band = np.degrees([axis.lower, axis.upper, axis.upper, axis.lower, axis.lower])
        x, y = ([-90, -90, 0, 0, -90], band) if axis is up else (band, [0, 0, 90, 90, 0])
        fill: Spec = {"fill": "toself", "fillcolor": style.faded(axis.colour, 0.25)}
        if axis.empty:
            traces.append(line(x, y, axis.colour, 1.5, "dot"))
        else:
            traces.append(line(x, y, axis.colour, 1.5, **fill))
        for side, angle, _, hover in axis.ends:
            place = (
                ([-90.0], [math.degrees(angle)]) if axis is up else ([math.degrees(angle)], [0.0])
            )
            end = dots(*place, side.colour, 11, side.marker, hovertext=[hover], cliponaxis=False)
            traces.append(end)
    if across.chosen is not None and up.chosen is not None:
        is_inside = _has_room(across, across.chosen) and _has_room(up, up.chosen)
        colour, marker = (style.INK, "circle") if is_inside else (style.VIOLATION, "x")
        name = "L, R ≥ 0" if is_inside else "negative entries"
        point = [math.degrees(across.chosen)], [math.degrees(up.chosen)]
        traces.append(dots(point[0], point[1], colour, 14, marker, name=name, hovertext=[name]))

    def scale(axis: _Axis, **more: object) -> Spec:
        title = {"text": f"{axis.name} ({axis.meaning})", "font": {"color": axis.colour}}
        return {
            "title": title | {"standoff": 12},
            "dtick": 30,
            "ticksuffix": "°",
            "ticklabelstandoff": 6,
            "constrain": "domain",
            **more,
        }

    return style.figure(
        traces,
        360,
        "No axes give L, R ≥ 0" if up.empty or across.empty else "Axes that give L, R ≥ 0",
        room=(58, 84),
        showlegend=True,
        xaxis=scale(across, range=[-90, 0]),
        yaxis=scale(up, range=[0, 90], scaleanchor="x"),
    )


def exact_factors(
    analysis: Analysis, alphas: Pair, *, repaired: bool = False
) -> tuple[Description, Description]:
    """L and R for the angles θ₁ and θ₂."""
    geometry = analysis.repaired if repaired else analysis.geometry
    left, right = geometry.factors(*alphas)
    shown = analysis.memo(("factor rows", geometry), lambda: sample(geometry, MAX_FACTOR_ROWS))

    def draw(
        title: str, values: Array, labels: tuple[str, ...], chosen: np.ndarray, angles: Array
    ) -> Description:
        note = ""
        if len(labels) > MAX_FACTOR_ROWS:
            chosen = chosen[np.argsort(-angles[chosen])]
            note = f"Thinned to {chosen.size}, by angle"
        else:
            chosen = np.arange(len(labels))
        names = [labels[index] for index in chosen]
        return factor_map(values[chosen], names, title, note)

    matrix = analysis.matrix
    return (
        draw("L", left, matrix.row_labels, shown.rows, geometry.psi),
        draw("R", right, matrix.column_labels, shown.columns, geometry.phi),
    )


def _axes(analysis: Analysis, alphas: Pair | None, repaired: bool) -> list[_Axis]:
    geometry = analysis.repaired if repaired else analysis.geometry
    alpha1, alpha2 = alphas or (None, None)
    axes = []
    for pattern, name, span, alpha, shift in (
        (1, "θ₂", geometry.interval2, alpha2, 0.0),
        (2, "θ₁ − 90°", geometry.interval1, alpha1, -RIGHT_ANGLE),
    ):
        axes.append(
            _Axis(
                name,
                f"pattern {pattern}’s axis",
                style.COMPONENTS[pattern - 1],
                span.lower + shift,
                span.upper + shift,
                span.empty,
                _ends(analysis, geometry, pattern),
                None if alpha is None else alpha + shift,
            )
        )
    return axes


def _has_room(axis: _Axis, angle: float) -> bool:
    return angle in Interval(axis.lower, axis.upper, None, None)


def _ends(analysis: Analysis, geometry: Geometry, pattern: int) -> list[_End]:
    """An axis must not pass the outermost row, nor be over 90° from the furthest column."""
    spans = geometry.interval2, geometry.interval1
    rows = [span.row for span in spans if span.row is not None]
    columns = [span.column for span in spans if span.column is not None]
    if not rows or not columns:
        return []
    at, matrix = pattern - 1, analysis.matrix
    psi, phi = geometry.psi[rows[at]], geometry.phi[columns[at]]
    if pattern == 1:
        limits = (psi, "at least", ""), (phi + RIGHT_ANGLE, "at most", " + 90°")
    else:
        limits = (psi, "at most", ""), (phi - RIGHT_ANGLE, "at least", " − 90°")
    sides = (ROW_SIDE, matrix.row_labels, rows), (COLUMN_SIDE, matrix.column_labels, columns)
    ends = []
    for (side, labels, indices), (angle, rule, turn) in zip(sides, limits, strict=True):
        short, long = style.names(labels, indices, 12)[at], style.hovers(labels, indices)[at]
        hover = f"{long}<br>{rule} {side.symbol}{turn} = {degrees(angle)}"
        ends.append(_End(side, angle, short + turn, hover))
    return ends
