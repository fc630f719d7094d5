"""Rows and columns as points on the right half of the unit circle."""

import math
from collections.abc import Sequence

import numpy as np

from nmf2app.figures import style
from nmf2app.figures.description import Description
from nmf2app.figures.shown_arrows import shown_arrows
from nmf2app.figures.style import COLUMN_SIDE, ROW_SIDE, Side, Spec, dots, line, segments, words
from nmf2app.model.analysis import Analysis
from nmf2app.model.thinning import Sample, evenly
from nmf2app.text import degrees
from nmf2core import Geometry
from nmf2core.toolkit import ANGLE_TOLERANCE, RIGHT_ANGLE, Array, Indices

MAX_POINTS = 600
MAX_LABELS = 22
MAX_CHORDS = 60
COLUMN_REACH = 0.72  # the radius of the columns' cone, which lies on that of the rows


def angles(
    analysis: Analysis,
    *,
    clipped: bool = False,
    true_lengths: bool = False,
    hints: bool = True,
    pair: tuple[int, int] | None = None,
) -> Description:
    """Ψ and Φ with their cones and the pairs over 90° apart; `clipped` shows QDR's repair.

    Without `hints` there are only the arrows. `pair` marks the angle between a row and a column.
    """
    arrows = shown_arrows(analysis, MAX_POINTS)
    shown, before = arrows.sample, arrows.original
    now = arrows.repaired if clipped else before
    longest = max(before.row_lengths.max(initial=0), before.column_lengths.max(initial=0)) or 1.0
    unit = longest if true_lengths else None
    traces = backdrop()
    if hints:
        traces += _cones(*arrows.thetas)
        traces += _moves(before, now, unit) if clipped else _violations(now, unit)
    if pair:
        psi, phi = analysis.geometry.psi[pair[0]], analysis.geometry.phi[pair[1]]
        x, y = arc(psi, phi)
        traces.append(
            line(
                np.r_[0, x, 0],
                np.r_[0, y, 0],
                style.NEUTRAL,
                fill="toself",
                fillcolor=style.faded(style.NEUTRAL, 0.15),
            )
        )
    traces += points(analysis, shown, now, unit, labelled=True)
    title = "After QDR’s clipping" if clipped else "The rows and columns of M₂"
    places = {
        side: style.places(indices, *_tips(angles, lengths, unit))
        for side, indices, angles, lengths in (
            ("rows", shown.rows, now.psi, now.row_lengths),
            ("columns", shown.columns, now.phi, now.column_lengths),
        )
    }
    room = 8, 62 if hints else 36
    return style.figure(traces, 500, title, shown.note, room=room, meta=places, **round_axes())


def round_axes(suffix: str = "", right: float = 1.75) -> Spec:
    hidden = style.BARE_AXIS | {"constrain": "domain"}
    return {
        f"xaxis{suffix}": hidden | {"range": [-0.2, right]},
        f"yaxis{suffix}": hidden | {"range": [-1.2, 1.2], "scaleanchor": f"x{suffix}"},
    }


def arc(start: float, end: float, radius: float = 1.0) -> tuple[Array, Array]:
    along = np.linspace(start, end, 61, dtype=np.float32)
    return radius * np.cos(along), radius * np.sin(along)


def ray(angle: float, colour: str, radius: float = 1.0, dash: str = "solid") -> Spec:
    return line([0, radius * math.cos(angle)], [0, radius * math.sin(angle)], colour, 2.5, dash)


def backdrop() -> list[Spec]:
    faint = style.faded(style.NEUTRAL, 0.55)
    marks = (-1, 0, 1)
    return [
        line(*arc(-RIGHT_ANGLE, RIGHT_ANGLE), faint, 1),
        line([0, 0, None, 0, 1], [-1, 1, None, 0, 0], faint, 1, "dot"),
        words(
            [-0.02 if mark else 0.93 for mark in marks],
            [mark or 0.05 for mark in marks],
            [degrees(m * RIGHT_ANGLE, 0) for m in marks],
            "middle left",
        ),
    ]


def points(
    analysis: Analysis,
    shown: Sample,
    geometry: Geometry,
    unit: float | None = None,
    labelled: bool = False,
) -> list[Spec]:
    """`geometry` holds the shown rows and columns only. `unit` is the length drawn as 1."""
    matrix = analysis.matrix
    sides = (
        (ROW_SIDE, geometry.psi, geometry.row_lengths, matrix.row_labels, shown.rows),
        (COLUMN_SIDE, geometry.phi, geometry.column_lengths, matrix.column_labels, shown.columns),
    )
    few = geometry.psi.size + geometry.phi.size <= MAX_LABELS
    traces = []
    for side, angles, lengths, labels, indices in sides:
        x, y = _tips(angles, lengths, unit)
        hover = [
            f"{name}<br>{side.symbol} = {math.degrees(angle):.1f}°, length {length:.3g}"
            for name, angle, length in zip(
                style.hovers(labels, indices), angles.tolist(), lengths.tolist(), strict=True
            )
        ]
        if unit and few:
            traces.append(line(segments(0, x), segments(0, y), side.colour, 1.5))
        size = 13 if few else 10 if angles.size < 80 else 6
        if side is COLUMN_SIDE:
            size = round(0.75 * size)  # so that a row at the same angle still shows
        traces.append(
            dots(
                x, y, side.colour, size, side.marker, name=side.name, hovertext=hover, opacity=0.85
            )
        )
    return _labels(sides, few, unit) + traces if labelled else traces


Sides = Sequence[tuple[Side, Array, Array, Sequence[str], Indices]]


def _labels(sides: Sides, few: bool, unit: float | None) -> list[Spec]:
    """All names if there are few, else those of the extreme angles."""
    found: list[tuple[float, float, str]] = []
    for side, angles, lengths, labels, indices in sides:
        chosen = np.flatnonzero(~np.isnan(angles))
        if not few and chosen.size:
            chosen = np.unique([np.nanargmin(angles), np.nanargmax(angles)])
        names = style.names(labels, indices[chosen], 16)
        found += [
            (angles[k], lengths[k], side.named(name)) for k, name in zip(chosen, names, strict=True)
        ]
    if not found:
        return []
    angles, lengths = np.array([item[:2] for item in found]).T
    x, y = _tips(angles, lengths, unit)
    heights = style.spread(1.06 * np.sin(angles), 0.1, -1.14, 1.14)
    across = np.maximum(np.sqrt(np.maximum(1.18**2 - heights**2, 0)), np.cos(angles) + 0.1)
    return [
        line(segments(x, across), segments(y, heights), style.faded(style.NEUTRAL, 0.5), 1),
        words(across, heights, [item[2] for item in found], "middle right"),
    ]


def _tips(angles: Array, lengths: Array, unit: float | None) -> tuple[Array, Array]:
    radius = lengths / unit if unit else 1.0
    return (radius * np.cos(angles)).astype(np.float32), (radius * np.sin(angles)).astype(
        np.float32
    )


def _cones(theta1: float, theta2: float) -> list[Spec]:
    """Each θ is a right angle between one cone's upper edge and the other's lower edge."""
    traces = []
    for side, low, high, radius, dash in (
        (ROW_SIDE, theta1 - RIGHT_ANGLE, theta2, 1.0, "solid"),
        (COLUMN_SIDE, theta2 - RIGHT_ANGLE, theta1, COLUMN_REACH, "dash"),
    ):
        x, y = arc(low, high, radius)
        fill = {"fill": "toself", "fillcolor": style.faded(side.colour, 0.14)}
        traces += [
            line(np.r_[0, x, 0], np.r_[0, y, 0], side.colour, 0, **fill),
            ray(high, style.COMPONENTS[0], radius, dash),
            ray(low, style.COMPONENTS[1], radius, dash),
        ]
    for name, theta, size, dash in (("θ₁", theta1, 0.09, "solid"), ("θ₂", theta2, 0.25, "dot")):
        corner = theta - np.array([0, 0.5, 1]) * RIGHT_ANGLE
        reach = size * np.array([1, math.sqrt(2), 1])
        x, y = reach * np.cos(corner), reach * np.sin(corner)
        beyond = 1 + 0.09 / reach[1]
        traces += [
            line(x, y, style.INK, 1.5, dash, name=f"{name} = {degrees(theta)}"),
            words([beyond * x[1]], [beyond * y[1]], [name]),
        ]
    return traces


def _violations(geometry: Geometry, unit: float | None) -> list[Spec]:
    rows, columns = np.nonzero(geometry.signs() < 0)
    if rows.size == 0:
        return []
    name = "over 90° apart" + (" (a sample)" if rows.size > MAX_CHORDS else "")
    chosen = np.argsort(-np.abs(geometry.psi[rows] - geometry.phi[columns]))[
        evenly(rows.size, MAX_CHORDS)
    ]
    rows, columns = rows[chosen], columns[chosen]
    x0, y0 = _tips(geometry.psi[rows], geometry.row_lengths[rows], unit)
    x1, y1 = _tips(geometry.phi[columns], geometry.column_lengths[columns], unit)
    colour = style.faded(style.VIOLATION, 0.8 if rows.size < 15 else 0.35)
    return [line(segments(x0, x1), segments(y0, y1), colour, 1.5, name=name)]


def _moves(before: Geometry, after: Geometry, unit: float | None) -> list[Spec]:
    old, new = np.r_[before.psi, before.phi], np.r_[after.psi, after.phi]
    moved = np.abs(old - new) > ANGLE_TOLERANCE
    if not moved.any():
        return []
    x0, y0 = _tips(old[moved], np.r_[before.row_lengths, before.column_lengths][moved], unit)
    x1, y1 = _tips(new[moved], np.r_[after.row_lengths, after.column_lengths][moved], unit)
    return [
        line(segments(x0, x1), segments(y0, y1), style.faded(style.VIOLATION, 0.6), 1.5),
        dots(x0, y0, style.VIOLATION, 8, "circle-open", name="before", hoverinfo="skip"),
    ]
