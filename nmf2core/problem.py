"""The checked matrix. It is scaled once on entry, and results are unscaled once on exit."""

import math
import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from nmf2core._linalg.arrays import Array, Factors, dot, lazy
from nmf2core._linalg.operators import Operator
from nmf2core._linalg.sketch import sketch
from nmf2core._linalg.svd import DIRECT_ENTRIES, NOISE, ROUGH, TruncatedSVD, signed, truncated_svd
from nmf2core.validation import MatrixLike, real_matrix, refuse_bad_entries

SAFE_SQUARED_NORMS = (1e-40, 1e40)  # Within these, eighth powers of the entries stay finite.
DIRECT_SPECTRUM_ENTRIES = 250_000
TIE = 1e-7  # Singular values that agree to this share count as equal.


@dataclass(frozen=True, eq=False)
class Problem:
    """N / root², on which all inner functions work. Its factors are N's divided by root."""

    operator: Operator
    squared_norm: float
    root: float = 1.0

    @lazy
    def svd(self) -> TruncatedSVD:
        svd = truncated_svd(self.operator, guess=self._sketch)
        if not svd.converged:
            warnings.warn("The SVD ran out of steps, so M₂ is approximate.", RuntimeWarning, 2)
        return svd

    @lazy
    def rough_svd(self) -> TruncatedSVD:
        """A quicker SVD that is good enough to start ANLS from."""
        if math.prod(self.operator.shape) <= DIRECT_ENTRIES:
            return self.svd
        return self._sketch or truncated_svd(self.operator, ROUGH)

    @lazy
    def _sketch(self) -> TruncatedSVD | None:
        triplets = sketch(self.operator.values, self.squared_norm)
        return signed(*triplets) if triplets else None

    def unscaled(self, error: Any) -> Any:
        """An error, an entry or a singular value, in N's own units."""
        return error * self.root * self.root

    def unscaled_factors(self, left: Array, right: Array) -> Factors:
        return left * self.root, right * self.root


@dataclass(frozen=True, eq=False)
class Prepared:
    """N, checked once. Every function takes it in place of N, and they share its SVD.

    It refers to N's own memory where it can: do not change N while you use it.
    """

    _problem: Problem

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and columns."""
        return self._problem.operator.shape

    @property
    def norm(self) -> float:
        """The Frobenius norm of N."""
        return self._problem.unscaled(math.sqrt(self._problem.squared_norm))


def prepare(matrix: MatrixLike) -> Prepared:
    """Check N, and wrap it so that later calls neither check it nor compute its SVD again.

    Parameters
    ----------
    matrix : array-like or sparse matrix of shape (m, n), or Prepared
        N, with finite, nonnegative entries. It is never changed, and never made dense.

    Returns
    -------
    Prepared
        It can be passed to every function in place of N.

    Raises
    ------
    InputError
        If N is empty, is not 2-D, or has an entry that is negative, missing or not a real number.

    Notes
    -----
    The paper's section 2 assumes that N has no zero row or column. Here they are allowed.

    Examples
    --------
    >>> prepared = prepare([[3, 0], [0, 4]])
    >>> prepared.shape, prepared.norm
    ((2, 2), 5.0)
    """
    return matrix if isinstance(matrix, Prepared) else Prepared(problem_of(matrix))


def problem_of(matrix: MatrixLike) -> Problem:
    """The way into every public function: check N, and scale it if its entries are extreme."""
    if isinstance(matrix, Prepared):
        return matrix._problem  # noqa: SLF001 (this is its own module)
    values = real_matrix(matrix)
    entries = _entries(values)
    with np.errstate(all="ignore"):
        squared_norm = dot(entries, entries) if sparse.issparse(values) else entries @ entries
    if not entries.min(initial=0) >= 0 or not math.isfinite(squared_norm):
        refuse_bad_entries(values)
    if SAFE_SQUARED_NORMS[0] < squared_norm < SAFE_SQUARED_NORMS[1] or not entries.any():
        return Problem(Operator(values), float(squared_norm))
    half_exponent = math.frexp(entries.max())[1] // 2  # A power of two scales without rounding.
    values = values.copy()
    entries = _entries(values)
    np.ldexp(entries, -2 * half_exponent, out=entries)
    return Problem(Operator(values), float(entries @ entries), 2.0**half_exponent)


def singular_values(matrix: MatrixLike) -> Array:
    """The largest singular values: ten of a small matrix, and three of a large one.

    Past the second, those of a large or sparse matrix are iterated to about six digits.
    """
    problem = problem_of(matrix)
    values = problem.operator.values
    count = 10 if values.size <= DIRECT_SPECTRUM_ENTRIES else 3
    if isinstance(values, np.ndarray) and values.size <= DIRECT_SPECTRUM_ENTRIES:
        sigma = np.linalg.svd(values, compute_uv=False)[:count]
    else:
        sigma = problem.svd.extended(problem.operator, count, 1e-5).sigma
    return problem.unscaled(np.minimum.accumulate(np.where(sigma > NOISE * sigma[0], sigma, 0)))


def is_tied(sigma: Array) -> bool:
    """Whether σ₂ = σ₃ > 0, so that M₂ is one of many equally good approximations."""
    return bool(sigma.size > 2 and sigma[2] > (1 - TIE) * sigma[1])


def _entries(values: Any) -> Array:
    return values.data if sparse.issparse(values) else values.ravel(order="K")
