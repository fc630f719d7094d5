"""The exercise that runs all of QDR by hand."""

import math

import numpy as np

from nmf2app.course.exercises.instance import (
    COLUMNS,
    ROWS,
    Arrows,
    Instance,
    Number,
    Random,
    cos,
    if_clear,
)
from nmf2app.course.scene_inputs import Picture
from nmf2app.course.typesetting import Table
from nmf2app.scenes import scene_data
from nmf2core import Geometry
from nmf2core.toolkit import Array

# Few random 3×3 matrices suit QDR by hand. Those that do have a band, and one empty corner.
BAND_FROM = np.array([[3, 6, 1], [0, 6, 4], [0, 0, 3]])
BAND_TO = np.array([[8, 9, 4], [0, 9, 8], [0, 1, 9]])


def whole_qdr(random: Random) -> Instance | None:
    """M₂ has one negative entry, where a low row meets a high column."""
    values = random.integers(BAND_FROM, BAND_TO, endpoint=True)
    analysis = if_clear(random.permutation(random.permutation(values), axis=1))
    if not analysis or analysis.staircase.count != 1:
        return None
    exact = analysis.geometry
    if math.degrees(exact.interval1.width) > -9 or math.degrees(exact.interval2.width) < 4:
        return None
    # The student works from round numbers, which must lead to nearly the picture's answers.
    arrows = Arrows.rounded(exact)
    psi, phi, before = arrows.psi, arrows.phi, arrows.geometry
    (low, middle, high), j = np.argsort(psi).tolist(), int(np.argmax(phi))
    (theta1, theta2), left, right = _qdr(before)
    exact_thetas, exact_left, exact_right = _qdr(exact)
    turned = np.abs(exact_thetas - [theta1, theta2]).max()
    shifts = abs(exact_left - left)[middle, 0], abs(exact_right - right)[j, 0]
    if turned > 0.4 or shifts[0] > 0.04 or shifts[1] > 0.015:
        return None
    if left[middle].min() < 0.4 or min(*arrows.row_lengths, *arrows.column_lengths) < 0.8:
        return None
    z, d = [psi[low] + 90, phi[j]], [arrows.row_lengths[low], arrows.column_lengths[j]]
    free, delta = [psi[high], phi.min() + 90], phi[j] - theta1
    only = before.objective1.piece(before.objective1.piece_at(before.theta1))
    rows, columns, numbers = ROWS[:3], COLUMNS[:3], ("first", "second")
    return Instance(
        arrows.tables
        | {"N": Table("N", rows, columns, analysis.matrix.dense())}
        | {"L": Table("L", rows, numbers, left), "R": Table("R", columns, numbers, right)}
        | {"low_row": ROWS[low], "middle_row": ROWS[middle], "high_column": COLUMNS[j]}
        | {"z": z, "weights": np.square(d), "C": only.cosine, "S": only.sine, "free": free}
        | {"row_cone": [theta1 - 90, theta2], "column_cone": [theta2 - 90, theta1]}
        | {"delta": delta, "shortened": d[1] * cos(delta), "s": cos(theta2 - theta1) ** 0.5},
        {
            "theta1": Number(theta1, 0.6, {"midpoint": sum(z) / 2, "doubled": 2 * theta1}),
            "theta2": Number(theta2, 0.6, {"lower_end": free[0], "upper_end": free[1]}),
            "unmoved": Number(left[middle, 0], 0.05, {"swapped": left[middle, 1]}),
            "column": Number(
                right[j, 0], 0.02, {"swapped": 0.0, "unshortened": right[j, 0] / cos(delta)}
            ),
        },
        Picture("steps", scene_data.qdr_steps(analysis), {"step": 7}, ["matrix"]),
    )


def _qdr(geometry: Geometry) -> tuple[Array, Array, Array]:
    """θ₁ and θ₂ in degrees, L and R."""
    thetas = geometry.theta1, geometry.theta2
    return np.degrees(thetas), *geometry.clipped(*thetas).factors(*thetas)
