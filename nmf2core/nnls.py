"""Nonnegative least squares in two unknowns, for many right-hand sides at once."""

import numpy as np

from nmf2core.arrays import Array

PARALLEL = 1e-14  # sin² of the angle under which two columns count as parallel


def nnls(gram: Array, products: Array) -> Array:
    """Row i is argmin ‖Fx − bᵢ‖ over x ≥ 0, given `gram` = FᵀF and rows Fᵀbᵢ of `products`."""
    (a, b), (_, c) = gram.tolist()
    p, q = products.T
    solution = np.zeros((2, len(p)))
    x, y = solution
    determinant = a * c - b * b
    # With a zero or parallel column, starting from x = 0 is exact too.
    if determinant > PARALLEL * a * c:
        np.maximum((c / determinant) * p - (b / determinant) * q, 0, out=x)
    if c > 0:
        np.maximum((q - b * x) / c, 0, out=y)
    if a > 0:
        refitted = np.maximum((p - b * y) / a, 0)
        # Where the first x was clipped and y is free, refitting adds nothing but rounding.
        np.multiply(refitted, (x > 0) | (y == 0), out=x)
    return solution.T
