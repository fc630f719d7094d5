"""One instance of an exercise, and the random matrices and arrows that instances start from."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any

import numpy as np

from nmf2app.course.markup.typesetting import Table
from nmf2app.course.pictures import scene_inputs
from nmf2app.course.pictures.scene_inputs import Picture
from nmf2app.model.analysis import Analysis
from nmf2app.model.matrix import labelled
from nmf2app.scenes.arrow_data import Data
from nmf2core import Geometry
from nmf2core.toolkit import Array

Random = np.random.Generator

ROWS, COLUMNS = "ABCDEFGH", "pqrstuvw"


@dataclass(frozen=True)
class Number:
    """The right value, and the value to which each likely mistake leads."""

    value: float
    tolerance: float
    mistakes: dict[str, float] = field(default_factory=dict)

    def as_data(self) -> Data:
        mistakes = {cause: round(float(value), 4) for cause, value in self.mistakes.items()}
        value = round(float(self.value), 4)
        return {"value": value, "tolerance": self.tolerance, "mistakes": mistakes}


@dataclass(frozen=True)
class Instance:
    """`values` fill the lesson's text. A choice that is not in `answers` has a fixed answer."""

    values: dict[str, Any]
    answers: dict[str, Number | str]
    picture: Picture

    def number(self, name: str) -> float:
        """The right value for the question of this name."""
        answer = self.answers[name]
        assert isinstance(answer, Number)
        return answer.value

    @property
    def numbers(self) -> tuple[float, ...]:
        answers = self.answers.values()
        return tuple(round(float(each.value), 2) for each in answers if isinstance(each, Number))

    @property
    def choices(self) -> list[str]:
        return [each for each in self.answers.values() if isinstance(each, str)]

    @property
    def tells_mistakes_apart(self) -> bool:
        """Whether no mistake can pass as right, or be taken for another mistake."""
        return all(
            abs(first - second) > 2 * answer.tolerance
            for answer in self.answers.values()
            if isinstance(answer, Number)
            for first, second in combinations([answer.value, *answer.mistakes.values()], 2)
        )


@dataclass(frozen=True)
class FollowUp:
    """More questions on an instance, above all a choice whose right option depends on `values`.

    Its names must be new to the instance, because copies of the lessons go on using the old ones.
    """

    values: dict[str, Any]
    answers: dict[str, Number | str]
    picture: Picture | None = None

    def added_to(self, instance: Instance) -> Instance:
        taken = (instance.values | instance.answers).keys() & (self.values | self.answers).keys()
        if taken:
            raise ValueError(f"The instance already has {', '.join(sorted(taken))}.")
        values, answers = instance.values | self.values, instance.answers | self.answers
        return Instance(values, answers, self.picture or instance.picture)


# Each of these returns None for a draw that teaches badly, and is then called again.
InstanceDraw = Callable[[Random], Instance | None]
FollowUpDraw = Callable[[Instance, Random], FollowUp | None]


@dataclass(frozen=True)
class Arrows:
    """Arrows with round numbers, so that they can be worked with by hand. Angles are in degrees."""

    psi: Array
    phi: Array
    row_lengths: Array
    column_lengths: Array

    @classmethod
    def at(cls, random: Random, psi: Any, phi: Any) -> "Arrows":
        lengths = (random.integers(2, 7, len(side)).astype(float) for side in (psi, phi))
        return cls(np.array(psi, dtype=float), np.array(phi, dtype=float), *lengths)

    @classmethod
    def drawn(cls, random: Random, rows: int, columns: int, reach: int) -> "Arrows":
        """Angles of at most `reach` degrees either way, which are too far apart to overlap."""
        grid = np.arange(-reach, reach, 7)
        angles = random.choice(grid, rows + columns, replace=False)
        angles += random.integers(0, 3, angles.size)
        return cls.at(random, angles[:rows], angles[rows:])

    @classmethod
    def rounded(cls, geometry: Geometry) -> "Arrows":
        psi, phi = (np.degrees(side).round() for side in (geometry.psi, geometry.phi))
        return cls(psi, phi, geometry.row_lengths.round(1), geometry.column_lengths.round(1))

    @property
    def geometry(self) -> Geometry:
        psi, phi = np.radians(self.psi), np.radians(self.phi)
        return Geometry(psi, phi, self.row_lengths, self.column_lengths)

    @property
    def data(self) -> Data:
        return scene_inputs.arrows(self.geometry, ROWS[: self.psi.size], COLUMNS[: self.phi.size])

    @property
    def tables(self) -> dict[str, Table]:
        sides = (
            ("rows", ROWS, self.row_lengths, self.psi, "ψ"),
            ("columns", COLUMNS, self.column_lengths, self.phi, "φ"),
        )
        return {
            side: Table(
                side.capitalize(),
                names[: angles.size],
                ("length d", f"angle {symbol} (°)"),
                np.column_stack([lengths, angles]),
            )
            for side, names, lengths, angles, symbol in sides
        }


def small_matrix(random: Random, size: int) -> Analysis | None:
    """A matrix of single digits, with zeros to make M₂ negative."""
    return if_clear(random.integers(1, 10, (size, size)) * (random.random((size, size)) > 0.25))


def if_clear(values: np.ndarray) -> Analysis | None:
    """The analysis of a square matrix, if its arrows and singular values are all well defined."""
    size = len(values)
    if not (values.any(axis=0).all() and values.any(axis=1).all()):
        return None
    analysis = Analysis(labelled(values, ROWS[:size], COLUMNS[:size]))
    first, second, third = analysis.singular_values[:3]
    is_clear = first > 1.2 * second and second > 1.5 * third and third > 0.5
    return analysis if is_clear and np.abs(analysis.geometry.psi).max() < 1.5 else None


def sin(degrees: float) -> float:
    return math.sin(math.radians(degrees))


def cos(degrees: float) -> float:
    return math.cos(math.radians(degrees))
