"""The exercises of the optional lessons."""

import numpy as np

import nmf2core
from nmf2app.course import scene_inputs as inputs
from nmf2app.course.exercises.instance import COLUMNS, ROWS, Instance, Number, Random, small_matrix
from nmf2app.course.running_example import SQUARE
from nmf2app.course.scene_inputs import Picture
from nmf2app.course.typesetting import Table
from nmf2core.toolkit import Structure, singular_values, structure

STRUCTURES = {
    Structure.COMMUNITIES: "communities",
    Structure.CORE_PERIPHERY: "core",
    Structure.TWO_SIDES: "sides",
}


def three_corners(random: Random) -> Instance | None:
    """The instance is built from its answer, since nmf2core does not work at rank 3."""
    first = int(random.integers(0, 4))
    chosen = [(first + k) % 4 for k in range(3)]
    amounts = random.integers([5, -24, 5], [40, 18, 40])
    row = amounts @ SQUARE[chosen]
    if row.min() < 1 or not amounts[1]:
        return None
    names = [ROWS[k] for k in chosen]
    # The middle pattern shares one column with each of the other two.
    shared = row[(first + 1) % 4]
    return Instance(
        {"table": Table("Patterns", [*names, "the row"], COLUMNS[:4], [*SQUARE[chosen], row])}
        | {"names": names, "amounts": amounts, "shared": shared}
        | {"own": [COLUMNS[first], COLUMNS[(first + 3) % 4]], "both": COLUMNS[(first + 1) % 4]},
        {"middle": Number(amounts[1], 0.1, {"alone": shared})},
        Picture(
            "squares",
            {"point": (row[:2] / amounts.sum()).tolist()},
            {f"corner{k + 1}": place for k, place in enumerate(chosen)},
            hide=["size", "rows"],
        ),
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
    return Instance(
        {"size": np.sum(values**2), "shifted_size": np.sum(shifted**2), "squares": squares[:2]}
        | {"error": solution.error, "squared": squared, "N": values, "Lambda": shifted - values},
        {
            "floor": Number(squared**0.5, 0.015, mistakes),
            "verdict": "best" if share == 1 else "open",
        },
        Picture("bound", data, {"share": share}),
    )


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
        | {"m": middle, "ada": mixed[0], "ben": mixed[1], "product": middle @ mixed[1]},
        {"tie": Number(ties[2, 3], 0.1, mistakes), "structure": STRUCTURES[structure(pure)]},
        Picture("tables", {"grids": grids}, mark={"rows": 2, "columns": 3}),
    )
