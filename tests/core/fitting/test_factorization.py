import itertools
import tracemalloc

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import linalg, optimize, sparse
from sklearn.decomposition import NMF
from sklearn.decomposition._nmf import _initialize_nmf

import nmf2core
from nmf2core.fitting.nnls import nnls
from nmf2core.gallery import FAMILIES, generate
from tests.cases import AUTHORS, METHODS, STAIRS, best_rank_two, matrices


def naive_nnls(factor, targets):
    return np.array([optimize.nnls(factor, target)[0] for target in targets])


@pytest.mark.parametrize("case", AUTHORS)
def test_qdr_and_anls_match_the_authors_program(case):
    left, right = nmf2core.initialize(case["matrix"], "qdr")
    expected = np.array(case["qdr_product"])
    assert left @ right.T == pytest.approx(expected, abs=1e-12 * expected.max())
    plain = nmf2core.factorize(case["matrix"], stop="paper", tolerance=1e-10, max_iterations=10**4)
    assert plain.error == pytest.approx(case["final_error"], rel=1e-10)
    assert nmf2core.factorize(case["matrix"]).error == pytest.approx(case["final_error"], rel=1e-6)


@given(st.integers(0, 10**6), st.sampled_from(["free", "parallel", "first zero", "second zero"]))
def test_nnls_equals_scipy(seed, columns):
    random = np.random.default_rng(seed)
    factor, targets = random.random((6, 2)), random.normal(size=(20, 6))
    if columns != "free":
        factor = (
            factor[:, :1]
            * {"parallel": [1, 3], "first zero": [0, 1], "second zero": [1, 0]}[columns]
        )
    found = nnls(factor.T @ factor, *(targets @ factor).T)
    assert found.min() >= 0
    assert found @ factor.T == pytest.approx(naive_nnls(factor, targets) @ factor.T, abs=1e-9)


@given(matrices())
def test_nndsvd_matches_scikit_learn(values):
    left, right = nmf2core.initialize(values, "nndsvd")
    w, h = _initialize_nmf(values, 2, init="nndsvd", eps=0, random_state=0)
    assert left == pytest.approx(w, abs=1e-6) and right == pytest.approx(h.T, abs=1e-6)


@given(matrices())
def test_spa_picks_the_two_extreme_columns(values):
    target = best_rank_two(values)
    first = target[:, np.linalg.norm(target, axis=0).argmax()]
    rest = target - np.outer(first, first @ target) / (first @ first)
    picked = np.maximum(np.c_[first, target[:, np.linalg.norm(rest, axis=0).argmax()]], 0)
    left, right = nmf2core.initialize(values, "spa")
    assert left @ right.T == pytest.approx(picked @ naive_nnls(picked, values.T).T, abs=1e-8)


@given(matrices())
def test_the_low_rank_correction_improves_on_its_raw_start(values):
    u, v = (np.maximum(points, 0) for points in nmf2core.geometry(values).points)
    left, right = nmf2core.initialize(values, "nnsvdlrc")
    target = best_rank_two(values)
    assert np.linalg.norm(target - left @ right.T) <= np.linalg.norm(target - u @ v.T)


@given(matrices())
def test_steps_are_naive_anls_with_the_papers_residual(values):
    for before, after in itertools.pairwise(itertools.islice(nmf2core.steps(values), 4)):
        right = naive_nnls(before.left, values.T)
        left = naive_nnls(right, values)
        assert after.left == pytest.approx(left, abs=1e-8)
        assert after.error == pytest.approx(np.linalg.norm(values - left @ right.T))
        old, new = np.vstack([before.left, before.right]), np.vstack([left, right])
        changes = np.linalg.norm(new - old, axis=1) / np.linalg.norm(new, axis=1)
        assert after.residual == pytest.approx(changes.sum(), abs=1e-7)


@given(matrices(), st.sampled_from(METHODS), st.booleans())
def test_the_error_never_rises_and_runs_repeat(values, method, accelerate):
    result = nmf2core.factorize(values, init=method, accelerate=accelerate)
    assert np.all(np.diff(result.trace.errors) <= 1e-10)
    assert len(result.trace.seconds) == result.iterations + 1
    again = nmf2core.factorize(values, init=method, accelerate=accelerate)
    assert np.array_equal(result.left, again.left)


@pytest.mark.parametrize("method", METHODS)
def test_component_one_is_the_same_from_every_start(method):
    found = nmf2core.factorize(STAIRS, init=method, tolerance=1e-14)
    assert found.left == pytest.approx(nmf2core.solve(STAIRS).left, abs=1e-4)


def test_the_default_rule_does_not_grow_with_the_size():
    sweeps = {
        (stop, copies): nmf2core.factorize(
            np.tile(STAIRS, (copies, copies)), stop=stop, accelerate=False
        ).iterations
        for stop in ("error", "paper")
        for copies in (1, 100)
    }
    assert sweeps["error", 100] == sweeps["error", 1]
    assert sweeps["paper", 100] > sweeps["paper", 1]


def test_stop_reasons():
    assert nmf2core.factorize(STAIRS, max_iterations=1).stop_reason == "max_iterations"
    assert nmf2core.factorize(STAIRS).stop_reason == "converged"
    assert nmf2core.factorize(STAIRS[:2]).stop_reason == "exact"


@pytest.mark.parametrize("form", [np.asarray, sparse.csc_array])
def test_a_near_exact_error_is_accurate(form):
    values = generate("exact", 90, 70) + 1e-9 * np.random.default_rng(0).random((90, 70))
    result = nmf2core.factorize(form(values))
    assert result.error == pytest.approx(
        np.linalg.norm(values - result.left @ result.right.T), 1e-5
    )
    assert result.error == pytest.approx(np.linalg.norm(values - best_rank_two(values)), 1e-3)


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.ConvergenceWarning")
@pytest.mark.parametrize("seed", range(10))
def test_never_worse_than_scikit_learn(seed):
    values = generate("A2", 300, 120, seed=seed)
    theirs = NMF(2, random_state=0).fit(values).reconstruction_err_
    assert nmf2core.factorize(values).error <= theirs * (1 + 1e-6)


@pytest.mark.parametrize("function", [nmf2core.factorize, nmf2core.solve])
@pytest.mark.parametrize("is_sparse", [False, True])
def test_nothing_the_size_of_the_matrix_is_allocated(function, is_sparse):
    values = generate("A1", 1000)
    given = sparse.csr_array(values * (values > 300)) if is_sparse else values
    tracemalloc.start()
    function(given)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < values.nbytes / 8


@pytest.mark.parametrize(
    "options", [{"init": "best"}, {"stop": "never"}, {"tolerance": -1}, {"max_iterations": 0.5}]
)
def test_bad_options_are_refused(options):
    with pytest.raises(nmf2core.InputError, match=r"Unknown|must be"):
        nmf2core.factorize(STAIRS, **options)


@pytest.mark.parametrize("kind", FAMILIES)
def test_generators_are_seeded_and_can_be_nontrivial(kind):
    values = generate(kind, seed=3, nontrivial=kind != "exact")
    assert np.array_equal(values, generate(kind, seed=3, nontrivial=kind != "exact"))
    assert not np.array_equal(values, generate(kind, seed=4))
    assert values.min() >= 0
    assert (best_rank_two(values).min() < 0) == (kind != "exact")


def test_the_search_for_a_nontrivial_matrix_is_bounded():
    with pytest.raises(nmf2core.InputError, match="None of"):
        generate("B", 6, noise=0, nontrivial=True)


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_array])
@pytest.mark.parametrize("seed", range(12))
def test_the_rough_svd_misses_no_twin_of_the_first_singular_value(seed, form):
    block = generate("A2", 90, 60, seed=seed) * (1 if seed % 2 else np.tri(90, 60))
    values = linalg.block_diag(block, block * (1 + 10.0**-seed * 1e-2)) + 10.0 ** (-seed - 2)
    assert nmf2core.factorize(form(values)).error == pytest.approx(
        nmf2core.solve(values).error, 1e-6
    )
