"""A lower bound on the error of every nonnegative rank-2 matrix, by Lagrangian duality."""

import math
import warnings
from dataclasses import dataclass

import numpy as np

from nmf2core._linalg.arrays import Array, Factors, balanced, column_norms, gram, inner, norm
from nmf2core._linalg.operators import Operator
from nmf2core._linalg.svd import FULL_PRECISION, TruncatedSVD, truncated_svd
from nmf2core.fitting.residual import rounding_in_squared_error, squared_error
from nmf2core.problem import MatrixLike, Problem, problem_of
from nmf2core.validation import checked_factors

OPTIMAL_GAP = 1e-6
ROUNDING = 1e-13  # Errors that differ by under this share of ‖N‖ cannot be told apart.
# In a cluster of singular values the residual can understate what an iteration has missed.
RESIDUAL_SAFETY = 100


@dataclass(frozen=True)
class Certificate:
    """svd_bound ≤ lower_bound ≤ the best possible error ≤ error."""

    error: float
    lower_bound: float
    svd_bound: float
    gap: float  # 1 − lower_bound / error; 0 where they differ by rounding alone

    @property
    def optimal(self) -> bool:
        """Whether gap ≤ 1e-6. False means not proved; the factors may still be the best."""
        return self.gap <= OPTIMAL_GAP


def certify(matrix: MatrixLike, left: MatrixLike, right: MatrixLike) -> Certificate:
    """How far, at most, left @ right.T is from the best nonnegative rank-2 approximation.

    Parameters
    ----------
    matrix : array-like or sparse matrix of shape (m, n), or Prepared
        N, with finite, nonnegative entries.
    left, right : array-likes of shapes (m, 2) and (n, 2)
        Nonnegative factors. The bound holds for any, and is tight only for well converged ones.

    Returns
    -------
    Certificate

    Raises
    ------
    InputError
        If N or a factor is not finite and nonnegative, or the shapes do not fit.

    Notes
    -----
    This is not in the paper. For any Λ ≥ 0, Lagrangian duality bounds the best squared error
    from below by ‖N‖² − σ₁(N + Λ)² − σ₂(N + Λ)². Λ is built from the factors' gradients.

    Examples
    --------
    >>> certify([[2, 0], [0, 1]], [[2, 0], [0, 1]], [[1, 0], [0, 1]]).optimal
    True
    >>> certify([[2, 0], [0, 1]], [[2, 0], [0, 0]], [[1, 0], [0, 1]]).optimal
    False
    """
    problem = problem_of(matrix)
    left, right = balanced(*checked_factors(left, right, problem.operator.shape))
    largest = float(max(left.max(), right.max()))
    if largest > 1e50 * problem.root:  # N is lost in rounding beside a product this large.
        size = math.sqrt(np.vdot(gram(left / largest), gram(right / largest)))
        return certificate_of(problem, size * largest * largest, [svd_bound(problem)])
    error, bounds, _ = error_and_bounds(problem, left / problem.root, right / problem.root)
    return certificate_of(problem, problem.unscaled(error), bounds)


def error_and_bounds(
    problem: Problem, left: Array, right: Array
) -> tuple[float, list[float], Operator]:
    """The factors' error; the SVD bound and, where it can add anything, the dual one; and N + Λ."""
    error, plain = math.sqrt(squared_error(problem, left, right)), svd_bound(problem)
    is_tight = error - plain <= 1e-3 * OPTIMAL_GAP * error
    if is_tight or not (update := multiplier(problem, left, right)):
        return error, [plain], problem.operator
    shifted = Operator(problem.operator.values, update)
    tolerance = max(FULL_PRECISION, 1e-9 * min(1, (error / problem.svd.sigma[0]) ** 2))
    return error, [plain, _bound(problem, shifted, truncated_svd(shifted, tolerance))], shifted


def certificate_of(problem: Problem, error: float, bounds: list[float]) -> Certificate:
    """From an error in N's units, and bounds of the scaled problem with the SVD bound first.

    No true bound exceeds an error. One that does so by more than rounding is wrong, and counts
    as zero.
    """
    rounding = problem.unscaled(ROUNDING * problem.squared_norm**0.5)
    bounds = [problem.unscaled(bound) for bound in bounds]
    if max(bounds) > error + rounding:
        warnings.warn("A lower bound exceeded the error, and was ignored.", RuntimeWarning, 3)
    bounds = [min(bound, error) if bound <= error + rounding else 0.0 for bound in bounds]
    gap = 0.0 if error - max(bounds) <= rounding else 1 - max(bounds) / error
    return Certificate(error, max(bounds), bounds[0], gap)


def svd_bound(problem: Problem) -> float:
    """‖N − M₂‖ of the scaled matrix, rounded down."""
    return _bound(problem, problem.operator, problem.svd)


def multiplier(problem: Problem, left: Array, right: Array) -> Factors | None:
    """Λ ≥ 0 from the KKT conditions, as two factors; None where it is zero."""
    a = _gradient_at_zeros(left, gram(right), problem.operator @ right)
    b = _gradient_at_zeros(right, gram(left), problem.operator.T @ left)
    scales = np.zeros(2)
    for p, q in ((0, 1), (1, 0)):
        below = math.sqrt(a[:, p] @ left[:, q]) * math.sqrt(b[:, q] @ right[:, p])
        # A term that dwarfs N gives a useless bound, and could overflow.
        if below > 0 and norm(a[:, p]) * norm(b[:, q]) < 1e3 * below * problem.squared_norm**0.5:
            scales[p] = 1 / below
    return (a * scales, b[:, ::-1]) if scales.any() else None


def _gradient_at_zeros(factor: Array, other_gram: Array, products: Array) -> Array:
    """The gradient where the constraint holds an entry at zero."""
    at_zero = 1e-12 * (factor[:, 0] + factor[:, 1]) >= factor.T
    return (np.maximum(other_gram @ factor.T - products.T, 0) * at_zero).T


def _bound(problem: Problem, shifted: Operator, svd: TruncatedSVD) -> float:
    """√ of min ‖N − Y‖² − 2⟨Λ, Y⟩ over rank 2, which is ‖N‖² − σ₁(N + Λ)² − σ₂(N + Λ)².

    It is evaluated at the computed Y, which does not cancel as the difference does, and then
    lowered by all that a better Y and rounding could take off.
    """
    if svd.rank < 2 and not shifted.update:
        return 0.0
    basis = np.linalg.qr(svd.v)[0] if svd.rank == 2 else svd.v
    image = shifted @ basis
    fit = squared_error(problem, image, basis)
    value, tail, rounding = fit, fit, rounding_in_squared_error(problem, fit)
    if shifted.update:
        a, b = shifted.update
        size = float(np.vdot(gram(a), gram(b)))
        value -= 2 * float(np.vdot(a.T @ image, b.T @ basis))
        tail = value + 2 * inner(a, problem.operator @ b) + size  # ‖N + Λ − Y‖²
        rounding += 1e-14 * math.sqrt(size) * norm(svd.sigma)
    residuals = column_norms(shifted.T @ image - basis @ gram(image))
    missed = RESIDUAL_SAFETY * norm(residuals)
    # σ₃² is at most the tail. If that is well under σ₂², the error of σ² is of second order.
    if svd.rank == 2 and 2 * tail < svd.sigma[1] ** 2:
        missed = min(missed, 2 * float(np.sum(residuals**2 / (svd.sigma**2 - tail))))
    return math.sqrt(max(0.0, value - missed - rounding))
