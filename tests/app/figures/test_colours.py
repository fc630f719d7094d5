"""Each colour has one meaning, and can be seen on both themes and by colour-blind readers."""

import colorsys
from itertools import combinations

import numpy as np
import pytest

from nmf2app import figures
from nmf2app.comparison.methods import COLOURS
from nmf2app.examples import load_example
from nmf2app.figures import landscape_curves, style

VALLEYS = (*landscape_curves.BEST_COLOURS, *style.TRAPS)
# What a reader without red or without green cones sees, in linear RGB (Viénot and others, 1999).
VISIONS = {
    "full": np.eye(3),
    "protanopia": np.array([[0.112, 0.888, 0], [0.112, 0.888, 0], [0.004, -0.004, 1]]),
    "deuteranopia": np.array([[0.293, 0.707, 0], [0.293, 0.707, 0], [-0.022, 0.022, 1]]),
}
TO_XYZ = np.array([[0.434, 0.376, 0.190], [0.213, 0.715, 0.072], [0.018, 0.109, 0.873]])


def channels(colour):
    return np.array(list(bytes.fromhex(colour[1:]))) / 255


def linear(colour):
    rgb = channels(colour)
    return np.where(rgb > 0.04045, ((rgb + 0.055) / 1.055) ** 2.4, rgb / 12.92)


def cielab(light):
    x, y, z = np.cbrt(TO_XYZ @ light.clip(0))
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@pytest.mark.parametrize("colour", [*COLOURS, *VALLEYS, style.INK])
def test_no_start_or_valley_is_green_purple_or_pink_and_each_shows_on_both_themes(colour):
    hue = 360 * colorsys.rgb_to_hsv(*channels(colour))[0]
    assert hue < 60 or 190 < hue < 230
    own, white, dark = (TO_XYZ[1] @ linear(each) + 0.05 for each in (colour, "#ffffff", "#0e1117"))
    assert min(white / own, own / dark) >= 3


@pytest.mark.parametrize("vision", VISIONS)
def test_the_built_in_starts_and_the_two_kinds_of_valley_can_be_told_apart(vision):
    for pair in [*combinations(COLOURS[:5], 2), (VALLEYS[0], style.TRAPS[0])]:
        one, two = (cielab(VISIONS[vision] @ linear(colour)) for colour in pair)
        assert np.linalg.norm(one - two) > 15, pair


@pytest.mark.parametrize("vision", VISIONS)
def test_the_first_three_own_starts_are_far_from_every_other_start(vision):
    for own in COLOURS[5:8]:
        for other in set(COLOURS[:8]) - {own}:
            one, two = (cielab(VISIONS[vision] @ linear(colour)) for colour in (own, other))
            assert np.linalg.norm(one - two) > (30 if vision == "full" else 20), (own, other)


@pytest.mark.parametrize(
    "draw",
    [
        figures.certificate,
        figures.convergence,
        figures.landscape,
        figures.matrix,
        figures.objective,
        figures.singular_values,
        lambda analysis: figures.staircase(analysis, "anls"),
    ],
)
def test_a_figure_with_no_pattern_and_no_negative_entry_has_none_of_their_colours(draw):
    drawn = draw(figures.Analysis(load_example("local-minimum"))).to_json()
    for colour in (*style.COMPONENTS, style.VIOLATION):
        assert colour not in drawn and style.faded(colour, 0).removesuffix("0)") not in drawn
