"""The changes that the user can ask for. Each one leaves a note on the matrix."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy import sparse

from nmf2app.model.limits import MAX_DENSE_ENTRIES
from nmf2app.model.matrix import OTHER_SIDE, WHITE, ImageShape, LabelledMatrix, Rescaling
from nmf2app.readers.changes.missing_and_negative import remedy_missing, remedy_negative
from nmf2app.readers.changes.ranges import within_range
from nmf2app.readers.changes.stored_values import entries, with_entries, without
from nmf2app.readers.options import ReadOptions
from nmf2app.readers.plan import Plan
from nmf2app.readers.problems import ReadError, listed
from nmf2app.text import count
from nmf2core import balance

_SCALE_NOTES = {
    "sqrt": "Replaced each entry by its square root.",
    "log1p": "Replaced each entry x by log(1 + x).",
    "balance": "Balanced the matrix, so that heavy rows and columns weigh less.",
    "rows": "Scaled each nonzero row to sum to 1.",
    "columns": "Scaled each nonzero column to sum to 1.",
}


def apply_changes(
    matrix: LabelledMatrix, options: ReadOptions, plan: Plan | None = None
) -> LabelledMatrix:
    """A finite, nonnegative matrix, or a ReadError that offers remedies. Any matrix will do."""
    matrix = _drop(matrix, "row", options.drop_rows, plan or Plan())
    matrix = _drop(matrix, "column", options.drop_columns, plan or Plan())
    matrix = within_range(matrix, "row", options.keep_rows)
    matrix = within_range(matrix, "column", options.keep_columns)
    matrix = remedy_missing(matrix, options)
    matrix = remedy_negative(matrix, options.negative)
    for kind, shape in ("row", options.row_shape), ("column", options.column_shape):
        if shape:
            matrix = with_shape(matrix, kind, ImageShape.from_text(shape))
    if options.transpose:
        note = "Transposed: the file's rows are now columns."
        matrix = replace(matrix.transposed(), notes=(*matrix.notes, note))
    if options.absorbance:
        matrix = _in_absorbance(matrix)
    if options.sqrt:
        matrix = _rescaled(matrix, "sqrt")
    if options.log1p:
        matrix = _rescaled(matrix, "log1p")
    if options.normalise:
        matrix = _rescaled(matrix, options.normalise)
    return matrix


def with_shape(matrix: LabelledMatrix, kind: str, shape: ImageShape | None) -> LabelledMatrix:
    """The matrix whose rows or columns (`kind`) are the pixels of an image, or of none."""
    lines, others = matrix.shape if kind == "row" else matrix.shape[::-1]
    start = f"The {kind}s are the pixels of an image"
    notes = [note for note in matrix.notes if not note.startswith(start)]
    if shape:
        image = f"{shape.height:,} high and {shape.width:,} wide"
        if shape.pixels != lines:
            other = OTHER_SIDE[kind]
            way = (
                f" It has that many {other}s: use --{other}-shape."
                if shape.pixels == others
                else ""
            )
            raise ReadError(
                f"An image {image} has {count(shape.pixels, 'pixel')}, but the matrix has "
                f"{count(lines, kind)}.{way}"
            )
        order = "row by row" if shape.order == "C" else "column by column"
        notes.append(f"{start}, {image}, taken {order}.")
    changed: dict[str, Any] = {f"{kind}_shape": shape, "notes": tuple(notes)}
    return replace(matrix, **changed)


def _in_absorbance(matrix: LabelledMatrix) -> LabelledMatrix:
    needs = f"Absorbance needs brightnesses from 0 (black) to {WHITE} (white)"
    if matrix.changes:
        raise ReadError(f"{needs}, but these entries have been rescaled. Start from the picture.")
    if matrix.shape[0] * matrix.shape[1] > MAX_DENSE_ENTRIES:
        raise ReadError("The matrix is too large for absorbance, which makes it dense.")
    largest = float(matrix.values.max())
    if largest > WHITE or largest <= 1:
        raise ReadError(
            f"{needs}, but the largest entry is {largest:g}. Scale the entries to that range, or "
            "do without absorbance."
        )
    values = np.log((WHITE + 1) / (matrix.dense() + 1))
    note = "Replaced each brightness I by its absorbance, −log((I + 1)/256), so white is 0."
    rescaling = Rescaling.of(values, ("absorbance",))
    return replace(matrix, values=values, notes=(*matrix.notes, note), rescaling=rescaling)


def _rescaled(matrix: LabelledMatrix, change: str) -> LabelledMatrix:
    """One change of scale. The matrix keeps what it was before the first of them."""
    before = matrix.rescaling or Rescaling.of(matrix.values, ())
    matrix = replace(matrix, rescaling=replace(before, changes=(*before.changes, change)))
    note = _SCALE_NOTES[change]
    if change == "balance":
        return replace(matrix, values=balance(matrix.values), notes=(*matrix.notes, note))
    if change == "sqrt":
        return with_entries(matrix, np.sqrt(entries(matrix)), note)
    if change == "log1p":
        return with_entries(matrix, np.log1p(entries(matrix)), note)
    return with_entries(matrix, _shares(matrix, change), note)


def unscaled(matrix: LabelledMatrix) -> LabelledMatrix | None:
    """The matrix without its changes of scale, or None if its original values are not known.

    Absorbance stays, as it is the quantity that was measured.
    """
    if matrix.rescaling is None:
        return matrix
    if matrix.rescaling.original is None:
        return None
    kept = tuple(change for change in matrix.changes if change == "absorbance")
    return replace(
        matrix,
        values=matrix.rescaling.original,
        notes=tuple(note for note in matrix.notes if note not in _SCALE_NOTES.values()),
        rescaling=replace(matrix.rescaling, changes=kept) if kept else None,
    )


def _drop(matrix: LabelledMatrix, kind: str, names: tuple[str, ...], plan: Plan) -> LabelledMatrix:
    """Drop the lines of these names. A name may be one that the plan has already set aside."""
    if not names:
        return matrix
    labels, wanted = getattr(matrix, f"{kind}_labels"), set(names)
    aside = [name for name, role in plan.roles_by_name(kind).items() if role != "entry"]
    if unknown := sorted(wanted.difference(labels, aside)):
        raise ReadError(
            f"There is no {kind} {listed(unknown)} to drop. The {kind}s are {listed(labels, 8)}."
        )
    is_gone = np.array([label in wanted for label in labels])
    return without(matrix, int(kind == "column"), is_gone) if is_gone.any() else matrix


def _shares(matrix: LabelledMatrix, lines: str) -> np.ndarray:
    """The entries, each divided by the sum of its row or of its column."""
    axis = 1 if lines == "rows" else 0
    with np.errstate(over="ignore"):
        sums = matrix.values.sum(axis=axis)
    if not np.isfinite(sums).all():
        raise ReadError(f"The sums of the {lines} overflow, so they cannot be normalised.")
    sums[sums == 0] = 1
    if matrix.is_sparse:
        divisors = sums[sparse.coo_array(matrix.values).coords[1 - axis]]
    else:
        divisors = np.expand_dims(sums, axis)
    return entries(matrix) / divisors
