"""A lower bound on the error of every nonnegative rank-2 matrix, by Lagrangian duality."""

import math
from dataclasses import dataclass

import numpy as np

from nmf2core.arrays import (
    Array,
    Factors,
    MatrixLike,
    balanced,
    column_norms,
    columns,
    gram,
    inner,
    norm,
)
from nmf2core.operators import Operator
from nmf2core.prepared import Prepared, prepare
from nmf2core.residual import rounding_in_squared_error, squared_error
from nmf2core.svd import FULL_PRECISION, TruncatedSVD, truncated_svd
from nmf2core.validation import checked_factors

OPTIMAL_GAP = 1e-6
ROUNDING = 1e-13  # errors this close, relative to ‖N‖, cannot be told apart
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

    The bound holds for any nonnegative factors, and is tight only for well converged ones.
    """
    prepared = prepare(matrix)
    left, right = balanced(*checked_factors(left, right, prepared.shape))
    root = prepared._root
    if max(left.max(), right.max()) > 1e50 * root:  # N vanishes beside such a product
        largest = float(max(left.max(), right.max()))
        size = math.sqrt(np.vdot(gram(left / largest), gram(right / largest)))
        bound = prepared._outward(svd_bound(prepared))
        return certificate(prepared, size * largest * largest, bound, bound)
    return certify_scaled(prepared, left / root, right / root)[0]


def certify_scaled(matrix: Prepared, left: Array, right: Array) -> tuple[Certificate, Operator]:
    """The certificate of factors of the scaled matrix, and the N + Λ that it came from."""
    error = math.sqrt(squared_error(matrix, left, right))
    plain = bound = svd_bound(matrix)
    shifted = matrix._operator
    if error - plain > 1e-3 * OPTIMAL_GAP * error and (update := multiplier(matrix, left, right)):
        shifted = Operator(shifted.values, update)
        tolerance = max(FULL_PRECISION, 1e-9 * min(1, (error / matrix._svd.sigma[0]) ** 2))
        bound = max(plain, _bound(matrix, shifted, truncated_svd(shifted, tolerance)))
    return certificate(matrix, *map(matrix._outward, (error, bound, plain))), shifted


def certificate(matrix: Prepared, error: float, bound: float, plain: float) -> Certificate:
    bound = min(bound, error)
    gap = 0.0 if error - bound <= ROUNDING * matrix.norm else 1 - bound / error
    return Certificate(error, bound, min(plain, bound), gap)


def svd_bound(matrix: Prepared) -> float:
    """‖N − M₂‖ of the scaled matrix, rounded down."""
    return _bound(matrix, matrix._operator, matrix._svd)


def multiplier(matrix: Prepared, left: Array, right: Array) -> Factors | None:
    """Λ ≥ 0 from the KKT conditions, as two factors; None where it is zero."""
    left_push = _push(left, gram(right), matrix._operator @ right)
    right_push = _push(right, gram(left), matrix._operator.T @ left)
    scales = np.zeros(2)
    for p, q in ((0, 1), (1, 0)):
        below = math.sqrt(left_push[:, p] @ left[:, q]) * math.sqrt(right_push[:, q] @ right[:, p])
        above = norm(left_push[:, p]) * norm(right_push[:, q])
        # A term that dwarfs N gives a useless bound, and could overflow.
        if below > 0 and above < 1e3 * below * math.sqrt(matrix._squared_norm):
            scales[p] = 1 / below
    if not scales.any():
        return None
    return left_push * scales, columns(right_push[:, 1], right_push[:, 0])


def _push(factor: Array, other_gram: Array, products: Array) -> Array:
    """The gradient where the constraint holds an entry at zero."""
    at_zero = 1e-12 * (factor[:, 0] + factor[:, 1]) >= factor.T
    return (np.maximum(other_gram @ factor.T - products.T, 0) * at_zero).T


def _bound(matrix: Prepared, shifted: Operator, svd: TruncatedSVD) -> float:
    """√ of min ‖N − Y‖² − 2⟨Λ, Y⟩ over rank 2, which is ‖N‖² − σ₁(N + Λ)² − σ₂(N + Λ)².

    It is evaluated at the computed Y, which does not cancel as the difference does, and then
    lowered by all that a better Y and rounding could take off.
    """
    if svd.rank < 2 and not shifted.update:
        return 0.0
    basis = np.linalg.qr(svd.v)[0] if svd.rank == 2 else svd.v
    image = shifted @ basis
    fit = squared_error(matrix, image, basis)
    value, tail, rounding = fit, fit, rounding_in_squared_error(matrix, fit)
    if shifted.update:
        a, b = shifted.update
        size = float(np.vdot(gram(a), gram(b)))
        value -= 2 * float(np.vdot(a.T @ image, b.T @ basis))
        tail = value + 2 * inner(a, matrix._operator @ b) + size  # ‖N + Λ − Y‖²
        rounding += 1e-14 * math.sqrt(size) * norm(svd.sigma)
    residuals = column_norms(shifted.T @ image - basis @ gram(image))
    missed = RESIDUAL_SAFETY * norm(residuals)
    # No σ₃² exceeds the tail, so a small tail proves a gap, and the loss is of second order.
    if svd.rank == 2 and 2 * tail < svd.sigma[1] ** 2:
        missed = min(missed, 2 * float(np.sum(residuals**2 / (svd.sigma**2 - tail))))
    return math.sqrt(max(0.0, value - missed - rounding))
