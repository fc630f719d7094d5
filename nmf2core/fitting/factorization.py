"""One run of ANLS, from a start to a stop rule."""

import math
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum

import numpy as np

from nmf2core._linalg.arrays import Array, Factors, balanced, dot
from nmf2core._linalg.svd import TruncatedSVD
from nmf2core.fitting.anls import Step, sweeps
from nmf2core.fitting.starts import StartFunction, start_factors
from nmf2core.problem import MatrixLike, Problem, problem_of
from nmf2core.validation import check_choice, check_count, check_nonnegative

DEFAULT_TOLERANCES = {"error": 1e-8, "paper": 1e-3}
EXACT = 1e-14  # A relative error under this is only rounding.


class StopReason(StrEnum):
    """Why a run ended: its stop rule was met, the fit is exact, or it ran out of sweeps."""

    CONVERGED = "converged"
    EXACT = "exact"
    MAX_ITERATIONS = "max_iterations"


@dataclass(frozen=True, eq=False)
class Trace:
    """One entry for the start and one for each sweep."""

    errors: Array
    residuals: Array  # the paper's, with stop="paper"; NaN otherwise, and at the start
    seconds: Array  # since the call began


@dataclass(frozen=True, eq=False)
class Factorization:
    """N ≈ left @ right.T, with `error` the Frobenius norm of the difference."""

    left: Array
    right: Array
    error: float
    iterations: int
    stop_reason: StopReason
    trace: Trace


def factorize(
    matrix: MatrixLike,
    *,
    init: str | StartFunction | Factors = "qdr",
    seed: int = 0,
    stop: str = "error",
    tolerance: float | None = None,
    max_iterations: int = 1000,
    accelerate: bool | None = None,
) -> Factorization:
    """One run of alternating nonnegative least squares (ANLS). It can end in a local minimum.

    Parameters
    ----------
    matrix : array-like or sparse matrix of shape (m, n), or Prepared
        N, with finite, nonnegative entries.
    init : {"qdr", "spa", "nndsvd", "nnsvdlrc", "random"}, function or (left, right)
        The name of a start, or nonnegative factors of shapes (m, 2) and (n, 2).
        A function is called as `function(N, rng)`, with a float copy of N (sparse if N is) and a
        NumPy generator, and returns (left, right). What it raises is passed on.
    seed : int
        Of the random start, or of a function's generator.
    stop : {"error", "paper"}
        "error" ends when a sweep lowers the error by at most `tolerance` times itself.
        "paper" ends when Σ ‖Δrow‖ / ‖row‖ over L and R is under `tolerance`.
    tolerance : float, optional
        By default 1e-8 for "error", and 1e-3 for "paper".
    max_iterations : int
        The most sweeps. A sweep updates R, then L.
    accelerate : bool, optional
        Start from a rough SVD, and extrapolate between sweeps. It is on by default, except
        with the paper's rule.

    Returns
    -------
    Factorization
        `left` is m×2 and `right` n×2. Component 1 is the one that leans to positive angles.

    Raises
    ------
    InputError
        If N is not a finite, nonnegative matrix, or another argument does not fit.

    Notes
    -----
    The sweep is that of the paper's section 4.1, and its stop rule that of section 5.

    Examples
    --------
    >>> round(factorize([[4, 1, 0], [2, 3, 2], [0, 1, 5]]).error, 4)
    1.5759
    """
    began = time.perf_counter()
    problem = problem_of(matrix)
    accelerate = stop != "paper" if accelerate is None else accelerate
    check_choice("stop rule", stop, DEFAULT_TOLERANCES)
    tolerance = DEFAULT_TOLERANCES[stop] if tolerance is None else tolerance
    check_nonnegative("tolerance", tolerance)
    check_count("max_iterations", max_iterations)
    rule = StopRule(stop, tolerance, max_iterations)
    return factorize_by(rule, problem, init, seed, accelerate, began)


def factorize_by(
    rule: "StopRule",
    problem: Problem,
    init: str | StartFunction | Factors,
    seed: int,
    accelerate: bool,
    began: float,
) -> Factorization:
    """`factorize`, with any rule. The trace counts its seconds from the clock time `began`."""
    found = run(problem, start_factors(problem, init, seed, accelerate), rule, accelerate, began)
    ordered = in_order(found.left, found.right, problem.rough_svd if accelerate else problem.svd)
    left, right = problem.unscaled_factors(*ordered)
    trace = replace(found.trace, errors=problem.unscaled(found.trace.errors))
    return replace(found, left=left, right=right, error=problem.unscaled(found.error), trace=trace)


def steps(
    matrix: MatrixLike,
    *,
    init: str | StartFunction | Factors = "qdr",
    seed: int = 0,
    accelerate: bool = False,
) -> Iterator[Step]:
    """ANLS one sweep at a time: the start, then the state after each sweep, without end.

    Parameters
    ----------
    matrix : array-like or sparse matrix of shape (m, n), or Prepared
        N, with finite, nonnegative entries.
    init : {"qdr", "spa", "nndsvd", "nnsvdlrc", "random"}, function or (left, right)
        The name of a start, or nonnegative factors of shapes (m, 2) and (n, 2).
        A function is called as `function(N, rng)`, with a float copy of N (sparse if N is) and a
        NumPy generator, and returns (left, right). What it raises is passed on.
    seed : int
        Of the random start, or of a function's generator.
    accelerate : bool
        As in `factorize`.

    Returns
    -------
    iterator of Step
        `left` is m×2 and `right` n×2. The components keep the order that the start gave them,
        so they can be those of `factorize` swapped.

    Raises
    ------
    InputError
        If N is not a finite, nonnegative matrix, or the start does not fit.

    Notes
    -----
    The sweep is that of the paper's section 4.1.

    Examples
    --------
    >>> sweeping = steps([[4, 1, 0], [2, 3, 2], [0, 1, 5]])
    >>> next(sweeping).error > next(sweeping).error
    True
    """
    problem = problem_of(matrix)
    start = start_factors(problem, init, seed, rough=accelerate)
    return (_unscaled(problem, step) for step in sweeps(problem, *start, accelerate))


@dataclass(frozen=True)
class StopRule:
    kind: str
    tolerance: float
    max_iterations: int
    error_tolerance: float | None = None  # With it, the paper's rule also ends as "error" would.

    def reason(self, errors: list[float], step: Step, norm: float) -> StopReason | None:
        if step.error <= EXACT * norm:
            return StopReason.EXACT
        if len(errors) > 1 and self._has_converged(errors, step):
            return StopReason.CONVERGED
        return StopReason.MAX_ITERATIONS if len(errors) > self.max_iterations else None

    def _has_converged(self, errors: list[float], step: Step) -> bool:
        if self.kind == "paper" and step.residual < self.tolerance:
            return True
        tolerance = self.error_tolerance if self.kind == "paper" else self.tolerance
        # An extrapolated sweep can overshoot to the same error, so it is judged over two sweeps.
        earlier = errors[-3 if step.extrapolated else -2]
        return tolerance is not None and earlier - step.error <= tolerance * step.error


def run(
    problem: Problem, start: Factors, rule: StopRule, accelerate: bool = True, began: float = 0
) -> Factorization:
    """Sweep until the rule says stop. The trace counts its seconds from the clock time `began`."""
    errors, residuals, seconds = [], [], []
    for step in sweeps(problem, *start, accelerate):
        errors.append(step.error)
        residuals.append(step.residual if rule.kind == "paper" else math.nan)
        seconds.append(time.perf_counter() - began)
        if reason := rule.reason(errors, step, problem.squared_norm**0.5):
            break
    assert reason is not None
    trace = Trace(np.array(errors), np.array(residuals), np.array(seconds))
    left, right = balanced(step.left, step.right)
    return Factorization(left, right, step.error, len(errors) - 1, reason, trace)


def in_order(left: Array, right: Array, svd: TruncatedSVD) -> Factors:
    """Put first the component that leans towards positive angles, or the only nonzero one."""
    along, across = (dot(left.T, vector) for vector in svd.u.T)
    lean = np.where(left.any(axis=0), np.arctan2(across, along), -np.inf)
    return (left[:, ::-1], right[:, ::-1]) if lean[1] > lean[0] else (left, right)


def _unscaled(problem: Problem, step: Step) -> Step:
    left, right = problem.unscaled_factors(step.left, step.right)
    return replace(step, left=left, right=right, error=problem.unscaled(step.error))
