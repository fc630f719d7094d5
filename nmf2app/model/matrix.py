"""The labelled matrix that flows from a file or generator to the figures."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

Value = str | int | float | None  # None marks a gap
Annotations = dict[str, tuple[Value, ...]]  # a name → one value for each row, or each column

OTHER_SIDE: dict[Any, Any] = {"row": "column", "column": "row"}
CHANGES_OF_SCALE = ("absorbance", "sqrt", "log1p", "balance", "rows", "columns")
CHANNELS = ("red", "green", "blue")
WHITE = 255  # The brightness of a picture runs from 0 to this, however many bits its file has.

_LARGEST_EXACT_INTEGER = 2**53


@dataclass(frozen=True)
class Doubt:
    """A guess about a file that may be wrong, with the arguments that read it the other way."""

    text: str
    flags: list[str]
    # The labels that the doubt is about. Both are empty if it is about anything else as well.
    rows: tuple[str, ...] = ()
    columns: tuple[str, ...] = ()


@dataclass(frozen=True)
class ImageShape:
    """Says that the rows, or the columns, are the pixels of a flattened image."""

    height: int
    width: int
    order: Literal["C", "F"] = "C"  # "C" is row by row, and "F" column by column, as in MATLAB.

    @classmethod
    def from_text(cls, text: str) -> "ImageShape":
        """From "50x40", which is 50 high and 40 wide, or from "50x40F" for column by column."""
        found = re.fullmatch(
            r"([1-9]\d{0,8})[X×*]([1-9]\d{0,8})([CF]?)", "".join(text.upper().split())
        )
        if not found:
            raise ValueError(
                f"{text!r} is not the shape of an image. Give its height and width, such as "
                "50x40, or 50x40F if the pixels run column by column."
            )
        return cls(int(found[1]), int(found[2]), "F" if found[3] == "F" else "C")

    def __str__(self) -> str:
        return f"{self.height}x{self.width}{self.order}".removesuffix("C")

    @property
    def pixels(self) -> int:
        return self.height * self.width

    def image(self, values: ArrayLike) -> np.ndarray:
        """One value for each pixel, or one row of values, as height × width (× values)."""
        array = np.asarray(values)
        return array.reshape((self.height, self.width, *array.shape[1:]), order=self.order)


@dataclass(frozen=True, eq=False)
class Rescaling:
    """The changes of scale that were applied, and what the matrix was before them.

    Absorbance is the quantity that a picture measures. So it is listed among the changes, but
    the totals and the original are taken after it.
    """

    changes: tuple[str, ...]  # of CHANGES_OF_SCALE, in the order that they were applied
    row_totals: np.ndarray
    column_totals: np.ndarray
    original: Any = None  # None if the matrix came in a link that had no room for it

    @classmethod
    def of(cls, original: Any, changes: tuple[str, ...]) -> "Rescaling":
        with np.errstate(over="ignore"):
            totals = [np.nan_to_num(original.sum(axis=axis)) for axis in (1, 0)]
        return cls(changes, totals[0], totals[1], original)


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
    row_shape: ImageShape | None = None
    column_shape: ImageShape | None = None
    channel_side: Literal["row", "column"] | None = None  # the side that is a picture's CHANNELS
    rescaling: Rescaling | None = None

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.row_labels), len(self.column_labels)

    @property
    def is_sparse(self) -> bool:
        return bool(sparse.issparse(self.values))

    @property
    def fitted_count(self) -> int:
        return 0 if self.fitted is None else int(self.fitted.sum())

    @property
    def changes(self) -> tuple[str, ...]:
        """The changes of scale that were applied, in order."""
        return self.rescaling.changes if self.rescaling else ()

    @property
    def is_colour_picture(self) -> bool:
        """Whether the entries are red, green and blue from 0 to WHITE, or their absorbances."""
        return self.channel_side is not None and self.changes in ((), ("absorbance",))

    def brightness(self, entries: np.ndarray) -> np.ndarray:
        """Entries of a colour picture, or of a fit to it, as bytes of red, green and blue."""
        if "absorbance" in self.changes:
            entries = (WHITE + 1) * np.exp(-entries) - 1
        return entries.round().clip(0, WHITE).astype(np.uint8)

    def dense(self) -> np.ndarray:
        """For small matrices only."""
        return as_array(self.values)

    def subset(
        self, rows: ArrayLike | None = None, columns: ArrayLike | None = None
    ) -> "LabelledMatrix":
        """These rows and columns, with their labels, annotations and fitted cells.

        Each argument holds positions or is a Boolean mask. None keeps them all. A side that is
        given is no longer an image, or the channels of one.
        """
        kept_rows = _positions(rows, self.shape[0])
        kept_columns = _positions(columns, self.shape[1])

        def cut(array: Any) -> Any:
            array = array if rows is None else array[kept_rows]
            return array if columns is None else array[:, kept_columns]

        rescaling = self.rescaling
        if rescaling and rescaling.original is not None:
            rescaling = Rescaling.of(cut(rescaling.original), rescaling.changes)
        elif rescaling:
            totals = rescaling.row_totals[kept_rows], rescaling.column_totals[kept_columns]
            rescaling = Rescaling(rescaling.changes, *totals)
        channels = rows if self.channel_side == "row" else columns
        return replace(
            self,
            values=cut(self.values),
            row_labels=tuple(self.row_labels[row] for row in kept_rows),
            column_labels=tuple(self.column_labels[column] for column in kept_columns),
            row_annotations=_picked(self.row_annotations, kept_rows),
            column_annotations=_picked(self.column_annotations, kept_columns),
            fitted=None if self.fitted is None else _fitted(cut(self.fitted)),
            row_shape=self.row_shape if rows is None else None,
            column_shape=self.column_shape if columns is None else None,
            channel_side=self.channel_side if channels is None else None,
            rescaling=rescaling,
        )

    def transposed(self) -> "LabelledMatrix":
        """With rows and columns swapped, and all that describes them."""
        rescaling = self.rescaling
        if rescaling:
            original = None if rescaling.original is None else _transposed(rescaling.original)
            totals = rescaling.column_totals, rescaling.row_totals
            rescaling = Rescaling(rescaling.changes, *totals, original)
        return replace(
            self,
            values=_transposed(self.values),
            row_labels=_renamed(self.column_labels, "column", "row"),
            column_labels=_renamed(self.row_labels, "row", "column"),
            row_annotations=self.column_annotations,
            column_annotations=self.row_annotations,
            doubts=tuple(
                replace(each, rows=each.columns, columns=each.rows) for each in self.doubts
            ),
            fitted=None if self.fitted is None else self.fitted.T,
            row_shape=self.column_shape,
            column_shape=self.row_shape,
            channel_side=OTHER_SIDE.get(self.channel_side),
            rescaling=rescaling,
        )


def as_array(values: Any) -> np.ndarray:
    """A small matrix, sparse or not, with all its entries."""
    return values.toarray() if sparse.issparse(values) else values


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
    row_shape: ImageShape | None = None,
    column_shape: ImageShape | None = None,
    channel_side: Literal["row", "column"] | None = None,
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
    for shape, count in zip((row_shape, column_shape), values.shape, strict=True):
        if shape and shape.pixels != count:
            raise ValueError(f"An image of {shape} does not have {count} pixels.")
    counts = dict(zip(("row", "column"), values.shape, strict=True))
    if channel_side is not None and counts.get(channel_side) != len(CHANNELS):
        raise ValueError(f"Red, green and blue cannot be the {channel_side}s of this matrix.")
    return LabelledMatrix(
        values,
        _labels(row_labels, values.shape[0], "row"),
        _labels(column_labels, values.shape[1], "column"),
        name,
        tuple(notes),
        row_annotations=_annotations(row_annotations or {}, values.shape[0], "row"),
        column_annotations=_annotations(column_annotations or {}, values.shape[1], "column"),
        fitted=None if fitted is None else _fitted(np.asarray(fitted, dtype=bool)),
        row_shape=row_shape,
        column_shape=column_shape,
        channel_side=channel_side,
    )


def pixel_labels(height: int, width: int) -> list[str]:
    """Row by row: "pixel 2,5" is the fifth from the left in the second line from the top."""
    across = [str(x) for x in range(1, width + 1)]
    return [f"pixel {y},{x}" for y in range(1, height + 1) for x in across]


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


def _transposed(values: Any) -> Any:
    return values.T.tocsr() if sparse.issparse(values) else values.T.copy()


def _renamed(labels: tuple[str, ...], old: str, new: str) -> tuple[str, ...]:
    unlabelled = all(label.removeprefix(f"{old} ").isdigit() for label in labels)
    return tuple(label.replace(old, new) for label in labels) if unlabelled else labels


def _fitted(mask: np.ndarray) -> np.ndarray | None:
    return mask if mask.any() else None
