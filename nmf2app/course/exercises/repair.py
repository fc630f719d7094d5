"""The exercises on QDR and ANLS."""

import math

import numpy as np

from nmf2app.course import scene_inputs as inputs
from nmf2app.course.exercises.instance import (
    COLUMNS,
    ROWS,
    Arrows,
    Instance,
    Number,
    Random,
    cos,
    if_clear,
    sin,
    small_matrix,
)
from nmf2app.course.scene_inputs import Picture
from nmf2app.course.typesetting import Table
from nmf2app.scenes import scene_data
from nmf2core import Geometry
from nmf2core.toolkit import Array

# Few random 3×3 matrices suit QDR by hand. Those that do have a band, and one empty corner.
BAND_FROM = np.array([[3, 6, 1], [0, 6, 4], [0, 0, 3]])
BAND_TO = np.array([[8, 9, 4], [0, 9, 8], [0, 1, 9]])
# Two orthogonal columns of length 1, for an exercise in which any such V gives the same answers.
SINGULAR_VECTORS = np.array([[1, 2], [2, 1], [2, -2]]) / 3


def cost(random: Random) -> Instance | None:
    """One row and one column pay, at angles whose squared sines are 1/4 or 1/2."""
    theta, (below, above) = int(random.integers(32, 59)), random.choice([30, 45], 2)
    psi = random.permutation([theta - 90 - below, random.integers(60, 75)])
    phi = random.permutation([theta + above, -random.integers(60, 70)])
    if max(-psi.min(), phi.max()) > 88:
        return None
    arrows = Arrows.at(random, psi, phi)
    i, j = int(np.argmin(psi)), int(np.argmax(phi))
    lengths = np.array([arrows.row_lengths[i], arrows.column_lengths[j]])
    sines = np.array([sin(below), sin(above)])
    moves = lengths * sines
    mistakes = {
        "unsquared": moves.sum(),
        "lengths": np.sum(sines**2),
        "row": moves[0] ** 2,
        "column": moves[1] ** 2,
    }
    return Instance(
        arrows.tables
        | {"theta": theta, "edge": theta - 90, "row": ROWS[i], "d": lengths}
        | {"column": COLUMNS[j], "delta": [below, above], "terms": moves**2},
        {"cost": Number(float(arrows.geometry.objective1(math.radians(theta))), 0.03, mistakes)},
        Picture("objective", arrows.data, {"theta1": theta}, hide=["bar", "curve", "caption"]),
    )


def piece(random: Random) -> Instance | None:
    first, second, third = np.cumsum(random.integers([8, 14, 14], [25, 30, 30])).tolist()
    arrows = Arrows.at(random, [first - 90], [second, third])
    f = arrows.geometry.objective1
    # The piece that is asked about has the row and both columns, or the row and the last column.
    index = int(random.integers(1, 3))
    chosen = f.piece(index)
    lowest = math.degrees(chosen.stationary)
    start, end = math.degrees(chosen.start), math.degrees(chosen.end)
    if min(abs(lowest - start), abs(lowest - end)) < 1.5:
        return None
    weights = np.concatenate([arrows.row_lengths, arrows.column_lengths]) ** 2
    z = np.array([first, second, third])
    vectors = (weights * [np.cos(np.radians(2 * z)), np.sin(np.radians(2 * z))]).T.round()
    paying, mistaken = ([0, 1, 2], [0, 2]) if index == 1 else ([0, 2], [0, 1, 2])

    def half_angle(across: float, up: float) -> float:
        return math.degrees(math.atan2(up, across)) / 2

    cosine, sine = vectors[paying].sum(axis=0)
    if abs(half_angle(cosine, sine) - lowest) > 0.05:  # The rounded vectors would mislead.
        return None
    mistakes = {
        "doubled": 2 * lowest,
        "swapped": half_angle(sine, cosine),
        "payers": half_angle(*vectors[mistaken].sum(axis=0)),
    }
    names = ("row A", "column p", "column q")
    table = Table("Breakpoints and vectors", names, ("z (°)", "across", "up"), np.c_[z, vectors])
    return Instance(
        {"table": table, "start": start, "end": end, "C": cosine, "S": sine}
        | {"payers": ", ".join(names[k] for k in paying), "minimiser": math.degrees(f.minimiser)},
        {
            "lowest": Number(lowest, 0.3, mistakes),
            "where": "left" if lowest < start else "right" if lowest > end else "inside",
        },
        Picture(
            "objective",
            arrows.data,
            {"theta1": (start + end) / 2, "whole": True},
            hide=["bar", "terms", "circle"],
        ),
    )


def one_arrow(random: Random) -> Instance | None:
    if not (analysis := small_matrix(random, 4)):
        return None
    before, after = analysis.geometry, analysis.repaired
    turns = np.degrees(np.abs(before.psi - after.psi))
    i = int(np.argmax(turns))
    if turns[i] < 14:
        return None
    theta1, theta2 = np.degrees([before.theta1, before.theta2]).round(1)
    psi, angle = np.degrees([before.psi[i], after.psi[i]])
    d, length = before.row_lengths[i], after.row_lengths[i]
    left = after.factors(before.theta1, before.theta2)[0][i]
    is_above = psi > angle
    edges = {"column_edge": theta1 if is_above else theta2 - 90}
    edges["far_edge"] = theta1 - 90 if is_above else theta2
    return Instance(
        {"row": ROWS[i], "d": round(d, 2), "psi": round(psi, 1), "theta": [theta1, theta2]}
        | {"cone": [theta1 - 90, theta2], "delta": turns[i], "L": left},
        {
            "angle": Number(angle, 0.3, edges),
            "length": Number(length, 0.015, {"kept": d, "move": d * sin(turns[i])}),
            "zero": "second" if is_above else "first",
        },
        Picture("steps", scene_data.qdr_steps(analysis), {"step": 6}, ["matrix"], {"rows": i}),
    )


def nearest(random: Random) -> Instance | None:
    right = random.integers(0, 4, (3, 2)).astype(float)
    row = random.integers(0, 10, 3).astype(float)
    (a, b), (_, c) = gram = right.T @ right
    products = row @ right
    if a * c - b * b < 0.3 * a * c or np.count_nonzero(right, axis=0).min() < 2:
        return None
    free = inputs.free_amounts(row[None], right)[0]
    if free.min() > -0.3:
        return None
    amounts = inputs.best_amounts(row[None], right)[0]
    kept = int(np.argmax(amounts))
    if amounts[kept] < 0.8:
        return None
    answers: dict[str, Number | str] = {}
    for k, name in enumerate(("first", "second")):
        cause = "clipped" if k == kept else "negative"
        answers[name] = Number(amounts[k], 0.02, {cause: free[k]})
    plants, names = ("Clover", "Marram", "Lichen"), ("pattern 1", "pattern 2", "the site")
    return Instance(
        {"table": Table("Counts", names, plants, [*right.T, row]), "free": free}
        | {"kept": kept + 1, "dropped": 2 - kept, "above": products[kept]}
        | {"below": gram[kept, kept], "amount": amounts[kept]},
        answers,
        Picture(
            "projection", inputs.projection(row[None], ["the site"], plants, [right]), hide=["bar"]
        ),
    )


def two_moves(random: Random) -> Instance | None:
    """The move up is the longer one, and yet the move across changes the entries more."""
    sigma, across = random.integers([6, 2], [21, 6]), int(random.integers(2, 4))
    moves = np.diag([across, across + random.integers(1, 3)])
    changes = moves @ (SINGULAR_VECTORS * np.sqrt(sigma)).T
    felt, counted = np.sum(changes**2, axis=1), np.sum(moves**2, axis=1)
    if felt[0] < felt[1] + 1:
        return None
    answers: dict[str, Number | str] = {}
    for k, name in enumerate(("first", "second")):
        mistakes = {"unweighted": counted[k], "squared": sigma**2 @ moves[k] ** 2}
        answers[name] = Number(felt[k], 0.04, mistakes | {"swapped": sigma[::-1] @ moves[k] ** 2})
    names = ("across", "up")
    grids = [
        inputs.grid("How the row’s entries change", names, COLUMNS[:3], changes.round(2)),
        inputs.grid("Sums of squares", names, ("arrow", "entries"), np.c_[counted, felt]),
    ]
    return Instance(
        {"sigma": sigma, "across": across, "up": moves[1, 1], "counted": counted},
        answers,
        Picture("tables", {"grids": grids}),
    )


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
