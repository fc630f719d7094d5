"""The solution: its certificate and its two components."""

from collections.abc import Sequence

import numpy as np

from nmf2app.figures import style
from nmf2app.figures.description import Description
from nmf2app.model.analysis import Analysis
from nmf2core.toolkit import Indices

TOP = 8


def certificate(analysis: Analysis) -> Description:
    """SVD bound ≤ dual bound ≤ error, on one line."""
    proof = analysis.solution.certificate
    values = [proof.svd_bound, proof.lower_bound, proof.error]
    # An exact fit has bounds of 0 and an error of rounding, which must not show as a gap.
    exact = (proof.optimal and proof.lower_bound < 0.999 * proof.error) or not proof.error
    places = [1.0 if exact else value / proof.error for value in values]
    room = max(1 - places[0], 1e-5)
    left = places[0] - 0.25 * room
    labels = [
        f"{name} {value:.7g}"
        for name, value in zip(("SVD bound", "dual bound", "error"), values, strict=True)
    ]
    colours = [style.faded(style.NEUTRAL, 0.5), style.NEUTRAL, style.POSITIVE]
    bars = {
        "type": "bar",
        "orientation": "h",
        "base": left,
        "x": [place - left for place in places],
        "y": labels,
        "marker": {"color": colours},
        "hoverinfo": "y",
    }
    return style.figure(
        [bars],
        145,
        "SVD bound ≤ dual bound ≤ error",
        (f"Gap {proof.gap:.1e}" if proof.gap else "No gap") + ". The bars do not start at zero",
        xaxis=style.BARE_AXIS | {"range": [left, 1 + 0.05 * room]},
        yaxis={"autorange": "reversed", "showgrid": False, "ticklabelstandoff": 4},
    )


def top_members(analysis: Analysis, component: int, side: str = "rows") -> Description:
    """The "rows" or "columns" that weigh most in component 1 or 2."""
    matrix, solution = analysis.matrix, analysis.solution
    factor, labels = (
        (solution.left, matrix.row_labels)
        if side == "rows"
        else (solution.right, matrix.column_labels)
    )
    weights = factor[:, component - 1]
    top = np.argsort(-weights, kind="stable")[:TOP]
    top = top[weights[top] > 0]
    bars = {
        "type": "bar",
        "orientation": "h",
        "x": weights[top],
        "y": np.arange(top.size),
        "hovertext": style.hovers(labels, top),
        "marker": {"color": style.COMPONENTS[component - 1]},
        "hovertemplate": "%{hovertext}: %{x:.4g}<extra></extra>",
    }
    return style.figure(
        [bars],
        250,
        f"Pattern {component}: top {side}",
        xaxis={"exponentformat": "power", "nticks": 4},
        yaxis=ranking_axis(labels, top),
    )


def ranking_axis(labels: Sequence[str], ranked: Indices) -> style.Spec:
    """Places 0, 1, … from the top down. As a category, a label such as "constructor" is lost."""
    return {
        "type": "linear",
        "tickvals": list(range(ranked.size)),
        "ticktext": style.names(labels, ranked, 18),
        "range": [max(ranked.size, 1) - 0.5, -0.5],
        "ticklabelstandoff": 4,
        "showgrid": False,
        "zeroline": False,
        "fixedrange": True,
    }
