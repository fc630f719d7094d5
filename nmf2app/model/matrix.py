"""The labelled matrix that flows from a file or generator to the figures."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse


@dataclass(frozen=True, eq=False)
class LabelledMatrix:
    """A matrix with its names. Build one with `labelled`."""

    values: Any  # a float64 ndarray or csr_array
    row_labels: tuple[str, ...]
    column_labels: tuple[str, ...]
    name: str
    notes: tuple[str, ...] = ()  # how it was read and what was applied, as plain sentences

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.row_labels), len(self.column_labels)

    @property
    def is_sparse(self) -> bool:
        return bool(sparse.issparse(self.values))

    def dense(self) -> np.ndarray:
        """For small matrices only."""
        return self.values.toarray() if self.is_sparse else self.values


def labelled(
    values: Any,
    row_labels: Iterable[object] | None = None,
    column_labels: Iterable[object] | None = None,
    name: str = "Matrix",
    notes: Iterable[str] = (),
) -> LabelledMatrix:
    """Attach labels to a 2-D array or sparse matrix; missing ones become "row 1", "column 1", …"""
    if sparse.issparse(values):
        values = sparse.csr_array(values, dtype=np.float64)
    else:
        values = np.asarray(values, dtype=np.float64)
    if values.ndim != 2:
        raise ValueError(f"A matrix has 2 dimensions, but this has {values.ndim}.")
    rows = _labels(row_labels, values.shape[0], "row")
    columns = _labels(column_labels, values.shape[1], "column")
    return LabelledMatrix(values, rows, columns, name, tuple(notes))


def _labels(given: Iterable[object] | None, count: int, kind: str) -> tuple[str, ...]:
    if given is None:
        return tuple(f"{kind} {number}" for number in range(1, count + 1))
    labels = tuple(map(str, given))
    if len(labels) != count:
        raise ValueError(f"There are {len(labels)} {kind} labels for {count} {kind}s.")
    return labels
