"""What the dial and the overview are sent, and what comes back from the dial's sandbox."""

import math
from dataclasses import replace

import numpy as np

from nmf2app.comparison.methods import METHODS
from nmf2app.model.analysis import Analysis
from nmf2app.model.matrix import LabelledMatrix, as_array, labelled
from nmf2app.scenes.arrow_data import Data, arrows, rounded_array, shown_of, whole_sides
from nmf2core import Geometry, InputError
from nmf2core.toolkit import RIGHT_ANGLE, Approach, median_of

TABLE_SIZE = 1801  # every 0.05°
MAX_BROWSER_ENTRIES = 25_000  # Up to this size, the browser runs ANLS within a frame.
OVERVIEW_OFFSETS = (-12, 12)  # in degrees, from QDR's angles
OTHER_RANDOM_RUNS = 4  # They are drawn beside the median one.


def first_angles(geometry: Geometry, offsets: tuple[int, int] = (9, -8)) -> tuple[float, float]:
    """QDR's angles, turned by `offsets` degrees, so that there is something to find."""

    def away(best: float, degrees: int) -> float:
        offset = math.radians(degrees)
        return best + offset if 0.1 < best + offset < RIGHT_ANGLE - 0.1 else best - offset

    return away(geometry.theta1, offsets[0]), away(geometry.theta2, offsets[1])


def payload(analysis: Analysis) -> Data:
    geometry, data = analysis.geometry, arrows(analysis)
    objectives = geometry.objective1, geometry.objective2
    grid = np.linspace(0, RIGHT_ANGLE, TABLE_SIZE)
    return data | {
        "first": first_angles(geometry),
        "lowest": [float(f(f.minimiser)) for f in objectives],
        # The browser cannot add up the arrows that it was not sent.
        "tables": [f(grid).tolist() for f in objectives] if data["note"] else None,
    }


def runs_in_browser(analysis: Analysis) -> bool:
    return math.prod(analysis.matrix.shape) <= MAX_BROWSER_ENTRIES


def overview(analysis: Analysis) -> Data:
    """The dial's data, and the runs of ANLS that the user's angles compete with."""
    race, values = analysis.race, analysis.matrix.values
    median = median_of(race.randoms)
    others = [run for run in race.randoms if run is not median][:OTHER_RANDOM_RUNS]
    problem = None
    if runs_in_browser(analysis):
        problem = {"entries": as_array(values).tolist(), "sides": whole_sides(analysis.geometry)}
    return payload(analysis) | {
        "opening": first_angles(analysis.geometry, OVERVIEW_OFFSETS),
        "negatives": analysis.staircase.count,
        "race": {
            "qdr": trace(race.qdr),
            "median": trace(median),
            "others": [trace(run) for run in others],
            "colours": {key: METHODS[key].look.colour for key in ("qdr", "random")},
            "limit": race.limit,
            "best": {"error": race.best.error, "unit": race.best.unit, "norm": race.best.norm},
            "problem": problem,
        },
    }


def trace(run: Approach) -> Data:
    """A run's excess at each sweep, and the sweeps that it needed, which are None if it failed."""
    return {
        "excess": rounded_array(run.excess, 4).tolist(),
        "sweeps": run.sweeps if math.isfinite(run.sweeps) else None,
    }


def adopted(analysis: Analysis, angles: dict[str, list[float]]) -> LabelledMatrix:
    """The rank-2 matrix of the points as they were dragged."""
    matrix, shown = analysis.matrix, shown_of(analysis)
    psi, phi = (np.array(angles[side], dtype=float) for side in ("rows", "columns"))
    geometry = replace(shown.of(analysis.geometry), psi=psi, phi=phi)
    if not geometry.nonnegative:
        raise InputError("Some pairs are still over 90° apart. Drag them closer first.")
    rows, columns = geometry.points
    values = np.where(geometry.signs() > 0, rows @ columns.T, 0)
    part = "" if values.shape == matrix.shape else ", keeping only the rows and columns shown there"
    return labelled(
        values,
        [matrix.row_labels[index] for index in shown.rows],
        [matrix.column_labels[index] for index in shown.columns],
        f"{matrix.name.removesuffix(', dragged')}, dragged",
        [f"Made in the dial’s sandbox from M₂ of “{matrix.name}”{part}."],
    )
