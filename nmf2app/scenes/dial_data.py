"""What the dial is sent, and what comes back from its sandbox."""

import math
from dataclasses import replace

import numpy as np

from nmf2app.model.analysis import Analysis
from nmf2app.model.matrix import LabelledMatrix, labelled
from nmf2app.scenes.arrow_data import Data, arrows, shown_of
from nmf2core import Geometry, InputError
from nmf2core.toolkit import RIGHT_ANGLE

TABLE_SIZE = 1801  # every 0.05°


def first_angles(geometry: Geometry) -> tuple[float, float]:
    """Well off the optimum, so that there is something to find."""

    def away(best: float, offset: float) -> float:
        return best + offset if 0.1 < best + offset < RIGHT_ANGLE - 0.1 else best - offset

    return away(geometry.theta1, math.radians(9)), away(geometry.theta2, -math.radians(8))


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
