"""A table that describes the rows or the columns of a matrix. It is found by their labels."""

import re

import numpy as np

from nmf2app.readers.plan import Parsed, Plan, distinct
from nmf2app.readers.problems import ReadError
from nmf2app.readers.tables import numbers
from nmf2app.readers.tables.grid import BLANK, NUMBER, Grid

_SEARCHED_LINES = 200  # The labels are looked for in so many columns, and as many rows.
_MOST_ANNOTATIONS = 1000
_NUMERAL = re.compile(r"x?0*(\d+)(?:[.,](\d*?)0*)?")
_PREFIX_OF_R = re.compile(r"^x(?=\d)")  # R puts an X before a name that starts with a digit.
_SEPARATORS = re.compile(r"[ _.-]")


def loose(label: str) -> str:
    """What is left of a label after programs have changed its case and its punctuation."""
    text = label.casefold()
    if numeral := _NUMERAL.fullmatch(text):
        return f"{numeral[1]}.{numeral[2] or ''}"
    return _SEPARATORS.sub(".", _PREFIX_OF_R.sub("", text))


def check_annotation_count(annotations: int) -> None:
    if annotations > _MOST_ANNOTATIONS:
        raise ReadError(
            f"It has {annotations:,} annotations: the limit is {_MOST_ANNOTATIONS:,}. Keep only "
            "those that you need."
        )


def read_metadata(names: list[str] | None, grid: Grid, plan: Plan) -> Parsed:
    """Read a table of metadata: no entries, but a label and annotations for each line.

    The labels are those of the column, or row, that holds the most of `plan.described_labels`.
    If none holds any, there are no labels, and every column is an annotation.
    """
    plan.decide("layout", "table")
    if names is None:
        # QIIME gives the types of the columns in a line of words below the header.
        is_directive = np.array([text.startswith("#q2:") for text in grid.texts(columns=0)])
        is_filled = (grid.kinds != BLANK) & ~is_directive[:, None]
        grid = grid.take(is_filled.any(axis=1), is_filled.any(axis=0))
    grid = numbers.with_mark(grid, numbers.decide_mark(grid, plan))
    wanted = set(map(loose, plan.described_labels or ()))
    height, width = np.minimum(grid.kinds.shape, _SEARCHED_LINES)
    in_column = [_matches(grid.texts(columns=at), wanted, at) for at in range(width)]
    in_row = [_matches(grid.texts(at), wanted, at) for at in range(height if names is None else 0)]
    if max(in_row, default=0) > max(in_column):
        return _along_row(grid, int(np.argmax(in_row)))
    key = int(np.argmax(in_column)) if max(in_column) else None
    if names is None:
        names, grid = _split_header(grid, key, wanted)
    check_annotation_count(len(names))
    names = distinct(names, "annotation")
    annotations = {
        name: numbers.annotation_values(grid.take(columns=[at]))
        for at, name in enumerate(names)
        if at != key
    }
    labels = None if key is None else grid.texts(columns=key)
    return Parsed(np.empty((len(grid), 0)), labels, row_annotations=annotations)


def _matches(texts: list[str], wanted: set[str], place: int) -> int:
    """How many labels a column or a row holds, unless it is more likely to do so by chance."""
    different = set(texts)
    found = wanted.intersection(map(loose, different))
    if place > 0 and all(map(_NUMERAL.fullmatch, found)):  # An age or a score could be a label.
        is_key = len(different) == len(texts) and 2 * len(found) > len(wanted)
        return len(found) if is_key else 0
    return len(found)


def _split_header(grid: Grid, key: int | None, wanted: set[str]) -> tuple[list[str], Grid]:
    """The header, which is the first of the fullest rows above the labels, and the rows below."""
    width = len(grid.columns)
    if key is None:
        # A first row is data if it has a number, or a word that comes again below it.
        columns = (grid.texts(columns=at) for at in range(min(width, _SEARCHED_LINES)))
        is_repeated = any(cells[0] and cells[0] in cells[1:] for cells in columns)
        first = 0 if NUMBER in grid.kinds[0] or is_repeated else 1
    else:
        first = next(at for at, text in enumerate(grid.texts(columns=key)) if loose(text) in wanted)
    if first == 0:
        return [""] * width, grid
    filled = (grid.kinds[:first] != BLANK).sum(axis=1)
    if key is not None:  # The cell above the labels is often blank.
        filled += grid.kinds[:first, key] == BLANK
    lacks_corner = np.zeros(first, dtype=bool)
    if grid.lengths is not None and key == 0:  # R writes no cell at all above its row names.
        lengths = grid.lengths[grid.rows]
        lacks_corner = lengths[:first] == lengths[first] - 1
        lacks_corner &= lengths[first:].min() == lengths[first] and (width > 2 or first == 1)
    header = int(np.argmax(filled + lacks_corner))
    names = grid.texts(header)
    if lacks_corner[header]:
        names = ["", *names[:-1]]
    return names, grid.take(slice(header + 1, None))


def _along_row(grid: Grid, key: int) -> Parsed:
    """Read a table whose labels run along a row. Each row below it is an annotation."""
    body = grid.take(slice(key + 1, None), slice(1, None))
    check_annotation_count(len(body))
    names = distinct(grid.texts(slice(key + 1, None), 0), "annotation")
    annotations = {
        name: numbers.annotation_values(body.take([at])) for at, name in enumerate(names)
    }
    labels = grid.texts(key)[1:]
    return Parsed(np.empty((len(labels), 0)), labels, row_annotations=annotations)
