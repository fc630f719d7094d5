"""The data of the Patterns scene. patterns/data.js declares them, and unpacks the arrays.

The browser gets every column, and enough rows to add up the error, in the few directions of
`condensed`. From those it works out the patterns and their amounts for any axes.
"""

import base64
import math
from typing import Any

import numpy as np
from scipy import sparse

from nmf2app.figures.grouping import CATEGORY_COLOURS
from nmf2app.model import patterns
from nmf2app.model.analysis import Analysis
from nmf2app.model.categories import categories_of
from nmf2app.model.pattern_views import View, Views, views_of
from nmf2app.model.thinning import evenly
from nmf2app.narration.patterns import certainty, reasons
from nmf2app.scenes.arrow_data import Data
from nmf2app.text import abbreviations
from nmf2core import Band, InputError
from nmf2core.toolkit import Array, Condensed, End, Indices, condensed

MAX_COLUMNS = 300_000
MAX_ROWS = 10_000  # More are stood in for by the longest and by an even sample of the rest.
MAX_POINTS = 2000
MAX_POINTED_ENTRIES = 400_000  # for the rows that can be shown beside their mix
MAX_LETTERS = 32
TOO_WIDE = (
    f"The axes cannot be dragged with more than {MAX_COLUMNS:,} columns. "
    "Swap the rows and the columns to drag them."
)


def fits_a_browser(analysis: Analysis) -> bool:
    return analysis.matrix.shape[1] <= MAX_COLUMNS


def state(chosen: patterns.Patterns) -> Data:
    return {"axes": chosen.choice, "axis1": chosen.axes[0], "axis2": chosen.axes[1]}


def payload(analysis: Analysis, views: Views | None = None, colour: str = "") -> Data:
    """`colour` names an annotation of the rows."""
    if not fits_a_browser(analysis):
        raise InputError(TOO_WIDE)
    best = patterns.best_mix(analysis)
    small = condensed(analysis.prepared, best.patterns)
    down, across = views or views_of(analysis)
    columns, rows = across.drawn(best.patterns), down.drawn(best.amounts)
    has_own_colours = patterns.is_photo(analysis) and down.style == "images"
    points = _points(analysis, rows if down.style == "images" else None, columns.size)
    kept, weights = _kept_rows(down, rows, points, small)
    place = np.empty(analysis.matrix.shape[0], np.intp)
    place[kept] = np.arange(kept.size)
    most_mixed = points[best.amounts[points].min(axis=1).argmax()]
    truth, sigma = patterns.truth_of(analysis), analysis.singular_values
    amount_band = None if down.style == "images" else patterns.band_of_amounts(analysis)
    first = patterns.first_choice(analysis)
    ends = patterns.suggestion(analysis)
    return {
        "certainty": certainty(analysis),
        "note": _note(analysis, points.size),
        "choices": patterns.named_axes(analysis),
        # Lessons that name no axes are written about the best fit. Other hosts give a state.
        "first": "best" if first == "suggested" else first,
        "suggestion": {
            "words": reasons(analysis) if first == "suggested" else "",
            "reasons": [end.reason for end in ends],
            "pureRows": [_marked(down, rows, end, "purest") for end in ends],
            "absentColumns": [_marked(across, columns, end, "distinct") for end in ends],
            "purePoints": [
                np.flatnonzero(np.isin(points, end.lines) & (end.reason == "purest"))
                for end in ends
            ],
        },
        "allowed": patterns.allowed_axes(analysis),
        "best": {
            "patterns": _packed(best.patterns),
            "error": best.relative_error,
            "optimal": analysis.solution.certificate.optimal,
        },
        "norm": analysis.prepared.norm,
        "stretch": math.sqrt(sigma[0] / sigma[1]),
        "directions": _packed(small.directions),
        "leftOut": small.left_out,
        "coordinates": None if has_own_colours else _packed(small.rows[kept]),
        "photo": _photo(analysis, kept) if has_own_colours else None,
        "weights": _packed(weights),
        "columns": _side(across, columns, columns, analysis.bands.right, truth and truth.patterns),
        "rows": _side(
            down,
            rows,
            place[rows],
            amount_band,
            truth and truth.amounts,
            unit=analysis.prepared.norm,
        ),
        "truthNames": truth.names if truth else None,
        "points": {"places": _packed(place[points], "i4"), "first": int(place[most_mixed])}
        | ({} if has_own_colours else _pointed(analysis, points, columns, colour)),
    }


def _marked(view: View, drawn: Indices, end: End, reason: str) -> list[list[int]]:
    """The runs of drawn lines that speak for this end, each as its first and its last place."""
    if end.reason != reason or view.style == "images":
        return []
    if view.style == "bars":
        return [[at, at] for at in np.flatnonzero(np.isin(drawn, end.lines)).tolist()]
    return np.searchsorted(drawn, view.stretches(end.lines)).tolist()


def _points(analysis: Analysis, among: Indices | None, entries_in_a_row: int) -> Indices:
    """An even sample of the rows, with the two that set the inner ends."""
    rows = np.arange(analysis.matrix.shape[0]) if among is None else among
    count = min(MAX_POINTS, max(2, MAX_POINTED_ENTRIES // entries_in_a_row))
    ends = [span.row for span in (analysis.bands.interval1, analysis.bands.interval2)]
    purest = np.intersect1d([row for row in ends if row is not None], rows).astype(np.intp)
    return np.union1d(rows[evenly(rows.size, count)], purest)


def _kept_rows(
    view: View, drawn: Indices, points: Indices, small: Condensed
) -> tuple[Indices, Array]:
    """The rows that are sent, and how many rows each stands for. One weight serves for all."""
    count = len(small.rows)
    if view.style == "images":
        return drawn, np.array([count / drawn.size])
    if count <= MAX_ROWS:
        return np.arange(count), np.ones(1)
    by_length = np.argsort(-np.hypot(small.rows[:, 0], small.rows[:, 1]))
    single = np.unique(np.concatenate([by_length[: MAX_ROWS // 4], drawn, points]))
    rest = by_length[~np.isin(by_length, single)]
    sample = rest[evenly(rest.size, MAX_ROWS // 2)]
    weights = np.repeat([1, rest.size / sample.size], [single.size, sample.size])
    return np.concatenate([single, sample]), weights


def _side(
    view: View, lines: Indices, places: Indices, band: Band | None, truth: Any, unit: float = 1
) -> Data:
    """Amounts are sent as shares of ‖N‖, their `unit`, so that 32 bits hold any of them."""
    is_in_order = np.array_equal(places, np.arange(places.size))
    side: Data = {
        "style": view.style,
        "count": lines.size,
        "total": len(view.labels),
        "places": None if is_in_order else _packed(places, "i4"),
        "lower": band and _packed(band.lower[lines] / unit),
        "upper": band and _packed(band.upper[lines] / unit),
        "truth": None if truth is None else _packed(truth[lines] / unit),
    }
    if view.style == "images":
        height, width = view.pixels.shape
        return side | {"height": height, "width": width}
    if view.style == "bars":
        return side | {"labels": abbreviations([view.labels[at] for at in lines], MAX_LETTERS)}
    scale = view.scale
    ends = [view.labels[0], view.labels[-1]] if scale.is_dates else None
    return side | {"positions": scale.positions[lines], "unit": scale.unit, "dates": ends}


def _pointed(analysis: Analysis, points: Indices, columns: Indices, colour: str) -> Data:
    """For each point its label, its colour, and its row in 256 levels up to its own peak."""
    matrix = analysis.matrix
    entries = matrix.values[np.ix_(points, columns)]
    entries = entries.toarray() if sparse.issparse(entries) else entries
    peaks = entries.max(axis=1)
    levels = (255 * (entries / np.where(peaks > 0, peaks, 1)[:, None])).round()
    data: Data = {
        "labels": [matrix.row_labels[at] for at in points],
        "levels": _packed(levels, "u1"),
        "peaks": _packed(peaks / analysis.prepared.norm),
    }
    if colour in matrix.row_annotations:
        categories = categories_of(matrix.row_annotations[colour])
        names = abbreviations(categories.names, MAX_LETTERS)
        data["legend"] = list(zip(names, CATEGORY_COLOURS, strict=False))
        data["codes"] = categories.codes[points]
    return data


def _photo(analysis: Analysis, pixels: Indices) -> Data:
    colours = analysis.matrix.brightness(analysis.matrix.values[pixels])
    return {"bytes": _packed(colours, "u1"), "absorbance": bool(analysis.matrix.changes)}


def _note(analysis: Analysis, points: int) -> str:
    rows = analysis.matrix.shape[0]
    return f"The points are {points:,} of the {rows:,} rows" if points < rows else ""


def _packed(values: np.ndarray, kind: str = "f4") -> str:
    """Row by row, as the bytes of a typed array in Base64."""
    return base64.b64encode(np.ascontiguousarray(values, f"<{kind}").tobytes()).decode()
