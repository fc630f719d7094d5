"""The component that each row and column belongs to, and the roles of a graph's nodes."""

from enum import StrEnum

import numpy as np

from nmf2core._linalg.arrays import Array, Indices, balanced
from nmf2core.fitting.symmetry import SymmetricFactorization


class Structure(StrEnum):
    COMMUNITIES = "two communities"
    CORE_PERIPHERY = "core and periphery"
    TWO_SIDES = "two sides"
    ONE_ROLE = "one role"


def split(left: Array, right: Array) -> tuple[Indices, Indices]:
    """For each row and each column, the component that adds more to it.

    Parameters
    ----------
    left, right : array-likes of shapes (m, 2) and (n, 2)
        Nonnegative factors.

    Returns
    -------
    rows, columns : integer arrays of shapes (m,) and (n,)
        1 or 2, or 0 where both entries are zero.

    Raises
    ------
    ValueError
        If a factor is not an array of numbers with two columns.

    Notes
    -----
    This is not in the paper. By its Theorem 2.8 the factors are often not unique, and equally
    good ones can give different splits. `bipartition` does not depend on that choice.

    Examples
    --------
    >>> split([[3, 1], [0, 2], [0, 0]], [[1, 0], [0, 1]])[0].tolist()
    [1, 2, 0]
    """
    left, right = balanced(np.asarray(left, dtype=float), np.asarray(right, dtype=float))
    weights = np.linalg.norm(left / (left.max() or 1.0), axis=0)
    return dominant_component(left * weights), dominant_component(right * weights)


def dominant_component(factor: Array) -> Indices:
    return np.where(factor.max(axis=1) > 1e-12 * factor.max(), factor.argmax(axis=1) + 1, 0)


def block_means(result: SymmetricFactorization) -> Array:
    """M in the data's units: the mean fitted entry within and between the two roles."""
    roles = dominant_component(result.left)
    members = [result.left[roles == role] for role in (1, 2)]
    typical = np.array([rows.sum(axis=0) / max(1, len(rows)) for rows in members])
    return typical @ result.middle @ typical.T


def structure(result: SymmetricFactorization) -> Structure:
    """Whether both roles, one or neither are tied more to themselves than to the other."""
    if not {1, 2} <= set(dominant_component(result.left).tolist()):
        return Structure.ONE_ROLE
    means = block_means(result)
    inward = int(np.sum(np.diag(means) > means[0, 1]))
    return (Structure.TWO_SIDES, Structure.CORE_PERIPHERY, Structure.COMMUNITIES)[inward]
