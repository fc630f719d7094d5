"""The steps from a grid of cells to a matrix."""

import numpy as np

from nmf2app.model.limits import check_size
from nmf2app.readers.findings import Findings, Parsed, ReadError, fix
from nmf2app.readers.options import ReadOptions
from nmf2app.readers.tables import numeric_header
from nmf2app.readers.tables.body import named_columns, without_footnotes
from nmf2app.readers.tables.edges import read_pairs
from nmf2app.readers.tables.grid import BLANK, NUMBER, TEXT, Grid
from nmf2app.readers.tables.header import split_header
from nmf2app.readers.tables.labels import split_labels
from nmf2app.readers.tables.layout import guess_layout
from nmf2app.readers.tables.names import KEY, NODE
from nmf2app.readers.tables.totals import without_totals
from nmf2app.text import count, quoted


def read_grid(
    grid: Grid, options: ReadOptions, findings: Findings, hint: str | None = None
) -> Parsed:
    """`hint` is the layout that something outside the grid, such as a comment, speaks of."""
    findings.settings["skip_rows"] = options.skip_rows or 0
    grid = grid.take_rows(grid.rows >= (options.skip_rows or 0))
    is_filled, has_number = (grid.kinds != BLANK).any(axis=1), (grid.kinds == NUMBER).any(axis=1)
    if has_number.any():
        amid = is_filled[has_number.argmax() : len(grid) - has_number[::-1].argmax()]
        if not amid.all():  # they could be rows whose entries are all missing
            findings.notes.append(f"Skipped {count(int((~amid).sum()), 'row')} of empty cells.")
    grid = grid.take_rows(is_filled)
    if not len(grid):
        raise ReadError("There is no table: every line is empty, skipped or a comment.")
    grid = grid.take_columns(slice(int((grid.kinds != BLANK).any(axis=0).argmax()), None))
    if has_number.any():
        header, body = split_header(grid, options, findings)
    else:
        header, body = _split_pairs_of_names(grid, options, findings)
    if not len(body):
        raise ReadError("The table has a header but no rows.", fix("Read it as data", header=False))
    findings.understood.append("first row used as column labels" if header else "no header")
    names, body = named_columns(header, without_footnotes(body, findings), options, findings)
    return read_columns(names, body, options, findings, hint)


def read_columns(
    names: list[str] | None,
    body: Grid,
    options: ReadOptions,
    findings: Findings,
    hint: str | None = None,
) -> Parsed:
    """For a table whose header is already known."""
    layout, columns = guess_layout(names, body, hint, options, findings)
    if layout != "table":
        findings.understood[:] = [each for each in findings.understood if "labels" not in each]
        return read_pairs(body.take_columns(columns), layout == "edges", options, findings)
    check_size(len(body), 1)
    row_labels, is_entry = split_labels(names, body, options, findings)
    body = body.take_columns(is_entry)
    check_size(*body.numbers.shape)
    _doubt_text(body, findings)
    if names is not None:
        names = [name for name, is_kept in zip(names, is_entry, strict=True) if is_kept]
    table = without_totals(Parsed(body.numbers, row_labels, names), options, findings)
    return Parsed(np.ascontiguousarray(table.values), table.row_labels, table.column_labels)


def _split_pairs_of_names(
    grid: Grid, options: ReadOptions, findings: Findings
) -> tuple[Grid | None, Grid]:
    """A table without a single number can only be a list of pairs."""
    first = grid.texts(0, slice(2))
    is_named = len(first) == 2 and all(NODE.match(name) or KEY.match(name) for name in first)
    is_pairs = len(grid) > 2 and (grid.kinds[:, 2:] == BLANK).all() and len(first) == 2
    if not (is_pairs or is_named or (len(first) == 2 and options.layout in ("edges", "long"))):
        raise ReadError(
            f"No numbers were found; the first line reads {quoted(grid.quote(0))}. "
            "Check that this is the right file, and its delimiter or sheet."
        )
    has_header = is_named if options.header is None else options.header
    if options.header is None and not is_named:
        below = {text for column in (0, 1) for text in grid.texts(slice(1, 50_000), column)}
        if has_header := below.isdisjoint(first):
            numeric_header.doubt(grid.quote(0), True, findings)
    findings.settings["header"] = has_header
    return (grid.take_rows([0]), grid.take_rows(slice(1, None))) if has_header else (None, grid)


def _doubt_text(body: Grid, findings: Findings) -> None:
    """Text among the numbers counts as missing, so it is refused unless a remedy is chosen."""
    is_text = body.kinds == TEXT
    if not is_text.any():
        return
    row, column = np.unravel_index(is_text.argmax(), is_text.shape)
    fixes = []
    if row < 50 and is_text[row].mean() > 0.5:
        fixes.append(fix(f"Start the table at line {body.line(row)}", skip_rows=body.line(row) - 1))
    elif row == 0 and findings.settings.get("header") is False:
        fixes.append(fix("Use the first row as the header", header=True))
    elif column == 0 and not findings.settings["label_columns"]:
        fixes.append(fix("Use that column as row labels", label_columns=1))
    findings.doubt(
        f"{quoted(body.texts(row, column)[0])} in line {body.line(row):,} is not a number. Text "
        f"among the numbers counts as missing ({count(int(is_text.sum()), 'cell')}).",
        *fixes,
    )
