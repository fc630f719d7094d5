import numpy as np
import pytest
from scipy import optimize, sparse
from sklearn.datasets import load_iris
from sklearn.decomposition import NMF
from sklearn.linear_model import LogisticRegression
from sklearn.pipeline import make_pipeline
from sklearn.utils.estimator_checks import parametrize_with_checks

from nmf2core.estimator import NMF2
from tests.cases import STAIRS, norm


@parametrize_with_checks([NMF2()])
def test_scikit_learns_own_checks(estimator, check):
    check(estimator)


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_matrix, sparse.coo_array])
@pytest.mark.parametrize("scale", [1, 1e200])
def test_the_error_is_that_of_the_round_trip(form, scale):
    model = NMF2()
    fitted = model.inverse_transform(model.fit_transform(form(STAIRS * scale)))
    assert model.reconstruction_err_ == pytest.approx(norm(STAIRS * scale - fitted))
    assert model.certificate_.optimal


def test_new_rows_get_scipys_nnls_weights():
    model, rows = NMF2().fit(STAIRS), np.random.default_rng(0).random((20, 4)) ** 4
    expected = [optimize.nnls(model.components_.T, row)[0] for row in rows]
    assert model.transform(rows) == pytest.approx(np.array(expected))


def test_it_replaces_nmf_in_a_pipeline_and_keeps_names():
    table, species = load_iris(return_X_y=True, as_frame=True)
    ours, theirs = (
        make_pipeline(step, LogisticRegression()).set_output(transform="pandas").fit(table, species)
        for step in (NMF2(), NMF(2, max_iter=5000))
    )
    assert ours[0].reconstruction_err_ <= theirs[0].reconstruction_err_
    assert ours.score(table, species) > 0.9
    assert ours[0].feature_names_in_.tolist() == table.columns.tolist()
    assert ours[0].transform(table).columns.tolist() == ["nmf20", "nmf21"]
