"""The examples whose true patterns are known."""

import numpy as np
import pytest

from nmf2app.examples import load_example
from nmf2core import bands, geometry, solve
from nmf2core.toolkit import patterns_at


def degrees_to_nearest(patterns, truth):
    cosines = truth @ patterns / np.linalg.norm(patterns, axis=0) / np.linalg.norm(truth)
    return np.degrees(np.arccos(cosines.max()))


def test_the_purest_pixels_give_the_standard_stains():
    stains = load_example("stains")
    assert stains.is_colour_picture and stains.changes == ("absorbance",)
    patterns = patterns_at(geometry(stains.values), *bands(stains.values).inner)
    for standard in [0.65, 0.70, 0.29], [0.27, 0.57, 0.78]:
        assert degrees_to_nearest(patterns, np.array(standard)) < 10


def test_the_best_fit_misses_the_dye_and_the_bands_hold_it():
    titration = load_example("titration")
    found, arrows = bands(titration.values), geometry(titration.values)
    alphas = np.linspace(found.inner, found.outer, 60)
    allowed = np.hstack([patterns_at(arrows, *pair) for pair in alphas])
    for truth in map(np.array, titration.column_annotations.values()):
        assert degrees_to_nearest(solve(titration.values).right, truth) > 5
        assert degrees_to_nearest(allowed, truth) < 2
    assert max(map(max, titration.row_annotations.values())) < 0.85


def test_the_numbers_that_links_name_never_change():
    assert load_example("titration").values.sum() == pytest.approx(683.365, abs=1e-6)
    assert load_example("stains").values.sum() == pytest.approx(103687.7245, abs=1e-3)


def test_a_zero_has_a_hole_in_its_middle():
    digits = load_example("digits")
    zero = digits.column_shape.image(digits.values[0])
    assert digits.row_annotations["digit"][0] == "0"
    assert zero[4, 3:5].sum() == 0 < zero[4, 2] and zero[:, 0].sum() == 0
