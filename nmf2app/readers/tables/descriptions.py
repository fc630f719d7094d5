"""Rows and columns of numbers that describe the data, or repeat it, and would skew the factors.

A rule acts if the names and the values agree. With less evidence it changes nothing, and offers
the change as a doubt. Each rule takes a side, the positions of its entries, and their numbers with
one row for each position.
"""

import numpy as np

from nmf2app.readers.roles import ANNOTATION, ENTRY, IGNORED, Side
from nmf2app.readers.tables import by_name, patterns
from nmf2app.readers.tables.patterns import ENOUGH_VALUES, is_monotone, is_whole

_LEADING, _TRAILING = 8, 2  # Amid word counts, "year" is just a word, so only the ends are checked.
_MOST_COMPARED = 400  # Rules that compare columns with each other look at this many.
_ENOUGH_CODED, _MOST_CODES = 8, 20
_ALIKE = 4  # The means of columns of one scale are within this factor of each other.
_APART = 4  # The mean of a description is this many times the largest of theirs.
_RELATED = 0.8  # A column that correlates this much with the data is data, whatever its scale.
_ROUNDING = 0.015  # A rounded share is within this part of the largest share.


def counters(rows: Side, places: np.ndarray, numbers: np.ndarray) -> None:
    """HTSeq and STAR add rows that count the reads which belong to no gene."""
    if rows.labels:
        ends = _ends(places, _LEADING)
        found = [at for at in ends if rows.labels[at].startswith(by_name.COUNTER)]
        if len(found) < min(len(places), _LEADING):
            rows.assign(found, ANNOTATION)


def empty_columns(columns: Side, places: np.ndarray, numbers: np.ndarray) -> None:
    """Statistical offices keep a column for each year, and one for flags, even with no content."""
    names = [columns.names[at] for at in places[:_MOST_COMPARED]]
    years = [k for k, name in enumerate(names) if by_name.YEAR.match(name)]
    last = [len(places) - 1] if len(columns.roles) - len(places) > 2 else []
    empty = sorted({places[k] for k in years + last if np.isnan(numbers[k]).all()})
    if len(empty) < len(places):
        columns.assign(empty, IGNORED, "no numbers")


def positions(columns: Side, places: np.ndarray, numbers: np.ndarray) -> None:
    """Beside a chromosome, a start, an end and a length describe a gene."""
    if any(map(by_name.CHROMOSOME.match, columns.names[:_LEADING])):
        found = [at for at in places[:_LEADING] if by_name.DESCRIPTION.match(columns.names[at])]
        columns.assign(found if len(found) < len(places) else [], ANNOTATION)


def shares(columns: Side, places: np.ndarray, numbers: np.ndarray) -> None:
    """Bracken and others put a column of fractions or percentages beside each column of counts."""
    numbers = numbers[:_MOST_COMPARED]
    is_count = np.array([is_whole(line) and line.sum() > 0 for line in numbers])
    counts = numbers[is_count] / numbers[is_count].sum(axis=1, keepdims=True)
    found = []
    for k in np.flatnonzero(~is_count) if is_count.any() else ():
        line, rounding = numbers[k], _ROUNDING * numbers[k].max()
        is_share = len(np.unique(line[line > 0])) > 2 and line.sum() < 100 + rounding * len(line)
        if is_share and (abs(counts * line.sum() - line) < rounding).all(axis=1).any():
            found.append(places[k])
    if len(found) == len(counts) and len(found) > 1 and columns.labels:
        columns.assign(found, IGNORED, "shares", ENTRY)
    elif columns.labels:
        columns.assign(found, ENTRY, "kept shares", IGNORED)


def class_codes(side: Side, places: np.ndarray, numbers: np.ndarray) -> None:
    """A first or last line with a few whole values, which are sorted or unlike the rest."""
    if len(places) < 3:
        return
    for end, rest in ((0, numbers[1:]), (-1, numbers[:-1])):
        values, rest = numbers[end], rest[:_MOST_COMPARED]
        codes, sizes = np.unique(values, return_counts=True)
        is_few = len(codes) in range(2, min(_MOST_CODES, len(values) // 2) + 1)
        if len(values) < _ENOUGH_CODED or not is_few or not is_whole(values):
            continue
        is_sorted = np.count_nonzero(np.diff(values)) == len(codes) - 1 and sizes.min() > 2
        is_varied = np.median([len(np.unique(line)) for line in rest]) > 2 * len(codes)
        is_alone = not any(map(is_whole, rest)) and np.ptp(codes) <= len(codes)
        if side.labels and by_name.CLASS.match(side.labels[places[end]]) and side.kind == "column":
            side.assign([places[end]], ANNOTATION, "class codes", ENTRY)
        elif is_varied and (is_sorted or is_alone):
            side.assign([places[end]], ENTRY, "like class codes", ANNOTATION)


def described_columns(columns: Side, places: np.ndarray, numbers: np.ndarray) -> None:
    """Columns at either end that are named like descriptions, or are unlike all the others."""
    found = {at for at in _ends(places, _TRAILING) if by_name.is_no_measure(columns.names[at])}
    for order in (slice(None), slice(None, None, -1)) if columns.labels else ():
        unlike, rest = np.split(places[order], [_count_unlike(numbers[order][:_MOST_COMPARED])])
        # "Sample 1" is of one series with "Sample 2", whatever its scale.
        if len(unlike) and _stem(columns.names[unlike[-1]]) != _stem(columns.names[rest[0]]):
            found.update(unlike)
    found = {at for at in found if not by_name.TOTAL.match(columns.names[at])}
    if len(found) < len(places):
        columns.assign(sorted(found), ENTRY, "like a description", ANNOTATION)


def _stem(name: str) -> str:
    return name.rstrip("0123456789.")


def _ends(places: np.ndarray, trailing: int) -> list[int]:
    return sorted({*places[:_LEADING].tolist(), *places[-trailing:].tolist()})


def _count_unlike(numbers: np.ndarray) -> int:
    """How many leading lines to set apart, so that the rest are of one kind and of one scale."""
    numbers = numbers[:, np.isfinite(numbers).all(axis=0)]
    if numbers.shape[1] < ENOUGH_VALUES:
        return 0
    means, is_integer = abs(numbers).mean(axis=1), (numbers == np.floor(numbers)).all(axis=1)
    for count in range(min(_LEADING, len(numbers) // 2, len(numbers) - 2), 0, -1):
        line, rest, is_counts = numbers[count - 1], means[count:], is_integer[count:]
        if rest.max() > _ALIKE * rest.min() or is_counts.any() != is_counts.all():
            continue
        if is_counts.all() and patterns.is_mostly_fractional(line):
            return count
        is_related = np.corrcoef(line, numbers[count:].sum(axis=0))[0, 1] > _RELATED
        if len(rest) > 2 and means[count - 1] > _APART * rest.max() and not is_related:
            return count
    return 0


def axis_copies(numbers: np.ndarray) -> list[int]:
    """The copies of the first column, if it is an axis that stands before each spectrum."""
    if numbers.shape[1] < 4 or len(numbers) < 3 or not is_monotone(axis := numbers[:, 0]):
        return []
    step, is_copy = abs(np.diff(axis)).min(), np.zeros(numbers.shape[1], dtype=bool)
    is_near = abs(numbers[0] - axis[0]) < step / 2  # Each copy may have its own calibration.
    is_copy[is_near] = (abs(numbers[:, is_near].T - axis) < step / 2).all(axis=1)
    copies = np.flatnonzero(is_copy)
    period = copies[1] if len(copies) > 1 else 0
    is_regular = period > 1 and np.array_equal(copies, np.arange(0, len(is_copy), period))
    return copies[1:].tolist() if is_regular and len(is_copy) % period == 0 else []
