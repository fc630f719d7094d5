"""One run of ANLS, from a start to a stop rule."""

import math
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum

import numpy as np

from nmf2core.anls import Step, sweeps
from nmf2core.arrays import Array, Factors, MatrixLike, balanced, dot
from nmf2core.initializers import start_factors
from nmf2core.prepared import Prepared, prepare
from nmf2core.svd import TruncatedSVD
from nmf2core.validation import check_choice, check_count, check_nonnegative, checked_factors

DEFAULT_TOLERANCES = {"error": 1e-8, "paper": 1e-3}
EXACT = 1e-14  # a relative error that is only rounding


class StopReason(StrEnum):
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
    init: str | Factors = "qdr",
    seed: int = 0,
    stop: str = "error",
    tolerance: float | None = None,
    max_iterations: int = 1000,
    accelerate: bool | None = None,
) -> Factorization:
    """Run ANLS from `init`: the name of a start, or a pair (left, right).

    `stop="error"` ends when eₖ₋₁ − eₖ ≤ tolerance · eₖ for the errors e (default 1e-8).
    `stop="paper"` ends when Σ ‖Δrow‖ / ‖row‖ over L and R is under tolerance (default 1e-3).
    `accelerate` starts from a rough SVD and extrapolates between sweeps; it is on by default,
    except with the paper's rule.

    >>> round(factorize([[4, 1, 0], [2, 3, 2], [0, 1, 5]]).error, 4)
    1.5759
    """
    began = time.perf_counter()
    prepared = prepare(matrix)
    accelerate = stop != "paper" if accelerate is None else accelerate
    rule = StopRule.checked(stop, tolerance, max_iterations)
    start = _start(prepared, init, seed, rough=accelerate)
    result = run(prepared, start, rule, accelerate, began=began)
    return in_order(result, prepared._rough_svd if accelerate else prepared._svd)


def steps(
    matrix: MatrixLike, *, init: str | Factors = "qdr", seed: int = 0, accelerate: bool = False
) -> Iterator[Step]:
    """ANLS for playback: the start, then the state after each sweep, without end."""
    prepared = prepare(matrix)
    start = _start(prepared, init, seed, rough=accelerate)
    return (_outward(prepared, step) for step in sweeps(prepared, *start, accelerate))


@dataclass(frozen=True)
class StopRule:
    kind: str
    tolerance: float
    max_iterations: int

    @staticmethod
    def checked(kind: str, tolerance: float | None, max_iterations: int) -> "StopRule":
        check_choice("stop rule", kind, DEFAULT_TOLERANCES)
        tolerance = DEFAULT_TOLERANCES[kind] if tolerance is None else tolerance
        check_nonnegative("tolerance", tolerance)
        check_count("max_iterations", max_iterations)
        return StopRule(kind, tolerance, max_iterations)

    def reason(self, errors: list[float], step: Step, norm: float) -> StopReason | None:
        if step.error <= EXACT * norm:
            return StopReason.EXACT
        if len(errors) > 1 and self._has_converged(errors, step):
            return StopReason.CONVERGED
        return StopReason.MAX_ITERATIONS if len(errors) > self.max_iterations else None

    def _has_converged(self, errors: list[float], step: Step) -> bool:
        if self.kind == "paper":
            return step.residual < self.tolerance
        # An overshoot can land at the same height, so an extrapolated sweep alone proves nothing.
        earlier = errors[-3 if step.extrapolated else -2]
        return earlier - step.error <= self.tolerance * step.error


def run(
    matrix: Prepared,
    start: Factors,
    rule: StopRule,
    accelerate: bool,
    *,
    began: float | None = None,
) -> Factorization:
    """From a start for the scaled matrix to a result in N's own units. Needs no SVD."""
    began = time.perf_counter() if began is None else began
    errors, residuals, seconds = [], [], []
    for step in sweeps(matrix, *start, accelerate):
        errors.append(step.error)
        residuals.append(step.residual if rule.kind == "paper" else math.nan)
        seconds.append(time.perf_counter() - began)
        if reason := rule.reason(errors, step, matrix._squared_norm**0.5):
            break
    errors = [matrix._outward(error) for error in errors]
    trace = Trace(np.array(errors), np.array(residuals), np.array(seconds))
    left, right = matrix._outward_factors(*balanced(step.left, step.right))
    assert reason is not None
    return Factorization(left, right, errors[-1], len(errors) - 1, reason, trace)


def in_order(result: Factorization, svd: TruncatedSVD) -> Factorization:
    """Component 1 is the one that leans towards positive angles, whatever the start."""
    if not _is_swapped(result.left, svd):
        return result
    return replace(result, left=result.left[:, ::-1], right=result.right[:, ::-1])


def _is_swapped(left: Array, svd: TruncatedSVD) -> bool:
    first, second = (column.any() for column in left.T)
    if not (first and second):
        return bool(second)
    along, across = np.array([dot(left.T, vector) for vector in svd.u.T])
    lean = np.arctan2(across, along)
    return bool(lean[1] > lean[0])


def _start(matrix: Prepared, init: str | Factors, seed: int, rough: bool) -> Factors:
    if not isinstance(init, tuple | list) or len(init) != 2:
        return start_factors(matrix, init, seed, rough)
    left, right = balanced(*checked_factors(init[0], init[1], matrix.shape))
    left, right = left / matrix._root, right / matrix._root
    # ANLS ignores the scale of its start, but its Gram matrices must not overflow or vanish.
    largest = max(left.max(), right.max())
    return (
        (left, right)
        if 1e-30 < largest < 1e30 or not largest
        else (left / largest, right / largest)
    )


def _outward(matrix: Prepared, step: Step) -> Step:
    left, right = matrix._outward_factors(step.left, step.right)
    before = step._before and matrix._outward_factors(*step._before)
    return Step(left, right, matrix._outward(step.error), step.extrapolated, before)
