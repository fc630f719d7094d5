"""The exercises of the optional lessons."""

import math

import numpy as np

import nmf2core
from nmf2app.course.exercises.instance import (
    COLUMNS,
    FollowUp,
    Instance,
    Number,
    Random,
    cos,
    small_matrix,
)
from nmf2app.course.markup.typesetting import Table
from nmf2app.course.pictures import scene_inputs as inputs
from nmf2app.course.pictures.fitting import SQUARE
from nmf2app.course.pictures.scene_inputs import Picture
from nmf2core.toolkit import Structure, singular_values, structure

STRUCTURES = {
    Structure.COMMUNITIES: "communities",
    Structure.CORE_PERIPHERY: "core",
    Structure.TWO_SIDES: "sides",
}


def three_corners(random: Random) -> Instance | None:
    """Three patterns: two corners of the square, and a point on the opposite side."""
    p, r = random.integers(2, 14, 2).tolist()
    if not 1.15 < max(p / r, r / p) <= 4 or math.gcd(p, r) > 1:
        return None
    patterns, x = np.vstack([[p, p + r, r, 0], SQUARE[2:]]), p / (p + r)
    # The core does not work at rank 3. Rows A and B each need this much added.
    limits = [r / p, p / r]
    added = max(limits)
    return Instance(
        {"table": Table("Patterns", "PCD", COLUMNS[:4], patterns), "P": patterns[0]},
        {
            "x": Number(x, 0.01, {"unscaled": p, "total": x / 2}),
            "added": Number(added, 0.02, {"one_row": min(limits)}),
        },
        Picture("squares", {}, {"corner1": 1 - x, "size": 1 / (1 + 2 * added)}),
    )


def fourth_row(instance: Instance, random: Random) -> FollowUp | None:
    """A row in the square, which the triangle of the three patterns may or may not cover."""
    patterns = instance.values["table"].values
    amounts = np.array([random.integers(2, 4), *random.choice([-3, -2, -1, 2, 3, 4, 5], 2)])
    row = amounts @ patterns
    if row.min() < 1:
        return None
    outcome = "covered" if amounts.min() > 0 else ("needs_c", "needs_d")[np.argmin(amounts[1:])]
    mistakes = {"alone": row[2], "once": row[2] - patterns[0, 2], "other_pattern": amounts[2]}
    x, y = row[:2] / (row[0] + row[2])
    corner = instance.picture.state["corner1"]
    state = {"corner1": corner, "probe": True, "fourth": True, "x": x, "y": y}
    return FollowUp(
        {"Q": row, "amounts": amounts},
        {"of_c": Number(amounts[1], 0.05, mistakes), "outcome": outcome},
        Picture("squares", {}, state, hide=["size"]),
    )


def floor(random: Random) -> Instance | None:
    if not (analysis := small_matrix(random, 4)):
        return None
    rows, columns = analysis.geometry.points
    if np.min(rows @ columns.T) > -1:  # The SVD's floor would be too close to the error.
        return None
    solution, values = analysis.solution, analysis.matrix.dense()
    certificate = solution.certificate
    if not certificate.optimal or certificate.error - certificate.svd_bound < 0.25:
        return None
    if abs(solution.error - round(solution.error, 2)) > 0.003:  # By hand, it might round otherwise.
        return None
    # The fit is always the best one, but too small a Λ does not prove it.
    share = float(random.choice([0.25, 1]))
    shifted = values + share * inputs.lambda_of(analysis)
    squares = singular_values(shifted) ** 2
    squared = inputs.squared_floor(values, shifted - values)
    mistakes = {
        "squared": squared,
        "shifted": np.sum(squares[2:]) ** 0.5,
        "first": (np.sum(values**2) - squares[0]) ** 0.5,
    }
    data = inputs.bound(analysis, solution.left, solution.right, np.linspace(0, 1.5, 13))
    free = certificate.svd_bound  # Unlike a floor that meets the error, it cannot be copied.
    return Instance(
        {"size": np.sum(values**2), "shifted_size": np.sum(shifted**2), "squares": squares[:2]}
        | {"plain_squares": analysis.singular_values[:2] ** 2}
        | {"error": solution.error, "squared": squared, "N": values, "Lambda": shifted - values},
        {
            "free": Number(free, 0.015, {"squared": free**2, "fined": squared**0.5}),
            "floor": Number(squared**0.5, 0.015, mistakes),
            "verdict": "best" if share == 1 else "open",
        },
        Picture("bound", data, {"share": share, "grey": True}),
    )


def other_fines(_: Instance, random: Random) -> FollowUp:
    """Whether some fines could prove a fit the best."""
    # The fit has two zeros and one positive entry, in that order until they are shuffled.
    fit = np.array([0, 0, random.integers(5, 60) / 10])
    first, second = random.integers(1, 10, 2) / 10
    fines = {
        "possible": [first, second, 0],
        "loose": [first, 0, second],
        "invalid": [first, -second, 0],
    }
    outcome, order = str(random.choice(list(fines))), random.permutation(3)
    values = {"entries": fit[order], "fines": np.array(fines[outcome])[order]}
    return FollowUp(values, {"outcome": outcome})


def tie(random: Random) -> Instance | None:
    within, between = random.choice([0, 1, 8, 9], 2), int(random.integers(3, 6))
    middle = np.array([[within[0], between], [between, within[1]]])
    mixed = random.integers(1, 4, (2, 2))
    if within.prod() == between**2 or np.ptp(mixed) == 0:
        return None
    # The first two members are purely of one role each, so M can be read from their ties.
    left = np.vstack([np.eye(2), mixed])
    fit = nmf2core.symmetric(left @ middle @ left.T)
    ties = fit.left @ fit.middle @ fit.left.T
    pure = nmf2core.symmetric(np.kron(middle, np.ones((2, 2))))
    if structure(pure) not in STRUCTURES or fit.error > 1e-6:
        return None
    roles, names = ("role 1", "role 2"), ("Ada", "Ben")
    mistakes = {"plain": mixed[0] @ mixed[1], "diagonal": mixed[0] * within @ mixed[1]}
    members = ("pure 1", "pure 2", *names)
    grids = [
        inputs.grid("L", members, roles, left),
        inputs.grid("L M Lᵀ", members, members, ties.round(6)),
    ]
    return Instance(
        {"M": Table("M", roles, roles, middle), "L": Table("Two rows of L", names, roles, mixed)}
        | {"m": middle, "ada": mixed[0], "product": middle @ mixed[1]},
        {"tie": Number(ties[2, 3], 0.1, mistakes), "structure": STRUCTURES[structure(pure)]},
        Picture("tables", {"grids": grids}, mark={"rows": 2, "columns": 3}),
    )


def cones_of_a_network(_: Instance, random: Random) -> FollowUp | None:
    """An entry of M for a network's two roles, and one from the edges of two cones."""
    top, bottom = int(random.integers(15, 45)), -int(random.integers(15, 45))
    mirror = int(random.choice([1, -1]))
    rows, columns = (random.integers([-45, 15], [-15, 45]) for _ in range(2))
    between = abs(top - mirror * bottom)
    wrong_ties = {"other_kind": cos(top + mirror * bottom), "own": cos(top - mirror * top)}
    mistakes = {"transposed": cos(columns[1] - rows[0]), "uppers": cos(rows[1] - columns[1])}
    return FollowUp(
        {"psi": [top, bottom], "phi": mirror * top, "second_column": mirror * bottom}
        | {"likeness": "the same arrow as" if mirror == 1 else "the mirror image of"}
        | {"between": between, "row_cone": rows, "column_cone": columns}
        | {"apart": rows[1] - columns[0]},
        {
            "roles": Number(cos(between), 0.01, wrong_ties),
            "overlap": Number(cos(rows[1] - columns[0]), 0.01, mistakes),
        },
    )
