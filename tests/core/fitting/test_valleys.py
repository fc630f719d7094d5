import numpy as np
import pytest
from scipy import sparse

import nmf2core
from tests.cases import AWKWARD, LOCAL_MINIMA, STAIRS, norm


def plain_error(values, init):
    return nmf2core.factorize(
        values, init=init, stop="paper", tolerance=1e-9, max_iterations=10**4
    ).error


@pytest.mark.parametrize("case", LOCAL_MINIMA)
def test_turn_zero_is_qdr_and_some_turn_leads_to_the_best(case):
    values = np.array(case["matrix"], dtype=float)
    found = nmf2core.landscape(values)
    (zero,) = np.flatnonzero(found.turns == 0)
    left, right = nmf2core.initialize(values, "qdr")
    assert found.start_errors[zero] == pytest.approx(norm(values - left @ right.T))
    assert found.final_errors[zero] == pytest.approx(case["qdr_anls_error"], rel=1e-7)
    assert found.valleys[0].error == pytest.approx(case["best_known_error"], rel=1e-7)
    assert found.destinations[zero] > 0 and len(found.valleys) <= 4


def test_the_curves_are_their_formulas():
    values = np.array(LOCAL_MINIMA[0]["matrix"], dtype=float)
    found, (u, sigma, _) = nmf2core.landscape(values), np.linalg.svd(values)
    cos, sin = np.cos(found.turns), np.sin(found.turns)
    kept = sigma[0] ** 2 + (sigma[1] * cos) ** 2 + (sigma[2] * sin) ** 2
    assert found.unconstrained_errors == pytest.approx(np.sqrt(np.sum(values**2) - kept))
    assert np.all(found.start_errors >= found.unconstrained_errors * (1 - 1e-12))
    # LAPACK's signs are arbitrary, so its third vector is turned to match.
    u[:, 2] *= np.sign(found.turn_of(np.c_[u[:, 0], u[:, 1] + u[:, 2]] * np.sign(u[0, 0])))
    for index in range(0, found.turns.size, 7):
        basis = np.c_[u[:, 0], cos[index] * u[:, 1] + sin[index] * u[:, 2]]
        x, s, yt = np.linalg.svd(basis @ basis.T @ values)
        tips = [side[:, :2] * np.sqrt(s[:2]) * np.sign(x[0, 0]) for side in (x, yt.T)]
        angles = [np.arctan2(tip[:, 1], tip[:, 0]) for tip in tips]
        arrows = nmf2core.Geometry(*angles, *(np.hypot(*tip.T) for tip in tips))
        left, right = arrows.clipped().factors(arrows.theta1, arrows.theta2)
        assert found.start_errors[index] == pytest.approx(norm(values - left @ right.T))
        assert found.final_errors[index] == pytest.approx(plain_error(values, (left, right)))


def test_paths_fall_to_their_valleys():
    done = []
    values = np.array(LOCAL_MINIMA[0]["matrix"], dtype=float)
    found = nmf2core.landscape(sparse.csr_array(values), progress=done.append)
    assert done[-1] == 1 and len(found.valleys) == 2
    for path, place in zip(found.paths, found.destinations, strict=True):
        valley = found.valleys[place]
        assert np.all(np.diff(path[:, 1]) <= 1e-8 * path[0, 1])
        assert path[-1] == pytest.approx([valley.turn, norm(values - valley.left @ valley.right.T)])
        assert found.turn_of(valley.left[:, ::-1] * [3, 7]) == pytest.approx(valley.turn)


def test_the_staircase_has_one_valley_whatever_the_order_of_its_rows():
    found, shuffled = nmf2core.landscape(STAIRS), nmf2core.landscape(STAIRS[[3, 0, 4, 1, 2]])
    assert len(found.valleys) == 1
    assert shuffled.start_errors == pytest.approx(found.start_errors)


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_input_has_a_landscape(name):
    values = np.asarray(AWKWARD[name], dtype=float)
    found = nmf2core.landscape(values)
    assert (found.turns.size == 1) == (np.linalg.matrix_rank(values / (values.max() or 1)) < 3)
    assert np.all(found.final_errors <= found.start_errors + 1e-9 * norm(values))
    assert found.valleys[0].error == pytest.approx(
        nmf2core.solve(values).error, rel=1e-6, abs=1e-9 * norm(values)
    )
