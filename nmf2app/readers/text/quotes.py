"""Cells that hold the delimiter or a line end, in quotes or not."""

import re
from itertools import takewhile

import pyarrow as pa
import pyarrow.compute as pc

from nmf2app.readers.tables.numbers import is_number
from nmf2app.readers.text.delimiters import ALIGNED, SPACE

HIDDEN = "\ue000"  # a private character that stands for the delimiter within quotes


def hide_quoted(text: str, delimiter: str) -> str:
    """Hide the delimiters and line ends within quoted cells, so that a plain split is right."""
    if '"' not in text:
        return text
    mark = r" \t" if delimiter in (SPACE, ALIGNED) else re.escape(delimiter)
    opens = rf'"(?:(?<![^{mark}\n]")|(?<=[{mark}] "))'
    is_not_simple = rf'[^"{mark}\n]*+(?!"(?!"))'  # most quoted cells need no work
    closes = rf'(?:[^"]++|"")*+"(?= *(?:[{mark}\n]|\Z))'
    hidden = str.maketrans({"\n": "\v", "\t": "\v", delimiter[0]: HIDDEN})
    if delimiter in (SPACE, ALIGNED):
        hidden = str.maketrans(dict.fromkeys(" \t\n", HIDDEN))
    return re.sub(opens + is_not_simple + closes, lambda cell: cell[0].translate(hidden), text)


def unquoted(cells: pa.Array) -> pa.Array:
    cells = pc.ascii_trim_whitespace(cells)
    if pc.any(pc.or_(pc.starts_with(cells, "'"), pc.starts_with(cells, '="'))).as_py():
        # Single quotes, and the formula that keeps Excel from dropping leading zeros.
        cells = pc.replace_substring_regex(cells, """^(?:'([^']+)'|="([^"]*)")$""", r"\1\2")
    is_quoted = pc.and_(pc.starts_with(cells, '"'), pc.ends_with(cells, '"'))
    if not pc.any(is_quoted).as_py():
        return cells
    inner = pc.replace_substring(pc.utf8_slice_codeunits(cells, 1, -1), '""', '"')
    return pc.if_else(is_quoted, inner, cells)


def quote_spaced_labels(text: str, sample: list[str]) -> str:
    """Quote the words before the numbers as one label, as in "New York 1 2" above "Paris 3 4"."""
    rows = [row for line in sample if is_number((row := line.split() or [""])[-1])]
    tails = [len(list(takewhile(is_number, row[:0:-1]))) for row in rows]
    numbers = max(tails, key=tails.count, default=0)  # A title may end in a number too.
    widths = {len(row) for row, tail in zip(rows, tails, strict=True) if tail == numbers}
    if not numbers or len(widths) == 1 or '"' in text:
        return text

    def with_quotes(line: str) -> str:
        label, *rest = line.strip().rsplit(maxsplit=numbers) or [""]
        if " " not in label or is_number(label.split()[-1]) or not all(map(is_number, rest)):
            return line
        return " ".join([f'"{label}"', *rest])

    return "\n".join(map(with_quotes, text.split("\n")))
