"""The two patterns at the axes that the user has chosen, with their bands."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from nmf2app.model.analysis import Analysis
from nmf2app.model.matrix import Annotations
from nmf2app.text import degrees
from nmf2core import Band, InputError
from nmf2core.toolkit import (
    RIGHT_ANGLE,
    Array,
    End,
    Mix,
    amount_band,
    as_shares,
    axis_angles,
    check_choice,
    mix_of,
    patterns_at,
    patterns_at_ends,
    suggested_ends,
)

# The angles of pattern 1 and of pattern 2 among the rows, in degrees. They are α₂ and α₁ − 90°.
Axes = tuple[float, float]

CHOICES = {
    "suggested": "the suggested axes",
    "best": "the best fit",
    "purest": "the purest rows",
    "distinct": "the most distinct patterns",
}
LIMITS = ((0.0, 90.0), (-90.0, 0.0))
SMALL_COST = 0.01  # in relative error
TRUTH = "true "  # Annotations whose names start with this are drawn for comparison.


@dataclass(frozen=True, eq=False)
class Patterns:
    analysis: Analysis
    choice: str  # a key of CHOICES, or "own"
    axes: Axes
    mix: Mix

    @property
    def as_asked(self) -> str | Axes:
        """The `axes` for which `patterns_of` gives these patterns."""
        return self.axes if self.choice == "own" else self.choice


@dataclass(frozen=True, eq=False)
class Truth:
    """Known patterns, in the order and on the scale of ours."""

    names: list[str]
    patterns: Array
    amounts: Array | None


def named_axes(analysis: Analysis) -> dict[str, Axes]:
    """The axes of those CHOICES that this matrix has."""
    bands = analysis.bands
    alphas = {"best": axis_angles(analysis.geometry, analysis.solution.right)}
    if not bands.empty:
        # At these inner ends both patterns would be the same.
        if bands.inner != (RIGHT_ANGLE, 0):
            alphas["purest"] = bands.inner
        alphas["distinct"] = bands.outer
    named = {choice: _axes_of(*np.clip(pair, 0, RIGHT_ANGLE)) for choice, pair in alphas.items()}
    first, second = (end.reason for end in suggestion(analysis))
    if {first, second} != {"best"}:
        named["suggested"] = named[first][0], named[second][1]
    return named


def suggestion(analysis: Analysis) -> tuple[End, End]:
    """For each pattern, the end of its interval that the data suggest, if there is one."""
    return analysis.memo("suggestion", lambda: suggested_ends(analysis.prepared, analysis.bands))


def first_choice(analysis: Analysis) -> str:
    """The choice to start from: the suggestion, or for a photo the purest rows, or the best fit.

    A picture of stains has pure pixels, and its best fit follows the noise in the faint ones.
    In a picture of many colours, the further ones count as noise, and its purest rows fit badly.
    """
    if "suggested" in named_axes(analysis):
        return "suggested"
    if not is_photo(analysis) or (error := purest_error(analysis)) is None:
        return "best"
    return "purest" if error <= best_mix(analysis).relative_error + SMALL_COST else "best"


def purest_error(analysis: Analysis) -> float | None:
    """The relative error at the purest rows, if this matrix has that choice."""
    if not has_two_patterns(analysis) or "purest" not in named_axes(analysis):
        return None
    return analysis.memo("purest error", lambda: patterns_of(analysis, "purest").mix.relative_error)


def patterns_of(analysis: Analysis, axes: str | Axes | None = None) -> Patterns:
    """`axes` is a key of CHOICES, or two angles in degrees. By default it is the first choice."""
    if not has_two_patterns(analysis):
        raise InputError("One pattern explains this matrix, so there are not two to show.")
    if axes is None or (isinstance(axes, str) and axes == "suggested"):
        axes = first_choice(analysis)
    if isinstance(axes, str):
        check_choice("axes", axes, named := named_axes(analysis))
        choice, angles = axes, named[axes]
    else:
        choice, angles = "own", _checked(axes)
    if choice == "best":  # It can lie a little outside the plane in which the axes turn.
        return Patterns(analysis, choice, angles, best_mix(analysis))
    if choice == "suggested":
        right = patterns_at_ends(analysis.bands, suggestion(analysis), analysis.solution.right)
    else:
        first, second = np.radians(angles)
        right = patterns_at(analysis.geometry, second + RIGHT_ANGLE, first)
    return Patterns(analysis, choice, angles, mix_of(analysis.prepared, right))


def patterns_in_scene(analysis: Analysis, state: Mapping[str, Any]) -> Patterns:
    """At a scene's state. A link can name a choice that this matrix does not have."""
    if state["axes"] == "own":
        return patterns_of(analysis, (state["axis1"], state["axis2"]))
    return patterns_of(analysis, state["axes"] if state["axes"] in named_axes(analysis) else None)


def has_two_patterns(analysis: Analysis) -> bool:
    return analysis.geometry.rank == 2 and analysis.fitted.rank == 2


def best_mix(analysis: Analysis) -> Mix:
    return analysis.memo("best mix", lambda: mix_of(analysis.prepared, analysis.solution.right))


def axes_in_words(chosen: Patterns) -> str:
    first, second = (degrees(math.radians(angle)) for angle in chosen.axes)
    return CHOICES.get(chosen.choice, f"the axes {first} and {second}")


def allowed_axes(analysis: Analysis) -> list[Axes] | None:
    """For each pattern, the lowest and the highest angle that noise allows."""
    if analysis.bands.empty:
        return None
    inner, outer = _axes_of(*analysis.bands.inner), _axes_of(*analysis.bands.outer)
    return [(inner[0], outer[0]), (outer[1], inner[1])]


def band_of_amounts(analysis: Analysis) -> Band | None:
    """None also where the patterns may be the same, which leaves their amounts wholly open."""
    if "purest" not in named_axes(analysis):
        return None
    return analysis.memo("amount band", lambda: amount_band(analysis.prepared, analysis.bands))


def is_photo(analysis: Analysis) -> bool:
    """Whether each row is a pixel whose own colour is known."""
    matrix = analysis.matrix
    return matrix.is_colour_picture and matrix.channel_side == "column" and bool(matrix.row_shape)


def truth_of(analysis: Analysis) -> Truth | None:
    """The two true patterns, if the annotations of the columns give them."""
    matrix = analysis.matrix
    patterns, amounts = _true(matrix.column_annotations), _true(matrix.row_annotations)
    if len(patterns) != 2 or set(matrix.changes) - {"absorbance"}:
        return None
    names, right = list(patterns), np.column_stack(list(patterns.values()))
    overlap = as_shares(analysis.solution.right).T @ as_shares(right)
    if np.trace(overlap[::-1]) > np.trace(overlap):
        names, right = names[::-1], right[:, ::-1]
    left = None
    if set(names) <= amounts.keys():
        left = np.column_stack([amounts[name] for name in names]) * right.sum(axis=0)
    return Truth(names, as_shares(right), left)


def _true(annotations: Annotations) -> dict[str, Array]:
    return {
        name: np.array(values, dtype=float)
        for name, values in annotations.items()
        if name.startswith(TRUTH) and all(isinstance(value, int | float) for value in values)
    }


def _axes_of(alpha1: float, alpha2: float) -> Axes:
    return math.degrees(alpha2), math.degrees(alpha1 - RIGHT_ANGLE)


def _checked(axes: Axes) -> Axes:
    is_pair = np.shape(axes) == (2,)
    if not is_pair or not all(
        low <= a <= high for a, (low, high) in zip(axes, LIMITS, strict=True)
    ):
        raise InputError(
            "Give the axes in degrees: from 0 to 90 for pattern 1, and from −90 to 0 for "
            f"pattern 2, such as (30, -20). {axes!r} is not such a pair."
        )
    return float(axes[0]), float(axes[1])
