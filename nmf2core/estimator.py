"""`solve` as a scikit-learn transformer. It needs the extra "estimator"."""

from collections import Counter
from typing import Any, Self

import numpy as np

from nmf2core._linalg.arrays import Array, gram
from nmf2core.fitting.nnls import nnls
from nmf2core.fitting.residual import squared_error
from nmf2core.problem import MatrixLike, problem_of
from nmf2core.proof.certificate import Certificate
from nmf2core.proof.solver import solve

try:
    from sklearn.base import BaseEstimator, ClassNamePrefixFeaturesOutMixin, TransformerMixin
    from sklearn.utils.validation import check_array, check_is_fitted, validate_data
except ImportError as error:
    raise ImportError(
        'NMF2 needs scikit-learn 1.6 or newer. In a checkout, run: pip install ".[estimator]"'
    ) from error

__all__ = ["NMF2"]


class NMF2(ClassNamePrefixFeaturesOutMixin, TransformerMixin, BaseEstimator):
    """Rank-2 nonnegative matrix factorization X ≈ W H, in place of scikit-learn's `NMF(2)`.

    It needs no start, seed or tolerance, since `nmf2core.solve` needs none. X may be an array, a
    data frame or a sparse matrix. A negative, missing or masked entry raises ValueError, and so
    does a column name that comes twice.

    Parameters
    ----------
    n_components : int, default 2
        2, or 1 for the first singular pair, which is the best NMF of rank 1. With any other
        value, `fit` raises ValueError.

    Attributes
    ----------
    components_ : array of shape (n_components, n_features)
        H, which is the Rᵀ of `solve`.
    reconstruction_err_ : float
        The Frobenius norm of X − W H.
    certificate_ : Certificate
        How far, at most, that is from the best possible.
    n_components_, n_features_in_, feature_names_in_
        As in scikit-learn.

    Examples
    --------
    >>> model = NMF2().fit([[4, 1, 0], [2, 3, 2], [0, 1, 5]])
    >>> model.transform([[8, 2, 0]]).shape, model.certificate_.optimal
    ((1, 2), True)
    """

    n_components = 2  # A pickled model may not have stored it.

    def __init__(self, n_components: int = 2) -> None:
        self.n_components = n_components

    def fit(self, X: MatrixLike, y: object = None) -> Self:
        """Find H for X, of shape (n_samples, n_features). `y` is ignored."""
        if self.n_components not in (1, 2):
            raise ValueError(
                f"NMF2 finds 1 or 2 components, but n_components={self.n_components!r}. "
                "For another rank, use sklearn.decomposition.NMF."
            )
        checked = self._checked(X, reset=True)
        if self.n_components == 1:
            right, self.certificate_ = _first_singular_pair(checked)
        else:
            best = solve(checked)
            right, self.certificate_ = best.right, best.certificate
        self.components_ = np.ascontiguousarray(right.T)
        self.reconstruction_err_ = self.certificate_.error
        self.n_components_ = self._n_features_out = right.shape[1]
        return self

    def transform(self, X: MatrixLike) -> Array:
        """W, of shape (n_samples, n_components): the best nonnegative weights of X's rows."""
        check_is_fitted(self)
        scale = self.components_.max() or 1.0  # The Gram matrix of extreme entries would overflow.
        right = np.pad(self.components_.T / scale, [(0, 0), (0, 2 - self.n_components_)])
        weights = nnls(gram(right), *(self._checked(X, reset=False) @ right / scale).T)
        return weights[:, : self.n_components_]

    def inverse_transform(self, X: MatrixLike) -> Array:
        """W H, of shape (n_samples, n_features), for the weights W that are given as X."""
        check_is_fitted(self)
        _refuse_masked(X)
        return check_array(X, accept_sparse=True) @ self.components_

    def _checked(self, X: MatrixLike, reset: bool) -> Any:
        _refuse_masked(X)
        _refuse_repeated_names(X)
        options = {"accept_sparse": ("csr", "csc"), "dtype": np.float64}
        return validate_data(self, X, reset=reset, ensure_non_negative=True, **options)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.positive_only = tags.input_tags.sparse = True
        return tags


def _first_singular_pair(X: MatrixLike) -> tuple[Array, Certificate]:
    """R for rank 1. No matrix of rank 1 is closer to X, so its error is its own lower bound."""
    problem = problem_of(X)
    left, right = (np.maximum(factor, 0) * [1, 0] for factor in problem.svd.scaled)
    error = problem.unscaled(squared_error(problem, left, right) ** 0.5)
    return problem.unscaled_factors(left, right)[1][:, :1], Certificate(error, error, error, 0.0)


def _refuse_masked(X: object) -> None:
    """scikit-learn would drop the mask, and use the numbers beneath it."""
    if isinstance(X, np.ma.MaskedArray) and np.ma.is_masked(X):
        raise ValueError(
            f"X is a masked array, with {np.ma.count_masked(X):,} of its entries masked, and NMF2 "
            "needs them all. Fill them first, as with X.filled(0) or "
            "nmf2core.complete(X.astype(float).filled(np.nan))."
        )


def _refuse_repeated_names(X: object) -> None:
    counts = Counter(getattr(X, "columns", ()))
    if repeated := [name for name, count in counts.items() if count > 1]:
        raise ValueError(
            f"X has more than one column named {repeated[0]!r}. Give each column its own name, "
            "or pass X.to_numpy()."
        )
