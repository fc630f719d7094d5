"""Sentences on how the starts compare."""

import math
from collections.abc import Sequence

import numpy as np

from nmf2app.comparison.replay import Frame
from nmf2app.comparison.runs import Comparison, Run
from nmf2app.model.analysis import Analysis
from nmf2app.narration.arrows import pair
from nmf2app.text import count, degrees, joined, percent, quoted
from nmf2core.toolkit import Approach, median_of


def comparison(result: Comparison) -> str:
    """Which starts are trapped, or else how many sweeps each one needs."""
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
    return f"To come within 10⁻⁶ of {best}, {_sweeps_needed(result)}"


def _sweeps_needed(result: Comparison) -> str:
    """The starts from the quickest to the slowest, and how QDR fares among the plain ones."""
    by_name: dict[str, list[Approach]] = {}
    for run in result.runs:
        by_name.setdefault(run.choice.legend, []).append(result.approach(run))
    typical = {name: median_of(runs) for name, runs in by_name.items()}
    needed = {name: run.sweeps for name, run in typical.items()}
    if not any(map(math.isfinite, needed.values())):
        return "every start needs more sweeps than it is given here."
    if len(set(needed.values())) == 1:
        return f"every start needs {count(int(min(needed.values())), 'sweep')}."

    def figure(name: str, is_first: bool) -> str:
        done = typical[name].excess.size - 1
        number = f"needs {count(done, 'sweep')}" if is_first else f"{done:,}"
        bound = "" if math.isfinite(needed[name]) else "over "
        seeds = f" (the median of {len(by_name[name])})" if len(by_name[name]) > 1 else ""
        return f"{name.replace(', accelerated', ' with acceleration')} {bound}{number}{seeds}"

    ranked = sorted(needed, key=needed.__getitem__)
    listed = joined([figure(name, place == 0) for place, name in enumerate(ranked)])
    plain = {run.choice.legend for run in result.runs if not run.choice.accelerate}
    quicker = [name for name in ranked if name in plain and needed[name] < needed.get("QDR", 0)]
    return f"{listed}. So here QDR loses to {joined(quicker)}." if quicker else f"{listed}."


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
