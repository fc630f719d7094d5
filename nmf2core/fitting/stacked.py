"""Plain sweeps of many runs at once, for which NumPy is called no more often than for one."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from nmf2core._linalg.arrays import Array, Factors, gram
from nmf2core.fitting.nnls import are_independent, independent_nnls
from nmf2core.fitting.residual import CANCELLATION
from nmf2core.problem import Problem


@dataclass(frozen=True, eq=False)
class Stack:
    """The factors of k runs, in arrays of shapes (2, k, m) and (2, k, n), and their errors.

    An error is NaN if the run needs the care of `anls.sweeps`: its fit is nearly exact, or a
    factor has a zero column or two parallel ones.
    """

    lefts: Array
    rights: Array
    errors: Array

    def factors(self, run: int) -> Factors:
        return self.lefts[:, run].copy().T, self.rights[:, run].copy().T

    def only(self, runs: np.ndarray) -> "Stack":
        return Stack(self.lefts[:, runs], self.rights[:, runs], self.errors[runs])

    def squared_distances(self, left: Array, right: Array) -> Array:
        """From each run's product to left @ right.T."""
        cross = ((self.lefts @ left) * (self.rights @ right)).sum(axis=(0, 2))
        sizes = _squared_norms(self.lefts, self.rights) + np.vdot(gram(left), gram(right))
        return sizes - 2 * cross


def stacked(problem: Problem, starts: Sequence[Factors]) -> Stack:
    lefts, rights = (np.stack([start[side].T for start in starts], axis=1) for side in (0, 1))
    return _measured(problem, lefts, rights, _times(problem.operator.values, rights))


def swept(problem: Problem, stack: Stack) -> Stack:
    """The best R for each L, then the best L for that R."""
    rights = _nnls(stack.lefts, _times(problem.operator.T.values, stack.lefts))
    products = _times(problem.operator.values, rights)
    return _measured(problem, _nnls(rights, products), rights, products)


def _times(values: Any, factors: Array) -> Array:
    # BLAS would share one large product among threads, which is slow when the cores are busy.
    batches = (-1, 2) if isinstance(values, np.ndarray) else (-1,)
    products = factors.reshape(*batches, values.shape[1]) @ values.T
    return np.ascontiguousarray(products).reshape(2, -1, values.shape[0])


def _gram_entries(factors: Array) -> tuple[Array, Array, Array]:
    first, second = factors
    return np.vecdot(first, first), np.vecdot(first, second), np.vecdot(second, second)


def _nnls(fixed: Array, products: Array) -> Array:
    a, b, c = (entry[:, None] for entry in _gram_entries(fixed))
    a, c = (np.where(are_independent(a, b, c), entry, np.nan) for entry in (a, c))
    return independent_nnls(a, b, c, products[0], products[1], np.minimum)


def _squared_norms(lefts: Array, rights: Array) -> Array:
    first, cross, second = np.multiply(_gram_entries(lefts), _gram_entries(rights))
    return first + 2 * cross + second


def _measured(problem: Problem, lefts: Array, rights: Array, products: Array) -> Stack:
    cross = np.vecdot(lefts, products).sum(axis=0)
    squared = problem.squared_norm - 2 * cross + _squared_norms(lefts, rights)
    is_accurate = squared > CANCELLATION * problem.squared_norm
    return Stack(lefts, rights, np.sqrt(np.where(is_accurate, squared, np.nan)))
