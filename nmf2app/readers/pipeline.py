"""The two steps of reading: parse the bytes (slow), then apply what the user asked for (quick)."""

import os
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from nmf2app.model import limits
from nmf2app.model.matrix import LabelledMatrix, labelled
from nmf2app.readers import formats, isolation
from nmf2app.readers.changes import apply_changes
from nmf2app.readers.findings import Findings, ReadError, listed
from nmf2app.readers.options import ReadOptions
from nmf2app.readers.unpacking import unpack
from nmf2app.text import size


def read_matrix(
    source: str | os.PathLike[str],
    options: ReadOptions = ReadOptions(),  # noqa: B008 (it is frozen)
) -> LabelledMatrix:
    """Read a file as a finite, nonnegative matrix, or raise a ReadError that says why not.

    The result's `notes` say what was understood, every doubt, and everything that was applied.
    """
    path, findings = Path(source), Findings()
    try:
        with path.open("rb") as file:
            with formats.refusals("file"):
                limits.check_file_bytes(path.stat().st_size)
            data = file.read(limits.MAX_FILE_BYTES + 1)  # a pipe has no size
    except OSError as error:
        raise ReadError(f"Cannot open {path}: {error.strerror}.") from error
    try:
        matrix = apply_changes(parse(path.name, data, options, findings), options, findings)
    except ReadError as error:
        # A wrong guess is often the real cause, so the doubts come with the refusal.
        error.args = ("\n".join(map(str, [error, *findings.open_doubts(options)])),)
        raise
    return replace(matrix, notes=(*matrix.notes, *map(str, findings.open_doubts(options))))


def parse(name: str, data: bytes, options: ReadOptions, findings: Findings) -> LabelledMatrix:
    """The matrix as the file has it, missing and negative entries included."""
    with formats.refusals("compressed file"):
        limits.check_file_bytes(len(data))
        data = unpack(data)
        kind = formats.identify(name, data)
    read = isolation.read if kind.isolated else formats.read
    parsed = read(kind, data, options, findings)
    if 0 in parsed.values.shape:
        raise ReadError(f"The matrix is empty: it is {size(parsed.values.shape)}.")
    rows = _distinct(parsed.row_labels, "row", findings)
    columns = _distinct(parsed.column_labels, "column", findings)
    summary = "; ".join([f"Read as {size(parsed.values.shape)}", *findings.understood]) + "."
    return labelled(parsed.values, rows, columns, name, [summary, *findings.notes])


def _distinct(labels: Sequence[str] | None, kind: str, findings: Findings) -> list[str] | None:
    """Name the blank labels and number the repeated ones, so that a label means one place."""
    if labels is None:
        return None
    names = [label or f"{kind} {number}" for number, label in enumerate(labels, 1)]
    taken = set(names)
    if len(taken) == len(names):
        return names
    seen: Counter[str] = Counter()
    for index, name in enumerate(names):
        seen[name] += 1
        if seen[name] > 1:
            while (numbered := f"{name} ({seen[name]})") in taken:
                seen[name] += 1
            names[index] = numbered
    repeated = [name for name, times in seen.items() if times > 1]
    findings.notes.append(f"Repeated {kind} labels were numbered: {listed(repeated)}.")
    return names
