"""Three-way factorizations L M Rᵀ with all three factors nonnegative."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from nmf2core._linalg.arrays import ANGLE_TOLERANCE, Array, column_norms, gram
from nmf2core.theory.arrows import Geometry, coordinates, rank_one_factors
from nmf2core.validation import InputError

Angles = tuple[float, float, float, float]


@dataclass(frozen=True, eq=False)
class ThreeWay:
    """left @ middle @ right.T; the outer factors have unit columns.

    A defect is the cosine of the angle between a factor's two columns.
    """

    left: Array
    middle: Array
    right: Array
    left_defect: float
    right_defect: float
    angles: Angles  # a₁, b₁, a₂, b₂
    geometry: Geometry  # of the matrix that was factorized; its intervals bound the angles


def three_way_of(arrows: Geometry, angles: Angles | None = None) -> ThreeWay:
    """The three-way factorization of a nonnegative geometry (Corollary 2.18)."""
    a1, b1, a2, b2 = angles = widest_angles(arrows) if angles is None else _checked(arrows, angles)
    if arrows.rank < 2:
        (left, right), middle = rank_one_factors(arrows), np.eye(2)
    else:
        left = np.maximum(coordinates(arrows.psi, arrows.row_lengths, b1, a2), 0)
        right = np.maximum(coordinates(arrows.phi, arrows.column_lengths, b2, a1), 0)
        middle = np.array(
            [[math.cos(a2 - a1), math.sin(b2 - a2)], [math.sin(b1 - a1), math.cos(b2 - b1)]]
        ) / (math.cos(b2 - a1) * math.cos(a2 - b1))
    (left, left_norms), (right, right_norms) = unit_columns(left), unit_columns(right)
    middle = np.maximum(left_norms[:, None] * middle * right_norms, 0)
    defects = float(gram(left)[0, 1]), float(gram(right)[0, 1])
    return ThreeWay(left, middle, right, *defects, angles, arrows)


def widest_angles(arrows: Geometry) -> Angles:
    """The ends of both intervals, which give the smallest defects (Proposition 2.14)."""
    one, two = arrows.interval1, arrows.interval2
    b1, b2 = (span.lower if span.is_point else max(span.lower, span.upper) for span in (one, two))
    return one.lower, b1, two.lower, b2


def defect(points: Array, first: ArrayLike, second: ArrayLike) -> Array:
    """The defect of D [cos(first − angle), sin(second − angle)], for whole grids of angles."""
    moments = gram(points / (np.abs(points).max() or 1.0))
    first, second = np.broadcast_arrays(first, second)
    one = np.stack([np.cos(first), np.sin(first)], axis=-1)
    two = np.stack([np.sin(second), -np.cos(second)], axis=-1)

    def form(x: Array, y: Array) -> Array:
        return np.einsum("...i,ij,...j->...", x, moments, y)

    return np.abs(form(one, two)) / np.sqrt(form(one, one) * form(two, two))


def unit_columns(factor: Array) -> tuple[Array, Array]:
    norms = column_norms(factor)
    return factor / np.where(norms > 0, norms, 1), norms


def _checked(arrows: Geometry, angles: Angles) -> Angles:
    if len(angles) != 4:
        raise InputError(f"Give four angles (a₁, b₁, a₂, b₂), not {len(angles)}.")
    a1, b1, a2, b2 = map(float, angles)
    pairs = ("₁", a1, b1, arrows.interval1), ("₂", a2, b2, arrows.interval2)
    for index, low, high, interval in pairs:
        if not (low in interval and high in interval and low <= high + ANGLE_TOLERANCE):
            raise InputError(
                f"The angles must satisfy {interval.lower:.9g} ≤ a{index} ≤ b{index} ≤ "
                f"{interval.upper:.9g} (radians), but a{index} = {low:.9g} and "
                f"b{index} = {high:.9g}."
            )
    return a1, b1, a2, b2
