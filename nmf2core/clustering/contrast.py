"""Which columns tell two groups of rows apart. Transpose N to ask the same of its rows."""

from dataclasses import dataclass

import numpy as np

from nmf2core._linalg.arrays import Array, Indices
from nmf2core.problem import MatrixLike, problem_of


@dataclass(frozen=True, eq=False)
class Contrast:
    """For each column, its mean share of a row's sum in each group, and how telling that is.

    `correlation` is between that share and being in group 1, over the rows of both groups. It does
    not grow with a column's weight, and its sign names the one group that the column marks.
    """

    first_shares: Array
    second_shares: Array
    correlation: Array

    def most_distinctive(self, group: int, count: int) -> Indices:
        """Up to `count` columns that mark group 1 or 2, the most telling first."""
        scores = self.correlation if group == 1 else -self.correlation
        best = np.argsort(-scores, kind="stable")[:count]
        return best[scores[best] > 1e-9]


def contrast_of(matrix: MatrixLike, groups: Indices) -> Contrast:
    """`groups` has 1 or 2 for each row to compare, and anything else for rows to leave out."""
    values = problem_of(matrix).operator.values
    sums = values.sum(axis=1)
    # Shares are compared, not entries, because a row's angle does not depend on its size.
    inverse = np.divide(1, sums, out=np.zeros(sums.size), where=sums > 1e-150 * sums.max())
    first, second = groups == 1, groups == 2
    first_shares, second_shares = (
        (inverse * rows / max(1, rows.sum())) @ values for rows in (first, second)
    )
    count = max(1, np.sum(first | second))
    p, q = first.sum() / count, second.sum() / count
    mean_squares = (inverse**2 * (first | second) / count) @ (values * values)
    variance = mean_squares - (p * first_shares + q * second_shares) ** 2
    spread = np.sqrt(np.where(variance > 1e-12 * mean_squares, variance, np.inf))
    correlation = (first_shares - second_shares) * np.sqrt(p * q) / spread
    return Contrast(first_shares, second_shares, correlation)


def share_of_heavier_pairs(totals: Array, groups: Indices) -> float:
    """Of all pairs of one from each group, the share in which group 1's has the larger total.

    A tie counts as a half, so the share is near a half if the totals say nothing of the groups.
    """
    rounded = (totals / (totals.max() or 1.0)).astype(np.float32)  # Sums differ by rounding.
    first, second = rounded[groups == 1], np.sort(rounded[groups == 2])
    if not first.size or not second.size:
        return 0.5
    below, up_to = (np.searchsorted(second, first, side).mean() for side in ("left", "right"))
    return float(below + up_to) / (2 * second.size)
