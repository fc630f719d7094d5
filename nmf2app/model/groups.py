"""The two groups of a matrix, at the best cuts or at cuts that the user has moved."""

import math
from dataclasses import dataclass

import numpy as np

from nmf2app.model.analysis import Analysis, Kind
from nmf2app.model.matrix import Annotations
from nmf2core.toolkit import Array, Contrast, Indices, bipartition_of, contrast_of, lazy

NUMBERS = (1, 2)
# Random halves take about fifteen times as long as the fit, so larger matrices wait to be asked.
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
    """A cut of None is the best one."""

    def __init__(
        self, analysis: Analysis, row_cut: float | None = None, column_cut: float | None = None
    ) -> None:
        matrix, best = analysis.matrix, analysis.bipartition
        is_best = (row_cut is None and column_cut is None) or analysis.fitted.rank < 2
        split = best if is_best else bipartition_of(analysis.fitted, row_cut, column_cut)
        self.analysis = analysis
        self.rows = Side(
            "row",
            matrix.row_labels,
            matrix.row_annotations,
            split.row_angles,
            split.rows,
            split.row_cut,
            best.rows,
            best.row_cut,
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
        )
        self.sides = (self.rows, self.columns)

    @property
    def annotation_names(self) -> list[str]:
        return list(self.rows.annotations | self.columns.annotations)

    def contrast(self, side: Side) -> Contrast:
        """How well each of this side tells the other side's two groups apart."""
        return self._row_contrast if side.kind == "row" else self._column_contrast

    def members(self, side: Side, group: int) -> Indices:
        """The most distinctive first."""
        members = np.flatnonzero(side.groups == group)
        scores = self.contrast(side).correlation[members].round(9)
        return members[np.argsort(-scores if group == 1 else scores, kind="stable")]

    def is_tested(self, side: Side) -> bool:
        """Whether this side's stability is known, or is worth working out unasked."""
        analysis = self.analysis
        is_affordable = analysis.entries <= MAX_TESTED_ENTRIES or analysis.has_stability(side.kind)
        return analysis.fitted.rank == 2 and is_affordable

    def confidence(self, side: Side) -> Array:
        """The share of random halves that put each one in the group that it has here.

        It is NaN throughout if the side is not tested, or is too small for halves to mean anything.
        """
        if not self.is_tested(side) or self.analysis.stability(side.kind).verdict == "too_small":
            return np.full(side.groups.size, np.nan)
        at_best = self.analysis.stability(side.kind).row_confidence
        return np.where(side.groups == side.best_groups, at_best, 1 - at_best)

    @lazy
    def _column_contrast(self) -> Contrast:
        return contrast_of(self.analysis.prepared, self.rows.groups)

    @lazy
    def _row_contrast(self) -> Contrast:
        return contrast_of(self.analysis.matrix.values.T, self.columns.groups)


def groups_of(
    analysis: Analysis, row_cut: float | None = None, column_cut: float | None = None
) -> Groups:
    key = ("groups", row_cut, column_cut)
    return analysis.memo(key, lambda: Groups(analysis, row_cut, column_cut))
