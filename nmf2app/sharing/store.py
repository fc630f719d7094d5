"""Visitors' own matrices, kept in the server's memory so that a reload or a break loses none."""

import secrets
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from scipy import sparse

from nmf2app.model.matrix import LabelledMatrix
from nmf2app.readers import ReadOptions
from nmf2app.sharing.chosen_matrix import Step
from nmf2app.sharing.payload import original_of

HOURS = 3
MAX_BYTES = 1024 * 2**20
BYTES_OF_AN_ENTRY = 2000  # An estimate for the objects around a matrix, however small it is.
BYTES_OF_AN_ANNOTATION = 64


@dataclass(eq=False)
class Entry:
    """`ticket` tells one visitor's matrices apart. Without the `visitor` it opens nothing."""

    visitor: str
    ticket: str
    matrix: LabelledMatrix
    read_with: ReadOptions | None
    steps: tuple[Step, ...]
    size: int
    last_used: float = 0


class Store:
    """A matrix goes when it has not been used for `hours`, or when its bytes are needed."""

    def __init__(
        self,
        max_bytes: int = MAX_BYTES,
        hours: float = HOURS,
        clock: Callable[[], float] = time.time,
    ) -> None:
        self.max_bytes, self.seconds, self.clock = max_bytes, 3600 * hours, clock
        self._entries: dict[tuple[str, int], Entry] = {}  # The least recently used comes first.
        self._lock = threading.Lock()

    def keep(
        self,
        visitor: str,
        matrix: LabelledMatrix,
        read_with: ReadOptions | None,
        steps: tuple[Step, ...] = (),
    ) -> str:
        """Add the matrix and the `steps` of its Undo, or mark it as used now. Return its ticket."""
        with self._lock:
            known = self._entries.pop((visitor, id(matrix)), None)
            entry = known or _new_entry(visitor, matrix, read_with, steps)
            entry.last_used, self._entries[visitor, id(matrix)] = self.clock(), entry
            self._drop_expired()
            if not known:
                self._make_room()
            return entry.ticket

    def forget(self, visitor: str, matrix: LabelledMatrix) -> None:
        with self._lock:
            self._entries.pop((visitor, id(matrix)), None)

    def entries_of(self, visitor: str) -> list[Entry]:
        """The most recently used comes first."""
        with self._lock:
            self._drop_expired()
            return [entry for entry in reversed(self._entries.values()) if entry.visitor == visitor]

    def _drop_expired(self) -> None:
        while self._entries:
            key, oldest = next(iter(self._entries.items()))
            if self.clock() - oldest.last_used <= self.seconds:
                return
            del self._entries[key]

    def _make_room(self) -> None:
        """Whoever holds the most loses a matrix, so that one visitor cannot push out a class."""
        held: Counter[str] = Counter()
        for entry in self._entries.values():
            held[entry.visitor] += entry.size
        while held.total() > self.max_bytes:
            ((visitor, _),) = held.most_common(1)
            key = next(key for key, entry in self._entries.items() if entry.visitor == visitor)
            held[visitor] -= self._entries.pop(key).size


def _new_entry(
    visitor: str, matrix: LabelledMatrix, read_with: ReadOptions | None, steps: tuple[Step, ...]
) -> Entry:
    size = _size(matrix) + sum(_size(step.chosen.analysis.matrix) for step in steps)
    bare = tuple(step.without_results() for step in steps)
    return Entry(visitor, secrets.token_hex(4), matrix, read_with, bare, size)


def _bytes(array: Any) -> int:
    parts = [array.data, array.indices, array.indptr] if sparse.issparse(array) else [array]
    return sum(part.nbytes for part in parts)


def _size(matrix: LabelledMatrix) -> int:
    arrays = [matrix.values, matrix.fitted, original_of(matrix)]
    texts = (*matrix.row_labels, *matrix.column_labels, *matrix.notes)
    annotations = (*matrix.row_annotations.values(), *matrix.column_annotations.values())
    return (
        BYTES_OF_AN_ENTRY
        + sum(_bytes(array) for array in arrays if array is not None)
        + sum(map(sys.getsizeof, texts))
        + BYTES_OF_AN_ANNOTATION * sum(map(len, annotations))
    )
