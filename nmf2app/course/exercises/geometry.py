"""The exercises on patterns, arrows and exact factorizations."""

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
    sin,
)
from nmf2app.course.markup.typesetting import Table
from nmf2app.course.pictures.running_example import NUMBERED_AXES
from nmf2app.course.pictures.scene_inputs import Picture


def entry(random: Random) -> Instance | None:
    arrows = Arrows.drawn(random, 2, 2, 70)
    i, j = random.integers(0, 2, 2).tolist()
    rows, columns = arrows.geometry.points
    psi, phi = arrows.psi[i], arrows.phi[j]
    product = arrows.row_lengths[i] * arrows.column_lengths[j]
    mistakes = {
        "lengths": product,
        "added": product * cos(psi + phi),
        "sine": product * sin(abs(psi - phi)),
        "radians": product * math.cos(psi - phi),
    }
    return Instance(
        arrows.tables
        | {"row": ROWS[i], "column": COLUMNS[j], "psi": psi, "phi": phi, "apart": abs(psi - phi)}
        | {"d": [arrows.row_lengths[i], arrows.column_lengths[j]]},
        {"entry": Number(rows[i] @ columns[j], 0.05, mistakes)},
        Picture("pair", arrows.data, hide=["turning"], mark={"rows": i, "columns": j}),
    )


def signs(random: Random) -> Instance | None:
    arrows = Arrows.drawn(random, 3, 3, 80)
    entry_signs = arrows.geometry.signs()
    negative = entry_signs < 0
    i = int(np.argmax(arrows.psi))
    if not entry_signs.all() or negative[i].sum() != 2 or arrows.psi[i] < 0:
        return None
    pairs = ", ".join(
        f"{ROWS[row]} with {COLUMNS[column]}" for row, column in np.argwhere(negative)
    )
    opposite = int(np.sum(np.outer(arrows.psi, arrows.phi) < 0))
    lowest, next_lowest = np.sort(arrows.phi)[:2]
    limit = math.degrees(arrows.geometry.interval2.upper)
    mistakes = {"nearer": next_lowest + 90, "turn": arrows.psi[i] - limit}
    j = int(np.argmin(arrows.phi))
    return Instance(
        arrows.tables | {"row": ROWS[i], "column": COLUMNS[j], "lowest": lowest, "pairs": pairs},
        {
            "count": Number(negative.sum(), 0.1, {"opposite": opposite}),
            "limit": Number(limit, 0.4, mistakes),
        },
        Picture("pair", arrows.data, {"lengths": False}, mark={"rows": i, "columns": j}),
    )


def corners(random: Random) -> Instance | None:
    drawn = Arrows.drawn(random, 7, 8, 84)
    arrows = Arrows.at(random, -np.sort(-drawn.psi), -np.sort(-drawn.phi))
    entry_signs = arrows.geometry.signs()
    if not entry_signs.all():
        return None
    above = arrows.psi[:, None] > arrows.phi
    upper, lower = (entry_signs < 0) & above, (entry_signs < 0) & ~above
    answers: dict[str, Number | str] = {}
    shown = np.full(upper.shape, "")
    for name, cells, turn in (("upper", upper, 1), ("lower", lower, -1)):
        # Turned half round, the lower staircase is an upper one.
        stairs = cells[::turn, ::turn]
        padded = np.pad(stairs, 1)
        tips = np.argwhere(stairs & ~padded[2:, 1:-1] & ~padded[1:-1, :-2])
        if len(tips) < 2:
            return None
        shown[::turn, ::turn][tuple(tips.T)] = "−"
        overlapping = sum((i + 1) * (stairs.shape[1] - j) for i, j in tips)
        answers[name] = Number(stairs.sum(), 0.1, {"twice": overlapping, "shown": len(tips)})
    by_row = [" + ".join(str(n) for n in cells.sum(axis=1) if n) for cells in (upper, lower)]
    data = arrows.data
    data |= {"fitted": {side: {} for side in ("rows", "columns")}}
    return Instance(
        {
            "signs": Table("Sorted by angle", ROWS[:7], COLUMNS, shown.tolist(), boxed=True),
            "by_row": by_row,
        },
        answers,
        Picture("staircase", data, {"stage": 2}, hide=["bar", "caption", "circle"]),
    )


def two_axes(random: Random) -> Instance | None:
    across, up = random.permutation([0.6, 0.8])
    axes = np.array([[across, up], [across, -up]])
    row, column = random.integers(1, 7, 2) @ axes, random.integers([2, -3], [7, 4])
    if np.min(axes @ column) < 0.3:
        return None
    tips = np.array([row, column]) @ [1, 1j]
    (psi, phi), (d, e) = np.angle(tips, deg=True)[:, None], np.abs(tips)[:, None]
    arrows, high = Arrows(psi, phi, d, e), math.atan2(up, across)
    left, right = (factor[0] for factor in arrows.geometry.factors(math.pi / 2 - high, high))
    # nmf2core shares the divisor between the factors, and axes of length 1 give it all to L.
    s = math.sin(2 * high) ** 0.5
    left, right = left / s, right * s
    as_row = (column[0] / across + column[1] / up) / 2
    names = ("a₁", "a₂", "row A", "column p")
    return Instance(
        {"table": Table("Arrows", names, ("across", "up"), [*axes, row, column])}
        | {"L": left, "R": right, "product": left @ right}
        | {"sum": round(left.sum()), "difference": round(left[0] - left[1])},
        {
            "left": Number(left[0], 0.04, {"perpendicular": row @ axes[0], "swapped": left[1]}),
            "right": Number(right[0], 0.04, {"coordinate": as_row, "swapped": right[1]}),
        },
        Picture(
            "axes",
            arrows.data | NUMBERED_AXES,
            {"axis1": math.degrees(high), "axis2": -math.degrees(high)},
            mark={"rows": 0},
        ),
    )


def coordinates(random: Random) -> Instance | None:
    arrows = Arrows.drawn(random, 1, 1, 22)
    high, low = 5 * int(random.integers(5, 14)), -5 * int(random.integers(5, 14))
    if 65 < high - low < 115:  # Near a right angle, s is so close to 1 that it could be left out.
        return None
    _, right = arrows.geometry.factors(math.radians(low + 90), math.radians(high))
    (d,), (phi,), s = arrows.column_lengths, arrows.phi, sin(high - low) ** 0.5
    mistakes = {"same_cone": d * sin(phi - low) / s, "swapped": right[0, 1]}
    return Instance(
        {"d": d, "phi": phi, "theta": [low + 90, high], "lower": high - 90, "s": s}
        | {"above": phi - (high - 90)},
        {"right": Number(right[0, 0], 0.05, mistakes)},
        Picture("recipe", arrows.data, {"theta1": low + 90, "theta2": high}, mark={"columns": 0}),
    )


def room(random: Random) -> Instance | None:
    top, bottom = int(random.integers(25, 62)), -int(random.integers(25, 62))
    gaps = (random.integers(4, 20, 2) * (random.random(2) < 0.5)).tolist()
    psi = [top, int(random.integers(-15, 16)), bottom]
    phi = [bottom + 90 - gaps[1], int(random.integers(-8, 9)), top - 90 + gaps[0]]
    arrows = Arrows.at(random, random.permutation(psi), random.permutation(phi))
    geometry = arrows.geometry
    highest = math.degrees(geometry.interval2.upper)
    lowest = math.degrees(geometry.interval1.lower) - 90
    wedged = geometry.interval1.is_point + geometry.interval2.is_point
    return Instance(
        arrows.tables | {"psi": [bottom, top], "phi": [min(phi), max(phi)], "gaps": gaps},
        {
            "highest": Number(
                highest, 0.4, {"column": max(phi)} | ({"row": top} if gaps[0] else {})
            ),
            "lowest": Number(
                lowest, 0.4, {"column": min(phi)} | ({"row": bottom} if gaps[1] else {})
            ),
            "verdict": ("both", "one", "neither")[wedged],
        },
        Picture("room", arrows.data | NUMBERED_AXES),
    )
