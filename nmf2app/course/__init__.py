"""The course. To add a lesson, write a `Lesson` and list it here."""

from functools import lru_cache

import numpy as np

from nmf2app.course.geometry_lessons import ARROWS, RIGHT_ANGLE, STAIRCASE, UNIQUENESS
from nmf2app.course.lesson import Exercise
from nmf2app.course.solver_lessons import ONE_MINIMUM, PROOF, REPAIR, START_MATTERS

LESSONS = {
    lesson.key: lesson
    for lesson in (
        ARROWS,
        RIGHT_ANGLE,
        STAIRCASE,
        UNIQUENESS,
        REPAIR,
        ONE_MINIMUM,
        START_MATTERS,
        PROOF,
    )
}


@lru_cache(maxsize=256)
def exercise(key: str, seed: int) -> Exercise:
    """The same instance for everyone with this seed."""
    return LESSONS[key].pose(np.random.default_rng([seed, *key.encode()]))
