"""Two groups from the angles of the best fit, which are the same for all its factorizations."""

import math
from dataclasses import dataclass

import numpy as np

from nmf2core._linalg.arrays import ANGLE_TOLERANCE, Array, Indices
from nmf2core.fitting.factorization import factorize
from nmf2core.problem import MatrixLike, prepare
from nmf2core.proof.solver import solve
from nmf2core.theory.arrows import Geometry
from nmf2core.theory.polar import geometry_of_product

EQUALLY_GOOD = 1e-6  # Cuts that agree to this share tie, and the lowest of them is taken.


@dataclass(frozen=True, eq=False)
class Bipartition:
    """For each row and column its group: 1 above the cut, 2 below it, and 0 without an angle.

    Angles are in radians. A cut is NaN where all angles are equal, and there is one group.
    """

    rows: Indices
    columns: Indices
    row_angles: Array
    column_angles: Array
    row_cut: float
    column_cut: float


def bipartition(matrix: MatrixLike) -> Bipartition:
    """Two groups of rows, and two of columns, from the best nonnegative rank-2 fit of N.

    Parameters
    ----------
    matrix : array-like or sparse matrix of shape (m, n), or Prepared
        N, with finite, nonnegative entries.

    Returns
    -------
    Bipartition
        `rows` has m entries and `columns` n.

    Raises
    ------
    InputError
        If N is not a finite, nonnegative matrix.

    Notes
    -----
    This is not in the paper. By its Theorem 2.8, L and R are often not unique, but LRᵀ and its
    angles do not depend on the choice. The rows are cut where the sum of squares of their angles
    within the two groups is least, and so are the columns. A cut always exists, even in noise:
    `stability` says whether to believe it.

    Examples
    --------
    >>> bipartition([[9, 6, 1, 0], [5, 7, 2, 0], [0, 1, 5, 8], [0, 0, 2, 9]]).rows.tolist()
    [1, 1, 2, 2]
    """
    best = solve(prepared := prepare(matrix))
    return bipartition_of(geometry_of_product(prepared, best.left, best.right))


def quick_bipartition(matrix: MatrixLike) -> Bipartition:
    """The groups of one run of ANLS, without the certificate and the restarts of `solve`."""
    fit = factorize(prepared := prepare(matrix))
    return bipartition_of(geometry_of_product(prepared, fit.left, fit.right, rough=True))


def bipartition_of(
    arrows: Geometry, row_cut: float | None = None, column_cut: float | None = None
) -> Bipartition:
    """The groups of a geometry, at the given cuts or else at the best ones."""
    row_cut = best_cut(arrows.psi) if row_cut is None else row_cut
    column_cut = best_cut(arrows.phi) if column_cut is None else column_cut
    rows, columns = groups_at(arrows.psi, row_cut), groups_at(arrows.phi, column_cut)
    return Bipartition(rows, columns, arrows.psi, arrows.phi, row_cut, column_cut)


def best_cut(angles: Array) -> float:
    """The midpoint of the gap that leaves the least sum of squares within the two groups."""
    ordered = np.sort(angles[~np.isnan(angles)])
    below = np.flatnonzero(np.diff(ordered) > ANGLE_TOLERANCE) + 1  # Equal angles stay together.
    if below.size == 0:
        return math.nan
    # The total sum of squares is fixed, so the least within the groups is the most between them.
    between = np.cumsum(ordered - ordered.mean())[below - 1] ** 2 / (below * (ordered.size - below))
    count = below[np.argmax(between >= (1 - EQUALLY_GOOD) * between.max())]
    return float(ordered[count - 1] + ordered[count]) / 2


def groups_at(angles: Array, cut: float) -> Indices:
    return np.where(np.isnan(angles), 0, np.where(angles < cut, 2, 1))
