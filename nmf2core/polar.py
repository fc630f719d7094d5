"""From a matrix, or from a pair of factors, to its `Geometry`."""

import numpy as np

from nmf2core.angles import Geometry
from nmf2core.arrays import RIGHT_ANGLE, Array, MatrixLike, balanced, columns, norm
from nmf2core.operators import Operator
from nmf2core.prepared import Prepared, prepare
from nmf2core.svd import NOISE, TruncatedSVD, signed

FAINT = 1e-9  # relative to the longest arrow: short enough to be the SVD's rounding
ON_AXIS = 1e-11  # radians


def geometry(matrix: MatrixLike) -> Geometry:
    """The angles and lengths of M₂, the best rank-2 approximation of N.

    >>> geometry([[4, 1, 0], [2, 3, 2], [0, 1, 5]]).nonnegative
    False
    """
    prepared = prepare(matrix)
    return geometry_of_svd(prepared._svd, prepared._root, prepared._operator)


def geometry_of_svd(
    svd: TruncatedSVD, root: float = 1.0, matrix: Operator | None = None
) -> Geometry:
    rows, columns_ = svd.scaled
    if matrix is not None and svd.rank:
        inverse_roots = np.divide(1, np.sqrt(svd.sigma), out=np.zeros(2), where=svd.sigma > 0)
        _settle_faint(rows, matrix, svd.v, inverse_roots)
        _settle_faint(columns_, matrix.T, svd.u, inverse_roots)
    (psi, row_lengths), (phi, column_lengths) = polar(rows), polar(columns_)
    return Geometry(psi, phi, row_lengths * root, column_lengths * root)


def geometry_of_product(matrix: Prepared, left: Array, right: Array) -> Geometry:
    """The geometry of LRᵀ, an approximation of N, turned the same way up as N's own."""
    left, right = balanced(left / matrix._root, right / matrix._root)
    (left_basis, left_part), (right_basis, right_part) = _basis(left), _basis(right)
    x, sigma, y = np.linalg.svd(left_part @ right_part.T)
    if sigma[1] >= (1 - 1e-12) * sigma[0] > 0:  # separate blocks of equal weight
        return geometry_of_svd(signed(*_unit_components(left, right)), matrix._root)
    sigma[sigma <= NOISE * sigma[0]] = 0
    svd = signed(left_basis @ x, sigma, right_basis @ y.T)
    if svd.u[:, 1] @ matrix._svd.u[:, 1] + svd.v[:, 1] @ matrix._svd.v[:, 1] < 0:
        svd = TruncatedSVD(svd.u * [1, -1], sigma, svd.v * [1, -1])
    return geometry_of_svd(svd, matrix._root)


def polar(points: Array) -> tuple[Array, Array]:
    x, y = points.T
    lengths = np.sqrt(x * x + y * y)
    angles = np.arctan2(y, x)
    size = np.abs(angles)
    angles[size < ON_AXIS] = 0
    upright = size > RIGHT_ANGLE - ON_AXIS
    angles[upright] = np.copysign(RIGHT_ANGLE, y[upright])
    angles[lengths == 0] = np.nan
    return angles, lengths


def _settle_faint(points: Array, matrix: Operator, other: Array, inverse_roots: Array) -> None:
    """Tell a small row, which has an angle, from one that the top two pairs miss."""
    sizes = np.abs(points[:, 0]) + np.abs(points[:, 1])
    faint = np.flatnonzero(sizes < FAINT * sizes.max())
    if faint.size == 0:
        return
    rows = matrix.values[faint]
    projection = rows @ other  # accurate relative to each row's own size
    projection[np.abs(projection).max(axis=1) <= 0.1 * FAINT * rows.sum(axis=1)] = 0
    points[faint] = projection * inverse_roots


def _basis(factor: Array) -> tuple[Array, Array]:
    """F = Q T, with each row of Q computed from the same row of F, so that zeros stay exact."""
    triangle = np.zeros((2, 2))
    triangle[: len(factor)] = np.linalg.qr(factor, mode="r")
    return factor @ np.linalg.pinv(triangle, rcond=1e-15), triangle


def _unit_components(left: Array, right: Array) -> tuple[Array, Array, Array]:
    lengths = np.array([norm(column) for column in left.T])
    return columns(*(left / lengths).T), lengths**2, columns(*(right / lengths).T)
