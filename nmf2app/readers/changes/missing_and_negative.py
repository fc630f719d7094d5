"""Missing and negative entries: counted, located by label, and changed only on request."""

from dataclasses import replace

import numpy as np

from nmf2app.model.limits import MAX_DENSE_ENTRIES
from nmf2app.model.matrix import LabelledMatrix
from nmf2app.readers.changes.stored_values import entries, places, with_entries, without
from nmf2app.readers.options import ReadOptions
from nmf2app.readers.problems import ReadError, fix
from nmf2app.text import count, percent, quoted
from nmf2core import complete
from nmf2core.toolkit import fill_trial

# A negative entry within this share of the largest entry passes for a rounding error, or for noise.
_ROUNDING, _NOISE = 1e-12, 0.05


def remedy_missing(matrix: LabelledMatrix, options: ReadOptions) -> LabelledMatrix:
    remedy = options.missing
    values = entries(matrix)
    missing = ~np.isfinite(values)
    if not missing.any():
        return matrix
    rows, columns = places(matrix, missing)
    kind = "missing or infinite" if np.isinf(values).any() else "missing"
    what = count(len(rows), f"{kind} entry", f"{kind} entries")
    where = _where(matrix, rows, columns)
    in_row = np.bincount(rows, minlength=matrix.shape[0])
    in_column = np.bincount(columns, minlength=matrix.shape[1])
    if remedy == "drop-rows":
        return without(matrix, 0, in_row > 0, f" with {kind} entries")
    if remedy == "drop-columns":
        return without(matrix, 1, in_column > 0, f" with {kind} entries")

    filled = np.where(missing, 0.0, values)
    zeroed = with_entries(matrix, filled, f"Filled {what} with zero ({where}).")
    known = matrix.shape[0] - in_column
    if remedy == "zero":
        return zeroed
    can_fit = matrix.shape[0] * matrix.shape[1] <= MAX_DENSE_ENTRIES and not missing.all()
    if remedy == "fit" and can_fit:
        # The fit takes no negative entry, so their remedy has to come first.
        nonnegative = remedy_negative(replace(zeroed, notes=matrix.notes), options.negative)
        return _fitted(nonnegative, rows, columns, f"Filled {what} with a rank-2 fit ({where}).")
    if remedy == "mean" and known.all():
        shares = zeroed.values / matrix.shape[0]  # divided first, so that the sum cannot overflow
        filled[missing] = (shares.sum(axis=0) * (matrix.shape[0] / known))[columns]
        return with_entries(matrix, filled, f"Filled {what} with the column's mean ({where}).")

    fixes = [fix("Fill with zero", missing="zero")]
    if known.all():
        fixes.append(fix("Fill with the column's mean", missing="mean"))
    if can_fit:
        fixes.append(fix("Fill with a rank-2 fit", missing="fit"))
    for line, hits in (("row", in_row), ("column", in_column)):
        if not hits.all():
            action = f"Drop {count(int(np.count_nonzero(hits)), line)}"
            fixes.append(fix(action, missing=f"drop-{line}s"))
    text = f"The matrix has {what}: {where}."
    if not known.all():
        text += f" Column {quoted(matrix.column_labels[known.argmin()])} has no number at all."
    if remedy == "fit" and not missing.all():
        text += " It is too large to fit, because a fit makes it dense."
    raise ReadError(text, *fixes)


def _fitted(
    matrix: LabelledMatrix, rows: np.ndarray, columns: np.ndarray, note: str
) -> LabelledMatrix:
    gaps = np.zeros(matrix.shape, dtype=bool)
    gaps[rows, columns] = True
    given = np.where(gaps, np.nan, matrix.dense())
    notes = (*matrix.notes, note, _trial_note(given))
    return replace(matrix, values=complete(given), fitted=gaps, notes=notes)


def _trial_note(given: np.ndarray) -> str:
    trial = fill_trial(given)
    if trial is None:
        return "Too few entries are known to test that fit on hidden ones."
    note = (
        f"In a test on {trial.hidden:,} known entries that were hidden from it, the fit was off by "
        f"{trial.fit_error:.3g} and the columns' means by {trial.mean_error:.3g} "
        "(root mean square)."
    )
    if trial.mean_error < trial.fit_error:
        note += " So filling with the column's mean does better here."
    return note


def remedy_negative(matrix: LabelledMatrix, remedy: str | None) -> LabelledMatrix:
    values = entries(matrix)
    negative = values < 0
    if not negative.any():
        return matrix
    rows, columns = places(matrix, negative)
    what = count(len(rows), "negative entry", "negative entries")
    lowest = [values[negative].argmin()]
    shift = -float(values.min())
    where = f"the lowest is −{shift:g}, at {_where(matrix, rows[lowest], columns[lowest])}"
    # A shift changes the zeros too, so it makes a sparse matrix dense.
    can_shift = matrix.shape[0] * matrix.shape[1] <= MAX_DENSE_ENTRIES
    can_shift &= bool(np.isfinite(float(values.max()) + shift))
    if remedy == "clip":
        return with_entries(matrix, np.maximum(values, 0), f"Clipped {what} to zero ({where}).")
    if remedy == "shift" and can_shift:
        dense = matrix.values.toarray() if matrix.is_sparse else values
        note = f"Added {shift:g} to every entry, because of {what} ({where})."
        return replace(matrix, values=dense + shift, notes=(*matrix.notes, note))

    fixes = [fix(f"Clip {count(len(rows), 'entry', 'entries')} to zero", negative="clip")]
    largest = float(values.max())
    if can_shift and shift > _ROUNDING * largest:
        fixes.append(fix(f"Add {shift:g} to every entry", negative="shift"))
    sentences = [f"The matrix has {what}, and NMF allows none: {where}."]
    if largest > 0:
        sentences.append(_how_small(shift, largest))
    if not can_shift:
        sentences.append("It is too large to shift.")
    raise ReadError(" ".join(sentences), *fixes)


def _how_small(depth: float, largest: float) -> str:
    """A sentence that compares `depth`, how far the lowest entry is below 0, with the largest."""
    if depth <= _ROUNDING * largest:
        return f"Beside the largest entry, {largest:g}, that is a rounding error, so clip it."
    if depth >= largest:
        return f"The largest entry is only {largest:g}, so clipping would change the data much."
    size = f"That is {percent(depth / largest)} of the largest entry"
    if depth <= _NOISE * largest:
        return f"{size}. If it is noise, clipping is the usual remedy."
    return f"{size}."


def _where(matrix: LabelledMatrix, rows: np.ndarray, columns: np.ndarray, most: int = 3) -> str:
    def named(kind: str, label: str) -> str:
        return label if label.startswith(f"{kind} ") else f"{kind} {quoted(label)}"

    cells = [
        f"{named('row', matrix.row_labels[row])}, {named('column', matrix.column_labels[column])}"
        for row, column in zip(rows[:most], columns[:most], strict=True)
    ]
    return "; ".join(cells) + (f"; and {len(rows) - most:,} more" if len(rows) > most else "")
