"""Sweeps to the best error, against one run at a time and against SciPy's NNLS."""

import math

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import nnls

import nmf2core
from nmf2app.examples import load_example
from nmf2core.toolkit import Approach, BestKnown, approaches, median_of


def naive_sweeps(matrix, left, right, best, limit=100):
    for sweep in range(limit + 1):
        if np.linalg.norm(matrix - left @ right.T) - best.error <= 1e-6 * best.unit:
            return sweep
        right = np.array([nnls(left, column)[0] for column in matrix.T])
        left = np.array([nnls(right, row)[0] for row in matrix])
    return math.inf


@pytest.mark.parametrize("key", ["staircase", "family", "local-minimum"])
@pytest.mark.parametrize("form", [np.asarray, sparse.csr_array, lambda matrix: 2.0**400 * matrix])
def test_runs_need_the_sweeps_that_scipy_needs(key, form):
    def race(matrix):
        starts = [nmf2core.initialize(matrix, name) for name in ("qdr", "spa", "nndsvd")]
        return starts, BestKnown(nmf2core.solve(matrix).error, nmf2core.prepare(matrix).norm)

    matrix = load_example(key).values
    starts, best = race(matrix)
    found = approaches(form(matrix), *race(form(matrix)), 100)
    assert [run.sweeps for run in found] == [naive_sweeps(matrix, *each, best) for each in starts]


def test_the_median_counts_a_run_that_never_arrives_as_the_slowest():
    quick, slow, never = (Approach(np.array(each)) for each in ([1, 0], [1, 0.1, 0], [0.5]))
    assert median_of([never, quick, slow]) is slow
    assert median_of([never, quick, never]).sweeps == math.inf
