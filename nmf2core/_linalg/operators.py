"""A matrix seen only through its products, so that dense and sparse share all code."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from nmf2core._linalg.arrays import Array, Factors, columns, combination, dot, lazy
from nmf2core._linalg.parallel import SplitSparse, in_parallel

SIDE_BY_SIDE_NONZEROS, SPLIT_NONZEROS = 150_000, 400_000  # From here a second thread pays.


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
        return Operator(self.values.T, self.update[::-1] if self.update else None)

    @lazy
    def _nonzeros(self) -> int:
        """Zero for a dense matrix, whose products BLAS shares out by itself."""
        return 0 if isinstance(self.values, np.ndarray) else self.values.nnz

    @lazy
    def _for_one_vector(self) -> Any:
        return SplitSparse(self.values) if self._nonzeros >= SPLIT_NONZEROS else self.values

    def __matmul__(self, other: Array) -> Array:
        if other.ndim == 1:
            return self._times(self._for_one_vector, other)
        return columns(*self.times_columns(other))

    def times_columns(self, factor: Array) -> tuple[Array, Array]:
        """Two products with a vector beat one with two columns, in BLAS and in SciPy's sparse."""
        values, first, second = self.values, factor[:, 0], factor[:, 1]
        if self._nonzeros < SIDE_BY_SIDE_NONZEROS:
            return self._times(values, first), self._times(values, second)
        return in_parallel(lambda: self._times(values, first), lambda: self._times(values, second))

    def _times(self, values: Any, vector: Array) -> Array:
        product = values @ np.ascontiguousarray(vector)
        if self.update:
            product += combination(dot(self.update[1].T, vector), self.update[0].T)
        return product
