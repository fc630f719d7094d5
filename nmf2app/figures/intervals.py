"""The feasible intervals, as arcs and as a rectangle, and the factors that a choice gives."""

import math
from typing import NamedTuple

import numpy as np

from nmf2app.figures import style
from nmf2app.figures.arrows import arc, backdrop, round_axes
from nmf2app.figures.cells import FACTOR_COLUMNS, heatmap
from nmf2app.figures.description import Description
from nmf2app.figures.style import COLUMN_SIDE, ROW_SIDE, Spec, dots, line, words
from nmf2app.model.analysis import Analysis
from nmf2app.model.thinning import sample
from nmf2app.text import chart, degrees, shorten
from nmf2core import Geometry, Interval
from nmf2core.toolkit import Array

MAX_FACTOR_ROWS = 16
Pair = tuple[float, float]


def interval_arcs(
    analysis: Analysis, alphas: Pair | None = None, *, repaired: bool = False
) -> Description:
    """Each interval as an arc between the row and the column that set its ends."""
    geometry = analysis.repaired if repaired else analysis.geometry
    traces = backdrop(lowest=0)
    for index, (span, radius) in enumerate(((geometry.interval1, 1.0), (geometry.interval2, 0.66))):
        colour, name = style.COMPONENTS[index], "α" + "₁₂"[index]
        said = "empty" if span.empty else f"{degrees(max(span.width, 0))} wide"
        ends = _ends(analysis, index, span)
        who = ", ".join(end.side.named(end.name) for end in ends)
        traces += [
            line(*arc(0, math.pi / 2, radius), style.faded(colour, 0.45), 1),
            line(
                *arc(span.lower, span.upper, radius),
                style.VIOLATION if span.empty else colour,
                8,
                name=f"{name} {said}: {who}",
            ),
            words([radius], [-0.02], [style.coloured(f"<b>{name}</b>", colour)], "bottom center"),
        ]
        for side, angle, _, hover in ends:
            x, y = [radius * math.cos(angle)], [radius * math.sin(angle)]
            traces.append(dots(x, y, side.colour, 12, side.marker, hovertext=[hover]))
        if alphas:
            x, y = (
                [0, 1.1 * radius * math.cos(alphas[index])],
                [0, 1.1 * radius * math.sin(alphas[index])],
            )
            traces.append(line(x, y, colour, 2))
    return style.figure(
        traces, 360, "The intervals as arcs", room=(8, 56), **round_axes(right=1.15, bottom=-0.15)
    )


def interval_rectangle(
    analysis: Analysis, alphas: Pair | None = None, *, repaired: bool = False
) -> Description:
    """Every point of the rectangle is an exact NMF."""
    geometry = analysis.repaired if repaired else analysis.geometry
    traces = []
    for index, span in enumerate((geometry.interval1, geometry.interval2)):
        low, high = math.degrees(span.lower), math.degrees(span.upper)
        colour = style.VIOLATION if span.empty else style.COMPONENTS[index]
        band = [low, high, high, low, low], [0, 0, 90, 90, 0]
        x, y = band[::-1] if index else band
        fill: Spec = {
            "fill": "toself",
            "fillcolor": style.faded(colour, 0.08 if span.empty else 0.25),
        }
        traces.append(line(x, y, colour, 1.5, "dot" if span.empty else "solid", **fill))
        for side, angle, _, hover in _ends(analysis, index, span):
            place = ([0], [math.degrees(angle)]) if index else ([math.degrees(angle)], [0])
            traces.append(
                dots(
                    place[0],
                    place[1],
                    side.colour,
                    11,
                    side.marker,
                    hovertext=[hover],
                    cliponaxis=False,
                )
            )
    if alphas:
        inside = alphas[0] in geometry.interval1 and alphas[1] in geometry.interval2
        x, y = ([math.degrees(alpha)] for alpha in alphas)
        look = (style.POSITIVE, 14, "circle") if inside else (style.VIOLATION, 14, "x")
        name = "L, R ≥ 0" if inside else "negative entries"
        traces.append(dots(x, y, *look, name=name, hovertext=[name]))
    scale: Spec = {"range": [0, 90], "dtick": 30, "ticksuffix": "°", "constrain": "domain"}
    return style.figure(
        traces,
        360,
        "The intervals as a rectangle",
        room=(58, 84),
        showlegend=True,
        xaxis=style.axis("α₁", **scale),
        yaxis=style.axis("α₂", scaleanchor="x", **scale),
    )


def exact_factors(
    analysis: Analysis, alphas: Pair, *, repaired: bool = False
) -> tuple[Description, Description]:
    """L and R for the angles α₁ and α₂."""
    geometry = analysis.repaired if repaired else analysis.geometry
    return factor_pair(analysis, geometry, *geometry.factors(*alphas))


def factor_pair(
    analysis: Analysis, geometry: Geometry, left: Array, right: Array, digits: int = 2
) -> tuple[Description, Description]:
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
        return heatmap(
            values[chosen],
            names,
            FACTOR_COLUMNS,
            title,
            note,
            height=360,
            digits=digits,
            stress_negatives=True,
        )

    matrix = analysis.matrix
    return (
        draw("L", left, matrix.row_labels, shown.rows, geometry.psi),
        draw("R", right, matrix.column_labels, shown.columns, geometry.phi),
    )


class _End(NamedTuple):
    side: style.Side
    angle: float
    name: str
    hover: str


def _ends(analysis: Analysis, index: int, span: Interval) -> list[_End]:
    if span.row is None or span.column is None:
        return []
    row = ROW_SIDE, analysis.matrix.row_labels[span.row]
    column = COLUMN_SIDE, analysis.matrix.column_labels[span.column]
    rules = (span.lower, "at least {}"), (span.upper, "at most {} + 90°")
    return [
        _End(
            side,
            angle,
            chart(shorten(label, 10)),
            f"{chart(shorten(label, 48))}<br>{rule.format(side.symbol)} = {degrees(angle)}",
        )
        for (side, label), (angle, rule) in zip(
            (column, row) if index == 0 else (row, column), rules, strict=True
        )
    ]
