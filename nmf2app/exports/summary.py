"""The solution and its groups as JSON keys."""

import math
from typing import Any

from nmf2app import narration
from nmf2app.exports.pattern_tables import bands_summary
from nmf2app.exports.tables import fitted_places
from nmf2app.model.analysis import Analysis, Kind
from nmf2app.model.group_tree import GroupTree
from nmf2app.model.verdict import Verdict
from nmf2app.narration import belief
from nmf2core import Stability
from nmf2core.toolkit import SUGGESTED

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
        "bands": bands_summary(analysis),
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


def stability_summary(found: Stability, kind: Kind) -> dict[str, Any]:
    """JSON has no NaN, so a row without a confidence gets null."""
    confidence = [None if math.isnan(share) else share for share in found.row_confidence.tolist()]
    return {"score": found.score, "verdict": found.verdict, f"{kind}_confidence": confidence}


def verdict_summary(verdict: Verdict) -> dict[str, Any]:
    scalings = {
        "groups": {name: groups.tolist() for name, groups in verdict.cuts.items()},
        "current": verdict.scaling,
        "suggested": SUGGESTED,
        "agreement": verdict.agreement,
    }
    return {
        "status": verdict.status,
        "text": " ".join([belief.headline(verdict), *belief.explanation(verdict)]),
        "checks": verdict.checks,
        "follows_totals": verdict.follows_totals,
        "scalings": scalings if verdict.cuts else None,
        "stability": stability_summary(verdict.stability, verdict.side.kind)
        if verdict.stability
        else None,
    }


def tree_summary(analysis: Analysis, tree: GroupTree) -> dict[str, Any]:
    matrix = analysis.matrix
    if tree.kind == "row":
        key, others, labels = "tree", "columns", matrix.column_labels
    else:
        key, others, labels = "column_tree", "rows", matrix.row_labels
    nodes = [
        {
            "name": name,
            "size": branch.members.size,
            "leaf": branch.leaf,
            f"distinctive_{others}": [labels[at] for at in branch.distinctive(DISTINCTIVE)],
        }
        for name, branch in tree.branches.items()
    ]
    return {f"{tree.kind}_leaves": tree.labels.tolist(), key: nodes}
