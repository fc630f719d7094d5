"""The changes that the user can ask for. Each one leaves a note on the matrix."""

from dataclasses import replace

import numpy as np
from scipy import sparse

from nmf2app.model.matrix import LabelledMatrix
from nmf2app.readers.entries import entries, with_entries, without
from nmf2app.readers.options import ReadOptions
from nmf2app.readers.plan import Plan
from nmf2app.readers.problems import ReadError, listed
from nmf2app.readers.remedies import remedy_missing, remedy_negative
from nmf2core import balance


def apply_changes(
    matrix: LabelledMatrix, options: ReadOptions, plan: Plan | None = None
) -> LabelledMatrix:
    """A finite, nonnegative matrix, or a ReadError that offers remedies. Any matrix will do."""
    matrix = _drop(matrix, "row", options.drop_rows, plan or Plan())
    matrix = _drop(matrix, "column", options.drop_columns, plan or Plan())
    matrix = remedy_missing(matrix, options)
    matrix = remedy_negative(matrix, options.negative)
    if options.transpose:
        matrix = _transpose(matrix)
    if options.log1p:
        logarithms = np.log1p(entries(matrix))
        matrix = with_entries(matrix, logarithms, "Replaced each entry x by log(1 + x).")
    if options.normalise == "balance":
        note = "Balanced the matrix, so that heavy rows and columns weigh less."
        matrix = replace(matrix, values=balance(matrix.values), notes=(*matrix.notes, note))
    elif options.normalise:
        matrix = _normalise(matrix, options.normalise)
    return matrix


def _drop(matrix: LabelledMatrix, kind: str, names: tuple[str, ...], plan: Plan) -> LabelledMatrix:
    """A name may also be that of a row or column that the plan has already set aside."""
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


def _transpose(matrix: LabelledMatrix) -> LabelledMatrix:
    def renamed(labels: tuple[str, ...], old: str, new: str) -> tuple[str, ...]:
        unlabelled = all(label.removeprefix(f"{old} ").isdigit() for label in labels)
        return tuple(label.replace(old, new) for label in labels) if unlabelled else labels

    return replace(
        matrix,
        values=matrix.values.T.tocsr() if matrix.is_sparse else matrix.values.T.copy(),
        row_labels=renamed(matrix.column_labels, "column", "row"),
        column_labels=renamed(matrix.row_labels, "row", "column"),
        row_annotations=matrix.column_annotations,
        column_annotations=matrix.row_annotations,
        fitted=None if matrix.fitted is None else matrix.fitted.T,
        notes=(*matrix.notes, "Transposed: the file's rows are now columns."),
    )


def _normalise(matrix: LabelledMatrix, lines: str) -> LabelledMatrix:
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
    note = f"Scaled each nonzero {lines.removesuffix('s')} to sum to 1."
    return with_entries(matrix, entries(matrix) / divisors, note)
