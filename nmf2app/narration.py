"""What to see in this matrix, as plain sentences. Pages, the report and the command share them."""

import math

import numpy as np

from nmf2app.analysis import Analysis
from nmf2app.race import Frame, Race, Run
from nmf2app.text import count, degrees, percent, quoted
from nmf2core import Geometry, Interval, Piece, SymmetricFactorization, ThreeWay
from nmf2core.arrays import RIGHT_ANGLE, Array
from nmf2core.certificate import ROUNDING
from nmf2core.groups import Structure, block_means, structure
from nmf2core.staircase import staircase
from nmf2core.threeway import widest_angles


def verdict(analysis: Analysis) -> str:
    shape = analysis.geometry
    if shape.rank == 0:
        return "Every entry is zero, so L = 0 and R = 0 are exact."
    if shape.rank == 1:
        return "This matrix has rank 1: one component fits it exactly, and all its arrows coincide."
    if shape.nonnegative:
        return "The best rank-2 approximation M₂ is already nonnegative, so it is the best NMF too."
    negatives = count(analysis.staircase.count, "negative entry", "negative entries")
    return (
        f"The best rank-2 approximation M₂ has {negatives}, so it is not an NMF and needs repair."
    )


def caveats(analysis: Analysis) -> list[str]:
    said = []
    if analysis.is_tied:
        said.append("σ₂ = σ₃, so M₂ is not unique: this is one of many equally good choices.")
    rows, columns = (int(np.isnan(a).sum()) for a in (analysis.geometry.psi, analysis.geometry.phi))
    if analysis.geometry.rank and (rows or columns):
        said.append(
            f"{count(rows, 'row')} and {count(columns, 'column')} are zero in M₂ and have no angle."
        )
    return said


def pair(analysis: Analysis, interval: Interval) -> str:
    assert interval.row is not None and interval.column is not None
    row, column = (
        analysis.matrix.row_labels[interval.row],
        analysis.matrix.column_labels[interval.column],
    )
    return f"{quoted(row)} and {quoted(column)}"


def widest_pair(analysis: Analysis) -> str:
    shape = analysis.geometry
    if shape.rank < 2:
        return verdict(analysis)
    tightest = shape.tightest
    apart = f"{pair(analysis, tightest)} are {degrees(RIGHT_ANGLE - tightest.width)} apart"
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
        f"{count(rows, 'row')} and {count(columns, 'column')} onto the edges of their cones."
    )


def interval(analysis: Analysis, name: str, span: Interval) -> str:
    who = pair(analysis, span)
    if span.empty:
        return (
            f"The {name} interval is empty: {who} would have to come {degrees(-span.width)} closer."
        )
    if span.is_point:
        return f"{name} can only be {degrees(span.lower)}, as {who} are exactly 90° apart."
    return (
        f"{name} can be anything from {degrees(span.lower)} to {degrees(span.upper)}, set by {who}."
    )


def uniqueness(shape: Geometry) -> str:
    if not shape.nonnegative:
        return "M₂ has no exact NMF: every choice of α₁ and α₂ leaves a negative entry."
    if shape.unique:
        return "Both intervals are single points, so the factorization is unique."
    return "An interval has room, so the factorization is not unique."


def corners(analysis: Analysis) -> str:
    steps = analysis.staircase
    if steps.count == 0:
        return "M₂ has no negative entry, so there is no staircase."
    return (
        f"Sorted by angle, the negative entries gather in the corners: {steps.trailing.sum():,} at "
        f"the top right and {steps.leading.sum():,} at the bottom left."
    )


def zero_blocks(analysis: Analysis) -> str:
    after_qdr, after_anls = (
        staircase(s, zeros=True).count for s in (analysis.repaired, analysis.fitted)
    )
    negatives = count(analysis.staircase.count, "negative entry", "negative entries")
    return (
        f"M₂ has {negatives}. QDR leaves {count(after_qdr, 'zero')} in the corners and ANLS "
        f"{after_anls:,}; at rank 2, zeros can only form solid blocks."
    )


def piece(chosen: Piece) -> str:
    where = f"From {degrees(chosen.start, 2)} to {degrees(chosen.end, 2)}"
    if chosen.weight == 0:
        return f"{where}, no arrow is outside, and f = 0."
    terms = (
        f"{chosen.weight / 2:.4g} {-chosen.cosine / 2:+.4g} cos 2θ {-chosen.sine / 2:+.4g} sin 2θ"
    )
    terms = terms.replace(" +", " + ").replace(" -", " − ")
    inside = "inside" if chosen.start <= chosen.stationary <= chosen.end else "outside"
    return f"{where}, f = {terms}. That is lowest at {degrees(chosen.stationary, 2)}, {inside} this piece."


def minima(analysis: Analysis) -> str:
    shape = analysis.geometry
    parts = [
        f"f{index} is lowest at {degrees(f.minimiser, 2)}, where it is {float(f(f.minimiser)):.4g}"
        if span.empty
        else f"f{index} is zero on the feasible interval, whose midpoint is {degrees(f.minimiser, 2)}"
        for index, f, span in (
            ("₁", shape.objective1, shape.interval1),
            ("₂", shape.objective2, shape.interval2),
        )
    ]
    return "; ".join(parts) + "."


def optimality(analysis: Analysis) -> str:
    proof = analysis.solution.certificate
    if proof.optimal:
        return "This is the global optimum: no nonnegative rank-2 matrix fits better."
    return (
        f"This is within {percent(proof.gap)} of the best possible. "
        "It may well be the best, but that is not proved."
    )


def fit(analysis: Analysis) -> str:
    solution = analysis.solution
    if solution.relative_error <= ROUNDING:
        return "The fit is exact."
    return f"The error is {solution.error:.6g}, which is {percent(solution.relative_error)} of ‖N‖."


def group(analysis: Analysis, number: int) -> str:
    """Component 1 or 2: how many it takes, and which weigh most."""
    matrix, solution, (rows, columns) = analysis.matrix, analysis.solution, analysis.groups
    if not solution.left[:, number - 1].any():
        return f"Component {number} is empty."
    return (
        f"Component {number} takes "
        f"{_members(rows == number, solution.left[:, number - 1], matrix.row_labels, 'row')} and "
        f"{_members(columns == number, solution.right[:, number - 1], matrix.column_labels, 'column')}."
    )


def unassigned(analysis: Analysis) -> str:
    rows, columns = (int(np.sum(side == 0)) for side in analysis.groups)
    if not rows and not columns:
        return ""
    return f"{count(rows, 'row')} and {count(columns, 'column')} are zero in LRᵀ and unassigned."


def standings(result: Race) -> str:
    trapped = [run for run in result.runs if result.is_trapped(run)]
    best = "the certified optimum" if result.certified else "the best error found"
    if trapped:
        worst = max(trapped, key=lambda run: run.limit)
        others = f" So {'does' if len(trapped) == 2 else 'do'} {count(len(trapped) - 1, 'other')}."
        return (
            f"{worst.entrant.title} ends in a local minimum, "
            f"{percent(float(result.excess(worst.limit)))} above {best}.{others * (len(trapped) > 1)}"
        )
    sweeps = [run.sweeps for run in result.runs]
    if min(sweeps) == max(sweeps):
        return f"Every start leads to {best}, and stops after {count(sweeps[0], 'sweep')}."
    first = min(result.runs, key=lambda run: run.sweeps)
    return (
        f"Every start leads to {best}. {first.entrant.title} stops first, after "
        f"{count(first.sweeps, 'sweep')}; the slowest takes {max(sweeps):,}."
    )


def ending(analysis: Analysis, result: Race, run: Run, last: Frame) -> str:
    """Which entries a run has pressed to zero: what sets one minimum apart from another."""
    shape, shown = last.geometry, last.shown
    said = f"{run.entrant.title} ({result.outcome(run)}) ends with"
    if shape.rank < 2:
        return f"{said} one component only."
    tight = [
        pair(analysis, Interval(0, 0, shown.rows[end.row], shown.columns[end.column]))
        for end in (shape.interval1, shape.interval2)
        if end.is_point
    ]
    return f"{said} {', and '.join(tight)} held at 90°." if tight else f"{said} no pair at 90°."


def defects(analysis: Analysis, result: ThreeWay) -> str:
    exact = analysis.solution.relative_error <= 1e-9
    shape = result.geometry
    smallest = np.allclose(result.angles, widest_angles(shape), atol=1e-6)
    tangents = "; ".join(
        f"{math.tan(span.lower):.4f} ≤ t{index} ≤ {math.tan(span.upper):.4f}"
        for index, span in (("₁", shape.interval1), ("₂", shape.interval2))
        if not span.is_point and span.upper < RIGHT_ANGLE - 1e-6
    )
    return (
        f"L M Rᵀ is {'N' if exact else 'the best nonnegative rank-2 approximation of N'}. "
        f"The defects are {result.left_defect:.4f} for L and {result.right_defect:.4f} for R"
        + (
            ", the smallest possible."
            if smallest
            else "; they are smallest at the intervals’ ends."
        )
        + (f" As tangents: {tangents}." if tangents else "")
    )


def roles(result: SymmetricFactorization) -> str:
    kind, means = structure(result), block_means(result)
    if kind == Structure.ONE_ROLE:
        return "M shows one role only: every node leans the same way."
    meaning = {
        Structure.COMMUNITIES: "each role links mostly to itself",
        Structure.TWO_SIDES: "each role links mostly to the other",
        Structure.CORE_PERIPHERY: f"role {np.diag(means).argmax() + 1} is the core, and the other links mostly to it",
    }[kind]
    return (
        f"M shows {kind}: {meaning}. The fitted weight of a link averages {means[0, 0]:.2g} within "
        f"role 1, {means[1, 1]:.2g} within role 2, and {means[0, 1]:.2g} between them."
    )


def _members(belongs: np.ndarray, weights: Array, labels: tuple[str, ...], kind: str) -> str:
    members = np.flatnonzero(belongs)
    top = members[np.argsort(-weights[members], kind="stable")[:3]]
    names = ", ".join(quoted(labels[index]) for index in top) + (", …" if members.size > 3 else "")
    return count(members.size, kind) + (f" ({names})" if names else "")
