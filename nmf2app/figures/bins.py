"""The cells of N as a heat map draws them: in some order, and averaged in bins if they are many."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from nmf2app.figures.cells import MORE
from nmf2app.model.matrix import LabelledMatrix, as_array
from nmf2app.model.thinning import evenly
from nmf2core.toolkit import Array, Indices

MAX_BINS = 120


@dataclass(frozen=True, eq=False)
class Bins:
    """Consecutive rows, or columns, in at most MAX_BINS groups."""

    mean: Any  # a sparse matrix that averages each group
    names: list[str]

    @staticmethod
    def of(labels: Sequence[str], order: Indices | None = None) -> "Bins":
        order = np.arange(len(labels)) if order is None else order
        edges = evenly(len(labels) + 1, MAX_BINS + 1)
        sizes = np.diff(edges)
        mean = sparse.csr_array(
            (np.repeat(1 / sizes, sizes), order, edges), (sizes.size, len(labels))
        )
        names = [
            labels[order[start]] + (f"{MORE}{size - 1:,} more" if size > 1 else "")
            for start, size in zip(edges[:-1], sizes, strict=True)
        ]
        return Bins(mean, names)


@dataclass(frozen=True, eq=False)
class BinnedCells:
    rows: Bins
    columns: Bins
    values: Array
    fitted: Array | None  # the share of fitted cells in each bin
    note: str

    @staticmethod
    def of(
        matrix: LabelledMatrix,
        row_order: Indices | None = None,
        column_order: Indices | None = None,
    ) -> "BinnedCells":
        rows = Bins.of(matrix.row_labels, row_order)
        columns = Bins.of(matrix.column_labels, column_order)

        def means(cells: Any) -> Array:
            return as_array((rows.mean @ cells) @ columns.mean.T)

        fitted = None if matrix.fitted is None else means(matrix.fitted)
        note = "Binned means" if max(matrix.shape) > MAX_BINS else ""
        return BinnedCells(rows, columns, means(matrix.values), fitted, note)

    def product(self, left: Array, right: Array) -> Array:
        """LRᵀ in the same bins, without forming it."""
        return (self.rows.mean @ left) @ (self.columns.mean @ right).T
