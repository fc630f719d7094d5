"""The pictures and the numbers of the lessons on ANLS, on rank 3 and on the certificate."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

import nmf2core
from nmf2app.course import scene_inputs as inputs
from nmf2app.course.running_example import example
from nmf2app.course.scene_inputs import Picture
from nmf2app.course.typesetting import Table
from nmf2app.scenes import landscape_data
from nmf2app.scenes.arrow_data import Data
from nmf2core.toolkit import Array

THREE_PLANTS = ("Clover", "Marram", "Lichen")
POOR_PATTERNS = np.array([[3, 6], [8, 2], [1, 3]], dtype=float)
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


def _bound() -> Data:
    return inputs.bound(example(), example().solution.left, example().solution.right)


PICTURES: dict[str, Callable[[], Picture]] = {
    "projection": lambda: Picture("projection", _projection()),
    "two-costs": lambda: Picture("twoCosts", _two_costs()),
    "landscape": lambda: Picture("landscape", landscape_data.payload(example("local-minimum"))),
    "squares": lambda: Picture("squares", {}),
    "bound": lambda: Picture("bound", _bound()),
}


def facts() -> dict[str, Any]:
    costs, trap = _two_costs(), example("local-minimum")
    return {
        "least_error_theta": costs["degrees"][np.argmin(costs["errors"])],
        "trap": {"qdr": nmf2core.factorize(trap.prepared).error, "best": trap.solution.error},
        "square": Table("Four rows", "ABCD", "pqrs", SQUARE),
    }
