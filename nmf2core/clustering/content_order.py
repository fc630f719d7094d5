"""An order of the rows and columns that their entries decide, and not their places in a file."""

from typing import Any

import numpy as np

from nmf2core._linalg.arrays import Array, Indices

SAME = 1e-10  # Sums that agree to this share may differ only by rounding.
MAX_ROUNDS = 40


def content_order(values: Any) -> tuple[Indices, Indices]:
    """Positions that sort the rows and the columns, so that any shuffle of N gives one matrix.

    This is colour refinement. Rows are told apart by sums of their entries, weighted by the
    classes of the columns, and then the columns by the classes of the rows, until nothing changes.
    """
    entries = values / (values.max() or 1.0)
    entries = entries + entries * entries  # Plain sums are all equal once N is normalised.
    weights = 1 + np.random.default_rng(0).random(max(values.shape))
    rows, columns = (np.zeros(size, np.intp) for size in values.shape)
    fingerprints = weights[: rows.size] @ entries  # Only identical columns share one.
    for _ in range(MAX_ROUNDS):
        known = columns.max()
        rows = _refined(rows, entries @ weights[columns])
        columns = _refined(columns, weights[rows] @ entries)
        if columns.max() > known:
            continue
        # Columns that differ but are still tied mirror each other, so any of them can go first.
        mixed = _first_mixed_class(columns, fingerprints)
        if mixed is None:
            break
        is_other = np.arange(columns.size) != np.argmax(columns == mixed)
        columns = _refined(columns, is_other.astype(float))
    return np.argsort(rows, kind="stable"), np.argsort(columns, kind="stable")


def _refined(classes: Indices, sums: Array) -> Indices:
    """Each class divided by the sums, with the new classes numbered in order from 0."""
    order = np.lexsort((sums, classes))
    is_new = (np.diff(classes[order]) > 0) | (np.diff(sums[order]) > SAME * sums[order][1:])
    refined = np.zeros_like(classes)
    refined[order[1:]] = np.cumsum(is_new)
    return refined


def _first_mixed_class(classes: Indices, fingerprints: Array) -> int | None:
    """The first class that holds columns which are not identical."""
    is_divided = _refined(classes, fingerprints) != classes
    return int(classes[is_divided].min()) if is_divided.any() else None
