import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import linalg, sparse

import nmf2core
from nmf2core.gallery import generate
from tests.cases import LOCAL_MINIMA, MANY_MINIMA, STAIRS, best_rank_two, bipartite


@pytest.mark.slow
def test_class_c_is_almost_always_certified():
    solutions = [nmf2core.solve(generate("C", seed=seed, nontrivial=True)) for seed in range(5000)]
    assert np.mean([solution.certificate.optimal for solution in solutions]) >= 0.995


@pytest.mark.parametrize("form", [np.array, sparse.csr_array])
@pytest.mark.parametrize("case", LOCAL_MINIMA)
def test_solve_leaves_the_local_minimum(case, form):
    values = form(case["matrix"])
    stuck = nmf2core.factorize(values, stop="paper", tolerance=1e-9, max_iterations=10**4)
    assert stuck.error == pytest.approx(case["qdr_anls_error"], rel=1e-8)
    proof = nmf2core.certify(values, stuck.left, stuck.right)
    assert not proof.optimal and proof.lower_bound <= case["best_known_error"]
    assert nmf2core.solve(values).error <= case["best_known_error"] * (1 + 1e-9)


@pytest.mark.parametrize("form", [np.array, np.transpose, sparse.csr_array])
@pytest.mark.parametrize("case", MANY_MINIMA)
def test_solve_searches_a_whole_cluster_of_singular_values(case, form):
    best = nmf2core.solve(form(np.array(case["matrix"])))
    assert best.error <= case["best_known_error"] * (1 + 1e-9)
    assert 4 < best.restarts <= 39


def hard_matrix(kind, random):
    block = random.random(random.integers(3, 40, 2)) ** 5
    if kind == "local minimum":
        return np.array(LOCAL_MINIMA[random.integers(len(LOCAL_MINIMA))]["matrix"], dtype=float)
    if kind == "near exact":
        size = 10.0 ** -random.integers(3, 15)
        return generate("B", *block.shape, seed=int(random.integers(999)), noise=size)
    if kind == "near tie":
        scales = 1 + 10.0 ** -random.integers(4, 17, 3).astype(float)
        return linalg.block_diag(*(scale * block for scale in scales))
    if kind == "noise":
        return random.poisson(0.1, (60, 50)).astype(float)
    return bipartite(block) if kind == "tie" else block


@settings(max_examples=200)
@given(
    st.sampled_from(["plain", "local minimum", "near exact", "tie", "near tie", "noise"]),
    st.integers(0, 10**6),
    st.sampled_from([np.asarray, sparse.csr_array]),
)
def test_no_bound_is_above_any_error(kind, seed, form):
    random = np.random.default_rng(seed)
    values = hard_matrix(kind, random)
    prepared = nmf2core.prepare(form(values))
    results = [
        nmf2core.solve(prepared),
        nmf2core.factorize(prepared, max_iterations=1),
        nmf2core.factorize(prepared, init="random", seed=seed, max_iterations=100),
    ]
    candidates = [(result.left, result.right) for result in results]
    candidates.append(tuple(np.maximum(random.normal(size=(k, 2)), 0) for k in values.shape))
    lowest = min(np.linalg.norm(values - left @ right.T) for left, right in candidates)
    for left, right in candidates:
        assert nmf2core.certify(prepared, left, right).lower_bound <= lowest


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_array])
@pytest.mark.parametrize("noise", [1e-3, 1e-5, 1e-7, 0])
def test_a_near_exact_fit_is_certified(noise, form):
    assert nmf2core.solve(form(generate("B", 30, noise=noise))).certificate.optimal


def test_the_dual_bound_is_the_formula():
    best = nmf2core.solve(STAIRS)
    left, right = best.left, best.right
    a = np.maximum(0, (left @ right.T - STAIRS) @ right) * (left == 0)
    b = np.maximum(0, (left @ right.T - STAIRS).T @ left) * (right == 0)
    multiplier = sum(
        np.outer(a[:, p], b[:, q]) / np.sqrt((a[:, p] @ left[:, q]) * (b[:, q] @ right[:, p]))
        for p, q in ((0, 1), (1, 0))
    )
    sigma = np.linalg.svd(STAIRS + multiplier, compute_uv=False)
    proof = best.certificate
    assert proof.lower_bound**2 == pytest.approx(np.sum(STAIRS**2) - sigma[:2] @ sigma[:2])
    assert proof.svd_bound == pytest.approx(np.linalg.norm(STAIRS - best_rank_two(STAIRS)))
    assert proof.svd_bound < proof.lower_bound <= proof.error


@pytest.mark.parametrize("scale", [0, 1e-120, 1e120])
def test_factors_of_a_wild_scale_are_not_optimal(scale):
    best = nmf2core.solve(STAIRS)
    proof = nmf2core.certify(STAIRS, best.left * scale, best.right * scale)
    assert not proof.optimal and proof.lower_bound <= best.error


def test_bad_factors_are_refused():
    with pytest.raises(nmf2core.InputError, match=r"left\[0, 0\] is negative"):
        nmf2core.certify(STAIRS, -np.ones((5, 2)), np.ones((4, 2)))
    with pytest.raises(nmf2core.InputError, match="right must have shape"):
        nmf2core.certify(STAIRS, np.ones((5, 2)), np.ones((2, 4)))


def test_a_faint_second_component_is_certified():
    values = np.diag([1, 1e-7, 1e-9]) @ STAIRS[:3]
    proof = nmf2core.solve(values).certificate
    assert proof.svd_bound == pytest.approx(np.linalg.svd(values, compute_uv=False)[2], rel=1e-4)


@pytest.mark.parametrize("excess", [1e-9, 0.5])
def test_a_bound_above_the_error_is_never_a_proof(excess, monkeypatch):
    values = LOCAL_MINIMA[0]["matrix"]
    stuck = nmf2core.factorize(values, stop="paper", tolerance=1e-9, max_iterations=10**4)
    monkeypatch.setattr("nmf2core.proof.certificate._bound", lambda *_: stuck.error * (1 + excess))
    with pytest.warns(RuntimeWarning, match="exceeded the error"):
        proofs = (
            nmf2core.certify(values, stuck.left, stuck.right),
            nmf2core.solve(values).certificate,
        )
    assert [(proof.optimal, proof.lower_bound) for proof in proofs] == [(False, 0)] * 2


def test_a_bound_above_the_error_by_rounding_alone_is_clamped(monkeypatch):
    best = nmf2core.solve(STAIRS)
    monkeypatch.setattr("nmf2core.proof.certificate._bound", lambda *_: best.error * (1 + 1e-14))
    proof = nmf2core.certify(STAIRS, best.left, best.right)
    assert proof.optimal and proof.lower_bound == proof.error
