"""Every picture and every computed value that a lesson can name."""

from collections.abc import Callable
from functools import cache
from typing import Any

from nmf2app.course import fitting_pictures, measured_pictures, network_pictures, running_example
from nmf2app.course.scene_inputs import Picture

# The names that may follow "::: picture" in a lesson.
PICTURES: dict[str, Callable[[], Picture]] = (
    running_example.PICTURES
    | fitting_pictures.PICTURES
    | network_pictures.PICTURES
    | measured_pictures.PICTURES
)


@cache
def facts() -> dict[str, Any]:
    """The names that may stand between {{ and }} in the prose. Angles are in degrees."""
    return (
        running_example.facts()
        | fitting_pictures.facts()
        | network_pictures.facts()
        | measured_pictures.facts()
    )
