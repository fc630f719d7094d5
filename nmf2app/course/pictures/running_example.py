"""The table of plants that runs through the course: its pictures, and the numbers in the prose."""

from collections.abc import Callable
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

import nmf2core
from nmf2app.course.pictures import scene_inputs as inputs
from nmf2app.course.pictures.scene_inputs import Picture
from nmf2app.examples import load_example
from nmf2app.model.analysis import Analysis
from nmf2app.scenes import dial_data, scene_data
from nmf2app.scenes.arrow_data import Data, rounded
from nmf2core import Geometry, Objective
from nmf2core.toolkit import RIGHT_ANGLE, Array, Factors, three_way_of

MIXING_SCENE = Path(__file__).parents[1] / "scenes" / "mixing.js"
PATTERNS = ("coast", "hill")
PATTERN_PEAK = 10
# No two of these are 90° apart, so their part of M₂ is positive.
POSITIVE_SITES = ("Meadow", "Forest", "Heath", "Scree")
POSITIVE_PLANTS = ("Thrift", "Clover", "Fern", "Heather")
# In the lesson on uniqueness, a friend's coast pattern is the Meadow less this share of the Scree.
SCREE_SHARE = 1 / 5
COAST_AND_HILL = {"patterns": PATTERNS, "axisNames": [f"{name} axis" for name in PATTERNS]}
ONE_PAIR_HIDES = ("bar", "terms", "forbidden", "piece", "breakpoints", "sinusoid", "caption")
RANDOM_STARTS = 501  # The median of a few starts would depend on their seeds.
# Lecturers' copies of the lessons number the axes.
NUMBERED_AXES = {"patterns": ("a₁", "a₂"), "axisNames": ("axis 1", "axis 2")}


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
    return table() | {"mixtures": mixtures, "first": _row("Forest")}


def _peaked(left: Array, right: Array) -> Factors:
    """The same product, with patterns whose largest entry is a round number of plants."""
    scales = PATTERN_PEAK / np.abs(right).max(axis=0)
    return left / scales, right * scales


def _arrows() -> Data:
    analysis = example()
    matrix = analysis.matrix
    return inputs.arrows(analysis.geometry, matrix.row_labels, matrix.column_labels)


def _row(site: str) -> int:
    return example().matrix.row_labels.index(site)


def _arrows_and_entries() -> Data:
    return _arrows() | {"entries": example().matrix.dense().tolist()}


def positive_part() -> Geometry:
    matrix, whole = example().matrix, example().geometry
    i = [matrix.row_labels.index(name) for name in POSITIVE_SITES]
    j = [matrix.column_labels.index(name) for name in POSITIVE_PLANTS]
    return Geometry(whole.psi[i], whole.phi[j], whole.row_lengths[i], whole.column_lengths[j])


def _tight_cones() -> Data:
    """The positive part of M₂ with its rows' cone tight, and then with both cones tight."""
    part = positive_part()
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
    return positive_arrows() | {"ways": ways}


def positive_arrows() -> Data:
    return inputs.arrows(positive_part(), POSITIVE_SITES, POSITIVE_PLANTS)


def _highest_and_lowest() -> Data:
    part, ends = positive_part(), [0, -1]
    two = Geometry(part.psi[ends], part.phi, part.row_lengths[ends], part.column_lengths)
    return inputs.arrows(two, [POSITIVE_SITES[k] for k in ends], POSITIVE_PLANTS) | COAST_AND_HILL


def _one_pair() -> Data:
    """The lowest row and the highest column, which are over 90° apart."""
    matrix, whole = example().matrix, example().geometry
    i, j = [int(whole.psi.argmin())], [int(whole.phi.argmax())]
    pair = Geometry(whole.psi[i], whole.phi[j], whole.row_lengths[i], whole.column_lengths[j])
    return inputs.arrows(pair, [matrix.row_labels[i[0]]], [matrix.column_labels[j[0]]])


# The names that may follow "::: picture" in a lesson.
PICTURES: dict[str, Callable[[], Picture]] = {
    "mixing": lambda: Picture("mixing", mixing()),
    "layers": lambda: Picture("layers", _arrows_and_entries()),
    "arrows": lambda: Picture("counts", _arrows_and_entries()),
    "entry": lambda: Picture("pair", _arrows()),
    "staircase": lambda: Picture("staircase", scene_data.staircase(example())),
    "coast-and-hill": lambda: Picture("axes", positive_arrows() | COAST_AND_HILL),
    "room-to-turn": lambda: Picture("room", positive_arrows() | COAST_AND_HILL),
    "pattern-arrow": lambda: Picture("patternArrow", _highest_and_lowest(), {"share": SCREE_SHARE}),
    "heights": lambda: Picture("heights", positive_arrows() | COAST_AND_HILL),
    "nudge": lambda: Picture("nudge", _arrows() | {"moved": _row("Meadow")}),
    "one-pair": lambda: Picture("objective", _one_pair(), {"whole": True}, ONE_PAIR_HIDES),
    "triangle": lambda: Picture("triangle", {}),
    "dial": lambda: Picture("dial", dial_data.payload(example())),
    "breakpoints": lambda: Picture("breakpoints", _arrows()),
    "objective": lambda: Picture("objective", scene_data.objective(example())),
    "waves": lambda: Picture("waves", _waves()),
    "steps": lambda: Picture("steps", scene_data.qdr_steps(example()) | COAST_AND_HILL),
    # Only lecturers' copies of the lessons show these.
    "pair": lambda: Picture("pair", _arrows() | {"markers": True}),
    "axes": lambda: Picture("axes", positive_arrows() | NUMBERED_AXES),
    "room": lambda: Picture("room", positive_arrows() | NUMBERED_AXES),
    "recipe": lambda: Picture("recipe", positive_arrows()),
    "tight-cones": lambda: Picture("tightCones", _tight_cones()),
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
    sigma, meadow, scree = analysis.singular_values[:2], rows[_row("Meadow")], rows[_row("Scree")]
    f1 = geometry.objective1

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
        "best_piece": _piece_facts(f1, 0),
        "next_piece": _piece_facts(f1, 1),
        "tip": by_name(rows, columns),
        "length": by_name(geometry.row_lengths, geometry.column_lengths),
        "shadow": dict(zip(plants, columns @ meadow / np.hypot(*meadow), strict=True)),
        "layers": {"sigma": sigma, "Meadow": meadow / np.sqrt(sigma)},
        "friend": dict(zip(plants, columns @ (meadow - SCREE_SHARE * scree), strict=True)),
        "first_axis1": np.degrees(positive_part().theta2),
        "error": {
            "svd": solution.certificate.svd_bound,
            "qdr": next(nmf2core.steps(analysis.prepared)).error,
            "random": np.median([_error_after_three_sweeps(seed) for seed in range(RANDOM_STARTS)]),
            "best": solution.error,
            "floor": solution.certificate.lower_bound,
        },
    }


def _error_after_three_sweeps(seed: int) -> float:
    prepared = example().prepared
    return list(islice(nmf2core.steps(prepared, init="random", seed=seed), 4))[-1].error


def _piece_facts(f: Objective, after: int) -> dict[str, float]:
    """The piece that lies `after` pieces to the right of the minimum."""
    piece = f.piece(f.piece_at(f.minimiser) + after)
    start, end, lowest = np.degrees([piece.start, piece.end, piece.stationary])
    places = {"start": start, "middle": (start + end) / 2, "end": end, "lowest": lowest}
    return places | {"C": piece.cosine, "S": piece.sine}


def _waves() -> Data:
    """The piece that holds the minimum of f₁, after the one to its right."""
    f = example().geometry.objective1
    pieces = (f.piece(f.piece_at(f.minimiser) + step) for step in (1, 0))
    return _arrows() | {"pieces": [[piece.start, piece.end] for piece in pieces]}
