"""The numbers of the exercises. Their words are in the lesson files."""

from collections.abc import Callable
from functools import cache

import numpy as np

from nmf2app.course.exercises import further, geometry, repair
from nmf2app.course.exercises.instance import Instance

COUNT = 24
MAX_DRAWS = 20_000

# The names that may follow "::: exercise". A function returns None for a draw that teaches badly.
KINDS: dict[str, Callable[[np.random.Generator], Instance | None]] = {
    "mix": geometry.mix,
    "entry": geometry.entry,
    "signs": geometry.signs,
    "corners": geometry.corners,
    "two-axes": geometry.two_axes,
    "coordinates": geometry.coordinates,
    "room": geometry.room,
    "cost": repair.cost,
    "piece": repair.piece,
    "one-arrow": repair.one_arrow,
    "nearest": repair.nearest,
    "two-moves": repair.two_moves,
    "whole-qdr": repair.whole_qdr,
    "three-corners": further.three_corners,
    "floor": further.floor,
    "tie": further.tie,
}


@cache
def instances(kind: str) -> tuple[Instance, ...]:
    """The same instances every time, no two of which have the same answers."""
    random = np.random.default_rng(list(kind.encode()))
    found: dict[tuple[float, ...], Instance] = {}
    for _ in range(MAX_DRAWS):
        instance = KINDS[kind](random)
        if not instance or not instance.tells_mistakes_apart:
            continue
        # No option of a choice may be right so often that it pays to guess it.
        alike = sum(other.choices == instance.choices for other in found.values())
        if not instance.choices or alike < COUNT // 2:
            found.setdefault(instance.numbers, instance)
        if len(found) == COUNT:
            return tuple(found.values())
    raise RuntimeError(f"Only {len(found)} instances of the exercise {kind} were found.")
