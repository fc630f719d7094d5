"""Rows and columns of numbers that describe the data, or repeat it, and would skew the factors.

A rule acts if the names and the values agree. With less evidence it changes nothing, and offers
the change as a doubt. Each rule takes a side, the positions of its entries, and their numbers with
one row for each position.
"""

from collections import Counter
from itertools import combinations

import numpy as np

from nmf2app.readers.tables import annotation_evidence, by_name, number_sequences
from nmf2app.readers.tables.grid import TEXT, Grid
from nmf2app.readers.tables.number_sequences import ENOUGH_VALUES, is_monotone, is_whole
from nmf2app.readers.tables.roles import ANNOTATION, ENTRY, IGNORED, Side

_END = 8  # Amid word counts, "year" is just a word, so only so many at each end are checked.
_MOST_COMPARED = 400  # Rules that compare columns with each other look at this many.
_ALIKE = 4  # The means of columns of one scale are within this factor of each other.
_APART = 4  # The mean of a description is this many times the largest of theirs.
_RELATED = 0.8  # A column that correlates this much with the data is data, whatever its scale.
_ROUNDING = 0.015  # A rounded share is within this part of the largest share.
_MOST_YEAR_COLUMNS = 3  # More columns in the range of years are measurements of that size.
_NEAR = 0.2  # Neighbouring channels of a spectrum differ by less than this share.
_SHORTEST_SERIES = 3  # q1, q2, q3
_SHORTEST_VOCABULARY = 20  # So many names are in alphabetical order only if a program sorted them.


def counters(rows: Side, places: np.ndarray, numbers: np.ndarray) -> None:
    """Set aside the rows in which HTSeq and STAR count the reads that belong to no gene."""
    if rows.labels:
        ends = places[_ends(len(places))]
        found = [at for at in ends if rows.labels[at].startswith(by_name.COUNTER)]
        if len(found) < min(len(places), _END):
            rows.assign(found, ANNOTATION)


def empty_columns(columns: Side, places: np.ndarray, numbers: np.ndarray) -> None:
    """Ignore the empty columns that statistical offices keep for years and for flags."""
    names = [columns.names[at] for at in places[:_MOST_COMPARED]]
    years = [k for k, name in enumerate(names) if by_name.YEAR.match(name)]
    last = [len(places) - 1] if len(columns.roles) - len(places) > 2 else []
    empty = sorted({places[k] for k in years + last if np.isnan(numbers[k]).all()})
    if len(empty) < len(places):
        columns.assign(empty, IGNORED, "no numbers")


def positions(columns: Side, places: np.ndarray, numbers: np.ndarray) -> None:
    """Set aside the start, the end and the length of a gene, if they stand beside a chromosome."""
    if any(map(by_name.CHROMOSOME.match, columns.names[:_END])):
        found = [at for at in places[:_END] if by_name.DESCRIPTION.match(columns.names[at])]
        columns.assign(found if len(found) < len(places) else [], ANNOTATION)


def shares(columns: Side, places: np.ndarray, numbers: np.ndarray) -> None:
    """Ignore or doubt fractions that stand beside each column of counts, as Bracken writes them."""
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


def quoted_codes(columns: Side, body: Grid) -> None:
    """Set aside or doubt numerals in quotes. R quotes those of a factor, and no amounts."""
    entries = columns.having(ENTRY)
    quoted = [at for at in entries if body.columns[at] in body.quoted and _are_numerals(body, at)]
    if len(quoted) == len(entries):
        return
    are_few = len(quoted) <= len(entries) / 2  # If most are quoted, they may be the data.
    for at in quoted:
        values = body.numbers[:, at]
        is_factor = (
            are_few and TEXT not in body.kinds[:, at] and number_sequences.is_repeated_whole(values)
        )
        if is_factor or annotation_evidence.fits_its_name(columns.names[at], values):
            columns.assign([at], ANNOTATION, source="file")
    columns.assign(quoted, ENTRY, "in quotes", ANNOTATION)


def _are_numerals(body: Grid, at: int) -> bool:
    """Whether a column has plain digits, unlike "1,234", which needs its quotes between commas."""
    return not body.spellings[:, at].any()


def table_size(columns: Side, places: np.ndarray, numbers: np.ndarray) -> None:
    """Set aside mothur's first columns: a constant label, and the number of columns that follow."""
    for k, at in enumerate(places[:_END]):
        if np.ptp(numbers[k]) != 0:
            return
        if by_name.COLUMN_COUNT.match(columns.names[at]) and numbers[k, 0] == len(places) - k - 1:
            columns.assign(places[: k + 1], ANNOTATION)


def sure_descriptions(columns: Side, places: np.ndarray, numbers: np.ndarray) -> None:
    """Set aside years named so, and constants, blocks or rounds named like a description."""
    names = [columns.names[at] for at in places]
    if not _is_vocabulary(names):
        found = [k for k in _ends(len(places)) if annotation_evidence.is_sure(names[k], numbers[k])]
        if len(found) < len(places):
            columns.assign(places[found], ANNOTATION)


def named_classes(columns: Side, places: np.ndarray, numbers: np.ndarray) -> None:
    """Set aside a first or last column of a few whole values, with a name such as "class"."""
    if len(places) < 3:
        return
    for k in 0, -1:
        if by_name.CLASS.match(columns.names[places[k]]) and annotation_evidence.are_few_codes(
            numbers[k]
        ):
            columns.assign([places[k]], ANNOTATION, "class codes", ENTRY)


def describing_rows(rows: Side, places: np.ndarray, numbers: np.ndarray) -> None:
    """Doubt a first or last row of class codes, and a row of years that is named so."""
    rows.assign(places[_class_codes(numbers)], ENTRY, "like class codes", ANNOTATION)
    if rows.labels and len(places) > 2:
        names = {k: rows.labels[places[k]] for k in _ends(len(places))}
        years = [
            k for k, name in names.items() if annotation_evidence.are_named_years(name, numbers[k])
        ]
        rows.assign(places[years], ENTRY, "like years", ANNOTATION)


def describing_columns(columns: Side, places: np.ndarray, numbers: np.ndarray) -> None:
    """Doubt the columns that may describe the rows, all at once, so that one click is enough."""
    names = [columns.names[at] for at in places]
    series = _in_series(names) if columns.labels else set()
    codes = set(_class_codes(numbers))
    years, designed = set(_years(numbers)) - series, set(_designed(numbers)) - series
    found = codes | years | designed
    if columns.labels:
        rest = np.setdiff1d(np.arange(len(places)), [*years, *designed])
        found |= {*_named(names, numbers), *_unlike(rest, names, numbers)}
        found |= _neighbours(found, series, numbers)
    found = {k for k in found if not by_name.TOTAL.match(names[k])}
    evidence = "like a description"
    if found == years:
        evidence = "like years"
    elif found == codes and len(found) == 1:
        evidence = "like class codes"
    if len(found) < len(places):
        columns.assign(places[sorted(found)], ENTRY, evidence, ANNOTATION)


def _ends(count: int) -> list[int]:
    return sorted({*range(min(_END, count)), *range(max(count - _END, 0), count)})


def _is_vocabulary(names: list[str]) -> bool:
    words = [name.lower() for name in names]
    is_sorted = len(words) >= _SHORTEST_VOCABULARY and words == sorted(words)
    return is_sorted and len(set(map(by_name.stem, words))) > len(words) / 2


def _in_series(names: list[str]) -> set[int]:
    """The lines that are numbered like several others, as q1, q2 and q3 are."""
    stems = list(map(by_name.stem, names))
    sizes = Counter(stems)
    return {k for k, stem in enumerate(stems) if sizes[stem] >= _SHORTEST_SERIES}


def _named(names: list[str], numbers: np.ndarray) -> list[int]:
    if _is_vocabulary(names):
        return []
    return [k for k in _ends(len(names)) if annotation_evidence.fits_its_name(names[k], numbers[k])]


def _class_codes(numbers: np.ndarray) -> list[int]:
    """The first and the last line, if they hold class codes."""
    if len(numbers) < 3:
        return []
    rests = {0: numbers[1:], len(numbers) - 1: numbers[:-1]}
    return [
        k
        for k in rests
        if annotation_evidence.are_class_codes(numbers[k], rests[k][:_MOST_COMPARED])
    ]


def _designed(numbers: np.ndarray) -> list[int]:
    """The factors of an experiment, if the other lines are measurements that vary far more."""
    ends = _ends(len(numbers))
    balanced = [k for k in ends if annotation_evidence.is_balanced(numbers[k])]
    found = {k for k in ends if annotation_evidence.follows_a_design(numbers[k])}
    for first, second in combinations(balanced, 2):
        if annotation_evidence.are_crossed(numbers[first], numbers[second]):
            found |= {first, second}
    rest = np.delete(numbers[:_MOST_COMPARED], [k for k in found if k < _MOST_COMPARED], axis=0)
    if not found or not len(rest):
        return []
    usual = np.median(annotation_evidence.variety(rest))
    return [k for k in found if annotation_evidence.is_less_varied(numbers[k], usual)]


def _years(numbers: np.ndarray) -> list[int]:
    """The few lines that hold only years, unless they behave like the data."""
    if numbers.shape[1] < ENOUGH_VALUES:
        return []
    found = np.flatnonzero(annotation_evidence.are_years(numbers)).tolist()
    if not found or len(found) > min(_MOST_YEAR_COLUMNS, len(numbers) / 2):
        return []
    rest = np.delete(numbers, found, axis=0)

    def is_like_data(k: int) -> bool:
        beside = [at for at in (k - 1, k + 1) if 0 <= at < len(numbers) and at not in found]
        if any(np.allclose(numbers[at], numbers[k], rtol=_NEAR) for at in beside):
            return True
        # Data may well grow from year to year, but then the years are regular.
        is_regular = number_sequences.is_evenly_spaced(np.unique(numbers[k]))
        return _is_related(numbers[k], rest) and not is_regular

    return [k for k in found if not is_like_data(k)]


def _is_related(line: np.ndarray, rest: np.ndarray) -> bool:
    return bool(np.corrcoef(line, rest.sum(axis=0))[0, 1] > _RELATED)


def _unlike(among: np.ndarray, names: list[str], numbers: np.ndarray) -> list[int]:
    """The lines at either end that differ in kind or in scale from all the rest."""
    if not len(among):
        return []
    found = []
    for order in among, among[::-1]:
        count = _count_unlike(numbers[order[:_MOST_COMPARED]])
        # "Sample 1" is of one series with "Sample 2", whatever its scale.
        if count and by_name.stem(names[order[count - 1]]) != by_name.stem(names[order[count]]):
            found += order[:count].tolist()
    return found


def _neighbours(found: set[int], series: set[int], numbers: np.ndarray) -> set[int]:
    """The lines that adjoin a description and are unlike the data too, as these stand together."""
    rest = [k for k in range(len(numbers)) if k not in found]
    if not found or len(rest) < _SHORTEST_SERIES:
        return set()
    usual = np.median(annotation_evidence.variety(numbers[rest[:_MOST_COMPARED]]))

    def is_unlike(k: int) -> bool:
        if len(series) > len(rest) / 2:
            return k not in series
        return annotation_evidence.are_answers(numbers[k]) and annotation_evidence.is_less_varied(
            numbers[k], usual
        )

    joined = set()
    for start in found:
        for step in -1, 1:
            k = start + step
            while k in rest and abs(k - start) <= _END and is_unlike(k):
                joined.add(k)
                k += step
    return joined


def _count_unlike(numbers: np.ndarray) -> int:
    """How many leading lines to set apart, so that the rest are of one kind and of one scale."""
    numbers = numbers[:, np.isfinite(numbers).all(axis=0)]
    if numbers.shape[1] < ENOUGH_VALUES:
        return 0
    means, is_integer = abs(numbers).mean(axis=1), (numbers == np.floor(numbers)).all(axis=1)
    most = min(_END, (len(numbers) - 1) // 2)  # They are fewer than the rest, or two beside two.
    for count in range(2 if len(numbers) == 4 else most, 0, -1):
        line, rest, is_counts = numbers[count - 1], means[count:], is_integer[count:]
        if rest.max() > _ALIKE * rest.min() or is_counts.any() != is_counts.all():
            continue
        if is_counts.all() and number_sequences.is_mostly_fractional(line):
            return count
        is_far = len(rest) > 2 and means[count - 1] > _APART * rest.max()
        if is_far and not _is_related(line, numbers[count:]):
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
