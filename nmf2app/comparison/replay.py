"""Runs of ANLS again, keeping a bounded number of frames for playback."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from nmf2app.comparison.runs import Run
from nmf2app.model.analysis import Analysis
from nmf2app.model.thinning import Sample, evenly
from nmf2core import Geometry, initialize, steps
from nmf2core.toolkit import Factors, geometry_of_product

MAX_FRAMES = 40
POINTS_IN_A_FRAME = 120


@dataclass(frozen=True, eq=False)
class Frame:
    """Where the rows and columns of LRᵀ point after a sweep."""

    sweep: int
    error: float
    shown: Sample
    geometry: Geometry  # of the shown rows and columns


def frames_of_runs(analysis: Analysis, runs: Sequence[Run]) -> tuple[list[int], list[list[Frame]]]:
    """The sweeps to show, and for each run a frame at each of them."""
    sweeps = _frame_sweeps(max(run.sweeps for run in runs))
    return sweeps, [_replay(analysis, run, sweeps) for run in runs]


def _frame_sweeps(last: int) -> list[int]:
    """Every early sweep, then ever larger steps."""
    if last < MAX_FRAMES:
        return list(range(last + 1))
    later = np.geomspace(12, last, MAX_FRAMES - 12).round().astype(int)
    return sorted({*range(12), *later.tolist()})


def _replay(analysis: Analysis, run: Run, sweeps: list[int]) -> list[Frame]:
    """A frame for each of `sweeps`; a run that has stopped keeps its last."""
    choice, prepared = run.choice, analysis.prepared
    start: Factors = initialize(prepared, choice.method, seed=choice.seed)
    wanted = {min(sweep, run.sweeps) for sweep in sweeps}
    frames = {}
    playing = steps(prepared, init=start, accelerate=choice.accelerate)
    for sweep, step in enumerate(islice(playing, max(wanted) + 1)):
        if sweep in wanted:
            geometry = geometry_of_product(prepared, step.left, step.right)
            shown = _followed(geometry)
            frames[sweep] = Frame(sweep, float(run.errors[sweep]), shown, shown.of(geometry))
    return [frames[min(sweep, run.sweeps)] for sweep in sweeps]


def _followed(geometry: Geometry) -> Sample:
    """The same rows and columns in every frame, and in the last places this frame's extremes."""
    if max(geometry.psi.size, geometry.phi.size) <= POINTS_IN_A_FRAME:
        return Sample(np.arange(geometry.psi.size), np.arange(geometry.phi.size), "")
    ends = geometry.interval1, geometry.interval2
    rows = np.append(evenly(geometry.psi.size, POINTS_IN_A_FRAME), [end.row or 0 for end in ends])
    columns = np.append(
        evenly(geometry.phi.size, POINTS_IN_A_FRAME), [end.column or 0 for end in ends]
    )
    note = f"Thinned to at most {POINTS_IN_A_FRAME} rows and columns, and the extreme angles"
    return Sample(rows, columns, note)
