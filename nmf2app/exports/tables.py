"""CSV files that keep users' text as text, and the ones that list the groups and fitted cells."""

import csv
import io
import math
from collections.abc import Iterable, Sequence

import numpy as np

from nmf2app.model.group_tree import GroupTree, tree_of
from nmf2app.model.groups import Groups, Side
from nmf2app.model.matrix import LabelledMatrix
from nmf2app.narration.grouping import moved_cuts
from nmf2app.text import spreadsheet_text

Columns = dict[str, Sequence]


def group_name(group: int) -> str:
    return str(group) if group else "unassigned"


def notes_of(groups: Groups) -> list[str]:
    """How the matrix was read and changed, and where its cuts were moved."""
    return [*groups.analysis.matrix.notes, *moved_cuts(groups)]


def with_annotations(columns: Columns, side: Side, taken: Iterable[str] = ()) -> Columns:
    """An annotation that is named like one of our own columns must not replace it."""
    ours, result = {*columns, *taken}, dict(columns)
    for name, values in side.annotations.items():
        heading = name
        while heading in ours or heading in result:
            heading += " (annotation)"
        result[heading] = values
    return result


def two_sided_csv(groups: Groups, row_columns: Columns, column_columns: Columns) -> bytes:
    """The rows and then the columns, with their annotations, and then the notes."""
    ours = [*(row_columns | column_columns)]
    tables = [
        with_annotations(columns, side, ours)
        for columns, side in zip((row_columns, column_columns), groups.sides, strict=True)
    ]
    headings = list(dict.fromkeys([*ours, *tables[0], *tables[1]]))
    lines: list[Sequence] = [headings]
    for table, side in zip(tables, groups.sides, strict=True):
        empty = [None] * len(side.labels)
        lines += zip(*(table.get(heading, empty) for heading in headings), strict=True)
    lines += [["note", note, *[None] * (len(headings) - 2)] for note in notes_of(groups)]
    return csv_of(lines)


def groups_csv(groups: Groups, tree: GroupTree | None = None) -> bytes:
    """Each row and column with its group, angle, confidence and leaf in a tree like `tree`."""
    matrix, tables = groups.analysis.matrix, []
    for axis, side in enumerate(groups.sides):
        columns: Columns = {
            "side": [side.kind] * len(side.labels),
            "label": side.labels,
            "group": [group_name(group) for group in side.groups.tolist()],
            "angle_degrees": np.degrees(side.angles).tolist(),
            "confidence": groups.confidence(side).round(4).tolist(),
        }
        if matrix.fitted is not None:
            columns["fitted_cells"] = matrix.fitted.sum(axis=1 - axis).tolist()
        if tree:
            own = tree_of(groups.analysis, tree.leaves, side.kind)
            leaves, names = own.labels.tolist(), own.leaf_names
            columns |= {"leaf": leaves, "leaf_name": [names.get(leaf) for leaf in leaves]}
        tables.append(columns)
    return two_sided_csv(groups, *tables)


def fitted_cells_csv(matrix: LabelledMatrix) -> bytes:
    cells = (
        [i + 1, j + 1, matrix.row_labels[i], matrix.column_labels[j], float(matrix.values[i, j])]
        for i, j in fitted_places(matrix)
    )
    return csv_of([["row", "column", "row_label", "column_label", "value"], *cells])


def fitted_places(matrix: LabelledMatrix) -> list[list[int]]:
    return [] if matrix.fitted is None else np.argwhere(matrix.fitted).tolist()


def csv_of(lines: Iterable[Sequence]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(map(_cell, line) for line in lines)
    return text.getvalue().encode("utf-8-sig")  # Excel needs the mark to read UTF-8.


def _cell(value: object) -> object:
    if isinstance(value, str):
        return spreadsheet_text(value)
    return None if isinstance(value, float) and math.isnan(value) else value
