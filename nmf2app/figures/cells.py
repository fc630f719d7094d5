"""A small array as coloured cells between its labels."""

import html
import math
import re
from collections.abc import Sequence

import numpy as np

from nmf2app.figures import style
from nmf2app.figures.description import Description
from nmf2app.figures.style import Spec
from nmf2core.toolkit import Array, check_choice

MORE = "\u00a0and "  # between a bin's first label, which is its tick, and the count of the rest
_REST_OF_BIN = re.compile(rf"{MORE}[\d,]+ more$")
MAX_TICK_LETTERS = 16
FAINT = 0.15  # A cell under this share of the colour limit can hardly be seen.
FACTOR_COLUMNS = ("1", "2")
SIGNED = [
    [0, style.faded(style.VIOLATION, 0.75)],
    [0.5 - 1e-9, style.faded(style.VIOLATION, 0.06)],
    [0.5, style.faded(style.POSITIVE, 0.06)],
    [1, style.faded(style.POSITIVE, 0.75)],
]
UNSIGNED = [[0, SIGNED[2][1]], SIGNED[3]]
# For counts that are mostly far below the largest, the colour follows their square root.
SKEWED = [[(k / 8) ** 2, style.faded(style.POSITIVE, 0.06 + 0.69 * k / 8)] for k in range(9)]
FITTED = "#c9a400"
FITTED_SHARES = [[0, style.faded(FITTED, 0)], [1, style.faded(FITTED, 0.55)]]
COLOUR_SCALES = {"matrix": "one scale", "columns": "within each column", "rows": "within each row"}
ON_CELLS: Spec = {"xaxis": "x2", "yaxis": "y2"}
TICKS = style.words([], [], [])  # Plotly draws no axis that has no trace.


def heatmap(
    cells: Array,
    rows: Sequence[str],
    columns: Sequence[str],
    title: str,
    note: str = "",
    *,
    within: str = "matrix",
    limits: Array | None = None,
    fitted: Array | None = None,
    height: int = 400,
    digits: int = 2,
    colour_bar: bool = False,
) -> Description:
    """Maps that are compared with each other are given the same `limits`, from `colour_limits`.

    `fitted` has the share of each cell that was missing, and has been filled in.
    """
    is_compared = limits is not None
    if limits is None:
        limits = colour_limits(cells, within)
    has_numbers = len(rows) <= 16 and len(columns) <= 8
    bar = {"thickness": 10, "outlinewidth": 0, "exponentformat": "power"}
    notes = [note] if note else []
    if within == "matrix":
        shades, top = cells, limits.item()
        values: Spec = {"hovertemplate": "%{y}<br>%{x}<br>%{z:.5g}<extra></extra>"}
        is_told_by_bar = colour_bar and top >= np.abs(cells).max()
        if not (has_numbers or is_told_by_bar):
            notes.append(f"colours end at {_rounded(top)}")
    else:
        shades, top = (cells / limits).astype(np.float32), 1.0
        values = {"customdata": cells}
        values["hovertemplate"] = "%{y}<br>%{x}<br>%{customdata:.5g}<extra></extra>"
        bar["tickformat"] = ".0%"
        notes.append(f"colours scaled {COLOUR_SCALES[within]}")
    if (cells < 0).any():
        bottom, colours = -top, SIGNED
    else:
        bottom, colours = 0, SKEWED if not is_compared and _is_skewed(shades) else UNSIGNED
    common = {"type": "heatmap", **ON_CELLS, **cell_gaps(cells.shape)}
    scale = {"z": shades, "zmin": bottom, "zmax": top, "colorscale": colours, "colorbar": bar}
    traces = [common | scale | values | {"showscale": colour_bar and not has_numbers}]
    if fitted is not None:
        marks = {"z": np.sqrt(fitted), "zmin": 0, "zmax": 1, "colorscale": FITTED_SHARES}
        traces.append(common | marks | {"showscale": False, "hoverinfo": "skip"})
        notes.append("yellow cells are fitted")
    if has_numbers:
        traces.append(_written(cells, digits))
    axes = label_axes(rows, columns, height)
    said = "; ".join(notes)
    return style.figure([*traces, TICKS], height, title, said[:1].upper() + said[1:], **axes)


def factor_map(factor: Array, rows: Sequence[str], title: str, note: str) -> Description:
    """L or R, with each column in its pattern's colour. Any negative entry is plainly pink."""
    height, top, traces = 360, colour_limit(factor), []
    negative = [SIGNED[0], [0.5 - 1e-9, style.faded(style.VIOLATION, 0.45)]]
    for column, colour in enumerate(style.COMPONENTS):
        positive = [[0.5, style.faded(colour, 0.06)], [1, style.faded(colour, 0.7)]]
        traces.append(
            {
                "type": "heatmap",
                "z": np.where(np.arange(2) == column, factor, np.nan),
                "zmin": -top,
                "zmax": top,
                "colorscale": negative + positive,
                "showscale": False,
                "hoverongaps": False,
                "hovertemplate": "%{y}<br>pattern %{x}<br>%{z:.5g}<extra></extra>",
                **ON_CELLS,
                **cell_gaps(factor.shape),
            }
        )
    axes = label_axes(rows, FACTOR_COLUMNS, height)
    room = 18 + max(map(_tick_width, axes["yaxis"]["ticktext"])), 32
    traces += [_written(factor, digits=2), TICKS]
    return style.figure(traces, height, title, note, room=room, **axes)


def _written(cells: Array, digits: int) -> Spec:
    y, x = np.indices(cells.shape).reshape(2, -1)
    size = 16 if cells.shape[0] <= 8 and cells.shape[1] <= 2 else 12
    return style.words(x, y, _numbers(cells, digits), **ON_CELLS, textfont={"size": size})


def colour_limits(cells: Array, within: str) -> Array:
    """The size that gets the full colour: one for all cells, or the largest of each column or row.

    `cells / colour_limits(cells, within)` has the shape of `cells`.
    """
    check_choice("colours_within", within, COLOUR_SCALES)
    if within == "matrix":
        return np.array([[colour_limit(cells)]])
    largest = np.abs(cells).max(axis=0 if within == "columns" else 1, keepdims=True)
    return np.where(largest > 0, largest, colour_limit(cells))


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
        for letter in html.unescape(label)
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
        common |= {"ticks": "", "zeroline": False}
        firsts = [_REST_OF_BIN.sub("", label) for label in labels]
        hovers = style.hovers(firsts, range(len(labels)))
        axes[f"{letter}axis"] = common | {
            "tickvals": list(ticks),
            "ticktext": style.names(firsts, ticks, MAX_TICK_LETTERS),
            "tickfont": {"size": 12},
        }
        if letter == "x" and len(labels) > 8:
            axes["xaxis"]["tickangle"] = -60
        axes[f"{letter}axis2"] = common | {
            "overlaying": letter,
            "anchor": "y2" if letter == "x" else "x2",
            "showticklabels": False,
            "hoverformat": "d",
            "labelalias": {
                str(k): hovers[k] + label.removeprefix(firsts[k]) for k, label in enumerate(labels)
            },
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
    if value < 0 and float(shown) == 0:
        return f"{value:.1g}".replace("e-0", "e-")
    return shown


def colour_limit(cells: Array) -> float:
    """A few outliers must not wash out the rest."""
    sizes = np.abs(cells[cells != 0])
    if sizes.size == 0:
        return 1.0
    usual = float(np.quantile(sizes, 0.99))
    return usual if sizes.max() > 3 * usual else float(sizes.max())
