"""ANLS from every start on one matrix, measured against the best solution known."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from nmf2app.analysis import Analysis
from nmf2core import Factorization, StopReason, factorize
from nmf2core.arrays import Array
from nmf2core.certificate import OPTIMAL_GAP, ROUNDING
from nmf2core.factorization import StopRule, run
from nmf2core.initializers import STARTS, start_factors

LARGE = 1_000_000  # entries; past this a run gets fewer sweeps
FLOOR = 1e-13  # an excess error under this is rounding


@dataclass(frozen=True)
class Entrant:
    method: str
    seed: int = 0
    accelerate: bool = False

    @property
    def title(self) -> str:
        start = STARTS[self.method]
        seed = f", seed {self.seed}" if start.seeded else ""
        return start.title + seed + (", accelerated" if self.accelerate else "")

    @property
    def key(self) -> str:
        seed = f"-{self.seed}" if STARTS[self.method].seeded else ""
        return self.method + seed + ("-accelerated" if self.accelerate else "")


@dataclass(frozen=True, eq=False)
class Run:
    entrant: Entrant
    errors: Array
    residuals: Array
    seconds: Array  # includes the SVD, for a start that needs one
    stop_reason: StopReason
    limit: float  # the error at which ANLS settles if it is never stopped

    @property
    def sweeps(self) -> int:
        return self.errors.size - 1


@dataclass(frozen=True, eq=False)
class Race:
    runs: list[Run]
    best: float
    certified: bool
    norm: float

    @property
    def is_exact(self) -> bool:
        return self.best <= 1e4 * ROUNDING * self.norm

    def excess(self, errors: Array | float) -> Array:
        """Relative to the best error, or to ‖N‖ where the best error is zero."""
        unit = (self.norm if self.is_exact else self.best) or 1.0
        return np.maximum((errors - self.best) / unit, FLOOR)

    def is_trapped(self, run: Run) -> bool:
        return bool(self.excess(run.limit) > 10 * OPTIMAL_GAP)

    @property
    def most_unlike_first(self) -> Run:
        """The run that ends furthest from the first one's error, or else the slowest."""
        first, *others = self.runs
        return max(
            others, key=lambda run: (self.is_trapped(run) != self.is_trapped(first), run.sweeps)
        )

    def outcome(self, run: Run) -> str:
        if self.is_trapped(run):
            return "local minimum"
        if self.excess(run.errors[-1]) > OPTIMAL_GAP:
            return "still on its way"
        return "global optimum" if self.certified else "best found"


def entrants(seeds: range = range(3), accelerated: bool = False) -> list[Entrant]:
    plain = [
        Entrant(method, seed)
        for method, start in STARTS.items()
        for seed in (seeds if start.seeded else [0])
    ]
    return [*plain, Entrant("qdr", accelerate=True)] if accelerated else plain


def race(
    analysis: Analysis,
    field: list[Entrant],
    tolerance: float = 1e-3,
    announce: Callable[[int, Entrant], object] = lambda *_: None,
) -> Race:
    """Stops by the paper's rule. `announce` is called before each run that is not yet known."""
    solution = analysis.solution

    def compute(index: int, entrant: Entrant) -> Run:
        announce(index, entrant)
        return _run(analysis, entrant, tolerance)

    runs = [
        analysis.memo(("run", entrant, tolerance), partial(compute, index, entrant))
        for index, entrant in enumerate(field)
    ]
    best = min(solution.error, *(run.limit for run in runs))
    return Race(runs, best, solution.certificate.optimal, analysis.prepared.norm)


def _run(analysis: Analysis, entrant: Entrant, tolerance: float) -> Run:
    prepared = analysis.prepared
    rule = StopRule("paper", tolerance, 100 if analysis.entries > LARGE else 1000)
    began = time.perf_counter() - (0 if STARTS[entrant.method].seeded else analysis.svd_seconds)
    start = start_factors(prepared, entrant.method, entrant.seed)
    result = run(prepared, start, rule, entrant.accelerate, began=began)
    trace = result.trace
    limit = _limit(analysis, result)
    return Run(entrant, trace.errors, trace.residuals, trace.seconds, result.stop_reason, limit)


def _limit(analysis: Analysis, result: Factorization) -> float:
    """Only running on tells a local minimum from a run that was stopped early."""
    if result.error <= analysis.solution.error * (1 + OPTIMAL_GAP):
        return result.error
    return factorize(analysis.prepared, init=(result.left, result.right), tolerance=1e-11).error
