"""The interval of angles that give nonnegative factors (the paper's Lemma 2.10)."""

from dataclasses import dataclass

from nmf2core._linalg.arrays import ANGLE_TOLERANCE


@dataclass(frozen=True)
class Interval:
    """The feasible values of one angle, in radians, and the row and column that set its ends.

    When it is empty, lower > upper, and [upper, lower] is where QDR searches. `angle in interval`
    allows for rounding. The zero matrix has None for the row and the column.
    """

    lower: float
    upper: float
    row: int | None
    column: int | None

    @property
    def width(self) -> float:
        """Upper minus lower, which is negative for an empty interval."""
        return self.upper - self.lower

    @property
    def empty(self) -> bool:
        return self.width < -ANGLE_TOLERANCE

    @property
    def is_point(self) -> bool:
        return abs(self.width) <= ANGLE_TOLERANCE

    def __contains__(self, angle: float) -> bool:
        return self.lower - ANGLE_TOLERANCE <= angle <= self.upper + ANGLE_TOLERANCE
