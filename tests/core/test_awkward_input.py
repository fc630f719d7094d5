import numpy as np
import pytest
from scipy import sparse

import nmf2core
from tests.cases import AWKWARD, METHODS, STAIRS, dense, norm

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture(params=[np.asarray, sparse.csr_array], ids=["dense", "sparse"])
def form(request):
    return request.param


@pytest.fixture(params=AWKWARD)
def values(request):
    return AWKWARD[request.param]


def test_geometry_rebuilds_a_best_rank_two_approximation(values, form):
    geometry = nmf2core.geometry(form(values))
    rows, columns = geometry.points
    tail = norm(np.linalg.svd(dense(values), compute_uv=False)[2:])
    assert norm(dense(values) - rows @ columns.T) == pytest.approx(tail, abs=1e-12 * norm(values))
    assert np.all(np.abs(geometry.psi[geometry.row_lengths > 0]) <= np.pi / 2)
    assert 0 <= geometry.theta1 <= np.pi / 2


def test_solve_finds_and_proves_the_optimum(values, form):
    solution = nmf2core.solve(form(values))
    true_error = norm(dense(values) - solution.left @ solution.right.T)
    assert solution.error == pytest.approx(true_error, abs=1e-12 * norm(dense(values)))
    assert solution.certificate.optimal
    assert min(solution.left.min(), solution.right.min()) >= 0
    assert not solution.left[~values.any(axis=1)].any()
    assert not solution.right[~values.any(axis=0)].any()


@pytest.mark.parametrize("stop", ["error", "paper"])
def test_factorize_reaches_the_optimum(values, form, stop):
    result = nmf2core.factorize(form(values), stop=stop)
    best = nmf2core.solve(values).error
    assert result.error == pytest.approx(best, rel=1e-6, abs=1e-12 * norm(dense(values)))
    assert result.stop_reason != "max_iterations"


@pytest.mark.parametrize("method", METHODS)
def test_every_start_is_usable(values, form, method):
    left, right = nmf2core.initialize(form(values), method)
    assert (left.shape, right.shape) == ((values.shape[0], 2), (values.shape[1], 2))
    assert min(left.min(), right.min()) >= 0
    result = nmf2core.factorize(form(values), init=method)
    rank_one_error = norm(np.linalg.svd(dense(values), compute_uv=False)[1:])
    assert result.error <= rank_one_error + 1e-7 * norm(dense(values))


def test_three_way_multiplies_back(values, form):
    result, best = nmf2core.three_way(form(values)), nmf2core.solve(form(values))
    difference = result.left @ result.middle @ result.right.T - best.left @ best.right.T
    assert norm(difference) <= 1e-8 * norm(dense(values))
    assert min(result.left.min(), result.middle.min(), result.right.min()) >= 0


def test_zero_and_missed_rows_have_no_angle(form):
    assert np.isnan(nmf2core.geometry(form(AWKWARD["zero row and column"])).psi).tolist() == [
        index == 2 for index in range(6)
    ]
    missed = nmf2core.geometry(form(AWKWARD["missed block"]))
    assert np.isnan(missed.psi[-1]) and np.isnan(missed.phi[-2:]).all()
    assert missed.theta1 == pytest.approx(nmf2core.geometry(STAIRS).theta1)


def test_a_very_small_row_keeps_its_angle(form):
    geometry = nmf2core.geometry(form(np.vstack([STAIRS, 1e-18 * STAIRS[3]]).T))
    assert geometry.phi[-1] == pytest.approx(geometry.phi[3])


def test_separate_blocks_are_exactly_a_right_angle_apart(form):
    geometry = nmf2core.geometry(form(AWKWARD["two blocks"]))
    assert geometry.psi.tolist() == [0, 0, 0, -np.pi / 2, -np.pi / 2]
    assert geometry.nonnegative and geometry.unique


def test_a_tie_takes_the_projection_of_all_ones(form):
    geometry = nmf2core.geometry(form(AWKWARD["identical blocks"]))
    assert np.abs(geometry.psi) == pytest.approx(np.pi / 4)


@pytest.mark.parametrize("function", [nmf2core.geometry, nmf2core.factorize, nmf2core.solve])
@pytest.mark.parametrize(
    ("entry", "message"),
    [
        (np.nan, "NaN"),
        (np.inf, "infinite"),
        (-np.inf, "infinite"),
        (-2, "negative"),
        (1j, "complex"),
    ],
)
def test_a_bad_entry_is_named(function, entry, message, form):
    values = STAIRS.astype(type(entry * 1.0))
    values[1, 2] = values[3, 0] = entry
    with pytest.raises(nmf2core.InputError, match=message) as refusal:
        function(form(values))
    assert "N[1, 2]" in str(refusal.value)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (np.zeros((0, 3)), "empty"),
        ([1, 2], "2-D"),
        (np.ones((2, 2, 2)), "2-D"),
        ([[1, 2], [3]], "differ in length"),
        ([["a", "b"]], "numbers"),
        ([[1, None]], "NaN"),
        (np.ma.masked_equal([[1, 2]], 2), "masked"),
    ],
)
def test_what_is_no_matrix_is_refused(given, message):
    with pytest.raises(nmf2core.InputError, match=message):
        nmf2core.factorize(given)


def test_duplicate_small_integers_are_summed_without_overflow_or_touching_the_input():
    data = np.array([200, 200, 7], dtype=np.uint8)
    for given in (
        sparse.coo_array((data, ([0, 0, 1], [0, 0, 1]))),
        sparse.csr_array((data, [0, 0, 1], [0, 2, 3])),
    ):
        result = nmf2core.solve(given)
        assert result.left @ result.right.T == pytest.approx(np.diag([400, 7]))
        assert given.data.tolist() == [200, 200, 7]
