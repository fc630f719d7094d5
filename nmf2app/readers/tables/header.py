"""Which lines are titles, and which line or pair of lines holds the column names."""

import re
from dataclasses import dataclass

import numpy as np

from nmf2app.readers.plan import Plan
from nmf2app.readers.problems import ReadError
from nmf2app.readers.tables import bounds, numeric_header
from nmf2app.readers.tables.by_name import is_corner, is_list_header, is_list_key, is_type_line
from nmf2app.readers.tables.grid import BLANK, MISSING, NUMBER, TEXT, Grid
from nmf2app.text import quoted

_TOP_ROWS = 500  # The table starts within this many rows.
_SAMPLE_ROWS = 50_000
_SETTING_CELLS = 2  # A setting above the table, such as "Version,2.1", has so many cells.
_MOST_OF_A_ROW = 0.5  # This is a share of the cells that a row of data usually fills.


@dataclass(frozen=True)
class _Rows:
    """What the rules need to know about the rows at the top. Each array has an item for each."""

    top: Grid
    numeric_columns: int
    usual: float  # how many cells a row of data fills
    filled: np.ndarray
    has_number: np.ndarray  # in a numeric column
    has_entries: np.ndarray  # Its numeric columns hold numbers or gaps, rather than words.
    touches_next: np.ndarray  # No empty line follows it.


def find_header(grid: Grid, plan: Plan) -> tuple[list[str] | None, int]:
    """The column names if there are any, and the first row below them and the titles."""
    top = grid.take(slice(_TOP_ROWS))
    may_skip = plan.options.skip_rows is None
    if may_skip and _is_above_list_header(top):
        plan.decide("skip_rows", top.line(1) - 1, "titles", lines=1, text=top.quote(0))
        return (top.texts(1), 2) if plan.decide("header", True) else (None, 1)
    start = int(may_skip and _starts_with_title(top))
    if NUMBER not in grid.kinds[start:]:  # This is a list of pairs, perhaps below one title.
        _decide_titles(top, start, plan)
        has_header = _pairs_have_header(grid.take(slice(start, None)), plan)
        return (top.texts(start), start + 1) if has_header else (None, start)
    is_numeric = numeric_columns(grid)
    start, is_worded = _find_start(top, is_numeric, plan)
    if may_skip and _states_size(grid):
        start, is_worded = 1, False
    joined = None
    for upper in range(max(start - (1 if is_worded else 2), 0), start + 1):
        if plan.options.header is not False and (joined := _joined_names(top, upper, is_numeric)):
            start = upper
            break
    _decide_titles(top, start, plan)
    if joined:
        plan.decide("header", True)
        plan.remark("two-line header")
        return joined, start + 2
    if len(top) > start + 1 and is_type_line(top.texts(start + 1, slice(_TOP_ROWS))):
        has_header, is_sure = True, True
    elif is_worded:
        has_header, is_sure = True, not _could_be_entries(top, start, is_numeric)
    else:
        has_header, is_sure = numeric_header.guess(top.take(slice(start, None)))
    if _decide_header(top.quote(start), has_header, is_sure, plan):
        return top.texts(start), start + 1
    return None, start


def _is_above_list_header(top: Grid) -> bool:
    """Whether the first row only groups the names of a list, as "Link,," does "source,target"."""
    if len(top) < 3 or NUMBER in top.kinds[:2]:
        return False
    groups = top.texts(0)
    spans_columns = not all(groups[1:]) or len(set(groups)) < len(groups)
    return spans_columns and is_list_header(top.texts(1)) and not is_list_header(groups[:2])


def _starts_with_title(top: Grid) -> bool:
    """Whether the first line is set apart from the rest, and is prose or does not end in a name."""
    is_odd = _is_title(top)[0] or top.kinds[0, -1] in (BLANK, NUMBER)
    return bool(is_odd) and _is_first_apart(top)


def numeric_columns(grid: Grid) -> np.ndarray:
    """Which columns hold mostly numbers, in the rows that look most like data."""
    body = grid.take(_data_rows(grid.count(NUMBER, 1)))
    numbers, words = body.count(NUMBER, 0), body.count(TEXT, 0)
    words[0] += 1  # On a tie, the first column is taken for labels.
    return (numbers > 0) & (numbers >= words)


def _data_rows(numbers: np.ndarray) -> np.ndarray:
    """Which rows look like data. Settings above a table have one number each, and may be many."""
    return numbers > 1 if np.count_nonzero(numbers[-_TOP_ROWS:] > 1) > 1 else numbers > 0


def _could_be_entries(top: Grid, row: int, is_numeric: np.ndarray) -> bool:
    """Whether a row that is mostly text could still be the first row of data."""
    if top.kinds[row, 0] == NUMBER:
        return True
    words = top.texts(row, is_numeric & (top.kinds[row] == TEXT))
    if not words or not all(map(bounds.is_marked_number, words)):
        return False
    has_corner = not is_numeric[0] and (
        top.kinds[row, 0] == BLANK or is_corner(top.texts(row, 0)[0])
    )
    return not (bounds.are_outer_classes(words) or has_corner)


def _decide_header(text: str, has_header: bool, is_sure: bool, plan: Plan) -> bool:
    evidence = "header could be data" if has_header else "data could be header"
    others = [] if is_sure else [not has_header]
    return bool(plan.decide("header", has_header, evidence, others, text=text))


def _pairs_have_header(grid: Grid, plan: Plan) -> bool:
    """Whether a table without a single number, which can only list pairs, has a header."""
    first = grid.texts(0, slice(2))
    is_named = all(map(is_list_key, first))
    is_pairs = len(grid) > 2 and (grid.kinds[:, 2:] == BLANK).all()
    if len(first) < 2 or not (is_pairs or is_named or plan.options.layout in ("edges", "long")):
        raise ReadError(
            f"No numbers were found; the first line reads {quoted(grid.quote(0))}. "
            "Check that this is the right file, and its delimiter or sheet."
        )
    below = {text for column in (0, 1) for text in grid.texts(slice(1, _SAMPLE_ROWS), column)}
    is_new = below.isdisjoint(first)
    return _decide_header(grid.quote(0), is_named or is_new, is_named or not is_new, plan)


def _find_start(top: Grid, is_numeric: np.ndarray, plan: Plan) -> tuple[int, bool]:
    """The first row of the table, and whether that row is one of words."""
    inside = top.take(columns=is_numeric)
    if NUMBER not in inside.kinds:
        return 0, True
    rows = _measure_rows(top, inside)
    first = _first_full_row(rows)
    worded = np.flatnonzero(_could_name_columns(rows, first)[:first]).tolist()
    if plan.options.skip_rows is not None:
        return 0, 0 in worded
    if worded and not numeric_header.is_years(inside.numbers[first:], is_strict=True):
        return max(worded, key=lambda row: _rank_as_header(top, row, worded[-1], is_numeric)), True
    # A short row with entries is data with gaps, unless an empty line sets it apart.
    while first and rows.has_entries[first - 1] and rows.touches_next[first - 1]:
        first -= 1
    return first, False


def _measure_rows(top: Grid, inside: Grid) -> _Rows:
    """Count the kinds of cell in each row. `inside` is the part of `top` in the numeric columns."""
    numbers, filled = inside.count(NUMBER, 1), (top.kinds != BLANK).sum(axis=1)
    return _Rows(
        top,
        numeric_columns=len(inside.columns),
        usual=float(np.median(filled[_data_rows(numbers)])),
        filled=filled,
        has_number=numbers > 0,
        has_entries=(numbers >= inside.count(TEXT, 1)) & (numbers + inside.count(MISSING, 1) > 0),
        touches_next=np.append(np.diff(top.rows) == 1, False),
    )


def _first_full_row(rows: _Rows) -> int:
    """The first row of entries that is too wide for a setting, or as wide as the table."""
    is_wide = (rows.filled > _SETTING_CELLS) & (rows.filled >= _MOST_OF_A_ROW * rows.usual)
    is_full = rows.has_entries & rows.has_number & (is_wide | (rows.filled >= rows.usual))
    if rows.usual <= _SETTING_CELLS and _is_first_apart(rows.top) and rows.top.kinds[0, 0] == TEXT:
        is_full[0] = False  # "Version,2.1" is a title, even though it fits the table.
    return int(is_full.argmax() if is_full.any() else rows.has_number.argmax())


def _could_name_columns(rows: _Rows, first: int) -> np.ndarray:
    """Which rows could be a header of words, if the data start in row `first`."""
    has_words = ~rows.has_entries & (rows.top.count(TEXT, 1) > 0)
    is_title = _is_title(rows.top) | _is_lone_cell(rows, first)
    return has_words & ~is_title & _has_enough_names(rows) & _lines_up(rows)


def _has_enough_names(rows: _Rows) -> np.ndarray:
    """Which rows name each numeric column. Fewer names will do if the row touches the next."""
    names_all = rows.filled >= rows.numeric_columns
    names_most = rows.filled > _MOST_OF_A_ROW * rows.usual
    is_indented = (rows.top.kinds[:, 0] == BLANK) & (rows.filled > 1)  # A title starts at the left.
    return names_all | (rows.touches_next & (names_most | is_indented))


def _is_lone_cell(rows: _Rows, first: int) -> np.ndarray:
    """Which rows are one cell that is too far above a wider table to be its header."""
    is_higher = np.arange(len(rows.top)) < first - 1
    return is_higher & (rows.filled == 1) & (rows.usual > 1)


def _lines_up(rows: _Rows) -> np.ndarray:
    """Which rows have as many cells as the table. Between spaces, a title's words are cells too."""
    if not rows.top.is_spaced:
        return np.ones(len(rows.top), dtype=bool)
    return (rows.filled == rows.usual) | ((rows.filled < rows.usual) & rows.touches_next)


def _is_first_apart(top: Grid) -> bool:
    return len(top) > 2 and top.line(1) - top.line(0) > 1 and top.line(2) - top.line(1) == 1


def _is_title(top: Grid) -> np.ndarray:
    """Whether a row starts with prose, and an empty line sets it apart."""
    is_title = np.append(np.diff(top.rows) > 1, False)
    for row in np.flatnonzero(is_title):
        is_title[row] = bool(re.search(r": | \S+ ", top.texts(row, 0)[0]))
    return is_title


def _rank_as_header(top: Grid, row: int, last: int, is_numeric: np.ndarray) -> tuple[int, ...]:
    """A key that sorts the likeliest header last. Titles stand apart, and units repeat."""
    is_attached = top.rows[last] - top.rows[row] == last - row
    is_filled = top.kinds[row] != BLANK
    cells = top.texts(row, is_numeric if is_filled[is_numeric].all() else is_filled)
    names = {name for name in cells if not _is_unit(name) and not bounds.is_bound(name)}
    is_title_as_wide = top.is_spaced or len(is_numeric) == 1
    return is_attached, min(len(names), is_numeric.sum()), row if is_title_as_wide else -row


def _is_unit(cell: str) -> bool:
    return cell.startswith(("(", "[", "-"))


def _states_size(grid: Grid) -> bool:
    """Whether the first line gives the numbers of rows and columns."""
    filled = (grid.kinds[:2] != BLANK).sum(axis=1)
    if len(grid) < 2 or filled[0] != 2 or filled[1] <= 2:
        return False
    return tuple(grid.numbers[0, :2]) == (len(grid) - 1, (grid.kinds[1] == NUMBER).sum())


def _joined_names(top: Grid, upper: int, is_numeric: np.ndarray) -> list[str] | None:
    """The names from row `upper` and the next, if it takes both to name the columns."""
    pair, below = top.take(slice(upper, upper + 2)), top.take(slice(upper + 1, None), is_numeric)
    if len(below) < 2 or top.is_spaced or np.ptp(pair.rows) > 1 or not is_numeric.any():
        return None
    if top.lengths is not None and np.ptp(top.lengths[pair.rows]):
        return None  # Their cells may not line up.
    groups, names = pair.texts(0, is_numeric), pair.texts(1, is_numeric)
    merged = np.array([b or a for a, b in zip(pair.texts(0), pair.texts(1), strict=True)], object)
    has_words = TEXT in below.kinds[0] and NUMBER not in below.kinds[0]
    if not all(names):  # SPSS names its Total on the upper line only.
        is_names = has_words or ((pair.kinds[:, 0] == BLANK).all() and TEXT in pair.kinds[0])
        return merged.tolist() if is_names and all(merged[is_numeric]) and not all(groups) else None
    if not has_words and not numeric_header.has_repeated_years(below.numbers):
        return None
    for at in range(1, len(groups)):  # A merged cell has its text in its first column only.
        groups[at] = groups[at] or groups[at - 1]
    merged[is_numeric] = [f"{group} / {name}" for group, name in zip(groups, names, strict=True)]
    is_needed = max(len(set(groups)), len(set(names))) < len(names)
    is_enough = len(set(merged[is_numeric])) == len(names)
    return merged.tolist() if groups[0] and is_needed and is_enough else None


def _decide_titles(top: Grid, start: int, plan: Plan) -> None:
    """Decide how many lines to skip. A last title that could be part of the table is a doubt."""
    above, first = top.kinds[start - 1], top.kinds[start]
    is_wide = np.count_nonzero(first) > 2 and np.count_nonzero(above) >= np.count_nonzero(first) - 1
    could_belong = start and top.line(start - 1) == top.line(start) - 1
    others = [top.line(start) - 2] if could_belong and (NUMBER in above or is_wide) else []
    evidence = "titles" if start else ""
    plan.decide("skip_rows", top.line(start) - 1, evidence, others, lines=start, text=top.quote(0))
