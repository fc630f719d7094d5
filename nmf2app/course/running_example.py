"""The table of plants that runs through the course: its pictures, and the numbers in the prose."""

from collections.abc import Callable
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

import nmf2core
from nmf2app.course import scene_inputs as inputs
from nmf2app.course.scene_inputs import Picture
from nmf2app.course.typesetting import Table
from nmf2app.examples import load_example
from nmf2app.model.analysis import Analysis
from nmf2app.scenes import dial_data, landscape_data, scene_data
from nmf2app.scenes.arrow_data import Data, rounded
from nmf2core import Geometry
from nmf2core.toolkit import RIGHT_ANGLE, Array, Factors, dominant_component, three_way_of

MIXING_SCENE = Path(__file__).parent / "scenes" / "mixing.js"
PATTERNS = ("coast", "hill")
PATTERN_PEAK = 10
# No two of these are 90° apart, so their part of M₂ is positive.
POSITIVE_SITES = ("Meadow", "Forest", "Heath", "Scree")
POSITIVE_PLANTS = ("Thrift", "Clover", "Fern", "Heather")
THREE_PLANTS = ("Clover", "Marram", "Lichen")
POOR_PATTERNS = np.array([[3, 6], [8, 2], [1, 3]], dtype=float)
SQUARE = np.array([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1], [1, 0, 0, 1]])


@cache
def example(key: str = "staircase") -> Analysis:
    return Analysis(load_example(key))


def table() -> Data:
    matrix = example().matrix
    return inputs.grid("N", matrix.row_labels, matrix.column_labels, matrix.values)


def mixing() -> Data:
    analysis = example()
    mixtures = [
        inputs.mixture(PATTERNS, *_peaked(analysis.solution.left, analysis.solution.right)),
        inputs.mixture(("first", "second"), *_peaked(*analysis.geometry.points)),
    ]
    return table() | {"mixtures": mixtures, "first": analysis.matrix.row_labels.index("Forest")}


def _peaked(left: Array, right: Array) -> Factors:
    """The same product, with patterns whose largest entry is a round number of plants."""
    scales = PATTERN_PEAK / np.abs(right).max(axis=0)
    return left / scales, right * scales


def _arrows() -> Data:
    analysis = example()
    matrix = analysis.matrix
    return inputs.arrows(analysis.geometry, matrix.row_labels, matrix.column_labels)


def _positive_part() -> Geometry:
    matrix, whole = example().matrix, example().geometry
    i = [matrix.row_labels.index(name) for name in POSITIVE_SITES]
    j = [matrix.column_labels.index(name) for name in POSITIVE_PLANTS]
    return Geometry(whole.psi[i], whole.phi[j], whole.row_lengths[i], whole.column_lengths[j])


def _projection() -> Data:
    matrix = example().matrix
    values = matrix.dense()[:, [matrix.column_labels.index(name) for name in THREE_PLANTS]]
    left = inputs.best_amounts(values, POOR_PATTERNS)
    patterns = inputs.swept_patterns(values, left, POOR_PATTERNS, 7)
    return inputs.projection(values, matrix.row_labels, THREE_PLANTS, patterns)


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


def _networks() -> Data:
    karate = example("karate").matrix.dense()
    random = np.random.default_rng(1)

    def invented(name: str, first: int, chances: list[list[float]], sentence: str) -> Data:
        roles = (np.arange(28) >= first).astype(int)
        ties = np.triu(random.random((28, 28)) < np.array(chances)[np.ix_(roles, roles)], 1)
        ties = (ties | ties.T).astype(float)
        return inputs.network(name, ties, nmf2core.symmetric(ties), sentence)

    club = "Both diagonal entries of M are large: friendships stay within a role."
    core = "Role 1, the hubs, is tied to both roles. Role 2 has no ties within itself to speak of."
    sides = "The large entries of M are off the diagonal: ties run between the roles."
    return {
        "networks": [
            inputs.network("Karate club", karate, nmf2core.symmetric(karate), club),
            invented("Airports", 10, [[1, 0.7], [0.7, 0.02]], core),
            invented("Buyers and sellers", 13, [[0.02, 0.4], [0.4, 0.02]], sides),
        ]
    }


def _tight_cones() -> Data:
    """The positive part of M₂ with its rows' cone tight, and then with both cones tight."""
    part = _positive_part()
    rows, columns = ([angles.min(), angles.max()] for angles in (part.psi, part.phi))
    left, right = part.factors(rows[0] + RIGHT_ANGLE, rows[1])
    three = three_way_of(part)

    def way(cone: list[float], left: Array, right: Array) -> Data:
        factors = {"rows": rounded(left, 3), "columns": rounded(right, 3)}
        return {"cones": {"rows": rows, "columns": cone}, "factors": factors}

    ways = [
        way([rows[1] - RIGHT_ANGLE, rows[0] + RIGHT_ANGLE], left, right),
        way(columns, three.left, three.right) | {"middle": rounded(three.middle, 3)},
    ]
    return _positive_arrows() | {"ways": ways}


def _bound() -> Data:
    return inputs.bound(example(), example().solution.left, example().solution.right)


def _positive_arrows() -> Data:
    return inputs.arrows(_positive_part(), POSITIVE_SITES, POSITIVE_PLANTS)


# The names that may follow "::: picture" in a lesson.
PICTURES: dict[str, Callable[[], Picture]] = {
    "mixing": lambda: Picture("mixing", mixing()),
    "pair": lambda: Picture("pair", _arrows()),
    "staircase": lambda: Picture("staircase", scene_data.staircase(example())),
    "axes": lambda: Picture("axes", _positive_arrows()),
    "recipe": lambda: Picture("recipe", _positive_arrows()),
    "room": lambda: Picture("room", _positive_arrows()),
    "triangle": lambda: Picture("triangle", {}),
    "dial": lambda: Picture("dial", dial_data.payload(example())),
    "objective": lambda: Picture("objective", scene_data.objective(example())),
    "waves": lambda: Picture("waves", _waves()),
    "steps": lambda: Picture("steps", scene_data.qdr_steps(example())),
    "projection": lambda: Picture("projection", _projection()),
    "two-costs": lambda: Picture("twoCosts", _two_costs()),
    "landscape": lambda: Picture("landscape", landscape_data.payload(example("local-minimum"))),
    "squares": lambda: Picture("squares", {}),
    "bound": lambda: Picture("bound", _bound()),
    "tight-cones": lambda: Picture("tightCones", _tight_cones()),
    "networks": lambda: Picture("networks", _networks()),
}


@cache
def facts() -> dict[str, Any]:
    """The names that may stand between {{ and }} in the prose. Angles are in degrees."""
    analysis = example()
    matrix, geometry, solution = analysis.matrix, analysis.geometry, analysis.solution
    sites, plants = matrix.row_labels, matrix.column_labels
    left, right = _peaked(solution.left, solution.right)
    rows, columns = geometry.points
    angles = np.degrees(np.concatenate([geometry.psi, geometry.phi]))
    best_piece = geometry.objective1.piece_at(geometry.theta1)
    costs, trap = _two_costs(), example("local-minimum")

    def cells(values: Array) -> dict[str, dict[str, float]]:
        by_site = zip(sites, values, strict=True)
        return {site: dict(zip(plants, row, strict=True)) for site, row in by_site}

    def by_name(*parts: Array) -> dict[str, Any]:
        return dict(zip(sites + plants, np.concatenate(parts), strict=True))

    return {
        "sites": len(sites),
        "plants": len(plants),
        "entries": len(sites) * len(plants),
        "N": cells(matrix.dense()),
        "M2": cells(rows @ columns.T),
        "fit": cells(left @ right.T),
        "factor": by_name(left, right),
        "angle": by_name(angles),
        "apart": cells(np.degrees(np.abs(geometry.psi[:, None] - geometry.phi))),
        "negatives": analysis.staircase.count,
        "theta": np.degrees([geometry.theta1, geometry.theta2]),
        "best_piece": _piece_facts(best_piece),
        "next_piece": _piece_facts(best_piece + 1),
        "least_error_theta": costs["degrees"][np.argmin(costs["errors"])],
        "first_axis1": np.degrees(_positive_part().theta2),
        "error": {
            "svd": solution.certificate.svd_bound,
            "qdr": next(nmf2core.steps(analysis.prepared)).error,
            "random": np.median([_error_after_three_sweeps(seed) for seed in range(21)]),
            "best": solution.error,
            "floor": solution.certificate.lower_bound,
        },
        "trap": {"qdr": nmf2core.factorize(trap.prepared).error, "best": trap.solution.error},
        "square": Table("Four rows", "ABCD", "pqrs", SQUARE),
        "karate": _karate_facts(),
    }


def _error_after_three_sweeps(seed: int) -> float:
    prepared = example().prepared
    return list(islice(nmf2core.steps(prepared, init="random", seed=seed), 4))[-1].error


def _piece_facts(index: int) -> dict[str, float]:
    piece = example().geometry.objective1.piece(index)
    angles = np.degrees([piece.start, piece.end, piece.stationary])
    return dict(zip(("start", "end", "lowest"), angles, strict=True))


def _waves() -> Data:
    """The piece that holds the minimum of f₁, after the one to its right."""
    f = example().geometry.objective1
    pieces = (f.piece(f.piece_at(f.minimiser) + step) for step in (1, 0))
    return _arrows() | {"pieces": [[piece.start, piece.end] for piece in pieces]}


def _karate_facts() -> dict[str, int]:
    matrix = example("karate").matrix
    roles = dominant_component(nmf2core.symmetric(matrix.values).left)
    clubs = np.array(matrix.row_annotations["club"])
    same = int(np.sum((roles == roles[0]) == (clubs == clubs[0])))
    return {"members": len(roles), "matched": max(same, len(roles) - same)}
