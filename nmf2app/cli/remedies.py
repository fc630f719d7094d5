"""A suggested change as the flags to add to a command."""

import shlex
from collections.abc import Iterator

from nmf2app.advice import Change
from nmf2app.model.analysis import Analysis
from nmf2app.readers.options import as_arguments, as_flags


def remedy_lines(change: Change | None, analysis: Analysis, is_transposed: bool) -> Iterator[str]:
    """The indented line that stands under a problem, if there is a change to suggest."""
    if change:
        words, flags = on_command_line(change, analysis, is_transposed)
        yield f"  {words} Add: {shlex.join(flags)}" if flags else f"  {words}"


def on_command_line(
    change: Change, analysis: Analysis, is_transposed: bool
) -> tuple[str, list[str]]:
    """The change in words, and its flags. There are none if adding flags cannot make it."""
    if change.replaces_scaling and analysis.is_rescaled:
        instead = f", and give {as_flags(change.options)} instead" if change.options else ""
        return f"{change.title}: leave out the changes of scale{instead}.", []
    if change.options:
        return f"{change.title}.", as_arguments(change.options)
    # The flags name rows and columns as the file has them, and only by their labels.
    matrix, rows, columns = analysis.matrix, change.dropped_rows, change.dropped_columns
    if is_transposed:
        matrix, rows, columns = matrix.transposed(), columns, rows
    labels = matrix.row_labels if rows else matrix.column_labels
    dropped = dict.fromkeys(labels[at] for at in rows or columns)
    if sum(label in dropped for label in labels) > len(rows or columns):
        return f"{change.title} in the file, since others have the same label.", []
    return f"{change.title}.", as_arguments({"drop_rows" if rows else "drop_columns": [*dropped]})
