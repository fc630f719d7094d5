"""Fitting a matrix that has gaps, by ANLS over the known entries alone."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from nmf2core._linalg.arrays import Array, balanced, norm
from nmf2core.fitting.starts import start_factors
from nmf2core.problem import MatrixLike, Prepared, problem_of
from nmf2core.validation import real_matrix

RIDGE = 1e-9  # This share of a Gram matrix's trace is added, for rows with one known entry.
TOLERANCE, MAX_SWEEPS = 1e-8, 1000
HIDDEN_SHARE, LEAST_HIDDEN = 0.1, 5


@dataclass(frozen=True)
class FillTrial:
    """How two ways to fill gaps did on known entries that were hidden from them.

    The errors are root mean squares, in N's own units.
    """

    hidden: int
    fit_error: float
    mean_error: float


def complete(matrix: MatrixLike) -> Array:
    """N with its gaps filled from the nonnegative rank-2 matrix that best fits the known entries.

    Parameters
    ----------
    matrix : array-like or sparse matrix of shape (m, n)
        N, nonnegative, with NaN (or None, or a mask) for each gap.

    Returns
    -------
    array of shape (m, n)
        A dense copy in which only the gaps have changed. A row or column with no known entry
        becomes zero.

    Raises
    ------
    InputError
        If a known entry is negative, infinite or not a real number.

    Notes
    -----
    This is not in the paper. It is the ANLS of its section 4.1 with a Gram matrix for each row,
    started from QDR of N with its column means in the gaps. So that no gap runs away to a huge
    value, each also counts as its column's mean. Its weight is the share of the known entries'
    squares that the fit leaves unexplained, which is zero for an exact fit. The result can be a
    local minimum, and a certificate for it says nothing about other ways to fill the gaps.

    Examples
    --------
    >>> table = np.array([[1, 0], [0, 1], [1, 1], [2, 1]]) @ [[4, 1, 2, 0], [0, 3, 1, 5.0]]
    >>> table[3, 1], hidden = np.nan, table[3, 1]
    >>> print(complete(table)[3, 1].round(4), hidden)
    5.0 5.0
    """
    if isinstance(matrix, Prepared):
        matrix = problem_of(matrix).unscaled(problem_of(matrix).operator.values)
    if isinstance(matrix, np.ma.MaskedArray):
        matrix = np.ma.filled(matrix.astype(float), np.nan)
    given = real_matrix(matrix)
    given = given.toarray() if sparse.issparse(given) else given
    gaps = np.isnan(given)
    problem = problem_of(np.where(gaps, 0, given))
    if not gaps.any():
        return given.copy()
    values = problem.operator.values
    with_means = np.where(gaps, _column_means(values, gaps), values)
    left, right = start_factors(problem_of(with_means), "qdr")
    known_norm, previous = math.sqrt(problem.squared_norm) or 1.0, math.inf
    for _ in range(MAX_SWEEPS):
        error = norm(np.where(gaps, 0, left @ right.T - values))
        if abs(previous - error) <= TOLERANCE * error:
            break
        previous, weights = error, np.where(gaps, min(error / known_norm, 1) ** 2, 1)
        weighted = weights * with_means
        right = _best_rows(weighted.T, weights.T, left)
        left, right = balanced(_best_rows(weighted, weights, right), right)
    has_known_entries = np.outer(~gaps.all(axis=1), ~gaps.all(axis=0))
    return np.where(gaps, problem.unscaled(left @ right.T) * has_known_entries, given)


def fill_trial(given: Array) -> FillTrial | None:
    """Hide a tenth of the known entries, and fill them by `complete` and by their columns' means.

    `given` is dense, with NaN for its gaps. The result is None if too few entries are known.
    """
    known = np.flatnonzero(~np.isnan(given))
    count = round(HIDDEN_SHARE * known.size)
    if count < LEAST_HIDDEN:
        return None
    hidden = np.random.default_rng(0).choice(known, count, replace=False)
    unit = np.nanmax(given) or 1.0  # Squares of shares of this cannot overflow.
    trial = given / unit
    truth = trial.flat[hidden]
    trial.flat[hidden] = np.nan
    fitted = complete(trial).flat[hidden]
    means = _column_means(np.nan_to_num(trial), np.isnan(trial))[hidden % given.shape[1]]
    fit_error, mean_error = (math.sqrt(np.mean((each - truth) ** 2)) for each in (fitted, means))
    return FillTrial(count, float(unit * fit_error), float(unit * mean_error))


def _column_means(values: Array, gaps: np.ndarray) -> Array:
    """Of the known entries. `values` is zero in the gaps."""
    return values.sum(axis=0) / np.maximum(np.sum(~gaps, axis=0), 1)


def _best_rows(weighted: Array, weights: Array, other: Array) -> Array:
    """The three steps of `nnls`, where each row has its own Gram matrix [[a, b], [b, c]].

    `weighted` holds the entries times their `weights`.
    """
    first, second = other.T
    a, b, c = np.array([first * first, first * second, second * second]) @ weights.T
    ridge = np.where(a + c > 1e-100, RIDGE * (a + c), 1)
    a, c, (p, q) = a + ridge, c + ridge, (weighted @ other).T
    x = np.maximum((c * p - b * q) / (a * c - b * b), 0)
    y = np.maximum((q - b * x) / c, 0)
    return np.array([np.maximum((p - b * y) / a, 0), y]).T
