"""The fast paths for large matrices, against LAPACK, SciPy and scikit-learn."""

import numpy as np
import pytest
from scipy import sparse
from sklearn.decomposition import NMF

import nmf2core
from nmf2core._linalg.arrays import ONE_CORE_LENGTH, combination, dot
from nmf2core._linalg.operators import SPLIT_NONZEROS, Operator
from nmf2core._linalg.parallel import SplitSparse
from nmf2core._linalg.sketch import sketch
from nmf2core.gallery import generate


def sketch_of(values):
    return sketch(values, np.vdot(values, values))


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("shape", [(400, 400), (2000, 60), (200, 900)])
def test_heavy_tails_take_the_sketch_and_lose_nothing(shape, order):
    values = np.array(generate("A2", *shape, seed=1), order=order)
    u, sigma, vt = np.linalg.svd(values, full_matrices=False)
    assert sketch_of(values)[1] == pytest.approx(sigma[:2], rel=1e-3)
    rows, columns = nmf2core.geometry(values).points
    assert np.abs(rows @ columns.T - u[:, :2] * sigma[:2] @ vt[:2]).max() < 1e-12 * sigma[0]
    theirs = NMF(2, random_state=0).fit(values).reconstruction_err_
    assert nmf2core.factorize(values).error <= theirs * (1 + 1e-6)


def test_light_rows_that_are_heavy_together_are_not_missed():
    values = np.zeros((600, 600))
    values[:64, :3] = np.kron(np.diag([10, 5, 1.0]), np.ones((22, 1)))[:64]
    values[64:, 3:12] = 30 / np.sqrt(536 * 9)
    sigma = np.linalg.svd(values, compute_uv=False)
    assert sigma[1] == pytest.approx(30) and values[64].sum() < values[22].sum()
    assert sketch_of(values) is None
    assert nmf2core.factorize(values).error == pytest.approx(np.linalg.norm(sigma[2:]))


@pytest.mark.parametrize("top", [(9, 9, 5), (9, 5, 5)])
def test_a_tie_is_left_to_lanczos(top):
    values = np.diag([*top, *np.full(397, 0.1)])
    assert sketch_of(values) is None
    assert nmf2core.factorize(values).error == pytest.approx(np.hypot(5, 0.1 * 397**0.5))


@pytest.mark.parametrize("layout", ["csr", "csc"])
def test_products_on_two_cores_equal_scipys(layout):
    random = np.random.default_rng(0)
    values = sparse.random_array((12_000, 400), density=0.1, format=layout, rng=random)
    assert values.nnz >= SPLIT_NONZEROS
    assert np.shares_memory(SplitSparse(values).second.data, values.data)
    for side in (values, values.T):
        pair = random.random((side.shape[1], 2))
        assert Operator(side) @ pair == pytest.approx(side @ pair)
        assert Operator(side) @ pair[:, 0] == pytest.approx(side @ pair[:, 0])


@pytest.mark.parametrize("values", [[[0, 0], [1, 2]], [[1, 2], [0, 0]], [[1, 2]]])
def test_one_half_may_be_empty(values):
    for side in (sparse.csr_array(values, dtype=float), sparse.csc_array(values, dtype=float)):
        assert (SplitSparse(side) @ np.ones(2)).tolist() == np.sum(values, axis=1).tolist()


def test_long_products_in_pieces():
    rows = np.random.default_rng(0).random((3, 2 * ONE_CORE_LENGTH + 7))
    assert dot(rows, rows[0]) == pytest.approx(rows @ rows[0])
    assert np.allclose(combination(rows[:, 0], rows), rows[:, 0] @ rows)
