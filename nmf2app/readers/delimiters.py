"""Which character separates the cells."""

import re
from collections import Counter

from nmf2app.readers.findings import ReadError
from nmf2app.readers.options import DELIMITERS
from nmf2app.text import quoted

SPACE, ALIGNED = " ", "  "  # any run of white space; a run of at least two

_QUOTED = re.compile(r'"[^"]*"')
_NUMBER = re.compile(r"[+\-−$€£]?(\d[\d.,'’]*|[.,]\d+)([eEdD][+-]?\d+)?%?|NA|(?i:nan|true|false)")
_GROUPED = re.compile(r"[+-]?\d{1,3}(\s\d{3})+([.,]\d*)?")
_SEVERAL_NUMBERS = re.compile(r"[\d.eE+-]*\d(\s+[\d.eE+-]+)+")
SAMPLE_CHARACTERS = 4_000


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


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def guess_delimiter(lines: list[str]) -> str:
    """The one that turns most cells into numbers. Spaces come last, as labels hold them too."""
    lines = [line[:SAMPLE_CHARACTERS] for line in lines]
    split = {each: [cells_of(line, each) for line in lines] for each in "\t;|, "}
    share = {each: _share_of_numbers(rows, each) for each, rows in split.items()}
    found = [each for each in "\t;|," if 2 * sum(len(row) > 1 for row in split[each]) >= len(lines)]
    if found:
        best = max(found, key=lambda each: share[each])
        if not _spaces_are_better(best, split, share):
            return best
    aligned = [cells_of(line, ALIGNED) for line in lines]
    data = [at for at, row in enumerate(split[SPACE]) if row and is_number(row[-1])]
    widths = {len(aligned[at]) for at in data}
    if len(widths) == 1 and widths != {1} and not _joins_numbers(aligned, ALIGNED):
        has_spaced_label = any(len(aligned[at]) < len(split[SPACE][at]) for at in data)
        has_spaced_name = data[0] and len(split[SPACE][data[0] - 1]) > min(widths)
        if has_spaced_label or (has_spaced_name and len(aligned[data[0] - 1]) > 1):
            return ALIGNED
    return SPACE


def _share_of_numbers(rows: list[list[str]], delimiter: str) -> float:
    cells = [cell for row in rows for cell in row if cell]
    numbers = sum(is_number(cell) or _is_grouped(cell, delimiter) for cell in cells)
    return numbers / max(len(cells), 1)


def _is_grouped(cell: str, delimiter: str) -> bool:
    return delimiter != "," and bool(_GROUPED.fullmatch(cell))


def _joins_numbers(rows: list[list[str]], delimiter: str) -> bool:
    joined = sum(
        any(_SEVERAL_NUMBERS.fullmatch(cell) and not _is_grouped(cell, delimiter) for cell in row)
        for row in rows
    )
    return 2 * joined >= len(rows)


def _spaces_are_better(
    best: str, split: dict[str, list[list[str]]], share: dict[str, float]
) -> bool:
    if best == "\t" and any("" in row[1:-1] for row in split[best]):
        # Tabs that line up the columns, and do not mark blank cells.
        tabbed, spaced = ({len(row) for row in split[each][1:]} for each in (best, SPACE))
        if len(spaced) == 1 < len(tabbed):
            return True
    if share[SPACE] <= share[best]:
        return False
    if best == "\t":
        return _joins_numbers(split[best], best)
    return share[SPACE] >= 0.5 and (_joins_numbers(split[best], best) or share[best] < 0.5)


def usual_width(lines: list[str], delimiter: str) -> int:
    return Counter(len(cells_of(line, delimiter)) for line in lines).most_common(1)[0][0]
