"""Finds and changes entries in the same way for dense and sparse matrices, never in place."""

from dataclasses import replace
from itertools import compress

import numpy as np
from scipy import sparse

from nmf2app.model.matrix import LabelledMatrix
from nmf2app.readers.problems import ReadError, listed
from nmf2app.text import count


def entries(matrix: LabelledMatrix) -> np.ndarray:
    """The stored entries: all of a dense matrix, the nonzeros of a sparse one."""
    return matrix.values.data if matrix.is_sparse else matrix.values


def places(matrix: LabelledMatrix, marked: np.ndarray) -> tuple[np.ndarray, ...]:
    """The rows and columns of the marked `entries`."""
    if matrix.is_sparse:
        return tuple(index[marked] for index in sparse.coo_array(matrix.values).coords)
    return np.nonzero(marked)


def with_entries(matrix: LabelledMatrix, new: np.ndarray, note: str) -> LabelledMatrix:
    values = new
    if matrix.is_sparse:
        old = matrix.values
        thinned = sparse.csr_array((new, old.indices, old.indptr), shape=old.shape, copy=True)
        thinned.eliminate_zeros()
        values = thinned
    return replace(matrix, values=values, notes=(*matrix.notes, note))


def without(matrix: LabelledMatrix, axis: int, gone: np.ndarray, why: str = "") -> LabelledMatrix:
    """Drop the rows (axis 0) or columns (axis 1) that are marked in `gone`."""
    kind = "column" if axis else "row"
    if gone.all():
        raise ReadError(f"Dropping these {kind}s{why} would leave nothing.")
    labels = matrix.column_labels if axis else matrix.row_labels
    dropped = list(compress(labels, gone))
    notes = (*matrix.notes, f"Dropped {count(len(dropped), kind)}{why}: {listed(dropped, 8)}.")
    kept = matrix.subset(columns=~gone) if axis else matrix.subset(rows=~gone)
    doubts = tuple(
        doubt
        for doubt in kept.doubts
        if not (about := doubt.columns if axis else doubt.rows) or {*about} - {*dropped}
    )
    return replace(kept, notes=notes, doubts=doubts)
