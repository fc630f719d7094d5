"""Where the table starts, and whether its first row holds the column names."""

import numpy as np

from nmf2app.readers.findings import Findings, fix
from nmf2app.readers.options import ReadOptions
from nmf2app.readers.tables import numeric_header
from nmf2app.readers.tables.grid import BLANK, MISSING, NUMBER, TEXT, Grid
from nmf2app.text import count, quoted

_TOP_ROWS = 200  # the table starts within these


def split_header(grid: Grid, options: ReadOptions, findings: Findings) -> tuple[Grid | None, Grid]:
    """The header row if there is one, and the rows below it, without titles and units."""
    numeric = grid.numeric_columns()
    top = grid.take_rows(slice(_TOP_ROWS))
    start, is_wordy = _find_start(top, numeric, grid, options)
    findings.settings["skip_rows"] = options.skip_rows or top.line(start) - 1
    if start:
        _report_titles(top, start, findings)
    has_header = options.header
    if has_header is None:
        has_header = is_wordy or numeric_header.guess(top.take_rows(slice(start, None)), findings)
    findings.settings["header"] = has_header
    if not has_header:
        return None, grid.take_rows(slice(start, None))
    first = start + 1
    while first < min(len(top) - 1, start + 5) and _is_subheading(top, first, numeric):
        text = f"Line {top.line(first)} ({quoted(top.quote(first))}) has no numbers; left out."
        if _distinct_names(top, first) >= numeric.sum():
            findings.doubt(text, fix("Use it as the header", skip_rows=top.line(first) - 1))
        else:
            findings.notes.append(text)
        first += 1
    return grid.take_rows([start]), grid.take_rows(slice(first, None))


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
    is_data = (numbers > words) & (filled >= min(typical, max(3, typical / 2)))
    first = int(is_data.argmax() if is_data.any() else (numbers > 0).argmax())

    is_wordy = (numbers <= words) & (top.count(TEXT, 1) > 0)
    is_wordy &= (filled > typical / 2) | (filled >= numeric.sum())
    if top.is_spaced:  # the words of a title are cells too
        is_wordy &= filled <= typical
    candidates = np.flatnonzero(is_wordy[:first])
    if options.skip_rows is not None:
        return 0, 0 in candidates
    if len(candidates) and not numeric_header.is_years(inside.numbers[first:], strictly=True):
        # Group names above the header and units below it repeat themselves, or leave gaps.
        def rank(row: int) -> tuple[int, bool, int]:
            names = min(_distinct_names(top, row), int(numeric.sum()))
            is_joined = top.rows[candidates[-1]] - top.rows[row] == candidates[-1] - row
            return names, bool(is_joined and top.kinds[row, 0] != BLANK), row

        return int(max(candidates, key=rank)), True

    if _states_size(whole):
        return 1, False
    # A short row with a number may be data with gaps, unless an empty line sets it apart.
    while first and numbers[first - 1] > words[first - 1]:
        if top.rows[first] - top.rows[first - 1] > 1:
            break
        first -= 1
    return first, False


def _distinct_names(top: Grid, row: int) -> int:
    names = top.texts(row, top.kinds[row] != BLANK)
    return len({name for name in names if name[:1] not in "([-"})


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
    if (entries == NUMBER).any():
        return False
    is_unlabelled = len(labels) > 0 and (labels == BLANK).all()
    return bool((entries == TEXT).any() or (is_unlabelled and (entries == MISSING).any()))


def _report_titles(top: Grid, start: int, findings: Findings) -> None:
    text = f"Skipped {count(start, 'line')} above the table, from {quoted(top.quote(0))}."
    last = top.kinds[start - 1]
    if top.rows[start] - top.rows[start - 1] == 1 and (last == NUMBER).any():
        findings.doubt(text, fix("Start one line earlier", skip_rows=top.line(start) - 2))
    else:
        findings.notes.append(text)
