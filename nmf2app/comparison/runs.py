"""ANLS from every start on one matrix, measured against the best solution known."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from itertools import islice
from time import perf_counter

import numpy as np

from nmf2app.comparison.methods import METHODS, Look, Method, StartError, methods_of, own_factors
from nmf2app.model.analysis import Analysis
from nmf2core import (
    Factorization,
    InputError,
    Prepared,
    Step,
    StopReason,
    factorize,
    initialize,
    steps,
)
from nmf2core.toolkit import (
    CLOSE,
    OPTIMAL_GAP,
    Approach,
    Array,
    BestKnown,
    Factors,
    StartFunction,
    StopRule,
    approach_of,
    factorize_by,
    problem_of,
    relative_distance,
)

LARGE = 1_000_000  # A matrix whose sweep costs more than this many entries gets fewer sweeps.
LINE_COST = 20  # In a sweep, a row or column costs about as much as this many entries.
MANY_LINES = 200_000  # With more rows and columns, as a photograph has, it gets fewer still.
MOST_SWEEPS = 1000
# The paper's residual grows with m + n, so a large run also ends at this relative fall in error.
STILL = 1e-7


@dataclass(frozen=True)
class StartChoice:
    method: str  # a key of `METHODS`, or that of `given`
    seed: int = 0
    accelerate: bool = False
    given: Method | None = None  # a start that a caller gave in Python

    @property
    def start(self) -> Method:
        return self.given or METHODS[self.method]

    @property
    def name(self) -> str:
        """The title that all runs of its method share."""
        return self.start.title

    @property
    def legend(self) -> str:
        """Its entry in a legend, which all seeds share."""
        return f"{self.name}, accelerated" if self.accelerate else self.name

    @property
    def title(self) -> str:
        seed = f", seed {self.seed}" if self.start.seeded else ""
        return self.name + seed + (", accelerated" if self.accelerate else "")

    @property
    def key(self) -> str:
        seed = f"-{self.seed}" if self.start.seeded else ""
        return self.method + seed + ("-accelerated" if self.accelerate else "")

    @property
    def look(self) -> Look:
        return self.start.look

    @property
    def dash(self) -> str:
        return "dash" if self.accelerate else self.start.dash


@dataclass(frozen=True, eq=False)
class Run:
    choice: StartChoice
    errors: Array
    residuals: Array
    seconds: Array  # includes the SVD, for a start that needs one
    stop_reason: StopReason
    is_still: bool  # whether it stopped because its error had, and not by the paper's rule
    limit: float  # the error at which ANLS settles if it is never stopped
    settle: Callable[[], Factorization]  # runs on to there, the first time that it is called
    onward: Array  # the errors after its stop, if it had yet to come close to the best
    own_start: Factors | None = None  # kept, since a user's function may not give it again

    @property
    def sweeps(self) -> int:
        return self.errors.size - 1

    @property
    def settled(self) -> Factors:
        return self.settle().left, self.settle().right

    def again(self, prepared: Prepared) -> Iterator[Step]:
        """Its start and each of its sweeps, whose factors would be too many to keep."""
        start = self.own_start or initialize(prepared, self.choice.method, seed=self.choice.seed)
        endless = steps(prepared, init=start, accelerate=self.choice.accelerate)
        return islice(endless, self.sweeps + 1)


@dataclass(frozen=True, eq=False)
class Comparison:
    runs: list[Run]
    best: BestKnown
    certified: bool
    failures: tuple[str, ...] = ()  # a sentence for each start that gave no factors

    def is_trapped(self, run: Run) -> bool:
        return self.best.is_local_minimum(run.limit)

    def approach(self, run: Run) -> Approach:
        """The run until it is close to the best error, wherever the stop rule ended it."""
        return approach_of(np.concatenate([run.errors, run.onward]), self.best)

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


def distance(prepared: Prepared, factors: Factors, reference: Factors) -> float:
    """Between two fits of a matrix, as a share of the second, however extreme the entries are."""
    root = prepared.norm**0.5
    return relative_distance(*((left / root, right / root) for left, right in (factors, reference)))


def start_choices(seeds: range = range(3), accelerated: bool = False) -> list[StartChoice]:
    """A random start runs with every seed, and a user's own start with the first."""
    plain = [
        StartChoice(key, seed)
        for key, method in METHODS.items()
        for seed in (seeds if method.seeded else [seeds.start if method.function else 0])
    ]
    return [*plain, StartChoice("qdr", accelerate=True)] if accelerated else plain


def compare(analysis: Analysis, choices: list[StartChoice], tolerance: float = 1e-3) -> Comparison:
    """Run each start until the paper's rule stops it, or on a large matrix its error is still."""
    outcomes = [
        analysis.memo(("run", choice, tolerance), partial(_outcome, analysis, choice, tolerance))
        for choice in choices
    ]
    runs = [outcome for outcome in outcomes if isinstance(outcome, Run)]
    failures = tuple(outcome for outcome in outcomes if isinstance(outcome, str))
    solution = analysis.solution
    best = BestKnown(min([solution.error, *(run.limit for run in runs)]), analysis.prepared.norm)
    return Comparison(runs, best, solution.certificate.optimal, failures)


def compare_with(analysis: Analysis, own_starts: Sequence[StartFunction]) -> Comparison:
    """The usual starts, and then these functions. One that gives no factors is an InputError."""
    own = [StartChoice(method.key, given=method) for method in methods_of(own_starts)]
    return compare(analysis, [*start_choices(), *own])


def _outcome(analysis: Analysis, choice: StartChoice, tolerance: float) -> Run | str:
    """The run, or a sentence on why there is none."""
    try:
        return _run(analysis, choice, tolerance)
    except StartError as error:
        if choice.given:  # A figure has no place to say that a start is missing.
            raise InputError(f"The start {choice.title} {error}") from error
        return f"The start {choice.title} is left out: it {error}"


def _run(analysis: Analysis, choice: StartChoice, tolerance: float) -> Run:
    prepared, method = analysis.prepared, choice.start
    own, before = None, 0 if method.seeded else analysis.svd_seconds
    if method.function:
        own, before = own_factors(method, prepared, choice.seed)
    limit = _sweep_limit(analysis)
    is_large = limit < MOST_SWEEPS
    rule = StopRule("paper", tolerance, limit, STILL if is_large else None)
    # By name, an accelerated run would start from a rough SVD, and so not like the plain one.
    start = own or (initialize(prepared, method.key) if choice.accelerate else method.key)
    problem, began = problem_of(prepared), perf_counter()
    result = factorize_by(rule, problem, start, choice.seed, choice.accelerate, began)
    trace = result.trace
    # The stop rule or the limit of sweeps can end a run well short of its minimum.
    settle = cache(partial(factorize, prepared, init=(result.left, result.right), tolerance=1e-11))
    best = BestKnown(analysis.solution.error, prepared.norm)
    has_arrived = best.excess(result.error) <= CLOSE
    settled_error = result.error if has_arrived and is_large else settle().error
    onward = []
    if not has_arrived and best.excess(settled_error) <= CLOSE:
        further = steps(prepared, init=(result.left, result.right), accelerate=choice.accelerate)
        for step in islice(further, 1, limit - result.iterations + 1):
            onward.append(step.error)
            if best.excess(step.error) <= CLOSE:
                break
    is_converged = result.stop_reason == StopReason.CONVERGED
    return Run(
        choice,
        trace.errors,
        trace.residuals,
        before + trace.seconds,
        result.stop_reason,
        is_still=is_converged and not trace.residuals[-1] < tolerance,
        limit=settled_error,
        settle=settle,
        onward=np.array(onward),
        own_start=own,
    )


def _sweep_limit(analysis: Analysis) -> int:
    lines = sum(analysis.matrix.shape)
    if lines > MANY_LINES:
        return 25
    return 100 if analysis.entries + LINE_COST * lines > LARGE else MOST_SWEEPS
