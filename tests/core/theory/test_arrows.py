import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

import nmf2core
from nmf2core.problem import singular_values
from nmf2core.theory.staircase import staircase_of
from tests.cases import AWKWARD, STAIRS, best_rank_two, matrices

GRID = np.linspace(0, np.pi / 2, 2001)


def naive_objective(theta, psi, row_lengths, phi, column_lengths):
    theta = np.reshape(theta, (-1, 1))
    rows = np.sin(np.maximum(0, theta - np.pi / 2 - psi)) ** 2 @ row_lengths**2
    return rows + np.sin(np.maximum(0, phi - theta)) ** 2 @ column_lengths**2


@given(matrices())
def test_entries_are_lengths_times_cosines(values):
    geometry = nmf2core.geometry(values)
    cosines = np.cos(geometry.psi[:, None] - geometry.phi)
    rebuilt = np.outer(geometry.row_lengths, geometry.column_lengths) * cosines
    assert rebuilt == pytest.approx(best_rank_two(values), abs=1e-10)
    assert geometry.nonnegative == (rebuilt.min() >= 0)


@given(matrices())
def test_the_spread_of_tangents_is_at_least_the_ratio_of_singular_values(values):
    geometry, sigma = nmf2core.geometry(values), np.linalg.svd(values, compute_uv=False)
    for angles in (geometry.psi, geometry.phi):
        assert -np.tan(angles.min()) * np.tan(angles.max()) >= sigma[1] / sigma[0] - 1e-9


@given(matrices())
def test_the_minimiser_beats_a_fine_grid_and_f_is_unimodal(values):
    geometry = nmf2core.geometry(values)
    rows, columns = (geometry.psi, geometry.row_lengths), (geometry.phi, geometry.column_lengths)
    for objective, sides in (
        (geometry.objective1, rows + columns),
        (geometry.objective2, columns + rows),
    ):
        on_grid = naive_objective(GRID, *sides)
        assert objective(GRID) == pytest.approx(on_grid, abs=1e-12)
        assert naive_objective(objective.minimiser, *sides)[0] <= on_grid.min() + 1e-15
        slopes = np.sign(np.diff(on_grid))
        assert np.all(np.diff(slopes) >= 0)
        numerical = (objective(GRID[1:-1] + 1e-7) - objective(GRID[1:-1] - 1e-7)) / 2e-7
        assert objective.derivative(GRID[1:-1]) == pytest.approx(numerical, abs=1e-5)


def test_a_piece_is_f_between_its_edges():
    objective = nmf2core.geometry(STAIRS).objective1
    for index in range(len(objective.edges) - 1):
        piece = objective.piece(index)
        inside = np.linspace(piece.start, piece.end, 5)
        assert piece(inside) == pytest.approx(objective(inside), abs=1e-12)
    lowest = objective.piece(objective.piece_at(objective.minimiser))
    assert lowest.stationary == pytest.approx(objective.minimiser)


@given(matrices(), st.floats(0.05, 1.5), st.floats(0.05, 1.5))
def test_factors_are_exact_and_nonnegative_just_inside_the_intervals(values, alpha1, alpha2):
    geometry = nmf2core.geometry(values)
    left, right = geometry.factors(alpha1, alpha2)
    assert left @ right.T == pytest.approx(best_rank_two(values), abs=1e-8)
    inside = alpha1 in geometry.interval1 and alpha2 in geometry.interval2
    assert inside == (min(left.min(), right.min()) >= 0)


@given(matrices())
def test_negative_entries_form_the_staircase(values):
    steps = staircase_of(nmf2core.geometry(values))
    negative = best_rank_two(values)[np.ix_(steps.rows, steps.columns)] < 0
    place = np.arange(values.shape[1])
    expected = (place < steps.leading[:, None]) | (place[::-1] < steps.trailing[:, None])
    assert np.array_equal(negative, expected)
    assert np.all(np.diff(steps.leading) >= 0) and np.all(np.diff(steps.trailing) <= 0)
    assert steps.count == negative.sum()


def test_unique_exactly_when_there_is_a_diagonal_submatrix():
    assert nmf2core.geometry([[2, 0, 1], [0, 3, 1], [2, 3, 2]]).unique
    assert not nmf2core.geometry([[2, 1, 1], [0, 3, 1], [2, 4, 2]]).unique


@given(matrices(), st.sampled_from([1e-150, 0.3, 1e150]), st.randoms(use_true_random=False))
def test_scaling_permuting_and_transposing(values, scale, random):
    rows, columns = (random.sample(range(size), size) for size in values.shape)
    geometry = nmf2core.geometry(values)
    changed = nmf2core.geometry(scale * values[np.ix_(rows, columns)].T)
    assert changed.psi == pytest.approx(geometry.phi[columns], abs=1e-7)
    assert changed.phi == pytest.approx(geometry.psi[rows], abs=1e-7)
    assert changed.row_lengths / scale**0.5 == pytest.approx(geometry.column_lengths[columns])
    assert changed.theta1 == pytest.approx(geometry.theta2, abs=1e-7)


@given(matrices(largest=70))
def test_sparse_equals_dense(values):
    assert nmf2core.geometry(sparse.coo_matrix(values)).psi == pytest.approx(
        nmf2core.geometry(values).psi, abs=1e-8
    )


@pytest.mark.parametrize("name", ["identity 5", "large bipartite", "rank 1", "one row", "rank 0"])
def test_singular_values_keep_their_multiplicity(name):
    expected = np.linalg.svd(AWKWARD[name], compute_uv=False)[:10]
    assert singular_values(sparse.csr_array(AWKWARD[name])) == pytest.approx(expected, abs=1e-6)
