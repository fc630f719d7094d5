"""Fitting a matrix that has gaps, by ANLS over the known entries alone."""

import math

import numpy as np
from scipy import sparse

from nmf2core._linalg.arrays import Array, balanced, norm
from nmf2core.fitting.starts import start_factors
from nmf2core.problem import MatrixLike, Prepared, problem_of
from nmf2core.validation import real_matrix

RIDGE = 1e-9  # This share of a Gram matrix's trace is added, for rows with one known entry.
TOLERANCE, MAX_SWEEPS = 1e-8, 1000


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
    started from QDR of N with its column means in the gaps. The result can be a local minimum,
    and a certificate for the completed matrix says nothing about other ways to fill the gaps.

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
    values, known = problem.operator.values, 1.0 - gaps
    means = values.sum(axis=0) / np.maximum(known.sum(axis=0), 1)
    left, right = start_factors(problem_of(np.where(gaps, means, values)), "qdr")
    previous = math.inf
    for _ in range(MAX_SWEEPS):
        right = _best_rows(values.T, known.T, left)
        left, right = balanced(_best_rows(values, known, right), right)
        error = norm(known * (left @ right.T) - values)
        if previous - error <= TOLERANCE * error:
            break
        previous = error
    return np.where(gaps, problem.unscaled(left @ right.T), given)


def _best_rows(values: Array, known: Array, other: Array) -> Array:
    """The three steps of `nnls`, where each row has its own Gram matrix [[a, b], [b, c]]."""
    first, second = other.T
    a, b, c = np.array([first * first, first * second, second * second]) @ known.T
    ridge = np.where(a + c > 1e-100, RIDGE * (a + c), 1)
    a, c, (p, q) = a + ridge, c + ridge, (values @ other).T
    x = np.maximum((c * p - b * q) / (a * c - b * b), 0)
    y = np.maximum((q - b * x) / c, 0)
    return np.array([np.maximum((p - b * y) / a, 0), y]).T
