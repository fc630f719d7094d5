"""The bars of a histogram of angles, for the scene and for the still figure alike."""

import numpy as np

from nmf2app.model.groups import Side
from nmf2core.toolkit import Array, Indices


def by_angle(side: Side) -> Indices:
    """Those that have an angle, from the lowest up."""
    present = np.flatnonzero(side.groups > 0)
    return present[np.argsort(side.angles[present], kind="stable")]


def bars_between(side: Side, edges: Array) -> list[Indices]:
    """The members of each bar. The edges are in degrees, and reach past both ends."""
    ascending = by_angle(side)
    return np.split(ascending, np.searchsorted(side.angles[ascending], np.radians(edges[1:-1])))
