"""Where the table starts, and whether its first row holds the column names."""

import numpy as np

from nmf2app.readers.findings import Findings, fix
from nmf2app.readers.options import ReadOptions
from nmf2app.readers.tables import headings, numeric_header
from nmf2app.readers.tables.grid import BLANK, MISSING, NUMBER, TEXT, Grid
from nmf2app.text import count, quoted

_TOP_ROWS = 200  # the table starts within these


def split_header(grid: Grid, options: ReadOptions, findings: Findings) -> tuple[Grid | None, Grid]:
    """The header row if there is one, and the rows below it, without titles and units."""
    numeric = grid.numeric_columns()
    top = grid.take_rows(slice(_TOP_ROWS))
    start, is_wordy = _find_start(top, numeric, grid, options)
    double = None
    if options.header is not False:
        start, double = _double_header(top, start, is_wordy, numeric)
    findings.settings["skip_rows"] = options.skip_rows or top.line(start) - 1
    if start:
        _report_titles(top, start, findings)
    has_header = options.header
    if double:
        has_header = True
        findings.notes.append("The column labels join two lines, as neither is enough alone.")
    elif has_header is None:
        has_header = is_wordy or numeric_header.guess(top.take_rows(slice(start, None)), findings)
        if is_wordy and top.kinds[start, 0] == NUMBER:
            numeric_header.doubt(top.quote(start), True, findings)
    findings.settings["header"] = has_header
    if not has_header:
        return None, grid.take_rows(slice(start, None))
    first = start + (2 if double else 1)
    while first < min(len(top) - 1, start + 5) and _is_subheading(top, first, numeric):
        text = f"Line {top.line(first)} ({quoted(top.quote(first))}) has no numbers; left out."
        if (top.kinds[first, ~numeric] == BLANK).all() and numeric.sum() < len(numeric):
            findings.notes.append(text)  # units
        else:
            findings.doubt(text, fix("Use it as the header", skip_rows=top.line(first) - 1))
        first += 1
    header, body = double or grid.take_rows([start]), grid.take_rows(slice(first, None))
    return header, headings.without_repeats(header, body, findings)


def _double_header(
    top: Grid, start: int, is_wordy: bool, numeric: np.ndarray
) -> tuple[int, Grid | None]:
    """The start, and a header of two lines if the line at `start` is one of such a pair."""
    for upper in (start - 1, start) if is_wordy else (start - 1,):
        below = top.take_rows(slice(upper + 1, None)).take_columns(numeric)
        is_names = len(below) > 1 and (
            NUMBER not in below.kinds[0] or numeric_header.has_repeated_years(below.numbers)
        )
        if is_names and (double := headings.joined(top, upper, numeric)):
            return upper, double
    return start, None


def _find_start(
    top: Grid, numeric: np.ndarray, whole: Grid, options: ReadOptions
) -> tuple[int, bool]:
    """The first row of the table, and whether that row is one of words."""
    inside = top.take_columns(numeric)
    numbers, words = inside.count(NUMBER, 1), inside.count(TEXT, 1)
    filled = (top.kinds != BLANK).sum(axis=1)
    if not numbers.any():
        return 0, True
    typical = np.median(filled[numbers > 0])
    has_entries = (numbers >= words) & (numbers + inside.count(MISSING, 1) > 0)
    is_full = has_entries & (numbers > 0) & (filled >= min(typical, max(3, typical / 2)))
    first = int(is_full.argmax() if is_full.any() else (numbers > 0).argmax())

    is_wordy = ~has_entries & (top.count(TEXT, 1) > 0)
    is_wordy &= (filled > typical / 2) | (filled >= numeric.sum())
    if top.is_spaced:  # the words of a title are cells too
        is_joined = np.append(np.diff(top.rows) == 1, False)
        is_wordy &= (filled == typical) | ((filled < typical) & is_joined)
    candidates = np.flatnonzero(is_wordy[:first]).tolist()
    if options.skip_rows is not None:
        return 0, 0 in candidates
    if candidates and not numeric_header.is_years(inside.numbers[first:], strictly=True):
        return _best_header(top, candidates, numeric), True
    if _states_size(whole):
        return 1, False
    # A short row with entries is data with gaps, unless an empty line sets it apart.
    while first and has_entries[first - 1] and top.rows[first] - top.rows[first - 1] == 1:
        first -= 1
    return first, False


def _best_header(top: Grid, candidates: list[int], numeric: np.ndarray) -> int:
    """Titles stand apart, and group names and units repeat themselves or leave gaps."""

    def rank(row: int) -> tuple[bool, int, int]:
        is_joined = top.rows[candidates[-1]] - top.rows[row] == candidates[-1] - row
        is_filled = top.kinds[row] != BLANK
        cells = top.texts(row, numeric if is_filled[numeric].all() else is_filled)
        names = {name for name in cells if not name.startswith(("(", "[", "-", "<", ">"))}
        return is_joined, min(len(names), numeric.sum()), row if top.is_spaced else -row

    return max(candidates, key=rank)


def _states_size(grid: Grid) -> bool:
    """A first line that gives the numbers of rows and columns."""
    filled = (grid.kinds[:2] != BLANK).sum(axis=1)
    return (
        len(grid) > 1
        and 2 == filled[0] < filled[1]
        and (tuple(grid.numbers[0, :2]) == (len(grid) - 1, (grid.kinds[1] == NUMBER).sum()))
    )


def _is_subheading(top: Grid, row: int, numeric: np.ndarray) -> bool:
    """Units or a second row of names, but not a labelled row whose entries are all missing."""
    entries, labels = top.kinds[row, numeric], top.kinds[row, ~numeric]
    if NUMBER in entries or any(text.startswith(("<", ">")) for text in top.texts(row, numeric)):
        return False
    if TEXT in entries or set(top.texts(row, slice(None))) == {"-"}:
        return True
    if MISSING in entries:
        return len(labels) > 0 and not labels.any()
    # pandas gives the name of the index a line of its own, in print and below several headers.
    return top.is_spaced or (
        row > 1 and bool((top.kinds[row - 2 : row, numeric] == TEXT).any(axis=1).all())
    )


def _report_titles(top: Grid, start: int, findings: Findings) -> None:
    text = f"Skipped {count(start, 'line')} above the table, from {quoted(top.quote(0))}."
    above, first = top.kinds[start - 1], top.kinds[start]
    could_belong = NUMBER in above or np.count_nonzero(above) >= np.count_nonzero(first) - 1 > 1
    if could_belong and top.rows[start] - top.rows[start - 1] == 1:
        findings.doubt(text, fix("Start one line earlier", skip_rows=top.line(start) - 2))
    else:
        findings.notes.append(text)
