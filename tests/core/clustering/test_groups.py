from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import linalg, sparse, stats
from sklearn.datasets import load_iris, load_wine
from sklearn.metrics import adjusted_rand_score

import nmf2core
from nmf2core.clustering.angle_cut import best_cut
from nmf2core.clustering.random_halves import _rank_score
from nmf2core.toolkit import bipartition_of, contrast_of, geometry_of_product, quick_bipartition
from tests.cases import AWKWARD, STAIRS, dense, matrices
from tests.communities import one_community, two_communities

TWO_SPECIES = load_iris().data[:100]


def planted(classes, rows=20, columns=12, seed=0):
    means = np.kron(np.eye(classes), np.full((rows, columns), 4)) + 0.5
    return np.random.default_rng(seed).poisson(means), np.repeat(range(classes), rows)


@given(st.lists(st.integers(-90, 90), min_size=2, max_size=30).filter(lambda a: len(set(a)) > 1))
def test_the_cut_is_the_best_of_all_cuts(degrees):
    angles = np.radians(degrees)

    def within(cut):
        return sum(
            np.var(part) * part.size for part in (angles[angles < cut], angles[angles >= cut])
        )

    least = min(within(cut) for cut in np.unique(angles)[1:])
    assert within(best_cut(angles)) == pytest.approx(least, abs=1e-9)
    assert best_cut(angles) not in angles


def test_equally_good_factors_give_the_same_groups_though_not_the_same_split():
    best, groups = nmf2core.solve(TWO_SPECIES), nmf2core.bipartition(TWO_SPECIES)
    arrows, splits = geometry_of_product(TWO_SPECIES, best.left, best.right), set()
    for alpha1 in np.linspace(arrows.interval1.lower, arrows.interval1.upper, 4):
        for alpha2 in np.linspace(arrows.interval2.lower, arrows.interval2.upper, 4):
            left, right = arrows.factors(alpha1, alpha2)
            again = bipartition_of(geometry_of_product(TWO_SPECIES, left, right))
            assert (again.rows == groups.rows).all() and (again.columns == groups.columns).all()
            splits.add(np.sum(nmf2core.split(left, right)[0] == 1))
    assert len(splits) > 2
    assert adjusted_rand_score(groups.rows, np.repeat([0, 1], 50)) == 1


@given(matrices(), st.integers(0, 99))
def test_groups_follow_a_permutation_and_a_transposition(values, seed):
    groups, random = nmf2core.bipartition(values), np.random.default_rng(seed)
    rows, columns = (random.permutation(size) for size in values.shape)
    shuffled = nmf2core.bipartition(sparse.csr_array(values[rows][:, columns]))
    assert (shuffled.rows == groups.rows[rows]).all()
    assert (shuffled.columns == groups.columns[columns]).all()
    turned = nmf2core.bipartition(values.T)
    assert (turned.rows == groups.columns).all() and (turned.columns == groups.rows).all()
    assert groups.row_angles[groups.rows == 1].min() > groups.row_cut


def test_rank_one_is_one_group_and_a_zero_row_is_in_none():
    groups = nmf2core.bipartition(AWKWARD["rank 1"])
    assert (groups.rows.tolist(), groups.columns.tolist()) == ([1, 1, 1], [1, 0, 1, 1])
    assert np.isnan(groups.row_cut)


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_array, sparse.csc_array])
@pytest.mark.parametrize("scale", [1, 1e200, 1e-200])
def test_balance_is_its_formula(form, scale):
    values = AWKWARD["zero row and column"]
    r, c = values.sum(axis=1), values.sum(axis=0)
    result = nmf2core.balance(form(values * scale))
    assert sparse.issparse(result) == (form is not np.asarray)
    assert dense(result) == pytest.approx(values / np.sqrt(np.outer(r + r.mean(), c + c.mean())))


def test_balance_finds_the_two_wine_cultivars():
    wine = load_wine()
    values, classes = wine.data[wine.target != 1], wine.target[wine.target != 1]
    agree = np.mean((nmf2core.bipartition(nmf2core.balance(values)).rows == 1) == (classes == 0))
    assert max(agree, 1 - agree) > 0.85


def test_the_contrast_is_a_correlation_of_shares():
    values, groups = load_wine().data, load_wine().target
    shares = (values / values.sum(axis=1, keepdims=True))[groups > 0]
    expected = [stats.pearsonr(column, groups[groups > 0] == 1).statistic for column in shares.T]
    for form in (np.asarray, sparse.csr_array):
        contrast = contrast_of(form(values), groups)
        assert contrast.correlation == pytest.approx(expected)
        assert contrast.most_distinctive(2, 2).tolist() == np.argsort(expected)[:2].tolist()
        assert not {*contrast.most_distinctive(1, 13)} & {*contrast.most_distinctive(2, 13)}


def test_the_score_of_a_split_is_spearmans():
    one, other = np.random.default_rng(0).integers(0, 9, (2, 40)) / 10
    one[:3] = np.nan
    expected = stats.spearmanr(one[3:], other[3:]).statistic * 6
    assert _rank_score(one, other) == pytest.approx(expected)


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_array])
def test_a_row_with_one_entry_has_the_confidence_of_only_the_halves_that_hold_it(form):
    result = nmf2core.stability(form(np.vstack([planted(2)[0], np.eye(24), np.zeros(24)])))
    assert (result.row_confidence[:40] > 0.9).all() and (result.row_confidence[40:64] == 0.5).all()
    placed = result.row_confidence + result.row_dissent
    np.testing.assert_allclose(placed, [1] * 40 + [0.5] * 24 + [np.nan])


def test_planted_groups_repeat_and_a_row_between_them_is_unsure():
    values = np.vstack([planted(2)[0], np.full(24, 2.5), np.zeros(24)])
    done = []
    result = nmf2core.stability(values, progress=done.append)
    assert result.verdict == "repeats" and done[-1] == 1
    assert result.row_confidence[:40].min() > 0.9 > result.row_confidence[40]
    assert np.isnan(result.row_confidence[41])
    assert nmf2core.stability(sparse.csr_array(values)).score == pytest.approx(result.score)
    assert nmf2core.stability(values, seed=1).score != result.score


def test_at_most_three_in_a_hundred_noise_matrices_repeat():
    random = np.random.default_rng(0)
    kinds = [
        lambda shape: random.random(shape),
        lambda shape: random.poisson(0.3, shape),
        lambda shape: random.lognormal(0, 1, shape),
        lambda shape: random.random(shape) < 0.4,
        lambda shape: random.poisson(3 * np.outer(*(random.lognormal(0, 1, k) for k in shape))),
    ]
    verdicts = [
        nmf2core.stability(kind(tuple(random.integers(15, 50, 2)))).verdict for kind in kinds * 20
    ]
    assert verdicts.count("not_shown") >= 97


def test_with_totals_the_score_of_a_split_is_a_partial_correlation():
    random = np.random.default_rng(0)
    totals = random.random(40)
    one, other = totals + random.normal(0, 0.2, (2, 40))
    x = stats.rankdata(totals)
    left = [y - np.polyval(np.polyfit(x, y, 3), x) for y in map(stats.rankdata, (one, other))]
    assert _rank_score(one, other, totals) == pytest.approx(stats.pearsonr(*left).statistic * 6)
    assert _rank_score(totals, totals, totals) == 0


def test_the_totals_undo_what_a_logarithm_makes_of_one_community_and_spare_real_groups():
    counts = one_community()
    assert nmf2core.stability(np.log1p(counts)).verdict == "repeats"
    assert nmf2core.stability(np.log1p(counts), totals=counts.sum(axis=1)).verdict == "not_shown"
    counts = two_communities()
    assert nmf2core.stability(np.log1p(counts), totals=counts.sum(axis=1)).verdict == "repeats"


@pytest.mark.parametrize("totals", [[1, 2], [np.nan] * 5, "many"])
def test_totals_that_do_not_fit_are_refused(totals):
    with pytest.raises(nmf2core.InputError, match="each of the 5 rows"):
        nmf2core.stability(STAIRS, totals=totals)


def test_two_orders_of_one_file_get_one_score():
    paths = (Path(__file__).parents[2] / "data" / f"stability_order_2{end}.csv" for end in "ab")
    one, other = (np.genfromtxt(path, delimiter=",", skip_header=1)[:, 1:] for path in paths)
    assert nmf2core.stability(one).score == nmf2core.stability(other).score


@pytest.mark.parametrize(
    "values",
    [
        nmf2core.balance(np.sqrt(planted(2)[0])),
        planted(2)[0] / planted(2)[0].sum(axis=0),
        np.random.default_rng(0).random((30, 30)) < 0.08,
        linalg.circulant([3, 2, 1] + [0] * 9),  # No sum tells its columns apart.
    ],
)
def test_the_score_does_not_depend_on_order_or_unit(values):
    rows, columns = map(np.random.default_rng(1).permutation, values.shape)
    totals = values.sum(axis=1)
    score = nmf2core.stability(values, totals=totals).score
    shuffled = nmf2core.stability(7.0 * values[rows][:, columns], totals=totals[rows])
    assert shuffled.score == pytest.approx(score)


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_array])
def test_the_scalings_are_the_four_cuts_and_their_worst_match(form):
    values = load_wine().data
    scaled = values, nmf2core.balance(values), np.log1p(values), nmf2core.balance(values**0.5)
    expected = [nmf2core.bipartition(each).rows for each in scaled]
    found = nmf2core.scalings(form(np.vstack([values, np.zeros(13)])))
    assert list(found.groups) == ["none", "balance", "log1p", found.suggested]
    assert np.array_equal([groups[:-1] for groups in found.groups.values()], expected)
    shares = [np.mean(one == other) for one, other in combinations(expected, 2)]
    assert found.agreement == pytest.approx(min(max(share, 1 - share) for share in shares))
    assert found.agreement < 0.9 and nmf2core.scalings(planted(2)[0]).agreement == 1


def test_a_small_matrix_gets_no_verdict():
    assert nmf2core.stability(planted(2, rows=4)[0]).verdict == "too_small"
    assert nmf2core.stability(planted(2, columns=3)[0]).verdict == "too_small"


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_array])
def test_a_tree_finds_planted_classes(form):
    values, classes = planted(5)
    result = nmf2core.tree(form(values), 5)
    assert adjusted_rand_score(result.labels, classes) == 1
    assert sorted(set(result.labels)) == [1, 2, 3, 4, 5] and len(result.nodes) == 9
    for place, node in enumerate(result.nodes):
        parts = [result.nodes[child] for child in node.children]
        assert all(part.parent == place for part in parts)
        rows = [row for part in parts for row in part.rows]
        assert sorted(rows or np.flatnonzero(result.labels == node.label)) == node.rows.tolist()
    assert (nmf2core.tree(form(values), 2).labels == nmf2core.bipartition(values).rows).all()


def test_a_tree_keeps_the_rows_that_a_fit_misses_and_stops_when_it_must():
    values = linalg.block_diag(*(np.full((2, 3), weight) for weight in (9, 7, 5, 3)), [[0]])
    labels = nmf2core.tree(values, 99).labels
    assert labels[-1] == 0 and adjusted_rand_score(labels[:-1], np.repeat(range(4), 2)) == 1
    with pytest.raises(nmf2core.InputError, match="leaves must be"):
        nmf2core.tree(STAIRS, 0)


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_input_has_groups(name):
    values = AWKWARD[name]
    is_used = dense(values).any(axis=1)
    assert not nmf2core.bipartition(values).rows[~is_used].any()
    assert ((nmf2core.tree(values, 3).labels > 0) == is_used).all()
    assert np.isfinite(nmf2core.balance(values)).all()
    assert np.isfinite(nmf2core.stability(values).score)
    assert 0 <= nmf2core.scalings(values).agreement <= 1
    assert np.abs(contrast_of(values, nmf2core.bipartition(values).rows).correlation).max() < 1.0001


@pytest.fixture
def sampling(monkeypatch):
    """Every matrix counts as large, so that a tenth of each half is sampled."""
    monkeypatch.setattr("nmf2core.clustering.random_halves.MAX_EXACT_ENTRIES", 0)
    monkeypatch.setattr("nmf2core._linalg.sampled_svd.LEAST_ENTRIES", 0)


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_array])
@pytest.mark.parametrize("shape", [(300, 40), (20, 600)])
def test_a_sample_of_each_half_places_every_row_as_the_whole_half_does(shape, form, request):
    values = planted(2, *shape)[0]
    values[0] = 0
    exact = nmf2core.stability(values)
    request.getfixturevalue("sampling")
    sampled = nmf2core.stability(form(values))
    assert sampled.score != exact.score and sampled.score == pytest.approx(exact.score, rel=0.1)
    assert sampled.row_confidence == pytest.approx(exact.row_confidence, abs=0.04, nan_ok=True)
    assert nmf2core.stability(form(values[::-1, ::-1])).score == sampled.score


@pytest.mark.parametrize("shape", [(600, 80), (40, 1200)])
@pytest.mark.parametrize("mean", [0.01, 0.3, 30])
def test_a_sample_makes_no_noise_repeat(shape, mean, sampling):
    noise = np.random.default_rng(0).poisson(mean, shape)
    assert nmf2core.stability(sparse.csr_array(noise)).verdict == "not_shown"


@pytest.mark.parametrize("values", [np.ones((1, 50)), np.ones((30, 30)), np.eye(30)])
def test_a_sample_with_little_in_it_shows_nothing(values, sampling):
    assert nmf2core.stability(values).verdict != "repeats"


def test_one_run_gives_the_groups_of_the_solver_where_it_finds_the_optimum():
    values = planted(2, 60, 40)[0]
    quick, best = quick_bipartition(values), nmf2core.bipartition(values)
    assert np.array_equal(quick.rows, best.rows) and np.array_equal(quick.columns, best.columns)
