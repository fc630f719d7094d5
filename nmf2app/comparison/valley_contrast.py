"""What sets one valley's fit apart from the best one: its zeros and its groups."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from nmf2app.model.analysis import Analysis
from nmf2core.toolkit import Array, Factors, Indices, bipartition_of, geometry_of_product

MAX_ROWS, MAX_COLUMNS = 10, 7


@dataclass(frozen=True, eq=False)
class Fit:
    """One valley's LRᵀ."""

    cells: Array  # on the rows and columns of its contrast
    zeros: int  # in the whole of LRᵀ
    groups: tuple[Indices, Indices]  # of all rows, and of all columns
    rank: int


@dataclass(frozen=True, eq=False)
class Contrast:
    """Two fits, on the rows and columns where they differ most, sorted by their angle."""

    rows: Indices
    columns: Indices
    best: Fit
    other: Fit
    shared_zeros: int

    def regrouped(self, side: int) -> Indices:
        """The rows (side 0) or columns (side 1) that are in another group."""
        return np.flatnonzero(self.best.groups[side] != self.other.groups[side])


def contrast(analysis: Analysis, best: Factors, other: Factors) -> Contrast:
    """With `other` the same as `best`, the rows and columns are spread over the angles."""
    shapes = [geometry_of_product(analysis.prepared, *factors) for factors in (best, other)]
    cuts = [bipartition_of(shape) for shape in shapes]
    ours, theirs = ((cut.rows, cut.columns) for cut in cuts)
    # Which group is called 1 is arbitrary between two minima, so take the names that agree more.
    swapped = (3 - theirs[0]) % 3, (3 - theirs[1]) % 3
    theirs = max(theirs, swapped, key=lambda groups: sum(map(np.sum, map(np.equal, groups, ours))))
    scale = max(analysis.prepared.norm, 1e-300) ** 0.5
    one, two = ([factor / scale for factor in factors] for factors in (best, other))
    shown = []
    for side, limit, angles in ((0, MAX_ROWS, shapes[0].psi), (1, MAX_COLUMNS, shapes[0].phi)):
        if other is best:
            order = _across_angles(_squared_lines(one, side), angles, limit)
        else:
            difference = [np.hstack([one[0], -two[0]]), np.hstack([one[1], two[1]])]
            order = np.argsort(-_squared_lines(difference, side), kind="stable")
        kept = _telling(order, (one[side], two[side]), ours[side] != theirs[side], limit)
        shown.append(kept[np.argsort(-angles[kept], kind="stable")])
    rows, columns = shown
    fits = (
        Fit(left[rows] @ right[columns].T, _zeros((left, right)), groups, shape.rank)
        for (left, right), groups, shape in zip((best, other), (ours, theirs), shapes, strict=True)
    )
    return Contrast(rows, columns, next(fits), next(fits), _zeros(best, other))


def _squared_lines(factors: list[Array], side: int) -> Array:
    """The squared length of each row or column of a product, without forming it."""
    own, across = factors[side], factors[1 - side]
    return np.sum((own @ (across.T @ across)) * own, axis=1)


def _across_angles(weights: Array, angles: Array, limit: int) -> Indices:
    """All lines, led by the heaviest from each of `limit` ranges of angle."""
    ranges = np.array_split(np.argsort(angles, kind="stable"), min(limit, angles.size))
    leaders = np.array([lines[weights[lines].argmax()] for lines in ranges])
    return np.r_[leaders, np.setdiff1d(np.arange(angles.size), leaders)]


def _telling(
    order: Indices, factors: tuple[Array, Array], moved: NDArray[np.bool], limit: int
) -> Indices:
    """The first in `order`, after one of each kind that makes zeros and two that change group."""
    pure = [(factor[:, k] == 0) & (factor[:, 1 - k] > 0) for factor in factors for k in (0, 1)]
    wanted = [*(order[kind[order]][:1] for kind in pure), order[moved[order]][:2], order[:limit]]
    return np.array(list(dict.fromkeys(np.concatenate(wanted).tolist()))[:limit])


def _zeros(*fits: Factors) -> int:
    """How many cells are zero in all of `fits`: their row and column share no component."""
    bits = 2 ** np.arange(2 * len(fits))
    rows, columns = (np.bincount((np.hstack(side) > 0) @ bits) for side in zip(*fits, strict=True))
    return int(sum(m * n for i, m in enumerate(rows) for j, n in enumerate(columns) if not i & j))
