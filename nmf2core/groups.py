"""The two-way split that a factorization implies."""

from enum import StrEnum

import numpy as np

from nmf2core.arrays import Array, Indices, balanced
from nmf2core.symmetry import SymmetricFactorization


class Structure(StrEnum):
    COMMUNITIES = "two communities"
    CORE_PERIPHERY = "core and periphery"
    TWO_SIDES = "two sides"
    ONE_ROLE = "one role"


def split(left: Array, right: Array) -> tuple[Indices, Indices]:
    """For each row and each column, the component that adds more to it: 1, 2, or 0 for neither."""
    left, right = balanced(np.asarray(left, dtype=float), np.asarray(right, dtype=float))
    weights = np.linalg.norm(left / (left.max() or 1.0), axis=0)
    return dominant(left * weights), dominant(right * weights)


def dominant(factor: Array) -> Indices:
    return np.where(factor.max(axis=1) > 1e-12 * factor.max(), factor.argmax(axis=1) + 1, 0)


def block_means(result: SymmetricFactorization) -> Array:
    """M in the data's units: the mean fitted entry within and between the two roles."""
    roles = dominant(result.left)
    typical = np.array(
        [result.left[roles == k].sum(0) / max(1, np.sum(roles == k)) for k in (1, 2)]
    )
    return typical @ result.middle @ typical.T


def structure(result: SymmetricFactorization) -> Structure:
    """Whether both roles, one or neither are tied more to themselves than to the other."""
    if not {1, 2} <= set(dominant(result.left).tolist()):
        return Structure.ONE_ROLE
    means = block_means(result)
    inward = int(np.sum(np.diag(means) > means[0, 1]))
    return (Structure.TWO_SIDES, Structure.CORE_PERIPHERY, Structure.COMMUNITIES)[inward]
