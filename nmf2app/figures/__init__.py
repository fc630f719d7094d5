"""Plotly figures of an `Analysis`. They need no Streamlit, so they work in a notebook.

The functions here return an ordinary `go.Figure`. The app calls the functions of the same names in
the modules, which return a `Description`.
"""

from nmf2app.figures import (
    arrows,
    error_curves,
    heatmaps,
    intervals,
    landscape_curves,
    objective_curves,
    pattern_panels,
    sign_patterns,
    solution,
    spectrum,
)
from nmf2app.figures.description import public
from nmf2app.model.analysis import Analysis

angles = public(arrows.angles)
approximation = public(heatmaps.approximation)
certificate = public(solution.certificate)
convergence = public(error_curves.convergence)
interval_arcs = public(intervals.interval_arcs)
interval_rectangle = public(intervals.interval_rectangle)
landscape = public(landscape_curves.landscape)
matrix = public(heatmaps.matrix)
objective = public(objective_curves.objective)
patterns = public(pattern_panels.patterns)
singular_values = public(spectrum.singular_values)
staircase = public(sign_patterns.staircase)
top_members = public(solution.top_members)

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
    "patterns",
    "singular_values",
    "staircase",
    "top_members",
]
