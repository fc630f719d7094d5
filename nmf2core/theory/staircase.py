"""Where a rank-2 matrix is negative or zero, from its sorted angles alone."""

from dataclasses import dataclass

import numpy as np

from nmf2core._linalg.arrays import ANGLE_TOLERANCE, RIGHT_ANGLE, Array, Indices
from nmf2core.theory.arrows import Geometry


@dataclass(frozen=True, eq=False)
class Staircase:
    """Rows and columns with an angle, from the largest angle down, and two counts for each row.

    Sorted row i is negative in its first `leading[i]` and its last `trailing[i]` sorted columns.
    """

    rows: Indices
    columns: Indices
    leading: Indices
    trailing: Indices

    @property
    def count(self) -> int:
        return int(self.leading.sum() + self.trailing.sum())


def staircase_of(arrows: Geometry, *, zeros: bool = False) -> Staircase:
    """The pairs over 90° apart; with `zeros`, also those exactly 90° apart (Proposition 2.6)."""
    rows, columns = _by_angle(arrows.psi), _by_angle(arrows.phi)
    psi, ascending = arrows.psi[rows], arrows.phi[columns[::-1]]
    reach = RIGHT_ANGLE + (-ANGLE_TOLERANCE if zeros else ANGLE_TOLERANCE)
    leading = columns.size - np.searchsorted(ascending, psi + reach, side="right")
    return Staircase(rows, columns, leading, np.searchsorted(ascending, psi - reach, side="left"))


def _by_angle(angles: Array) -> Indices:
    return np.argsort(-angles, kind="stable")[: np.count_nonzero(~np.isnan(angles))]
