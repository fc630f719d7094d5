"""The shape in which the rows, or the columns, are drawn: as curves, as images or as bars."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from nmf2app.model.analysis import Analysis, Kind
from nmf2app.model.matrix import CHANNELS, ImageShape
from nmf2app.model.thinning import evenly
from nmf2core.toolkit import Array, Indices, check_choice, smoothness

MAX_PIXELS = 600 * 600
MAX_CURVE_POINTS = 2000
MAX_BARS = 12
MAX_STRETCHES = 3
SHORT_GAP = 0.02  # as a share of a curve
LEAST_IN_A_CURVE = 5
LEAST_IN_AN_UNNAMED_CURVE = 20
LEAST_GUESSED_WIDTH = 16
SMOOTH = 0.8  # Neighbours that correlate this well were measured in order.

_NUMBER_IN_WORDS = re.compile(r"(\D*?)([-+]?(?:\d+[.,]?\d*|\.\d+)(?:[eE][-+]?\d+)?)(\D*|\s*cm-1)")
_QUARTER = re.compile(r"(?<=\d{4})[- ]?Q([1-4])$")
_YEAR = re.compile(r"(?<!\d)(1[6-9]|2[01])\d\d(?!\d)")


@dataclass(frozen=True, eq=False)
class Scale:
    """Where each row or column lies along a curve."""

    positions: Array  # in milliseconds for dates
    unit: str = ""
    is_dates: bool = False


@dataclass(frozen=True, eq=False)
class View:
    style: str  # one of `choices`
    choices: tuple[str, ...]  # of "images", "curves" and "bars", with the natural one first
    labels: Sequence[str]
    scale: Scale
    shape: ImageShape | None

    @property
    def pixels(self) -> Indices:
        """The row or column at each pixel of the image, which is thinned if it is large."""
        assert self.shape
        step = math.ceil(math.sqrt(self.shape.pixels / MAX_PIXELS))
        return self.shape.image(np.arange(self.shape.pixels))[::step, ::step]

    def drawn(self, factor: Array) -> Indices:
        """The rows or columns that are drawn of this factor, in their order."""
        if self.style == "images":
            return self.pixels.ravel()
        if self.style == "curves":
            return evenly(len(factor), MAX_CURVE_POINTS)
        if len(factor) <= len(CHANNELS):
            return np.arange(len(factor))
        return _leading(factor, MAX_BARS)

    def stretches(self, lines: Indices) -> list[tuple[int, int]]:
        """The first and the last line of the main runs of these lines along a curve.

        Noise breaks a run here and there, so a short gap does not end it.
        """
        ordered = np.sort(lines)
        breaks = np.flatnonzero(np.diff(ordered) > 1 + SHORT_GAP * len(self.labels)) + 1
        longest = sorted(np.split(ordered, breaks), key=len, reverse=True)[:MAX_STRETCHES]
        return sorted(
            (int(run[0]), int(run[-1])) for run in longest if 4 * run.size > longest[0].size
        )


Views = tuple[View, View]  # of the rows, and of the columns


def views_of(
    analysis: Analysis, row_view: str | None = None, column_view: str | None = None
) -> Views:
    """In the styles that are given, or else in those that suit each side."""
    return (
        _styled(_natural_view(analysis, "row"), "row_view", row_view),
        _styled(_natural_view(analysis, "column"), "column_view", column_view),
    )


def holds_curves_or_pictures(analysis: Analysis) -> bool:
    """Whether the matrix is spectra or the like, whose entries add up only while unscaled.

    It asks for more than the views do, since a table's columns may simply be numbered.
    """

    def compute() -> bool:
        matrix = analysis.matrix
        if matrix.row_shape or matrix.column_shape:
            return True
        across, down = scale_of(matrix.column_labels), scale_of(matrix.row_labels)
        rows, columns = analysis.geometry.points
        if (across and _is_measured(across)) or _changes_smoothly(matrix.values, columns):
            return True
        return down is not None and _is_measured(down) and _changes_smoothly(matrix.values.T, rows)

    return analysis.memo("curves or pictures", compute)


def _changes_smoothly(values: Any, points: Array) -> bool:
    """Whether the columns follow a curve, both in their totals and as `points` in the plane.

    Words sorted by frequency do so only in their totals.
    """
    if values.shape[1] < LEAST_IN_AN_UNNAMED_CURVE or not (peak := values.max()):
        return False
    totals, heights = (values / peak).sum(axis=0), points[:, 1] / math.sqrt(peak)
    return smoothness(totals) > SMOOTH and smoothness(heights) > SMOOTH


def columns_may_be_samples(analysis: Analysis) -> bool:
    """Whether the patterns that the user is after seem to run down the table, and not across it."""
    matrix = analysis.matrix
    rows, columns = views_of(analysis)
    if rows.shape or _is_measured(columns.scale):
        return False
    if columns.shape:  # The pixels of a spectral image each hold a spectrum.
        return rows.style == "curves"
    return _is_measured(rows.scale) or bool(
        matrix.column_annotations and not matrix.row_annotations
    )


def likely_square_image(analysis: Analysis) -> tuple[Kind, int] | None:
    """A side without a shape that looks like a square image, and that image's width.

    In an image, the pixel one line further on is far more alike than one half a line further on.
    """
    geometry, (rows, columns) = analysis.geometry, views_of(analysis)
    sides: dict[Kind, tuple[View, Array]] = {
        "row": (rows, geometry.row_lengths),
        "column": (columns, geometry.column_lengths),
    }
    for kind, (view, lengths) in sides.items():
        width = math.isqrt(lengths.size)
        if view.shape or width**2 != lengths.size or width < LEAST_GUESSED_WIDTH:
            continue
        below, aside = (np.abs(lengths[at:] - lengths[:-at]).mean() for at in (width, width // 2))
        if 2 * below < aside:
            return kind, width
    return None


def _is_measured(scale: Scale) -> bool:
    """Whether the labels are numbers such as wavelengths, and neither dates nor a count."""
    positions = scale.positions
    is_count = positions[0] in (0, 1) and (np.diff(positions) == 1).all()
    return not is_count and not scale.is_dates


def _styled(view: View, name: str, style: str | None) -> View:
    if style is None:
        return view
    check_choice(name, style, view.choices)
    return replace(view, style=style)


def _natural_view(analysis: Analysis, kind: Kind) -> View:
    matrix, geometry = analysis.matrix, analysis.geometry
    if kind == "row":
        labels, shape, lengths = matrix.row_labels, matrix.row_shape, geometry.row_lengths
    else:
        labels, shape, lengths = matrix.column_labels, matrix.column_shape, geometry.column_lengths
    choices: tuple[str, ...]
    scale = None if shape else analysis.memo(("scale", kind), lambda: scale_of(labels))
    if shape:
        choices = ("images", "curves", "bars")
    elif scale or (len(labels) >= LEAST_IN_AN_UNNAMED_CURVE and smoothness(lengths) > SMOOTH):
        choices = ("curves", "bars")
    else:
        choices = ("bars", "curves")
    by_position = Scale(np.arange(1.0, len(labels) + 1), kind)
    return View(choices[0], choices, labels, scale or by_position, shape)


def scale_of(labels: Sequence[str]) -> Scale | None:
    """The numbers or dates that the labels are, if they only rise or only fall."""
    if len(labels) < LEAST_IN_A_CURVE:
        return None
    return _number_scale(labels) or _date_scale(labels)


def _number_scale(labels: Sequence[str]) -> Scale | None:
    """All labels must have the same words around their number, as "400 nm" and "pH 3.5" do."""
    if not (first := _NUMBER_IN_WORDS.fullmatch(labels[0].strip())):
        return None
    before, _, after = first.groups()
    numbers = [label.strip().removeprefix(before).removesuffix(after) for label in labels]
    if before and not after and all(map(str.isdecimal, numbers)):
        return None  # "gene 12" and "S7" are names.
    try:
        positions = np.array([number.replace(",", ".") for number in numbers], dtype=float)
    except ValueError:
        return None
    return Scale(positions, (after or before).strip(" _")) if _is_ordered(positions) else None


def _date_scale(labels: Sequence[str]) -> Scale | None:
    if not all(map(_YEAR.search, labels)):
        return None
    days = [_QUARTER.sub(lambda at: f"-{3 * int(at[1]) - 2:02}-01", label) for label in labels]
    for is_day_first in (False, True):  # 01/02/2024 is read in the way that puts all in order.
        dates = pd.to_datetime(
            days, format="mixed", dayfirst=is_day_first, errors="coerce", utc=True
        )
        positions = np.asarray((dates - pd.Timestamp(0, tz="UTC")).total_seconds()) * 1000
        if _is_ordered(positions):
            return Scale(positions, is_dates=True)
    return None


def _is_ordered(positions: Array) -> bool:
    if not np.isfinite(positions).all():
        return False
    steps = np.diff(positions)
    return bool((steps > 0).all() or (steps < 0).all())


def _leading(factor: Array, count: int) -> Indices:
    """The largest entries of either column, from the most like pattern 1 to the most like 2."""
    ranks = np.argsort(np.argsort(-factor, axis=0, kind="stable"), axis=0)
    chosen = np.argsort(ranks.min(axis=1), kind="stable")[:count]
    return chosen[np.argsort(factor[chosen, 1] - factor[chosen, 0], kind="stable")]
