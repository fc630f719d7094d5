"""The exercise on what noise leaves known of an axis."""

import numpy as np

from nmf2app.course.exercises.instance import ROWS, Instance, Number, Random
from nmf2app.course.measured_pictures import noisy_rows
from nmf2app.course.typesetting import Table


def allowance(random: Random) -> Instance | None:
    """Three rows from the highest down, any of which may be the one that limits the axis."""
    noise = random.integers(4, 11) / 10
    angles = random.integers(45, 70) - np.cumsum([0, *random.integers(5, 13, 2)])
    lengths = random.choice([1.5, 2, 2.5, 3, 4, 5, 6, 8], 3, replace=False)
    allowances = np.degrees(np.arcsin(noise / lengths))
    lowest = angles - allowances
    runner_up, limiting = np.argsort(lowest)[1:]
    if lowest[limiting] - lowest[runner_up] < 1.5:
        return None
    mistakes = {
        "noiseless": angles[0],
        "weakest": lowest.min(),
        "added": (angles + allowances).max(),
    }
    if limiting > 0:
        mistakes["first_row"] = lowest[0]
    columns = ("length d", "angle ψ (°)", "allowance (°)", "at least (°)")
    table = np.column_stack([lengths, angles, allowances, lowest])
    return Instance(
        {"rows": Table("Rows", ROWS[:3], columns[:2], table[:, :2]), "noise": noise}
        | {"all": Table("With the noise", ROWS[:3], columns[2:], table[:, 2:])}
        | {"d": lengths[0], "row": ROWS[limiting]},
        {
            "allowance": Number(
                allowances[0],
                0.3,
                {"radians": np.radians(allowances[0]), "whole": 2 * allowances[0]},
            ),
            "axis": Number(lowest[limiting], 0.3, mistakes),
            "limit": ("highest", "second", "third")[limiting],
        },
        noisy_rows(lengths, angles, noise),
    )
