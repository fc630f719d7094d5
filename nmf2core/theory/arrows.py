"""A rank-2 matrix as arrows: M₂[i, j] = dᵢ dⱼ cos(ψᵢ − φⱼ)."""

import math
from dataclasses import dataclass

import numpy as np

from nmf2core._linalg.arrays import ANGLE_TOLERANCE, RIGHT_ANGLE, Array, Factors, columns, lazy
from nmf2core.theory.intervals import Interval
from nmf2core.theory.objective import Objective
from nmf2core.validation import InputError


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
        """The feasible α₁: [max φ, min ψ + π/2]."""
        (row, lowest), (column, highest) = _lowest(self.psi), _lowest(-self.phi)
        return Interval(-highest, lowest + RIGHT_ANGLE, row, column)

    @lazy
    def interval2(self) -> Interval:
        """The feasible α₂: [max ψ, min φ + π/2]."""
        (row, highest), (column, lowest) = _lowest(-self.psi), _lowest(self.phi)
        return Interval(-highest, lowest + RIGHT_ANGLE, row, column)

    @lazy
    def objective1(self) -> Objective:
        """f₁: the cost of moving the rows above θ₁ − π/2 and the columns below θ₁."""
        return Objective(
            self.psi + RIGHT_ANGLE, self.row_lengths**2, self.phi, self.column_lengths**2
        )

    @lazy
    def objective2(self) -> Objective:
        """f₂: the same with rows and columns swapped."""
        return Objective(
            self.phi + RIGHT_ANGLE, self.column_lengths**2, self.psi, self.row_lengths**2
        )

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
        """Whether M₂ ≥ 0 (Lemma 2.3)."""
        return not self.tightest.empty

    @property
    def unique(self) -> bool:
        """Whether M₂ has exactly one NMF, up to scaling and swapping (Corollary 2.9)."""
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
        """Every arrow projected onto its cone: steps 5 and 6 of Algorithm 1.

        Parameters
        ----------
        theta1, theta2 : float, optional
            The rows' cone is [θ₁ − π/2, θ₂], and the columns' is [θ₂ − π/2, θ₁]. By default
            they are QDR's angles.

        Returns
        -------
        Geometry
            Of a nonnegative m×n matrix.

        Raises
        ------
        InputError
            If an angle is outside [0, π/2].

        Notes
        -----
        This is the relaxation of the paper's section 3.1.

        Examples
        --------
        >>> from nmf2core import geometry
        >>> geometry([[4, 1, 0], [2, 3, 2], [0, 1, 5]]).clipped().nonnegative
        True
        """
        theta1 = self.theta1 if theta1 is None else theta1
        theta2 = self.theta2 if theta2 is None else theta2
        quadrant = Interval(0, RIGHT_ANGLE, None, None)
        if theta1 not in quadrant or theta2 not in quadrant:
            raise InputError(f"θ₁ and θ₂ must lie in [0, π/2], not at {theta1:g} and {theta2:g}.")
        psi, row_lengths = _projected(self.psi, self.row_lengths, theta1 - RIGHT_ANGLE, theta2)
        phi, lengths = _projected(self.phi, self.column_lengths, theta2 - RIGHT_ANGLE, theta1)
        return Geometry(psi, phi, row_lengths, lengths)

    def factors(self, alpha1: float | None = None, alpha2: float | None = None) -> Factors:
        """L and R with LRᵀ = M₂: nonnegative exactly when both angles are in their intervals.

        Parameters
        ----------
        alpha1, alpha2 : float, optional
            By default QDR's angles, which are the midpoints of intervals that are not empty.

        Returns
        -------
        left, right : arrays of shapes (m, 2) and (n, 2)

        Raises
        ------
        InputError
            If the angles are 90° or more apart.

        Notes
        -----
        This is Lemma 2.10. By Theorem 2.8, it gives every exact NMF, up to scaling and swapping.

        Examples
        --------
        >>> from nmf2core import geometry
        >>> left, right = geometry([[1, 2], [3, 4]]).factors()
        >>> (left @ right.T).round(9).tolist()
        [[1.0, 2.0], [3.0, 4.0]]
        """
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


def axis_angles(arrows: Geometry, right: Array) -> tuple[float, float]:
    """The α₁ and α₂ at which `arrows.factors` gives this R, up to scaling and swapping."""
    tips = arrows.points[1]
    axes = right.T @ tips / (tips**2).sum(axis=0)
    angles = np.arctan2(axes[:, 1], axes[:, 0])
    return float(angles.min()) + RIGHT_ANGLE, float(angles.max())


def shortened(lengths: Array, turns: Array) -> Array:
    """lengths · cos(turns). It is written with a sine so that a quarter turn gives exactly 0."""
    moved, lengths = np.flatnonzero(np.abs(turns) > 0), lengths.copy()
    lengths[moved] *= np.sin(RIGHT_ANGLE - np.abs(turns[moved]))
    return lengths


def rank_one_factors(arrows: Geometry) -> Factors:
    """Where all arrows coincide, their lengths are one exact component, and the other is zero."""
    return np.outer([1, 0], arrows.row_lengths).T, np.outer([1, 0], arrows.column_lengths).T


def _or_zero(angles: Array) -> Array:
    return np.where(np.isnan(angles), 0.0, angles)


def _lowest(angles: Array) -> tuple[int | None, float]:
    lowest = float(np.fmin.reduce(angles))
    return (None, 0.0) if math.isnan(lowest) else (int((angles == lowest).argmax()), lowest)


def _tips(angles: Array, lengths: Array) -> Array:
    angles = _or_zero(angles)
    return columns(lengths * np.sin(RIGHT_ANGLE - np.abs(angles)), lengths * np.sin(angles))


def _projected(angles: Array, lengths: Array, low: float, high: float) -> tuple[Array, Array]:
    clipped = np.clip(angles, low, high)
    lengths = shortened(lengths, angles - clipped)
    return np.where(lengths > 0, clipped, np.nan), lengths
