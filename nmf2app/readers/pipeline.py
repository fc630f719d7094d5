"""The two steps of reading: parse the bytes (slow), then apply what the user asked for (quick)."""

import os
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any

from nmf2app.model import limits
from nmf2app.model.matrix import LabelledMatrix, labelled
from nmf2app.readers import report
from nmf2app.readers.changes.annotating import PARTS, annotated
from nmf2app.readers.changes.applying import apply_changes
from nmf2app.readers.changes.pixels import LIGHT_GROUND, suits_absorbance, with_file_shape
from nmf2app.readers.doubtful_lines import doubt_lines
from nmf2app.readers.opening import identifying
from nmf2app.readers.opening.format_reader import read_part
from nmf2app.readers.opening.stacking import read_stack
from nmf2app.readers.opening.unpacking import folder_as_zip
from nmf2app.readers.opening.unused_options import obey_leftovers
from nmf2app.readers.options import ANNOTATIONS, ReadOptions
from nmf2app.readers.plan import Plan, distinct
from nmf2app.readers.problems import ReadError, listed
from nmf2app.text import quoted, size


def read_matrix(
    source: str | os.PathLike[str],
    options: ReadOptions = ReadOptions(),  # noqa: B008 (it is frozen)
) -> LabelledMatrix:
    """Read a file as a finite, nonnegative matrix, or raise a ReadError that says why not.

    The result's `notes` say what was understood, every doubt, and everything that was applied.
    """
    path = Path(source)
    name = path.resolve().name if path.is_dir() else path.name
    return read_bytes(name, file_bytes(path), options)


def read_bytes(name: str, data: bytes, options: ReadOptions) -> LabelledMatrix:
    """What `read_matrix` gives for a file of this name and content."""
    plan = Plan(options)
    try:
        matrix = apply_changes(parse(name, data, plan), options, plan)
    except ReadError as error:
        error.doubts = report.problems(plan, options)
        raise
    if suits_absorbance(matrix):
        matrix = replace(matrix, notes=(*matrix.notes, f"{LIGHT_GROUND} Use it: --absorbance."))
    return report.with_problems(matrix, report.problems(plan, options), name_flags=True)


def file_bytes(path: Path) -> bytes:
    """The content of a file, or the files of a folder as a zip."""
    try:
        if path.is_dir():
            return folder_as_zip(path)
        with path.open("rb") as file:
            limits.check_file_bytes(path.stat().st_size)
            return file.read(limits.MAX_FILE_BYTES + 1)  # A pipe has no size.
    except OSError as error:
        raise ReadError(f"Cannot open {path}: {error.strerror}.") from error
    except limits.LimitError as error:
        raise identifying.too_large(error) from error


def parse(name: str, data: bytes, plan: Plan) -> LabelledMatrix:
    """The matrix as the file has it, missing and negative entries included."""
    if plan.options.stack:
        title = "stack of files"
        with identifying.refusals(title):
            parsed = read_stack(data, plan)
    else:
        parsed, kind = read_part(name, data, plan)
        title = kind.title
    for option in ANNOTATIONS:
        if getattr(plan.options, option):
            plan.decide(option, None)
    with identifying.refusals(title):
        parsed = obey_leftovers(parsed, plan, title)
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
    matrix = replace(with_file_shape(matrix, plan), notes=tuple(report.notes(plan, matrix)))
    doubt_lines(matrix, plan)
    return with_annotations(matrix, plan, data)


def with_annotations(matrix: LabelledMatrix, plan: Plan, data: bytes = b"") -> LabelledMatrix:
    """Attach the tables that the options name: parts of the matrix's own file, or else files.

    The app offers only the parts, so no visitor can name a file of the server.
    """
    for option, kind in ANNOTATIONS.items():
        if not (source := getattr(plan.options, option)):
            continue
        if parts := [part for part in PARTS if source in plan.choices.get(part, [])]:
            where: dict[str, Any] = {"member": plan.options.member, parts[0]: source}
            matrix = annotated(matrix, kind, matrix.name, data, ReadOptions(**where))
        elif Path(source).exists():
            matrix = annotated(matrix, kind, Path(source).name, file_bytes(Path(source)))
        else:
            names = [name for part in PARTS for name in plan.choices.get(part, [])]
            held = f" The matrix's file holds {listed(names, 12)}." if names else ""
            raise ReadError(f"There is no file or table {quoted(source)} to attach.{held}")
    return matrix


def _distinct(labels: list[str] | None, kind: str, plan: Plan) -> list[str] | None:
    if labels is None:
        return None
    names = distinct(labels, kind)
    if names != labels and (repeated := [k for k, n in Counter(labels).items() if k and n > 1]):
        plan.remark("repeated labels", kind=kind, names=repeated)
    return names
