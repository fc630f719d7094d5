"""Text with one number in each line, where a comma or a space need not separate anything."""

import re

from nmf2app.readers.plan import Plan
from nmf2app.readers.tables.numbers import is_number

_SEPARATORS = re.compile(r"[\s,;|]+")
_LONGEST_LINE = 400  # Only this much of a line is looked at.


def is_one_column(lines: list[str], plan: Plan) -> bool:
    """Decides the delimiter too if the numbers hold commas, and could be read either way."""
    lines = [line[:_LONGEST_LINE].strip(" ") for line in lines]
    is_lone = [is_number(re.sub(r'^"([^"]*)"$', r"\1", line), ",") for line in lines]
    numbers = [line for line, lone in zip(lines, is_lone, strict=True) if lone]
    others = [line for line, lone in zip(lines, is_lone, strict=True) if not lone]
    # A title may hold a year, but more numbers than that belong to a wider table.
    elsewhere = sum(is_number(cell) for line in others for cell in _SEPARATORS.split(line))
    if len(numbers) < max(2, len(others)) or elsewhere > 1:
        return False
    with_comma = [line for line in numbers if "," in line and '"' not in line]
    if not with_comma:
        return True
    first, is_uneven = is_lone.index(True), len(with_comma) < len(numbers)
    is_plausible = "," not in lines[first - 1] if first else is_uneven
    if not is_plausible:
        return False
    if first and is_uneven:
        plan.decide("delimiter", "tab", "comma in a number", ["comma"], line=with_comma[0])
        return True
    plan.decide("delimiter", "comma", "comma between numbers", ["tab"], line=with_comma[0])
    return False
