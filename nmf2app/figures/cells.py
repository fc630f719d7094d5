"""A small array as coloured cells between its labels."""

import math
from collections.abc import Sequence

import numpy as np

from nmf2app.figures import style
from nmf2app.figures.description import Description
from nmf2app.figures.style import Spec
from nmf2app.text import chart, shorten
from nmf2core.toolkit import Array

MORE = "\u00a0and "  # between a bin's first label, which is its tick, and the count of the rest
MAX_TICK_LETTERS = 14
FAINT = 0.15  # A cell under this share of the colour limit can hardly be seen.
FACTOR_COLUMNS = ("1", "2")
SIGNED = [
    [0, style.faded(style.VIOLATION, 0.75)],
    [0.5 - 1e-9, style.faded(style.VIOLATION, 0.06)],
    [0.5, style.faded(style.POSITIVE, 0.06)],
    [1, style.faded(style.POSITIVE, 0.75)],
]
STRESSED = [SIGNED[0], [0.5 - 1e-9, style.faded(style.VIOLATION, 0.45)], *SIGNED[2:]]
UNSIGNED = [[0, SIGNED[2][1]], SIGNED[3]]
# For counts that are mostly far below the largest, the colour follows their square root.
SKEWED = [[(k / 8) ** 2, style.faded(style.POSITIVE, 0.06 + 0.69 * k / 8)] for k in range(9)]
ON_CELLS: Spec = {"xaxis": "x2", "yaxis": "y2"}
TICKS = style.words([], [], [])  # Plotly draws no axis that has no trace.


def heatmap(
    cells: Array,
    rows: Sequence[str],
    columns: Sequence[str],
    title: str,
    note: str = "",
    *,
    top: float | None = None,
    height: int = 400,
    digits: int = 2,
    colour_bar: bool = False,
    stress_negatives: bool = False,
) -> Description:
    # Maps that are given one `top` are compared with each other, so they share one scale too.
    unsigned = SKEWED if top is None and _is_skewed(cells) else UNSIGNED
    top = top or colour_limit(cells)
    signed = bool((cells < 0).any())
    axes = label_axes(rows, columns, height)
    has_numbers = len(rows) <= 16 and len(columns) <= 8
    traces: list[Spec] = [
        {
            "type": "heatmap",
            "z": cells,
            **ON_CELLS,
            "zmin": -top if signed else 0,
            "zmax": top,
            "colorscale": (STRESSED if stress_negatives else SIGNED) if signed else unsigned,
            "showscale": colour_bar and not has_numbers,
            "colorbar": {"thickness": 10, "outlinewidth": 0, "exponentformat": "power"},
            "hovertemplate": "%{y}<br>%{x}<br>%{z:.5g}<extra></extra>",
            **cell_gaps(cells.shape),
        }
    ]
    if has_numbers:
        y, x = np.indices(cells.shape).reshape(2, -1)
        numbers = _numbers(cells, digits)
        size = 16 if len(rows) <= 8 and len(columns) <= 2 else 12
        traces.append(style.words(x, y, numbers, **ON_CELLS, textfont={"size": size}))
    elif not stress_negatives and (not colour_bar or top < np.abs(cells).max()):
        note += ("; c" if note else "C") + f"olours end at {_rounded(top)}"
    room = (18 + max(map(_tick_width, rows)), 32) if columns == FACTOR_COLUMNS else None
    return style.figure([*traces, TICKS], height, title, note, room=room, **axes)


def _is_skewed(cells: Array) -> bool:
    positive = cells[cells > 0]
    return positive.size > 0 and bool(np.median(positive) < FAINT * colour_limit(cells))


def _rounded(number: float) -> str:
    """With two significant digits, and as 3,000 rather than 3e+03."""
    return f"{float(f'{number:.2g}'):,g}"


def _tick_width(label: str) -> int:
    """In pixels, rounded up: capitals are wide, and East Asian signs wider."""
    return sum(
        13 if letter >= "\u2e80" else 10 if letter.isupper() or letter in "mw" else 7
        for letter in shorten(label, MAX_TICK_LETTERS)
    )


def label_axes(rows: Sequence[str], columns: Sequence[str], height: int) -> Spec:
    """x and y carry short labels as ticks; x2 and y2 carry the cells, and full labels for hovers.

    Cell (i, j) is at (j, i). Labels are never categories: Plotly merges equal ones, and drops
    those such as "constructor" that every JavaScript object already has.
    """
    axes = {}
    for letter, labels, ends in (
        ("x", columns, [-0.5, len(columns) - 0.5]),
        ("y", rows, [len(rows) - 0.5, -0.5]),
    ):
        room = 14 if letter == "x" else (height - (150 if len(columns) > 8 else 70)) // 15
        stride = math.ceil(len(labels) / max(room, 8))
        ticks = range(0, len(labels), stride)
        common = {"type": "linear", "range": ends, "fixedrange": True, "showgrid": False}
        common["ticks"] = ""
        axes[f"{letter}axis"] = common | {
            "tickvals": list(ticks),
            "ticktext": style.names(
                [label.partition(MORE)[0] for label in labels], ticks, MAX_TICK_LETTERS
            ),
            "tickfont": {"size": 12},
        }
        if letter == "x" and len(labels) > 8:
            axes["xaxis"]["tickangle"] = -60
        axes[f"{letter}axis2"] = common | {
            "overlaying": letter,
            "anchor": "y2" if letter == "x" else "x2",
            "showticklabels": False,
            "zeroline": False,
            "hoverformat": "d",
            "labelalias": {str(k): chart(shorten(label, 60)) for k, label in enumerate(labels)},
        }
    return axes


def cell_gaps(shape: tuple[int, ...]) -> Spec:
    return {"xgap": 1, "ygap": 1} if max(shape) <= 40 else {}


def _numbers(cells: Array, digits: int) -> list[str]:
    """One format for all: `digits` decimals where the largest is under 10, fewer above."""
    power = math.floor(math.log10(np.abs(cells).max() or 1))
    if not -3 <= power <= 5:
        form = ".1e"
    elif np.array_equal(cells, cells.round()):
        form = ".0f"
    else:
        form = f".{max(0, digits - power - (power < 0))}f"
    return [_number(value, form).replace("-", "−") for value in cells.flat]


def _number(value: float, form: str) -> str:
    """A negative entry never reads as −0.00."""
    shown = f"{value:{form}}" if value else "0"
    return f"{value:.1g}".replace("e-0", "e-") if value < 0 == float(shown) else shown


def colour_limit(cells: Array) -> float:
    """A few outliers must not wash out the rest."""
    sizes = np.abs(cells[cells != 0])
    if sizes.size == 0:
        return 1.0
    usual = float(np.quantile(sizes, 0.99))
    return usual if sizes.max() > 3 * usual else float(sizes.max())
