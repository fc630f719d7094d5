"""From a matrix, or from a pair of factors, to its `Geometry`."""

import numpy as np
from scipy.linalg.lapack import dgeqrf

from nmf2core._linalg.arrays import RIGHT_ANGLE, Array, Factors, balanced, column_norms
from nmf2core._linalg.operators import Operator
from nmf2core._linalg.svd import NOISE, TruncatedSVD, signed
from nmf2core.problem import MatrixLike, problem_of
from nmf2core.theory.arrows import Geometry

FAINT = 1e-9  # An arrow under this share of the longest may be only the SVD's rounding.
ON_AXIS = 1e-11  # An angle this close to an axis, in radians, is put on it.


def geometry(matrix: MatrixLike) -> Geometry:
    """The rows and columns of M₂, the best rank-2 approximation of N, as arrows in the plane.

    Parameters
    ----------
    matrix : array-like or sparse matrix of shape (m, n), or Prepared
        N, with finite, nonnegative entries.

    Returns
    -------
    Geometry
        With m angles and lengths for the rows, and n for the columns.

    Raises
    ------
    InputError
        If N is not a finite, nonnegative matrix.

    Notes
    -----
    This is the paper's section 2.2: M₂[i, j] = dᵢ dⱼ cos(ψᵢ − φⱼ). Lemma 2.3 says when M₂ ≥ 0.

    Examples
    --------
    >>> arrows = geometry([[4, 1, 0], [2, 3, 2], [0, 1, 5]])
    >>> np.degrees(arrows.psi).round().tolist(), arrows.nonnegative
    ([-61.0, -18.0, 36.0], False)
    """
    problem = problem_of(matrix)
    return geometry_of_svd(problem.svd, problem.operator, problem.root)


def geometry_of_svd(svd: TruncatedSVD, matrix: Operator | None, root: float = 1.0) -> Geometry:
    """The arrows of a rank-2 SVD, with their lengths multiplied by `root`."""
    rows, columns = arrow_tips(svd, matrix)
    row_lengths, column_lengths = lengths_of(rows), lengths_of(columns)
    psi, phi = angles_of(rows, row_lengths), angles_of(columns, column_lengths)
    return Geometry(psi, phi, row_lengths * root, column_lengths * root)


def geometry_of_product(
    matrix: MatrixLike, left: Array, right: Array, *, rough: bool = False
) -> Geometry:
    """The geometry of LRᵀ, an approximation of N, turned the same way up as N's own.

    With `rough`, N's rough SVD says which way is up, so that the exact one is not needed.
    """
    problem = problem_of(matrix)
    left, right = balanced(left / problem.root, right / problem.root)
    (left_basis, left_part), (right_basis, right_part) = _basis(left), _basis(right)
    x, sigma, y = np.linalg.svd(left_part @ right_part.T)
    if sigma[0] > 0 and sigma[1] >= (1 - 1e-12) * sigma[0]:
        # Two separate blocks of equal weight are their own singular vectors.
        lengths = column_norms(left)
        svd = signed(left / lengths, lengths**2, right / lengths)
        return geometry_of_svd(svd, None, problem.root)
    sigma[sigma <= NOISE * sigma[0]] = 0
    svd = signed(left_basis @ x, sigma, right_basis @ y.T)
    own = problem.rough_svd if rough else problem.svd
    if svd.u[:, 1] @ own.u[:, 1] + svd.v[:, 1] @ own.v[:, 1] < 0:
        svd = TruncatedSVD(svd.u * [1, -1], sigma, svd.v * [1, -1])
    return geometry_of_svd(svd, None, problem.root)


def arrow_tips(svd: TruncatedSVD, matrix: Operator | None = None) -> Factors:
    """Û and V̂. Given the matrix, very short arrows are recomputed without the SVD's rounding."""
    rows, columns = svd.scaled
    if matrix is not None and svd.rank:
        inverse_roots = np.divide(1, np.sqrt(svd.sigma), out=np.zeros(2), where=svd.sigma > 0)
        _recompute_faint(rows, matrix, svd.v, inverse_roots)
        _recompute_faint(columns, matrix.T, svd.u, inverse_roots)
    return rows, columns


def lengths_of(tips: Array) -> Array:
    return np.sqrt(tips[:, 0] ** 2 + tips[:, 1] ** 2)


def angles_of(tips: Array, lengths: Array) -> Array:
    """Angles in [−π/2, π/2]. They are exact on the axes, and NaN for an arrow of length 0."""
    angles = np.arctan2(tips[:, 1], tips[:, 0])
    size = np.abs(angles)
    angles[size < ON_AXIS] = 0
    upright = size > RIGHT_ANGLE - ON_AXIS
    angles[upright] = np.copysign(RIGHT_ANGLE, angles[upright])
    angles[lengths == 0] = np.nan
    return angles


def _recompute_faint(points: Array, matrix: Operator, other: Array, inverse_roots: Array) -> None:
    """Tell a small row, which has an angle, from one that the top two pairs miss."""
    sizes = np.abs(points[:, 0]) + np.abs(points[:, 1])
    faint = np.flatnonzero(sizes < FAINT * sizes.max())
    if faint.size == 0:
        return
    rows = matrix.values[faint]
    projection = rows @ other  # This is accurate relative to each row's own size.
    projection[np.abs(projection).max(axis=1) <= 0.1 * FAINT * rows.sum(axis=1)] = 0
    points[faint] = projection * inverse_roots


def _basis(factor: Array) -> tuple[Array, Array]:
    """F = Q T, with each row of Q computed from the same row of F, so that zeros stay exact."""
    triangle = np.zeros((2, 2))
    triangle[: len(factor)] = dgeqrf(factor)[0][:2]
    triangle[1, 0] = 0  # LAPACK keeps its reflection here.
    (a, b), (_, c) = triangle.tolist()
    if abs(a * c) > NOISE * (a * a + b * b + c * c):
        return factor @ np.array([[1 / a, -b / a / c], [0, 1 / c]]), triangle
    return factor @ np.linalg.pinv(triangle, rcond=1e-15), triangle
