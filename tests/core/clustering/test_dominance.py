import numpy as np
import pytest
from scipy import sparse
from sklearn.datasets import load_iris, load_wine

from nmf2app.examples import EXAMPLES, load_example
from nmf2core.toolkit import dominance_of

IRIS = load_iris().data


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_array])
@pytest.mark.parametrize("slip", [10, 100, 1000])
@pytest.mark.parametrize(("row", "column"), [(0, 0), (10, 1), (20, 2), (70, 2), (120, 3)])
def test_a_slipped_decimal_point_in_the_iris_data_is_found(row, column, slip, form):
    values = IRIS.copy()
    values[row, column] *= slip
    found = dominance_of(form(values))
    assert (found.rows, found.columns) == ((row,), (column,))


def test_the_heavy_wine_column_is_found():
    values = load_wine().data
    share = np.sum(values[:, 12] ** 2) / np.sum(values**2)
    found, turned = dominance_of(values), dominance_of(values.T)
    assert (found.rows, found.columns, found.share) == ((), (12,), pytest.approx(share))
    assert (turned.rows, turned.columns) == ((12,), ())


def test_a_few_heavy_rows_that_take_the_second_component_are_found():
    values = np.random.default_rng(0).poisson(5, (200, 60)).astype(float)
    values[[3, 50, 99], :20] *= 8
    found = dominance_of(values)
    assert (sorted(found.rows), found.columns, found.of) == ([3, 50, 99], (), "second")


def test_clean_data_raise_nothing():
    clean = [IRIS, *(load_example(key).values for key in EXAMPLES)]
    assert [dominance_of(values) for values in clean] == [None] * len(clean)
