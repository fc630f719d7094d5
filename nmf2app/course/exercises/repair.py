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

# Few random 3×3 matrices suit QDR by hand. Those that do have a band, and one empty corner.
BAND_FROM = np.array([[3, 6, 1], [0, 6, 4], [0, 0, 3]])
BAND_TO = np.array([[8, 9, 4], [0, 9, 8], [0, 1, 9]])


def cost(random: Random) -> Instance | None:
    arrows, theta = Arrows.drawn(random, 3, 3, 82), int(random.integers(30, 61))
    beyond = np.concatenate([theta - 90 - arrows.psi, arrows.phi - theta])
    paying = np.flatnonzero(beyond > 0)
    if (paying >= 3).tolist() != [False, True] or beyond[paying].min() < 10 or not beyond.all():
        return None
    lengths = np.concatenate([arrows.row_lengths, arrows.column_lengths])[paying]
    sines = np.sin(np.radians(beyond[paying]))
    moves = lengths * sines
    mistakes = {
        "unsquared": moves.sum(),
        "lengths": np.sum(sines**2),
        "row": moves[0] ** 2,
        "column": moves[1] ** 2,
    }
    return Instance(
        arrows.tables
        | {"theta": theta, "edge": theta - 90, "row": ROWS[paying[0]], "d": lengths}
        | {"column": COLUMNS[paying[1] - 3], "delta": beyond[paying], "terms": moves**2},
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
    lengths = np.concatenate([arrows.row_lengths, arrows.column_lengths])
    z = np.array([first, second, third])
    paying = [0, 1, 2] if index == 1 else [0, 2]

    def lowest_of(weights: np.ndarray, chosen: list[int]) -> float:
        return float(np.angle(np.sum((weights * np.exp(2j * np.radians(z)))[chosen]), deg=True) / 2)

    mistakes = {
        "doubled": 2 * lowest,
        "weights": lowest_of(lengths, paying),
        "payers": lowest_of(lengths**2, [0, 2] if index == 1 else [0, 1, 2]),
    }
    names = ("row A", "column p", "column q")
    return Instance(
        arrows.tables
        | {"start": start, "end": end, "z": z, "C": chosen.cosine, "S": chosen.sine}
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
    opening = theta2 - theta1 + 90
    return Instance(
        {"row": ROWS[i], "d": round(d, 2), "psi": round(psi, 1), "theta": [theta1, theta2]}
        | {"cone": [theta1 - 90, theta2], "delta": turns[i], "opening": opening, "L": left}
        | {"s": sin(opening) ** 0.5},
        {
            "angle": Number(angle, 0.3, edges),
            "length": Number(length, 0.015, {"kept": d, "move": d * sin(turns[i])}),
            "zero": "second" if is_above else "first",
        },
        Picture("steps", scene_data.qdr_steps(analysis), {"step": 6}, ["matrix"], {"rows": i}),
    )


def nearest(random: Random) -> Instance | None:
    right = random.integers(0, 6, (3, 2)).astype(float)
    row = random.integers(0, 10, 3).astype(float)
    (a, b), (_, c) = gram = right.T @ right
    p, q = products = row @ right
    if a * c - b * b < 0.3 * a * c or np.count_nonzero(right, axis=0).min() < 2:
        return None
    free = np.array([c * p - b * q, a * q - b * p]) / (a * c - b * b)
    if free.min() > -0.3:
        return None
    amounts = inputs.best_amounts(row[None], right)[0]
    kept = int(np.argmax(amounts))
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
    if not (analysis := small_matrix(random, 4)):
        return None
    sigma = analysis.singular_values[:2]
    moves = random.permutation(random.integers([[4, 1], [1, 5]], [[9, 3], [3, 10]]) / 10)
    changes = moves @ analysis.geometry.points[1].T
    felt, counted = np.sum(changes**2, axis=1), np.sum(moves**2, axis=1)
    if np.argmin(felt) == np.argmin(counted) or np.ptp(counted) < 0.03 or np.ptp(felt) < 0.3:
        return None
    answers: dict[str, Number | str] = {}
    for k, name in enumerate(("first", "second")):
        mistakes = {"unweighted": counted[k], "squared": sigma**2 @ moves[k] ** 2}
        answers[name] = Number(felt[k], 0.04, mistakes | {"swapped": sigma[::-1] @ moves[k] ** 2})
    names = ("move 1", "move 2")
    grids = [
        inputs.grid("How the row’s entries change", names, COLUMNS[:4], changes),
        inputs.grid("Sums of squares", names, ("arrow", "entries"), np.c_[counted, felt]),
    ]
    return Instance(
        {"sigma": sigma.round(2), "moves": Table("Two moves", names, ("across", "up"), moves)}
        | {"m": moves, "counted": counted, "chosen": np.argmin(counted) + 1}
        | {"better": np.argmin(felt) + 1},
        answers,
        Picture("tables", {"grids": grids}),
    )


def whole_qdr(random: Random) -> Instance | None:
    """M₂ has one negative entry, where a low row meets a high column."""
    values = random.integers(BAND_FROM, BAND_TO, endpoint=True)
    analysis = if_clear(random.permutation(random.permutation(values), axis=1))
    if not analysis or analysis.staircase.count != 1:
        return None
    before, after = analysis.geometry, analysis.repaired
    if math.degrees(before.interval1.width) > -9 or math.degrees(before.interval2.width) < 4:
        return None
    psi, phi = np.degrees(before.psi), np.degrees(before.phi)
    (i, k, top), j = np.argsort(psi).tolist(), int(np.argmax(phi))
    d, e = before.row_lengths[i], before.column_lengths[j]
    if min(*before.row_lengths, *before.column_lengths) < 0.8:
        return None
    theta1, theta2 = np.degrees([before.theta1, before.theta2])
    left, right = after.factors(before.theta1, before.theta2)
    # The answers must depend on every step: on the sines, and for some arrow on its shortening.
    unshortened = [d * left[i, 1] / after.row_lengths[i], e * right[j, 0] / after.column_lengths[j]]
    slips = [
        {"swapped": 0.0} | ({"unshortened": wrong} if wrong - value > 0.045 else {})
        for wrong, value in zip(unshortened, (left[i, 1], right[j, 0]), strict=True)
    ]
    if left[k].min() < 0.4 or max(map(len, slips)) < 2:
        return None
    f = before.objective1
    only = f.piece(f.piece_at(before.theta1))
    s = cos(theta2 - theta1) ** 0.5
    tips = [side.round(3) for side in before.points]
    rows, columns = ROWS[:3], COLUMNS[:3]

    def polar(title: str, names: str, lengths: np.ndarray, angles: np.ndarray) -> Table:
        return Table(title, names, ("d", "angle (°)"), np.c_[lengths, angles])

    return Instance(
        {
            "N": Table("N", rows, columns, analysis.matrix.dense()),
            "U": Table("Û", rows, ("across", "up"), tips[0]),
            "V": Table("V̂", columns, ("across", "up"), tips[1]),
            "rows": polar("Rows", rows, before.row_lengths, psi),
            "columns": polar("Columns", columns, before.column_lengths, phi),
            "L": Table("L", rows, ("1", "2"), left),
            "R": Table("R", columns, ("1", "2"), right),
            "low_row": ROWS[i],
            "high_column": COLUMNS[j],
            "middle_row": ROWS[k],
            "z": [psi[i] + 90, phi[j]],
            "w": [d * d, e * e],
            "C": only.cosine,
            "S": only.sine,
            "free": np.degrees([before.interval2.lower, before.interval2.upper]),
            "row_cone": [theta1 - 90, theta2],
            "column_cone": [theta2 - 90, theta1],
            "shortened": [after.row_lengths[i], after.column_lengths[j]],
            "s": s,
        },
        {
            "apart": Number(phi[j] - psi[i], 0.4),
            "theta1": Number(
                theta1, 0.4, {"midpoint": (psi[i] + 90 + phi[j]) / 2, "doubled": 2 * theta1}
            ),
            "theta2": Number(theta2, 0.4, {"lower_end": psi[top], "upper_end": phi.min() + 90}),
            "moved": Number(left[i, 1], 0.02, slips[0]),
            "unmoved": Number(left[k, 0], 0.03, {"swapped": left[k, 1]}),
            "column": Number(right[j, 0], 0.02, slips[1]),
        },
        Picture("steps", scene_data.qdr_steps(analysis), {"step": 7}, ["matrix"]),
    )
