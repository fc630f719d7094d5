"""Whether the two groups stay the same when the entries of N are scaled in other ways."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np

from nmf2core._linalg.arrays import Indices
from nmf2core.clustering.angle_cut import bipartition
from nmf2core.clustering.balancing import balance
from nmf2core.problem import MatrixLike, problem_of

# Each takes a dense or sparse array, and keeps its zeros.
SCALINGS: dict[str, Callable[[Any], Any]] = {
    "none": lambda values: values,
    "balance": balance,
    "log1p": np.log1p,
    "sqrt_balance": lambda values: balance(np.sqrt(values)),
}
SUGGESTED = "sqrt_balance"


@dataclass(frozen=True, eq=False)
class Scalings:
    """`groups` maps the name of each scaling to the rows' groups, as `bipartition` numbers them.

    `agreement` is the least share of the rows that any two scalings put in matching groups.
    """

    groups: dict[str, Indices]
    suggested: str
    agreement: float


def scalings(matrix: MatrixLike) -> Scalings:
    """The two groups of rows under four common ways to scale N, and how far they agree.

    Parameters
    ----------
    matrix : array-like or sparse matrix of shape (m, n), or Prepared
        N, with finite, nonnegative entries, in its own units.

    Returns
    -------
    Scalings
        Its `groups` are those of N ("none"), of balance(N) ("balance"), of log(1 + N) ("log1p")
        and of balance(√N) ("sqrt_balance"). Each has m entries.

    Raises
    ------
    InputError
        If N is not a finite, nonnegative matrix.

    Notes
    -----
    This is not in the paper. The suggestion is always "sqrt_balance". It keeps zeros, and
    unlike the logarithm it does not depend on N's unit. It is another view of N, and no remedy: on
    labelled data it is about as often worse than N itself as it is better.
    With an agreement under 0.9, the groups say as much about the scaling as about the data.

    Examples
    --------
    >>> found = scalings([[9, 6, 1, 0], [5, 7, 2, 0], [0, 1, 5, 8], [0, 0, 2, 9]])
    >>> found.groups["none"].tolist(), found.suggested, found.agreement
    ([1, 1, 2, 2], 'sqrt_balance', 1.0)
    """
    problem = problem_of(matrix)
    values = problem.unscaled(problem.operator.values)
    groups = {name: bipartition(scale(values)).rows for name, scale in SCALINGS.items()}
    return Scalings(groups, SUGGESTED, least_agreement(groups.values()))


def least_agreement(cuts: Iterable[Indices]) -> float:
    return min(matching_share(one, other) for one, other in combinations(cuts, 2))


def matching_share(one: Indices, other: Indices) -> float:
    """Of those that have a group in either cut, the share whose groups match."""
    has_group = (one > 0) | (other > 0)
    is_matched = renumbered(other, like=one) == one
    return float(is_matched[has_group].mean()) if has_group.any() else 1.0


def renumbered(groups: Indices, like: Indices) -> Indices:
    """Which group is called 1 is arbitrary, so the numbers are swapped if more then match."""
    swapped = np.array([0, 2, 1])[groups]
    return swapped if np.sum(swapped == like) > np.sum(groups == like) else groups
