"""The data of the scene that shows the tree of groups."""

from typing import Any

from nmf2app.figures.grouping import colouring
from nmf2app.model.group_tree import GroupTree
from nmf2app.model.groups import Side
from nmf2app.text import abbreviations, count

NAMED = 3


def payload(tree: GroupTree, side: Side, other: Side, annotation: str = "") -> dict[str, Any]:
    """Each node's bar is as long as its share of the side, and divided by the annotation."""
    coloured, nodes = colouring(side, annotation), []
    for name, branch in tree.branches.items():
        parts = []
        if coloured:
            categories, colours = coloured
            held = zip(
                abbreviations(categories.names, 24),
                colours,
                categories.counts(branch.members),
                strict=True,
            )
            parts = [
                {"name": category, "colour": colour, "size": int(size)}
                for category, colour, size in held
                if size
            ]
        marks = [] if other.image else [other.labels[at] for at in branch.distinctive(NAMED)]
        nodes.append(
            {
                "name": name,
                "size": count(branch.members.size, side.kind),
                "share": branch.members.size / len(side.labels),
                "parts": parts,
                "columns": abbreviations(marks, 24),
            }
        )
    return {"nodes": nodes}
