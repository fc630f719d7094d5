"""The solution as JSON keys and as sentences."""

from typing import Any

from nmf2app import narration
from nmf2app.model.analysis import Analysis


def summary(analysis: Analysis) -> dict[str, Any]:
    matrix, solution = analysis.matrix, analysis.solution
    proof, (row_groups, column_groups) = solution.certificate, analysis.groups
    return {
        "name": matrix.name,
        "shape": list(matrix.shape),
        "sum": float(matrix.values.sum()),
        "row_labels": list(matrix.row_labels),
        "column_labels": list(matrix.column_labels),
        "left": solution.left.tolist(),
        "right": solution.right.tolist(),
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
    }


def findings(analysis: Analysis) -> list[str]:
    sentences = [
        narration.optimality(analysis),
        narration.fit(analysis),
        narration.group(analysis, 1),
        narration.group(analysis, 2),
        narration.unassigned(analysis),
    ]
    return [sentence for sentence in sentences if sentence]
