"""Cells that give a number only roughly: bounds such as "<5", and classes such as "20-24"."""

import math
import re

BOUND = "^[<>≤≥]"  # What follows may be a word, as in "<LOD". Arrow reads this pattern too.

_NUMERAL = r"(?:\d+(?:[.,]\d+)?|[.,]\d+)"
_MARK = rf"{BOUND}=? ?|[~≈]=? ?|(?:about|approx\.?|ca\.) "
_MARKED_NUMBER = re.compile(rf"(?:{_MARK})?-?{_NUMERAL}(?:e-?\d+)?[*†]*", re.IGNORECASE)
_RANGE = rf"{_NUMERAL} ?(?:[-–—]|to) ?{_NUMERAL}"
_OPEN_ABOVE = rf"{_NUMERAL} ?(?:\+|plus|(?:and|or|&) (?:over|more|above|older|up))"
_OPEN_BY_WORD = rf"(?:under|below|less than|up to|over|above|more than) {_NUMERAL}"
_CLASS = re.compile(f"{_RANGE}|{_OPEN_ABOVE}|{_OPEN_BY_WORD}", re.IGNORECASE)


def is_bound(text: str) -> bool:
    return bool(re.match(BOUND, text))


def is_marked_number(text: str) -> bool:
    """Whether this is an entry with a mark, which makes it text: "<0.5", "about 3" or "12*"."""
    return bool(_MARKED_NUMBER.fullmatch(text))


def is_class(text: str) -> bool:
    """Whether this names a class of numbers: "20-24", "5+", "85 and over" or "under 5"."""
    return bool(_CLASS.fullmatch(text))


def are_outer_classes(texts: list[str]) -> bool:
    """Whether the texts run from a lowest class to a highest one, as "<5" and ">=5" do."""
    return texts[0].startswith(("<", "≤")) and texts[-1].startswith((">", "≥"))


def first_number(text: str) -> float:
    """The number by which a class is sorted. It is NaN if the text has none."""
    found = re.search(_NUMERAL, text)
    return float(found[0].replace(",", ".")) if found else math.nan
