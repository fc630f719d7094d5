"""Types and small helpers that every module uses."""

import math
from collections.abc import Callable
from typing import Any, Generic, TypeVar, cast

import numpy as np
from numpy.typing import NDArray
from scipy.linalg.blas import dnrm2

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Factors = tuple[Array, Array]

EPSILON = float(np.finfo(np.float64).eps)
RIGHT_ANGLE = math.pi / 2
ANGLE_TOLERANCE = 1e-9  # Angles that are closer than this, in radians, count as equal.
ONE_CORE_LENGTH = 10_000

T = TypeVar("T")


class lazy(Generic[T]):
    """`functools.cached_property` without Python 3.11's lock, which all instances share."""

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self.compute, self.__doc__ = compute, compute.__doc__

    def __get__(self, instance: object, owner: type | None = None) -> T:
        if instance is None:
            return cast(T, self)
        value = instance.__dict__[self.compute.__name__] = self.compute(instance)
        return value


def dot(one: Array, other: Array) -> Any:
    """`one @ other`, in pieces so short that BLAS computes each on one core.

    Once woken, BLAS's threads keep spinning, and slow the thread that multiplies by a sparse N.
    """
    if other.size <= ONE_CORE_LENGTH:
        return one @ other
    pieces = (slice(at, at + ONE_CORE_LENGTH) for at in range(0, other.size, ONE_CORE_LENGTH))
    return sum(one[..., piece] @ other[piece] for piece in pieces)


def combination(weights: Array, rows: Array) -> Array:
    """weights @ rows, on one core like `dot`."""
    if rows.shape[1] <= ONE_CORE_LENGTH:
        return weights @ rows
    starts = range(0, rows.shape[1], ONE_CORE_LENGTH)
    return np.concatenate([weights @ rows[:, at : at + ONE_CORE_LENGTH] for at in starts], axis=-1)


def norm(values: Array) -> float:
    flat = values.ravel(order="K")
    return math.sqrt(dot(flat, flat))


def column_norms(factor: Array) -> Array:
    """Safe from overflow and underflow, unlike the root of a sum of squares."""
    return np.array([dnrm2(column) for column in factor.T])


def balanced(left: Array, right: Array) -> Factors:
    """The same product, with each component's two columns equally long."""
    left_roots, right_roots = np.sqrt(column_norms(left)), np.sqrt(column_norms(right))
    alive = (left_roots > 0) & (right_roots > 0)
    left_scale = np.divide(right_roots, left_roots, out=np.zeros(2), where=alive)
    right_scale = np.divide(left_roots, right_roots, out=np.zeros(2), where=alive)
    return scaled_columns(left, left_scale), scaled_columns(right, right_scale)


def scaled_columns(factor: Array, scales: Array) -> Array:
    return np.multiply(factor.T, scales[:, None], order="C").T


def columns(first: Array, second: Array) -> Array:
    """A k×2 array whose columns are contiguous, which is what every sweep reads."""
    return np.array([first, second]).T


def gram(factor: Array) -> Array:
    """FᵀF of a k×2 array; dot products beat BLAS's matrix product at this shape."""
    if len(factor) <= ONE_CORE_LENGTH:
        return np.vecdot(factor.T[:, None], factor.T)
    first, second = factor.T
    cross = dot(first, second)
    return np.array([[dot(first, first), cross], [cross, dot(second, second)]])


def inner(one: Array, other: Array) -> float:
    """⟨A, B⟩ of two k×2 arrays."""
    return float(dot(one[:, 0], other[:, 0]) + dot(one[:, 1], other[:, 1]))


def smoothness(values: Array) -> float:
    """The correlation of each value with the next: near 1 along a curve, and near 0 in a list."""
    centred = values - values.mean()
    spread = dot(centred, centred)
    return float(1 - norm(np.diff(values)) ** 2 / (2 * spread)) if spread > 0 else 0.0
