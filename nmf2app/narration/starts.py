"""Sentences on how the starts compare."""

import math
from collections.abc import Sequence

import numpy as np

from nmf2app.comparison.replay import Frame
from nmf2app.comparison.runs import Comparison, Run
from nmf2app.model.analysis import Analysis
from nmf2app.narration.arrows import pair
from nmf2app.text import count, degrees, percent, quoted
from nmf2core import StopReason


def comparison(result: Comparison) -> str:
    trapped = [run for run in result.runs if result.is_trapped(run)]
    best = "the certified optimum" if result.certified else "the best error found"
    if trapped:
        who = ", ".join(dict.fromkeys(run.choice.name for run in trapped))
        excesses = [float(result.best.excess(run.limit)) for run in trapped]
        low, high = percent(min(excesses)), percent(max(excesses))
        return (
            f"A local minimum traps {who}: {len(trapped)} of {len(result.runs)} runs "
            f"{'ends' if len(trapped) == 1 else 'end'} "
            f"{low if low == high else f'{low} to {high}'} above {best}."
        )
    sweeps = [run.sweeps for run in result.runs]
    if all(run.stop_reason == StopReason.MAX_ITERATIONS for run in result.runs):
        return (
            f"Every start shown leads to {best}, but none meets the paper’s stop rule within the "
            f"limit of {count(max(sweeps), 'sweep')}."
        )
    if min(sweeps) == max(sweeps):
        return f"Every start shown leads to {best}, and stops after {count(sweeps[0], 'sweep')}."
    first = min(result.runs, key=lambda run: run.sweeps)
    return (
        f"Every start shown leads to {best}. {first.choice.title} stops first, after "
        f"{count(first.sweeps, 'sweep')}; the slowest takes {max(sweeps):,}."
    )


def ending(analysis: Analysis, result: Comparison, run: Run, last: Frame) -> str:
    """Which entries a run has pressed to zero: what sets one minimum apart from another."""
    geometry, shown = last.geometry, last.shown
    said = f"{run.choice.title} ({result.outcome(run)}) ends with"
    if geometry.rank < 2:
        return f"{said} one pattern only."
    tight = [
        pair(analysis, int(shown.rows[end.row]), int(shown.columns[end.column]))
        for end in (geometry.interval1, geometry.interval2)
        if end.is_point
    ]
    return f"{said} {', and '.join(tight)} held at 90°." if tight else f"{said} no pair at 90°."


def disagreement(analysis: Analysis, runs: Sequence[Run], ends: Sequence[Frame]) -> str:
    """The row or column on which two runs end furthest apart."""
    one, two = (np.r_[end.geometry.psi, end.geometry.phi] for end in ends)
    places = [np.r_[end.shown.rows, end.shown.columns] for end in ends]
    apart = np.where(places[0] == places[1], np.nan_to_num(np.abs(one - two)), 0)
    index = int(apart.argmax())
    if apart[index] < math.radians(1):
        return "Their arrows end within 1° of each other."
    matrix = analysis.matrix
    labels = matrix.row_labels if index < ends[0].shown.rows.size else matrix.column_labels
    return (
        f"They disagree most on {quoted(labels[places[0][index]])}: at "
        f"{degrees(one[index], 0)} with "
        f"{runs[0].choice.title}, at {degrees(two[index], 0)} with {runs[1].choice.title}."
    )
