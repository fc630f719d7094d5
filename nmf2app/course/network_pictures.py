"""The pictures and the numbers of the lesson on networks."""

from collections.abc import Callable
from typing import Any

import numpy as np

import nmf2core
from nmf2app.course import scene_inputs as inputs
from nmf2app.course.running_example import example
from nmf2app.course.scene_inputs import Picture
from nmf2app.scenes.arrow_data import Data
from nmf2core.toolkit import dominant_component


def _networks() -> Data:
    karate = example("karate").matrix.dense()
    random = np.random.default_rng(1)

    def invented(name: str, first: int, chances: list[list[float]], sentence: str) -> Data:
        roles = (np.arange(28) >= first).astype(int)
        ties = np.triu(random.random((28, 28)) < np.array(chances)[np.ix_(roles, roles)], 1)
        ties = (ties | ties.T).astype(float)
        return inputs.network(name, ties, nmf2core.symmetric(ties), sentence)

    club = "Both diagonal entries of M are large: friendships stay within a role."
    core = "Role 1, the hubs, is tied to both roles. Role 2 has no ties within itself to speak of."
    sides = "The large entries of M are off the diagonal: ties run between the roles."
    return {
        "networks": [
            inputs.network("Karate club", karate, nmf2core.symmetric(karate), club),
            invented("Airports", 10, [[1, 0.7], [0.7, 0.02]], core),
            invented("Buyers and sellers", 13, [[0.02, 0.4], [0.4, 0.02]], sides),
        ]
    }


def _karate_facts() -> dict[str, int]:
    matrix = example("karate").matrix
    roles = dominant_component(nmf2core.symmetric(matrix.values).left)
    clubs = np.array(matrix.row_annotations["club"])
    same = int(np.sum((roles == roles[0]) == (clubs == clubs[0])))
    return {"members": len(roles), "matched": max(same, len(roles) - same)}


PICTURES: dict[str, Callable[[], Picture]] = {
    "networks": lambda: Picture("networks", _networks()),
}


def facts() -> dict[str, Any]:
    return {"karate": _karate_facts()}
