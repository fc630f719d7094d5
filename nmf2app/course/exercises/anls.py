"""The exercises on ANLS."""

import numpy as np

from nmf2app.course.exercises.instance import COLUMNS, FollowUp, Instance, Number, Random
from nmf2app.course.markup.typesetting import Table
from nmf2app.course.pictures import scene_inputs as inputs
from nmf2app.course.pictures.scene_inputs import Picture

# Two orthogonal columns of length 1, for an exercise in which any such V gives the same answers.
SINGULAR_VECTORS = np.array([[1, 2], [2, 1], [2, -2]]) / 3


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


def solved_by_hand(instance: Instance, random: Random) -> FollowUp | None:
    """A second site, whose normal equations decide what a half-sweep does."""
    right = np.transpose(instance.values["table"].values[:2])
    row = random.integers(0, 10, 3).astype(float)
    free = inputs.free_amounts(row[None], right)[0]
    if np.abs(free).min() < 0.2:
        return None
    gram, products = right.T @ right, row @ right
    outcome = "inside" if free.min() > 0 else ("first", "second")[np.argmin(free)]
    values = {"other_counts": row, "gram": gram, "products": products, "other_free": free}
    return FollowUp(values, {"outcome": outcome})


def two_moves(random: Random) -> Instance | None:
    """A move up, and a shorter move across that changes the entries more."""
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


def two_runs(_: Instance, random: Random) -> FollowUp:
    """What the errors of two runs prove."""
    svd_error = random.integers(30, 80) / 10
    small, large = np.sort(random.choice(np.arange(2, 12), 2, replace=False)) / 10
    above_svd = {
        "proved": [0, large],
        "trapped": [small, large],
        "agreed": [small, small],
        "slip": [-small, large],
    }
    verdict = str(random.choice(list(above_svd)))
    return FollowUp(
        {"svd_error": svd_error, "errors": svd_error + random.permutation(above_svd[verdict])},
        {"runs": verdict},
    )
