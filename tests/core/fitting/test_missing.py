from pathlib import Path

import numpy as np
import pytest
from scipy import optimize, sparse

import nmf2core
from nmf2core.fitting.missing import _best_rows, fill_trial
from nmf2core.gallery import generate
from tests.cases import STAIRS


def with_gaps(values, share, seed=0):
    return np.where(np.random.default_rng(seed).random(values.shape) < share, np.nan, values)


@pytest.mark.parametrize("scale", [1, 1e200, 1e-200])
def test_an_exact_matrix_is_recovered(scale):
    values = generate("exact", 40, 30)
    given = with_gaps(values * scale, 0.4)
    before, result = given.copy(), nmf2core.complete(given)
    assert np.abs(result / scale - values).max() < 1e-7
    assert np.array_equal(given, before, equal_nan=True)
    assert np.array_equal(result[~np.isnan(given)], given[~np.isnan(given)])


def test_each_row_is_scipys_nnls_over_its_known_entries():
    random = np.random.default_rng(0)
    values, other = random.random((30, 9)) ** 4, random.random((9, 2)) ** 2
    known = random.random(values.shape) < 0.7
    expected = [optimize.nnls(other[k], row[k])[0] for row, k in zip(values, known, strict=True)]
    assert _best_rows(values * known, known * 1.0, other) == pytest.approx(
        np.array(expected), abs=1e-5
    )


def test_every_way_to_mark_a_gap_gives_the_same():
    given = with_gaps(STAIRS, 0.15)
    forms = np.ma.masked_invalid(given), sparse.csr_array(given), np.where(given >= 0, given, None)
    for form in forms:
        assert nmf2core.complete(form) == pytest.approx(nmf2core.complete(given))
    assert np.array_equal(nmf2core.complete(nmf2core.prepare(STAIRS)), STAIRS)


def test_a_line_with_nothing_known_becomes_zero():
    given = STAIRS.copy()
    given[1], given[:, 2], given[0, 1:] = np.nan, np.nan, np.nan
    result = nmf2core.complete(given)
    assert not result[1].any() and not result[:, 2].any() and result.min() >= 0
    assert not nmf2core.complete(np.full((2, 3), np.nan)).any()


@pytest.mark.parametrize(("entry", "cause"), [(-1, "negative"), (np.inf, "infinite")])
def test_a_bad_known_entry_is_refused(entry, cause):
    with pytest.raises(nmf2core.InputError, match=rf"N\[1, 0\] is {cause}"):
        nmf2core.complete([[np.nan, 1], [entry, 2]])


def test_a_fill_of_skewed_counts_stays_within_their_range():
    path = Path(__file__).parents[2] / "data" / "fit_runaway_counts.csv"
    given = np.genfromtxt(path, delimiter=",", skip_header=1)[:, 1:]
    assert np.nanmax(given) == 53
    assert nmf2core.complete(given)[np.isnan(given)].max() == pytest.approx(44, abs=0.5)


def test_the_trial_favours_the_fit_only_where_there_are_patterns():
    exact = fill_trial(given := with_gaps(generate("exact", 40, 30), 0.1))
    assert exact.hidden == round(np.isfinite(given).sum() / 10)
    assert exact.fit_error < 1e-6 * exact.mean_error
    noise = fill_trial(with_gaps(np.random.default_rng(0).normal(100, 3, (300, 10)), 0.1))
    assert noise.mean_error == pytest.approx(3, rel=0.1) and noise.fit_error > noise.mean_error
    assert fill_trial(with_gaps(STAIRS, 0.1)) is None
