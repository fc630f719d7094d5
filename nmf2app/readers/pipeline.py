"""The two steps of reading: parse the bytes (slow), then apply what the user asked for (quick)."""

import os
from collections import Counter
from dataclasses import replace
from pathlib import Path

from nmf2app.model import limits
from nmf2app.model.matrix import LabelledMatrix, labelled
from nmf2app.readers import formats, isolation, report
from nmf2app.readers.changes import apply_changes
from nmf2app.readers.leftovers import obey_leftovers
from nmf2app.readers.options import ReadOptions
from nmf2app.readers.plan import Plan, distinct
from nmf2app.readers.problems import ReadError
from nmf2app.readers.unpacking import folder_as_zip, unpack
from nmf2app.text import size


def read_matrix(
    source: str | os.PathLike[str],
    options: ReadOptions = ReadOptions(),  # noqa: B008 (it is frozen)
) -> LabelledMatrix:
    """Read a file as a finite, nonnegative matrix, or raise a ReadError that says why not.

    The result's `notes` say what was understood, every doubt, and everything that was applied.
    """
    path, plan = Path(source), Plan(options)
    name, data = path.resolve().name if path.is_dir() else path.name, file_bytes(path)
    try:
        matrix = apply_changes(parse(name, data, plan), options, plan)
    except ReadError as error:
        error.doubts = report.problems(plan, options)
        raise
    return report.with_problems(matrix, report.problems(plan, options), name_flags=True)


def file_bytes(path: Path) -> bytes:
    """The content of a file, or the files of a 10x folder as a zip."""
    try:
        if path.is_dir():
            return folder_as_zip(path)
        with path.open("rb") as file:
            limits.check_file_bytes(path.stat().st_size)
            return file.read(limits.MAX_FILE_BYTES + 1)  # A pipe has no size.
    except OSError as error:
        raise ReadError(f"Cannot open {path}: {error.strerror}.") from error
    except limits.LimitError as error:
        raise formats.too_large(error) from error


def parse(name: str, data: bytes, plan: Plan) -> LabelledMatrix:
    """The matrix as the file has it, missing and negative entries included."""
    with formats.refusals("compressed file"):
        limits.check_file_bytes(len(data))
        inner_name, data = unpack(name, data, plan)
        kind = formats.identify(inner_name, data)
    parsed = (isolation.read if kind.isolated else formats.read)(kind, data, plan)
    with formats.refusals(kind.title):
        parsed = obey_leftovers(parsed, plan, kind.title)
    if 0 in parsed.values.shape:
        raise ReadError(f"The matrix is empty: it is {size(parsed.values.shape)}.")
    matrix = labelled(
        parsed.values,
        _distinct(parsed.row_labels, "row", plan),
        _distinct(parsed.column_labels, "column", plan),
        name,
        row_annotations=parsed.row_annotations,
        column_annotations=parsed.column_annotations,
    )
    return replace(matrix, notes=tuple(report.notes(plan, matrix)))


def _distinct(labels: list[str] | None, kind: str, plan: Plan) -> list[str] | None:
    if labels is None:
        return None
    names = distinct(labels, kind)
    if names != labels and (repeated := [k for k, n in Counter(labels).items() if k and n > 1]):
        plan.remark("repeated labels", kind=kind, names=repeated)
    return names
