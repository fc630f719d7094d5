"""The suggested patterns, on mixtures whose truth is known."""

import numpy as np
import pytest
from scipy import optimize, sparse

import nmf2core
from benchmarks.bands import SIMULATED, mean_angle
from nmf2core import suggested_patterns
from tests.cases import AWKWARD

X = np.linspace(0, 1, 120)[:, None]
APART = np.exp(-0.5 * ((X - [0.3, 0.7]) / 0.1) ** 2)  # Each is absent from the other's peak.
RAISED = APART + 0.3


def mixed(shares, spectra):
    clean = np.column_stack([shares, 1 - shares]) @ spectra.T
    return np.random.default_rng(0).normal(clean, 0.005).clip(0)


NEVER_PURE = np.linspace(0.3, 0.7, 30)
MOSTLY_PURE = np.linspace(-4, 5, 30).clip(0, 1)


@pytest.mark.parametrize(
    ("shares", "spectra", "reason"),
    [(NEVER_PURE, APART, "distinct"), (MOSTLY_PURE, RAISED, "purest")],
)
def test_the_end_on_which_lines_gather_is_taken_and_is_near_the_truth(shares, spectra, reason):
    matrix = mixed(shares, spectra)
    found = suggested_patterns(matrix)
    assert found.reasons == (reason, reason)
    assert mean_angle(found.right, spectra) < 2 < mean_angle(nmf2core.solve(matrix).right, spectra)
    np.testing.assert_allclose(found.right.sum(axis=0), 1)
    amounts = [optimize.nnls(found.right, row)[0] for row in matrix]
    np.testing.assert_allclose(found.left, amounts, atol=1e-8)


def test_each_pattern_is_decided_alone_and_keeps_its_number():
    matrix = mixed(np.linspace(0.3, 4, 30).clip(0, 1), RAISED)
    found, best = suggested_patterns(matrix), nmf2core.solve(matrix).right
    assert sorted(found.reasons) == ["best", "purest"]
    pure, other = found.reasons.index("purest"), found.reasons.index("best")
    assert mean_angle(found.right[:, [pure, pure]], RAISED[:, [0, 0]]) < 1
    np.testing.assert_allclose(found.right[:, other], best[:, other] / best[:, other].sum())


@pytest.mark.parametrize(
    "matrix",
    [
        mixed(NEVER_PURE, RAISED),
        mixed(NEVER_PURE, APART[::11]),
        np.pad(mixed(NEVER_PURE, APART), ((0, 0), (0, 120))),
    ],
    ids=["nothing lines up", "few columns", "mostly zeros"],
)
def test_without_good_evidence_the_best_fit_is_kept(matrix):
    found, best = suggested_patterns(matrix), nmf2core.solve(matrix)
    assert found.reasons == ("best", "best")
    np.testing.assert_allclose(found.left @ found.right.T, best.left @ best.right.T, atol=1e-4)


@pytest.mark.parametrize("kind", ["Only noise", "One spectrum"])
def test_nothing_is_suggested_without_a_second_pattern(kind):
    rng = np.random.default_rng(0)
    assert {suggested_patterns(SIMULATED[kind](rng)[0]).reasons for _ in range(10)} == {
        ("best", "best")
    }


@pytest.mark.parametrize("unit", [1e-150, 1e150])
def test_neither_the_unit_nor_the_storage_matters(unit):
    matrix = mixed(NEVER_PURE, APART)
    plain, found = suggested_patterns(matrix), suggested_patterns(sparse.csr_array(unit * matrix))
    np.testing.assert_allclose(found.right, plain.right, atol=1e-7)
    np.testing.assert_allclose(found.left / unit, plain.left, 1e-5)


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_input_gives_nonnegative_factors(name):
    found = suggested_patterns(AWKWARD[name])
    assert (found.left >= 0).all() and (found.right >= 0).all()
