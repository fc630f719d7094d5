import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, sparse

import nmf2core
from nmf2core._linalg.operators import Operator
from nmf2core.clustering.roles import structure
from nmf2core.fitting.symmetric_sweeps import quartic_sweep, times_middle
from nmf2core.gallery import generate
from nmf2core.theory.threeway import defect
from tests.cases import AWKWARD, STAIRS, norm

BASIS = np.c_[np.array([4, 3, 3, 4]) / 50**0.5, [0.5, 0.5, -0.5, -0.5]]
WORKED = BASIS @ [[6, 2], [2, 3]] @ BASIS.T
SYMMETRIC = {name: v for name, v in AWKWARD.items() if np.array_equal(v, v.T)}


def test_the_papers_worked_example():
    result, same = nmf2core.three_way(WORKED), nmf2core.symmetric(WORKED)
    assert np.tan(result.angles[:2]).round(4).tolist() == [0.2282, 0.4578]
    for found, found_defect in ((result, result.left_defect), (same, same.defect)):
        assert found.middle.round(4).tolist() == [[6.3987, 0.7883], [0.7883, 2.3446]]
        assert found.left[:2].round(4).tolist() == [[0.7548, 0.1078], [0.647, 0]]
        assert round(found_defect, 4) == 0.1628


@given(st.integers(0, 999), st.lists(st.floats(0, 1), min_size=4, max_size=4))
def test_any_four_angles_factorize_and_the_ends_are_best(seed, shares):
    values = generate("exact", 6, 5, seed=seed)
    best, geometry = nmf2core.three_way(values), nmf2core.geometry(values)
    angles = [
        interval.lower + share * interval.width
        for interval, pair in ((geometry.interval1, shares[:2]), (geometry.interval2, shares[2:]))
        for share in sorted(pair)
    ]
    result = nmf2core.three_way(values, angles=angles)
    assert result.left @ result.middle @ result.right.T == pytest.approx(values, abs=1e-8)
    assert result.left_defect >= best.left_defect - 1e-9
    assert result.right_defect >= best.right_defect - 1e-9
    assert defect(geometry.points[0], angles[1], angles[2]) == pytest.approx(result.left_defect)


def test_angles_outside_the_intervals_are_refused():
    with pytest.raises(nmf2core.InputError, match="must satisfy"):
        nmf2core.three_way(WORKED, angles=(0.1, 0.3, 0.3, 0.3))


@pytest.mark.parametrize("form", [np.asarray, sparse.csc_array])
@pytest.mark.parametrize("refine", ["averaged", "quartic", "both"])
@pytest.mark.parametrize("kind", ["semidefinite", "indefinite", "blocks"])
def test_each_refinement_reaches_the_unconstrained_optimum(kind, refine, form):
    values = generate(kind, nontrivial=True)
    result = nmf2core.symmetric(form(values), refine=refine)
    assert result.indefinite == (kind == "indefinite")
    assert min(result.left.min(), result.middle.min()) >= 0
    assert result.error == pytest.approx(norm(values - result.left @ result.middle @ result.left.T))
    assert result.error == result.errors.min() < result.errors[0]
    assert result.error == pytest.approx(nmf2core.solve(values).error, rel=1e-6)


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_array])
@pytest.mark.parametrize("scale", [1, 1e200, 1e-200])
@pytest.mark.parametrize("name", SYMMETRIC)
def test_awkward_symmetric_input(name, scale, form):
    values = SYMMETRIC[name] * scale
    result = nmf2core.symmetric(form(values))
    error = norm(values - result.left @ result.middle @ result.left.T)
    assert error == pytest.approx(nmf2core.solve(values).error, abs=1e-6 * norm(values))


@given(st.integers(0, 999), st.booleans())
def test_the_quartic_update_is_an_exact_line_minimum(seed, indefinite):
    values = generate("semidefinite", 5, seed=seed)
    left = quartic_sweep(Operator(values), np.random.default_rng(seed).random((5, 2)), indefinite)

    def error(last):
        moved = left.copy()
        moved[-1, -1] = last
        return norm(values - moved @ times_middle(moved, indefinite).T)

    lowest = optimize.minimize_scalar(error, bounds=(0, 10), method="bounded").fun
    assert error(left[-1, -1]) <= lowest + 1e-12


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_array])
def test_asymmetric_input_is_refused(form):
    with pytest.raises(nmf2core.InputError, match="not square"):
        nmf2core.symmetric(form(STAIRS))
    with pytest.raises(nmf2core.InputError, match=r"N\[0, 1\] is 6 but N\[1, 0\] is 5"):
        nmf2core.symmetric(form(STAIRS[:4]))


@pytest.mark.parametrize(
    ("chances", "expected"),
    [
        ([[0.7, 0.1], [0.1, 0.6]], "two communities"),
        ([[0.95, 0.4], [0.4, 0.03]], "core and periphery"),
        ([[0.05, 0.7], [0.7, 0.05]], "two sides"),
    ],
)
def test_the_middle_factor_names_a_planted_structure(chances, expected):
    roles = np.repeat([0, 1], [25, 35])
    edges = np.triu(
        np.random.default_rng(1).random((60, 60)) < np.array(chances)[roles][:, roles], 1
    )
    assert structure(nmf2core.symmetric(edges | edges.T)) == expected


def test_the_split_leaves_zero_rows_unassigned():
    best = nmf2core.solve(AWKWARD["zero row and column"])
    rows, columns = nmf2core.split(best.left * [1e3, 1], best.right * [1e-3, 1])
    assert rows[2] == columns[1] == 0
    assert rows[0] == rows[1] == columns[0] != rows[4] == rows[5] == columns[4]
