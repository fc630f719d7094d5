"""Nonnegative least squares in two unknowns, for many right-hand sides at once."""

import numpy as np

from nmf2core._linalg.arrays import Array

PARALLEL = 1e-14  # Two columns count as parallel if sin² of their angle is under this.


def nnls(gram: Array, p: Array, q: Array) -> Array:
    """Row i is argmin ‖Fx − bᵢ‖ over x ≥ 0, given `gram` = FᵀF and (pᵢ, qᵢ) = Fᵀbᵢ.

    Solve without the constraint and clip x; then fit y to that x, and x to that y, clipping each.
    With two unknowns these three steps are exact, and need no branch for each row.
    """
    (a, b), (_, c) = gram.tolist()
    solution = np.empty((2, len(p)))
    x, y = solution
    determinant = a * c - b * b
    if determinant > PARALLEL * a * c:
        _clipped(p, b / c, q, c / determinant, out=x)
        _clipped(q, b, x, 1 / c, out=y)
        _clipped(p, b, y, 1 / a, out=x)
    elif a > 0:  # The second column is zero, or parallel to the first.
        x[:], y[:] = np.maximum(p / a, 0), 0
    else:
        x[:], y[:] = 0, np.maximum(q / c, 0) if c > 0 else 0
    return solution.T


def _clipped(target: Array, weight: float, other: Array, scale: float, out: Array) -> None:
    """max(0, (target − weight · other) · scale), without temporaries."""
    np.multiply(other, weight, out=out)
    np.subtract(target, out, out=out)
    out *= scale
    np.maximum(out, 0, out=out)
