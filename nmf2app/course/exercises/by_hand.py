"""The exercise that runs all of QDR by hand."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from nmf2app.course.exercises.instance import (
    COLUMNS,
    ROWS,
    Arrows,
    FollowUp,
    Instance,
    Number,
    Random,
    cos,
    if_clear,
)
from nmf2app.course.markup.typesetting import Table
from nmf2app.course.pictures import scene_inputs as inputs
from nmf2app.course.pictures.scene_inputs import Picture
from nmf2app.scenes import scene_data
from nmf2core import Geometry, Objective
from nmf2core.toolkit import Array

# Few random 3×3 matrices suit QDR by hand. Those that do have a band, and one empty corner.
BAND_FROM = np.array([[3, 6, 1], [0, 6, 4], [0, 0, 3]])
BAND_TO = np.array([[8, 9, 4], [0, 9, 8], [0, 1, 9]])
NEW_COLUMN = "t"  # The next letter, s, is the divisor of the recipe.
# By whether the new row pays, and whether the new column does.
WHO_PAYS = {
    (True, True): "both",
    (True, False): "row",
    (False, True): "column",
    (False, False): "neither",
}


def whole_qdr(random: Random) -> Instance | None:
    """A table whose M₂ has one negative entry, where a low row meets a high column."""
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


def own_factors(instance: Instance, _: Random) -> FollowUp:
    """The student's whole result: the picture shows L, R and their product."""
    left, right = instance.values["L"], instance.values["R"]
    product = Table("L Rᵀ", left.rows, right.rows, left.values @ right.values.T)
    return FollowUp({"product": product}, {}, replace(instance.picture, hide=["choices"]))


def more_pairs(instance: Instance, random: Random) -> FollowUp | None:
    """A fourth row and a fourth column in the negative corner, so that θ₁ needs a search."""
    (row_z, column_z), values = instance.values["z"], instance.values
    new_row_z = int(random.integers(row_z - 12, column_z - 1))
    new_column_z = int(random.integers(row_z + 2, column_z + 13))
    z = np.array([row_z, new_row_z, column_z, new_column_z])
    if np.diff(np.sort(z)).min() < 2 or z.min() < 3 or z.max() > 87:
        return None
    lengths = random.integers(10, 31, 2) / 10
    row_lengths, psi = np.vstack([values["rows"].values, [lengths[0], new_row_z - 90]]).T
    column_lengths, phi = np.vstack([values["columns"].values, [lengths[1], new_column_z]]).T
    arrows = Arrows(psi, phi, row_lengths, column_lengths)
    signs, f = arrows.geometry.signs(), arrows.geometry.objective1
    offending, theta = signs < 0, math.degrees(f.minimiser)
    involved = offending.any(axis=0).sum() + offending.any(axis=1).sum()
    if involved != z.size or not signs.all() or np.abs(z - theta).min() < 0.8:
        return None

    pays = bool(new_row_z < theta), bool(new_column_z > theta)
    mistakes = {"doubled": 2 * theta}
    if any(pays):
        mistakes["unchanged"] = instance.number("theta1")
    if not all(pays):
        weights = np.array(
            [values["weights"][0], lengths[0] ** 2, values["weights"][1], lengths[1] ** 2]
        )
        mistakes["everyone"] = np.angle(weights @ np.exp(2j * np.radians(z)), deg=True) / 2
    names = [values["low_row"], ROWS[3], values["high_column"], NEW_COLUMN]
    data = inputs.arrows(arrows.geometry, ROWS[:4], COLUMNS[:3] + NEW_COLUMN)
    return FollowUp(
        {"new_d": lengths, "new_psi": psi[3], "new_phi": phi[3]}
        | {"pairs": offending.sum(), "pieces": _pieces(f, z, names)},
        {"new_theta1": Number(theta, 0.3, mistakes), "payers": WHO_PAYS[pays]},
        Picture("objective", data, {"theta1": theta}, hide=["bar", "terms"]),
    )


def _pieces(f: Objective, z: Array, names: list[str]) -> Table:
    """Who pays between each two breakpoints `z`, of which the first two are those of rows."""
    spans, cells = [], []
    for start, end in pairwise(np.sort(z)):
        middle = (start + end) / 2
        piece = f.piece(f.piece_at(math.radians(middle)))
        paying = [*(z[:2] < middle), *(z[2:] > middle)]
        payers = ", ".join(name for name, pays in zip(names, paying, strict=True) if pays)
        spans.append(f"{start:.0f}° to {end:.0f}°")
        cells.append([payers, piece.cosine, piece.sine, math.degrees(piece.stationary)])
    return Table("The pieces", spans, ("who pays", "C", "S", "lowest (°)"), cells)


def _qdr(geometry: Geometry) -> tuple[Array, Array, Array]:
    """θ₁ and θ₂ in degrees, L and R."""
    thetas = geometry.theta1, geometry.theta2
    return np.degrees(thetas), *geometry.clipped(*thetas).factors(*thetas)
