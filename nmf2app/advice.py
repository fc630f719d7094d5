"""What dominates a matrix, the remedies for it, and what each of them would do to the split."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from nmf2app.model.analysis import Analysis, Kind
from nmf2app.model.matrix import LabelledMatrix
from nmf2app.readers import ReadError, ReadOptions
from nmf2app.readers.changes import apply_changes
from nmf2app.text import count, percent, quoted
from nmf2core.toolkit import Dominance, Indices

MAX_TRIED_ENTRIES = 1_000_000  # Past this, solving once more for each remedy takes too long.
FEW = 0.05  # Remedies that move at most this share to the other group hardly matter.


@dataclass(frozen=True, eq=False)
class Change:
    """A change to a matrix: either these reading options, or dropping these rows or columns."""

    title: str
    suffix: str  # for the name of the changed matrix
    options: dict[str, Any]
    dropped_rows: tuple[int, ...] = ()
    dropped_columns: tuple[int, ...] = ()

    def applied_to(self, matrix: LabelledMatrix) -> LabelledMatrix:
        if self.options:
            return apply_changes(matrix, ReadOptions(**self.options))
        # Lines are dropped by position, since a label can occur twice.
        rows, columns = (np.arange(size) for size in matrix.shape)
        kept = matrix.subset(
            np.delete(rows, self.dropped_rows), np.delete(columns, self.dropped_columns)
        )
        dropped = _lines(matrix, self.dropped_rows, self.dropped_columns)
        names = [quoted(matrix.row_labels[at]) for at in self.dropped_rows]
        names += [quoted(matrix.column_labels[at]) for at in self.dropped_columns]
        doubts = tuple(each for each in kept.doubts if not _is_only_about(each.text, names))
        return replace(kept, notes=(*matrix.notes, f"Dropped {dropped}."), doubts=doubts)


BALANCE = Change("Balance rows and columns", "balanced", {"normalise": "balance"})
LOGARITHM = Change("Take log(1 + x)", "log", {"log1p": True})
TRANSPOSE = Change("Swap rows and columns", "transposed", {"transpose": True})


@dataclass(frozen=True, eq=False)
class Remedy:
    change: Change
    effect: str  # what it does to the split, as a sentence; empty if it was not tried
    cures: bool  # whether it is known that nothing dominates afterwards
    moved: float = 1  # the larger of the shares of rows and of columns that may change group


def warning(analysis: Analysis) -> str:
    """A sentence that names what dominates. It is empty if nothing does."""
    found, matrix = analysis.dominance, analysis.matrix
    if found is None:
        return ""
    share = percent(min(found.share, 1))
    whole = {
        "norm": "‖N‖², the sum of all squared entries",
        "remainder": "what one component leaves unexplained",
        "second": "the second component",
    }[found.of]
    if found.rows and found.columns:
        value = matrix.values[found.rows[0], found.columns[0]]
        place = f"{_lines(matrix, found.rows, ())}, {_lines(matrix, (), found.columns)}"
        return (
            f"One entry, {value:g} in {place}, holds {share} of {whole}, so it can decide the "
            "groups alone. Check it for a typing error."
        )
    holds, they = ("holds", "it") if len(found.rows + found.columns) == 1 else ("hold", "they")
    named = _lines(matrix, found.rows, found.columns)
    named = named[0].upper() + named[1:]
    return f"{named} {holds} {share} of {whole}, so {they} can decide the groups alone."


def advice_for(
    analysis: Analysis, apply: Callable[[Change], LabelledMatrix] | None = None
) -> list[Remedy]:
    """The remedies for what dominates, if anything does. Those that end it come first.

    `apply` gives the changed matrix, where that is not simply the change applied to this one.
    A change for which it raises ReadError is not offered.
    """
    if analysis.dominance is None:
        return []
    matrix, remedies = analysis.matrix, []
    for change in _changes(matrix, analysis.dominance):
        try:
            changed = apply(change) if apply else change.applied_to(matrix)
        except ReadError:
            continue
        if set(changed.notes) <= set(matrix.notes):  # This change has been made already.
            continue
        is_tried = analysis.entries <= MAX_TRIED_ENTRIES
        remedies.append(
            _tried(change, analysis, Analysis(changed)) if is_tried else Remedy(change, "", False)
        )
    return sorted(remedies, key=lambda remedy: not remedy.cures)


def reassurance(remedies: list[Remedy]) -> str:
    """A sentence to follow the warning, if it can be ended and no remedy moves many."""
    if not any(each.cures for each in remedies) or max(each.moved for each in remedies) > FEW:
        return ""
    return (
        "Here that hardly matters: with that weight scaled down or dropped, at most "
        f"{percent(FEW)} of the rows or columns change group."
    )


def _is_only_about(sentence: str, quoted_names: list[str]) -> bool:
    named = set(re.findall("‘.*?’", sentence))
    return bool(named) and named.issubset(quoted_names)


def _changes(matrix: LabelledMatrix, found: Dominance) -> list[Change]:
    rows, columns = found.rows, found.columns
    is_cell = bool(rows and columns)
    if is_cell:  # Of its row and its column, the shorter is dropped.
        rows, columns = (rows, ()) if matrix.shape[0] >= matrix.shape[1] else ((), columns)
    counted = count(len(rows + columns), "row" if rows else "column")
    named = _lines(matrix, rows, columns) if len(rows + columns) == 1 else f"these {counted}"
    drop = Change(f"Drop {named}", f"without {counted}", {}, rows, columns)
    return [drop, LOGARITHM, BALANCE] if is_cell else [BALANCE, LOGARITHM, drop]


def _tried(change: Change, before: Analysis, after: Analysis) -> Remedy:
    effect = f"The rows then {_new_split(before.groups[0], after.groups[0], change.dropped_rows)}"
    if before.dominance and not before.dominance.columns:  # Heavy rows decide the columns' angles.
        effect += f". The columns {_new_split(before.groups[1], after.groups[1], ())}"
    dropped = change.dropped_rows, change.dropped_columns
    moved = max(map(_moved_share, before.groups, after.groups, dropped))
    if after.dominance is None:
        return Remedy(change, f"{effect}.", cures=True, moved=moved)
    (named, verb), (named_before, _) = _dominant(after), _dominant(before)
    still = "still " if named == named_before else "then "
    return Remedy(change, f"{effect}. But {named} {still}{verb}.", cures=False, moved=moved)


def _dominant(analysis: Analysis) -> tuple[str, str]:
    """What dominates, and the form of the verb that goes with it."""
    found = analysis.dominance
    assert found is not None
    if found.rows and found.columns:
        return "one entry", "dominates"
    verb = "dominates" if len(found.rows + found.columns) == 1 else "dominate"
    return _lines(analysis.matrix, found.rows, found.columns), verb


def _new_split(old: Indices, new: Indices, dropped: tuple[int, ...]) -> str:
    kept = np.delete(old, dropped)
    if kept.size != new.size:  # Another flag has dropped other lines, so they cannot be matched.
        return f"split {_sizes(new)}"
    moved, stayed = _moved_and_stayed(kept, new)
    instead = "" if _sizes(old) == _sizes(new) else f", not {_sizes(old)}"
    # Which group is called 1 is arbitrary, so the better matching counts.
    swap, moved = "the groups swap numbers, and " * (moved > stayed), min(moved, stayed)
    changing = {0: "none changes", 1: "1 changes"}.get(moved, f"{moved:,} change")
    return f"split {_sizes(new)}{instead}; {swap}{changing} group"


def _moved_share(old: Indices, new: Indices, dropped: tuple[int, ...]) -> float:
    kept = np.delete(old, dropped)
    counts = _moved_and_stayed(kept, new) if kept.size == new.size else (0, 0)
    return min(counts) / sum(counts) if sum(counts) else 1


def _moved_and_stayed(old: Indices, new: Indices) -> tuple[int, int]:
    both = (old > 0) & (new > 0)
    return int(np.sum(both & (old != new))), int(np.sum(both & (old == new)))


def _sizes(groups: Indices) -> str:
    return f"{np.sum(groups == 1):,}/{np.sum(groups == 2):,}"


def _lines(matrix: LabelledMatrix, rows: tuple[int, ...], columns: tuple[int, ...]) -> str:
    """These rows, or else these columns, by name: "column ‘proline’", "rows 3 and 7"."""
    kind: Kind = "row" if rows else "column"
    labels = matrix.row_labels if rows else matrix.column_labels
    numbers = [labels[at].removeprefix(f"{kind} ") for at in rows or columns]
    *others, last = (
        number if number.isdigit() and number != labels[at] else quoted(labels[at])
        for number, at in zip(numbers, rows or columns, strict=True)
    )
    return f"{kind}s {', '.join(others)} and {last}" if others else f"{kind} {last}"
