from collections import Counter

import pytest
from sklearn.datasets import load_digits

from nmf2app.examples import load_example


def test_the_digits_are_those_of_scikit_learn():
    assert load_example("digits").row_annotations["digit"] == tuple(
        map(str, load_digits(n_class=2).target)
    )


@pytest.mark.parametrize(
    ("key", "name", "published"),
    [
        ("karate", "club", {"Mr. Hi": 17, "Officer": 17}),
        ("leukaemia", "diagnosis", {"ALL": 27, "AML": 11}),
        ("leukaemia", "subtype", {"B-cell": 19, "T-cell": 8, "AML": 11}),
    ],
)
def test_the_classes_have_their_published_sizes(key, name, published):
    assert Counter(load_example(key).column_annotations[name]) == published
