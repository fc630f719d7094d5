"""The tree of groups within groups, of rows or of columns, with a name for each node."""

from dataclasses import dataclass, replace

import numpy as np

import nmf2core
from nmf2app.model.analysis import Analysis, Kind
from nmf2app.model.groups import contrast_between
from nmf2app.model.matrix import LabelledMatrix
from nmf2core.toolkit import Contrast, Indices


@dataclass(frozen=True, eq=False)
class Branch:
    """A node below the root. Group "1" splits into "1a" and "1b", and "1a" into "1aa" and "1ab"."""

    name: str
    sibling: str
    members: Indices
    leaf: int  # its label in `GroupTree.labels`, or 0 if it is split again
    contrast: Contrast  # between this node and its sibling
    number: int  # which of the contrast's two groups this node is

    def distinctive(self, count: int) -> Indices:
        return self.contrast.most_distinctive(self.number, count)


@dataclass(frozen=True, eq=False)
class GroupTree:
    kind: Kind
    leaves: int  # as many as were asked for
    labels: Indices  # the leaf of each row or column, or 0 for one of zeros
    branches: dict[str, Branch]  # by name, with each node just before its own parts

    @property
    def leaf_names(self) -> dict[int, str]:
        return {branch.leaf: name for name, branch in self.branches.items() if branch.leaf}


def tree_of(analysis: Analysis, leaves: int, kind: Kind = "row") -> GroupTree:
    return analysis.memo(("tree", leaves, kind), lambda: _named_tree(analysis, leaves, kind))


def matrix_of_branch(matrix: LabelledMatrix, branch: Branch, kind: Kind) -> LabelledMatrix:
    """Its rows with the columns that they use, or its columns with their rows."""
    if kind == "row":
        part = matrix.subset(rows=branch.members)
        is_used = part.values.sum(axis=0) > 0
        part = part if is_used.all() else part.subset(columns=is_used)
    else:
        part = matrix.subset(columns=branch.members)
        is_used = part.values.sum(axis=1) > 0
        part = part if is_used.all() else part.subset(rows=is_used)
    before, other = (matrix.shape[0], "column") if kind == "row" else (matrix.shape[1], "row")
    note = f"Kept only group {branch.name}: {branch.members.size:,} of {before:,} {kind}s"
    if not is_used.all():
        note += f", and the {is_used.sum():,} of {is_used.size:,} {other}s that they use"
    return replace(part, notes=(*part.notes, f"{note}."))


def _named_tree(analysis: Analysis, leaves: int, kind: Kind) -> GroupTree:
    tree = nmf2core.tree(analysis.with_rows_of(kind), leaves)
    names, branches = {0: ""}, {}
    for place, node in enumerate(tree.nodes):
        if not node.children:
            continue
        pair = [names[place] + ending for ending in ("ab" if place else "12")]
        names |= zip(node.children, pair, strict=True)
        parts = [tree.nodes[child] for child in node.children]
        groups = np.zeros(tree.labels.size, np.intp)
        groups[parts[0].rows], groups[parts[1].rows] = 1, 2
        contrast = contrast_between(analysis, kind, groups)
        for k, part in enumerate(parts):
            branches[pair[k]] = Branch(pair[k], pair[1 - k], part.rows, part.label, contrast, k + 1)
    return GroupTree(kind, leaves, tree.labels, dict(sorted(branches.items())))
