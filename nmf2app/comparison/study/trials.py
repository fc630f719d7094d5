"""What a study measures: every start on one matrix at a time."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from nmf2app.comparison.methods import METHODS, StartError, own_factors
from nmf2app.comparison.runs import distance
from nmf2app.comparison.study import files
from nmf2app.comparison.study.settings import FILES, Settings
from nmf2app.readers import ReadOptions
from nmf2core import Factorization, InputError, factorize, prepare, solve
from nmf2core.gallery import generate
from nmf2core.toolkit import BestKnown, polished, settled_error

MAX_SWEEPS = 1000


class Case(NamedTuple):
    """What all runs of a trial share."""

    rows: int
    columns: int
    best_error: float
    unit: float  # what an excess of error is a share of: the best error, or ‖N‖ if that is zero
    certified: bool


class Measurement(NamedTuple):
    """One start on one matrix."""

    start: int  # its position in the settings
    seconds: float
    sweeps: int
    start_error: float
    error: float
    distance: float  # from the product that `solve` finds, relative to its norm
    trapped: bool  # whether ANLS, if it went on, would settle above the best error


@dataclass(frozen=True)
class Trial:
    """It has no case if its file was skipped, or if no nontrivial matrix was drawn."""

    number: int  # among those of its size or file
    file: int = 0  # a position in the settings
    case: Case | None = None
    measurements: list[Measurement] = field(default_factory=list)
    failures: dict[str, str] = field(default_factory=dict)  # why a start gave no factors
    skipped: str = ""  # why the file could not be used
    doubts: list[str] = field(default_factory=list)  # about how the file was read


def trials(settings: Settings, reading: ReadOptions | None = None) -> Iterator[Trial]:
    """Sizes take turns, so that a study that is stopped early has some of each."""
    settings.check()
    for start in settings.starts:  # No start should pay for the first call into a library.
        with suppress(StartError):
            _run(generate("C"), start, 0, settings.tolerance)
    if settings.kind == FILES:
        for position in range(len(settings.files)):
            yield from _trials_of_file(settings, position, reading)
        return
    for number in range(settings.trials):
        for size in settings.sizes:
            try:
                values = generate(
                    settings.kind,
                    *settings.shape(size),
                    seed=settings.seed_of(number),
                    nontrivial=True,
                )
            except InputError:
                yield Trial(number)
            else:
                yield _trial(settings, values, number, number)


def _trials_of_file(
    settings: Settings, position: int, reading: ReadOptions | None
) -> Iterator[Trial]:
    try:
        matrix = files.read(settings.files[position], reading)
        if matrix.values.max() == 0:
            raise InputError("All its entries are zero, so there is nothing to fit.")
    except (ValueError, OSError, MemoryError) as error:
        why = " ".join(str(error).split()) or "It does not fit in memory."
        yield from (Trial(number, position, skipped=why) for number in range(settings.trials))
        return
    doubts = [doubt.text for doubt in matrix.doubts]
    for number in range(settings.trials):
        trial = _trial(settings, matrix.values, number, position + number)
        yield replace(trial, file=position, doubts=doubts)


def _trial(settings: Settings, values: Any, number: int, rotation: int) -> Trial:
    """The first start to run finds a cold cache, so `rotation` passes that place round."""
    runs, failures = {}, {}
    first = rotation % len(settings.starts)
    for start in settings.starts[first:] + settings.starts[:first]:
        try:
            runs[start] = _run(values, start, settings.seed_of(number) + 1, settings.tolerance)
        except StartError as error:
            failures[start] = str(error)
    prepared = prepare(values)
    solution = solve(prepared)
    optimum = polished(prepared, solution)
    limits = {start: settled_error(prepared, run, solution) for start, (run, _) in runs.items()}
    errors = [optimum.error, *limits.values(), *(run.error for run, _ in runs.values())]
    best = BestKnown(min(errors), prepared.norm)
    measurements = [
        Measurement(
            settings.starts.index(start),
            seconds,
            run.iterations,
            float(run.trace.errors[0]),
            run.error,
            distance(prepared, (run.left, run.right), (optimum.left, optimum.right)),
            best.is_local_minimum(limits[start]),
        )
        for start, (run, seconds) in runs.items()
    ]
    unit = best.norm if best.is_exact else best.error
    case = Case(*prepared.shape, best.error, unit, solution.certificate.optimal)
    return Trial(number, case=case, measurements=sorted(measurements), failures=failures)


def _run(values: Any, start: str, seed: int, tolerance: float) -> tuple[Factorization, float]:
    """The run and its seconds. It prepares the matrix afresh, and so pays for its own SVD."""
    prepared, method = prepare(values), METHODS[start]
    own, seconds = own_factors(method, prepared, seed) if method.function else (None, 0.0)
    run = factorize(
        prepared,
        init=own or start,
        seed=seed,
        stop="paper",
        tolerance=tolerance,
        max_iterations=MAX_SWEEPS,
    )
    return run, seconds + float(run.trace.seconds[-1])
