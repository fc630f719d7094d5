"""A tree of groups of rows, from cutting one group in two again and again."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from nmf2core._linalg.arrays import Indices, lazy
from nmf2core.clustering.angle_cut import bipartition
from nmf2core.problem import MatrixLike, prepare, problem_of
from nmf2core.validation import check_count


@dataclass(frozen=True, eq=False)
class Node:
    """A group of rows. `parent` and `children` are places in `Tree.nodes`.

    A leaf has no children, and its rows carry its `label`. Other nodes have the label 0.
    """

    rows: Indices
    parent: int | None
    children: tuple[int, ...] = ()
    label: int = 0


@dataclass(frozen=True, eq=False)
class Tree:
    """The leaf of each row, counted from 1, or 0 for a row of zeros; and all nodes, root first.

    Nodes come in the order of the cuts, so a tree with more leaves begins with the same nodes.
    """

    labels: Indices
    nodes: tuple[Node, ...]


def tree(matrix: MatrixLike, leaves: int) -> Tree:
    """Groups of rows within groups, found by cutting one group in two at a time.

    Parameters
    ----------
    matrix : array-like or sparse matrix of shape (m, n), or Prepared
        N, with finite, nonnegative entries.
    leaves : int
        The number of groups. There are fewer if none is left whose rows differ in angle.

    Returns
    -------
    Tree
        `labels` has m entries.

    Raises
    ------
    InputError
        If N is not a finite, nonnegative matrix, or `leaves` is not a positive whole number.

    Notes
    -----
    This is not in the paper. Each cut is a `bipartition` of a leaf's rows. The next leaf is the
    one that gains most in σ₁²(part 1) + σ₁²(part 2) − σ₁²(leaf), after Gillis, Kuang and Park.
    Apply `balance` first if the rows or columns differ much in weight.

    Examples
    --------
    >>> tree(np.kron([[9, 1, 0], [1, 8, 0], [0, 1, 7]], np.ones((2, 1))), 3).labels.tolist()
    [1, 1, 2, 2, 3, 3]
    """
    check_count("leaves", leaves, 1)
    values = problem_of(matrix).operator.values
    nodes, labels = [Node(np.flatnonzero(values.sum(axis=1)), None)], np.zeros(values.shape[0], int)
    open_leaves = {0: _Group(values, nodes[0].rows)}
    while len(nodes[0].rows) > 1 and len(open_leaves) < leaves:
        place = max(open_leaves, key=lambda place: open_leaves[place].gain)
        if not open_leaves[place].parts:
            break
        nodes[place] = replace(nodes[place], children=(len(nodes), len(nodes) + 1))
        for part in open_leaves.pop(place).parts:
            open_leaves[len(nodes)] = part
            nodes.append(Node(part.rows, place))
    for label, place in enumerate(_leaves_in_order(nodes), 1):
        nodes[place], labels[nodes[place].rows] = replace(nodes[place], label=label), label
    return Tree(labels, tuple(nodes))


class _Group:
    """Some rows of N, and the cut that they would get."""

    def __init__(self, values: Any, rows: Indices) -> None:
        self.values, self.rows = values, rows

    @lazy
    def matrix(self) -> MatrixLike:
        chosen = self.values[self.rows]
        return prepare(chosen[:, np.flatnonzero(chosen.sum(axis=0))])

    @property
    def weight(self) -> float:
        """σ₁²."""
        problem = problem_of(self.matrix)
        return problem.unscaled(problem.svd.sigma[0]) ** 2

    @lazy
    def parts(self) -> list["_Group"]:
        groups = bipartition(self.matrix).rows
        sizes = np.bincount(groups, minlength=3)
        if sizes[2] == 0:
            return []
        # Rows that the fit misses join the smaller part, where a later cut finds them soonest.
        groups[groups == 0] = 1 + sizes[1:].argmin()
        return [_Group(self.values, self.rows[groups == group]) for group in (1, 2)]

    @property
    def gain(self) -> float:
        return sum(part.weight for part in self.parts) - self.weight if self.parts else -np.inf


def _leaves_in_order(nodes: list[Node]) -> list[int]:
    found, pending = [], [0]
    while pending:
        place = pending.pop()
        pending += reversed(nodes[place].children)
        if not nodes[place].children:
            found.append(place)
    return found
