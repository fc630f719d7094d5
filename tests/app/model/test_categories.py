import numpy as np
import pandas as pd
import pytest

from nmf2app.examples import load_example
from nmf2app.model.analysis import Analysis
from nmf2app.model.categories import categories_of, cross_table
from nmf2app.model.groups import Groups


@pytest.mark.parametrize(
    ("values", "names", "counts"),
    [
        ([10, 2, None, 2], ["2", "10", "(missing)"], [2, 1, 1]),
        (["b", 1, "1"], ["1", "'1'", "'b'"], [1, 1, 1]),
        ([None], ["(missing)"], [1]),
        ([*range(20)], ["0 to 4", "5 to 9", "10 to 14", "15 to 19"], [5] * 4),
        ([0] * 90 + [*range(1, 12)], ["0", "1 to 11"], [90, 11]),
        ([*"abcdefghi" * 2, *"xyz"], [*"abcdefghi", "(3 others)"], [2] * 9 + [3]),
    ],
)
def test_values_fall_into_a_few_categories(values, names, counts):
    categories = categories_of(values)
    assert (categories.names, np.bincount(categories.codes).tolist()) == (names, counts)


def test_the_cross_table_is_that_of_pandas():
    side = Groups(Analysis(load_example("leukaemia"))).columns
    expected = pd.crosstab(np.array(side.annotations["subtype"]), side.groups)
    assert [*cross_table(side, "subtype").values()] == [
        [*expected.index],
        *expected.to_numpy().T.tolist(),
    ]
