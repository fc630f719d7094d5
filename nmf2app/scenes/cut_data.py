"""The data of the scene in which the cuts between the groups are dragged.

A cut can rest only on a stop: a round number of degrees, or the best cut. The scene gets the count
below every stop, so its numbers are exact at any size, and it repeats no mathematics.
"""

import math
from typing import Any

import numpy as np

from nmf2app.figures.cells import FITTED, MORE, colour_limits
from nmf2app.figures.grouping import colouring
from nmf2app.figures.sorted_cells import sorted_cells
from nmf2app.model.analysis import Analysis
from nmf2app.model.angle_bars import bars_between, by_angle
from nmf2app.model.groups import Groups, Side, groups_of
from nmf2app.text import abbreviations
from nmf2core.toolkit import Array, Indices

MAX_STEPS = 1000
STEPS_IN_A_BAR = 10
MAX_MARKERS = 120  # More rows or columns than this are drawn as bars.
MAX_FOUND = 30
NAMED_IN_A_BAR = 2
LETTERS = 32


def stops(side: Side) -> Array:
    """In degrees, and ascending."""
    return np.union1d(_grid(side), [best_stop(side)])


def best_stop(side: Side) -> float:
    return float(f"{math.degrees(side.best_cut):.8g}")


def cut_at(side: Side, degrees: float | None) -> float | None:
    """The stop nearest to `degrees`, in radians. None stands for the best cut."""
    if degrees is None or math.isnan(side.best_cut):
        return None
    all_stops = stops(side)
    nearest = float(all_stops[np.abs(all_stops - degrees).argmin()])
    return None if nearest == best_stop(side) else math.radians(nearest)


def payload(
    analysis: Analysis, annotation: str = "", find: str = "", within: str = "matrix"
) -> dict[str, Any]:
    """It is the same wherever the cuts are, so that the scene is not built again after a drag."""
    groups: Groups = groups_of(analysis)
    cells = analysis.memo(("sorted cells", within), lambda: _cells(analysis, within))
    sides = {f"{side.kind}s": _side(side, annotation, find) for side in groups.sides}
    return {**sides, "cells": cells}


def _grid(side: Side) -> Array:
    """Round numbers that reach past both ends, and that make a whole number of bars."""
    low, high = np.degrees([np.nanmin(side.angles), np.nanmax(side.angles)])
    least = max((high - low) / MAX_STEPS, 1e-7 * max(abs(low), abs(high)), 1e-12)
    power = 10.0 ** math.floor(math.log10(least))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least)
    bar = step * STEPS_IN_A_BAR
    first, last = math.floor((low - step) / bar), math.ceil((high + step) / bar)
    counted = range(first * STEPS_IN_A_BAR, last * STEPS_IN_A_BAR + 1)
    return np.array([float(f"{count * step:.8g}") for count in counted])


def _side(side: Side, annotation: str, find: str) -> dict[str, Any]:
    present = by_angle(side)
    angles, all_stops, best = side.angles[present], stops(side), best_stop(side)
    below = np.searchsorted(angles, [math.radians(stop) for stop in all_stops])
    below[all_stops == best] = side.size(2)
    codes, legend = np.zeros(side.groups.size, np.intp), []
    if coloured := colouring(side, annotation):
        categories, colours = coloured
        codes = categories.codes
        legend = [
            {"name": name, "colour": colour}
            for name, colour in zip(abbreviations(categories.names, 24), colours, strict=True)
        ]

    def markers(chosen: Indices) -> list[dict[str, Any]]:
        names = abbreviations([side.labels[at] for at in chosen], LETTERS)
        return [
            {"label": name, "whole": side.labels[at]}
            | {"angle": side.angles[at], "code": int(codes[at])}
            for name, at in zip(names, chosen, strict=True)
        ]

    found = side.find(find) if find.strip() else present[:0]
    is_few, grid = present.size <= MAX_MARKERS, _grid(side)
    return {
        "size": side.groups.size,
        "present": present.size,
        "stops": all_stops.tolist(),
        "below": below.tolist(),
        "best": best,
        "step": float(f"{grid[1] - grid[0]:.1g}"),
        "legend": legend,
        "found": markers(found[side.groups[found] > 0][:MAX_FOUND]),
        "markers": markers(present) if is_few else [],
        "bars": [] if is_few else _bars(side, codes, grid[::STEPS_IN_A_BAR]),
    }


def _bars(side: Side, codes: Indices, edges: Array) -> list[dict[str, Any]]:
    parts = bars_between(side, edges)
    return [
        {
            "from": start,
            "to": end,
            "counts": np.bincount(codes[members]).tolist(),
            "labels": [side.labels[at] for at in members[:NAMED_IN_A_BAR]],
        }
        for start, end, members in zip(edges[:-1], edges[1:], parts, strict=True)
    ]


def _cells(analysis: Analysis, within: str) -> dict[str, Any]:
    cells = sorted_cells(analysis)
    names = {"rows": cells.rows.names, "columns": cells.columns.names}
    return {
        "labels": {side: _bin_names(each) for side, each in names.items()},
        "values": [[float(f"{value:.4g}") for value in row] for row in cells.values.tolist()],
        "shades": (cells.values / colour_limits(cells.values, within)).round(4).tolist(),
        "binned": bool(cells.note),
        "fitted": None if cells.fitted is None else cells.fitted.round(2).tolist(),
        "fittedColour": FITTED,
    }


def _bin_names(names: list[str]) -> list[str]:
    """A bin is named by its first label and the count of the rest. Only the label is shortened."""
    labels, joints, rests = zip(*(name.partition(MORE) for name in names), strict=True)
    return [
        "".join(parts) for parts in zip(abbreviations(labels, LETTERS), joints, rests, strict=True)
    ]
