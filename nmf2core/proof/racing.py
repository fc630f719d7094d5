"""How many sweeps of ANLS a start needs to come close to the best error known."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from nmf2core._linalg.arrays import Array, Factors
from nmf2core.fitting.anls import sweeps
from nmf2core.fitting.stacked import stacked, swept
from nmf2core.fitting.starts import start_factors
from nmf2core.problem import MatrixLike, Problem, problem_of
from nmf2core.proof.diagnosis import BestKnown

CLOSE = 1e-6  # A run has arrived when its excess over the best error is at most this.


@dataclass(frozen=True, eq=False)
class Approach:
    """A run's excess over the best error at its start and after each sweep, until it arrives."""

    excess: Array

    @property
    def sweeps(self) -> float:
        """How many it needed, or infinity if it did not arrive."""
        return self.excess.size - 1 if self.excess[-1] <= CLOSE else math.inf


def approach_of(errors: Array, best: BestKnown) -> Approach:
    excess = best.excess(errors)
    arrived = np.flatnonzero(excess <= CLOSE)
    return Approach(excess[: arrived[0] + 1] if arrived.size else excess)


def median_of(runs: Sequence[Approach]) -> Approach:
    """The run in the middle by sweeps. Of an even number, it is the quicker of the two there."""
    return sorted(runs, key=lambda run: (run.sweeps, run.excess[-1]))[(len(runs) - 1) // 2]


def approaches(
    matrix: MatrixLike, starts: Sequence[Factors], best: BestKnown, limit: int
) -> list[Approach]:
    """Plain ANLS from all the starts at once, each until it arrives or has had `limit` sweeps."""
    problem = problem_of(matrix)
    scaled = [start_factors(problem, start) for start in starts]
    errors = np.full((len(starts), limit + 1), np.nan)
    stack, runs = stacked(problem, scaled), np.arange(len(starts))
    for sweep in range(limit + 1):
        errors[runs, sweep] = problem.unscaled(stack.errors)
        goes_on = best.excess(errors[runs, sweep]) > CLOSE
        stack, runs = stack.only(goes_on), runs[goes_on]
        if not runs.size:
            break
        stack = swept(problem, stack)
    together = [approach_of(row, best) for row in errors]
    # A stack gives NaN for a run that needs more care, such as one near an exact fit.
    return [
        _alone(problem, start, best, limit) if np.isnan(run.excess).any() else run
        for run, start in zip(together, scaled, strict=True)
    ]


def _alone(problem: Problem, start: Factors, best: BestKnown, limit: int) -> Approach:
    excess = []
    for step in islice(sweeps(problem, *start, accelerate=False), limit + 1):
        excess.append(best.excess(problem.unscaled(step.error)))
        if excess[-1] <= CLOSE:
            break
    return Approach(np.array(excess))
