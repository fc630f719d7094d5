"""A rectangle of cells, each known by its kind, its number and, on demand, its text."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from nmf2app.model.limits import MAX_DENSE_ENTRIES, MAX_NONZEROS, LimitError

BLANK, NUMBER, MISSING, TEXT = range(4)  # MISSING is a word such as "NA".
MAX_CELLS = max(MAX_DENSE_ENTRIES, 3 * MAX_NONZEROS) + 1_000  # An edge has three cells.

_TIDY = "^([!-~]+( [!-~]+)*)?$"
_INVISIBLE = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x1b\ufeff]")  # colour codes, padding, marks


@dataclass(frozen=True, eq=False)
class Grid:
    numbers: np.ndarray  # NaN where the cell cannot be read as a number
    kinds: np.ndarray
    spellings: np.ndarray  # how each number is written, as the bits in numbers.py
    rows: np.ndarray  # where each row and column is in the source, counted from 0
    columns: np.ndarray
    lookup: Callable[[np.ndarray, np.ndarray], pa.Array]  # the text at places in the source
    lengths: np.ndarray | None = None  # for text, the number of cells in each line of the source
    delimiter: str | None = None
    typed_as_text: tuple[int, ...] = ()  # columns of the source whose numerals are no amounts
    quoted: tuple[int, ...] = ()  # columns of the source whose numbers stand in quotes

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def is_spaced(self) -> bool:
        """Whether it was split at spaces, so that a blank cell leaves no trace."""
        return self.delimiter == " "

    def take(self, rows: Any = slice(None), columns: Any = slice(None)) -> "Grid":
        rows, columns = as_slice(rows), as_slice(columns)
        arrays = ("numbers", "kinds", "spellings")
        parts = {name: getattr(self, name)[rows][:, columns] for name in arrays}
        return replace(self, **parts, rows=self.rows[rows], columns=self.columns[columns])

    def cells(self, rows: Any, columns: Any) -> pa.Array:
        """The raw text of one row or one column, or of part of it."""
        places = np.broadcast_arrays(np.atleast_1d(self.rows[rows]), self.columns[columns])
        return self.lookup(*places)

    def texts(self, rows: Any = slice(None), columns: Any = slice(None)) -> list[str]:
        cells = self.cells(rows, columns)
        is_tidy = pc.all(pc.match_substring_regex(cells, _TIDY)).as_py()  # This check is in bulk.
        return cells.to_pylist() if is_tidy else [tidy(text) for text in cells.to_pylist()]

    def quote(self, row: int) -> str:
        """The start of a row, for a message."""
        return " ".join(filter(None, self.texts(row, slice(20))))

    def line(self, row: int) -> int:
        return int(self.rows[row]) + 1

    def count(self, kind: int, axis: int) -> np.ndarray:
        return (self.kinds == kind).sum(axis=axis, dtype=np.int32)

    def text_columns(self) -> np.ndarray:
        is_typed = np.isin(self.columns, self.typed_as_text)
        return is_typed | (self.count(TEXT, 0) > self.count(NUMBER, 0))


def as_slice(which: Any) -> Any:
    """A mask as a slice if it marks one unbroken run, because indexing by that copies nothing."""
    if isinstance(which, np.ndarray) and which.dtype == bool and which.any():
        run = slice(int(which.argmax()), end_of(which))
        return run if which[run].all() else which
    return which


def end_of(mask: np.ndarray) -> int:
    """The position after the last True, or 0 if there is none."""
    return len(mask) - int(mask[::-1].argmax()) if mask.any() else 0


def first_cell(mask: np.ndarray) -> tuple[int, int]:
    """The row and the column of the first True."""
    return divmod(int(mask.argmax()), mask.shape[1])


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
