"""Instruments and surveys often list more lines of settings than their table has rows."""

from nmf2app.readers.delimiters import SAMPLE_CHARACTERS, cells_of, is_number

_MOST_LINES, _MOST_CHARACTERS = 500, 5_000_000  # past these, the table outvotes what is above it


def is_possible(text: str) -> bool:
    return len(text) <= _MOST_CHARACTERS and text.count("\n") <= _MOST_LINES


def length(lines: list[str]) -> int:
    """How many of the lines stand above the table, if that is most of them; otherwise 0."""
    for delimiter in "\t;,":  # commas last, as they may be decimal marks
        for first, line in enumerate(lines):
            if _numbers(line, delimiter) > 1:
                start = _start(lines, first, delimiter)
                return start if 2 * start >= len(lines) else 0
    return 0


def _start(lines: list[str], first: int, delimiter: str) -> int:
    """From the first row of numbers up: rows with gaps, and the header, which may be short."""
    widths = [line.count(delimiter) for line in lines]
    width, start = widths[first], first
    if widths[first + 1 : first + 2] not in ([width], [width + 1]):  # years, as R writes them
        return 0
    while start and widths[start - 1] == width:
        start -= 1
    if widths[0] == width:  # a header after all, above rows that are cut short
        return 0
    has_short_header = start and 0 < widths[start - 1] == width - 1
    return start - bool(has_short_header and not _numbers(lines[start - 1], delimiter))


def _numbers(line: str, delimiter: str) -> int:
    return sum(map(is_number, cells_of(line[:SAMPLE_CHARACTERS], delimiter)))
