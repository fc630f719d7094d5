"""Instruments and surveys often list more lines of settings than their table has rows."""

from itertools import groupby

from nmf2app.readers.delimiters import cells_of, is_number

_MOST_LINES, _MOST_CHARACTERS = 500, 5_000_000  # past these, the table outvotes what is above it
_SAMPLE_CHARACTERS = 4_000


def is_possible(text: str) -> bool:
    return len(text) <= _MOST_CHARACTERS and text.count("\n") <= _MOST_LINES


def length(lines: list[str]) -> int:
    """How many of the lines stand above the table, if that is most of them; otherwise 0."""
    return max(_length(lines, delimiter) for delimiter in "\t;,") if lines else 0


def _length(lines: list[str], delimiter: str) -> int:
    def numbers(line: str) -> int:
        return sum(map(is_number, cells_of(line[:_SAMPLE_CHARACTERS], delimiter)))

    first = next((at for at, line in enumerate(lines) if numbers(line) > 1), 0)
    widths = [line.count(delimiter) for line in lines]
    rows = len(list(next(groupby(widths[first:]))[1]))
    if rows < 2 or 2 * rows >= len(lines) or first <= len(lines) - first - rows:
        return 0
    # Take in the header, which may be one cell short, and rows with gaps.
    start = first
    while start and widths[start - 1] == widths[first]:
        start -= 1
    if (
        start == first
        and widths[start - 1] == widths[first] - 1 > 0
        and not numbers(lines[start - 1])
    ):
        start -= 1
    return start
