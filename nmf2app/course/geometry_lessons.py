"""Lessons on the geometry of a rank-2 matrix."""

import math
from functools import partial

import numpy as np
import plotly.graph_objects as go
from numpy.random import Generator

from nmf2app import figures, narration
from nmf2app.course.lesson import (
    Answer,
    Exercise,
    Lesson,
    Number,
    draws,
    lettered,
    named,
    place,
    place_fields,
)
from nmf2app.model.analysis import Analysis
from nmf2app.text import count, degrees


def _arrows(random: Generator) -> Exercise:
    for analysis in draws(random, 3, 3, 0.2):
        geometry, (row, column) = analysis.geometry, random.integers(3, size=2)
        psi, phi = geometry.psi[row], geometry.phi[column]
        if 0.5 < abs(psi - phi) < 1.2:
            break
    lengths = geometry.row_lengths[row], geometry.column_lengths[column]
    entry, names = lengths[0] * lengths[1] * math.cos(psi - phi), named(analysis, row, column)

    def check(answer: Answer) -> tuple[bool, str]:
        if abs(answer["entry"] - entry) <= 0.03 * entry:
            return True, f"That entry of M₂ is {entry:.2f}."
        return False, f"That is too {'large' if answer['entry'] > entry else 'small'}."

    return Exercise(
        analysis,
        f"Row {names['row']} has length {lengths[0]:.2f} at {degrees(psi)}, and column "
        f"{names['column']} has length {lengths[1]:.2f} at {degrees(phi)}. What is their entry of "
        "M₂, to within 3 %?",
        (Number("entry", "Entry", -100.0, 100.0, 0.0),),
        lambda _: figures.angles(analysis, true_lengths=True, hints=False),
        check,
        {"entry": round(entry, 2)},
        f"They are {degrees(abs(psi - phi))} apart, so the entry is {lengths[0]:.2f} × "
        f"{lengths[1]:.2f} × cos {degrees(abs(psi - phi))} ≈ {entry:.2f}.",
    )


ARROWS = Lesson(
    "arrows",
    "Rows as arrows",
    "Cut the SVD of N after two terms, and share Σ evenly: M₂ = (U√Σ)(V√Σ)ᵀ. Every "
    "row of N now has "
    "two coordinates, and so has every column: they are **arrows in one plane**. An entry of M₂ is "
    "the dot product of its row’s arrow and its column’s. The first singular vectors of a "
    "nonnegative matrix are nonnegative, so no arrow points left.",
    "A dot product is length × length × the cosine of the angle between.",
    _arrows,
)


def _right_angle(random: Generator) -> Exercise:
    analysis = next(
        drawn
        for drawn in draws(random, 5, 4, 0.4)
        if 1 <= drawn.staircase.count <= 3
        and drawn.geometry.tightest.width < -0.2
        and drawn.geometry.signs()[0, 0] > 0
    )
    geometry, tightest = analysis.geometry, analysis.geometry.tightest

    def check(answer: Answer) -> tuple[bool, str]:
        row, column = place(analysis, answer)
        return bool(
            geometry.signs()[row, column] < 0
        ), f"Those two are {degrees(abs(geometry.psi[row] - geometry.phi[column]))} apart."

    return Exercise(
        analysis,
        "Pick a row and a column whose entry of M₂ is negative.",
        place_fields(analysis),
        lambda answer: figures.angles(analysis, hints=False, pair=place(analysis, answer)),
        check,
        named(analysis, tightest.row or 0, tightest.column or 0),
        narration.widest_pair(analysis),
    )


RIGHT_ANGLE = Lesson(
    "right-angle",
    "The 90° rule",
    "Lengths are positive, so the sign of an entry depends on the angle alone: it is **negative "
    "exactly when the row and the column are over 90° apart**. That is why we can put all arrows "
    "on the unit circle. N has no negative entries, but M₂ only approximates it, and "
    "may have some.",
    "Try the highest point of one colour with the lowest of the other.",
    _right_angle,
)


def _edited(analysis: Analysis, answer: Answer) -> Analysis:
    values = analysis.matrix.values.copy()
    values[place(analysis, answer)] = answer["value"]
    return lettered(values)


def _edit_fields(analysis: Analysis) -> tuple:
    """At first they change nothing."""
    return *place_fields(analysis), Number(
        "value", "New value", 0, 20, int(analysis.matrix.values[0, 0]), slider=True
    )


def _staircase(random: Generator) -> Exercise:
    analysis, solution = next(
        (drawn, edit)
        for drawn in draws(random, 5, 5, 0.3)
        if drawn.staircase.count >= 3
        for row, column in np.argwhere(drawn.geometry.signs() < 0)
        for edit in [named(drawn, row, column) | {"value": 6}]
        if _edited(drawn, edit).geometry.nonnegative
    )

    def check(answer: Answer) -> tuple[bool, str]:
        left = _edited(analysis, answer).staircase.count
        return left == 0, f"M₂ now has {count(left, 'negative entry', 'negative entries')}."

    return Exercise(
        analysis,
        "Change one entry of N so that the staircase disappears.",
        _edit_fields(analysis),
        lambda answer: figures.staircase(_edited(analysis, answer)),
        check,
        solution,
        f"Raise the entry ({solution['row']}, {solution['column']}), which is in the staircase, to "
        f"{solution['value']}. That pulls its row and its column together, until no pair is "
        "over 90° apart.",
        partial(_edited, analysis),
    )


STAIRCASE = Lesson(
    "staircase",
    "The staircase",
    "Sort the rows and the columns by angle. Towards the top right and the bottom left the angle "
    "between row and column only grows, so once an entry is negative, all beyond it are too. "
    "The negative entries form **a staircase in two opposite corners**, and if those two corner "
    "entries are nonnegative, all of M₂ is.",
    "Raise an entry inside the staircase, and watch the picture.",
    _staircase,
)


def _uniqueness(random: Generator) -> Exercise:
    values = next(draws(random, 2, 4, 0)).matrix.values.copy()
    row, (column, other) = int(random.integers(2)), random.permutation(4)[:2]
    values[row, column] = 0
    analysis = lettered(values)
    solution = named(analysis, 1 - row, other) | {"value": 0}

    def check(answer: Answer) -> tuple[bool, str]:
        geometry = _edited(analysis, answer).geometry
        return geometry.unique, narration.uniqueness(geometry)

    def figure(answer: Answer) -> go.Figure:
        return figures.interval_rectangle(_edited(analysis, answer))

    return Exercise(
        analysis,
        "This matrix has two rows, so it equals its M₂. Edit one entry so that the "
        "factorization becomes unique.",
        _edit_fields(analysis),
        figure,
        check,
        solution,
        "The zero that N has holds one pair at exactly 90°, which closes one "
        "interval. A zero in the "
        f"other row and another column, such as ({solution['row']}, {solution['column']}), "
        "closes the other.",
        partial(_edited, analysis),
    )


UNIQUENESS = Lesson(
    "uniqueness",
    "All exact factorizations",
    "To factorize is to choose two axes on which all arrows have nonnegative coordinates. The axes "
    "are set by two angles, α₁ and α₂, and each may lie anywhere in an interval that the extreme "
    "arrows leave. So **the exact NMFs fill a rectangle**, where the two bands cross. The NMF is "
    "unique when the rectangle shrinks to a point.",
    "An interval closes when a row and a column are exactly 90° apart. What is their entry then?",
    _uniqueness,
)
