"""Plotly figures of an `Analysis`. They need no Streamlit, so they work in a notebook."""

from nmf2app.figures.arrows import angles
from nmf2app.figures.error_curves import convergence
from nmf2app.figures.heatmaps import approximation, matrix
from nmf2app.figures.intervals import interval_arcs, interval_rectangle
from nmf2app.figures.landscape_curves import landscape
from nmf2app.figures.objective_curves import objective
from nmf2app.figures.sign_patterns import staircase
from nmf2app.figures.solution import certificate, top_members
from nmf2app.figures.spectrum import singular_values
from nmf2app.model.analysis import Analysis

__all__ = [
    "Analysis",
    "angles",
    "approximation",
    "certificate",
    "convergence",
    "interval_arcs",
    "interval_rectangle",
    "landscape",
    "matrix",
    "objective",
    "singular_values",
    "staircase",
    "top_members",
]
