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


@cache
def facts() -> dict[str, Any]:
    """The names that may stand between {{ and }} in the prose. Angles are in degrees."""
    return running_example.facts() | fitting.facts() | networks.facts() | measured_data.facts()
