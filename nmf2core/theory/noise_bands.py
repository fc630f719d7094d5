"""The feasible intervals when each arrow gets the width that its noise allows."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from nmf2core._linalg.arrays import RIGHT_ANGLE, Array, columns, lazy
from nmf2core.problem import MatrixLike, problem_of
from nmf2core.theory import leftover
from nmf2core.theory.arrows import Geometry
from nmf2core.theory.intervals import Interval
from nmf2core.theory.polar import geometry_of_svd
from nmf2core.validation import InputError

ANGLES_IN_A_BAND = 17  # An entry changes so evenly with the angle that a few angles find its range.


@dataclass(frozen=True, eq=False)
class Band:
    """The least and the greatest value of each entry of a factor, as two arrays of its shape."""

    lower: Array
    upper: Array


@dataclass(frozen=True, eq=False)
class Bands:
    """How far the data pin the two patterns down. Angles are those of `geometry`, in radians."""

    geometry: Geometry
    interval1: Interval
    interval2: Interval
    psi_ranges: Array  # each row's lowest and highest angle; NaN if noise could hide the row
    phi_ranges: Array  # the same for the columns
    exact: bool  # whether N has rank 2 or less, so that no noise is seen
    second_pattern: float  # Noise alone scores about 1, and over 1.5 is more than noise.
    third_pattern: float | None  # the same; None if N is too small for the test

    @property
    def empty(self) -> bool:
        """Whether no two nonnegative patterns explain N up to its noise."""
        return self.interval1.empty or self.interval2.empty

    @property
    def unique(self) -> bool:
        """Whether both intervals are points, even with the noise allowed for."""
        return self.interval1.is_point and self.interval2.is_point

    @property
    def inner(self) -> tuple[float, float]:
        """The α₁ and α₂ at which the purest rows are the patterns."""
        return self.interval1.upper, self.interval2.lower

    @property
    def outer(self) -> tuple[float, float]:
        """The α₁ and α₂ at which the patterns are as distinct as they can be."""
        return self.interval1.lower, self.interval2.upper

    @lazy
    def left(self) -> Band | None:
        """The band of L with each column scaled to sum to 1. None if `empty`, or below rank 2."""
        return self._band(self.geometry.points[0], self.interval1, self.interval2)

    @lazy
    def right(self) -> Band | None:
        """The band of R, likewise."""
        return self._band(self.geometry.points[1], self.interval2, self.interval1)

    def _band(self, tips: Array, first: Interval, second: Interval) -> Band | None:
        if self.empty or self.geometry.rank < 2:
            return None
        lower, upper = np.full(tips.shape, np.inf), np.zeros(tips.shape)
        ends = (first.lower, second.lower), (first.upper, second.upper)
        for one, other in np.linspace(*ends, ANGLES_IN_A_BAND):
            factor = shares_along(tips, one, other - RIGHT_ANGLE)
            lower, upper = np.minimum(lower, factor), np.maximum(upper, factor)
        return Band(lower, upper)


def bands(matrix: MatrixLike, *, level: float = 0.95) -> Bands:
    """The range of pairs of patterns that explain N, given the noise that its residual shows.

    Parameters
    ----------
    matrix : array-like or sparse matrix of shape (m, n), or Prepared
        N, with finite, nonnegative entries.
    level : float
        If N is two nonnegative patterns plus noise, the intervals are meant to hold the true
        ones at least this often.

    Returns
    -------
    Bands
        The intervals of α₁ and α₂, the bands of L and R, and the test for a third pattern.

    Raises
    ------
    InputError
        If N is not a finite, nonnegative matrix, or the level is not between 0 and 1.

    Notes
    -----
    Without noise these are the intervals of the paper's Lemma 2.10. In curve resolution they are
    known as the Lawton-Sylvestre band. The allowance for noise is not in the paper.

    Examples
    --------
    >>> bands([[3, 1, 0], [3, 2, 2], [0, 1, 2]]).unique
    True
    >>> bands([[3, 1, 0], [3, 2.1, 2], [0, 1, 2]]).unique
    False
    """
    if not 0 < level < 1:
        raise InputError(f"The level must lie between 0 and 1, such as 0.95, not at {level}.")
    problem = problem_of(matrix)
    svd, norms = problem.svd, leftover.squared_line_norms(problem.operator)
    arrows = geometry_of_svd(svd, problem.operator, problem.root)
    after_one, rest = (leftover.Leftover(problem, norms, rank) for rank in (1, 2))
    if rest.is_zero:
        psi, phi = columns(arrows.psi, arrows.psi), columns(arrows.phi, arrows.phi)
    else:
        psi = _angle_ranges(svd.u, svd.sigma, _noise(rest.rows, rest.columns, svd.v), level)
        phi = _angle_ranges(svd.v, svd.sigma, _noise(rest.columns, rest.rows, svd.u), level)
    lower1, column1 = _highest(phi[:, 0])
    lower2, row2 = _highest(psi[:, 0])
    lowest_row, row1 = _highest(-psi[:, 1])
    lowest_column, column2 = _highest(-phi[:, 1])
    return Bands(
        arrows,
        Interval(lower1, RIGHT_ANGLE - lowest_row, row1, column1),
        Interval(lower2, RIGHT_ANGLE - lowest_column, row2, column2),
        psi,
        phi,
        exact=bool(rest.is_zero),
        second_pattern=leftover.second_pattern_score(after_one, rest),
        third_pattern=leftover.third_pattern_score(rest),
    )


def shares_along(tips: Array, first: float, second: float) -> Array:
    """The arrows' dot products with two axes, clipped at 0, with each column scaled to sum to 1."""
    axes = np.array([np.cos([first, second]), np.sin([first, second])])
    return as_shares(np.maximum(tips @ axes, 0))


def as_shares(factor: Array) -> Array:
    sums = np.ones(len(factor)) @ factor
    return factor / np.where(sums > 0, sums, 1)


def _noise(own: Array, other: Array, other_vectors: Array) -> Array:
    """Each point's standard deviation, from the squared residuals of its side and of the other."""
    freedom = own.size * other.size / ((own.size - 2) * (other.size - 2))
    along_second = other @ other_vectors[:, 1] ** 2 / other.sum()
    return np.sqrt(freedom * leftover.floored(own) * along_second)


def _angle_ranges(vectors: Array, sigma: Array, noise: Array, level: float) -> Array:
    """Noise is round about the points UΣ, so the ranges are found there and then turned into ψ."""
    across, up = (vectors * sigma).T
    # All lines of both sides must stay within their ranges at once, and on both ends.
    reach = -ndtri((1 - level) / (4 * len(vectors))) * noise
    lengths, angles = np.hypot(across, up), np.arctan2(up, across)
    widths = np.arcsin(reach / np.where(reach < lengths, lengths, np.nan))
    ends = columns(angles - widths, angles + widths)
    return np.arctan2(math.sqrt(sigma[0] / sigma[1]) * np.sin(ends), np.cos(ends))


def _highest(angles: Array) -> tuple[float, int | None]:
    """The highest angle and its place, or 0 and None if none reaches 0."""
    at = int(np.nan_to_num(angles, nan=-math.inf).argmax())
    return (float(angles[at]), at) if angles[at] >= 0 else (0.0, None)
