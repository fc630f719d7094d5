"""What a study asks for, and what one trial measures."""

from collections.abc import Iterator
from dataclasses import dataclass

from nmf2app.model.limits import check_size
from nmf2core import InputError, factorize, prepare, solve
from nmf2core.gallery import FAMILIES, generate
from nmf2core.toolkit import (
    STARTS,
    check_choice,
    check_count,
    check_nonnegative,
    polished,
    relative_distance,
)

MAX_TRIALS = 100_000  # over all sizes
SEED_STRIDE = 1_000_000


@dataclass(frozen=True)
class Settings:
    kind: str
    sizes: tuple[int, ...]
    trials: int  # for each size
    seed: int = 0
    tolerance: float = 1e-3
    starts: tuple[str, ...] = tuple(STARTS)

    def shape(self, size: int) -> tuple[int, int]:
        return FAMILIES[self.kind].shape(size, None)

    @property
    def total(self) -> int:
        return self.trials * len(self.sizes)

    def check(self) -> None:
        check_choice("class", self.kind, DEFAULTS)
        check_count("trials", self.trials, 1)
        check_count("seed", self.seed)
        check_nonnegative("tolerance", self.tolerance)
        if not self.sizes or not self.starts:
            raise InputError("Choose at least one size and one start.")
        if self.total > MAX_TRIALS:
            raise InputError(f"That is {self.total:,} matrices; the limit is {MAX_TRIALS:,}.")
        for size in self.sizes:
            check_count("A size", size, 3)
            check_size(*self.shape(size))
        for start in self.starts:
            check_choice("start", start, STARTS)


DEFAULTS = {
    "A1": Settings("A1", (25, 50, 100, 200), 8),
    "A2": Settings("A2", (200, 500, 1000), 6),
    "B": Settings("B", (5, 10, 20), 15),
    "C": Settings("C", (4,), 120, tolerance=1e-5),
}


def parse_sizes(text: str) -> tuple[int, ...]:
    words = text.replace(",", " ").split()
    if not all(word.isdecimal() and len(word) < 12 for word in words):
        raise InputError("Give the sizes as whole numbers with commas between, such as 10, 20, 50.")
    return tuple(sorted({int(word) for word in words}))


@dataclass(frozen=True)
class Measurement:
    """One start on one matrix: a line of the CSV."""

    kind: str
    rows: int
    columns: int
    seed: int  # of the matrix; the random start has the next one
    start: str
    seconds: float
    sweeps: int
    start_error: float
    error: float
    best_error: float
    distance: float  # from the product that `solve` finds, relative to its norm
    certified: bool


def trials(settings: Settings) -> Iterator[list[Measurement]]:
    """One list for each matrix, empty if no nontrivial one was drawn.

    Sizes take turns, so that a study that is stopped early has some of each.
    """
    settings.check()
    for start in settings.starts:  # so that no start pays for the first call into a library
        factorize(generate("C"), init=start, max_iterations=2)
    for trial in range(settings.trials):
        for size in settings.sizes:
            yield _trial(settings, size, settings.seed * SEED_STRIDE + trial)


def _trial(settings: Settings, size: int, seed: int) -> list[Measurement]:
    shape = settings.shape(size)
    try:
        values = generate(settings.kind, *shape, seed=seed, nontrivial=True)
    except InputError:
        return []
    results = {}
    turn = seed % len(settings.starts)  # the first to run finds a cold cache
    for start in settings.starts[turn:] + settings.starts[:turn]:
        prepared = prepare(values)  # afresh, so that each start pays for its own SVD
        results[start] = factorize(
            prepared, init=start, seed=seed + 1, stop="paper", tolerance=settings.tolerance
        )
    solution = solve(prepared)
    optimum = polished(prepared, solution)
    best = min(optimum.error, *(result.error for result in results.values()))
    return [
        Measurement(
            settings.kind,
            *shape,
            seed,
            start,
            float(result.trace.seconds[-1]),
            result.iterations,
            float(result.trace.errors[0]),
            result.error,
            best,
            relative_distance((result.left, result.right), (optimum.left, optimum.right)),
            solution.certificate.optimal,
        )
        for start in settings.starts
        for result in [results[start]]
    ]
