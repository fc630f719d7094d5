"""The singular values."""

import numpy as np

from nmf2app.figures import style
from nmf2app.figures.description import Description
from nmf2app.model.analysis import Analysis


def singular_values(analysis: Analysis) -> Description:
    """The largest singular values, with the two that M₂ keeps set apart."""
    sigma = analysis.singular_values
    bars = {
        "type": "bar",
        "x": np.arange(1, sigma.size + 1),
        "y": sigma,
        "marker": {
            "color": [style.POSITIVE] * 2 + [style.faded(style.NEUTRAL, 0.45)] * (sigma.size - 2)
        },
        "hovertemplate": "σ%{x} = %{y:.5g}<extra></extra>",
    }
    which = (
        "Singular values"
        if sigma.size == min(analysis.matrix.shape)
        else f"Top {sigma.size} singular values"
    )
    return style.figure(
        [bars],
        170,
        f"{which}: M₂ keeps two",
        xaxis={"dtick": 1},
        yaxis=style.axis("σ", rangemode="tozero"),
    )
