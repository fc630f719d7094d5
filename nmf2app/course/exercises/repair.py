"""The exercises on QDR's cost, its minimum and its steps."""

import math

import numpy as np

from nmf2app.course.exercises.instance import (
    COLUMNS,
    ROWS,
    Arrows,
    Instance,
    Number,
    Random,
    sin,
    small_matrix,
)
from nmf2app.course.markup.typesetting import Table
from nmf2app.course.pictures.scene_inputs import Picture
from nmf2app.scenes import scene_data


def cost(random: Random) -> Instance | None:
    """Arrows of which one row and one column pay, at angles with squared sines of 1/4 or 1/2."""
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
