"""Advice on the command line: each remedy as the flags to add, tried just as they would run."""

from argparse import Namespace
from pathlib import Path
from typing import Any

from nmf2app.advice import TRANSPOSE, Change, advice_for
from nmf2app.cli.reading import matrix_from, reading_options
from nmf2app.model.analysis import Analysis
from nmf2app.model.matrix import LabelledMatrix
from nmf2app.readers import ReadError
from nmf2app.readers.options import as_arguments


def remedies(analysis: Analysis, arguments: Namespace) -> list[tuple[str, list[str]]]:
    """What each remedy is and does, and its flags."""
    given = reading_options(arguments)

    def options_of(change: Change) -> dict[str, Any]:
        return change.options or _dropping(change, analysis.matrix, given.transpose)

    # Flags are applied in a fixed order, so the file is read again with the new ones among them.
    def read_again(change: Change) -> LabelledMatrix:
        added = {
            name: (*getattr(given, name), *value) if isinstance(value, tuple) else value
            for name, value in options_of(change).items()
        }
        if not Path(arguments.file).is_file():  # A pipe cannot be read twice.
            return change.applied_to(analysis.matrix)
        return matrix_from(Namespace(**vars(arguments) | added))

    return [
        (f"{remedy.change.title}. {remedy.effect}".strip(), as_arguments(options_of(remedy.change)))
        for remedy in advice_for(analysis, read_again)
    ]


def _dropping(change: Change, matrix: LabelledMatrix, is_transposed: bool) -> dict[str, Any]:
    """The flags name rows and columns as the file has them, and only by their labels."""
    rows, columns = change.dropped_rows, change.dropped_columns
    if is_transposed:
        matrix, rows, columns = TRANSPOSE.applied_to(matrix), columns, rows
    labels = matrix.row_labels if rows else matrix.column_labels
    dropped = tuple(labels[at] for at in rows or columns)
    if sum(label in dropped for label in labels) > len(dropped):
        raise ReadError("Dropping by label would drop others with the same label.")
    return {"drop_rows" if rows else "drop_columns": dropped}
