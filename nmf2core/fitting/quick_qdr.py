"""QDR for a large matrix, with no sorting or trigonometry for each of its rows and columns."""

import math

import numpy as np

from nmf2core._linalg.arrays import RIGHT_ANGLE, Array, Factors
from nmf2core._linalg.svd import TruncatedSVD
from nmf2core.fitting.nnls import nnls
from nmf2core.theory.arrows import Geometry

BINS = 200  # On either side of the angle 0, so that no arrow is turned by more than 0.3°.
_SLOPES = np.linspace(-1, 1, 2 * BINS + 1)  # Each is y / (x + |y|), which rises with the angle.
_BIN_ANGLES = np.arctan2(_SLOPES, 1 - np.abs(_SLOPES))


def quick_qdr(svd: TruncatedSVD) -> Factors:
    """`qdr`, except that θ₁ and θ₂ are found from arrows that are gathered into bins by angle."""
    rows, columns = svd.scaled
    (psi, row_lengths), (phi, column_lengths) = _binned(rows), _binned(columns)
    arrows = Geometry(psi, phi, row_lengths, column_lengths)
    theta1, theta2 = arrows.theta1, arrows.theta2
    return _in_cone(rows, theta1, theta2), _in_cone(columns, theta2, theta1)


def _binned(tips: Array) -> tuple[Array, Array]:
    """One arrow for each bin that is not empty, with the squared length of all that it holds."""
    x, y = tips.T
    bins = (y / (x + np.abs(y) + 1e-300) * BINS + (BINS + 0.5)).astype(np.intp)
    weights = np.bincount(bins, x * x + y * y, _BIN_ANGLES.size)
    return _BIN_ANGLES[weights > 0], np.sqrt(weights[weights > 0])


def _in_cone(tips: Array, first: float, second: float) -> Array:
    """Steps 5 to 7 at once: the nearest point of a cone is an NNLS fit by its two edges."""
    angles = np.array([second, first - RIGHT_ANGLE])
    edges = np.array([np.cos(angles), np.sin(angles)]) / math.sqrt(math.cos(second - first))
    return nnls(edges.T @ edges, *(edges.T @ tips.T))
