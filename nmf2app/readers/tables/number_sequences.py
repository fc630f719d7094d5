"""Patterns in a run of numbers, which the rules take as evidence."""

from typing import Any

import numpy as np

ENOUGH_VALUES = 5  # Fewer numbers are often distinct, or in order, by chance.
FAR = 10  # A scale is far from another if it is this many times as large.
_MOSTLY, _NEARLY_ALL = 0.8, 0.95


def is_monotone(numbers: np.ndarray) -> Any:
    """Whether the numbers strictly rise or strictly fall, along the last axis."""
    later, earlier = numbers[..., 1:], numbers[..., :-1]
    return (later > earlier).all(axis=-1) | (later < earlier).all(axis=-1)


def is_mostly_ordered(numbers: np.ndarray) -> bool:
    """Whether nearly all steps go one way, as times do that start anew for each subject."""
    steps = np.sign(np.diff(numbers))
    return bool(max(np.sum(steps >= 0), np.sum(steps <= 0)) >= _MOSTLY * len(steps))


def is_in_runs(numbers: np.ndarray) -> bool:
    """Whether equal numbers always stand together."""
    return bool(np.count_nonzero(np.diff(numbers)) == len(np.unique(numbers)) - 1)


def is_in_rounds(numbers: np.ndarray) -> bool:
    """Whether they count upwards, and start again at their lowest, as days of the month do."""
    counts_on = np.diff(numbers) == 1
    restarts = (numbers[1:] == numbers.min()) & (numbers[:-1] > numbers.min())
    return bool(restarts.any() and (counts_on | restarts).mean() >= _NEARLY_ALL)


def has_no_gaps(codes: np.ndarray) -> bool:
    """Whether these different whole numbers skip none between the lowest and the highest."""
    return bool(np.ptp(codes) == len(codes) - 1)


def is_repeated_whole(numbers: np.ndarray) -> bool:
    """Whether they are whole, and each comes twice on average, as codes and keys do."""
    return is_whole(numbers) and len(np.unique(numbers)) <= len(numbers) / 2


def is_whole(numbers: np.ndarray) -> bool:
    return bool((np.isfinite(numbers) & (numbers == np.floor(numbers))).all())


def is_mostly_fractional(numbers: np.ndarray) -> bool:
    known = numbers[np.isfinite(numbers)]
    return bool(np.count_nonzero(known != np.floor(known)) > _MOSTLY * len(known))


def is_distinct(numbers: np.ndarray) -> bool:
    return bool(np.isfinite(numbers).all()) and len(np.unique(numbers)) == len(numbers)


def is_mostly_distinct(numbers: np.ndarray) -> bool:
    return len(np.unique(numbers)) > _MOSTLY * len(numbers)


def is_counting(numbers: np.ndarray) -> bool:
    """Whether the numbers run 0, 1, 2, … or 1, 2, 3, …"""
    return numbers[0] in (0, 1) and np.array_equal(numbers, numbers[0] + np.arange(len(numbers)))


def is_evenly_spaced(numbers: np.ndarray) -> bool:
    return len(numbers) > 2 and len(set(np.diff(numbers))) == 1
