"""The pictures and the numbers of the lessons on ANLS, on rank 3 and on the certificate."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

import nmf2core
from nmf2app.course.markup.typesetting import Table
from nmf2app.course.pictures import scene_inputs as inputs
from nmf2app.course.pictures.running_example import example
from nmf2app.course.pictures.scene_inputs import Picture
from nmf2app.scenes import dial_data, landscape_data
from nmf2app.scenes.arrow_data import Data, rounded
from nmf2core.toolkit import Array

THREE_PLANTS = ("Clover", "Marram", "Lichen")
POOR_PATTERNS = np.array([[3, 6], [8, 2], [1, 3]], dtype=float)
RACE_HIDES = ("staircase", "intervals", "costs")
SQUARE = np.array([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1], [1, 0, 0, 1]])


def _three_plants() -> Array:
    matrix = example().matrix
    return matrix.dense()[:, [matrix.column_labels.index(name) for name in THREE_PLANTS]]


def _projection() -> Data:
    values = _three_plants()
    left = inputs.best_amounts(values, POOR_PATTERNS)
    patterns = inputs.swept_patterns(values, left, POOR_PATTERNS, 7)
    return inputs.projection(values, example().matrix.row_labels, THREE_PLANTS, patterns)


@cache
def _two_costs() -> Data:
    """QDR's cost f₁ and the true error, as θ₁ turns and θ₂ stays."""
    analysis = example()
    geometry = analysis.geometry
    degrees = round(float(np.degrees(geometry.theta1))) + np.arange(-40, 51) / 10
    fits = (geometry.clipped(theta, geometry.theta2).points for theta in np.radians(degrees))
    errors = [np.sqrt(np.sum((analysis.matrix.dense() - u @ v.T) ** 2)) for u, v in fits]
    return {
        "degrees": degrees.tolist(),
        "costs": geometry.objective1(np.radians(degrees)).round(7).tolist(),
        "errors": np.round(errors, 7).tolist(),
        "best": analysis.solution.error,
    }


def _one_pattern() -> Data:
    """The Forest and the first of the poor patterns, on two of the three plants."""
    row, pattern = _site("Forest")[:2].tolist(), POOR_PATTERNS[:2, 0].tolist()
    return {"site": "Forest", "plants": THREE_PLANTS[:2], "row": row, "pattern": pattern}


def _site(name: str) -> Array:
    return _three_plants()[example().matrix.row_labels.index(name)]


def _least_squares(name: str) -> Array:
    return inputs.free_amounts(_site(name)[None], POOR_PATTERNS)[0]


def _vector_of(plant: str) -> dict[str, float]:
    """What a column adds to the sums C and S of f₁."""
    j, geometry = example().matrix.column_labels.index(plant), example().geometry
    weight, doubled = geometry.column_lengths[j] ** 2, 2 * geometry.phi[j]
    across, up = weight * np.cos(doubled), weight * np.sin(doubled)
    return {"weight": weight, "doubled": np.degrees(doubled), "across": across, "up": up}


def _two_runs() -> Data:
    """ANLS on the table with a trap: from QDR, and from its rows 2 and 4 as the patterns."""
    matrix = example("local-minimum").matrix
    values = matrix.dense()
    patterns = values[[1, 3]].T

    def stage(left: Array, right: Array) -> Data:
        error = nmf2core.certify(values, left, right).error
        return {"values": rounded(left @ right.T, 5), "error": error}

    def run(name: str, left: Array, right: Array) -> Data:
        end = nmf2core.factorize(values, init=(left, right))
        return {"name": name, "start": stage(left, right), "end": stage(end.left, end.right)}

    qdr = next(nmf2core.steps(values))
    runs = [
        run("QDR’s start", qdr.left, qdr.right),
        run("Another start", inputs.best_amounts(values, patterns), patterns),
    ]
    return inputs.grid("N", matrix.row_labels, "pqrs", values) | {"runs": runs}


def _moves() -> Data:
    return {
        "lists": rounded(example().geometry.points[1].T, 5),
        "labels": example().matrix.column_labels,
    }


def _bound() -> Data:
    """The best fit's floors, and for each size of Λ the table of rank 2 nearest to N + Λ."""
    analysis = example()
    data = inputs.bound(analysis, analysis.solution.left, analysis.solution.right)
    fines = inputs.lambda_of(analysis)
    cheapest = []
    for share in data["shares"]:
        rows, columns = nmf2core.geometry(analysis.matrix.dense() + share * fines).points
        cheapest.append((rows @ columns.T).round(4).tolist())
    return data | {"cheapest": cheapest}


PICTURES: dict[str, Callable[[], Picture]] = {
    "one-pattern": lambda: Picture("onePattern", _one_pattern()),
    "projection": lambda: Picture("projection", _projection()),
    "race": lambda: Picture("overview", dial_data.overview(example()), hide=RACE_HIDES),
    "two-costs": lambda: Picture("twoCosts", _two_costs()),
    "moves": lambda: Picture("blend", _moves()),
    "two-runs": lambda: Picture("twoRuns", _two_runs()),
    "squares": lambda: Picture("squares", {}),
    "fine": lambda: Picture("fine", {"count": 1}),
    "bound": lambda: Picture("bound", _bound()),
    # Only lecturers' copies of the lessons show this.
    "landscape": lambda: Picture("landscape", landscape_data.payload(example("local-minimum"))),
}


def facts() -> dict[str, Any]:
    costs, trap, race = _two_costs(), example("local-minimum"), example().race
    return {
        "race": {"qdr": race.qdr_sweeps, "random": race.random_sweeps},
        "marram": _vector_of("Marram"),
        "least_squares": {name: _least_squares(name) for name in ("Forest", "Summit")},
        "singular_values": example().singular_values,
        "least_error_theta": costs["degrees"][np.argmin(costs["errors"])],
        "trap": {"qdr": nmf2core.factorize(trap.prepared).error, "best": trap.solution.error},
        "square": Table("Four rows", "ABCD", "pqrs", SQUARE),
    }
