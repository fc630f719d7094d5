"""ANLS from every start on one matrix, measured against the best solution known."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from nmf2app.model.analysis import Analysis
from nmf2core import StopReason, factorize, initialize
from nmf2core.toolkit import OPTIMAL_GAP, STARTS, Array, BestKnown, settled_error

LARGE = 1_000_000  # A matrix with more entries than this gets fewer sweeps.


@dataclass(frozen=True)
class StartChoice:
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
    choice: StartChoice
    errors: Array
    residuals: Array
    seconds: Array  # includes the SVD, for a start that needs one
    stop_reason: StopReason
    limit: float  # the error at which ANLS settles if it is never stopped

    @property
    def sweeps(self) -> int:
        return self.errors.size - 1


@dataclass(frozen=True, eq=False)
class Comparison:
    runs: list[Run]
    best: BestKnown
    certified: bool

    def is_trapped(self, run: Run) -> bool:
        return self.best.is_local_minimum(run.limit)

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
        if self.best.excess(run.errors[-1]) > OPTIMAL_GAP:
            return "still on its way"
        return "global optimum" if self.certified else "best found"


def start_choices(seeds: range = range(3), accelerated: bool = False) -> list[StartChoice]:
    plain = [
        StartChoice(method, seed)
        for method, start in STARTS.items()
        for seed in (seeds if start.seeded else [0])
    ]
    return [*plain, StartChoice("qdr", accelerate=True)] if accelerated else plain


def compare(
    analysis: Analysis,
    choices: list[StartChoice],
    tolerance: float = 1e-3,
    announce: Callable[[int, StartChoice], object] = lambda *_: None,
) -> Comparison:
    """Stops by the paper's rule. `announce` is called before each run that is not yet known."""
    solution = analysis.solution

    def compute(index: int, choice: StartChoice) -> Run:
        announce(index, choice)
        return _run(analysis, choice, tolerance)

    runs = [
        analysis.memo(("run", choice, tolerance), partial(compute, index, choice))
        for index, choice in enumerate(choices)
    ]
    best = min(solution.error, *(run.limit for run in runs))
    return Comparison(runs, BestKnown(best, analysis.prepared.norm), solution.certificate.optimal)


def _run(analysis: Analysis, choice: StartChoice, tolerance: float) -> Run:
    prepared = analysis.prepared
    result = factorize(
        prepared,
        # By name, an accelerated run would start from a rough SVD, and so not like the plain one.
        init=initialize(prepared, choice.method) if choice.accelerate else choice.method,
        seed=choice.seed,
        stop="paper",
        tolerance=tolerance,
        max_iterations=100 if analysis.entries > LARGE else 1000,
        accelerate=choice.accelerate,
    )
    trace = result.trace
    seconds = trace.seconds + (0 if STARTS[choice.method].seeded else analysis.svd_seconds)
    limit = settled_error(prepared, result, analysis.solution)
    return Run(choice, trace.errors, trace.residuals, seconds, result.stop_reason, limit)
