"""The follow-up questions of the exercises on arrows, cones and QDR's steps.

Each draws a small case, and the case decides which reason is right.
"""

from dataclasses import replace

import numpy as np

from nmf2app.course.exercises.instance import (
    COLUMNS,
    ROWS,
    FollowUp,
    FollowUpDraw,
    Instance,
    Number,
    Random,
)
from nmf2app.course.running_example import COAST_AND_HILL
from nmf2app.course.scene_inputs import Picture


def entry(_: Instance, random: Random) -> FollowUp | None:
    """Two sites, each with an entry for a high column and for a low one."""
    option = str(random.choice(["longer", "shorter", "higher", "lower"]))
    counts = random.integers(1, 5, 2)
    if option in ("longer", "shorter"):
        times = random.choice([1, 2, 3], 2, replace=False)
        first, second = np.outer(np.sort(times), counts)
        if option == "shorter":
            first, second = second, first
    else:
        # Both entries grow or both shrink, as they would if only the length changed.
        first, second = random.permutation([counts, counts * random.choice([2, 3, 4], 2, False)])
        is_higher = second[0] * first[1] > first[0] * second[1]
        option = "higher" if is_higher else "lower"
    return FollowUp({"sites": [first, second], "times": second / first}, {"compared": option})


def signs(_: Instance, random: Random) -> FollowUp | None:
    """A row that is too far above a column gets a new length, and perhaps a new angle."""
    option = str(random.choice(["length", "wide", "square", "narrow"]))
    column, excess = -int(random.integers(25, 60)), int(random.integers(10, 22))
    turn = {"length": 0, "wide": excess - 4, "square": excess, "narrow": excess + 5}[option]
    angles = [column + 90 + excess, column + 90 + excess - turn]
    lengths = random.choice(np.arange(2, 7), 2, replace=False)
    case = {"column": column, "angles": angles, "lengths": lengths, "apart": angles[1] - column}
    return FollowUp({"case": case}, {"mended": option})


def corners(_: Instance, random: Random) -> FollowUp | None:
    """One entry of the top right staircase is known, and another is asked about."""
    known = random.integers(2, 5, 2)
    down, right = random.choice([-2, -1, 1, 2], 2)
    asked = known + np.array([down, right])
    option = {
        (False, False): "negative",
        (True, False): "row",
        (False, True): "column",
        (True, True): "both",
    }[bool(down > 0), bool(right < 0)]
    case = {
        "known": [ROWS[known[0]], COLUMNS[known[1]]],
        "asked": [ROWS[asked[0]], COLUMNS[asked[1]]],
        "row": "lower" if down > 0 else "higher",
        "column": "lower" if right > 0 else "higher",
    }
    return FollowUp({"case": case}, {"neighbour": option})


def coast_and_hill(instance: Instance, random: Random) -> FollowUp | None:
    """A row and a column, of which just one lies outside its cone."""
    coast, hill = int(random.integers(25, 66)), -int(random.integers(25, 66))
    row, column = random.integers(-75, 76, 2).tolist()
    beyond = {
        "row_above": row - coast,
        "row_below": hill - row,
        "column_above": column - (hill + 90),
        "column_below": (coast - 90) - column,
    }
    outside = [name for name, degrees in beyond.items() if degrees > 0]
    if len(outside) != 1 or min(abs(degrees) for degrees in beyond.values()) < 4:
        return None
    names = (*COAST_AND_HILL["axisNames"], "row A", "column p")
    case = {"axes": [coast, hill], "row": row, "column": column, "cone": [coast - 90, hill + 90]}
    return FollowUp(
        {"case": case, "arrows": replace(instance.values["table"], rows=names)},
        {"fault": outside[0]},
        _with_named_axes(instance.picture),
    )


def room_to_turn(instance: Instance, random: Random) -> FollowUp | None:
    """The room widens at both its ends."""
    doubt, room = int(random.integers(2, 6)), instance.values["gaps"][0]
    noisy = Number(room + 2 * doubt, 0.4, {"exact": room, "once": room + doubt})
    return FollowUp({"doubt": doubt}, {"noisy": noisy}, _with_named_axes(instance.picture))


def one_recipe(instance: Instance, random: Random) -> FollowUp | None:
    """One axis is turned, and one edge of the columns' cone follows it."""
    theta1, theta2 = instance.values["theta"]
    axes = [theta2, theta1 - 90]
    which, turn = int(random.integers(2)), int(random.choice([-10, -5, 5, 10]))
    edge = ("lower", "upper")[which]
    case = {"axis": COAST_AND_HILL["axisNames"][which], "edge": edge}
    case |= {"from": axes[which], "to": axes[which] + turn}
    state = {"axis1": axes[0], "axis2": axes[1], "recipe": True}
    return FollowUp(
        {"axes": axes, "case": case},
        {"follows": f"{edge}_{'rises' if turn > 0 else 'sinks'}"},
        replace(_with_named_axes(instance.picture), scene="heights", state=state),
    )


def cost(_: Instance, random: Random) -> FollowUp | None:
    """A longer move in the same direction, and an arrow that may be outside its cone."""
    theta1, theta2 = random.integers(25, 66, 2).tolist()
    is_row, angle = bool(random.integers(2)), int(random.integers(-80, 81))
    lower, upper = (theta1 - 90, theta2) if is_row else (theta2 - 90, theta1)
    if min(abs(angle - lower), abs(angle - upper)) < 4:
        return None
    if lower < angle < upper:
        option = "nothing"
    else:
        option = "first" if (angle < lower) == is_row else "second"
    small, times = int(random.integers(2, 8)), int(random.integers(2, 5))
    case = {"theta": [theta1, theta2], "kind": "row" if is_row else "column", "angle": angle}
    case |= {"cone": [lower, upper], "small": small, "times": times}
    damage = Number(small * times**2, 0.1, {"linear": small * times})
    return FollowUp({"case": case}, {"damage": damage, "payer": option})


def piece(_: Instance, random: Random) -> FollowUp | None:
    """A fourth arrow, whose breakpoint may lie outside the range."""
    is_row, angle = bool(random.integers(2)), int(random.choice([-1, 1]) * random.integers(8, 70))
    z = angle + 90 if is_row else angle
    inside = "above" if is_row else "below"
    option = "too_high" if z > 90 else "too_low" if z < 0 else inside
    case = {"kind": "row" if is_row else "column", "angle": angle, "z": z, "side": inside}
    return FollowUp({"case": case}, {"fourth": option})


def _with_named_axes(picture: Picture) -> Picture:
    return replace(picture, data=picture.data | COAST_AND_HILL)


# By the name of the exercise that each one follows.
FOLLOW_UPS: dict[str, FollowUpDraw] = {
    "entry": entry,
    "signs": signs,
    "corners": corners,
    "coast-and-hill": coast_and_hill,
    "room-to-turn": room_to_turn,
    "one-recipe": one_recipe,
    "cost": cost,
    "piece": piece,
}
