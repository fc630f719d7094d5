"""A rank-2 matrix as arrows: M₂[i, j] = dᵢ dⱼ cos(ψᵢ − φⱼ)."""

import math
from dataclasses import dataclass

import numpy as np

from nmf2core.arrays import ANGLE_TOLERANCE, RIGHT_ANGLE, Array, Factors, columns, lazy
from nmf2core.objective import Objective
from nmf2core.validation import InputError


@dataclass(frozen=True)
class Interval:
    """The feasible values of one angle, and the row and column that set its ends.

    When it is empty, lower > upper, and [upper, lower] is where QDR searches.
    """

    lower: float
    upper: float
    row: int | None  # None for the zero matrix
    column: int | None

    @property
    def width(self) -> float:
        """Negative for an empty interval: how far it is from opening."""
        return self.upper - self.lower

    @property
    def empty(self) -> bool:
        return self.width < -ANGLE_TOLERANCE

    @property
    def is_point(self) -> bool:
        return abs(self.width) <= ANGLE_TOLERANCE

    def __contains__(self, angle: float) -> bool:
        return self.lower - ANGLE_TOLERANCE <= angle <= self.upper + ANGLE_TOLERANCE


@dataclass(frozen=True, eq=False)
class Geometry:
    """Angles, in radians, and lengths of the rows (ψ) and columns (φ).

    A row or column of length 0 has no angle: NaN.
    """

    psi: Array
    phi: Array
    row_lengths: Array
    column_lengths: Array

    @lazy
    def interval1(self) -> Interval:
        """[max φ, min ψ + π/2]"""
        (row, lowest), (column, highest) = _lowest(self.psi), _lowest(-self.phi)
        return Interval(-highest, lowest + RIGHT_ANGLE, row, column)

    @lazy
    def interval2(self) -> Interval:
        """[max ψ, min φ + π/2]"""
        (row, highest), (column, lowest) = _lowest(-self.psi), _lowest(self.phi)
        return Interval(-highest, lowest + RIGHT_ANGLE, row, column)

    @lazy
    def objective1(self) -> Objective:
        rising = self.psi + RIGHT_ANGLE
        return Objective(rising, self.row_lengths**2, self.phi, self.column_lengths**2)

    @lazy
    def objective2(self) -> Objective:
        rising = self.phi + RIGHT_ANGLE
        return Objective(rising, self.column_lengths**2, self.psi, self.row_lengths**2)

    @property
    def theta1(self) -> float:
        """The minimiser of f₁."""
        return self.objective1.minimiser

    @property
    def theta2(self) -> float:
        """The minimiser of f₂."""
        return self.objective2.minimiser

    @lazy
    def rank(self) -> int:
        """0, 1 or 2."""
        if self.interval1.row is None or self.interval1.column is None:
            return 0
        spreads = (np.fmax.reduce(side) - np.fmin.reduce(side) for side in (self.psi, self.phi))
        return 2 if all(spread > 0 for spread in spreads) else 1

    @property
    def tightest(self) -> Interval:
        """The narrower interval: its row and column are the pair furthest apart."""
        return min(self.interval1, self.interval2, key=lambda interval: interval.width)

    @property
    def nonnegative(self) -> bool:
        """Whether M₂ ≥ 0."""
        return not self.tightest.empty

    @property
    def unique(self) -> bool:
        """Whether M₂ has exactly one NMF, up to scaling and swapping the components."""
        return self.interval1.is_point and self.interval2.is_point

    @property
    def points(self) -> Factors:
        """Û and V̂, the tips of the arrows: M₂ = Û V̂ᵀ."""
        return _tips(self.psi, self.row_lengths), _tips(self.phi, self.column_lengths)

    def signs(self) -> np.ndarray:
        """−1, 0 or 1 for each entry of M₂, as a dense m×n array."""
        room = np.nan_to_num(RIGHT_ANGLE - np.abs(self.psi[:, None] - self.phi))
        return np.where(np.abs(room) > ANGLE_TOLERANCE, np.sign(room), 0).astype(np.int8)

    def clipped(self, theta1: float | None = None, theta2: float | None = None) -> "Geometry":
        """Every arrow projected onto its allowed cone: by default QDR's repair of M₂."""
        theta1 = self.theta1 if theta1 is None else theta1
        theta2 = self.theta2 if theta2 is None else theta2
        if not all(
            -ANGLE_TOLERANCE <= t <= RIGHT_ANGLE + ANGLE_TOLERANCE for t in (theta1, theta2)
        ):
            raise InputError(f"θ₁ and θ₂ must lie in [0, π/2], not at {theta1:g} and {theta2:g}.")
        psi, row_lengths = _projected(self.psi, self.row_lengths, theta1 - RIGHT_ANGLE, theta2)
        phi, lengths = _projected(self.phi, self.column_lengths, theta2 - RIGHT_ANGLE, theta1)
        return Geometry(psi, phi, row_lengths, lengths)

    def factors(self, alpha1: float | None = None, alpha2: float | None = None) -> Factors:
        """L and R with LRᵀ = M₂: nonnegative exactly when both angles are in their intervals."""
        alpha1 = self.theta1 if alpha1 is None else alpha1
        alpha2 = self.theta2 if alpha2 is None else alpha2
        if not abs(alpha2 - alpha1) < RIGHT_ANGLE - ANGLE_TOLERANCE:
            raise InputError("α₁ and α₂ must be less than 90° apart, or the components coincide.")
        scale = math.sqrt(math.cos(alpha2 - alpha1))
        return (
            coordinates(self.psi, self.row_lengths / scale, alpha1, alpha2),
            coordinates(self.phi, self.column_lengths / scale, alpha2, alpha1),
        )


def coordinates(angles: Array, lengths: Array, first: float, second: float) -> Array:
    """D [cos(first − angle), sin(second − angle)], with exact zeros on the edges of the cone."""
    angles = _or_zero(angles)
    unit = np.sin(np.array([angles - (first - RIGHT_ANGLE), second - angles]))
    unit[(unit < 1e-15) & (unit > -ANGLE_TOLERANCE)] = 0
    return (unit * lengths).T


def _or_zero(angles: Array) -> Array:
    return np.where(np.isnan(angles), 0.0, angles)


def _lowest(angles: Array) -> tuple[int | None, float]:
    lowest = float(np.fmin.reduce(angles))
    return (None, 0.0) if math.isnan(lowest) else (int((angles == lowest).argmax()), lowest)


def _tips(angles: Array, lengths: Array) -> Array:
    angles = _or_zero(angles)
    return columns(lengths * np.sin(RIGHT_ANGLE - np.abs(angles)), lengths * np.sin(angles))


def _projected(angles: Array, lengths: Array, low: float, high: float) -> tuple[Array, Array]:
    moved = np.flatnonzero((angles < low) | (angles > high))
    clipped, lengths = np.clip(angles, low, high), lengths.copy()
    lengths[moved] *= np.sin(RIGHT_ANGLE - np.abs(clipped[moved] - angles[moved]))
    clipped[lengths == 0] = np.nan
    return clipped, lengths
