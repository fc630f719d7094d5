"""Nonnegative least squares in two unknowns, for many right-hand sides at once."""

from typing import Any

import numpy as np

from nmf2core._linalg.arrays import Array

PARALLEL = 1e-14  # Two columns count as parallel if sin² of their angle is under this.

Entry = Any  # An entry of a Gram matrix [[a, b], [b, c]], or a column with that of many.


def nnls(gram: Array, p: Array, q: Array) -> Array:
    """Row i is argmin ‖Fx − bᵢ‖ over x ≥ 0, given `gram` = FᵀF and (pᵢ, qᵢ) = Fᵀbᵢ."""
    (a, b), (_, c) = gram.tolist()
    if are_independent(a, b, c):
        return independent_nnls(a, b, c, p, q, np.minimum if b >= 0 else np.maximum).T
    solution = np.zeros((2, len(p)))
    if a > 0:  # The second column is zero, or parallel to the first.
        solution[0] = np.maximum(p / a, 0)
    elif c > 0:
        solution[1] = np.maximum(q / c, 0)
    return solution.T


def least_squares(gram: Array, p: Array, q: Array) -> Array:
    """As `nnls`, but x may be negative."""
    return np.column_stack([p, q]) @ np.linalg.pinv(gram)


def are_independent(a: Entry, b: Entry, c: Entry) -> Any:
    return a * c - b * b > PARALLEL * a * c


def independent_nnls(a: Entry, b: Entry, c: Entry, p: Array, q: Array, pick: np.ufunc) -> Array:
    """The unknowns x and y, stacked, with no branch for each right-hand side.

    Before clipping, the best x is the unconstrained one if y stays positive, and otherwise p/a,
    its value for y = 0. `pick` chooses between the two: it is `np.minimum` if b ≥ 0, and
    `np.maximum` if not. Then y is fitted to that x.
    """
    solution = np.empty((2, *p.shape))
    x, y = solution[0], solution[1]
    _combine(p, b / c, q, c / (a * c - b * b), out=x)
    pick(x, np.multiply(p, 1 / a, out=y), out=x)
    np.maximum(x, 0.0, out=x)
    _combine(q, b, x, 1 / c, out=y)
    np.maximum(y, 0.0, out=y)
    return solution


def _combine(target: Array, weight: Entry, other: Array, scale: Entry, out: Array) -> None:
    """(target − weight · other) · scale, without temporaries."""
    np.multiply(other, -weight, out=out)
    out += target
    out *= scale
