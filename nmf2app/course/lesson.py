"""What a lesson and its exercise are made of."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import plotly.graph_objects as go

from nmf2app.model.analysis import Analysis
from nmf2app.model.matrix import labelled

Answer = Mapping[str, Any]  # by the name of each field
MAX_DRAWS = 500


@dataclass(frozen=True)
class Choice:
    name: str
    label: str
    options: tuple[str, ...]


@dataclass(frozen=True)
class Number:
    name: str
    label: str
    low: float
    high: float
    first: float  # an int makes the field whole-numbered
    slider: bool = False


@dataclass(frozen=True)
class Exercise:
    """With no fields and no figure, the dial is both: the answer is its `theta1` and `theta2`."""

    analysis: Analysis
    question: str
    fields: tuple[Choice | Number, ...]
    figure: Callable[[Answer], go.Figure] | None
    check: Callable[[Answer], tuple[bool, str]]  # whether it is right, and why
    solution: Answer
    worked: str
    edited: Callable[[Answer], Analysis] | None = None  # if the answer changes N, which then shows


@dataclass(frozen=True)
class Lesson:
    key: str  # in links, so it is kept
    title: str
    text: str  # Markdown
    hint: str
    pose: Callable[[np.random.Generator], Exercise]


def lettered(values: np.ndarray) -> Analysis:
    """Rows A, B, … and columns p, q, …"""
    rows, columns = values.shape
    return Analysis(labelled(values, "ABCDEFGH"[:rows], "pqrstuvw"[:columns], "Exercise matrix"))


def draws(random: np.random.Generator, rows: int, columns: int, zeros: float) -> Iterator[Analysis]:
    """Matrices of single digits, about a share `zeros` of them 0, with an angle for every arrow."""
    for _ in range(MAX_DRAWS):
        values = random.integers(1, 10, (rows, columns)) * (random.random((rows, columns)) >= zeros)
        analysis = lettered(values)
        geometry = analysis.geometry
        if geometry.rank == 2 and geometry.row_lengths.all() and geometry.column_lengths.all():
            yield analysis


def place_fields(analysis: Analysis) -> tuple[Choice, Choice]:
    matrix = analysis.matrix
    return Choice("row", "Row", matrix.row_labels), Choice("column", "Column", matrix.column_labels)


def place(analysis: Analysis, answer: Answer) -> tuple[int, int]:
    matrix = analysis.matrix
    return matrix.row_labels.index(answer["row"]), matrix.column_labels.index(answer["column"])


def named(analysis: Analysis, row: int, column: int) -> dict[str, Any]:
    return {"row": analysis.matrix.row_labels[row], "column": analysis.matrix.column_labels[column]}
