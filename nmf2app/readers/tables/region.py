"""Where the table starts and ends, and what its columns are called."""

import re
from dataclasses import dataclass

import numpy as np
import pyarrow.compute as pc

from nmf2app.readers.plan import Plan
from nmf2app.readers.problems import ReadError, fix
from nmf2app.readers.tables.by_name import is_corner
from nmf2app.readers.tables.grid import BLANK, NUMBER, TEXT, Grid, end_of
from nmf2app.readers.tables.header import find_header, numeric_columns
from nmf2app.readers.tables.number_sequences import is_counting, is_distinct, is_whole
from nmf2app.text import count, quoted

_MOST_FOOTNOTES = 50
_PROSE = re.compile(r":( |$)|([^\W\d]\S* +){3}")  # a colon, or more than three words


def find_region(grid: Grid, plan: Plan) -> tuple[list[str] | None, Grid]:
    """The column names if there are any, and the rectangle of cells below them."""
    grid = _without_blank_rows(grid.take(grid.rows >= (plan.options.skip_rows or 0)), plan)
    grid = grid.take(columns=slice(int((grid.kinds != BLANK).any(axis=0).argmax()), None))
    grid = _without_footnotes(grid, plan)
    names, first = find_header(grid, plan)
    header, body = grid.take([first - 1]), grid.take(slice(first, None))
    if not len(body):
        raise ReadError("The table has a header but no rows.", fix("Read it as data", header=False))
    body = _without_repeats(header, body, plan) if names else body

    is_used = (body.kinds != BLANK).any(axis=0)
    start, width = int(is_used.argmax()), end_of(is_used)
    if body.lengths is not None:
        width = min(width, int(np.bincount(body.lengths[body.rows]).argmax()))
    if names:
        names[start:start] = [""] * _missing_names(names, header, body, range(start, width), plan)
        is_named = np.array([bool(name) for name in names[: len(is_used)]])
        width, is_used = max(width, end_of(is_named)), is_used | is_named
        names = [names[at] for at in np.flatnonzero(is_used)]
    elif gaps := int(np.count_nonzero(~is_used[start:width])):
        plan.remark("blank columns", columns=gaps)
    _refuse_ragged(body, width)
    return names, body.take(columns=is_used)


def _without_blank_rows(grid: Grid, plan: Plan) -> Grid:
    is_filled, has_number = (grid.kinds != BLANK).any(axis=1), (grid.kinds == NUMBER).any(axis=1)
    if not is_filled.any():
        raise ReadError("There is no table: every line is empty, skipped or a comment.")
    # Blank rows amid the numbers are reported, because they could be rows of missing entries.
    if blanks := int(np.count_nonzero(~is_filled[has_number.argmax() : end_of(has_number)])):
        plan.remark("blank rows", rows=blanks)
    return grid.take(is_filled)


def _without_repeats(header: Grid, body: Grid, plan: Plan) -> Grid:
    """The body without repeats of the header, as in files that were joined or printed in pages."""
    if not (after_word := end_of(header.kinds[0] == TEXT)):
        return body  # A header of numbers cannot be told from a row of data.
    word, names = after_word - 1, header.cells(0, slice(None)).to_pylist()
    rows = np.flatnonzero(body.kinds[:, word] == TEXT)
    rows = rows[pc.equal(body.cells(rows, word), names[word]).to_numpy(False)]
    if repeats := [row for row in rows if body.cells(row, slice(None)).to_pylist() == names]:
        plan.remark("repeated header", repeats=len(repeats))
        return body.take(np.delete(np.arange(len(body)), repeats))
    return body


def _without_footnotes(grid: Grid, plan: Plan) -> Grid:
    tail = grid.take(slice(-_MOST_FOOTNOTES, None))
    is_apart, numbers = np.diff(tail.rows, prepend=tail.rows[0]) > 1, tail.count(NUMBER, 1)
    texts = map(tail.quote, range(len(tail))) if tail.is_spaced else tail.texts(columns=0)
    is_labelled = tail.kinds[:, 0] == TEXT
    is_prose = is_labelled & [bool(_PROSE.search(text)) for text in texts]
    is_data = numbers > 0
    if len(tail) > 3 and numbers.max() <= 1 and not is_data[1:-1].any():
        is_data = ~is_prose  # This is a list of pairs, whose title or footnote may hold a number.
    elif tail.lengths is not None and (is_data & ~is_prose).any():
        # Below the last full row and an empty line, one number makes no data: "Printed 2021".
        lengths, is_row = tail.lengths[tail.rows], is_data & ~is_prose
        is_row &= ~is_labelled | (np.count_nonzero(is_row & is_labelled) >= is_row.sum() / 2)
        end = end_of(is_row & (lengths == np.percentile(lengths[is_row], 50, method="higher")))
        is_note = (is_labelled & (numbers == 1))[end:] & (np.cumsum(is_apart[end:]) > 0)
        is_data[end:] &= ~is_note
    for row in range(end_of(is_data) or len(tail), len(tail)):
        # A label followed by "NA", or a short label alone, is a row of missing entries.
        entries = tail.kinds[row, 1:]
        is_alone = (entries == BLANK).all()
        is_loose = is_apart[row] and (is_alone or TEXT in entries or NUMBER in entries)
        if is_loose or (is_prose[row] and (is_alone or tail.is_spaced)):
            plan.remark("footnotes", lines=len(tail) - row, text=tail.quote(row))
            return grid.take(slice(row - len(tail)))
    return grid


@dataclass(frozen=True)
class _ShortHeader:
    """A header that ends before the table does."""

    short: int  # by so many names
    blanks: int  # the blank cells before its first name
    first: str  # that name
    is_padded: bool  # Blank cells fill it up to the table's width.
    text_columns: int  # how many of them the table starts with
    ends_in_numbers: bool


def _missing_names(names: list[str], header: Grid, body: Grid, span: range, plan: Plan) -> int:
    """How many cells the header lacks on the left. R writes none above the row labels."""
    is_named = np.array([bool(name) for name in names])
    short, blanks = span.stop - end_of(is_named), int(is_named.argmax()) - span.start
    if short <= 0 or blanks < 0 or not is_named.any():
        return 0
    first, is_numeric = names[span.start + blanks], numeric_columns(body)[span]
    is_padded = body.lengths is None or bool(body.lengths[header.rows[0]] >= span.stop)
    if blanks and is_padded and (not is_numeric[-1] or _has_merged_cells(is_named)):
        return 0
    about = _ShortHeader(short, blanks, first, is_padded, int(is_numeric.argmax()), is_numeric[-1])
    labels = body.take(columns=[span.start])
    has_corner = _stays_left(about)
    if not has_corner and not _could_be_labels(about, labels) and plan.options.corner is None:
        raise _unclear_header(short, first, header)
    evidence = "last name missing" if has_corner else "first name missing"
    others = [] if _is_sure_of_corner(about, has_corner, labels) else [not has_corner]
    if plan.decide("corner", has_corner, evidence, others, short=short, first=first):
        return 0
    if not blanks:
        plan.remark("no corner")
    return short


def _stays_left(header: _ShortHeader) -> bool:
    """Whether it is the last names that are missing, rather than those above the labels."""
    fits_right = header.short + header.blanks <= header.text_columns and not is_corner(header.first)
    if header.blanks:
        return header.is_padded or not fits_right
    return header.is_padded and not (fits_right and header.ends_in_numbers)


def _could_be_labels(header: _ShortHeader, first_column: Grid) -> bool:
    """Whether the columns that the names would leave uncovered hold text or ids."""
    ids = first_column.numbers[:, 0]
    has_ids = _is_quoted(first_column) or (is_whole(ids) and is_distinct(ids))
    return header.short <= header.text_columns or (header.short == 1 and has_ids)


def _is_sure_of_corner(header: _ShortHeader, has_corner: bool, first_column: Grid) -> bool:
    """Whether the guess about the corner needs no doubt, as where R's row names are plain."""
    if header.blanks:
        return False
    if has_corner:
        return not header.ends_in_numbers
    if header.is_padded:
        return False
    has_row_names = header.text_columns > 0 or is_counting(first_column.numbers[:, 0])
    return _is_quoted(first_column) or (has_row_names and not is_corner(header.first))


def _is_quoted(column: Grid) -> bool:
    return column.columns[0] in column.quoted


def _has_merged_cells(is_named: np.ndarray) -> bool:
    """Whether blanks stand between the names, as they do after a name that spans columns."""
    return not is_named[is_named.argmax() : end_of(is_named)].all()


def _unclear_header(short: int, first: str, header: Grid) -> ReadError:
    return ReadError(
        f"The header is {count(short, 'name')} short, and it is not clear which columns it names.",
        fix("Move the names right", corner=False),
        fix(f"Put {quoted(first)} over the labels", corner=True),
        fix("Skip it as a title", skip_rows=header.line(0)),
    )


def _refuse_ragged(body: Grid, width: int) -> None:
    if body.lengths is None:
        return
    lengths = body.lengths[body.rows]
    is_ragged = (body.kinds[:, width:] != BLANK).any(axis=1)
    if body.is_spaced:  # With other delimiters, the cells that a line lacks are missing entries.
        is_ragged |= lengths < width
    if is_ragged.any():
        row, fitting = int(is_ragged.argmax()), body.line(int(is_ragged.argmin()))
        skip = fix(f"Start the table at line {fitting}", skip_rows=fitting - 1)
        raise ReadError(
            f"Line {body.line(row):,} ({quoted(body.quote(row))}) has "
            f"{count(int(lengths[row]), 'cell')}, but the table has {count(width, 'column')}. "
            "Mend that line: put quotes around a label that holds the delimiter, and write NA "
            "for a missing entry.",
            *([skip] if fitting > body.line(0) else []),
        )
