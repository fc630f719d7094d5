"""The evidence that one column of numbers describes the rows, rather than measures them.

The rules in non_data_rules.py weigh it. A name is never enough: the values must fit it.
"""

from typing import Any

import numpy as np

from nmf2app.readers.tables import by_name, number_sequences
from nmf2app.readers.tables.number_sequences import ENOUGH_VALUES, is_whole

ENOUGH_CODED = 8  # In fewer values, a pattern of codes can be chance.
_MOST_CODES = 20
_HIGHEST_CODE = 12  # of an answer such as a level of education
_HIGHEST_AGE, _MONTHS, _FULL_TURN = 120, 12, 360
_EARLIEST_NAMED_YEAR, _EARLIEST_YEAR, _LATEST_YEAR = 1000, 1400, 2100
_SHORTEST_RUN = 3
_MANY_RUNS = 5  # Among so many runs, some may be shorter.
_MORE_VARIED = 2  # A measurement takes this many times as many values as a code does.


def is_sure(name: str, values: np.ndarray) -> bool:
    """Whether the name and the values agree so well that there is nothing to ask."""
    known = values[np.isfinite(values)]
    if len(known) < 2:
        return False
    if are_named_years(name, known):
        return True
    if not by_name.is_no_measure(name) and not by_name.DESIGN.match(name):
        return False
    if np.ptp(known) == 0:  # A word that never occurs is constant too.
        return len(known) >= ENOUGH_VALUES and known[0] != 0
    return follows_a_design(values)


def fits_its_name(name: str, values: np.ndarray) -> bool:
    """Whether it is named like a description, and has the values that such a one would have."""
    known = values[np.isfinite(values)]
    if not len(known):
        return False
    if are_named_years(name, known):
        return True
    if by_name.COORDINATE.match(name):
        return abs(known).max() <= _FULL_TURN and not is_whole(known)
    if by_name.AGE.match(name):
        return known.min() >= 0 and 1 < np.median(known) <= _HIGHEST_AGE
    if by_name.MONTH.match(name):
        return is_whole(known) and known.max() <= _MONTHS
    if by_name.EXTENT.match(name):
        return is_whole(known) and np.median(known) > 0
    if by_name.TRAIT.match(name) or by_name.DESIGN.match(name):
        return are_answers(known) or _are_numbered_groups(known)
    if by_name.AXIS.match(name):
        return is_whole(known) or number_sequences.is_mostly_ordered(known)
    return by_name.is_no_measure(name) and is_whole(known)


def are_years(values: np.ndarray, earliest: int = _EARLIEST_YEAR) -> Any:
    """Whether most are known, and all of those could be years, along the last axis."""
    is_year = (values >= earliest) & (values <= _LATEST_YEAR) & (values == np.floor(values))
    return (is_year | np.isnan(values)).all(axis=-1) & (is_year.mean(axis=-1) >= 0.5)


def are_named_years(name: str, values: np.ndarray) -> bool:
    return bool(by_name.YEAR_OF.match(name) and are_years(values, _EARLIEST_NAMED_YEAR))


def follows_a_design(values: np.ndarray) -> bool:
    """Whether whole numbers come in blocks, as 1, 1, 1, 2, 2, 2, or in rounds, as 1, 2, 1, 2."""
    if len(values) < ENOUGH_CODED or not number_sequences.is_repeated_whole(values):
        return False
    return _is_in_blocks(values) or number_sequences.is_in_rounds(values)


def _is_in_blocks(values: np.ndarray) -> bool:
    """Whether codes come in blocks. The runs of sorted measurements are uneven and skip numbers."""
    codes, sizes = np.unique(values, return_counts=True)
    if len(codes) < 2 or not number_sequences.is_in_runs(values):
        return False
    shortest = sizes.mean() if len(codes) >= _MANY_RUNS else sizes.min()
    return shortest >= _SHORTEST_RUN and (np.ptp(sizes) == 0 or number_sequences.has_no_gaps(codes))


def is_balanced(values: np.ndarray) -> bool:
    """Whether a few whole numbers each come equally often."""
    return are_few_codes(values) and np.ptp(np.unique(values, return_counts=True)[1]) == 0


def are_crossed(first: np.ndarray, second: np.ndarray) -> bool:
    """Whether every pair of two lines' codes comes equally often, in whatever order."""
    sizes = np.unique([first, second], axis=1, return_counts=True)[1]
    has_all_pairs = len(sizes) == len(np.unique(first)) * len(np.unique(second))
    return has_all_pairs and np.ptp(sizes) == 0


def are_answers(values: np.ndarray) -> bool:
    """Whether they could number the answers to one question."""
    return is_whole(values) and values.max() <= _HIGHEST_CODE


def _are_numbered_groups(values: np.ndarray) -> bool:
    codes = np.unique(values)
    return number_sequences.is_counting(codes) and len(codes) <= len(values) / 2


def are_few_codes(values: np.ndarray) -> bool:
    if len(values) < ENOUGH_CODED or not number_sequences.is_repeated_whole(values):
        return False
    return 1 < len(np.unique(values)) <= _MOST_CODES


def are_class_codes(values: np.ndarray, rest: np.ndarray) -> bool:
    """Whether a few whole values are sorted, or are the only whole ones, beside varied lines."""
    if not are_few_codes(values) or not is_less_varied(values, np.median(variety(rest))):
        return False
    codes, sizes = np.unique(values, return_counts=True)
    is_sorted = number_sequences.is_in_runs(values) and sizes.min() >= _SHORTEST_RUN
    is_alone = not any(map(is_whole, rest)) and np.ptp(codes) <= len(codes)
    return is_sorted or is_alone


def variety(lines: np.ndarray) -> np.ndarray:
    """How many different values each line has."""
    return np.array([len(np.unique(line)) for line in lines])


def is_less_varied(values: np.ndarray, other_variety: float) -> bool:
    return bool(other_variety > _MORE_VARIED * len(np.unique(values)))
