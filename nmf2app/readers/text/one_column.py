"""Text with one number in each line, where a comma or a space need not separate anything."""

import re
from itertools import takewhile

from nmf2app.readers.plan import Plan
from nmf2app.readers.tables.numbers import is_number
from nmf2app.readers.text.delimiters import cells_of

_SEPARATORS = re.compile(r"[\s,;|]+")
_COMMA_OF_PROSE = re.compile(r",\s|[(\[][^)\]]*,")  # as in "rain, mm" and "rain (mm,daily)"
_LONGEST_LINE = 400  # Only this much of a line is looked at.


def is_one_column(top: list[str], sample: list[str], plan: Plan) -> bool:
    """Whether each line is one number. If they hold commas, this decides the delimiter too.

    `top` holds the first lines of the file, and `sample` holds lines from all over it.
    """
    lines = [line[:_LONGEST_LINE].strip(" ") for line in sample]
    numbers = [line for line in lines if _is_one_number(line)]
    others = [line for line in lines if not _is_one_number(line)]
    # A title may hold a year, but more numbers than that belong to a wider table.
    elsewhere = sum(is_number(cell) for line in others for cell in _SEPARATORS.split(line))
    if len(numbers) < max(2, len(others)) or elsewhere > 1:
        return False
    with_comma = [line for line in numbers if "," in line and '"' not in line]
    if not with_comma:
        return True
    above = list(takewhile(lambda line: not _is_one_number(line), top + sample[len(top) :]))
    has_one_name = bool(above) and _could_be_one_name(above[-1][:_LONGEST_LINE])
    is_uneven = len(with_comma) < len(numbers)
    if has_one_name and is_uneven:
        plan.decide("delimiter", "tab", "comma in a number", ["comma"], line=with_comma[0])
        return True
    if has_one_name or (is_uneven and not above) or _end_like_decimals(with_comma):
        plan.decide("delimiter", "comma", "comma between numbers", ["tab"], line=with_comma[0])
    return False


def _is_one_number(line: str) -> bool:
    return is_number(re.sub(r'^"([^"]*)"$', r"\1", line[:_LONGEST_LINE].strip(" ")), ",")


def _could_be_one_name(header: str) -> bool:
    """Whether a header could be one name. Programs put a bare comma between several."""
    is_prose = '"' not in header and bool(_COMMA_OF_PROSE.search(header))
    return is_prose or len(cells_of(header, ",")) == 1


def _end_like_decimals(numbers: list[str]) -> bool:
    """Whether the commas are decimal marks, as in "3,05" beside "14,2": padding has one width."""
    ends = [number.rpartition(",")[2] for number in numbers]
    return any(re.fullmatch(r"0\d+", end) for end in ends) and len(set(map(len, ends))) > 1
