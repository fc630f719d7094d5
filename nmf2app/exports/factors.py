"""L and R as CSV, NPZ and MAT. Each records how the matrix was read and changed."""

import io
from collections.abc import Iterator

import numpy as np
from scipy.io import savemat

from nmf2app.exports.tables import Columns, group_name, notes_of, two_sided_csv
from nmf2app.model.groups import Groups, Side
from nmf2core.toolkit import Array


def factors_of(groups: Groups) -> Iterator[tuple[str, Array, Side]]:
    """The name and values of L with the rows, then those of R with the columns."""
    solution = groups.analysis.solution
    yield "L", solution.left, groups.rows
    yield "R", solution.right, groups.columns


def as_csv(groups: Groups) -> bytes:
    tables: list[Columns] = [
        {
            "factor": [name] * len(side.labels),
            "label": side.labels,
            "component_1": values[:, 0].tolist(),
            "component_2": values[:, 1].tolist(),
            "group": [group_name(group) for group in side.groups.tolist()],
        }
        for name, values, side in factors_of(groups)
    ]
    return two_sided_csv(groups, *tables)


def as_npz(groups: Groups) -> bytes:
    buffer = io.BytesIO()
    np.savez_compressed(buffer, **_variables(groups, str))
    return buffer.getvalue()


def as_mat(groups: Groups) -> bytes:
    buffer = io.BytesIO()
    savemat(buffer, _variables(groups, object), oned_as="column", do_compression=True)
    return buffer.getvalue()


def _variables(groups: Groups, text_type: type) -> dict:
    matrix, solution = groups.analysis.matrix, groups.analysis.solution
    variables = {
        "left": solution.left,
        "right": solution.right,
        "error": solution.error,
        "notes": np.array(notes_of(groups), dtype=text_type),
    }
    for side in groups.sides:
        variables[f"{side.kind}_labels"] = np.array(side.labels, dtype=text_type)
        variables[f"{side.kind}_groups"] = side.groups
        variables[f"{side.kind}_angles"] = side.angles
        if side.annotations:
            names, values = zip(*side.annotations.items(), strict=True)
            texts = [["" if value is None else str(value) for value in each] for each in values]
            variables[f"{side.kind}_annotation_names"] = np.array(names, dtype=text_type)
            variables[f"{side.kind}_annotations"] = np.array(texts, dtype=text_type).T
    if matrix.fitted is not None:
        variables["fitted"] = matrix.fitted
    return variables
