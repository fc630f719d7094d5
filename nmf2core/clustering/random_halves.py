"""Whether the order of the rows by angle repeats in two random halves of the columns."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from nmf2core._linalg.arrays import ANGLE_TOLERANCE, Array, Indices
from nmf2core._linalg.operators import Operator
from nmf2core._linalg.parallel import in_parallel
from nmf2core._linalg.sampled_svd import sampled_svd
from nmf2core.clustering.angle_cut import best_cut, bipartition, groups_at
from nmf2core.clustering.content_order import content_order
from nmf2core.problem import MatrixLike, prepare, problem_of
from nmf2core.theory.polar import geometry_of_svd
from nmf2core.validation import InputError, check_count

SPLITS = 15
REPEATS_ABOVE = 2.0  # For unrelated orders, one split's score is about |Z| for a standard normal Z.
LEAST_ROWS, LEAST_COLUMNS = 10, 8
MAX_EXACT_ENTRIES = 1_000_000  # Past this many stored entries, the checks take shortcuts.
NOTHING_LEFT = 1e-6  # Ranks whose squares sum to less than this are only rounding.


@dataclass(frozen=True, eq=False)
class Stability:
    """`verdict` is "repeats", "not_shown" or "too_small".

    A row's confidence is the share of all the halves that put it in its own group, and its dissent
    the share that put it in the other. A half in which the row is zero does neither, so a row with
    one nonzero entry has at most 0.5. Both are NaN for a row without a group.
    """

    score: float
    verdict: str
    row_confidence: Array
    row_dissent: Array


def stability(
    matrix: MatrixLike,
    *,
    seed: int = 0,
    progress: Callable[[float], object] | None = None,
    totals: ArrayLike | None = None,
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
    totals : array-like of shape (m,), optional
        The rows' sums from before a change of scale. Give them whenever N has had one. After a
        logarithm, a row's angle depends on its total, and that alone would make the order repeat.

    Returns
    -------
    Stability
        The score is the median, over 15 splits, of |ρ|·√(k − 1), where ρ is the Spearman
        correlation of the k rows that have an angle in both halves. Over 2 the order "repeats".
        With `totals`, a cubic in their rank is first taken out of both halves' ranks, and the
        factor is √(k − 4). The score does not depend on the order of the rows or columns.
        With under 10 nonzero rows or 8 nonzero columns the matrix is "too_small" to tell.
        `row_confidence` and `row_dissent` have m entries.

    Raises
    ------
    InputError
        If N is not a finite, nonnegative matrix, the seed is negative, or `totals` is not m
        finite numbers.

    Notes
    -----
    This is not in the paper. A low score does not prove that N is noise. A high one does not
    prove two clusters either, since a smooth gradient repeats too.

    Past a million stored entries, a half's two axes are found from a random sample of its longer
    side, and every row is then placed on them. A faint order can get a lower score that way.

    Examples
    --------
    >>> stability(np.kron([[5, 1], [1, 4]], np.ones((10, 10)))).verdict
    'repeats'
    """
    check_count("seed", seed)
    values = problem_of(prepared := prepare(matrix)).operator.values
    return stability_of(values, bipartition(prepared).row_angles, seed, progress, totals)


def stability_of(
    values: Any,
    fitted_angles: Array,
    seed: int = 0,
    progress: Callable[[float], object] | None = None,
    totals: ArrayLike | None = None,
) -> Stability:
    """`stability`, for checked entries whose rows' angles in the best fit are known."""
    rows, columns = content_order(values)
    if totals is not None:
        totals = _checked_totals(totals, rows.size)[rows]
    own_angles = fitted_angles[rows]
    own_groups = groups_at(own_angles, best_cut(own_angles))
    values = values[rows][:, columns]
    is_sampled = values.size > MAX_EXACT_ENTRIES and not is_too_small(values)
    if is_sampled and sparse.issparse(values):
        values = values.tocsc()  # Its columns are quicker to take.
    used_columns, random = np.flatnonzero(values.sum(axis=0)), np.random.default_rng(seed)
    scores, agreeing, dissenting = [], np.zeros(rows.size), np.zeros(rows.size)
    for done in range(SPLITS if used_columns.size > 1 else 0):
        halves = [np.sort(half) for half in np.array_split(random.permutation(used_columns), 2)]
        if is_sampled:
            jobs = zip(halves, random.spawn(2), strict=True)
            one, other = in_parallel(*(partial(_sampled_angles, values, *job) for job in jobs))
        else:
            one, other = (_row_angles(values[:, half]) for half in halves)
        scores.append(abs(_rank_score(one, other, totals)))
        for angles in (one, other):
            # The sign of a half's angles is arbitrary, so it is matched to the whole matrix's.
            aligned = angles * math.copysign(1, _rank_score(angles, own_angles))
            groups = groups_at(aligned, best_cut(aligned))
            agreeing[rows] += groups == own_groups
            dissenting[rows] += (groups > 0) & (groups != own_groups)
        if progress:
            progress((done + 1) / SPLITS)
    score = float(np.median(scores or [0]))
    verdict = "repeats" if score > REPEATS_ABOVE else "not_shown"
    if is_too_small(values):
        verdict = "too_small"
    dealt = np.where(np.isnan(fitted_angles), np.nan, 2 * len(scores) or np.nan)
    return Stability(score, verdict, agreeing / dealt, dissenting / dealt)


def is_too_small(values: Any) -> bool:
    """Whether too few rows or columns are nonzero for halves of the columns to mean anything."""
    rows, columns = (np.count_nonzero(values.sum(axis=axis)) for axis in (1, 0))
    return bool(rows < LEAST_ROWS or columns < LEAST_COLUMNS)


def _checked_totals(totals: ArrayLike, rows: int) -> Array:
    """As shares of the largest, since ranks treat very small differences as ties."""
    message = f"totals must hold one finite number for each of the {rows} rows."
    try:
        numbers = np.asarray(totals, dtype=float).ravel()
    except (TypeError, ValueError):
        raise InputError(message) from None
    if numbers.size != rows or not np.isfinite(numbers).all():
        raise InputError(message)
    return numbers / (np.abs(numbers).max() or 1.0)


def _row_angles(values: Any) -> Array:
    half = problem_of(values)
    return geometry_of_svd(half.svd, half.operator).psi


def _sampled_angles(values: Any, columns: Indices, random: np.random.Generator) -> Array:
    half = Operator(values[:, columns])
    return geometry_of_svd(sampled_svd(half, random), half).psi


def _rank_score(one: Array, other: Array, totals: Array | None = None) -> float:
    """Spearman's ρ times √(k − 1), over the k places where both have an angle.

    With totals, it is the correlation of what a cubic in their rank leaves, times √(k − 4).
    """
    both = ~np.isnan(one + other)
    ranks = np.column_stack([_centred_ranks(one[both]), _centred_ranks(other[both])])
    free = len(ranks) - 1
    if totals is not None and free > 0:
        curves = np.vander(_centred_ranks(totals[both]) / len(ranks), 4)
        fitted, _, used, _ = np.linalg.lstsq(curves, ranks)
        ranks, free = ranks - curves @ fitted, len(ranks) - int(used)
    x, y = ranks.T
    size = math.sqrt((x @ x) * (y @ y))
    return float(x @ y) / size * math.sqrt(free) if size > NOTHING_LEFT else 0.0


def _centred_ranks(numbers: Array) -> Array:
    """Numbers that are equal up to rounding share their mean rank."""
    rounded = np.round(numbers / ANGLE_TOLERANCE)
    _, places, counts = np.unique(rounded, return_inverse=True, return_counts=True)
    return (np.cumsum(counts) - (counts + numbers.size) / 2)[places]
