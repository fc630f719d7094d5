"""A rectangle of cells, each known by its kind, its number and, on demand, its text."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pyarrow as pa

from nmf2app.model.limits import MAX_DENSE_ENTRIES, MAX_NONZEROS, LimitError

BLANK, NUMBER, MISSING, TEXT = range(4)  # MISSING is a word such as "NA"

_INVISIBLE = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x1b\ufeff]")  # colour codes, padding, marks
MAX_CELLS = max(MAX_DENSE_ENTRIES, 3 * MAX_NONZEROS) + 1_000  # an edge has three


@dataclass(frozen=True, eq=False)
class Grid:
    numbers: np.ndarray  # NaN where the cell is no number
    kinds: np.ndarray
    rows: np.ndarray  # where each row and column is in the source, counted from 0
    columns: np.ndarray
    lookup: Callable[[np.ndarray, np.ndarray], pa.Array]  # the text at places in the source
    lengths: np.ndarray | None = None  # of text: the cells in each line of the source
    is_spaced: bool = False  # split at spaces, so that a blank cell leaves no trace

    def __len__(self) -> int:
        return len(self.rows)

    def take_rows(self, which: Any) -> "Grid":
        which = _without_copy(which)
        numbers, kinds = self.numbers[which], self.kinds[which]
        return replace(self, numbers=numbers, kinds=kinds, rows=self.rows[which])

    def take_columns(self, which: Any) -> "Grid":
        which = _without_copy(which)
        numbers, kinds = self.numbers[:, which], self.kinds[:, which]
        return replace(self, numbers=numbers, kinds=kinds, columns=self.columns[which])

    def cells(self, rows: Any, columns: Any) -> pa.Array:
        """The raw text of one row or one column, or of part of it."""
        places = np.broadcast_arrays(np.atleast_1d(self.rows[rows]), self.columns[columns])
        return self.lookup(*places)

    def texts(self, rows: Any, columns: Any) -> list[str]:
        return [tidy(text) for text in self.cells(rows, columns).to_pylist()]

    def quote(self, row: int) -> str:
        """The start of a row, for a message."""
        return " ".join(filter(None, self.texts(row, slice(20))))

    def line(self, row: int) -> int:
        return int(self.rows[row]) + 1

    def count(self, kind: int, axis: int) -> np.ndarray:
        return (self.kinds == kind).sum(axis=axis, dtype=np.int32)

    def numeric_columns(self) -> np.ndarray:
        """Which columns hold mostly numbers, in the rows that hold any."""
        body = self.take_rows((self.kinds == NUMBER).any(axis=1))
        numbers = body.count(NUMBER, 0)
        return (numbers > 0) & (numbers >= body.count(TEXT, 0) + (self.columns == self.columns[0]))


def _without_copy(which: Any) -> Any:
    """A mask that marks one unbroken run, as a slice."""
    if isinstance(which, np.ndarray) and which.dtype == bool and which.any():
        run = slice(int(which.argmax()), len(which) - int(which[::-1].argmax()))
        return run if which[run].all() else which
    return which


def check_cells(cells: int) -> None:
    if cells > MAX_CELLS:
        raise LimitError(
            f"The table has too many cells: the limit is {MAX_DENSE_ENTRIES:,} entries, "
            f"or {MAX_NONZEROS:,} lines of an edge list."
        )


def tidy(text: str) -> str:
    """One spelling for labels that look the same."""
    if text.isalnum() and text.isascii():
        return text
    if not text.isprintable():
        text = _INVISIBLE.sub("", text)
    text = " ".join(text.split())
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def is_monotone(numbers: np.ndarray) -> Any:
    """Whether the numbers strictly rise or strictly fall, along the last axis."""
    later, earlier = numbers[..., 1:], numbers[..., :-1]
    return (later > earlier).all(axis=-1) | (later < earlier).all(axis=-1)


def is_whole(numbers: np.ndarray) -> bool:
    return bool((np.isfinite(numbers) & (numbers == np.floor(numbers))).all())


def is_mostly_fractional(numbers: np.ndarray) -> bool:
    return bool(np.mean(numbers != np.floor(numbers)) > 0.8)


def is_distinct(numbers: np.ndarray) -> bool:
    ordered = np.sort(numbers)
    return bool(np.isfinite(ordered).all() and (ordered[1:] != ordered[:-1]).all())


def is_counting(numbers: np.ndarray) -> bool:
    """0, 1, 2, … or 1, 2, 3, …"""
    return numbers[0] in (0, 1) and np.array_equal(numbers, numbers[0] + np.arange(len(numbers)))
