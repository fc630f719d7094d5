"""Three-way factorizations L M Rᵀ with all three factors nonnegative."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from nmf2core.angles import Geometry, coordinates
from nmf2core.arrays import ANGLE_TOLERANCE, Array, MatrixLike, column_norms, gram
from nmf2core.initializers import qdr_factors
from nmf2core.polar import geometry_of_product
from nmf2core.prepared import prepare
from nmf2core.solver import solve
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


def three_way(matrix: MatrixLike, *, angles: Angles | None = None) -> ThreeWay:
    """N, or its best nonnegative rank-2 approximation, as L M Rᵀ.

    `angles` are (a₁, b₁, a₂, b₂) in radians, with a₁ ≤ b₁ in the θ₁ interval and a₂ ≤ b₂ in the
    θ₂ interval. The default, the intervals' ends, gives the smallest defects.
    """
    prepared = prepare(matrix)
    best = solve(prepared)
    return three_way_of(geometry_of_product(prepared, best.left, best.right), angles)


def three_way_of(shape: Geometry, angles: Angles | None = None) -> ThreeWay:
    """The three-way factorization of a nonnegative geometry."""
    a1, b1, a2, b2 = angles = widest_angles(shape) if angles is None else _checked(shape, angles)
    if shape.rank < 2:
        (left, right), middle = qdr_factors(shape), np.eye(2)
    else:
        left = np.maximum(coordinates(shape.psi, shape.row_lengths, b1, a2), 0)
        right = np.maximum(coordinates(shape.phi, shape.column_lengths, b2, a1), 0)
        middle = np.array(
            [[math.cos(a2 - a1), math.sin(b2 - a2)], [math.sin(b1 - a1), math.cos(b2 - b1)]]
        ) / (math.cos(b2 - a1) * math.cos(a2 - b1))
    (left, left_norms), (right, right_norms) = unit_columns(left), unit_columns(right)
    middle = np.maximum(left_norms[:, None] * middle * right_norms, 0)
    defects = float(gram(left)[0, 1]), float(gram(right)[0, 1])
    return ThreeWay(left, middle, right, *defects, angles, shape)


def widest_angles(shape: Geometry) -> Angles:
    one, two = shape.interval1, shape.interval2
    b1 = one.lower if one.is_point else max(one.lower, one.upper)
    b2 = two.lower if two.is_point else max(two.lower, two.upper)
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


def _checked(shape: Geometry, angles: Angles) -> Angles:
    if len(angles) != 4:
        raise InputError(f"Give four angles (a₁, b₁, a₂, b₂), not {len(angles)}.")
    a1, b1, a2, b2 = map(float, angles)
    for index, low, high, interval in (
        ("₁", a1, b1, shape.interval1),
        ("₂", a2, b2, shape.interval2),
    ):
        if not (low in interval and high in interval and low <= high + ANGLE_TOLERANCE):
            raise InputError(
                f"The angles must satisfy {interval.lower:.9g} ≤ a{index} ≤ b{index} ≤ "
                f"{interval.upper:.9g} (radians), but a{index} = {low:.9g} and "
                f"b{index} = {high:.9g}."
            )
    return a1, b1, a2, b2
