"""The exercise on what noise leaves known of an axis and of its pattern."""

import numpy as np

from nmf2app.course.exercises.instance import ROWS, FollowUp, Instance, Number, Random
from nmf2app.course.markup.typesetting import Table
from nmf2app.course.pictures.measured_data import noisy_rows

# What is known besides the table, by the report that it calls for.
KNOWLEDGE = {
    "inner": "Each stain has a corner of the slide to itself.",
    "outer": "For each stain, the camera has a colour of light that only this stain absorbs.",
    "band": "A certificate proves that your fit has the least error.",
    "third": "In what the fit leaves over, you can see the outlines of cells.",
}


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
        },
        noisy_rows(lengths, angles, noise),
    )


def band(_: Instance, random: Random) -> FollowUp:
    """The width of a band at one column, and the place in the band that is to be reported."""
    length, phi = int(random.integers(2, 7)), -int(random.integers(5, 25))
    ends = random.integers([30, 52], [45, 65])
    entries = length * np.cos(np.radians(ends - phi))
    mistakes = {"degrees": np.ptp(ends), "top": entries.max()}
    report = str(random.choice(list(KNOWLEDGE)))
    return FollowUp(
        {"ends": ends, "column_d": length, "column_phi": phi}
        | {"entries": entries, "known": KNOWLEDGE[report]},
        {"band": Number(np.ptp(entries), 0.03, mistakes), "report": report},
    )
