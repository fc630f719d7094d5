"""The pictures and the numbers of the lesson on networks."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

import nmf2core
from nmf2app.course import scene_inputs as inputs
from nmf2app.course.running_example import PATTERNS, example, positive_arrows, positive_part
from nmf2app.course.scene_inputs import Picture
from nmf2app.scenes import three_way_data
from nmf2app.scenes.arrow_data import Data
from nmf2core.toolkit import Array, dominant_component


@cache
def _tables() -> dict[str, Array]:
    """The ties of one real network and of two invented ones."""
    random = np.random.default_rng(1)

    def invented(first: int, chances: list[list[float]]) -> Array:
        roles = (np.arange(28) >= first).astype(int)
        ties = np.triu(random.random((28, 28)) < np.array(chances)[np.ix_(roles, roles)], 1)
        return (ties | ties.T).astype(float)

    return {
        "Karate club": example("karate").matrix.dense(),
        "Airports": invented(10, [[1, 0.7], [0.7, 0.02]]),
        "Buyers and sellers": invented(13, [[0.02, 0.4], [0.4, 0.02]]),
    }


def _networks() -> Data:
    sentences = [
        "Both diagonal entries of M are large: friendships stay within a role.",
        "Role 1, the hubs, is tied to both roles. Role 2 has no ties within itself to speak of.",
        "The large entries of M are off the diagonal: ties run between the roles.",
    ]
    networks = [
        inputs.network(name, ties, nmf2core.symmetric(ties), sentence)
        for (name, ties), sentence in zip(_tables().items(), sentences, strict=True)
    ]
    return {"networks": networks}


def _symmetric() -> Data:
    def arrows(name: str) -> Data:
        geometry = nmf2core.geometry(_tables()[name])
        # The member to stress is the one who reaches furthest up.
        member = int(np.argmax(geometry.points[0][:, 1]))
        return inputs.arrows(geometry, (), ()) | {"name": name, "member": member}

    return {"networks": [arrows("Karate club"), arrows("Airports")]}


def _three_way() -> Data:
    return positive_arrows() | three_way_data.of_all_arrows(positive_part()) | {"names": PATTERNS}


def _karate_facts() -> dict[str, int]:
    matrix = example("karate").matrix
    roles = dominant_component(nmf2core.symmetric(matrix.values).left)
    clubs = np.array(matrix.row_annotations["club"])
    same = int(np.sum((roles == roles[0]) == (clubs == clubs[0])))
    return {"members": len(roles), "matched": max(same, len(roles) - same)}


PICTURES: dict[str, Callable[[], Picture]] = {
    "networks": lambda: Picture("networks", _networks()),
    "symmetric": lambda: Picture("symmetric", _symmetric()),
    "three-way": lambda: Picture("threeWay", _three_way(), hide=["names"]),
}


def facts() -> dict[str, Any]:
    return {"karate": _karate_facts()}
