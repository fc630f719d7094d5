"""The two groups of a matrix, at the best cuts or at cuts that the user has moved."""

import math
from dataclasses import dataclass

import numpy as np

from nmf2app.model.analysis import Analysis, Kind
from nmf2app.model.matrix import Annotations, ImageShape
from nmf2core.toolkit import Array, Contrast, Indices, bipartition_of, contrast_of, lazy

NUMBERS = (1, 2)
# The checks take about ten times as long as the fit, so larger matrices wait to be asked.
MAX_TESTED_ENTRIES = 1_000_000


@dataclass(frozen=True, eq=False)
class Side:
    """The rows, or the columns. Angles and cuts are in radians, and group 0 has no angle."""

    kind: Kind
    labels: tuple[str, ...]
    annotations: Annotations
    angles: Array
    groups: Indices
    cut: float
    best_groups: Indices
    best_cut: float  # NaN where all angles are equal
    image: ImageShape | None  # if they are the pixels of one

    @property
    def other_kind(self) -> Kind:
        return "column" if self.kind == "row" else "row"

    @property
    def is_moved(self) -> bool:
        return not math.isnan(self.cut) and self.cut != self.best_cut

    def size(self, group: int) -> int:
        return int(np.count_nonzero(self.groups == group))

    def find(self, words: str) -> Indices:
        """All whose label holds these words, in any case. The shortest label is the best match."""
        wanted = words.strip().casefold()
        found = [at for at, label in enumerate(self.labels) if wanted in label.casefold()]
        return np.array(sorted(found, key=lambda at: len(self.labels[at])), dtype=np.intp)


class Groups:
    """A cut of None is the best one.

    `halves` says whether to test in random halves. With None, the size of the matrix decides.
    """

    def __init__(
        self,
        analysis: Analysis,
        row_cut: float | None = None,
        column_cut: float | None = None,
        *,
        halves: bool | None = None,
    ) -> None:
        matrix, best = analysis.matrix, analysis.bipartition
        is_best = (row_cut is None and column_cut is None) or analysis.fitted.rank < 2
        split = best if is_best else bipartition_of(analysis.fitted, row_cut, column_cut)
        self.analysis, self._halves = analysis, halves
        self.rows = Side(
            "row",
            matrix.row_labels,
            matrix.row_annotations,
            split.row_angles,
            split.rows,
            split.row_cut,
            best.rows,
            best.row_cut,
            matrix.row_shape,
        )
        self.columns = Side(
            "column",
            matrix.column_labels,
            matrix.column_annotations,
            split.column_angles,
            split.columns,
            split.column_cut,
            best.columns,
            best.column_cut,
            matrix.column_shape,
        )
        self.sides = (self.rows, self.columns)

    @property
    def annotation_names(self) -> list[str]:
        return list(self.rows.annotations | self.columns.annotations)

    def side(self, kind: Kind) -> Side:
        return self.rows if kind == "row" else self.columns

    def contrast(self, side: Side) -> Contrast:
        """How well each of this side tells the other side's two groups apart."""
        return self._row_contrast if side.kind == "row" else self._column_contrast

    def members(self, side: Side, group: int) -> Indices:
        """The most distinctive first."""
        members = np.flatnonzero(side.groups == group)
        scores = self.contrast(side).correlation[members].round(9)
        return members[np.argsort(-scores if group == 1 else scores, kind="stable")]

    def is_tested(self, side: Side) -> bool:
        """Whether this side's stability means anything, and is known or is to be worked out."""
        analysis = self.analysis
        if analysis.fitted.rank < 2 or analysis.is_too_small(side.kind):
            return False
        if self._halves is not None:
            return self._halves
        return self.is_affordable or analysis.has_stability(side.kind)

    @property
    def is_compared(self) -> bool:
        """The same for the cuts under other scalings."""
        is_wanted = self._halves or self.is_affordable or self.analysis.has_scaled_cuts
        return is_wanted and self.analysis.original is not None

    @property
    def is_affordable(self) -> bool:
        return self.analysis.entries <= MAX_TESTED_ENTRIES

    def confidence(self, side: Side) -> Array:
        """The share of random halves that put each one in the group that it has here.

        It is NaN throughout if the side is not tested, or is too small for halves to mean anything.
        """
        if not self.is_tested(side):
            return np.full(side.groups.size, np.nan)
        found = self.analysis.stability(side.kind)
        return np.where(side.groups == side.best_groups, found.row_confidence, found.row_dissent)

    @lazy
    def _column_contrast(self) -> Contrast:
        return contrast_between(self.analysis, "row", self.rows.groups)

    @lazy
    def _row_contrast(self) -> Contrast:
        return contrast_between(self.analysis, "column", self.columns.groups)


def contrast_between(analysis: Analysis, kind: Kind, groups: Indices) -> Contrast:
    """Between two groups of rows, or of columns.

    It is taken from before any change of scale, so that a ratio is a true fold change.
    """
    values = analysis.matrix.values if analysis.original is None else analysis.original
    return contrast_of(values if kind == "row" else values.T, groups)


def groups_of(
    analysis: Analysis, row_cut: float | None = None, column_cut: float | None = None
) -> Groups:
    key = ("groups", row_cut, column_cut)
    return analysis.memo(key, lambda: Groups(analysis, row_cut, column_cut))
