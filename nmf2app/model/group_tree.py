"""The tree of groups within groups, with a name and the distinctive columns for each node."""

from dataclasses import dataclass, replace

import numpy as np

import nmf2core
from nmf2app.model.analysis import Analysis
from nmf2app.model.matrix import LabelledMatrix
from nmf2core.toolkit import Contrast, Indices, contrast_of


@dataclass(frozen=True, eq=False)
class Branch:
    """A node below the root. Group "1" splits into "1a" and "1b", and "1a" into "1aa" and "1ab"."""

    name: str
    sibling: str
    rows: Indices
    leaf: int  # its label in `GroupTree.labels`, or 0 if it is split again
    contrast: Contrast  # between this node and its sibling
    number: int  # which of the contrast's two groups this node is

    def distinctive(self, count: int) -> Indices:
        return self.contrast.most_distinctive(self.number, count)


@dataclass(frozen=True, eq=False)
class GroupTree:
    labels: Indices  # the leaf of each row, or 0 for a row of zeros
    branches: dict[str, Branch]  # by name, with each node just before its own parts

    @property
    def leaf_names(self) -> dict[int, str]:
        return {branch.leaf: name for name, branch in self.branches.items() if branch.leaf}


def tree_of(analysis: Analysis, leaves: int) -> GroupTree:
    return analysis.memo(("tree", leaves), lambda: _named_tree(analysis, leaves))


def matrix_of_branch(matrix: LabelledMatrix, branch: Branch) -> LabelledMatrix:
    """Its rows, with the columns that they use."""
    part = matrix.subset(rows=branch.rows)
    part = part.subset(columns=part.values.sum(axis=0) > 0)
    note = f"Kept only group {branch.name}: {part.shape[0]:,} of {matrix.shape[0]:,} rows"
    if part.shape[1] < matrix.shape[1]:
        note += f", and the {part.shape[1]:,} of {matrix.shape[1]:,} columns that they use"
    return replace(part, notes=(*part.notes, f"{note}."))


def _named_tree(analysis: Analysis, leaves: int) -> GroupTree:
    tree = nmf2core.tree(analysis.prepared, leaves)
    names, branches = {0: ""}, {}
    for place, node in enumerate(tree.nodes):
        if not node.children:
            continue
        pair = [names[place] + ending for ending in ("ab" if place else "12")]
        names |= zip(node.children, pair, strict=True)
        parts = [tree.nodes[child] for child in node.children]
        groups = np.zeros(tree.labels.size, np.intp)
        groups[parts[0].rows], groups[parts[1].rows] = 1, 2
        contrast = contrast_of(analysis.prepared, groups)
        for k, part in enumerate(parts):
            branches[pair[k]] = Branch(pair[k], pair[1 - k], part.rows, part.label, contrast, k + 1)
    return GroupTree(tree.labels, dict(sorted(branches.items())))
