"""‖N − LRᵀ‖², from products already formed where that is accurate."""

import math
from typing import Any

import numpy as np
from scipy import sparse

from nmf2core._linalg.arrays import EPSILON, Array, Factors, gram, inner, norm
from nmf2core.problem import Problem

CANCELLATION = 1e-5  # A squared error under this share of ‖N‖² has lost too many digits.
BLOCK_ENTRIES = 2**15


def squared_error(problem: Problem, left: Array, right: Array) -> float:
    cross = inner(left, problem.operator @ right)
    return squared_error_from(problem, left, right, cross, gram(left), gram(right))


def squared_error_from(
    problem: Problem, left: Array, right: Array, cross: float, left_gram: Array, right_gram: Array
) -> float:
    """‖N‖² − 2⟨L, NR⟩ + ⟨LᵀL, RᵀR⟩, where `cross` is ⟨L, NR⟩; near an exact fit, a direct sum."""
    estimate = problem.squared_norm - 2 * cross + float(np.vdot(left_gram, right_gram))
    if estimate > CANCELLATION * problem.squared_norm:
        return estimate
    values = problem.operator.values
    if sparse.issparse(values):
        return _sparse_residual(sparse.csr_array(values), left, right)
    return _blockwise_residual(values, left, right)


def rounding_in_squared_error(problem: Problem, value: float) -> float:
    """How far rounding may have moved a result of `squared_error`."""
    unit = EPSILON * (32 + math.sqrt(sum(problem.operator.shape)))
    blockwise = unit * (value / CANCELLATION + math.sqrt(value * problem.squared_norm))
    return min(unit * max(problem.squared_norm, value), blockwise)


def relative_distance(factors: Factors, reference: Factors) -> float:
    """‖LRᵀ − L*R*ᵀ‖ / ‖L*R*ᵀ‖, through QR, so that neither product is formed."""
    left = np.linalg.qr(np.hstack([factors[0], reference[0]])).R
    right = np.linalg.qr(np.hstack([-factors[1], reference[1]])).R
    return norm(left @ right.T) / norm(left[:, 2:] @ right[:, 2:].T)


def _blockwise_residual(values: Any, left: Array, right: Array) -> float:
    step = max(1, BLOCK_ENTRIES // max(1, len(right)))
    total = 0.0
    for start in range(0, len(left), step):
        block = left[start : start + step] @ right.T
        rows = values[start : start + step]
        if sparse.issparse(rows):
            entries = rows.tocoo()
            block[entries.row, entries.col] -= entries.data
        else:
            block -= rows
        total += float(np.vdot(block, block))
    return total


def _sparse_residual(values: Any, left: Array, right: Array) -> float:
    """Only the rows that cancel are formed, and only in the columns that R reaches."""
    squares = values.power(2)
    row_norms = squares.sum(axis=1)
    errors = row_norms + np.einsum("ik,ik->i", left, left @ gram(right) - 2 * (values @ right))
    cancelled = errors < CANCELLATION * row_norms
    reached = right.any(axis=1)
    return float(
        errors[~cancelled].sum()
        + (squares @ ~reached)[cancelled].sum()
        + _blockwise_residual(values[cancelled][:, reached], left[cancelled], right[reached])
    )
