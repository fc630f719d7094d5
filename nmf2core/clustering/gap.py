"""Whether a gap divides the angles, by the dip test of Hartigan and Hartigan (1985)."""

import math
from dataclasses import dataclass

import numpy as np

from nmf2core._linalg.arrays import ANGLE_TOLERANCE, Array, Indices

# For k uniform points, the 95th percentile of the dip times √k. It is interpolated in log k.
UNIFORM_DIPS = {10: 0.44, 20: 0.46, 50: 0.50, 100: 0.51, 1000: 0.53, 10_000: 0.55}


@dataclass(frozen=True)
class Gap:
    """The dip of some angles, and the dip that as many uniform points exceed one time in twenty."""

    dip: float
    threshold: float

    @property
    def is_shown(self) -> bool:
        return self.dip > self.threshold


def gap_in(angles: Array) -> Gap | None:
    """The dip test of the angles that are not NaN, or None if they are too few for it.

    Give it the angles of M₂. Those of a nonnegative fit pile up at both ends, even in noise.
    """
    known = angles[~np.isnan(angles)]
    if known.size < min(UNIFORM_DIPS):
        return None
    sizes, dips = zip(*UNIFORM_DIPS.items(), strict=True)
    threshold = np.interp(math.log(known.size), np.log(sizes), dips) / math.sqrt(known.size)
    return Gap(dip(np.round(known / ANGLE_TOLERANCE)), float(threshold))


def dip(sample: Array) -> float:
    """The least distance from the sample's distribution function to one with a single mode.

    The distance is the largest difference at any point. A function with one mode is convex up to
    the mode and concave after it. So the range that may hold the mode is narrowed step by step.
    What falls out on the left is fitted by the greatest convex function under the sample's, and on
    the right by the least concave one over it. Shifting each fit by half its worst miss is best.
    """
    places, counts = np.unique(sample, return_counts=True)
    after = np.cumsum(counts)  # The distribution function, in points, just after each place
    before = after - counts
    worst_miss = 0.0
    while places.size > 1:
        convex_corners = _hull_corners(places, before, is_convex=True)
        concave_corners = _hull_corners(places, after, is_convex=False)
        under = np.interp(places, places[convex_corners], before[convex_corners])
        over = np.interp(places, places[concave_corners], after[concave_corners])
        corners = np.union1d(convex_corners, concave_corners)
        widest = corners[np.argmax((over - under)[corners])]
        if over[widest] - under[widest] <= worst_miss:
            break  # What is left can be fitted as well as what has fallen out.
        start = convex_corners[convex_corners <= widest][-1]
        end = concave_corners[concave_corners >= widest][0] + 1
        misses = np.concatenate([(after - under)[:start], (over - before)[end:]])
        worst_miss = max(worst_miss, float(misses.max()))
        places, before, after = places[start:end], before[start:end], after[start:end]
    return worst_miss / (2 * sample.size)


def _hull_corners(x: Array, y: Indices, *, is_convex: bool) -> Indices:
    """The points that the convex hull touches from below, or else from above.

    The hull's slopes are the closest monotone sequence to the slopes between neighbours.
    """
    from scipy.optimize import isotonic_regression  # It is slow to load, and only needed here.

    widths = np.diff(x)
    return isotonic_regression(np.diff(y) / widths, weights=widths, increasing=is_convex).blocks
