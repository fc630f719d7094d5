"""A matrix seen only through its products, so that dense and sparse share all code."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from nmf2core.arrays import Array, Factors, columns, lazy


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
            # Two products with a vector beat one with two columns, in BLAS and in SciPy's sparse.
            return columns(self @ other[:, 0], self @ other[:, 1])
        product = self.values @ np.ascontiguousarray(other)
        if self.update:
            product += self.update[0] @ (other @ self.update[1])
        return product
