"""A checked and scaled matrix that remembers its SVD."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from nmf2core.arrays import Array, Factors, MatrixLike, dot, lazy
from nmf2core.operators import Operator
from nmf2core.sketch import sketch
from nmf2core.svd import (
    DIRECT_ENTRIES,
    ROUGH,
    TruncatedSVD,
    leading_triplets,
    signed,
    truncated_svd,
)
from nmf2core.validation import check_count, real_matrix, refuse_bad_entries

SAFE_SQUARED_NORMS = (1e-40, 1e40)  # eighth powers of the entries stay finite
DIRECT_SPECTRUM_ENTRIES = 250_000


@dataclass(frozen=True, eq=False)
class Prepared:
    """N, checked once. Every function takes it in place of N, and they share its SVD.

    It refers to N's own memory where it can: do not change N while you use it.
    """

    # The solver works on N / root², whose factors are N's divided by root.
    _operator: Operator
    _squared_norm: float
    _root: float

    @property
    def shape(self) -> tuple[int, int]:
        return self._operator.shape

    @property
    def norm(self) -> float:
        """The Frobenius norm of N."""
        return self._outward(math.sqrt(self._squared_norm))

    @lazy
    def _svd(self) -> TruncatedSVD:
        return truncated_svd(self._operator, guess=self._sketch)

    @lazy
    def _rough_svd(self) -> TruncatedSVD:
        return self._svd if self._is_small else self._sketch or truncated_svd(self._operator, ROUGH)

    @lazy
    def _sketch(self) -> TruncatedSVD | None:
        values = self._operator.values
        triplets = sketch(values, self._squared_norm) if isinstance(values, np.ndarray) else None
        return triplets and signed(*triplets)

    @property
    def _is_small(self) -> bool:
        return math.prod(self.shape) <= DIRECT_ENTRIES

    def _outward(self, error: Any) -> Any:
        return error * self._root * self._root

    def _outward_factors(self, left: Array, right: Array) -> Factors:
        return left * self._root, right * self._root


def prepare(matrix: MatrixLike) -> Prepared:
    """Check N, and wrap it so that later calls neither check it nor compute its SVD again."""
    if isinstance(matrix, Prepared):
        return matrix
    values = real_matrix(matrix)
    entries = _entries(values)
    with np.errstate(all="ignore"):
        squared_norm = float(
            dot(entries, entries) if sparse.issparse(values) else entries @ entries
        )
    if not entries.min(initial=0) >= 0 or not math.isfinite(squared_norm):
        refuse_bad_entries(values)
    if SAFE_SQUARED_NORMS[0] < squared_norm < SAFE_SQUARED_NORMS[1] or not entries.any():
        return Prepared(Operator(values), squared_norm, 1.0)
    half_exponent = math.frexp(entries.max())[1] // 2  # a power of two scales without rounding
    values = values.copy()
    entries = _entries(values)
    np.ldexp(entries, -2 * half_exponent, out=entries)
    return Prepared(Operator(values), float(entries @ entries), 2.0**half_exponent)


def singular_values(matrix: MatrixLike, count: int = 3) -> Array:
    """The `count` largest singular values, or as many as there are.

    Past the second, those of a large or sparse matrix are iterated to about six digits.
    """
    check_count("count", count, 1)
    prepared = prepare(matrix)
    values, svd = prepared._operator.values, prepared._svd
    if isinstance(values, np.ndarray) and values.size <= DIRECT_SPECTRUM_ENTRIES:
        sigma = np.linalg.svd(values, compute_uv=False)[:count]
    else:
        sigma = leading_triplets(prepared._operator, count, 1e-5, known=svd)[1]
    return prepared._outward(np.minimum.accumulate(np.where(sigma > 1e-13 * sigma[0], sigma, 0)))


def _entries(values: Any) -> Array:
    return values.data if sparse.issparse(values) else values.ravel(order="K")
