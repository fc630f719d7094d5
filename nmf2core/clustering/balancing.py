"""Evening out the weight of rows and columns before they are split."""

from typing import Any

import numpy as np
from scipy import sparse

from nmf2core.problem import MatrixLike, problem_of


def balance(matrix: MatrixLike) -> Any:
    """N with heavy rows and columns scaled down, so that a few cannot take a whole component.

    Parameters
    ----------
    matrix : array-like or sparse matrix of shape (m, n), or Prepared
        N, with finite, nonnegative entries.

    Returns
    -------
    array or sparse array of shape (m, n)
        Entry (i, j) divided by √((rᵢ + r̄)(cⱼ + c̄)), for the row sums r, the column sums c and
        their means r̄ and c̄. Zeros stay zero, and a sparse N stays sparse.

    Raises
    ------
    InputError
        If N is not a finite, nonnegative matrix.

    Notes
    -----
    This is not in the paper. Adding the means keeps nearly empty rows and columns from being
    scaled up until their noise decides the split.

    Examples
    --------
    >>> balance([[100, 0], [0, 1]]).round(2).tolist()
    [[0.66, 0.0], [0.0, 0.02]]
    """
    values = problem_of(matrix).operator.values  # The result does not depend on N's scale.
    sums = values.sum(axis=1), values.sum(axis=0)
    rows, columns = (1 / np.sqrt(side + (side.mean() or 1.0)) for side in sums)
    if sparse.issparse(values):
        return sparse.csr_array(sparse.diags_array(rows) @ values @ sparse.diags_array(columns))
    return values * rows[:, None] * columns
