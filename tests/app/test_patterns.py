"""The two patterns: their numbers, views, sentence, figure and files."""

import csv
import io
import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from scipy import optimize, sparse
from sklearn import datasets

from nmf2app import figures, narration, scenes
from nmf2app.examples import load_example
from nmf2app.exports.pattern_tables import amounts_table, as_csv, bands_summary, patterns_table
from nmf2app.model.analysis import Analysis
from nmf2app.model.matrix import ImageShape, labelled
from nmf2app.model.pattern_views import (
    columns_may_be_samples,
    likely_square_image,
    scale_of,
    views_of,
)
from nmf2app.model.patterns import band_of_amounts, named_axes, patterns_of, truth_of
from nmf2app.readers import ReadOptions, read_matrix
from nmf2app.readers.changes.applying import apply_changes
from nmf2core import InputError
from tests.cases import AWKWARD, STAIRS

TITRATION = Analysis(load_example("titration"))


def example(key):
    return Analysis(load_example(key))


@pytest.mark.parametrize("axes", ["suggested", "best", "purest", "distinct", (80, -5), (0, 0)])
def test_the_amounts_are_scipys_and_the_error_is_that_of_the_mix(axes):
    mix, values = patterns_of(TITRATION, axes).mix, TITRATION.matrix.values
    best = np.array([optimize.nnls(mix.patterns, row)[0] for row in values])
    np.testing.assert_allclose(mix.amounts @ mix.patterns.T, best @ mix.patterns.T, atol=1e-7)
    np.testing.assert_allclose(mix.patterns.sum(axis=0), 1)
    error = np.linalg.norm(values - best @ mix.patterns.T) / np.linalg.norm(values)
    assert mix.relative_error == pytest.approx(error)
    assert error >= TITRATION.solution.relative_error * (1 - 1e-9)


def test_on_exact_data_the_purest_rows_are_rows_and_distinct_patterns_touch_zero():
    family = example("family")
    rows = family.matrix.values / family.matrix.values.sum(axis=1, keepdims=True)
    purest, distinct = (patterns_of(family, axes).mix for axes in ("purest", "distinct"))
    ends = [family.geometry.psi.argmax(), family.geometry.psi.argmin()]
    np.testing.assert_allclose(purest.patterns.T, rows[ends])
    np.testing.assert_allclose(distinct.patterns.min(axis=0), 0, atol=1e-12)
    assert max(purest.relative_error, distinct.relative_error) < 1e-12


def test_pattern_one_is_the_same_pattern_at_every_choice():
    for key in ("titration", "digits", "staircase", "karate"):
        analysis = example(key)
        for axes in named_axes(analysis):
            overlap = patterns_of(analysis, axes).mix.patterns.T @ analysis.solution.right
            assert np.trace(overlap) > np.trace(overlap[::-1])


def test_the_true_amounts_of_the_titration_lie_in_their_band():
    truth, band = truth_of(TITRATION), band_of_amounts(TITRATION)
    assert ((band.lower <= truth.amounts) & (truth.amounts <= band.upper)).all()


@pytest.mark.parametrize("axes", ["inner", (91, -5), (10, 5), (1, 2, 3), (float("nan"), 0)])
def test_axes_that_are_none_are_refused(axes):
    with pytest.raises(InputError, match="axes"):
        scenes.patterns(TITRATION, axes=axes)


@pytest.mark.parametrize(
    ("labels", "positions", "unit"),
    [
        ("1 2 4 8 16", [1, 2, 4, 8, 16], ""),
        ("900cm-1 800cm-1 700cm-1 600cm-1 1e2cm-1", [900, 800, 700, 600, 100], "cm-1"),
        ("pH3,5 pH4 pH4,5 pH5 pH6", [3.5, 4, 4.5, 5, 6], "pH"),
        ("-2 -1 0 .5 1.", [-2, -1, 0, 0.5, 1], ""),
        ("gene1 gene2 gene3 gene4 gene5", None, None),
        ("1 2 3 5 4", None, None),
        ("1 2 3 4 4", None, None),
        ("1 2 3 4 inf", None, None),
        ("1 2 3 4", None, None),
        ("Jan Feb Mar Apr May", None, None),
    ],
)
def test_ordered_numbers_give_a_scale(labels, positions, unit):
    scale = scale_of(labels.split())
    assert (scale and (scale.positions.tolist(), scale.unit)) == (positions and (positions, unit))


@pytest.mark.parametrize(
    ("labels", "days"),
    [
        ("2024-01 2024-02 2024-03 2024-04 2024-05", [31, 29, 31, 30]),
        ("2031Q1 2031Q2 2031Q3 2031Q4 2032Q1", [90, 91, 92, 92]),
        ("30/01/2024 31/01/2024 01/02/2024 02/02/2024 05/02/2024", [1, 1, 1, 3]),
    ],
)
def test_ordered_dates_give_a_scale(labels, days):
    scale = scale_of(labels.split())
    assert scale.is_dates and (np.diff(scale.positions) / 86_400_000).tolist() == days


@pytest.mark.parametrize(
    ("key", "styles"),
    [
        ("titration", ["curves", "curves"]),
        ("stains", ["images", "bars"]),
        ("digits", ["bars", "images"]),
        ("karate", ["bars", "bars"]),
        ("leukaemia", ["bars", "bars"]),
    ],
)
def test_each_side_is_drawn_in_its_own_shape(key, styles):
    assert [view.style for view in views_of(example(key))] == styles


def test_spectra_without_labels_are_curves_until_they_are_shuffled():
    values = TITRATION.matrix.values
    shuffled = np.random.default_rng(0).permutation(values, axis=1)
    assert [views_of(Analysis(each))[1].style for each in (values, shuffled)] == ["curves", "bars"]


@pytest.mark.parametrize(
    ("matrix", "words"),
    [
        (load_example("unique"), "are unique. They explain the data exactly"),
        (load_example("family"), "can change by"),
        (load_example("titration"), "No third pattern shows"),
        (load_example("stains"), "too few colour channels to test"),
        (load_example("stains"), "If some pixels hold only one colour"),
        (load_example("digits"), "their shapes can change by"),
        (np.random.default_rng(0).random((40, 30)), "hardly pin these two down"),
        ([[1, 0], [2, 3], [0, 1]], "if there is no noise"),
        (AWKWARD["rank 1"], "One pattern"),
    ],
)
def test_the_sentence_says_what_is_known_of_these_data(matrix, words):
    assert words in narration.certainty(Analysis(matrix))


def test_a_second_pattern_that_the_logarithm_has_made_is_not_called_a_finding():
    random = np.random.default_rng(1)
    one_community = np.outer(random.lognormal(6.5, 1, 80), random.dirichlet(np.full(50, 0.5)))
    counts = labelled(random.poisson(one_community))
    assert "No second pattern stands clear" in narration.certainty(Analysis(counts))
    logarithms = apply_changes(counts, ReadOptions(log1p=True))
    assert "can make patterns of their own" in narration.certainty(Analysis(logarithms))


def test_a_photo_whose_purest_rows_fit_badly_is_only_summarized():
    flower = Analysis(read_matrix(Path(datasets.__file__).parent / "images" / "flower.jpg"))
    assert flower.solution.relative_error < 0.1
    assert "more than two colours and noise" in narration.certainty(flower)


@pytest.mark.parametrize("noise", [0, 1, 4])
@pytest.mark.parametrize("pure", [0, 0.1, 0.6])
def test_a_photo_of_two_colours_and_noise_is_not_said_to_hold_more(tmp_path, noise, pure):
    random = np.random.default_rng(2)
    share = random.uniform(0.1, 0.9, 6400)
    share = np.where(random.random(6400) < pure, share.round(), share)
    amounts = np.column_stack([share, 1 - share]) * random.uniform(0.3, 1, (6400, 1))
    pixels = amounts @ [[230, 120, 40], [50, 90, 220]] + random.normal(0, noise, (6400, 3))
    image = pixels.clip(0, 255).round().astype(np.uint8).reshape(80, 80, 3)
    Image.fromarray(image).save(tmp_path / "two.png")
    assert "can change by" in narration.certainty(Analysis(read_matrix(tmp_path / "two.png")))


@pytest.mark.parametrize(("key", "strays"), [("titration", False), ("digits", True)])
def test_the_file_says_if_the_best_fit_lies_outside_its_bands(key, strays):
    best = patterns_of(example(key), "best")
    band, found = best.analysis.bands.right, best.mix.patterns
    beyond = np.maximum(found - band.upper, 0) + np.maximum(band.lower - found, 0)
    assert (beyond.sum(axis=0).max() > 0.01) == strays
    written = as_csv(patterns_table(best), best).decode()
    assert "not the noise in each entry" in written
    assert ("outside its bands" in written) == strays


def test_a_picture_of_four_colours_is_not_shown_as_two_stains(tmp_path):
    colours = np.array([[90, 150, 230], [60, 150, 50], [250, 220, 40], [200, 40, 40]], np.uint8)
    pixels = colours.repeat([55, 33, 4, 8], axis=0).reshape(10, 10, 3)
    Image.fromarray(pixels).save(tmp_path / "house.png")
    house = Analysis(read_matrix(tmp_path / "house.png"))
    assert patterns_of(house, "purest").mix.relative_error > 1.5 * house.solution.relative_error
    assert patterns_of(house).choice == "best"
    assert "miss much of this picture" in narration.certainty(house)
    assert patterns_of(example("stains")).choice == "purest"


def test_the_samples_are_sought_in_the_columns_only_where_something_says_so():
    spectra = TITRATION.matrix
    numbered = [str(number) for number in range(spectra.shape[0])]
    in_columns = labelled(spectra.values.T, spectra.column_labels, numbered)
    assert columns_may_be_samples(Analysis(in_columns))
    assert not columns_may_be_samples(
        Analysis(apply_changes(in_columns, ReadOptions(transpose=True)))
    )
    assert columns_may_be_samples(example("leukaemia"))
    for key in ("titration", "stains", "digits", "karate", "staircase"):
        assert not columns_may_be_samples(example(key))


def test_a_flattened_image_is_noticed_and_a_spectrum_or_noise_of_its_length_is_not():
    down, across = np.mgrid[:20, :20].reshape(2, -1)
    disc = np.hypot(down - 9, across - 6) < 6
    assert likely_square_image(Analysis(np.outer([1, 2, 3], disc) + 1.0)) == ("column", 20)
    spectrum = np.exp(-(np.linspace(-3, 3, 400) ** 2))
    for values in (np.outer([1, 2, 3], spectrum) + 1, np.random.default_rng(0).random((3, 400))):
        assert likely_square_image(Analysis(values)) is None


def test_a_best_fit_that_noise_has_made_unique_is_not_called_so():
    digits = example("digits")
    assert digits.is_unique
    assert "unique" not in narration.other_factors(digits) + narration.certainty(digits)


def test_the_figure_draws_each_curve_between_its_own_band():
    figure, mix = figures.patterns(TITRATION, axes=(50, -60)), patterns_of(TITRATION, (50, -60)).mix
    truth = truth_of(TITRATION)
    sides = [
        (TITRATION.bands.right, mix.patterns, truth.patterns, 400),
        (band_of_amounts(TITRATION), mix.amounts, truth.amounts, 3.4),
    ]
    traces = iter(figure.data)
    for band, values, true, first in sides:
        for which, colour in enumerate(figures.style.COMPONENTS):
            drawn = [next(traces) for _ in range(4)]
            for trace, expected in zip(drawn, (band.lower, band.upper, values, true), strict=True):
                np.testing.assert_allclose(trace.y, expected[:, which])
            assert (drawn[2].x[0], drawn[2].line.color) == (first, colour)


def test_the_figure_puts_each_bar_by_its_name_and_each_pixel_in_its_place():
    values = np.random.default_rng(0).random((30, 6)) ** 3
    matrix = labelled(values, [f"site {'x' * (k % 3)}{k}" for k in range(30)])
    analysis = Analysis(replace(matrix, column_shape=ImageShape(2, 3, "F")))
    figure, mix = figures.patterns(analysis), patterns_of(analysis).mix
    for which in (0, 1):
        expected = mix.patterns[:, which].reshape(3, 2).T
        np.testing.assert_allclose(figure.data[which].z, expected, 1e-6)
    rows = [matrix.row_labels.index(name) for name in figure.layout.yaxis3.ticktext]
    np.testing.assert_allclose(figure.data[-1].x, mix.amounts[rows, 1])
    assert {*mix.amounts.argmax(axis=0)} <= {*rows}


def test_the_files_hold_the_chosen_factors_and_keep_labels_as_text():
    analysis = Analysis(labelled(STAIRS, ["=1+1", *"bcde"]))
    chosen = patterns_of(analysis, (40, -35))
    amounts, patterns = (
        list(csv.DictReader(io.StringIO(as_csv(table(chosen), chosen).decode("utf-8-sig"))))
        for table in (amounts_table, patterns_table)
    )
    assert amounts[0]["row"] == "'=1+1" and "the axes 40.0° and −35.0°" in amounts[0]["notes"]
    assert [float(line["amount_2"]) for line in amounts] == chosen.mix.amounts[:, 1].tolist()
    upper = [float(line["pattern_1_upper"]) for line in patterns]
    assert upper == analysis.bands.right.upper[:, 0].tolist()


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_input_gives_json_and_a_scene_or_a_reason(name):
    analysis = Analysis(sparse.csr_array(AWKWARD[name]))
    summary = json.loads(json.dumps(bands_summary(analysis), allow_nan=False))
    assert summary["interval2"]["upper"] == analysis.bands.interval2.upper
    if analysis.fitted.rank < 2:
        with pytest.raises(InputError, match="One pattern"):
            scenes.patterns(analysis)
    else:
        assert summary["verdict"][:20] in scenes.patterns(analysis).html()
        assert len(figures.patterns(analysis).data) >= 4
