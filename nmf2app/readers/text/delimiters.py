"""Which character separates the cells: the one that gives the longest run of rows of numbers."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import groupby

from nmf2app.readers.options import DELIMITERS
from nmf2app.readers.problems import ReadError
from nmf2app.readers.tables.numbers import is_number
from nmf2app.text import quoted

SPACE, ALIGNED = " ", "  "  # These stand for any run of white space, and for a run of at least two.

_CANDIDATES = "\t;|, "  # On a tie the earlier one wins, since commas and spaces have other uses.
_QUOTED = re.compile(r'"[^"]*"')
_SEVERAL_NUMBERS = re.compile(r"[\d.eE+-]*\d(\s+[\d.eE+-]+)+")
_LONGEST_LINE, _END_CELLS = 4_000, 10  # Only this much of a line is looked at.
# These are the weights of a row with no number, one, and more. Settings above a table have one
# each and can outnumber its rows. A line without an equally wide neighbour has the least weight.
_WEIGHTS = (0.1, 1, 20)


@dataclass(frozen=True)
class _Row:
    width: int  # All lines that are too long to split count as equally wide.
    numbers: int
    fit: float  # how well the delimiter suits the line, from 0 to 1


def given_delimiter(option: str) -> str:
    delimiter = DELIMITERS.get(option, "\t" if option == r"\t" else option)
    if len(delimiter) != 1 or delimiter in '"\n' or delimiter.isalnum():
        names = ", ".join(DELIMITERS)
        raise ReadError(f"{quoted(option)} is no delimiter. Give one symbol, or one of {names}.")
    return delimiter


def cells_of(line: str, delimiter: str) -> list[str]:
    """A rough split, good enough for guesses."""
    line = _QUOTED.sub(lambda text: "0" if is_number(text[0][1:-1]) else "x", line)
    if delimiter == SPACE:
        return line.split()
    if delimiter == ALIGNED:
        return re.split(r"\s{2,}|\t", line.strip())
    return [cell.strip() for cell in line.split(delimiter)]


def find_table(lines: list[str], delimiter: str | None) -> tuple[str, int]:
    """The delimiter, unless it is given, and the position of a typical line of the table."""
    rows = {each: [_row(line, each) for line in lines] for each in delimiter or _CANDIDATES}
    _, start, stop = max(_longest_run(each) for each in rows.values())
    # Titles and settings have no say, but the line above the run may be its header.
    best = max(rows, key=lambda each: _agreement(rows[each][start:stop], rows[each][:start][-1:]))
    if delimiter is None and not any(row.fit for row in rows[best]):
        best = SPACE
    if delimiter is None and best in (SPACE, "\t"):
        best = _kind_of_spacing(lines, best)
    return best, stop - 1


def _row(line: str, delimiter: str) -> _Row:
    cells = cells_of(line[:_LONGEST_LINE], delimiter)
    if len(cells) < 2:
        return _Row(1, 0, 0)
    ends = cells if len(cells) <= 2 * _END_CELLS else cells[:_END_CELLS] + cells[-_END_CELLS:]
    is_numeric = [is_number(cell, delimiter) for cell in ends]
    numbers, width = sum(is_numeric), len(cells) if len(line) <= _LONGEST_LINE else 0
    if delimiter == SPACE:  # Labels and prose hold spaces too, so spaces must do much better.
        is_fitting = is_numeric[-1] or numbers > len(ends) / 2
        return _Row(width, numbers * is_fitting, 0.5 * is_fitting)
    others = [cell for cell, is_one in zip(ends, is_numeric, strict=True) if not is_one]
    if any(map(_SEVERAL_NUMBERS.fullmatch, others)):
        return _Row(width, numbers, 0.3)
    return _Row(width, numbers, 1 if numbers else 0.6 if " " not in others[-1] else 0.4)


def _longest_run(rows: list[_Row]) -> tuple[float, int, int]:
    """The weight, the start and the end of the best run of equally wide rows."""
    runs, start = [], 0
    for _, group in groupby(rows, key=lambda row: row.width):
        run = list(group)
        weights = [row.fit * _WEIGHTS[min(row.numbers, 2) if run[1:] else 0] for row in run]
        runs.append((sum(weights), start, start + len(run)))
        start += len(run)
    return max(runs) if max(runs)[0] else (0, 0, len(rows))


def _agreement(rows: list[_Row], above: list[_Row]) -> int:
    """The summed fit of the rows that agree on one width, in tenths so that ties are exact."""
    fits: Counter[int] = Counter()
    for row in rows + [row for row in above if row.width == rows[0].width]:
        fits[row.width] += round(10 * row.fit)
    return max(fits.values())


def _kind_of_spacing(lines: list[str], delimiter: str) -> str:
    """Whether any space parts cells, or only wide gaps do, as labels hold single spaces."""
    lines = [line[:_LONGEST_LINE] for line in lines]
    spaced, aligned = ([cells_of(line, each) for line in lines] for each in (SPACE, ALIGNED))
    if delimiter == "\t":
        is_uneven = len({line.count("\t") for line in lines[1:]}) > 1
        is_padded = any("\t\t" in line.strip() for line in lines)
        if not (is_padded and is_uneven and len({len(row) for row in spaced[1:]}) == 1):
            return "\t"
    ends = [at for at, row in enumerate(spaced) if row and is_number(row[-1])]
    width = max((len(aligned[at]) for at in ends), default=1)
    data = [at for at in ends if len(aligned[at]) > 1]  # A title has no wide gaps.
    cells = [cell for at in data for cell in aligned[at] if not is_number(cell, ALIGNED)]
    is_even = len(data) > len(ends) / 2 and all(len(aligned[at]) == width for at in data)
    if not is_even or any(map(_SEVERAL_NUMBERS.fullmatch, cells)):
        return SPACE
    has_spaced_label = any(len(aligned[at]) < len(spaced[at]) for at in data)
    header = data[0] - 1
    has_spaced_name = header >= 0 and len(spaced[header]) > width and len(aligned[header]) > 1
    return ALIGNED if has_spaced_label or has_spaced_name else SPACE
