"""Alternating nonnegative least squares, one sweep at a time (the paper's section 4.1)."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from nmf2core._linalg.arrays import Array, Factors, dot, gram, lazy
from nmf2core.fitting.nnls import nnls
from nmf2core.fitting.residual import squared_error_from
from nmf2core.problem import Problem

FIRST_MOMENTUM = 0.5
MOMENTUM_GROWTH = 1.15
MOMENTUM_CUT = 0.6


@dataclass(frozen=True, eq=False)
class Step:
    """The factors after a sweep, and their error ‖N − LRᵀ‖. Step 0 is the start."""

    left: Array
    right: Array
    error: float
    extrapolated: bool = False
    # Most runs never read the residual, so it is computed on demand.
    _measure_residual: Callable[[], float] = field(default=lambda: math.nan, repr=False)

    @lazy
    def residual(self) -> float:
        """The paper's Σ ‖Δrow‖ / ‖row‖ over L and R; NaN at the start."""
        return self._measure_residual()


def sweeps(problem: Problem, left: Array, right: Array, accelerate: bool) -> Iterator[Step]:
    """The start, then a step for each sweep (R, then L), without end.

    With `accelerate`, a sweep starts from L pushed further along its last change. If that raises
    the error, the sweep is thrown away and repeated plainly.
    """
    times_transpose = problem.operator.T.times_columns
    products = times_transpose(left)
    cross = _inner(right, products)
    squared = squared_error_from(problem, left, right, cross, gram(left), gram(right))
    start = step = Step(left, right, math.sqrt(squared))
    yield step
    following = _sweep(problem, step, left, products)
    momentum = FIRST_MOMENTUM
    while True:
        previous, step = step, following
        yield step
        # The change from the start is large, and says little about the direction of later ones.
        if accelerate and previous is not start:
            ahead = np.maximum(step.left + momentum * (step.left - previous.left), 0)
            following = _sweep(problem, step, ahead, times_transpose(ahead))
            if following.error <= step.error:
                momentum = min(1.0, momentum * MOMENTUM_GROWTH)
                continue
            momentum *= MOMENTUM_CUT
        following = _sweep(problem, step, step.left, times_transpose(step.left))


def _sweep(problem: Problem, last: Step, fixed_left: Array, products: Factors) -> Step:
    """The best R for `fixed_left`, whose product with Nᵀ is given, then the best L for that R."""
    right = nnls(gram(fixed_left), *products)
    right_gram, products = gram(right), problem.operator.times_columns(right)
    left = nnls(right_gram, *products)
    for k in (0, 1):
        # Any column is optimal beside a zero one; keeping the old one lets the component return.
        if right_gram[k, k] == 0:
            left[:, k] = fixed_left[:, k]
    cross = _inner(left, products)
    error = math.sqrt(squared_error_from(problem, left, right, cross, gram(left), right_gram))
    residual = partial(_residual, (last.left, last.right), (left, right))
    return Step(left, right, error, fixed_left is not last.left, residual)


def _inner(factor: Array, products: Factors) -> float:
    return float(dot(factor[:, 0], products[0]) + dot(factor[:, 1], products[1]))


def _residual(old: Factors, new: Factors) -> float:
    return sum(map(_relative_change, old, new))


def _relative_change(old: Array, new: Array) -> float:
    change, size = np.square((new - old).T), np.square(new.T)
    change, size = change[0] + change[1], size[0] + size[1]
    size[size == 0] = np.inf  # A zero row would give 0/0, so it is left out.
    return float((np.sqrt(change) / np.sqrt(size)).sum())
