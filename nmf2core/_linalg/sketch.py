"""A guess at the top two singular pairs from the heaviest rows, for data with heavy tails."""

import numpy as np
from scipy.linalg.lapack import dsyevr

from nmf2core._linalg.arrays import Array

SMALLEST_ENTRIES = 100_000  # Below this, Lanczos is as quick.
HEAVY_ROWS, MOST_VECTORS = 64, 8
CLOSE = 0.6  # A vector whose σ² is this share of σ₂² could turn out to be the second.
LIGHT = 0.25  # The other rows count as light if their σ₁² is under this share of σ₂².
APART = 0.999  # Two values of σ² with a higher ratio are a tie, which is left to Lanczos.


def sketch(values: Array, squared_norm: float) -> tuple[Array, Array, Array] | None:
    """(U, σ, V) with arbitrary signs, or None unless the other rows are proved to be light."""
    is_large = values.size >= SMALLEST_ENTRIES and min(values.shape) > MOST_VECTORS
    if not (isinstance(values, np.ndarray) and is_large):
        return None
    if values.shape[0] < values.shape[1]:
        turned = sketch(values.T, squared_norm)
        return turned[::-1] if turned else None
    sums = values @ np.ones(values.shape[1])
    heaviest = np.argpartition(sums, -HEAVY_ROWS)[-HEAVY_ROWS:]
    rows = values[heaviest]
    if np.vdot(rows, rows) < squared_norm / 3:
        return None
    squares, mixtures = _largest_pairs(rows @ rows.T)
    kept = squares >= CLOSE * squares[-2]
    if kept.sum() > MOST_VECTORS or not squares[-2] > 1e-8 * squares[-1]:
        return None
    # For the other rows E ≥ 0, no eigenvalue of EᵀE exceeds its largest row sum.
    sums[heaviest] = 0
    if (sums @ values).max() > LIGHT * squares[-2]:
        return None
    return _best_two(values, (mixtures[:, kept] / np.sqrt(squares[kept])).T @ rows)


def _best_two(values: Array, basis: Array) -> tuple[Array, Array, Array] | None:
    """Rayleigh-Ritz in the span of the orthonormal rows of `basis`."""
    is_few = len(basis) < 4  # Then products with one vector at a time are faster.
    images = np.array([values @ vector for vector in basis]) if is_few else (values @ basis.T).T
    squares, turns = np.linalg.eigh(images @ images.T)
    squares, turns = squares[::-1], turns.T[:-3:-1]
    if np.any(squares[1:3] > APART * squares[:-1][:2]):
        return None
    sigma = np.sqrt(squares[:2])
    return ((turns / sigma[:, None]) @ images).T, sigma, (turns @ basis).T


def _largest_pairs(gram: Array) -> tuple[Array, Array]:
    """One more eigenpair than may be kept, in rising order."""
    squares, vectors, found, *_ = dsyevr(gram, range="I", il=len(gram) - MOST_VECTORS, iu=len(gram))
    return squares[:found], vectors[:, :found]
