"""Further starts for a matrix whose first fit is not proved optimal."""

import math
from collections.abc import Iterator

import numpy as np

from nmf2core._linalg.arrays import Array, Factors, balanced
from nmf2core._linalg.operators import Operator
from nmf2core._linalg.svd import TruncatedSVD, truncated_svd
from nmf2core.theory.qdr import qdr

CLOSE = 0.75  # A singular value over this share of σ₂ could stand in for it.
# This bounds the cost: how many singular pairs are looked at, by the number of stored entries.
PAIRS_BY_SIZE = ((50_000, 10), (1_000_000, 5), (math.inf, 3))


def restarts(shifted: Operator) -> Iterator[Factors]:
    """QDR from the first singular pair of N + Λ, and mixtures of the pairs that follow it.

    The second and third pairs give four starts. Each later pair whose singular value is close to
    σ₂ gives five more.
    """
    most = next(pairs for limit, pairs in PAIRS_BY_SIZE if shifted.values.size <= limit)
    svd = truncated_svd(shifted, 1e-6)
    if svd.rank < 2 or min(shifted.shape) < 3:
        return
    svd = svd.extended(shifted, 3, 1e-4)
    while svd.sigma.size < min(most, *shifted.shape) and svd.sigma[-1] > CLOSE * svd.sigma[1]:
        svd = svd.extended(shifted, svd.sigma.size + 1, 1e-4)
    close = np.count_nonzero(svd.sigma > CLOSE * svd.sigma[1])
    axes = np.eye(svd.sigma.size)
    for second in _mixtures(axes[1 : max(3, close)]):
        mix = np.array([axes[0], second]).T
        yield balanced(*qdr(TruncatedSVD(svd.u @ mix, svd.sigma @ mix**2, svd.v @ mix)))


def _mixtures(axes: Array) -> Iterator[Array]:
    """Each axis, and the unit vectors halfway between it and either side of the first two."""
    for index, axis in enumerate(axes):
        yield axis
        for earlier in axes[: min(index, 2)]:
            yield from ((axis + sign * earlier) / math.sqrt(2) for sign in (1, -1))
