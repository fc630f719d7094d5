import numpy as np
import pytest
from scipy import sparse

import nmf2core
from tests.cases import STAIRS, dense


def uniform(values, rng):
    return rng.random((values.shape[0], 2)), rng.random((values.shape[1], 2))


def test_a_function_is_the_same_as_the_pair_that_it_returns():
    pair = uniform(STAIRS, np.random.default_rng(3))
    by_function, by_pair = (
        nmf2core.factorize(STAIRS, init=uniform, seed=3),
        nmf2core.factorize(STAIRS, init=pair),
    )
    assert by_function.trace.errors.tolist() == by_pair.trace.errors.tolist()
    left, right = nmf2core.initialize(STAIRS, uniform, seed=3)
    assert left @ right.T == pytest.approx(pair[0] @ pair[1].T)
    assert next(nmf2core.steps(STAIRS, init=uniform, seed=3)).error == by_pair.trace.errors[0]


@pytest.mark.parametrize("form", [np.array, sparse.csr_array])
@pytest.mark.parametrize("scale", [1, 1e200])
def test_a_function_sees_n_itself_and_cannot_change_it(form, scale):
    given = form(STAIRS * scale)

    def spoiling(values, rng):
        assert type(values) is type(given) and np.array_equal(dense(values), STAIRS * scale)
        values *= 0
        return uniform(values, rng)

    error = nmf2core.factorize(given, init=spoiling).error
    assert error == pytest.approx(nmf2core.solve(STAIRS).error * scale)
    assert np.array_equal(dense(given), STAIRS * scale)


@pytest.mark.parametrize(
    ("result", "cause"),
    [
        (None, "must return a pair"),
        ((np.ones((5, 2)), np.ones((2, 4))), r"right must have shape \(4, 2\)"),
        ((np.full((5, 2), np.nan), np.ones((4, 2))), r"left\[0, 0\] is NaN"),
        ((np.ones((5, 2)), -np.ones((4, 2))), r"right\[0, 0\] is negative"),
    ],
)
def test_a_bad_result_is_refused_by_the_functions_name(result, cause):
    def my_start(values, rng):
        return result

    with pytest.raises(nmf2core.InputError, match=f"my_start.*{cause}"):
        nmf2core.factorize(STAIRS, init=my_start)
