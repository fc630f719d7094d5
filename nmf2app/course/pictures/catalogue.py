"""Every picture and every computed value that a lesson can name."""

from collections.abc import Callable
from functools import cache
from typing import Any

from nmf2app.course.pictures import fitting, measured_data, networks, running_example
from nmf2app.course.pictures.scene_inputs import Picture

# The names that may follow "::: picture" in a lesson.
PICTURES: dict[str, Callable[[], Picture]] = (
    running_example.PICTURES | fitting.PICTURES | networks.PICTURES | measured_data.PICTURES
)
# The pictures that can have a "::: goal", each with the number to get under, if it has one.
# reader/goals.js judges them.
GOALS: dict[str, float | None] = {
    "mixing": None,
    "entry": None,
    "coast-and-hill": None,
    "room-to-turn": None,
    "one-pair": 0.4,
    "dial": 1.2,
    "one-pattern": 0.75,  # Half of what one press of an arrow key changes.
    "race": None,
}


@cache
def facts() -> dict[str, Any]:
    """The names that may stand between {{ and }} in the prose. Angles are in degrees."""
    found = running_example.facts() | fitting.facts() | networks.facts() | measured_data.facts()
    return found | {"goal": GOALS}
