"""Runs of ANLS again, keeping a bounded number of frames for playback."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from nmf2app.comparison.runs import Run
from nmf2app.model.analysis import Analysis
from nmf2app.model.thinning import Sample, sample
from nmf2core import Geometry, steps
from nmf2core.toolkit import Array, Factors, axis_angles, geometry_of_product

MAX_FRAMES = 40
EARLY_SWEEPS = 12
POINTS_IN_A_FRAME = 100


@dataclass(frozen=True, eq=False)
class Frame:
    """Where the rows and columns of LRᵀ point after a sweep, or after half of one."""

    sweep: float
    error: float
    shown: Sample
    geometry: Geometry  # of the shown rows and columns
    factors: Factors  # their rows of L and R
    zeros: tuple[int, int]  # in the whole of L and of R
    axes: tuple[float, float] | None  # α₁ and α₂, unless there is only one component
    halfway: "Frame | None" = None  # with this sweep's R, and the L before it


def frames_of_runs(analysis: Analysis, runs: Sequence[Run]) -> tuple[list[int], list[list[Frame]]]:
    """The sweeps to show, and for each run a frame at each of them."""
    sweeps = _frame_sweeps(max(run.sweeps for run in runs))
    return sweeps, [_replay(analysis, run, sweeps) for run in runs]


def followed(analysis: Analysis) -> Sample:
    """The rows and columns that every frame starts with."""
    rows, columns = analysis.matrix.shape
    if max(rows, columns) <= POINTS_IN_A_FRAME:
        return Sample(np.arange(rows), np.arange(columns), "")
    return analysis.memo("followed", lambda: sample(analysis.geometry, POINTS_IN_A_FRAME))


def _frame_sweeps(last: int) -> list[int]:
    """Every early sweep, then ever larger steps."""
    if last < MAX_FRAMES:
        return list(range(last + 1))
    later = np.geomspace(EARLY_SWEEPS, last, MAX_FRAMES - EARLY_SWEEPS).round().astype(int)
    return sorted({*range(EARLY_SWEEPS), *later.tolist()})


def _replay(analysis: Analysis, run: Run, sweeps: list[int]) -> list[Frame]:
    """A frame for each of `sweeps`; a run that has stopped keeps its last."""
    prepared = analysis.prepared
    wanted = {min(sweep, run.sweeps) for sweep in sweeps}
    playing = run.again(prepared)
    start = next(playing)
    frames, last_left = {0: _frame(analysis, 0, start.error, start.left, start.right)}, start.left
    for sweep, step in enumerate(playing, 1):
        if sweep in wanted:
            frames[sweep] = _frame(analysis, sweep, step.error, step.left, step.right)
            # An accelerated sweep does not start from the last L, so it has no half to show.
            if sweep - 1 in wanted and not step.extrapolated:
                error = next(steps(prepared, init=(last_left, step.right))).error
                halfway = _frame(analysis, sweep - 0.5, error, last_left, step.right)
                frames[sweep] = replace(frames[sweep], halfway=halfway)
        last_left = step.left
    return [frames[min(sweep, run.sweeps)] for sweep in sweeps]


def _frame(analysis: Analysis, sweep: float, error: float, left: Array, right: Array) -> Frame:
    geometry = geometry_of_product(analysis.prepared, left, right)
    # Pattern 1 is the upper one in every picture, whichever column a start has put it in.
    if geometry.rank == 2 and _mean_angle(geometry, left[:, 0]) < _mean_angle(geometry, left[:, 1]):
        left, right = left[:, ::-1], right[:, ::-1]
    shown = _with_extremes(followed(analysis), geometry)
    return Frame(
        sweep,
        error,
        shown,
        shown.of(geometry),
        (left[shown.rows], right[shown.columns]),
        (int((left == 0).sum()), int((right == 0).sum())),
        axis_angles(geometry, right) if geometry.rank == 2 else None,
    )


def _mean_angle(geometry: Geometry, weights: Array) -> float:
    return float(np.average(np.nan_to_num(geometry.psi), weights=weights))


def _with_extremes(shown: Sample, geometry: Geometry) -> Sample:
    """A thinned frame also has its own extreme angles, in the last places."""
    if not shown.note:
        return shown
    ends = geometry.interval1, geometry.interval2
    rows = np.append(shown.rows, [end.row or 0 for end in ends])
    columns = np.append(shown.columns, [end.column or 0 for end in ends])
    return Sample(rows, columns, shown.note)
