"""The labelled matrix that flows from a file or generator to the figures."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

Value = str | int | float | None  # None marks a gap
Annotations = dict[str, tuple[Value, ...]]  # a name → one value for each row, or each column

_LARGEST_EXACT_INTEGER = 2**53


@dataclass(frozen=True)
class Doubt:
    """A guess about a file that may be wrong, with the arguments that read it the other way."""

    text: str
    flags: list[str]


@dataclass(frozen=True, eq=False)
class LabelledMatrix:
    """A matrix with its names. Build one with `labelled`."""

    values: Any  # a float64 ndarray or csr_array
    row_labels: tuple[str, ...]
    column_labels: tuple[str, ...]
    name: str
    notes: tuple[str, ...] = ()  # how it was read and what was applied, as plain sentences
    # Annotations describe the rows or columns, and are not factorized.
    row_annotations: Annotations = field(default_factory=dict)
    column_annotations: Annotations = field(default_factory=dict)
    doubts: tuple[Doubt, ...] = ()
    fitted: np.ndarray | None = None  # True where a fit filled a gap; None if it filled none

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.row_labels), len(self.column_labels)

    @property
    def is_sparse(self) -> bool:
        return bool(sparse.issparse(self.values))

    @property
    def fitted_count(self) -> int:
        return 0 if self.fitted is None else int(self.fitted.sum())

    def dense(self) -> np.ndarray:
        """For small matrices only."""
        return self.values.toarray() if self.is_sparse else self.values

    def subset(
        self, rows: ArrayLike | None = None, columns: ArrayLike | None = None
    ) -> "LabelledMatrix":
        """These rows and columns, with their labels, annotations and fitted cells.

        Each argument holds positions or is a Boolean mask. None keeps them all.
        """
        kept_rows = _positions(rows, self.shape[0])
        kept_columns = _positions(columns, self.shape[1])

        def cut(array: Any) -> Any:
            array = array if rows is None else array[kept_rows]
            return array if columns is None else array[:, kept_columns]

        return replace(
            self,
            values=cut(self.values),
            row_labels=tuple(self.row_labels[row] for row in kept_rows),
            column_labels=tuple(self.column_labels[column] for column in kept_columns),
            row_annotations=_picked(self.row_annotations, kept_rows),
            column_annotations=_picked(self.column_annotations, kept_columns),
            fitted=None if self.fitted is None else _fitted(cut(self.fitted)),
        )


def labelled(
    values: Any,
    row_labels: Iterable[object] | None = None,
    column_labels: Iterable[object] | None = None,
    name: str = "Matrix",
    notes: Iterable[str] = (),
    *,
    row_annotations: Mapping[str, Iterable[object]] | None = None,
    column_annotations: Mapping[str, Iterable[object]] | None = None,
    fitted: ArrayLike | None = None,
) -> LabelledMatrix:
    """Attach labels to a 2-D array or sparse matrix; missing ones become "row 1", "column 1", …

    The values of annotations become text, finite numbers or None, so that JSON can hold them.
    """
    if sparse.issparse(values):
        values = sparse.csr_array(values, dtype=np.float64)
    else:
        values = np.asarray(values, dtype=np.float64)
    if values.ndim != 2:
        raise ValueError(f"A matrix has 2 dimensions, but this has {values.ndim}.")
    if fitted is not None and np.shape(fitted) != values.shape:
        raise ValueError("The mask of fitted cells must have the shape of the matrix.")
    return LabelledMatrix(
        values,
        _labels(row_labels, values.shape[0], "row"),
        _labels(column_labels, values.shape[1], "column"),
        name,
        tuple(notes),
        row_annotations=_annotations(row_annotations or {}, values.shape[0], "row"),
        column_annotations=_annotations(column_annotations or {}, values.shape[1], "column"),
        fitted=None if fitted is None else _fitted(np.asarray(fitted, dtype=bool)),
    )


def annotation_value(value: object) -> Value:
    """Text, a finite number or None. Whole numbers become integers, so that codes read as codes."""
    if isinstance(value, np.generic):
        value = value.item()
    if value is None or value == "":
        return None
    if isinstance(value, float):
        if not math.isfinite(value):
            return None
        is_whole = value.is_integer() and abs(value) < _LARGEST_EXACT_INTEGER
        return int(value) if is_whole else value
    is_integer = isinstance(value, int) and not isinstance(value, bool)
    return value if is_integer else str(value)  # type: ignore[return-value]


def _labels(given: Iterable[object] | None, count: int, kind: str) -> tuple[str, ...]:
    if given is None:
        return tuple(f"{kind} {number}" for number in range(1, count + 1))
    labels = tuple(map(str, given))
    if len(labels) != count:
        raise ValueError(f"There are {len(labels)} {kind} labels for {count} {kind}s.")
    return labels


def _annotations(given: Mapping[str, Iterable[object]], count: int, kind: str) -> Annotations:
    result = {str(name): tuple(map(annotation_value, values)) for name, values in given.items()}
    for name, values in result.items():
        if len(values) != count:
            raise ValueError(f"Annotation {name!r} has {len(values)} values for {count} {kind}s.")
    return result


def _positions(chosen: ArrayLike | None, count: int) -> list[int]:
    everything = np.arange(count)
    if chosen is None:
        return everything.tolist()
    return everything[np.asarray(chosen)].tolist() if np.size(chosen) else []


def _picked(annotations: Annotations, positions: list[int]) -> Annotations:
    return {name: tuple(values[at] for at in positions) for name, values in annotations.items()}


def _fitted(mask: np.ndarray) -> np.ndarray | None:
    return mask if mask.any() else None
