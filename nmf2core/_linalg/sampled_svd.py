"""An approximate SVD of a large matrix, from a random sample of its rows or columns."""

import numpy as np
from scipy import sparse

from nmf2core._linalg.arrays import Array
from nmf2core._linalg.operators import Operator
from nmf2core._linalg.svd import NOISE, TruncatedSVD, signed, truncated_svd

LEAST_SHARE, LEAST_ENTRIES = 0.1, 250_000  # of a sample


def sampled_svd(matrix: Operator, random: np.random.Generator) -> TruncatedSVD:
    """The top two triplets, with axes from a sample of the longer side, and every row on them."""
    if matrix.shape[0] >= matrix.shape[1]:
        axes = _axes_of_sample(matrix, random)
    else:
        axes = _projected(matrix.T, _axes_of_sample(matrix.T, random)).u
    return _projected(matrix, axes)


def _axes_of_sample(matrix: Operator, random: np.random.Generator) -> Array:
    """Heavy rows are drawn more often. Weights make the sample's NᵀN right on average."""
    values = matrix.values
    weights = (values**2).sum(axis=1)
    share = max(LEAST_SHARE, LEAST_ENTRIES / values.size)
    chances = np.minimum(1, share * weights / (weights.mean() or 1.0))
    chances[weights.argmax()] = 1  # No sample is empty.
    drawn = np.flatnonzero(random.random(chances.size) < chances)
    sample = sparse.diags_array(chances[drawn] ** -0.5) @ values[drawn]
    return truncated_svd(Operator(sample)).v


def _projected(matrix: Operator, axes: Array) -> TruncatedSVD:
    """The SVD of the matrix once its rows are projected on the plane of two orthonormal axes."""
    u, sigma, turn = np.linalg.svd(matrix @ axes, full_matrices=False)
    return signed(u, np.where(sigma > NOISE * sigma[0], sigma, 0), axes @ turn.T)
