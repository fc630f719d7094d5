"""The numbers of the exercises. Their words are in the lesson files.

Saved progress names an instance by its place in the list, so a released exercise keeps its draws.
A question that is added to it is a follow-up, which has a random generator of its own.
"""

from functools import cache

import numpy as np

from nmf2app.course.exercises import (
    anls,
    by_hand,
    further,
    geometry,
    geometry_follow_ups,
    mixing,
    noise,
    repair,
)
from nmf2app.course.exercises.instance import FollowUpDraw, Instance, InstanceDraw, Random

COUNT = 24
MAX_DRAWS = 20_000
# No option of a choice may be right so often that it pays to guess it.
MAX_TIMES_RIGHT = COUNT // 2

# The names that may follow "::: exercise".
KINDS: dict[str, InstanceDraw] = {
    "mix": mixing.mix,
    "entry": geometry.entry,
    "signs": geometry.signs,
    "corners": geometry.corners,
    "two-axes": geometry.two_axes,
    "coordinates": geometry.coordinates,
    "room": geometry.room,
    "cost": repair.cost,
    "piece": repair.piece,
    "one-arrow": repair.one_arrow,
    "nearest": anls.nearest,
    "two-moves": anls.two_moves,
    "whole-qdr": by_hand.whole_qdr,
    "three-corners": further.three_corners,
    "floor": further.floor,
    "tie": further.tie,
    "allowance": noise.allowance,
}
# A variant has the instances of a released exercise, so saved progress fits both. Its follow-up
# may replace the picture, which copies of the released lesson still need as it was.
VARIANTS = {
    "coast-and-hill": "two-axes",
    "room-to-turn": "room",
    "one-recipe": "coordinates",
    "more-pairs": "whole-qdr",
    "own-factors": "whole-qdr",
    "fourth-row": "three-corners",
}
KINDS |= {variant: KINDS[released] for variant, released in VARIANTS.items()}
FOLLOW_UPS: dict[str, FollowUpDraw] = {
    **geometry_follow_ups.FOLLOW_UPS,
    "mix": mixing.another_site,
    "nearest": anls.solved_by_hand,
    "two-moves": anls.two_runs,
    "more-pairs": by_hand.more_pairs,
    "own-factors": by_hand.own_factors,
    "fourth-row": further.fourth_row,
    "floor": further.other_fines,
    "tie": further.cones_of_a_network,
    "allowance": noise.band,
}


@cache
def instances(kind: str) -> tuple[Instance, ...]:
    """The same instances every time, each with its follow-up."""
    if kind not in FOLLOW_UPS:
        return first_parts(kind)
    random = np.random.default_rng(list(f"after {kind}".encode()))
    found: list[Instance] = []
    for instance in first_parts(kind):
        found.append(_followed_up(kind, instance, found, random))
    return tuple(found)


@cache
def first_parts(kind: str) -> tuple[Instance, ...]:
    """The instances without their follow-ups. No two of them have the same answers."""
    if kind in VARIANTS:
        return first_parts(VARIANTS[kind])
    random = np.random.default_rng(list(kind.encode()))
    found: dict[tuple[float, ...], Instance] = {}
    for _ in range(MAX_DRAWS):
        instance = KINDS[kind](random)
        if not instance or not instance.tells_mistakes_apart:
            continue
        alike = sum(other.choices == instance.choices for other in found.values())
        if not instance.choices or alike < MAX_TIMES_RIGHT:
            found.setdefault(instance.numbers, instance)
        if len(found) == COUNT:
            return tuple(found.values())
    raise RuntimeError(f"Only {len(found)} instances of the exercise {kind} were found.")


def _followed_up(
    kind: str, instance: Instance, earlier: list[Instance], random: Random
) -> Instance:
    for _ in range(MAX_DRAWS):
        follow_up = FOLLOW_UPS[kind](instance, random)
        if not follow_up:
            continue
        whole = follow_up.added_to(instance)
        times_right = [
            sum(other.answers[name] == option for other in earlier)
            for name, option in follow_up.answers.items()
            if isinstance(option, str)
        ]
        if whole.tells_mistakes_apart and max(times_right, default=0) < MAX_TIMES_RIGHT:
            return whole
    raise RuntimeError(f"No follow-up was found for instance {len(earlier) + 1} of {kind}.")
