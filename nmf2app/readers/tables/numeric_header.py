"""Whether a first row of numbers is a header: years, wavelengths, or numbered columns."""

import numpy as np

from nmf2app.readers.tables import number_sequences
from nmf2app.readers.tables.by_name import is_corner
from nmf2app.readers.tables.grid import BLANK, NUMBER, TEXT, Grid
from nmf2app.readers.tables.number_sequences import is_counting, is_distinct, is_monotone, is_whole

_FIRST_YEAR, _LAST_YEAR = 1800, 2100
_LONG_ROW = 6  # So many numbers are seldom in order by chance.


def guess(top: Grid) -> tuple[bool, bool]:
    """Whether the first row is a header, and whether that is beyond doubt."""
    top = top.take(columns=(top.kinds != BLANK).any(axis=0))
    if len(top) < 2:
        return False, True
    first, body = top.kinds[0], top.take(slice(1, None))
    numbers, words = body.count(NUMBER, 0), body.count(TEXT, 0)
    is_numeric, is_labelled = (numbers > 0) & (numbers >= words), words[0] >= numbers[0]
    is_one_short = first[-1] == BLANK and first[:-1].all() and body.kinds[:, -1].all()
    if (is_labelled or top.columns[0] in top.quoted) and is_one_short and first[0] == NUMBER:
        return True, True  # R writes its headers so.

    block = top.numbers[:, is_numeric & (first == NUMBER)]
    values, has_years = block[0], is_years(block)
    is_ordered = len(values) > 1 and bool(is_monotone(values))
    is_axis = is_ordered and len(values) > 2 and _is_axis(block)
    stands_out = is_axis or (is_ordered and len(values) > 2 and _is_unordered(block[1:]))
    if first[0] == BLANK and body.kinds[:, 0].all():  # This is a blank corner, or a missing entry.
        if is_labelled:
            return True, is_distinct(values)
        if _could_label(values) and _could_label(body.numbers[:, 0]) and first[1:].all():
            return True, is_ordered and bool(is_monotone(body.numbers[:, 0]))
        return has_years or stands_out, False
    has_corner = is_corner(top.texts(0, 0)[0])
    if first[0] == TEXT and (has_corner or not is_labelled):
        return True, has_years or (is_ordered and has_corner)
    if has_years:
        return True, bool(is_labelled)
    if is_labelled:
        ends_in_word = is_ordered and first[-1] == TEXT and is_numeric[-1]  # 1, 2, 3, Total
        return bool(is_axis or (stands_out and len(values) > _LONG_ROW + 1) or ends_in_word), False
    if len(values) > 1 and values[0] == 0 and is_counting(values):  # pandas names columns so.
        is_unlike = len(block) > 3 and number_sequences.is_mostly_fractional(block[1:])
        return is_axis or is_unlike, len(values) == 2 and not is_unlike
    is_suspect = stands_out and (len(values) >= _LONG_ROW or is_counting(values))
    return is_axis, not (is_axis or is_suspect)


def _could_label(numbers: np.ndarray) -> bool:
    """Whether numbers could be labels: distinct, and whole as ids or in order as an axis."""
    return is_distinct(numbers) and (is_whole(numbers) or bool(is_monotone(numbers)))


def _is_unordered(rows: np.ndarray) -> bool:
    return bool(is_monotone(rows).mean() < 0.5)


def _is_axis(block: np.ndarray) -> bool:
    """Whether a first row that is in order is also unlike the rows below it."""
    values, below = block[0], block[1:][np.isfinite(block[1:])]
    is_regular = is_whole(values) and number_sequences.is_evenly_spaced(values)
    if is_regular and number_sequences.is_mostly_fractional(below):
        return len(below) > 2 * len(values) or len(values) > 3
    if len(values) < _LONG_ROW or not len(below):
        return False
    # A square matrix of distances along a line also starts with 0, 1, 2, …
    is_numbering = is_counting(values) and len(block) != len(values) and _is_unordered(block[1:])
    return is_numbering or bool(
        below.max() > 0 and values.min() / number_sequences.FAR > below.max()
    )


def is_years(block: np.ndarray, is_strict: bool = False) -> bool:
    """Whether the first row holds years that are regular or unlike the rest; if strict, both."""
    block = block[:, np.isfinite(block[0])]
    years, below = block[0], block[1:]
    if len(years) < 2 or not len(below) or not (is_whole(years) and is_distinct(years)):
        return False
    if years.min() < _FIRST_YEAR or years.max() > _LAST_YEAR:
        return False
    is_unlike = ((below >= _FIRST_YEAR - 100) & (below <= _LAST_YEAR + 100)).mean() < 0.2
    is_regular = number_sequences.is_evenly_spaced(years)
    if is_strict:
        return bool(is_unlike and (is_regular or np.ptp(years) == 1))
    return bool(is_unlike or (is_regular and not is_monotone(below).all()))


def has_repeated_years(block: np.ndarray) -> bool:
    """Whether the first row holds years, perhaps once for each group of columns."""
    return is_years(block[:, np.unique(block[0], return_index=True)[1]])
