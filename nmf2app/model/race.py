"""ANLS from QDR and from random starts, against which a user's own two angles are measured."""

import math
from dataclasses import dataclass

from nmf2core import Geometry, Prepared, initialize
from nmf2core.toolkit import Approach, BestKnown, approaches, median_of

# The most stored entries, and for them the number of random starts and the most sweeps.
EFFORT_BY_SIZE = ((25_000, 41, 100), (1_000_000, 11, 100), (math.inf, 3, 40))


@dataclass(frozen=True, eq=False)
class Race:
    prepared: Prepared
    best: BestKnown
    limit: int  # of sweeps
    qdr: Approach
    randoms: list[Approach]  # from the seeds 0, 1, 2 and so on

    @property
    def qdr_sweeps(self) -> float:
        return self.qdr.sweeps

    @property
    def random_sweeps(self) -> float:
        """The median."""
        return median_of(self.randoms).sweeps

    def from_angles(self, geometry: Geometry, theta1: float, theta2: float) -> Approach:
        """The run from M₂ as these angles repair it. They must be less than 90° apart."""
        start = geometry.clipped(theta1, theta2).factors(theta1, theta2)
        return approaches(self.prepared, [start], self.best, self.limit)[0]


def race_of(prepared: Prepared, best_error: float, entries: int) -> Race:
    _, seeds, limit = next(effort for effort in EFFORT_BY_SIZE if entries <= effort[0])
    best = BestKnown(best_error, prepared.norm)
    randoms = [initialize(prepared, "random", seed=seed) for seed in range(seeds)]
    qdr, *others = approaches(prepared, [initialize(prepared, "qdr"), *randoms], best, limit)
    return Race(prepared, best, limit, qdr, others)
