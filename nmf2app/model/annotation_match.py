"""Which annotation has most to do with the two groups."""

import numpy as np

from nmf2app.model.analysis import Analysis, Kind
from nmf2app.model.categories import categories_of
from nmf2app.model.groups import NUMBERS, Side, groups_of

MOST_COMPARED = 20


def closest_annotation(analysis: Analysis) -> str:
    """Its name, or "" if there is none. It is judged at the best cuts, not at moved ones."""

    def find() -> str:
        matches = [
            (_match(side, name), name)
            for side in groups_of(analysis).sides
            for name in list(side.annotations)[:MOST_COMPARED]
        ]
        return max(matches, key=lambda match: match[0])[1] if matches else ""

    return analysis.memo("closest annotation", find)


def leading_kind(analysis: Analysis, annotation: str = "") -> Kind:
    """The side to show first. The samples are taken to be the side that has the annotation."""
    matrix, name = analysis.matrix, annotation or closest_annotation(analysis)
    if name:
        return "row" if name in matrix.row_annotations else "column"
    return "column" if matrix.column_shape and not matrix.row_shape else "row"


def _match(side: Side, name: str) -> float:
    """How much more often the annotation guesses a member's group than the larger group does."""
    categories = categories_of(side.annotations[name])
    counts = np.array([categories.counts(side.groups == number) for number in NUMBERS])
    # One member of each category is right for free, or a column of names would be a perfect match.
    guessed = np.maximum(counts.max(axis=0) - 1, 0).sum()
    return float(guessed - counts.sum(axis=1).max()) / side.groups.size
