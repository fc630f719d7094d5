"""The landscape on the Convergence page."""

import time
from collections.abc import Callable

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from nmf2app import narration
from nmf2app.comparison.runs import Comparison
from nmf2app.comparison.valleys import survey
from nmf2app.figures.landscape_curves import valley_figure
from nmf2app.model.analysis import Analysis
from nmf2app.scenes import landscape_data
from nmf2app.ui import blocks
from nmf2app.ui.scene_host import show_scene_alone

NOT_DROPPED = 180.0  # A turn beyond ±90° means that no start has been dropped.
PATIENCE = 0.3  # in seconds


def show_landscape(analysis: Analysis, result: Comparison) -> None:
    """Under rank 3 it raises NoLandscapeError, and shows nothing."""
    waiting = st.empty()
    try:
        found = survey(analysis, result, _reporter(waiting))
    finally:
        waiting.empty()
    data = analysis.memo(
        ("landscape scene", found), lambda: landscape_data.payload(analysis, found)
    )
    show_scene_alone(
        "landscape.js",
        data,
        {"turn": NOT_DROPPED, "valley": 0, "follow": ""},
        limits={"turn": (-90, 90), "valley": (1, len(found.valleys))},
    )
    blocks.sentence(narration.comparison(result))
    blocks.formula("landscape", "How the landscape is made")
    blocks.figures_heading()
    figure = analysis.memo(("landscape figure", found), lambda: valley_figure(found))
    blocks.chart(figure, "landscape")


def _reporter(place: DeltaGenerator) -> Callable[[float], None]:
    """A bar that appears only if the wait is long enough to notice."""
    began = time.perf_counter()

    def report(share: float) -> None:
        if time.perf_counter() - began > PATIENCE:
            place.progress(min(share, 1.0), "Running ANLS from each point of the landscape…")

    return report
