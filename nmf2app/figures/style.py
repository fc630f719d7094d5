"""The colours and plumbing that all figures share. Every colour works on light and on dark."""

import math
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.optimize import isotonic_regression

from nmf2app import text
from nmf2app.figures.description import Description, Spec
from nmf2core.toolkit import Array

ROWS = "#2b83d6"
COLUMNS = "#d98200"
VIOLATION = "#dd3377"
COMPONENTS = ("#00a08a", "#9470e0")  # patterns 1 and 2: the upper and the lower edge of a cone
NEUTRAL = "#858a94"
POSITIVE = "#6f80b8"
# Plotly gives the text's colour only to words. Lines and cells that would have it get this grey.
INK = "#71757e"
TRAPS = ("#b5854f", "#94604a", "#85794f")  # local minima
HOVER_WIDTH = 60  # in letters


@dataclass(frozen=True)
class Side:
    name: str
    symbol: str
    colour: str
    marker: str

    def named(self, label: str) -> str:
        """A label in this side's colour. A marker beside it would read as a data point."""
        return coloured(label, self.colour)


ROW_SIDE = Side("rows Ψ", "ψ", ROWS, "circle")
COLUMN_SIDE = Side("columns Φ", "φ", COLUMNS, "diamond")

# A saved figure has no access to the app's own font, which only a style sheet puts on screen.
FONT = "Arial, Helvetica, 'Liberation Sans', sans-serif"
_AXIS = {"gridcolor": "rgba(133,138,148,0.2)", "zeroline": False, "automargin": True}
_HEADING: Spec = {
    "x": 0,
    "xref": "container",
    "y": 1,
    "yref": "container",
    "yanchor": "top",
    "font": {"size": 15, "family": FONT},
    "pad": {"l": 4, "t": 18},
}
# Our own template: once Streamlit is imported, Plotly's default one exports as black.
_TEMPLATE = {
    "layout": {"xaxis": _AXIS, "yaxis": _AXIS, "title": _HEADING, "plot_bgcolor": "rgba(0,0,0,0)"}
}
# Unlike an axis that is not `visible`, this one still shows a title that a user gives it.
BARE_AXIS: Spec = {
    "showgrid": False,
    "showticklabels": False,
    "zeroline": False,
    "showline": False,
    "ticks": "",
}


def figure(
    traces: Iterable[Spec],
    height: int,
    title: str = "",
    note: str = "",
    *,
    room: tuple[int, int] | None = None,
    **layout: Any,
) -> Description:
    """`room` fixes the left and bottom margins, which spares the browser a second drawing."""
    above = (36 if title else 0) + (28 if note else 0)
    margin = {"l": 8, "r": 8, "t": 8 + above, "b": 8}
    if room:
        margin |= {"l": room[0], "b": room[1], "autoexpand": False}
    heading = _HEADING | {"text": title}
    if note:
        heading["subtitle"] = {"text": note, "font": {"size": 12}}
    defaults = {
        "template": _TEMPLATE,
        "height": height,
        "title": heading,
        "font": {"size": 13, "family": FONT},
        "margin": margin,
        "legend": {"orientation": "h", "x": 0, "y": 0, "yref": "container", "yanchor": "bottom"},
        "hoverlabel": {"namelength": -1},
    }
    return Description(list(traces), defaults | layout)


def faded(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def coloured(words: str, colour: str) -> str:
    return f'<span style="color:{colour}">{words}</span>'


def line(x: Any, y: Any, colour: str, width: float = 2, dash: str = "solid", **more: Any) -> Spec:
    """A line with no hover; it is in the legend if it has a name."""
    style = {"color": colour, "width": width, "dash": dash}
    base = {"type": "scatter", "mode": "lines", "x": x, "y": y, "line": style, "hoverinfo": "skip"}
    return base | {"showlegend": "name" in more} | more


def dots(x: Any, y: Any, colour: Any, size: Any = 10, symbol: str = "circle", **more: Any) -> Spec:
    marker = {"color": colour, "size": size, "symbol": symbol}
    base = {"type": "scatter", "mode": "markers", "x": x, "y": y, "marker": marker}
    return base | {"hoverinfo": "text", "showlegend": "name" in more} | more


def words(x: Any, y: Any, labels: Any, position: Any = "middle center", **more: Any) -> Spec:
    """Text in the theme's own colour."""
    base = {"type": "scatter", "mode": "text", "x": x, "y": y, "text": labels, "cliponaxis": False}
    return base | {"textposition": position, "hoverinfo": "skip", "showlegend": False} | more


def segments(*points: Any) -> Array:
    """One coordinate of many separate polylines, for a single trace."""
    return np.column_stack(
        [*np.broadcast_arrays(*points), np.full(np.broadcast(*points).shape, np.nan)]
    ).ravel()


def names(labels: Sequence[str], indices: Iterable[int], limit: int) -> list[str]:
    return [text.chart(name) for name in text.abbreviations([labels[i] for i in indices], limit)]


def hovers(labels: Sequence[str], indices: Iterable[int]) -> list[str]:
    """The whole labels, in lines that fit a hover box."""
    return [
        "<br>".join(map(text.chart, textwrap.wrap(label, HOVER_WIDTH)))
        if len(label := labels[index]) > HOVER_WIDTH
        else text.chart(label)
        for index in indices
    ]


def places(indices: Iterable[int], x: Iterable[Any], y: Iterable[Any]) -> list[list[Any]]:
    """Where a figure draws rows or columns, for `layout.meta`, so that a scene can mark them.

    A line of cells has None for the coordinate along which it runs.
    """
    return [
        [int(index), *(None if value is None else round(float(value), 6) for value in point)]
        for index, *point in zip(indices, x, y, strict=False)
        if not any(value is not None and math.isnan(value) for value in point)
    ]


def axis(title: str, **more: Any) -> Spec:
    return {
        "title": {"text": title, "standoff": 12},
        "exponentformat": "power",
        "minorloglabels": "none",
    } | more


def spread(positions: Array, gap: float, low: float, high: float) -> Array:
    """Move labels as little as possible so that they keep their order and lie `gap` apart."""
    order = np.argsort(positions, kind="stable")
    ladder = gap * np.arange(positions.size)
    moved = np.empty(positions.size)
    base = isotonic_regression(positions[order] - ladder).x
    moved[order] = np.clip(base, low, high - ladder[-1]) + ladder
    return moved
