"""The pictures and the numbers of the lesson on networks."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

import nmf2core
from nmf2app.course.pictures import scene_inputs as inputs
from nmf2app.course.pictures.running_example import (
    PATTERNS,
    example,
    positive_arrows,
    positive_part,
)
from nmf2app.course.pictures.scene_inputs import Picture
from nmf2app.scenes import three_way_data
from nmf2app.scenes.arrow_data import Data, rounded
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


def _joined() -> Array:
    """Whether each member of the karate club joined the same side as the first."""
    clubs = np.array(example("karate").matrix.row_annotations["club"])
    return np.equal(clubs, clubs[0])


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
    networks[0]["joined"] = _joined().tolist()
    return {"networks": networks}


def _roles() -> Data:
    """The networks as QDR fits them, on axes of length 1, so that M holds cosines."""
    data = _networks()
    for network, ties in zip(data["networks"], _tables().values(), strict=True):
        geometry = nmf2core.geometry(ties)
        repaired = geometry.clipped(geometry.theta1, geometry.theta2)
        psi, ends = repaired.psi, [repaired.psi.argmax(), repaired.psi.argmin()]
        high, low = psi[ends]
        heights = repaired.row_lengths[:, None] * np.sin(np.c_[psi - low, high - psi])
        network["left"] = rounded(heights / np.sin(high - low), 3)
        network["middle"] = np.abs(np.cos(psi[ends, None] - repaired.phi[ends])).round(2).tolist()
    return data


def _symmetric() -> Data:
    def arrows(name: str) -> Data:
        geometry = nmf2core.geometry(_tables()[name])
        # The member to stress is the one who reaches furthest up.
        member = int(np.argmax(geometry.points[0][:, 1]))
        is_mirrored = bool(geometry.psi @ geometry.phi < 0)
        about = {"name": name, "member": member, "isMirrored": is_mirrored}
        return inputs.arrows(geometry, (), ()) | about

    return {"networks": [arrows("Karate club"), arrows("Airports")]}


def _three_way() -> Data:
    return positive_arrows() | three_way_data.of_all_arrows(positive_part()) | {"names": PATTERNS}


def _karate_facts() -> dict[str, int]:
    matrix = example("karate").matrix
    roles = dominant_component(nmf2core.symmetric(matrix.values).left)
    same = int(np.sum((roles == roles[0]) == _joined()))
    return {"members": len(roles), "matched": max(same, len(roles) - same)}


PICTURES: dict[str, Callable[[], Picture]] = {
    "roles": lambda: Picture("networks", _roles()),
    "symmetric": lambda: Picture("symmetric", _symmetric()),
    "three-way": lambda: Picture("threeWay", _three_way(), hide=["names"]),
    # Only lecturers' copies of the lessons show this.
    "networks": lambda: Picture("networks", _networks()),
}


def facts() -> dict[str, Any]:
    hubs = nmf2core.geometry(_tables()["Airports"]).psi.max()
    return {"karate": _karate_facts(), "hubs": np.degrees(hubs), "hubs_tie": np.cos(2 * hubs)}
