"""Squares off the rows below the header: footnotes, ragged lines, and a header that is short."""

import numpy as np

from nmf2app.readers.findings import Findings, ReadError, fix
from nmf2app.readers.options import ReadOptions
from nmf2app.readers.tables.grid import (
    BLANK,
    NUMBER,
    TEXT,
    Grid,
    is_counting,
    is_distinct,
    is_whole,
)
from nmf2app.readers.tables.names import is_corner
from nmf2app.text import count, quoted

_MOST_FOOTNOTES = 50


def without_footnotes(body: Grid, findings: Findings) -> Grid:
    tail = body.take_rows(slice(-_MOST_FOOTNOTES, None))
    has_number = (tail.kinds == NUMBER).any(axis=1)
    if not has_number.any():
        return body
    for row in range(len(tail) - int(has_number[::-1].argmax()), len(tail)):
        text = tail.quote(row)
        is_apart = tail.rows[row] - tail.rows[row - 1] > 1
        # Otherwise it is a labelled row whose entries are all missing.
        is_prose = tail.kinds[row, 0] == TEXT and (":" in text or text.count(" ") > 2)
        if is_apart or (is_prose and (tail.is_spaced or tail.kinds[row, 1:].sum() == BLANK)):
            if (
                is_apart
                and (tail.kinds[row, 1:] != BLANK).any()
                and TEXT not in tail.kinds[row, 1:]
            ):
                continue
            lines = count(len(tail) - row, "line")
            findings.notes.append(f"Skipped {lines} below the table, from {quoted(text)}.")
            return body.take_rows(slice(row - len(tail)))
    return body


def named_columns(
    header: Grid | None, body: Grid, options: ReadOptions, findings: Findings
) -> tuple[list[str] | None, Grid]:
    """The name of each column, and the body without the columns that are wholly empty."""
    used = (body.kinds != BLANK).any(axis=0)
    width = len(used) - int(used[::-1].argmax())
    if body.lengths is not None:
        width = min(width, int(np.bincount(body.lengths[body.rows]).argmax()))
    names = None
    if header is not None:
        names = header.texts(0, slice(None))
        start = int(used.argmax())
        names[start:start] = [""] * _missing_corner(header, body, start, width, options, findings)
        names = names[: len(used)]
        is_named = np.array([bool(name) for name in names])
        width = max(width, len(used) - int(is_named[::-1].argmax()) if is_named.any() else 0)
        used |= is_named
        names = [name for name, is_used in zip(names, used, strict=True) if is_used]
    _refuse_ragged(body, width)
    if header is None and (gaps := np.count_nonzero(~used[used.argmax() : width])):
        findings.notes.append(f"Left out {count(int(gaps), 'empty column')}.")
    return names, body.take_columns(used)


def _missing_corner(
    header: Grid, body: Grid, start: int, width: int, options: ReadOptions, findings: Findings
) -> int:
    """How many cells the header lacks on the left. R writes none above the row labels."""
    filled = np.flatnonzero(header.kinds[0] != BLANK)
    short = width - 1 - int(filled[-1])
    if short <= 0 or filled[0] != start:
        return 0
    findings.settings["corner"] = bool(options.corner)
    if options.corner is not None:
        return 0 if options.corner else short

    numeric = body.numeric_columns()[start:width]
    label_columns = int(numeric.argmax())
    first = header.texts(0, start)[0]
    is_padded = body.lengths is None or body.lengths[header.rows[0]] >= width
    lacks = fix("Move the names right", corner=False)
    has = fix(f"Put {quoted(first)} over the labels", corner=True)
    text = f"The header is {count(short, 'name')} short"
    if is_padded and (not numeric[-1] or short > label_columns or is_corner(first)):
        if numeric[-1]:
            findings.doubt(f"{text}, so the last column has none.", lacks)
        findings.settings["corner"] = True
        return 0
    ids = body.numbers[:, start]
    if short > label_columns and not (short == 1 and is_whole(ids) and is_distinct(ids)):
        skip = fix("Skip it as a title", skip_rows=header.line(0))
        raise ReadError(f"{text}, and it is not clear which columns it names.", lacks, has, skip)
    if not label_columns and not is_counting(ids):
        findings.doubt(f"{text}, so the first column was taken for row labels.", has)
    elif is_padded or is_corner(first):
        findings.doubt(f"{text}, so {quoted(first)} names the first column of numbers.", has)
    else:
        findings.understood.append("the header has no cell above the labels")
    return short


def _refuse_ragged(body: Grid, width: int) -> None:
    if body.lengths is None:
        return
    lengths = body.lengths[body.rows]
    is_ragged = (body.kinds[:, width:] != BLANK).any(axis=1)
    if body.is_spaced:  # elsewhere the cells that a short line lacks are missing entries
        is_ragged |= lengths < width
    if is_ragged.any():
        row = int(is_ragged.argmax())
        first = int(is_ragged.argmin())  # the first line that fits
        skip = fix(f"Start the table at line {body.line(first)}", skip_rows=body.line(first) - 1)
        raise ReadError(
            f"Line {body.line(row):,} ({quoted(body.quote(row))}) has "
            f"{count(int(lengths[row]), 'cell')}, but the table has {count(width, 'column')}. "
            "Mend that line: put quotes around a label that holds the delimiter, and write NA "
            "for a missing entry.",
            *([skip] if first else []),
        )
