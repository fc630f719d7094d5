"""Whether a first row of numbers is a header: years, wavelengths, or numbered columns."""

import numpy as np

from nmf2app.readers.findings import Findings, fix
from nmf2app.readers.tables import names
from nmf2app.readers.tables.grid import (
    BLANK,
    NUMBER,
    TEXT,
    Grid,
    is_counting,
    is_distinct,
    is_monotone,
    is_mostly_fractional,
    is_whole,
)
from nmf2app.text import quoted


def guess(top: Grid, findings: Findings) -> bool:
    """The likelier answer. Unless the file marks it, the other one is offered as a doubt."""
    is_footnote = (top.kinds[:, 1:] == BLANK).all(axis=1) & (top.kinds[:, 0] == TEXT)
    is_footnote[0] = False
    top = top.take_rows(~is_footnote)
    if len(top) < 2:
        return False
    top = top.take_columns((top.kinds != BLANK).any(axis=0))
    is_header, is_sure = _weigh(top)
    if not is_sure:
        doubt(top.quote(0), is_header, findings)
    return is_header


def doubt(row: str, is_header: bool, findings: Findings) -> None:
    if is_header:
        text, action = "was used as the header, but could be data", "Read it as data"
    else:
        text, action = "was read as data, but could be a header", "Use it as the header"
    findings.doubt(f"The first row ({quoted(row)}) {text}.", fix(action, header=not is_header))


def _weigh(top: Grid) -> tuple[bool, bool]:
    """Whether the first row is a header, and whether that is beyond doubt."""
    first, body = top.kinds[0], top.take_rows(slice(1, None))
    numeric = body.numeric_columns()
    is_labelled = not numeric[0]
    is_short = first[-1] == BLANK and (first[:-1] != BLANK).all() and body.kinds[:, -1].all()
    if is_short and is_labelled and first[0] == NUMBER:
        return True, True  # as R writes it

    block = top.numbers[:, numeric & (first == NUMBER)]
    values = block[0]
    is_ordered = len(values) > 1 and bool(is_monotone(values))
    is_axis = is_ordered and len(values) > 2 and _is_axis(block)
    stands_out = is_axis or (is_ordered and len(values) > 2 and is_monotone(block[1:]).mean() < 0.5)
    has_years = is_years(block)
    if first[0] == BLANK and body.kinds[:, 0].all():
        if is_labelled:
            return True, is_ordered or is_distinct(values)
        if _could_label(values) and _could_label(body.numbers[:, 0]) and first[1:].all():
            return True, is_ordered and bool(is_monotone(body.numbers[:, 0]))
        return has_years or stands_out, False  # else a missing entry
    if first[0] == TEXT and (not is_labelled or names.is_corner(top.texts(0, 0)[0])):
        return True, has_years or (is_ordered and names.is_corner(top.texts(0, 0)[0]))
    if has_years:
        return True, is_labelled
    if is_labelled:
        ends_in_word = is_ordered and first[-1] == TEXT and numeric[-1]  # 1, 2, 3, Total
        return bool(is_axis or (stands_out and len(values) > 7) or ends_in_word), False
    if len(values) > 1 and values[0] == 0 and is_counting(values):  # pandas' default names
        is_unlike = len(block) > 3 and is_mostly_fractional(block[1:])
        return bool(is_axis or is_unlike), len(values) == 2 and not is_unlike
    return is_axis, not (is_axis or (stands_out and (len(values) > 5 or is_counting(values))))


def _could_label(numbers: np.ndarray) -> bool:
    """Ids are whole, and the points of an axis are in order."""
    return is_distinct(numbers) and (is_whole(numbers) or bool(is_monotone(numbers)))


def _is_axis(block: np.ndarray) -> bool:
    """Whether a first row that is in order is also unlike the rows below it."""
    values, below = block[0], block[1:][np.isfinite(block[1:])]
    if not len(below):
        return False
    if is_whole(values) and is_even(values) and is_mostly_fractional(below):
        return len(below) > 2 * len(values) or len(values) > 3
    if len(values) < 6:
        return False
    # A square matrix of distances along a line also starts with 0, 1, 2, …
    is_numbering = is_counting(values) and len(block) != len(values)
    return bool(
        values.min() / 10 > below.max() > 0
        or (is_numbering and is_monotone(block[1:]).mean() < 0.5)
    )


def is_even(values: np.ndarray) -> bool:
    return len(values) > 2 and len(set(np.diff(values))) == 1


def has_repeated_years(block: np.ndarray) -> bool:
    """Whether the first row holds years, perhaps once for each group of columns."""
    return is_years(block[:, np.unique(block[0], return_index=True)[1]])


def is_years(block: np.ndarray, strictly: bool = False) -> bool:
    """Whether the first row holds years, unlike the rows below it."""
    block = block[:, np.isfinite(block[0])]
    years, below = block[0], block[1:]
    if len(years) < 2 or not len(below) or not (is_whole(years) and is_distinct(years)):
        return False
    if years.min() < 1800 or years.max() > 2100:
        return False
    is_unlike = ((below >= 1700) & (below <= 2200)).mean() < 0.2
    if strictly:
        return bool((is_even(years) or np.ptp(years) == 1) and is_unlike)
    return bool(is_unlike or (is_even(years) and not is_monotone(below).all()))
