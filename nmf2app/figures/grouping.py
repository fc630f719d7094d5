"""The two groups: how their angles are spread, and what tells them apart."""

from collections.abc import Sequence

import numpy as np

from nmf2app import text
from nmf2app.figures import style
from nmf2app.figures.description import Description
from nmf2app.figures.solution import TOP, ranking_axis
from nmf2app.model.angle_bars import bars_between, by_angle
from nmf2app.model.categories import MISSING, Categories, categories_of
from nmf2app.model.groups import NUMBERS, Groups, Side
from nmf2app.model.matrix import ImageShape
from nmf2app.model.thinning import evenly
from nmf2app.model.verdict import Verdict
from nmf2app.narration.belief import SCALING_TITLES
from nmf2core.toolkit import Contrast

BARS = 40
STRIP_CELLS = 150
MAX_IMAGE_SIDE = 512  # A larger image is drawn with every second pixel, or every third, and so on.
MARK_LETTERS = 26
# An annotation's colours differ from the groups' own, and the first few suit colour-blind readers.
CATEGORY_COLOURS = (
    *("#3560e8", "#ab9200", "#bd330e", "#12a2c4", "#94604a"),
    *("#ee6a45", "#2d7096", "#7d7200", "#6896cf", "#a3907c", style.NEUTRAL),
)


def colouring(side: Side, annotation: str) -> tuple[Categories, Sequence[str]] | None:
    """The categories of an annotation and their colours, if this side has that annotation."""
    if annotation not in side.annotations:
        return None
    categories = categories_of(side.annotations[annotation])
    named = zip(categories.names, CATEGORY_COLOURS, strict=False)
    return categories, [style.NEUTRAL if name == MISSING else colour for name, colour in named]


def distribution(side: Side, annotation: str = "", height: int = 240) -> Description:
    """A histogram of the angles with the cut, coloured by an annotation or else by group."""
    cut = np.degrees(side.cut)
    low, high = np.degrees([np.nanmin(side.angles), np.nanmax(side.angles)])
    # The cut is an edge, so that no bar holds both groups.
    width = (high - low) / BARS
    edges = cut + width * np.arange((low - cut) // width - 1, (high - cut) // width + 3)
    by_group = Categories([f"group {number}" for number in NUMBERS], side.groups - 1)
    categories, colours = colouring(side, annotation) or (by_group, style.COMPONENTS)
    counts = np.array([categories.counts(members) for members in bars_between(side, edges)])
    bars = [
        {
            "type": "bar",
            "name": name,
            "x": edges[:-1] + width / 2,
            "y": counts[:, code].astype(np.int32),
            "marker": {"color": colours[code]},
            "hovertemplate": f"%{{y}} {side.kind}s near %{{x:.3g}}°",
        }
        for code, name in enumerate(style.names(categories.names, range(counts.shape[1]), 24))
    ]
    tallest = counts.sum(axis=1).max()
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


def scaling_strips(verdict: Verdict) -> Description:
    """A strip for each scaling: the side in order of angle, coloured by its groups there."""
    side, ascending = verdict.side, by_angle(verdict.side)
    edges = evenly(ascending.size + 1, STRIP_CELLS + 1)
    shares, titles, sizes = [], [], []
    for name, cut in verdict.cuts.items():
        # Group 2 counts as 0, group 1 as 1, and no group as a half.
        leaning = np.array([0.5, 1, 0])[cut[ascending]]
        shares.append(np.add.reduceat(leaning, edges[:-1]) / np.diff(edges))
        title = SCALING_TITLES[name]
        titles.append(f"<b>{title}</b>" if name == verdict.scaling else title)
        sizes.append(_for_each_group([f"{np.sum(cut == number):,}" for number in NUMBERS]))
    strips = {
        "type": "heatmap",
        "z": np.array(shares),
        "x": edges.astype(float),
        "zmin": 0,
        "zmax": 1,
        "colorscale": [[0, style.COMPONENTS[1]], [1, style.COMPONENTS[0]]],
        "showscale": False,
        "ygap": 4,
        "hovertemplate": f"%{{z:.0%}} of the {side.kind}s here are in group 1<extra></extra>",
    }
    places = list(range(len(titles)))
    axis = {"tickvals": places, "range": [len(places) - 0.5, -0.5], "fixedrange": True}
    axis |= {
        "showgrid": False,
        "zeroline": False,
        "ticks": "",
        "ticklabelstandoff": 5,
        "tickfont": {"size": 12},
        "automargin": True,
    }
    return style.figure(
        [strips, style.words([], [], [], yaxis="y2")],
        86 + 20 * len(places),
        "The two groups under each scaling",
        f"{side.kind.title()}s by angle. Bold: used here.<br>"
        f"The numbers are the sizes of {_for_each_group(['group 1', 'group 2'])}.",
        margin={"l": 8, "r": 8, "t": 83, "b": 2},
        xaxis=style.BARE_AXIS | {"range": [0, ascending.size], "fixedrange": True},
        yaxis=axis | {"ticktext": titles},
        yaxis2=axis | {"ticktext": sizes, "overlaying": "y", "side": "right"},
    )


def _for_each_group(words: Sequence[str]) -> str:
    return " | ".join(map(style.coloured, words, style.COMPONENTS))


def group_image(side: Side, shape: ImageShape, height: int = 270) -> Description:
    """Where the rows or columns are the pixels of an image, each in the colour of its group."""
    stride = -(-max(shape.height, shape.width) // MAX_IMAGE_SIDE)
    pixels = {
        "type": "heatmap",
        "z": shape.image(side.groups.astype(np.uint8))[::stride, ::stride],
        "zmin": 0,
        "zmax": 2,
        "colorscale": [
            [0, style.faded(style.NEUTRAL, 0.15)],
            *zip((0.5, 1), style.COMPONENTS, strict=True),
        ],
        "showscale": False,
        "hovertemplate": "group %{z}<extra></extra>",
    }
    key = " and ".join(style.coloured(f"group {k}", style.COMPONENTS[k - 1]) for k in NUMBERS)
    axis = style.BARE_AXIS | {"constrain": "domain"}
    return style.figure(
        [pixels],
        height,
        f"The {side.kind}s as an image",
        f"The pixels of {key}",
        xaxis=axis | {"constraintoward": "left"},
        yaxis=axis | {"autorange": "reversed", "scaleanchor": "x"},
    )


def differences(groups: Groups, side: Side) -> dict[str, Description]:
    """By name, the charts of this side's members that tell the other side's groups apart.

    Single pixels say little, so an image shows where its own groups lie instead.
    """
    if side.image:
        return {f"{side.kind}s-as-image": group_image(side, side.image)}
    return {f"group-{k}-{side.kind}s": distinctive(groups, side, k) for k in NUMBERS}


def distinctive(groups: Groups, side: Side, group: int) -> Description:
    """The rows, or columns, that best tell this group of the other side from its opposite."""
    return marks(groups.contrast(side), group, side, ("1", "2"), group)


def marks(
    contrast: Contrast, group: int, side: Side, names: tuple[str, str], component: int
) -> Description:
    """Each bar is divided as its line's mean shares in the two groups, which have these names.

    The part for `group` has the colour of `component`.
    """
    labels, top = side.labels, contrast.most_distinctive(group, TOP)
    shares = contrast.first_shares[top], contrast.second_shares[top]
    own, other = shares[group - 1], shares[2 - group]
    about = [
        f"{label}<br>mean share in group {names[0]}: {text.percent(first)}"
        f"<br>mean share in group {names[1]}: {text.percent(second)}"
        f"<br>correlation with the split: {abs(correlation):.2f}"
        for label, first, second, correlation in zip(
            style.hovers(labels, top), *shares, contrast.correlation[top], strict=True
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
    names_axis = ranking_axis(labels, top) | {"ticktext": style.names(labels, top, MARK_LETTERS)}
    return style.figure(
        bars,
        270,
        f"{side.kind.title()}s that mark group {names[group - 1]}",
        f"Times its share in group {names[2 - group]}" if top.size else "There are none",
        barmode="stack",
        xaxis=style.BARE_AXIS | {"range": [0, 1], "fixedrange": True},
        yaxis=names_axis | {"range": [TOP - 0.5, -0.5]},  # Few bars stay thin.
    )


def _ratio(own: float, other: float) -> str:
    if own > 1e6 * other:
        return "only here"
    return f"{own / other:{',.0f' if own >= 100 * other else '.3g'}} ×"
