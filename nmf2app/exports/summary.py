"""The solution and its groups as JSON keys."""

import math
from typing import Any

from nmf2app import narration
from nmf2app.exports.tables import fitted_places
from nmf2app.model.analysis import Analysis
from nmf2app.model.group_tree import GroupTree
from nmf2core import Stability

DISTINCTIVE = 8


def summary(analysis: Analysis) -> dict[str, Any]:
    matrix, solution = analysis.matrix, analysis.solution
    proof, (row_groups, column_groups) = solution.certificate, analysis.groups
    return {
        "name": matrix.name,
        "shape": list(matrix.shape),
        "sum": float(matrix.values.sum()),
        "row_labels": list(matrix.row_labels),
        "column_labels": list(matrix.column_labels),
        "row_annotations": matrix.row_annotations,
        "column_annotations": matrix.column_annotations,
        "left": solution.left.tolist(),
        "right": solution.right.tolist(),
        "unique": analysis.is_unique,
        "row_groups": row_groups.tolist(),
        "column_groups": column_groups.tolist(),
        "error": solution.error,
        "relative_error": solution.relative_error,
        "certificate": {
            "optimal": proof.optimal,
            "gap": proof.gap,
            "lower_bound": proof.lower_bound,
            "svd_bound": proof.svd_bound,
        },
        "verdict": narration.optimality(analysis),
        "notes": [*matrix.notes, *narration.caveats(analysis)],
        "doubts": [{"text": doubt.text, "flags": doubt.flags} for doubt in matrix.doubts],
        "fitted_cells": fitted_places(matrix),
    }


def stability_summary(found: Stability) -> dict[str, Any]:
    """JSON has no NaN, so a row without a confidence gets null."""
    confidence = [None if math.isnan(share) else share for share in found.row_confidence.tolist()]
    return {"score": found.score, "verdict": found.verdict, "row_confidence": confidence}


def tree_summary(analysis: Analysis, tree: GroupTree) -> dict[str, Any]:
    labels = analysis.matrix.column_labels
    nodes = [
        {
            "name": name,
            "size": branch.rows.size,
            "leaf": branch.leaf,
            "distinctive_columns": [labels[at] for at in branch.distinctive(DISTINCTIVE)],
        }
        for name, branch in tree.branches.items()
    ]
    return {"row_leaves": tree.labels.tolist(), "tree": nodes}
