"""The data of the course's scenes, for the running example and for exercises alike."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

import numpy as np

import nmf2core
from nmf2app.model.analysis import Analysis
from nmf2app.scenes.arrow_data import Data, rounded
from nmf2core import Geometry, SymmetricFactorization
from nmf2core.toolkit import (
    Array,
    dominant_component,
    least_squares,
    multiplier,
    nnls,
    problem_of,
    singular_values,
    staircase_of,
    structure,
)

Labels = Sequence[str]

LAMBDA_SHARES = np.linspace(0, 2, 41)


@dataclass(frozen=True)
class Picture:
    """A scene, by its name in reader/scenes.js, and all that it is mounted with."""

    scene: str
    data: Data
    state: dict[str, Any] = field(default_factory=dict)
    hide: Sequence[str] = ()
    mark: dict[str, int] = field(default_factory=dict)


def arrows(geometry: Geometry, rows: Labels, columns: Labels) -> Data:
    """What the scenes on arrows take, for arrows that need not come from an SVD."""
    best = [geometry.theta1, geometry.theta2]
    return {
        "rows": _side(geometry.psi, geometry.row_lengths, rows),
        "columns": _side(geometry.phi, geometry.column_lengths, columns),
        "best": best,
        "first": best,
        "negatives": staircase_of(geometry).count,
        "note": "",
    }


def grid(title: str, rows: Labels, columns: Labels, values: Any) -> Data:
    labels = {"rows": list(rows), "columns": list(columns)}
    return {"title": title, "labels": labels, "values": rounded(np.asarray(values, float), 5)}


def mixture(names: Labels, left: Array, right: Array) -> Data:
    """Two patterns, as the columns of `right`, and the amounts that fit each row best."""
    return {"names": list(names), "amounts": rounded(left, 4), "patterns": rounded(right.T, 4)}


def best_amounts(values: Array, right: Array) -> Array:
    """Half a sweep of ANLS: the best nonnegative L for this R."""
    return nnls(right.T @ right, *(values @ right).T)


def free_amounts(values: Array, right: Array) -> Array:
    """The best L for this R, if it may be negative."""
    return least_squares(right.T @ right, *(values @ right).T)


def projection(values: Array, rows: Labels, columns: Labels, patterns: Sequence[Array]) -> Data:
    """Three columns of a table, and for each R in `patterns` where its rows land on R's cone."""

    def frame(right: Array) -> Data:
        left = best_amounts(values, right)
        error = float(np.sqrt(np.sum((values - left @ right.T) ** 2)))
        amounts = {"amounts": rounded(left, 5), "free": rounded(free_amounts(values, right), 5)}
        return amounts | {"patterns": rounded(right.T, 5), "error": error}

    return grid("N", rows, columns, values) | {"frames": [frame(right) for right in patterns]}


def swept_patterns(values: Array, left: Array, right: Array, count: int) -> list[Array]:
    """R at the start, and after each sweep of ANLS that follows the best L for it."""
    steps = nmf2core.steps(values, init=(left, right))
    return [right, *(step.right for step in islice(steps, 1, count))]


def lambda_of(analysis: Analysis) -> Array:
    """The certificate's Λ for the best factorization."""
    solution = analysis.solution
    factors = multiplier(problem_of(analysis.prepared), solution.left, solution.right)
    return factors[0] @ factors[1].T if factors else np.zeros(analysis.matrix.shape)


def squared_floor(values: Array, added: Array) -> float:
    """‖N‖² − σ₁(N + Λ)² − σ₂(N + Λ)², for Λ = `added`."""
    return float(np.sum(values**2) - np.sum(singular_values(values + added)[:2] ** 2))


def bound(analysis: Analysis, left: Array, right: Array, shares: Array = LAMBDA_SHARES) -> Data:
    """A fit, and the floor under all errors for each of the `shares` of Λ."""
    matrix, added = analysis.matrix, lambda_of(analysis)
    floors = [max(0, squared_floor(matrix.dense(), share * added)) ** 0.5 for share in shares]
    return grid("The fit L Rᵀ", matrix.row_labels, matrix.column_labels, left @ right.T) | {
        "lambda": rounded(added, 3),
        "shares": shares.round(3).tolist(),
        "floors": np.round(floors, 6).tolist(),
        "error": nmf2core.certify(analysis.prepared, left, right).error,
    }


def network(name: str, ties: Array, fit: SymmetricFactorization, sentence: str) -> Data:
    """A network and its fit, scaled so that a role's members have 1 of it on average."""
    roles = dominant_component(fit.left)
    scales = np.array([fit.left[roles == role + 1, role].mean() for role in (0, 1)])
    return {
        "name": name,
        "ties": np.argwhere(np.triu(ties, 1)).tolist(),
        "left": rounded(fit.left / scales, 3),
        "middle": (fit.middle * np.outer(scales, scales)).round(2).tolist(),
        "sentence": f"{structure(fit).capitalize()}. {sentence}",
    }


def _side(angles: Array, lengths: Array, labels: Labels) -> Data:
    return {"angles": angles.tolist(), "lengths": lengths.tolist(), "labels": list(labels)}
