"""Sentences on the solution and its three-way forms."""

import math

import numpy as np

from nmf2app.model.analysis import Analysis
from nmf2app.text import count, percent
from nmf2core import SymmetricFactorization, ThreeWay
from nmf2core.toolkit import (
    RIGHT_ANGLE,
    ROUNDING,
    Structure,
    block_means,
    structure,
    widest_angles,
)


def optimality(analysis: Analysis) -> str:
    """What the certificate proves, and of which matrix."""
    proof = analysis.solution.certificate
    if proof.optimal:
        said = "This is the global optimum: no nonnegative rank-2 matrix fits better."
    elif proof.lower_bound == 0:
        said = "This fit is so close to exact that rounding hides whether a better one exists."
    else:
        said = (
            f"This is within {percent(proof.error / proof.lower_bound - 1)} of the best possible. "
            "It may well be the best, but that is not proved."
        )
    if gaps := analysis.matrix.fitted_count:
        said += (
            f" That covers only the completed matrix, with its {count(gaps, 'fitted cell')}: "
            "other values in the gaps might allow a better fit to the known entries."
        )
    return said


def other_factors(analysis: Analysis) -> str:
    """Whether other L and R give the same LRᵀ."""
    if analysis.fitted.rank < 2:
        return "The factors are not unique, since the fit needs no second pattern."
    if analysis.is_unique and analysis.bands.unique:
        return "The factors of this fit are unique, apart from scaling and swapping them."
    if analysis.is_unique:
        return (
            "That is about the error only. It does not show that these two patterns are the true "
            "ones, as noise and further patterns move the best fit."
        )
    return (
        "The factors are not unique: other nonnegative L and R give exactly the same fit, so do "
        "not read much into a single loading. The groups are the same for all of them."
    )


def fit(analysis: Analysis) -> str:
    solution = analysis.solution
    if solution.relative_error <= ROUNDING:
        return "The fit is exact."
    return f"The error is {solution.error:.6g}, which is {percent(solution.relative_error)} of ‖N‖."


def defects(analysis: Analysis, result: ThreeWay) -> str:
    exact = analysis.solution.relative_error <= 1e-9
    geometry = result.geometry
    smallest = np.allclose(result.angles, widest_angles(geometry), atol=1e-6)
    tangents = "; ".join(
        f"{math.tan(span.lower):.4f} ≤ t{index} ≤ {math.tan(span.upper):.4f}"
        for index, span in (("₁", geometry.interval1), ("₂", geometry.interval2))
        if not span.is_point and span.upper < RIGHT_ANGLE - 1e-6
    )
    least = ", the smallest possible" if smallest else "; they are smallest at the intervals’ ends"
    said = (
        f"L M Rᵀ is {'N' if exact else 'the best nonnegative rank-2 approximation of N'}. "
        f"The overlaps, which the paper calls defects, are {result.left_defect:.4f} for L and "
        f"{result.right_defect:.4f} for R{least}."
    )
    return f"{said} As tangents: {tangents}." if tangents else said


def roles(result: SymmetricFactorization) -> str:
    kind, means = structure(result), block_means(result)
    if kind == Structure.ONE_ROLE:
        return "M shows one role only: every node leans the same way."
    core = np.diag(means).argmax() + 1
    meaning = {
        Structure.COMMUNITIES: "each role links mostly to itself",
        Structure.TWO_SIDES: "each role links mostly to the other",
        Structure.CORE_PERIPHERY: f"role {core} is the core, and the other links mostly to it",
    }[kind]
    return (
        f"M shows {kind}: {meaning}. The fitted weight of a link averages {means[0, 0]:.2g} within "
        f"role 1, {means[1, 1]:.2g} within role 2, and {means[0, 1]:.2g} between them."
        " These averages differ from M, because a node can have some of each role."
    )
