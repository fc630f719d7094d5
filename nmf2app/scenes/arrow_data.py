"""The rows and columns of a matrix as arrows, in the form that the scenes take."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from nmf2app.figures.shown_arrows import shown_arrows
from nmf2app.model.analysis import Analysis
from nmf2app.model.thinning import Sample
from nmf2app.text import abbreviations
from nmf2core import Geometry
from nmf2core.toolkit import Array, Indices

MAX_POINTS = 200
MAX_LETTERS = 32

Data = dict[str, Any]


def shown_of(analysis: Analysis) -> Sample:
    """The rows and columns that the scenes draw."""
    return shown_arrows(analysis, MAX_POINTS).sample


def sides(geometry: Geometry, shown: Sample) -> Data:
    return whole_sides(shown.of(geometry))


def whole_sides(drawn: Geometry) -> Data:
    """Angles in radians, and lengths. An arrow without an angle gets 0 for both."""
    return {
        side: {"angles": np.nan_to_num(angles).tolist(), "lengths": lengths.tolist()}
        for side, angles, lengths in (
            ("rows", drawn.psi, drawn.row_lengths),
            ("columns", drawn.phi, drawn.column_lengths),
        )
    }


def arrows(analysis: Analysis) -> Data:
    """The labelled arrows of M₂, QDR's two angles, and a note if arrows were left out."""
    matrix, drawn = analysis.matrix, shown_arrows(analysis, MAX_POINTS)
    shown, data = drawn.sample, whole_sides(drawn.original)
    for side, labels, indices in (
        ("rows", matrix.row_labels, shown.rows),
        ("columns", matrix.column_labels, shown.columns),
    ):
        data[side]["labels"] = short_names(labels, indices)
        data[side]["wholeLabels"] = [labels[index] for index in indices]
        data[side]["indices"] = indices.tolist()
    return data | {"best": list(drawn.thetas), "note": shown.note}


def short_names(labels: Sequence[str], indices: Indices) -> list[str]:
    return abbreviations([labels[index] for index in indices], MAX_LETTERS)


def rounded(table: Array, digits: int) -> list[list[float]]:
    """Numbers that are only displayed need few digits, which keeps the page small."""
    return rounded_array(table, digits).tolist()


def rounded_array(table: Array, digits: int) -> Array:
    with np.errstate(all="ignore"):
        scales = 10 ** (digits - 1 - np.floor(np.log10(np.abs(table))))
        short = np.round(table * scales) / scales
    return np.ascontiguousarray(np.where(np.isfinite(short), short, table))
