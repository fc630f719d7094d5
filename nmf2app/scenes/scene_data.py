"""The data of the scenes on the geometry of M₂. Each function is named after its scene."""

import numpy as np

import nmf2core
from nmf2app import narration
from nmf2app.figures.grouping import CATEGORY_COLOURS
from nmf2app.model.analysis import Analysis
from nmf2app.model.categories import categories_of
from nmf2app.model.matrix import as_array
from nmf2app.scenes import dial_data
from nmf2app.scenes.arrow_data import MAX_LETTERS, Data, arrows, rounded, shown_of, sides
from nmf2app.text import abbreviations
from nmf2core import Interval, Objective
from nmf2core.toolkit import MORE_THAN_NOISE, RIGHT_ANGLE

SUMS_SIZE = 901  # A thinned objective is sent its sums at every 0.1°.


def intervals(analysis: Analysis) -> Data:
    return _counted_arrows(analysis) | {"noise": _noise(analysis)}


def angles(analysis: Analysis, annotation: str = "") -> Data:
    """The arrows of each side that has the `annotation` are coloured by it."""
    return _counted_arrows(analysis) | {
        "clipping": narration.clipping(analysis),
        "categories": _categories(analysis, annotation),
    }


def staircase(analysis: Analysis) -> Data:
    return _counted_arrows(analysis) | {
        "fitted": sides(analysis.fitted, shown_of(analysis)),
        "corners": narration.corners(analysis),
        "zeroBlocks": narration.zero_blocks(analysis),
    }


def objective(analysis: Analysis) -> Data:
    geometry, data = analysis.geometry, arrows(analysis)
    objectives = geometry.objective1, geometry.objective2
    first = [_away_from_minimum(span) for span in (geometry.interval1, geometry.interval2)]
    return data | {
        "first": first,
        "sums": [_sums(f) for f in objectives] if data["note"] else None,
    }


def qdr_steps(analysis: Analysis) -> Data:
    shown = shown_of(analysis)
    entries = analysis.matrix.values[np.ix_(shown.rows, shown.columns)]
    return dial_data.payload(analysis) | {
        "entries": rounded(as_array(entries), 4),
        "error": next(nmf2core.steps(analysis.prepared, init="qdr")).error,
    }


def _counted_arrows(analysis: Analysis) -> Data:
    return arrows(analysis) | {"negatives": analysis.staircase.count}


def _noise(analysis: Analysis) -> Data:
    """Each arrow's range of angles (None if noise could hide it), and the wider intervals."""
    bands, shown = analysis.bands, shown_of(analysis)
    ranges = {"rows": bands.psi_ranges[shown.rows], "columns": bands.phi_ranges[shown.columns]}
    return {
        "ranges": {
            side: [None if np.isnan(ends).any() else ends.round(5).tolist() for ends in each]
            for side, each in ranges.items()
        },
        "intervals": [[span.lower, span.upper] for span in (bands.interval1, bands.interval2)],
        "exact": bands.exact,
        "unique": bool(bands.unique),
        "third": bool((bands.third_pattern or 0) > MORE_THAN_NOISE),
    }


def _categories(analysis: Analysis, annotation: str) -> Data:
    matrix, shown = analysis.matrix, shown_of(analysis)
    found = {}
    for side, annotations, indices in (
        ("rows", matrix.row_annotations, shown.rows),
        ("columns", matrix.column_annotations, shown.columns),
    ):
        if annotation in annotations:
            categories = categories_of(annotations[annotation])
            found[side] = {
                "names": abbreviations(categories.names, MAX_LETTERS),
                "colours": list(CATEGORY_COLOURS[: len(categories.names)]),
                "codes": categories.codes[indices].tolist(),
            }
    return found


def _away_from_minimum(span: Interval) -> float:
    """Near the low end of the search, or below a feasible interval, there is something to find."""
    return span.upper - 0.05 * span.width if span.empty else 0.8 * span.lower


def _sums(f: Objective) -> list[list[float]]:
    pieces = (f.piece(f.piece_at(theta)) for theta in np.linspace(0, RIGHT_ANGLE, SUMS_SIZE))
    return [[piece.weight, piece.cosine, piece.sine] for piece in pieces]
