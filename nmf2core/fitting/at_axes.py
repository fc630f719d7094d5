"""The patterns that a choice of α₁ and α₂ gives on noisy data, and their best amounts."""

import math
from dataclasses import dataclass
from itertools import product

import numpy as np

from nmf2core._linalg.arrays import RIGHT_ANGLE, Array, gram
from nmf2core.fitting.nnls import nnls
from nmf2core.fitting.residual import squared_error
from nmf2core.problem import MatrixLike, problem_of
from nmf2core.theory.arrows import Geometry
from nmf2core.theory.noise_bands import Band, Bands, as_shares, shares_along

NEW_DIRECTION = 1e-6  # A pattern that leaves a span by less than this adds nothing to it.


@dataclass(frozen=True, eq=False)
class Mix:
    """N ≈ amounts @ patterns.T. Each pattern sums to 1, so the amounts are in N's unit."""

    amounts: Array
    patterns: Array
    relative_error: float


@dataclass(frozen=True, eq=False)
class Condensed:
    """N / ‖N‖ in a few orthonormal directions, in which a browser can fit amounts quickly."""

    directions: Array  # n×d, with v₁ and v₂ first
    rows: Array  # m×d
    left_out: float  # the share of ‖N‖² that lies outside the directions


def patterns_at(arrows: Geometry, alpha1: float, alpha2: float) -> Array:
    """The R of `Geometry.factors`, clipped at 0, with each column scaled to sum to 1."""
    return shares_along(arrows.points[1], alpha2, alpha1 - RIGHT_ANGLE)


def mix_of(matrix: MatrixLike, right: Array) -> Mix:
    """These patterns, with the nonnegative amounts that fit each row of N best."""
    problem, patterns = problem_of(matrix), as_shares(right)
    amounts = nnls(gram(patterns), *problem.operator.times_columns(patterns))
    share = max(0.0, squared_error(problem, amounts, patterns)) / (problem.squared_norm or 1)
    return Mix(problem.unscaled(amounts), patterns, math.sqrt(share))


def amount_band(matrix: MatrixLike, found: Bands) -> Band:
    """The range of `Mix.amounts` over the ends and the middles of both intervals."""
    choices = (
        np.linspace(each.lower, each.upper, 3) for each in (found.interval1, found.interval2)
    )
    amounts = [
        mix_of(matrix, patterns_at(found.geometry, *alphas)).amounts for alphas in product(*choices)
    ]
    return Band(np.min(amounts, axis=0), np.max(amounts, axis=0))


def pattern_changes(found: Bands) -> Array:
    """For each pattern, the share of it that changes place between the two ends of its interval."""
    inner, outer = (patterns_at(found.geometry, *ends) for ends in (found.inner, found.outer))
    return np.abs(inner - outer).sum(axis=0) / 2


def shares_outside(band: Band, patterns: Array) -> Array:
    """For each pattern, which sums to 1, the share that would have to move to be in its band."""
    return np.abs(patterns - np.clip(patterns, band.lower, band.upper)).sum(axis=0) / 2


def condensed(matrix: MatrixLike, right: Array) -> Condensed:
    """The directions span v₁, v₂ and the patterns in `right`, so those are fitted exactly."""
    problem, patterns = problem_of(matrix), as_shares(right)
    plane = problem.svd.v
    outside = patterns - plane @ (plane.T @ patterns)
    more, sizes, _ = np.linalg.svd(outside, full_matrices=False)
    directions = np.hstack([plane, more[:, sizes > NEW_DIRECTION * np.linalg.norm(patterns)]])
    rows = problem.operator.values @ directions / math.sqrt(problem.squared_norm)
    return Condensed(directions, rows, max(0.0, 1 - float(np.vdot(rows, rows))))
