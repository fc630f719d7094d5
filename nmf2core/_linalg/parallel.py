"""A second core for the work that BLAS does not share out by itself."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import Any, TypeVar

import numpy as np

from nmf2core._linalg.arrays import Array

T = TypeVar("T")


@cache
def _pool(process: int) -> ThreadPoolExecutor:
    """One pool for each process, because threads do not survive a fork."""
    return ThreadPoolExecutor(thread_name_prefix="nmf2core")


def in_parallel(first: Callable[[], T], second: Callable[[], T]) -> tuple[T, T]:
    pending = _pool(os.getpid()).submit(second)
    return first(), pending.result()


class SplitSparse:
    """A CSR or CSC array in two halves that share its memory and are multiplied side by side."""

    def __init__(self, values: Any) -> None:
        self.cut = int(values.indptr.searchsorted(values.nnz // 2))
        self.first = _lines(values, 0, self.cut)
        self.second = _lines(values, self.cut, len(values.indptr) - 1)

    def __matmul__(self, vector: Array) -> Array:
        if self.first.format == "csr":
            halves = in_parallel(lambda: self.first @ vector, lambda: self.second @ vector)
            return np.concatenate(halves)
        head, tail = vector[: self.cut], vector[self.cut :]
        return np.add(*in_parallel(lambda: self.first @ head, lambda: self.second @ tail))


def _lines(values: Any, start: int, end: int) -> Any:
    rows, columns = values.shape
    # Slicing would copy the entries, and so would the constructor.
    part = type(values)((end - start, columns) if values.format == "csr" else (rows, end - start))
    stored = slice(values.indptr[start], values.indptr[end])
    part.data, part.indices = values.data[stored], values.indices[stored]
    part.indptr = values.indptr[start : end + 1] - values.indptr[start]
    return part
