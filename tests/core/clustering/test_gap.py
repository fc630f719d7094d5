"""The dip test, against its definition written as linear programs."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

from nmf2core.clustering.gap import dip, gap_in


def dip_by_definition(sample):
    """For each place of the mode, the least d of any G that is convex before it and concave after.

    The unknowns are G at each place, with a second value at the mode, where it may jump, and d.
    """
    places, counts = np.unique(sample, return_counts=True)
    steps = np.concatenate([[0], np.cumsum(counts)]) / len(sample)
    *values, d = np.eye(places.size + 2)
    distances = []
    for mode in range(places.size):
        just_before = [values[at + (at > mode)] for at in range(places.size)]
        just_after = [values[at + (at >= mode)] for at in range(places.size)]
        limits = []
        for g, f in zip(just_before + just_after, [*steps[:-1], *steps[1:]], strict=True):
            limits += [(g - d, f), (-g - d, -f)]
        limits += [(values[at] - values[at + 1], 0) for at in range(places.size)]
        slopes = [
            (just_before[at + 1] - just_after[at]) / width
            for at, width in enumerate(np.diff(places))
        ]
        limits += [(slopes[at] - slopes[at + 1], 0) for at in range(mode - 1)]
        limits += [(slopes[at + 1] - slopes[at], 0) for at in range(mode, len(slopes) - 1)]
        distances.append(linprog(d, *zip(*limits, strict=True), bounds=(0, 1)).fun)
    return min(distances)


@pytest.mark.parametrize(
    ("sample", "expected"),
    [
        ([1, 2, 3, 4, 5, 21, 22, 23, 24, 25], 0.2),
        ([0, 1, 3, 6, 10, 30, 31, 33, 50, 52, 53, 54], 0.140152),
        ([0, 0, 0, 1, 1, 1], 0.25),
        (range(10), 0.05),
        ([7, 7, 7], 0),
    ],
)
def test_known_dips(sample, expected):
    assert dip(np.array(sample, float)) == pytest.approx(expected, abs=1e-6)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(st.integers(0, 6) | st.integers(0, 200), min_size=1, max_size=16))
def test_the_dip_is_that_of_the_definition_with_ties_too(sample):
    assert dip(np.array(sample, float)) == pytest.approx(dip_by_definition(sample), abs=1e-7)


@pytest.mark.parametrize("size", [10, 30, 300])
def test_one_uniform_sample_in_twenty_shows_a_gap(size):
    samples = np.random.default_rng(0).random((1000, size))
    assert 0.03 < np.mean([gap_in(sample).is_shown for sample in samples]) < 0.07


def test_two_clumps_have_a_gap_and_a_clump_with_a_tail_has_none():
    random = np.random.default_rng(0)
    assert gap_in(random.normal(np.repeat([-0.3, 0.3], 50), 0.1)).is_shown
    assert not gap_in(random.exponential(0.2, 1000)).is_shown


def test_missing_angles_do_not_count_and_rounding_makes_no_gap():
    assert gap_in(np.array([*np.linspace(0, 1, 9), np.nan])) is None
    assert gap_in(np.repeat([0.3, 0.3 + 1e-15], 20)).dip == 0
