"""The two groups: how their angles are spread, and what tells them apart."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from nmf2app import text
from nmf2app.figures import style
from nmf2app.figures.solution import TOP, ranking_axis
from nmf2app.model.categories import Categories, categories_of
from nmf2app.model.groups import NUMBERS, Groups, Side
from nmf2core.toolkit import Contrast

BARS = 40
# An annotation's colours differ from the groups' own, and the first few suit colour-blind readers.
CATEGORY_COLOURS = (
    *("#2b83d6", "#e69f00", "#b8447f", "#7cc4ee", "#d55e00"),
    *("#8c6239", "#5aa832", "#d62f4b", "#5560c8", "#3f7f7f", style.NEUTRAL),
)


def colouring(side: Side, annotation: str) -> tuple[Categories, Sequence[str]] | None:
    """The categories of an annotation and their colours, if this side has that annotation."""
    if annotation not in side.annotations:
        return None
    categories = categories_of(side.annotations[annotation])
    return categories, CATEGORY_COLOURS[: len(categories.names)]


def distribution(side: Side, annotation: str = "", height: int = 240) -> go.Figure:
    """A histogram of the angles with the cut, coloured by an annotation or else by group."""
    angles, cut = np.degrees(side.angles), np.degrees(side.cut)
    present = side.groups > 0
    low, high = angles[present].min(), angles[present].max()
    # The cut is an edge, so that no bar holds both groups.
    width = (high - low) / BARS
    edges = cut + width * np.arange((low - cut) // width - 1, (high - cut) // width + 3)
    by_group = Categories([f"group {number}" for number in NUMBERS], side.groups - 1)
    categories, colours = colouring(side, annotation) or (by_group, style.COMPONENTS)
    bars = [
        {
            "type": "bar",
            "name": text.chart(text.shorten(name)),
            "x": edges[:-1] + width / 2,
            "y": np.histogram(angles[present & (categories.codes == code)], edges)[0],
            "marker": {"color": colours[code]},
            "hovertemplate": f"%{{y}} {side.kind}s near %{{x:.3g}}°",
        }
        for code, name in enumerate(categories.names)
    ]
    tallest = np.histogram(angles[present], edges)[0].max()
    line = {"color": style.NEUTRAL, "dash": "dash"}
    key = f", coloured by {text.chart(text.quoted(annotation))}"
    return style.figure(
        bars,
        height,
        f"{side.kind.title()}s by angle{key if annotation in side.annotations else ''}",
        f"{side.size(2):,} in group 2, below the cut; {side.size(1):,} in group 1, above it",
        barmode="stack",
        bargap=0.08,
        xaxis={"ticksuffix": "°"},
        yaxis=style.axis(f"{side.kind}s", nticks=4) | ({"dtick": 1} if tallest <= 3 else {}),
        shapes=[
            {"type": "line", "x0": cut, "x1": cut, "yref": "paper", "y0": 0, "y1": 1, "line": line}
        ],
    )


def distinctive(groups: Groups, side: Side, group: int) -> go.Figure:
    """The rows, or columns, that best tell this group of the other side from its opposite."""
    title = f"{side.kind.title()}s that mark group {group}"
    return marks(groups.contrast(side), group, side.labels, title, ("1", "2"), group)


def marks(
    contrast: Contrast,
    group: int,
    labels: Sequence[str],
    title: str,
    names: tuple[str, str],
    component: int,
) -> go.Figure:
    """Each bar is divided as its line's mean shares in the two groups, which have these names.

    The part for `group` has the colour of `component`.
    """
    top = contrast.most_distinctive(group, TOP)
    shares = contrast.first_shares[top], contrast.second_shares[top]
    own, other = shares[group - 1], shares[2 - group]
    about = [
        f"{label}<br>mean share in group {names[0]}: {text.percent(first)}"
        f"<br>mean share in group {names[1]}: {text.percent(second)}"
        f"<br>correlation with the split: {abs(correlation):.2f}"
        for label, first, second, correlation in zip(
            style.names(labels, top), *shares, contrast.correlation[top], strict=True
        )
    ]
    bar = {"type": "bar", "orientation": "h", "y": np.arange(top.size), "showlegend": False}
    bar |= {"hovertext": about, "hoverinfo": "text"}
    colours = style.COMPONENTS[component - 1], style.NEUTRAL
    ratios = [_ratio(mine, theirs) for mine, theirs in zip(own, other, strict=True)]
    bars = [
        bar | {"x": own / (own + other), "marker": {"color": style.faded(colours[0], 0.6)}},
        bar | {"x": other / (own + other), "marker": {"color": style.faded(colours[1], 0.25)}},
        style.words(np.full(top.size, 0.03), np.arange(top.size), ratios, "middle right"),
    ]
    return style.figure(
        bars,
        270,
        title,
        f"Times its share in group {names[2 - group]}" if top.size else "There are none",
        barmode="stack",
        xaxis={"range": [0, 1], "visible": False, "fixedrange": True},
        yaxis=ranking_axis(labels, top),
    )


def _ratio(own: float, other: float) -> str:
    if own > 1e6 * other:
        return "only here"
    return f"{own / other:{',.0f' if own >= 100 * other else '.3g'}} ×"
