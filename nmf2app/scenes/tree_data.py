"""The data of the scene that shows the tree of groups."""

from typing import Any

from nmf2app.figures.grouping import colouring
from nmf2app.model.group_tree import GroupTree
from nmf2app.model.groups import Side
from nmf2app.text import count, shorten

NAMED = 3


def payload(tree: GroupTree, rows: Side, columns: Side, annotation: str = "") -> dict[str, Any]:
    """Each node's bar is as long as its share of the rows, and divided by the annotation."""
    coloured, nodes = colouring(rows, annotation), []
    for name, branch in tree.branches.items():
        parts = []
        if coloured:
            categories, colours = coloured
            held = zip(categories.names, colours, categories.counts(branch.rows), strict=True)
            parts = [
                {"name": shorten(category), "colour": colour, "size": int(size)}
                for category, colour, size in held
                if size
            ]
        nodes.append(
            {
                "name": name,
                "size": count(branch.rows.size, "row"),
                "share": branch.rows.size / len(rows.labels),
                "parts": parts,
                "columns": [shorten(columns.labels[at]) for at in branch.distinctive(NAMED)],
            }
        )
    return {"nodes": nodes}
