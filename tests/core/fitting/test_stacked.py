from itertools import islice

import numpy as np
import pytest
from scipy import optimize, sparse

import nmf2core
from nmf2core.fitting.nnls import nnls
from nmf2core.fitting.stacked import stacked, swept
from nmf2core.problem import problem_of
from tests.cases import LOCAL_MINIMA, STAIRS


@pytest.mark.parametrize("form", [np.array, sparse.csr_array, sparse.csc_array])
def test_a_stack_sweeps_as_each_of_its_runs_does_alone(form):
    values = np.random.default_rng(0).random((9, 7)) ** 4
    starts = [nmf2core.initialize(values, "random", seed=seed) for seed in range(5)]
    problem = problem_of(form(values))
    stack = stacked(problem, starts)
    for sweep in range(4):
        for run, start in enumerate(starts):
            alone = next(islice(nmf2core.steps(values, init=start), sweep, None))
            left, right = stack.factors(run)
            assert left @ right.T == pytest.approx(alone.left @ alone.right.T, abs=1e-12)
            assert stack.errors[run] == pytest.approx(np.linalg.norm(values - left @ right.T))
            distance = np.linalg.norm(left @ right.T - start[0] @ start[1].T)
            assert stack.squared_distances(*start)[run] == pytest.approx(distance**2, abs=1e-12)
        stack = swept(problem, stack)


def test_a_run_with_parallel_columns_or_an_exact_fit_has_no_error_and_spoils_no_other():
    left, right = nmf2core.initialize(STAIRS, "random")
    problem = problem_of(STAIRS)
    errors = swept(problem, stacked(problem, [(left[:, [0, 0]], right), (left, right)])).errors
    assert np.isnan(errors).tolist() == [True, False]
    assert np.isnan(stacked(problem_of(left @ right.T), [(left, right)]).errors).all()


@pytest.mark.parametrize("case", range(len(LOCAL_MINIMA)))
def test_each_turn_of_the_landscape_ends_where_plain_anls_does(case):
    values = np.array(LOCAL_MINIMA[case]["matrix"], float)
    found = nmf2core.landscape(values)
    u, _, _ = np.linalg.svd(values)
    places = np.arange(3, found.turns.size, 12)

    def errors_at(turn):
        basis = u[:, :3] @ [[1, 0], [0, np.cos(turn)], [0, np.sin(turn)]]
        left, right = naive_qdr(basis @ basis.T @ values)
        alone = nmf2core.factorize(values, init=(left, right), accelerate=False, tolerance=1e-13)
        return np.linalg.norm(values - left @ right.T), alone.error

    # The signs of u₂ and u₃ are arbitrary, so the whole landscape may be mirrored.
    either_way = [[errors_at(sign * turn) for turn in found.turns[places]] for sign in (1, -1)]
    ours = np.column_stack([found.start_errors, found.final_errors])[places]
    assert any(np.allclose(ours, expected, rtol=1e-6) for expected in either_way)


def naive_qdr(rank_two):
    u, sigma, v = np.linalg.svd(rank_two)
    sign = np.sign(u[:, 0].sum())
    rows, columns = (sign * side[:, :2] * sigma[:2] ** 0.5 for side in (u, v.T))
    angles = (np.arctan2(tips[:, 1], tips[:, 0]) for tips in (rows, columns))
    arrows = nmf2core.Geometry(*angles, np.hypot(*rows.T), np.hypot(*columns.T))
    factors = arrows.clipped().factors(arrows.theta1, arrows.theta2)
    return tuple(np.maximum(factor, 0) for factor in factors)


def test_nnls_is_exact_for_columns_at_an_obtuse_angle():
    edges = np.array([[1.0, -0.6], [0.1, 1.0]])
    targets = np.random.default_rng(0).normal(size=(200, 2))
    expected = np.array([optimize.nnls(edges, target)[0] for target in targets])
    assert nnls(edges.T @ edges, *(targets @ edges).T) == pytest.approx(expected, abs=1e-12)
