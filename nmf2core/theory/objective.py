"""QDR's cost f₁ or f₂: a chain of sinusoids, minimised exactly (Lemmas 3.2 and 3.3)."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from nmf2core._linalg.arrays import RIGHT_ANGLE, Array, lazy

PROBES = 512  # The slope at this many angles takes NumPy little longer than at one.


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
        return np.maximum(_sinusoid(self._sums.at(theta), np.asarray(theta)), 0)

    def derivative(self, theta: ArrayLike) -> Array:
        """f′ at each θ, in the shape of `theta`."""
        return _slope(self._sums.at(theta), np.asarray(theta))

    @lazy
    def edges(self) -> Array:
        """0, the distinct breakpoints between, and π/2: piece k is edges[k] to edges[k + 1]."""
        return np.unique(self._sums.edges(0.0, RIGHT_ANGLE))

    def piece(self, index: int) -> Piece:
        """The sinusoid of piece `index`, counted from 0 (Lemma 3.2)."""
        start, end = float(self.edges[:-1][index]), float(self.edges[1:][index])
        return Piece(start, end, *self._sums.at(start).tolist())

    def piece_at(self, theta: float) -> int:
        """The index of the piece that holds θ."""
        return int(np.searchsorted(self.edges[1:-1], theta, side="right"))

    @lazy
    def minimiser(self) -> float:
        """The θ at which f is lowest; the midpoint where f is zero on an interval."""
        low = float(np.fmin.reduce(self.rising, initial=RIGHT_ANGLE))
        high = float(np.fmax.reduce(self.falling, initial=0.0))
        if high <= low:
            return (low + high) / 2
        sums = _Sums(self, low, high)
        edges = sums.edges(low, high)
        # The slope changes sign once (Lemma 3.3), so the search can close in on where f rises.
        while edges.size > 2:
            places = np.append(
                np.arange(0, edges.size - 1, 1 + edges.size // PROBES), edges.size - 1
            )
            probes = edges[places[1:-1]]
            falling = np.count_nonzero(_slope(sums.at(probes), probes) < 0)
            edges = edges[places[falling] : places[falling + 1] + 1]
        _, cosine, sine = sums.at(edges[0]).tolist()
        stationary = math.atan2(abs(sine), cosine) / 2  # Only rounding makes the sine negative.
        return float(min(max(stationary, edges[0]), edges[1]))

    @lazy
    def _sums(self) -> "_Sums":
        return _Sums(self, 0.0, RIGHT_ANGLE)


class _Sums:
    """W, C and S just above any θ between `low` and `high`.

    Each side is summed from its own end, so nothing is subtracted and nothing cancels.
    """

    def __init__(self, f: Objective, low: float, high: float) -> None:
        self.rising, weights = _sorted(f.rising, f.rising_weights, f.rising < high)
        self.below = _running_sums(self.rising, weights)
        self.falling, weights = _sorted(f.falling, f.falling_weights, f.falling > low)
        self.above = _running_sums(self.falling[::-1], weights[::-1])[:, ::-1]

    def at(self, theta: Any) -> Array:
        below = self.below[:, self.rising.searchsorted(theta, "right")]
        return below + self.above[:, self.falling.searchsorted(theta, "right")]

    def edges(self, low: float, high: float) -> Array:
        return np.sort(np.concatenate([[low, high], self.rising, self.falling])).clip(low, high)


def _sorted(breakpoints: Array, weights: Array, active: np.ndarray) -> tuple[Array, Array]:
    chosen = active.nonzero()[0]
    chosen = chosen[breakpoints[chosen].argsort()]
    return breakpoints[chosen], weights[chosen]


def _running_sums(z: Array, w: Array) -> Array:
    sums = np.zeros((3, z.size + 1))
    np.cumsum([w, w * np.cos(2 * z), w * np.sin(2 * z)], axis=1, out=sums[:, 1:])
    return sums


def _sinusoid(sums: Array, theta: Array) -> Array:
    return (sums[0] - sums[1] * np.cos(2 * theta) - sums[2] * np.sin(2 * theta)) / 2


def _slope(sums: Array, theta: Array) -> Array:
    return sums[1] * np.sin(2 * theta) - sums[2] * np.cos(2 * theta)
