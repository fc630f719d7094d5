"""The live pictures. Each function takes a matrix or an `Analysis`, and shows in a notebook."""

from nmf2app.scenes.notebook import (
    Scene,
    angles,
    dial,
    intervals,
    landscape,
    objective,
    patterns,
    playback,
    qdr_steps,
    staircase,
    three_way,
)

__all__ = [
    "Scene",
    "angles",
    "dial",
    "intervals",
    "landscape",
    "objective",
    "patterns",
    "playback",
    "qdr_steps",
    "staircase",
    "three_way",
]
