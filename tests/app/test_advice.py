"""The verdict on the groups and the advice that follows, on data whose truth is known."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse, stats
from sklearn.datasets import load_iris, load_wine

import nmf2core
from nmf2app import advice
from nmf2app.examples import EXAMPLES, load_example
from nmf2app.model.analysis import Analysis
from nmf2app.model.groups import Groups
from nmf2app.model.matrix import Doubt, labelled
from nmf2app.model.verdict import Match, verdict_of
from nmf2app.narration import belief
from nmf2app.readers import ReadOptions
from nmf2app.readers.changes.applying import apply_changes
from nmf2core.toolkit import Gap, gap_in
from tests.communities import one_community, two_communities

CHANGES = [
    {},
    {"log1p": True},
    {"sqrt": True},
    {"sqrt": True, "normalise": "balance"},
    {"log1p": True, "normalise": "balance"},
    *({"normalise": lines} for lines in ("rows", "columns", "balance")),
]


def changed(values, **options):
    return apply_changes(labelled(values), ReadOptions(**options))


def verdict(matrix, kind="row", **cuts):
    groups = Groups(Analysis(matrix), **cuts)
    return verdict_of(groups, groups.side(kind))


@pytest.mark.parametrize("options", CHANGES)
def test_no_change_makes_one_community_repeat_or_hides_two(options):
    for kind in ("row", "column"):
        assert "repeats" in verdict(changed(one_community(), **options), kind).failed
    found = verdict(changed(two_communities(), **options))
    assert found.status == "passed" and not found.follows_totals
    assert advice.remedy_for(found, None) is None


def test_real_groups_that_follow_the_totals_are_said_to():
    counts = two_communities(depths=(1, 5))
    found = verdict(counts)
    totals, groups = counts.sum(axis=1), found.side.groups
    pairs = stats.mannwhitneyu(totals[groups == 1], totals[groups == 2]).statistic
    assert found.first_is_heavier == pytest.approx(pairs / 40**2)
    assert found.status == "passed" and "follow the rows’ totals" in belief.explanation(found)[1]
    # Where the totals alone tell the groups apart, only the unscaled entries can show them.
    blocks = np.kron([[4.5, 0.5], [2.5, 22.5]], np.ones((20, 12)))
    found = verdict(matrix := changed(np.random.default_rng(0).poisson(blocks), log1p=True))
    assert found.failed == ["repeats"] and found.checks["confident"] is None
    assert verdict(advice.remedy_for(found, matrix).applied_to(matrix)).status == "passed"


def test_a_handful_of_rows_is_offered_for_dropping_but_not_a_handful_of_marking_columns():
    counts = np.random.default_rng(0).poisson(200, (60, 40))
    counts[:4, :20] *= 3
    found = verdict(matrix := labelled(counts))
    assert "set only 4 outliers apart" in belief.headline(found)
    assert np.array_equal(advice.remedy_for(found, matrix).applied_to(matrix).values, counts[4:])
    found = verdict(matrix := labelled(counts.T), "column")
    assert advice.remedy_for(found, matrix) is None and belief.tone(found) == "untested"
    assert verdict(matrix).status == "passed"


def test_green_needs_every_check_and_the_best_cut():
    passed = verdict(two_communities())
    unsure = replace(passed.stability, row_confidence=np.full(80, 0.8))
    for failing, fault in [
        (replace(passed, agreement=0.89), "depend on the scaling."),
        (replace(passed, stability=unsure), "leave 80 of 80 rows in doubt."),
        (replace(passed, stability=replace(unsure, verdict="not_shown")), "not shown to repeat."),
        (replace(passed, agreement=0.89, gap=Gap(0, 1)), "their groups depend on the scaling."),
    ]:
        assert belief.tone(failing) == "failed" and belief.headline(failing).endswith(fault)
    assert belief.tone(replace(passed, stability=None)) == "untested"
    assert belief.tone(verdict(two_communities(), row_cut=0.01)) == "untested"


def test_a_smooth_gradient_is_a_finding_and_not_green():
    shares = np.linspace(0, 1, 80)[:, None]
    one, other = np.random.default_rng(0).lognormal(5, 0.5, (2, 40))
    found = verdict(np.random.default_rng(0).poisson(shares * one + (1 - shares) * other))
    assert found.failed == ["gap"] and belief.tone(found) == "untested"
    assert belief.headline(found) == "The rows lie along a gradient."
    untested = replace(found, stability=None)
    assert belief.headline(untested) == "The groups of rows have no clear gap between them."


def test_the_piles_that_the_fit_makes_of_noise_are_no_gap():
    found = verdict(np.random.default_rng(0).poisson(0.05, (1000, 200)))
    assert gap_in(found.side.angles).is_shown and found.checks["gap"] is False
    assert not found.is_gradient and "gap" not in belief.headline(found)


def test_the_gap_is_checked_in_a_table_that_is_too_narrow_for_halves():
    iris = load_iris().data
    assert verdict(iris[:100]).checks["gap"] and verdict(iris[:50]).checks["gap"] is False
    assert verdict(iris[:9]).checks["gap"] is None


@pytest.mark.parametrize("options", CHANGES[1:4])
def test_the_scalings_and_the_suggestion_start_from_the_unscaled_entries(options):
    wine = load_wine().data
    found = verdict(matrix := changed(wine, **options))
    assert found.agreement <= nmf2core.scalings(wine).agreement < 0.9
    suggested = advice.SUGGESTED_SCALING.applied_to(matrix)
    assert suggested.values == pytest.approx(nmf2core.balance(np.sqrt(wine)))


@pytest.mark.parametrize("key", ["titration", "stains", "digits"])
def test_no_scaling_is_suggested_for_curves_or_pictures(key):
    wine = labelled(load_wine().data, None, [str(number) for number in range(13)])
    found = verdict(wine)
    assert advice.remedy_for(found, wine) is advice.SUGGESTED_SCALING
    for matrix in (load_example(key), load_example(key).transposed()):
        found = replace(verdict(matrix), agreement=0.5)
        assert advice.remedy_for(found, matrix) is None
        assert belief.ANOTHER_VIEW not in belief.explanation(found)[0]


def test_words_sorted_by_frequency_are_no_curve():
    random = np.random.default_rng(0)
    words = random.poisson(1000 / np.arange(5, 205) * random.lognormal(0, 0.3, (30, 200)))
    for matrix in (labelled(words), load_example("karate")):
        found = replace(verdict(matrix), agreement=0.5)
        assert advice.remedy_for(found, matrix) is advice.SUGGESTED_SCALING


def test_the_two_scalings_that_agree_least_are_named():
    found = verdict(load_wine().data[:130])
    one, other = found.least_agreeing
    assert np.mean(found.cuts[one] == found.cuts[other]) == pytest.approx(found.agreement)
    titles = belief.SCALING_TITLES
    assert f"under ‘{titles[one]}’ and ‘{titles[other]}’ agree on only" in belief.checks(found)[0]


def test_a_close_annotation_is_weighed_against_the_failed_checks():
    found = verdict(load_example("karate"))
    assert found.failed == ["confident"] and found.match == Match("club", 33, 34)
    assert "leave 26 of 34 rows in doubt" in belief.headline(found)
    advised = belief.explanation(found)[0]
    assert "‘club’, which no check uses, for 33 of 34" in advised and "look up a row’s" in advised


@pytest.mark.parametrize(
    "values",
    [range(80), "a" * 80, "ab" * 40, "a" * 40 + "b" * 30 + "a" * 10, ["a"] * 40 + [None] * 40],
)
def test_an_annotation_that_says_little_is_no_match(values):
    names = [f"name {value}" if value is not None else None for value in values]
    assert verdict(labelled(two_communities(), row_annotations={"x": names})).match is None


def test_a_moved_cut_makes_no_row_with_one_entry_confident():
    analysis = Analysis(np.vstack([two_communities(), np.eye(40)]))
    for cut in (None, -1.5, 1.5):
        groups = Groups(analysis, cut)
        assert np.nanmax(groups.confidence(groups.rows)[80:]) <= 0.5


def test_without_the_unscaled_entries_the_verdict_is_not_green():
    matrix = changed(two_communities(), sqrt=True)
    found = verdict(replace(matrix, rescaling=replace(matrix.rescaling, original=None)))
    assert found.status == "untested" and "no room" in belief.checks(found)[0]


@pytest.mark.parametrize("key", EXAMPLES)
def test_no_example_has_a_typing_error(key):
    assert advice.warning(Analysis(load_example(key))) == ""


def test_heavy_columns_and_skewed_counts_are_no_typing_errors():
    random = np.random.default_rng(0)
    blooms = [random.poisson(random.lognormal(0, 3, (30, 20))) for _ in range(30)]
    heavy_cross = np.outer([30] + [1] * 19, [30] + [1] * 14)
    for values in (load_wine().data, load_wine().data.T, one_community(), heavy_cross, *blooms):
        assert advice.warning(Analysis(values)) == ""


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_array])
@pytest.mark.parametrize("slip", [10, 1000])
@pytest.mark.parametrize(("row", "column"), [(0, 0), (10, 1), (20, 2), (70, 2), (120, 3)])
def test_a_slipped_decimal_point_in_the_iris_data_is_found(row, column, slip, form):
    values = load_iris().data
    values[row, column] *= slip
    assert Analysis(changed(form(values), log1p=True)).stray_entry == (row, column)
    assert Analysis(labelled(values, fitted=values == values.max())).stray_entry is None


def test_a_doubt_ends_only_when_all_that_it_is_about_is_dropped():
    doubts = [Doubt("?", [], columns=names) for names in (("a",), ("a", "b"), ())]
    doubts.append(Doubt("?", [], rows=("a",)))
    matrix = replace(labelled(np.eye(3), "abc", "abc"), doubts=tuple(doubts))
    assert list(advice.Change("", "", {}, (), (0,)).applied_to(matrix).doubts) == doubts[1:]


def test_the_verdict_on_a_large_matrix_says_that_it_rests_on_a_sample():
    means = np.kron([[2, 1], [1, 2]], np.ones((1000, 251)))
    found = verdict(np.random.default_rng(0).poisson(means), halves=True)
    assert found.status == "passed" and "come from a sample" in belief.explanation(found)[-1]
    assert "sample" not in " ".join(belief.explanation(verdict(two_communities())))
