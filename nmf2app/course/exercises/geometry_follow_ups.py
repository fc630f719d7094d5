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
from nmf2app.course.pictures.running_example import COAST_AND_HILL
from nmf2app.course.pictures.scene_inputs import Picture


def entry(_: Instance, random: Random) -> FollowUp | None:
    """Two sites, of which one has more of both a high column and a low one."""
    counts, factors = random.integers(1, 5, 2), random.integers(2, 5, 2)
    first, second = random.permutation([counts, counts * factors])
    lean = second[0] * first[1] - first[0] * second[1]
    option = "higher" if lean > 0 else "lower" if lean < 0 else "same"
    # One wrong option argues from a true amount, and to the wrong angle.
    has_more, claims_higher = second[0] > first[0], option != "higher"
    lure = {
        "angle": "Higher" if claims_higher else "Lower",
        "amount": "more" if has_more else "less",
        "plant": "Marram" if has_more == claims_higher else "Lichen",
    }
    values = {"sites": [first, second], "times": second / first, "lure": lure}
    return FollowUp(values, {"compared": option})


def signs(instance: Instance, random: Random) -> FollowUp | None:
    """The count of negative entries, and a row that turns towards a column too far below it."""
    option = str(random.choice(["wide", "square", "narrow"]))
    column, excess = -int(random.integers(25, 60)), int(random.integers(10, 22))
    apart = {"wide": 94, "square": 90, "narrow": 85}[option]
    lengths = random.choice(np.arange(2, 7), 2, replace=False)
    angles = [column + 90 + excess, column + apart]
    case = {"column": column, "angles": angles, "lengths": lengths, "apart": apart}
    return FollowUp({"case": case}, {"negatives": _negatives(instance), "mended": option})


def _negatives(instance: Instance) -> Number:
    """The count, with each miscount that gives a number of its own."""
    psi, phi = (np.array(instance.values[side].values)[:, 1] for side in ("rows", "columns"))
    gaps = psi[:, None] - phi
    negative = np.abs(gaps) > 90
    miscounts = {
        "opposite": np.sum(np.outer(psi, phi) < 0),
        "above": np.sum(gaps > 90),
        "once": np.sum(negative.any(axis=1)),
        "positive": np.sum(~negative),
    }
    mistakes: dict[str, float] = {}
    for cause, count in miscounts.items():
        if count not in (negative.sum(), *mistakes.values()):
            mistakes[cause] = count
    return Number(negative.sum(), 0.1, mistakes)


def corners(_: Instance, random: Random) -> FollowUp | None:
    """Ask whether one entry of the top right staircase makes another entry negative."""
    known = random.integers(2, 5, 2)
    down, right = random.choice([-2, -1, 1, 2], 2)
    asked = known + np.array([down, right])
    option = _at_fault(down > 0, right < 0, otherwise="negative")
    case = {
        "known": [ROWS[known[0]], COLUMNS[known[1]]],
        "asked": [ROWS[asked[0]], COLUMNS[asked[1]]],
        "row": "lower" if down > 0 else "higher",
        "column": "lower" if right > 0 else "higher",
    }
    return FollowUp({"case": case}, {"neighbour": option})


def coast_and_hill(instance: Instance, random: Random) -> FollowUp | None:
    """A row and a column at one angle, and an axis that lies on the highest row."""
    coast, hill = int(random.integers(20, 71)), -int(random.integers(20, 71))
    angle = int(random.integers(-75, 76))
    beyond = [max(angle - coast, hill - angle), max(angle - hill, coast - angle) - 90]
    if min(np.abs(beyond)) < 4:
        return None
    fault = _at_fault(beyond[0] > 0, beyond[1] > 0, otherwise="neither")
    case = {"axes": [coast, hill], "angle": angle, "cone": [coast - 90, hill + 90]}
    length, entries = int(random.choice([2, 4, 5])), random.choice(np.arange(2, 13), 3, False)
    least = entries.min()
    always = Number(least / length, 0.02, {"entry": least, "times": least * length, "zero": 0})
    names = (*COAST_AND_HILL["axisNames"], "row A", "column p")
    return FollowUp(
        {"case": case, "top": {"length": length, "entries": entries}}
        | {"arrows": replace(instance.values["table"], rows=names)},
        {"fault": fault, "always": always},
        _with_named_axes(instance.picture),
    )


def room_to_turn(instance: Instance, random: Random) -> FollowUp | None:
    """Ask for the room that noise leaves, and for the axis that two sites give away."""
    doubt, room = int(random.integers(2, 6)), instance.values["gaps"][0]
    noisy = Number(room + 2 * doubt, 0.4, {"exact": room, "once": room + doubt})
    coast, hill = random.integers([2, 3], [6, 8]), random.integers(1, 4, 2) * [1, -1]
    bay, times = coast + hill, int(random.integers(2, 5))
    mistaken = {"bay": bay, "added": bay + hill, "hill": hill}
    mistakes = {cause: up / across for cause, (across, up) in mistaken.items()}
    friend = {"bay": bay, "cliff": times * hill, "times": times, "coast": coast}
    return FollowUp(
        {"doubt": doubt, "friend": friend},
        {"noisy": noisy, "slope": Number(coast[1] / coast[0], 0.04, mistakes)},
        _with_named_axes(instance.picture),
    )


def one_recipe(instance: Instance, random: Random) -> FollowUp | None:
    """Ask which edge of the columns' cone follows an axis that is turned."""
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


def piece(instance: Instance, random: Random) -> FollowUp | None:
    """A fourth arrow, whose breakpoint may lie outside the range."""
    is_row, angle = bool(random.integers(2)), int(random.choice([-1, 1]) * random.integers(8, 70))
    if angle in instance.values["table"].values[:, 0]:  # It would look like one of the breakpoints.
        return None
    z = angle + 90 if is_row else angle
    inside = "above" if is_row else "below"
    option = "too_high" if z > 90 else "too_low" if z < 0 else inside
    case = {"kind": "row" if is_row else "column", "angle": angle, "z": z, "side": inside}
    case["symbol"] = "ψ" if is_row else "φ"
    return FollowUp({"case": case}, {"fourth": option})


def _at_fault(row: bool, column: bool, otherwise: str) -> str:
    """The option that blames the row, the column or both."""
    if row:
        return "both" if column else "row"
    return "column" if column else otherwise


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
