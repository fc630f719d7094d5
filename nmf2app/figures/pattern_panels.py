"""The two patterns above their amounts, each side in its own shape, for print."""

import base64
import io
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from PIL import Image

from nmf2app.figures import style
from nmf2app.figures.description import Description, Spec
from nmf2app.model import patterns as model
from nmf2app.model.analysis import Analysis
from nmf2app.model.pattern_views import View, views_of
from nmf2app.text import chart
from nmf2core import Band
from nmf2core.toolkit import Array, Indices

HEIGHT = 620
BAND_OPACITY = 0.25
NAME_LETTERS = 22
TICKS_APART = {"ticklabelstandoff": 5}


@dataclass(frozen=True, eq=False)
class _Side:
    """The patterns, or the amounts."""

    view: View
    lines: Indices
    values: Array
    band: Band | None
    truth: Array | None
    heading: str
    measure: str


def patterns(
    analysis: Analysis,
    *,
    axes: str | model.Axes | None = None,
    row_view: str | None = None,
    column_view: str | None = None,
) -> Description:
    """The two patterns with their bands, and how much of each is in every row.

    `axes` is "suggested", "best", "purest", "distinct", or two angles in degrees. A view is
    "curves", "bars" or "images". By default all three are chosen to suit the matrix.
    """
    chosen = model.patterns_of(analysis, axes)
    sides = _sides(chosen, row_view, column_view)
    traces: list[Spec] = []
    layout: Spec = {"annotations": []}
    for level, side in enumerate(sides):
        for which in (0, 1):
            number = str(2 * level + which + 1).removeprefix("1")
            if side.view.style != "images":
                draw = _curve if side.view.style == "curves" else _bars
                drawn = list(draw(side, which))
            elif side is sides[1] and model.is_photo(analysis):
                drawn = [_stain(chosen, side.view, which)]
            else:
                drawn = [_image(side, which)]
            traces += [each | {"xaxis": f"x{number}", "yaxis": f"y{number}"} for each in drawn]
            across, up = _axes(side, which, number)
            across |= {"domain": [[0, 0.44], [0.56, 1]][which], "anchor": f"y{number}"}
            up |= {"domain": [[0.59, 0.95], [0, 0.38]][level], "anchor": f"x{number}"}
            layout |= {f"xaxis{number}": across | TICKS_APART, f"yaxis{number}": up | TICKS_APART}
            layout["annotations"].append(_heading(side, which, number))
    title = f"The two patterns at {model.axes_in_words(chosen)}"
    return style.figure(traces, HEIGHT, title, _key(sides), barmode="overlay", **layout)


def _sides(chosen: model.Patterns, row_view: str | None, column_view: str | None) -> list[_Side]:
    analysis, mix = chosen.analysis, chosen.mix
    rows, columns = views_of(analysis, row_view, column_view)
    best, truth = model.best_mix(analysis), model.truth_of(analysis)
    return [
        _Side(
            columns,
            columns.drawn(best.patterns),
            mix.patterns,
            None if columns.style == "images" else analysis.bands.right,
            truth.patterns if truth else None,
            "Pattern",
            "share of its sum",
        ),
        _Side(
            rows,
            rows.drawn(best.amounts),
            mix.amounts,
            None if rows.style == "images" else model.band_of_amounts(analysis),
            truth.amounts if truth else None,
            "The amount of pattern",
            "amount",
        ),
    ]


def _curve(side: _Side, which: int) -> Iterator[Spec]:
    x, colour = side.view.scale.positions[side.lines], style.COMPONENTS[which]
    if side.band:
        yield style.line(x, side.band.lower[side.lines, which], colour, 0)
        fill = {"fill": "tonexty", "fillcolor": style.faded(colour, BAND_OPACITY)}
        yield style.line(x, side.band.upper[side.lines, which], colour, 0, **fill)
    yield style.line(x, side.values[side.lines, which], colour, hoverinfo="x+y")
    if side.truth is not None:
        yield style.line(x, side.truth[side.lines, which], style.NEUTRAL, 2, "dash")


def _bars(side: _Side, which: int) -> Iterator[Spec]:
    y, colour = np.arange(side.lines.size), style.COMPONENTS[which]
    bar = {"type": "bar", "orientation": "h", "y": y, "showlegend": False}
    if side.band:
        lower, upper = side.band.lower[side.lines, which], side.band.upper[side.lines, which]
        faint = {"marker": {"color": style.faded(colour, BAND_OPACITY)}, "hoverinfo": "skip"}
        yield bar | faint | {"base": lower.tolist(), "x": upper - lower, "width": 0.8}
    hover = {"hovertext": style.hovers(side.view.labels, side.lines), "hoverinfo": "x+text"}
    x = side.values[side.lines, which]
    yield bar | hover | {"x": x, "width": 0.4, "marker": {"color": colour}}
    if side.truth is not None:
        yield style.dots(side.truth[side.lines, which], y, style.NEUTRAL, 8, "x")


def _image(side: _Side, which: int) -> Spec:
    colour = style.COMPONENTS[which]
    return {
        "type": "heatmap",
        "z": side.values[side.view.pixels, which].astype(np.float32),
        "zmin": 0,
        "zmax": float(side.values[:, which].max()),
        "colorscale": [[0, style.faded(colour, 0.03)], [1, colour]],
        "showscale": False,
        "hoverinfo": "z",
    }


def _stain(chosen: model.Patterns, view: View, which: int) -> Spec:
    """The photo as it would be with one pattern alone."""
    alone = chosen.mix.amounts[view.pixels, which, None] * chosen.mix.patterns[:, which]
    file = io.BytesIO()
    Image.fromarray(chosen.analysis.matrix.brightness(alone)).save(file, "PNG")
    source = f"data:image/png;base64,{base64.b64encode(file.getvalue()).decode()}"
    return {"type": "image", "source": source, "hoverinfo": "skip"}


def _axes(side: _Side, which: int, number: str) -> tuple[Spec, Spec]:
    if side.view.style == "images":
        bare = style.BARE_AXIS | {"constrain": "domain"}
        up = {"scaleanchor": f"x{number}", "autorange": "reversed", "constraintoward": "top"}
        return bare | {"constraintoward": "left"}, bare | up
    drawn = (side.values, side.truth, side.band.upper if side.band else None)
    tops = np.max([each[side.lines].max(axis=0) for each in drawn if each is not None], axis=0)
    # Each curve has its own scale, so that a spike in one does not flatten the other.
    top = tops[which] if side.view.style == "curves" else tops.max()
    values = style.axis(side.measure, range=[0, 1.05 * float(top)])
    if side.view.style == "bars":
        names: Spec = {"range": [side.lines.size - 0.5, -0.5], "showgrid": False}
        names["tickvals"] = list(range(side.lines.size))
        names["ticktext"] = style.names(side.view.labels, side.lines, NAME_LETTERS)
        return values, names | {"showticklabels": which == 0}
    return axis_along(side.view), values


def axis_along(view: View) -> Spec:
    """The axis along which the curves of this side run."""
    scale = view.scale
    ends: list[Any] = scale.positions[[0, -1]].tolist()
    return style.axis(chart(scale.unit), range=ends, type="date" if scale.is_dates else "linear")


def _heading(side: _Side, which: int, number: str) -> Spec:
    words = style.coloured(f"<b>{side.heading} {which + 1}</b>", style.COMPONENTS[which])
    place = {"xref": f"x{number} domain", "yref": f"y{number} domain", "x": 0, "y": 1}
    return place | {"text": words, "xanchor": "left", "yanchor": "bottom", "showarrow": False}


def _key(sides: list[_Side]) -> str:
    said = []
    if any(side.band for side in sides):
        said.append("Shaded: all possible axes, without each entry’s noise.")
    if sides[0].truth is not None:
        said.append("Grey: the truth.")
    for side, kinds in zip(sides, ("columns", "rows"), strict=True):
        if side.view.style == "bars" and side.lines.size < len(side.values):
            said.append(f"Bars: {side.lines.size} leading {kinds} of {len(side.values):,}.")
    return " ".join(said)
