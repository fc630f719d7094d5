"""Finding a cell, or a few rows or columns, so heavy that they decide the fit on their own."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from scipy import sparse

from nmf2core._linalg.arrays import Array
from nmf2core.problem import MatrixLike, Problem, problem_of

# To dominate, one of k cells or lines must hold so many times its fair share 1/k. The share that
# this asks for is kept between a least and a most.
CELL_SHARE = {"times": 30, "least": 0.15, "most": 0.9}
LINE_SHARE = {"times": 8, "least": 0.5, "most": 0.9}
LEAST_CELLS = 50  # In a smaller matrix, one cell often is what the first component leaves.
FEW, ONE_IN = 5, 20  # "A few" lines are at most five, and at most one in twenty.
MOST = 2 / 3
HEAVY = 4  # A heavy line has this many times the median squared norm.


@dataclass(frozen=True)
class Dominance:
    """A cell (one row and one column), or rows alone, or columns alone, and the share they hold.

    The share is of "norm", which is ‖N‖²; of "remainder", which is the squared error that the
    best rank-1 fit leaves; or of "second", the squared length of the second singular vector.
    """

    rows: tuple[int, ...]
    columns: tuple[int, ...]
    share: float
    of: Literal["norm", "remainder", "second"]


def dominance_of(matrix: MatrixLike) -> Dominance | None:
    """The plainest cause, if there is one: one line or one cell, or else a few lines."""
    problem = problem_of(matrix)
    if problem.svd.rank < 2:
        return None
    cell = _cell(problem)
    squares = problem.operator.values * problem.operator.values
    weights = squares.sum(axis=1) / problem.squared_norm, squares.sum(axis=0) / problem.squared_norm
    for axis, shares in enumerate(weights):
        if shares.max() >= _threshold(shares.size, **LINE_SHARE):
            # A line that is heavy only through one cell is not itself the cause.
            is_one_cell = cell and cell.of == "norm" and cell.share >= MOST * shares.max()
            return cell if is_one_cell else _lines(axis, [shares.argmax()], shares.max(), "norm")
    if cell:
        return cell
    for axis, vectors in enumerate((problem.svd.u, problem.svd.v)):
        if few := _few_heavy(vectors[:, 1] ** 2, weights[axis]):
            return _lines(axis, few, np.sum(vectors[few, 1] ** 2), "second")
    return None


def _cell(problem: Problem) -> Dominance | None:
    values, svd = problem.operator.values, problem.svd
    cells = values.shape[0] * values.shape[1]
    threshold, remainder = _threshold(cells, **CELL_SHARE), problem.squared_norm - svd.sigma[0] ** 2
    i, j = np.unravel_index(values.argmax(), values.shape)
    if (share := values[i, j] ** 2 / problem.squared_norm) >= threshold:
        return Dominance((int(i),), (int(j),), float(share), "norm")
    if cells < LEAST_CELLS or remainder < 1e-10 * problem.squared_norm:
        return None
    large = sparse.coo_array(values > np.sqrt(threshold * remainder))  # No smaller entry can pass.
    if large.nnz == 0:
        return None
    rows, columns = large.coords
    excess = values[rows, columns] - svd.sigma[0] * svd.u[rows, 0] * svd.v[columns, 0]
    k, share = excess.argmax(), max(excess.max(), 0) ** 2 / remainder
    found = Dominance((int(rows[k]),), (int(columns[k]),), float(share), "remainder")
    return found if share >= threshold else None


def _few_heavy(shares: Array, weights: Array) -> list[int]:
    largest = np.argsort(-shares)[: min(FEW, shares.size // ONE_IN)]
    heavy = largest[weights[largest] >= HEAVY * np.median(weights[weights > 0])]
    count = np.searchsorted(np.cumsum(shares[heavy]), MOST) + 1
    return heavy[:count].tolist() if count <= heavy.size else []


def _threshold(count: int, times: float, least: float, most: float) -> float:
    return min(max(times / count, least), most)


def _lines(axis: int, lines: Any, share: float, of: Literal["norm", "second"]) -> Dominance:
    found = tuple(map(int, lines))
    return Dominance(() if axis else found, found if axis else (), float(share), of)
