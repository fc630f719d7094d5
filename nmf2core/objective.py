"""QDR's cost f₁ or f₂: a chain of sinusoids, minimised exactly."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from nmf2core.arrays import RIGHT_ANGLE, Array, Indices, lazy


@dataclass(frozen=True)
class Piece:
    """On [start, end], f(θ) = (weight − cosine·cos 2θ − sine·sin 2θ) / 2."""

    start: float
    end: float
    weight: float
    cosine: float
    sine: float

    @property
    def stationary(self) -> float:
        """Where this sinusoid is lowest, whether or not that is inside the piece."""
        return math.atan2(self.sine, self.cosine) / 2

    def __call__(self, theta: ArrayLike) -> Array:
        return _sinusoid(np.array([self.weight, self.cosine, self.sine]), np.asarray(theta))


@dataclass(frozen=True, eq=False)
class Objective:
    """f(θ) = Σ w sin²(θ − z), over the rising z below θ and the falling z above it.

    For f₁ the rising breakpoints are ψ + π/2 and the falling ones φ; f₂ swaps rows and columns.
    Weights are squared lengths. A row or column without an angle has a NaN breakpoint.
    """

    rising: Array
    rising_weights: Array
    falling: Array
    falling_weights: Array

    def __call__(self, theta: ArrayLike) -> Array:
        angles = np.asarray(theta)
        return np.maximum(_sinusoid(self._pieces.sums_at(angles), angles), 0)

    def derivative(self, theta: ArrayLike) -> Array:
        angles = np.asarray(theta)
        return _slope(self._pieces.sums_at(angles), angles)

    @property
    def edges(self) -> Array:
        """0, the distinct breakpoints between, and π/2: piece k is edges[k] to edges[k + 1]."""
        return self._pieces.edges

    def piece(self, index: int) -> Piece:
        start, end = self.edges[:-1][index], self.edges[1:][index]
        return Piece(float(start), float(end), *self._pieces.sums[:, index].tolist())

    def piece_at(self, theta: float) -> int:
        return int(self._pieces.index(np.asarray(theta)))

    @lazy
    def minimiser(self) -> float:
        """The θ at which f is lowest; the midpoint where f is zero on an interval."""
        low = float(np.fmin.reduce(self.rising, initial=RIGHT_ANGLE))
        high = float(np.fmax.reduce(self.falling, initial=0.0))
        if high <= low:
            return (low + high) / 2
        pieces = self._between(low, high)
        rises = _slope(pieces.sums, pieces.edges[1:]) >= 0
        index = int(rises.argmax()) if rises.any() else rises.size - 1
        _, cosine, sine = pieces.sums[:, index]
        stationary = math.atan2(abs(sine), cosine) / 2  # the sine is negative only by rounding
        return float(min(max(stationary, pieces.edges[index]), pieces.edges[index + 1]))

    @lazy
    def _pieces(self) -> "_Pieces":
        return self._between(0.0, RIGHT_ANGLE)

    def _between(self, low: float, high: float) -> "_Pieces":
        rising, rising_terms = _sorted_terms(self.rising, self.rising_weights, self.rising < high)
        falling, falling_terms = _sorted_terms(
            self.falling, self.falling_weights, self.falling > low
        )
        edges = np.unique(np.clip(np.concatenate([[low, high], rising, falling]), low, high))
        # Each side is summed from its own end, so nothing is subtracted and nothing cancels.
        below = np.searchsorted(rising, edges[:-1], side="right")
        above = falling.size - np.searchsorted(falling, edges[1:], side="left")
        sums = _running(rising_terms)[:, below] + _running(falling_terms[:, ::-1])[:, above]
        return _Pieces(edges, sums)


@dataclass(frozen=True, eq=False)
class _Pieces:
    edges: Array
    sums: Array  # W, C and S of each piece, 3×q

    def index(self, theta: Array) -> Indices:
        return np.searchsorted(self.edges[1:-1], theta, side="right")

    def sums_at(self, theta: Array) -> Array:
        return self.sums.take(self.index(theta), axis=1)


def _sorted_terms(breakpoints: Array, weights: Array, active: np.ndarray) -> tuple[Array, Array]:
    chosen = np.flatnonzero(active)
    chosen = chosen[np.argsort(breakpoints[chosen])]
    z, w = breakpoints[chosen], weights[chosen]
    return z, np.array([w, w * np.cos(2 * z), w * np.sin(2 * z)])


def _running(terms: Array) -> Array:
    sums = np.zeros((3, terms.shape[1] + 1))
    np.cumsum(terms, axis=1, out=sums[:, 1:])
    return sums


def _sinusoid(sums: Array, theta: Array) -> Array:
    return (sums[0] - sums[1] * np.cos(2 * theta) - sums[2] * np.sin(2 * theta)) / 2


def _slope(sums: Array, theta: Array) -> Array:
    return sums[1] * np.sin(2 * theta) - sums[2] * np.cos(2 * theta)
