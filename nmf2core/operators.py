"""A matrix seen only through its products, so that dense and sparse share all code."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

import numpy as np

from nmf2core.arrays import Array, Factors, columns, lazy

THREADED_NONZEROS = 500_000


@dataclass(frozen=True, eq=False)
class Operator:
    """`values + update[0] @ update[1].T`, never formed."""

    values: Any
    update: Factors | None = None

    @property
    def shape(self) -> tuple[int, int]:
        return self.values.shape

    @lazy
    def T(self) -> "Operator":
        return Operator(self.values.T, self.update and self.update[::-1])

    def __matmul__(self, other: Array) -> Array:
        if other.ndim == 2:
            return self._times_two(*other.T)
        product = self.values @ np.ascontiguousarray(other)
        if self.update:
            product += self.update[0] @ (other @ self.update[1])
        return product

    def _times_two(self, first: Array, second: Array) -> Array:
        """Two products with a vector beat one with two columns, in BLAS and in SciPy's sparse."""
        if isinstance(self.values, np.ndarray) or self.values.nnz < THREADED_NONZEROS:
            return columns(self @ first, self @ second)
        with ThreadPoolExecutor(1) as helper:  # unlike BLAS, a sparse product uses one core
            pending = helper.submit(self.__matmul__, second)
            return columns(self @ first, pending.result())
