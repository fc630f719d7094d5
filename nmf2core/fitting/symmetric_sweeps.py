"""The paper's two refinements of L in N ≈ L M Lᵀ, where M is I or [[0, 1], [1, 0]]."""

import math
from typing import Any

import numpy as np
from scipy import sparse

from nmf2core._linalg.arrays import Array, gram
from nmf2core._linalg.operators import Operator
from nmf2core.fitting.nnls import nnls


def times_middle(left: Array, indefinite: bool) -> Array:
    return left[:, ::-1] if indefinite else left


def averaged_sweep(matrix: Operator, left: Array, indefinite: bool) -> Array:
    """Every row moves halfway to its exact one-sided fit, all rows at once."""
    fixed = times_middle(left, indefinite)
    return (left + nnls(gram(fixed), *matrix.times_columns(fixed))) / 2


def quartic_sweep(matrix: Operator, left: Array, indefinite: bool) -> Array:
    """Each entry of L in turn moves to the exact minimum of the symmetric error."""
    values = sparse.csr_array(matrix.values) if sparse.issparse(matrix.values) else matrix.values
    left = np.array(left, order="C")
    update = _indefinite_entry if indefinite else _semidefinite_entry
    (xx, xy), (_, yy) = gram(left).tolist()
    for row, diagonal in enumerate(values.diagonal().tolist()):
        x, y = left[row].tolist()
        p, q = _row_product(values, row, left).tolist()
        # From here the sums leave this row out.
        xx, xy, yy = max(0.0, xx - x * x), xy - x * y, max(0.0, yy - y * y)
        p, q = p - diagonal * x, q - diagonal * y
        x = update(x, y, diagonal, xy, (xx, yy), (p, q))
        y = update(y, x, diagonal, xy, (yy, xx), (q, p))
        left[row] = x, y
        xx, xy, yy = xx + x * x, xy + x * y, yy + y * y
    return left


Pair = tuple[float, float]  # A sum for the entry's own column, then for the other.


def _semidefinite_entry(
    _: float, other: float, diagonal: float, cross: float, squares: Pair, products: Pair
) -> float:
    """The minimum over t ≥ 0 of t⁴/4 + a t²/2 + b t."""
    a, b = squares[0] + other * other - diagonal, cross * other - products[0]
    t = _largest_root(a, b)
    return t if t > 0 and t**3 / 4 + a * t / 2 + b < 0 else 0.0


def _indefinite_entry(
    own: float, other: float, diagonal: float, cross: float, squares: Pair, products: Pair
) -> float:
    """With a zero diagonal in M, the quartic and cubic terms vanish."""
    curvature = squares[1] + 2 * other * other
    return max(0.0, (products[1] + (diagonal - cross) * other) / curvature) if curvature else own


def _largest_root(a: float, b: float) -> float:
    """The largest real root of t³ + a t + b."""
    discriminant = b * b / 4 + a**3 / 27
    if discriminant < 0:
        radius = math.sqrt(-a / 3)
        return 2 * radius * math.cos(math.acos(max(-1.0, min(1.0, -b / (2 * radius**3)))) / 3)
    u = math.cbrt(abs(b) / 2 + math.sqrt(discriminant))
    # Cardano's u + v, written as a quotient, since the sum cancels when b is small.
    return -b / (u * u + a / 3 + (a / (3 * u)) ** 2) if u else 0.0


def _row_product(values: Any, row: int, left: Array) -> Array:
    if isinstance(values, np.ndarray):
        return values[row] @ left
    stored = slice(values.indptr[row], values.indptr[row + 1])
    return values.data[stored] @ left.take(values.indices[stored], axis=0)
