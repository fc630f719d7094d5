"""Whether the order of the rows by angle repeats in two random halves of the columns."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from nmf2core._linalg.arrays import ANGLE_TOLERANCE, Array, Indices
from nmf2core.clustering.angle_cut import best_cut, bipartition, groups_at
from nmf2core.problem import MatrixLike, Problem, prepare, problem_of
from nmf2core.theory.polar import geometry_of_svd
from nmf2core.validation import check_count

SPLITS = 15
REPEATS_ABOVE = 2.0  # For unrelated orders, one split's score is about |Z| for a standard normal Z.
LEAST_ROWS, LEAST_COLUMNS = 10, 8


@dataclass(frozen=True, eq=False)
class Stability:
    """`verdict` is "repeats", "not_shown" or "too_small".

    A row's confidence is the share of the halves that put it in its own group, among those in
    which it has an angle. It is NaN for a row without a group, or without an angle in any half.
    """

    score: float
    verdict: str
    row_confidence: Array


def stability(
    matrix: MatrixLike, *, seed: int = 0, progress: Callable[[float], object] | None = None
) -> Stability:
    """Whether two random halves of the columns put the rows in the same order by angle.

    Parameters
    ----------
    matrix : array-like or sparse matrix of shape (m, n), or Prepared
        N, with finite, nonnegative entries.
    seed : int
        Of the random halves.
    progress : function, optional
        It is called with the share of the work that is done.

    Returns
    -------
    Stability
        The score is the median, over 15 splits, of |ρ|·√(k − 1), where ρ is the Spearman
        correlation of the k rows that have an angle in both halves. Over 2 the order "repeats".
        With under 10 nonzero rows or 8 nonzero columns the matrix is "too_small" to tell.
        `row_confidence` has m entries.

    Raises
    ------
    InputError
        If N is not a finite, nonnegative matrix, or the seed is negative.

    Notes
    -----
    This is not in the paper. A low score does not prove that N is noise. A high one does not
    prove two clusters either, since a smooth gradient repeats too.

    Examples
    --------
    >>> stability(np.kron([[5, 1], [1, 4]], np.ones((10, 10)))).verdict
    'repeats'
    """
    check_count("seed", seed)
    problem = problem_of(prepared := prepare(matrix))
    whole, values = bipartition(prepared), problem.operator.values
    used_columns, random = np.flatnonzero(values.sum(axis=0)), np.random.default_rng(seed)
    scores, agreeing, voting = [], np.zeros(whole.rows.size), np.zeros(whole.rows.size)
    for done in range(SPLITS if used_columns.size > 1 else 0):
        halves = np.array_split(random.permutation(used_columns), 2)
        one, other = (_row_angles(problem, np.sort(half)) for half in halves)
        scores.append(abs(_rank_score(one, other)))
        for angles in (one, other):
            # The sign of a half's angles is arbitrary, so it is matched to the whole matrix's.
            aligned = angles * math.copysign(1, _rank_score(angles, whole.row_angles))
            groups = groups_at(aligned, best_cut(aligned))
            voting += (groups > 0) & (whole.rows > 0)
            agreeing += (groups > 0) & (groups == whole.rows)
        if progress:
            progress((done + 1) / SPLITS)
    score = float(np.median(scores or [0]))
    verdict = "repeats" if score > REPEATS_ABOVE else "not_shown"
    if np.count_nonzero(values.sum(axis=1)) < LEAST_ROWS or used_columns.size < LEAST_COLUMNS:
        verdict = "too_small"
    return Stability(score, verdict, agreeing / np.where(voting > 0, voting, np.nan))


def _row_angles(problem: Problem, columns: Indices) -> Array:
    half = problem_of(problem.operator.values[:, columns])
    return geometry_of_svd(half.svd, half.operator).psi


def _rank_score(one: Array, other: Array) -> float:
    """Spearman's ρ times √(k − 1), over the k places where both have an angle."""
    both = ~np.isnan(one + other)
    x, y = _centred_ranks(one[both]), _centred_ranks(other[both])
    size = math.sqrt((x @ x) * (y @ y))
    return float(x @ y) / size * math.sqrt(x.size - 1) if size else 0.0


def _centred_ranks(angles: Array) -> Array:
    """Angles that are equal up to rounding share their mean rank."""
    rounded = np.round(angles / ANGLE_TOLERANCE)
    _, places, counts = np.unique(rounded, return_inverse=True, return_counts=True)
    return (np.cumsum(counts) - (counts + angles.size) / 2)[places]
