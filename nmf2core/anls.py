"""Alternating nonnegative least squares, one sweep at a time."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from nmf2core.arrays import Array, Factors, gram, inner, lazy
from nmf2core.nnls import nnls
from nmf2core.prepared import Prepared
from nmf2core.residual import squared_error_from

FIRST_MOMENTUM = 0.5
MOMENTUM_GROWTH = 1.15
MOMENTUM_CUT = 0.6


@dataclass(frozen=True, eq=False)
class Step:
    """The factors after a sweep. Step 0 is the start."""

    left: Array
    right: Array
    error: float  # ‖N − LRᵀ‖
    extrapolated: bool = False
    _before: Factors | None = field(default=None, repr=False)

    @lazy
    def residual(self) -> float:
        """The paper's Σ ‖Δrow‖ / ‖row‖ over L and R; NaN at the start."""
        if self._before is None:
            return math.nan
        return sum(map(_relative_change, self._before, (self.left, self.right)))


def sweeps(matrix: Prepared, left: Array, right: Array, accelerate: bool) -> Iterator[Step]:
    """The start, then a step for each sweep (R, then L), without end, for the scaled matrix.

    With `accelerate`, a sweep starts from L pushed further along its last change. If that raises
    the error, the sweep is thrown away and repeated plainly.
    """
    products = matrix._operator.T @ left
    squared = squared_error_from(
        matrix, left, right, inner(right, products), gram(left), gram(right)
    )
    step = Step(left, right, math.sqrt(squared))
    yield step
    following = _sweep(matrix, step, left, products)
    momentum = FIRST_MOMENTUM
    while True:
        previous, step = step, following
        yield step
        # The first change only leaves the start; it says little about the way ahead.
        if accelerate and previous._before is not None:
            ahead = np.maximum(step.left + momentum * (step.left - previous.left), 0)
            following = _sweep(matrix, step, ahead, matrix._operator.T @ ahead)
            if following.error <= step.error:
                momentum = min(1.0, momentum * MOMENTUM_GROWTH)
                continue
            momentum *= MOMENTUM_CUT
        following = _sweep(matrix, step, step.left, matrix._operator.T @ step.left)


def _sweep(matrix: Prepared, last: Step, left: Array, products: Array) -> Step:
    right = nnls(gram(left), products)
    right_gram = gram(right)
    products = matrix._operator @ right
    new_left = nnls(right_gram, products)
    for k in (0, 1):
        # Any column is optimal beside a zero one; keeping the old one lets the component return.
        if right_gram[k, k] == 0:
            new_left[:, k] = left[:, k]
    squared = squared_error_from(
        matrix, new_left, right, inner(new_left, products), gram(new_left), right_gram
    )
    return Step(new_left, right, math.sqrt(squared), left is not last.left, (last.left, last.right))


def _relative_change(old: Array, new: Array) -> float:
    change, size = np.square((new - old).T), np.square(new.T)
    change, size = change[0] + change[1], size[0] + size[1]
    size[size == 0] = np.inf  # a zero row would be 0/0: leave it out
    return float((np.sqrt(change) / np.sqrt(size)).sum())
