"""The starts for ANLS. To add one, write its function and list it in `STARTS`."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from nmf2core._linalg.arrays import Array, Factors, balanced, columns, gram, norm
from nmf2core._linalg.svd import TruncatedSVD
from nmf2core.fitting.nnls import nnls
from nmf2core.fitting.quick_qdr import quick_qdr
from nmf2core.problem import MatrixLike, Problem, problem_of
from nmf2core.theory.qdr import qdr
from nmf2core.validation import InputError, check_choice, check_count, checked_factors

MANY_ARROWS = 1000  # With more rows and columns than this, gathering them in bins saves time.

StartFunction = Callable[[Any, np.random.Generator], tuple[Any, Any]]


@dataclass(frozen=True)
class StartInput:
    """What a start may use. The SVD is computed only if it is asked for."""

    problem: Problem
    seed: int
    rough: bool = False

    @property
    def svd(self) -> TruncatedSVD:
        return self.problem.rough_svd if self.rough else self.problem.svd


def _qdr(given: StartInput) -> Factors:
    """Lindy, Noferini and Van Dooren."""
    if given.rough and sum(given.problem.operator.shape) > MANY_ARROWS and given.svd.rank == 2:
        return quick_qdr(given.svd)
    return qdr(given.svd, given.problem.operator)


def _spa(given: StartInput) -> Factors:
    """Gillis, Kuang and Park: the two most extreme columns of M₂."""
    svd = given.svd
    points = svd.v * svd.sigma
    first = points[np.argmax(points[:, 0] ** 2 + points[:, 1] ** 2)]
    second = points[np.argmax(np.abs(points @ [first[1], -first[0]]))] * (svd.rank == 2)
    left = np.maximum(columns(svd.u @ first, svd.u @ second), 0)
    return left, nnls(gram(left), *given.problem.operator.T.times_columns(left))


def _nndsvd(given: StartInput) -> Factors:
    """Boutsidis and Gallopoulos: the first pair, and the heavier half of the second."""
    return max(_halves(given.svd), key=lambda half: norm(half[0][:, 1]) * norm(half[1][:, 1]))


def _nnsvdlrc(given: StartInput) -> Factors:
    """Atif, Qazi and Gillis: the first pair and the second's positive half, corrected by HALS."""
    positive, negative = _halves(given.svd)
    # If the second pair lies in a separate block of N, it has no positive half at all.
    has_positive = norm(positive[0][:, 1]) * norm(positive[1][:, 1]) > 1e-9 * given.svd.sigma[1]
    left, right = positive if has_positive else negative
    if given.svd.rank < 2:
        return left, right
    u, v = given.svd.scaled

    def overlap_and_size() -> tuple[float, float]:
        return float(np.vdot(left.T @ u, right.T @ v)), float(np.vdot(gram(left), gram(right)))

    def distance() -> float:
        overlap, size = overlap_and_size()
        return math.sqrt(max(0.0, norm(given.svd.sigma) ** 2 - 2 * overlap + size))

    overlap, size = overlap_and_size()
    left *= overlap / size  # This scale fits M₂ best.
    initial = previous = distance()
    for _ in range(20):
        _hals(left, gram(right), u @ (v.T @ right))
        _hals(right, gram(left), v @ (u.T @ left))
        if previous - (current := distance()) <= 0.05 * initial:
            break
        previous = current
    return left, right


def _random(given: StartInput) -> Factors:
    """Uniform on [0, 1]; times a power of two for a matrix so extreme that it is rescaled."""
    generator = np.random.default_rng(given.seed)
    left, right = (generator.random((2, size)).T for size in given.problem.operator.shape)
    return left, right


def _halves(svd: TruncatedSVD) -> list[Factors]:
    u, v = svd.scaled
    return [(np.maximum(u * [1, sign], 0), np.maximum(v * [1, sign], 0)) for sign in (1, -1)]


def _hals(factor: Array, other_gram: Array, products: Array) -> None:
    for k in (0, 1):
        if other_gram[k, k] > 0:
            rest = products[:, k] - other_gram[k, 1 - k] * factor[:, 1 - k]
            factor[:, k] = np.maximum(rest / other_gram[k, k], 0)


@dataclass(frozen=True)
class Start:
    title: str
    build: Callable[[StartInput], Factors]
    seeded: bool = False


STARTS = {
    "qdr": Start("QDR", _qdr),
    "spa": Start("SPA", _spa),
    "nndsvd": Start("NNDSVD", _nndsvd),
    "nnsvdlrc": Start("NNSVD-LRC", _nnsvdlrc),
    "random": Start("Random", _random, seeded=True),
}


def start_factors(
    problem: Problem, init: str | StartFunction | Factors, seed: int = 0, rough: bool = False
) -> Factors:
    """From a name, a function or a pair. With `rough`, a large matrix gets the quicker SVD."""
    check_count("seed", seed)
    if callable(init):
        return _scaled(problem, _from_function(problem, init, seed))
    if isinstance(init, tuple | list) and len(init) == 2:
        return _scaled(problem, checked_factors(init[0], init[1], problem.operator.shape))
    check_choice("start", init, STARTS)
    start = STARTS[str(init)]
    factors = start.build(StartInput(problem, seed, rough))
    return factors if start.seeded else balanced(*factors)


def _from_function(problem: Problem, function: StartFunction, seed: int) -> Factors:
    name = getattr(function, "__name__", "function")
    # Unscaling makes a copy, so the function cannot change the caller's N.
    found = function(problem.unscaled(problem.operator.values), np.random.default_rng(seed))
    if not isinstance(found, tuple | list) or len(found) != 2:
        kind = type(found).__name__
        raise InputError(f"The start {name} must return a pair (left, right), but gave a {kind}.")
    try:
        return checked_factors(found[0], found[1], problem.operator.shape)
    except InputError as error:
        raise InputError(f"The start {name} gave factors that do not fit: {error}") from None


def _scaled(problem: Problem, factors: Factors) -> Factors:
    left, right = balanced(*factors)
    largest = max(left.max(), right.max())
    # ANLS ignores the scale of its start, but its Gram matrices must not overflow or vanish.
    divisor = problem.root if largest == 0 or 1e-30 < largest / problem.root < 1e30 else largest
    return left / divisor, right / divisor


def initialize(matrix: MatrixLike, method: str | StartFunction, *, seed: int = 0) -> Factors:
    """Nonnegative factors to start ANLS from.

    Parameters
    ----------
    matrix : array-like or sparse matrix of shape (m, n), or Prepared
        N, with finite, nonnegative entries.
    method : {"qdr", "spa", "nndsvd", "nnsvdlrc", "random"} or function
        A function is called as `function(N, rng)`, with a float copy of N (sparse if N is) and a
        NumPy generator, and returns (left, right). What it raises is passed on.
    seed : int
        Of the random start, or of a function's generator.

    Returns
    -------
    left, right : arrays of shapes (m, 2) and (n, 2)
        The components come in the order that the method gives them.

    Raises
    ------
    InputError
        If N is not a finite, nonnegative matrix, or the start or the seed does not fit.

    Notes
    -----
    "qdr" is the paper's Algorithm 1. Its section 5 compares it with the others.

    Examples
    --------
    >>> left, right = initialize([[4, 1, 0], [2, 3, 2], [0, 1, 5]], "qdr")
    >>> left.shape, bool(left.min() >= 0)
    ((3, 2), True)
    """
    problem = problem_of(matrix)
    return problem.unscaled_factors(*start_factors(problem, method, seed))
