"""The changes to a matrix that can be made in one step, and when to suggest which."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from nmf2app.model.analysis import Analysis, Kind
from nmf2app.model.matrix import Doubt, LabelledMatrix
from nmf2app.model.verdict import HANDFUL, Verdict
from nmf2app.readers import ReadError, ReadOptions
from nmf2app.readers.changes.applying import apply_changes, unscaled
from nmf2app.text import abbreviations, count, joined, quoted


@dataclass(frozen=True, eq=False)
class Change:
    """A change to a matrix: either these reading options, or dropping these rows or columns."""

    title: str
    suffix: str  # for the name of the changed matrix
    options: dict[str, Any]
    dropped_rows: tuple[int, ...] = ()
    dropped_columns: tuple[int, ...] = ()
    replaces_scaling: bool = False  # whether earlier changes of scale are undone first

    def applied_to(self, matrix: LabelledMatrix) -> LabelledMatrix:
        if self.replaces_scaling:
            matrix = _without_scaling(matrix)
        if self.dropped_rows or self.dropped_columns:
            return _without_lines(matrix, self.dropped_rows, self.dropped_columns)
        return apply_changes(matrix, ReadOptions(**self.options))


SUGGESTED_SCALING = Change(
    "Take square roots and balance",
    "√ balanced",
    {"sqrt": True, "normalise": "balance"},
    replaces_scaling=True,
)
NO_SCALING = Change("Go back to the unscaled entries", "unscaled", {}, replaces_scaling=True)
BALANCE = Change("Balance rows and columns", "balanced", {"normalise": "balance"})
SQUARE_ROOT = Change("Take square roots", "√", {"sqrt": True})
LOGARITHM = Change("Take log(1 + x)", "log", {"log1p": True})
TO_SHARES = (
    Change("Make each row sum to 1", "row shares", {"normalise": "rows"}),
    Change("Make each column sum to 1", "column shares", {"normalise": "columns"}),
)
TRANSPOSE = Change("Swap rows and columns", "transposed", {"transpose": True})


def remedy_for(verdict: Verdict, matrix: LabelledMatrix) -> Change | None:
    """The change that `narration.belief.explanation` speaks of, if it speaks of one."""
    match verdict.next_step:
        case "rescale":
            return SUGGESTED_SCALING
        case "drop":
            return _dropping(matrix, verdict.side.kind, tuple(verdict.outliers.tolist()))
        case "unscale":
            return NO_SCALING
    return None


def warning(analysis: Analysis) -> str:
    """A sentence on an entry that looks like a typing error. It is empty if none does."""
    if analysis.stray_entry is None:
        return ""
    (row, column), matrix = analysis.stray_entry, analysis.matrix
    place = f"{_named(matrix, 'row', (row,))}, {_named(matrix, 'column', (column,))}"
    return (
        f"One entry, {analysis.original[row, column]:g} in {place}, is far larger than any other, "
        "and can decide the groups alone. Check it for a typing error."
    )


def without_stray_entry(analysis: Analysis) -> Change | None:
    """Of its row and its column, the shorter is dropped."""
    if analysis.stray_entry is None:
        return None
    (row, column), matrix = analysis.stray_entry, analysis.matrix
    if matrix.shape[0] >= matrix.shape[1]:
        return _dropping(matrix, "row", (row,))
    return _dropping(matrix, "column", (column,))


def _dropping(matrix: LabelledMatrix, kind: Kind, places: tuple[int, ...]) -> Change:
    rows, columns = (places, ()) if kind == "row" else ((), places)
    title = f"Drop {_named(matrix, kind, places)}"
    return Change(title, f"without {count(len(places), kind)}", {}, rows, columns)


def _without_scaling(matrix: LabelledMatrix) -> LabelledMatrix:
    original = unscaled(matrix)
    if original is None:
        raise ReadError("The link had no room for the unscaled entries. Upload the file again.")
    scalings = SUGGESTED_SCALING, NO_SCALING, BALANCE, SQUARE_ROOT, LOGARITHM, *TO_SHARES
    undone = {each.suffix for each in scalings}
    first, *suffixes = matrix.name.split(", ")
    return replace(original, name=", ".join([first, *(s for s in suffixes if s not in undone)]))


def _without_lines(
    matrix: LabelledMatrix, rows: tuple[int, ...], columns: tuple[int, ...]
) -> LabelledMatrix:
    """Lines are dropped by position, since a label can occur twice."""
    kind: Kind = "row" if rows else "column"
    if rows:
        kept = matrix.subset(rows=np.delete(np.arange(matrix.shape[0]), rows))
    else:
        kept = matrix.subset(columns=np.delete(np.arange(matrix.shape[1]), columns))
    gone_rows = set(matrix.row_labels).difference(kept.row_labels)
    gone_columns = set(matrix.column_labels).difference(kept.column_labels)

    def is_settled(doubt: Doubt) -> bool:
        is_about_lines = bool(doubt.rows or doubt.columns)
        return is_about_lines and gone_rows >= {*doubt.rows} and gone_columns >= {*doubt.columns}

    note = f"Dropped {_named(matrix, kind, rows or columns)}."
    doubts = tuple(doubt for doubt in kept.doubts if not is_settled(doubt))
    return replace(kept, notes=(*matrix.notes, note), doubts=doubts)


def _named(matrix: LabelledMatrix, kind: Kind, places: tuple[int, ...]) -> str:
    """By name if they are few: "column ‘proline’", "rows 3 and 7", "12 outlying rows"."""
    if len(places) > HANDFUL:
        return count(len(places), f"outlying {kind}")
    labels = matrix.row_labels if kind == "row" else matrix.column_labels
    names = []
    for label in abbreviations([labels[at] for at in places], 32):
        number = label.removeprefix(f"{kind} ")
        names.append(number if number.isdigit() and number != label else quoted(label))
    return f"{kind}s {joined(names)}" if len(names) > 1 else f"{kind} {names[0]}"
