"""The data of the landscape's scene. Heights run from 0 to 1 over the `range` of errors."""

import numpy as np

from nmf2app.comparison.runs import Comparison, Run, compare, start_choices
from nmf2app.comparison.valley_contrast import Contrast, Fit, contrast
from nmf2app.comparison.valleys import SWEEPS, Descent, survey
from nmf2app.figures.landscape_curves import error_range, unwrapped, valley_colours
from nmf2app.model.analysis import Analysis
from nmf2app.narration import landscape as narration
from nmf2app.narration.starts import comparison
from nmf2app.scenes.arrow_data import Data, rounded, short_names
from nmf2app.scenes.dial_data import trace
from nmf2app.text import lines
from nmf2core.toolkit import Array

ARRIVED = 0.002  # The rest of a path is left out once it stays this close to its end.
HIGHEST = 1000  # This keeps the height of an absurd start finite.
WAITING_TURNS = (-64, 64, -48, 48, -78, 78, -32, 32)  # in degrees, in order of preference
CLEARANCE = 0.1  # as a share of the picture's height
ASPECT = 2  # The picture is about this many times as wide as it is high.


def payload(analysis: Analysis, result: Comparison | None = None) -> Data:
    """By default, with the starts that Convergence shows. Under rank 3, an InputError."""
    result = result or compare(analysis, start_choices())
    found = survey(analysis, result)
    low, high = error_range(found)

    def heights(errors: Array) -> Array:
        return np.minimum((errors - low) / (high - low), HIGHEST).round(4)

    def descent_data(descent: Descent) -> Data:
        path = np.column_stack(
            [unwrapped(descent.path[:, 0]).round(3), heights(descent.path[:, 1])]
        )
        away = np.flatnonzero(np.abs(path - path[-1]).max(axis=1) > ARRIVED)
        kept = [*range(away.max(initial=0) + 1), -1]
        return {"path": path[kept].tolist(), "valley": descent.valley}

    def run_data(run: Run) -> Data:
        choice = run.choice
        return descent_data(found.from_starts[run]) | {
            "key": choice.key,
            "title": choice.title,
            "short": choice.title.replace(", seed", ""),
            "colour": choice.look.colour,
            "marker": choice.look.marker,
            "dotted": choice.dash == "dot",
            "trace": trace(result.approach(run)),
            "why": narration.why(found, run),
        }

    def valley_data(valley: int, colour: str) -> Data:
        bottom = found.valleys[valley]
        pair = contrast(analysis, found.valleys[0].factors, bottom.factors)
        return {
            "place": [round(bottom.turn, 3), float(heights(np.array(bottom.error)))],
            "error": bottom.error,
            "colour": colour,
            "height": narration.height(found, valley),
            "bottom": narration.bottom(found, valley),
            "visitors": narration.visitors(found, valley),
            "difference": narration.difference(analysis, pair) if valley else "",
            **_patterns(analysis, pair),
        }

    drops = list(map(descent_data, found.from_curve))
    runs = list(map(run_data, found.from_starts))
    return {
        "range": [low, high],
        "sweeps": list(SWEEPS),
        "turns": found.landscape.turns.round(5).tolist(),
        "unconstrained": heights(found.landscape.unconstrained_errors).tolist(),
        "drops": drops,
        "runs": runs,
        "waiting": _waiting_place(drops, runs),
        "first": found.first_trapped.choice.key,
        "valleys": [valley_data(*each) for each in enumerate(valley_colours(found))],
        "comparison": "" if any(map(result.is_trapped, result.runs)) else comparison(result),
        "caveat": narration.caveat(analysis),
    }


def _waiting_place(drops: list[Data], runs: list[Data]) -> int:
    """The point of the curve where the ring waits to be dragged, clear of the runs if it can be."""
    curve = np.array([drop["path"][0] for drop in drops])
    paths = [np.minimum(run["path"], [np.inf, 1]) for run in runs]
    trails = np.vstack([np.linspace(path[:-1], path[1:], 30).reshape(-1, 2) for path in paths])

    def clearance(place: int) -> float:
        turns, heights = (trails - curve[place]).T
        across = ASPECT * ((turns / np.pi + 0.5) % 1 - 0.5)
        return min(CLEARANCE, float(np.hypot(across, heights).min()))

    places = (int(np.abs(np.degrees(curve[:, 0]) - turn).argmin()) for turn in WAITING_TURNS)
    return max(places, key=clearance)


def _patterns(analysis: Analysis, pair: Contrast) -> Data:
    """The fits of valley 1 and of this valley, on the same rows and columns."""
    matrix = analysis.matrix

    def fit_data(fit: Fit) -> Data:
        groups = {"rows": fit.groups[0][pair.rows], "columns": fit.groups[1][pair.columns]}
        return {
            "cells": rounded(fit.cells, 3),
            "zeros": fit.zeros,
            "groups": {side: numbers.tolist() for side, numbers in groups.items()},
        }

    shape = pair.rows.size, pair.columns.size
    return {
        "labels": {
            "rows": short_names(matrix.row_labels, pair.rows),
            "columns": short_names(matrix.column_labels, pair.columns),
        },
        "fits": [fit_data(pair.best), fit_data(pair.other)],
        "shown": "" if shape == matrix.shape else lines(*shape),
    }
