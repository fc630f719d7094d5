"""Performance profiles: on what share of the matrices is a start within a factor of the best?

Elizabeth D. Dolan and Jorge J. Moré, "Benchmarking optimization software with performance
profiles" (2002).
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from nmf2app.comparison.study.trials import MAX_SWEEPS
from nmf2app.model.thinning import evenly
from nmf2core.toolkit import Array

MEASURES = ("sweeps", "seconds", "error")
TIED_ERROR = 1e-9  # Errors that differ by a smaller share than this count as equal.
MAX_STEPS = 150


@dataclass(frozen=True, eq=False)
class Profile:
    """`shares[k]` of the matrices have a ratio of at most `ratios[k]`. The first is a tie."""

    ratios: Array
    shares: Array


def ratios(table: pd.DataFrame, measure: str) -> pd.Series:
    """Each run's sweeps or seconds over the least for its matrix, or its error over the best known.

    A run that is trapped or uses up its sweeps has not solved its matrix. Its ratio of sweeps and
    of seconds is NaN, which is within no factor.
    """
    if measure == "error":
        return table.accuracy
    # An exact start needs no sweep, and a ratio to zero would say nothing.
    costs = table[measure].clip(lower=1 if measure == "sweeps" else 1e-9)
    costs = costs.where(~table.trapped & (table.sweeps < MAX_SWEEPS))
    return costs / costs.groupby(table.case).transform("min")


def profiles(table: pd.DataFrame, measure: str, cases: int) -> dict[str, Profile]:
    """A profile for each start that ran at all, as shares of `cases`. All end at the same ratio."""
    found = ratios(table, measure)
    tie = 1 + TIED_ERROR if measure == "error" else 1.0
    last = max(tie, found.fillna(tie).max())
    return {
        str(start): _profile(np.sort(own.dropna().to_numpy(float)), tie, last, cases)
        for start, own in found.groupby(table.start, observed=True)
    }


def _profile(ordered: Array, tie: float, last: float, cases: int) -> Profile:
    steps = np.unique(ordered[ordered > tie])
    if steps.size > MAX_STEPS:
        # The curve is exact at the steps that are kept: some spread by share, and some by ratio.
        by_ratio = np.searchsorted(steps, 1 + np.geomspace(steps[0] - 1, steps[-1] - 1, MAX_STEPS))
        steps = steps[np.union1d(evenly(steps.size, MAX_STEPS), by_ratio.clip(max=steps.size - 1))]
    steps = np.unique([tie, *steps, last])
    return Profile(steps, np.searchsorted(ordered, steps, side="right") / cases)
