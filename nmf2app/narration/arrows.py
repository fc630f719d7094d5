"""Sentences on the geometry of M₂."""

import numpy as np

from nmf2app.model.analysis import Analysis
from nmf2app.text import count, degrees, digits_to_show, lines, quoted
from nmf2core import Interval, Piece
from nmf2core.toolkit import RIGHT_ANGLE, staircase_of


def verdict(analysis: Analysis) -> str:
    geometry = analysis.geometry
    if geometry.rank == 0:
        return "Every entry is zero, so L = 0 and R = 0 are exact."
    if geometry.rank == 1:
        return "This matrix has rank 1: one pattern fits it exactly, and all its arrows coincide."
    if geometry.nonnegative:
        return (
            "The table’s closest fit by two patterns, M₂, is already nonnegative, so it is the "
            "best NMF too."
        )
    return (
        "The table has no negative entry. Its closest fit by two patterns, M₂, has "
        f"{analysis.staircase.count:,}, so NMF looks for the closest fit that has none."
    )


def caveats(analysis: Analysis) -> list[str]:
    said = []
    if analysis.is_tied:
        said.append("σ₂ = σ₃, so M₂ is not unique: this is one of many equally good choices.")
    if not analysis.svd_converged:
        said.append(
            "The largest singular values lie so close together that the SVD ran out of steps. "
            "M₂ and its angles are approximate."
        )
    rows, columns = (int(np.isnan(a).sum()) for a in (analysis.geometry.psi, analysis.geometry.phi))
    if analysis.geometry.rank and (rows or columns):
        said.append(f"Zero in M₂, and so without an angle: {lines(rows, columns)}.")
    return said


def pair(analysis: Analysis, row: int | None, column: int | None) -> str:
    assert row is not None and column is not None
    matrix = analysis.matrix
    return f"{quoted(matrix.row_labels[row])} and {quoted(matrix.column_labels[column])}"


def widest_pair(analysis: Analysis) -> str:
    geometry = analysis.geometry
    if geometry.rank < 2:
        return verdict(analysis)
    tightest = geometry.tightest
    who = pair(analysis, tightest.row, tightest.column)
    digits = 1 if tightest.is_point else digits_to_show(tightest.width)
    apart = f"{who} are {degrees(RIGHT_ANGLE - tightest.width, digits)} apart"
    if not tightest.empty:
        return f"{apart}, and no pair is further, so no entry of M₂ is negative."
    others = analysis.staircase.count - 1
    more = f" So {'is' if others == 1 else 'are'} {count(others, 'other')}." if others else ""
    return f"{apart}, so that entry of M₂ is negative.{more}"


def clipping(analysis: Analysis) -> str:
    before, after = analysis.geometry, analysis.repaired
    if before.nonnegative:
        return "Every arrow is inside its cone, so QDR moves nothing."
    rows, columns = (
        int(np.sum(np.abs(old - new) > 1e-9))
        for old, new in ((before.psi, after.psi), (before.phi, after.phi))
    )
    return (
        f"QDR picks θ₁ = {degrees(before.theta1)} and θ₂ = {degrees(before.theta2)}, and moves "
        f"{lines(rows, columns)} onto the edges of their cones."
    )


def interval(analysis: Analysis, name: str, span: Interval) -> str:
    who = pair(analysis, span.row, span.column)
    if span.empty:
        gap = degrees(-span.width, digits_to_show(span.width))
        return f"The {name} interval is empty: {who} would have to come {gap} closer."
    if span.is_point:
        return f"{name} can only be {degrees(span.lower)}, as {who} are exactly 90° apart."
    return (
        f"{name} can be anything from {degrees(span.lower)} to {degrees(span.upper)}, set by {who}."
    )


def corners(analysis: Analysis) -> str:
    steps = analysis.staircase
    if steps.count == 0:
        return "M₂ has no negative entry, so there is no staircase."
    if not (steps.leading.any() and steps.trailing.any()):
        corner = "bottom left" if steps.leading.any() else "top right"
        return f"Sorted by angle, all that is negative gathers in one corner, at the {corner}."
    return (
        f"Sorted by angle, the negative entries gather in the corners: {steps.trailing.sum():,} at "
        f"the top right and {steps.leading.sum():,} at the bottom left."
    )


def zero_blocks(analysis: Analysis) -> str:
    after_qdr, after_anls = (
        staircase_of(s, zeros=True).count for s in (analysis.repaired, analysis.fitted)
    )
    negatives = count(analysis.staircase.count, "negative entry", "negative entries")
    return (
        f"M₂ has {negatives}. QDR leaves {count(after_qdr, 'zero')} in the corners and ANLS "
        f"{after_anls:,}; at rank 2, zeros can only form solid blocks."
    )


def piece(chosen: Piece) -> str:
    digits = digits_to_show(chosen.end - chosen.start, 2)
    where = f"From {degrees(chosen.start, digits)} to {degrees(chosen.end, digits)}"
    if chosen.weight == 0:
        return f"{where}, no arrow is outside, and f = 0."
    terms = (
        f"{chosen.weight / 2:.5g} {-chosen.cosine / 2:+.5g} cos 2θ {-chosen.sine / 2:+.5g} sin 2θ"
    )
    terms = terms.replace(" +", " + ").replace(" -", " − ")
    inside = "inside" if chosen.start <= chosen.stationary <= chosen.end else "outside"
    lowest = degrees(chosen.stationary, digits)
    return f"{where}, f = {terms}. That is lowest at {lowest}, {inside} this piece."


def minima(analysis: Analysis) -> str:
    geometry = analysis.geometry
    parts = [
        f"f{index} is lowest at {degrees(f.minimiser, 2)}, where it is {float(f(f.minimiser)):.4g}"
        if span.empty
        else f"f{index} is zero on the feasible interval, centred on {degrees(f.minimiser, 2)}"
        for index, f, span in (
            ("₁", geometry.objective1, geometry.interval1),
            ("₂", geometry.objective2, geometry.interval2),
        )
    ]
    return "; ".join(parts) + "."
