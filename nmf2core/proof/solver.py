"""The best factorization we can find, with its certificate."""

import math
from dataclasses import dataclass

from nmf2core._linalg.arrays import Array
from nmf2core.fitting.factorization import StopRule, in_order, run
from nmf2core.fitting.starts import start_factors
from nmf2core.problem import MatrixLike, prepare, problem_of
from nmf2core.proof.certificate import Certificate, certificate_of, error_and_bounds
from nmf2core.proof.restarting import restarts
from nmf2core.theory.polar import geometry_of_product
from nmf2core.theory.threeway import Angles, ThreeWay, three_way_of

TO_THE_END = StopRule("error", 1e-12, 2000)
TO_CERTIFY = StopRule("error", 1e-10, 2000)
CHEAP_ENTRIES = 10_000  # Up to here the last digits of the factors cost next to nothing.
TO_COMPARE = StopRule("error", 1e-8, 500)


@dataclass(frozen=True, eq=False)
class Solution:
    """N ≈ left @ right.T, with `error` the Frobenius norm of the difference."""

    left: Array
    right: Array
    error: float
    relative_error: float  # error / ‖N‖; 0 for the zero matrix
    certificate: Certificate
    restarts: int  # further starts tried because the first was not certified


def solve(matrix: MatrixLike) -> Solution:
    """The best nonnegative rank-2 factorization that can be found, with its certificate.

    Parameters
    ----------
    matrix : array-like or sparse matrix of shape (m, n), or Prepared
        N, with finite, nonnegative entries.

    Returns
    -------
    Solution
        `left` is m×2 and `right` n×2. Component 1 is the one that leans to positive angles.

    Raises
    ------
    InputError
        If N is not a finite, nonnegative matrix.

    Notes
    -----
    This is the paper's method of section 4: Algorithm 1, then ANLS. Where `certify` does not
    prove the result optimal, 4 to 39 more starts are tried.

    Examples
    --------
    >>> solve([[4, 1, 0], [2, 3, 2], [0, 1, 5]]).certificate.optimal
    True
    """
    problem = problem_of(matrix)
    is_cheap = math.prod(problem.operator.shape) <= CHEAP_ENTRIES
    best = run(problem, start_factors(problem, "qdr"), TO_THE_END if is_cheap else TO_CERTIFY)
    error, bounds, shifted = error_and_bounds(problem, best.left, best.right)
    others = []
    if not certificate_of(problem, problem.unscaled(error), bounds).optimal:
        others = [run(problem, start, TO_COMPARE) for start in restarts(shifted)]
        best = min([best, *others], key=lambda result: result.error)
        best = run(problem, (best.left, best.right), TO_THE_END)
        error, more_bounds, _ = error_and_bounds(problem, best.left, best.right)
        bounds += more_bounds  # A bound holds for all factors, not only those that it came from.
    proof = certificate_of(problem, problem.unscaled(error), bounds)
    left, right = problem.unscaled_factors(*in_order(best.left, best.right, problem.svd))
    relative = error / math.sqrt(problem.squared_norm) if problem.squared_norm else 0.0
    return Solution(left, right, proof.error, relative, proof, len(others))


def three_way(matrix: MatrixLike, *, angles: Angles | None = None) -> ThreeWay:
    """N, or its best nonnegative rank-2 approximation, as L M Rᵀ with all three nonnegative.

    Parameters
    ----------
    matrix : array-like or sparse matrix of shape (m, n), or Prepared
        N, with finite, nonnegative entries.
    angles : (a₁, b₁, a₂, b₂), optional
        In radians, with a₁ ≤ b₁ in the first feasible interval and a₂ ≤ b₂ in the second. The
        default is the intervals' ends, which make the columns of L and of R most nearly orthogonal.

    Returns
    -------
    ThreeWay
        `left` is m×2, `middle` 2×2 and `right` n×2.

    Raises
    ------
    InputError
        If N is not a finite, nonnegative matrix, or the angles are not in their intervals.

    Notes
    -----
    This is Theorem 2.12, in the angles of Corollary 2.18. The default is Proposition 2.14.

    Examples
    --------
    >>> three_way([[3, 1], [1, 2]]).middle.round(9).max()
    np.float64(3.0)
    """
    best = solve(prepared := prepare(matrix))
    return three_way_of(geometry_of_product(prepared, best.left, best.right), angles)
