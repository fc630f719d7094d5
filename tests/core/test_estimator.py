import numpy as np
import pandas as pd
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


def test_one_or_two_components_are_accepted_and_no_other_number():
    expected = NMF2().fit(STAIRS).components_
    assert np.array_equal(NMF2(n_components=2).fit(STAIRS).components_, expected)
    assert np.array_equal(NMF2(2).fit(STAIRS).components_, expected)
    for rank in 0, 3, None, "auto":
        with pytest.raises(ValueError, match=f"1 or 2 components, but n_components={rank!r}"):
            NMF2(rank).fit(STAIRS)


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_array])
@pytest.mark.parametrize("scale", [1, 1e200])
def test_one_component_is_numpys_first_singular_pair(form, scale):
    u, sigma, vt = np.linalg.svd(STAIRS)
    model = NMF2(1)
    weights = model.fit_transform(form(STAIRS * scale))
    assert weights.shape == (len(STAIRS), 1) and min(weights.min(), model.components_.min()) >= 0
    assert model.inverse_transform(weights) / scale == pytest.approx(sigma[0] * u[:, :1] @ vt[:1])
    assert model.reconstruction_err_ / scale == pytest.approx(np.linalg.norm(sigma[1:]))


def test_masked_entries_and_repeated_names_are_refused():
    model = NMF2().fit(np.ma.masked_array(STAIRS))
    for method in model.transform, NMF2().fit:
        with pytest.raises(ValueError, match="with 1 of its entries masked"):
            method(np.ma.masked_array(STAIRS, np.arange(STAIRS.size) == 1))
        with pytest.raises(ValueError, match="more than one column named 'a'"):
            method(pd.DataFrame(STAIRS, columns=list("abca")))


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
