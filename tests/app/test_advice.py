import re
from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse
from sklearn.datasets import load_iris, load_wine

import nmf2core
from nmf2app.advice import BALANCE, LOGARITHM, Change, advice_for, reassurance, warning
from nmf2app.examples import EXAMPLES, load_example
from nmf2app.model.analysis import Analysis
from nmf2app.model.matrix import Doubt, labelled

WINE = load_wine()


@pytest.mark.parametrize("key", EXAMPLES)
def test_an_example_raises_nothing(key):
    analysis = Analysis(load_example(key))
    assert (warning(analysis), advice_for(analysis)) == ("", [])


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_array])
def test_a_mistyped_cell_is_named_and_only_its_row_is_dropped(form):
    iris = load_iris()
    iris.data[70, 2] *= 10
    matrix = labelled(form(iris.data), iris.target_names[iris.target], iris.feature_names)
    analysis = Analysis(matrix)
    assert "48 in row ‘versicolor’, column ‘petal length (cm)’" in warning(analysis)
    first = advice_for(analysis)[0]
    assert first.cures
    assert np.array_equal(first.change.applied_to(matrix).dense(), np.delete(iris.data, 70, 0))


def test_each_remedy_says_the_split_that_it_gives():
    values = WINE.data[WINE.target != 1]
    analysis = Analysis(labelled(values, None, WINE.feature_names))
    share = 100 * np.sum(values[:, -1] ** 2) / np.sum(values**2)
    assert f"Column ‘proline’ holds {share:.1f} %" in warning(analysis)
    effects = {remedy.change.title: remedy.effect for remedy in advice_for(analysis)}
    for title, changed in [
        (BALANCE.title, nmf2core.balance(values)),
        (LOGARITHM.title, np.log1p(values)),
        ("Drop column ‘proline’", values[:, :-1]),
    ]:
        _, first, second = np.bincount(nmf2core.bipartition(changed).rows)
        assert re.search(f"split {first}/{second}[,;]", effects[title])


def test_where_a_row_dominates_the_split_of_the_columns_is_given_too():
    first = advice_for(Analysis(WINE.data[WINE.target != 1].T))[0]
    assert "The columns split 48/59" in first.effect


def test_swapping_the_names_of_the_groups_moves_no_row():
    values = WINE.data[WINE.target != 1]
    agree = nmf2core.bipartition(values).rows == nmf2core.bipartition(np.log1p(values)).rows
    assert agree.mean() < 0.5
    effect = advice_for(Analysis(values))[0].effect
    assert f"swap numbers, and {agree.sum()} change group" in effect


def test_heavy_rows_that_decide_nothing_are_called_harmless():
    values = np.kron([[9, 1], [1, 9]], np.ones((40, 6))) + np.random.default_rng(0).random((80, 12))
    values[[0, 1, 78, 79]] *= 12
    assert "hardly matters" in reassurance(advice_for(Analysis(values)))
    assert not reassurance(advice_for(Analysis(WINE.data[WINE.target != 1])))


def test_a_doubt_ends_only_when_all_that_it_names_is_dropped():
    doubts = Doubt("Is ‘a’ data?", ()), Doubt("Are ‘a’ and ‘b’ data?", ()), Doubt("A header?", ())
    matrix = replace(labelled(np.eye(3), None, ["a", "b", "c"]), doubts=doubts)
    assert Change("", "", {}, (), (0,)).applied_to(matrix).doubts == doubts[1:]


def test_a_remedy_that_was_applied_is_not_offered_again():
    values = np.random.default_rng(0).random((40, 12))
    values[:, 3] *= 1e60
    analysis = Analysis(LOGARITHM.applied_to(labelled(values)))
    assert warning(analysis).startswith("Column 4 holds")
    assert {remedy.change.title for remedy in advice_for(analysis)} == {
        BALANCE.title,
        "Drop column 4",
    }
