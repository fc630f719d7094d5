"""Plotly figures of an `Analysis`. They need no Streamlit, so they work in a notebook."""

from nmf2app.analysis import Analysis
from nmf2app.figures.circle import angles
from nmf2app.figures.cost import objective
from nmf2app.figures.feasible import interval_arcs, interval_rectangle
from nmf2app.figures.heatmaps import approximation, matrix
from nmf2app.figures.outcome import certificate, top_members
from nmf2app.figures.progress import convergence
from nmf2app.figures.signs import staircase
from nmf2app.figures.spectrum import singular_values

__all__ = [
    "Analysis",
    "angles",
    "approximation",
    "certificate",
    "convergence",
    "interval_arcs",
    "interval_rectangle",
    "matrix",
    "objective",
    "singular_values",
    "staircase",
    "top_members",
]
