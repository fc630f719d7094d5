"""Walk through every exact NMF of M₂, or of QDR's repair of it."""

import math
from typing import Any

import streamlit as st

from nmf2app import narration
from nmf2app.examples import EXAMPLES
from nmf2app.figures.intervals import exact_factors, interval_arcs, interval_rectangle
from nmf2app.scenes import scene_data
from nmf2app.sharing import chosen_matrix
from nmf2app.ui import blocks, session, shell
from nmf2app.ui.fragments import reruns_alone
from nmf2app.ui.scene_host import show_scene
from nmf2core import InputError, Interval

SNAP = math.radians(0.05)


def snapped(degrees: float, span: Interval) -> float:
    """An interval can be a single point, which the rounded number in a link would never hit."""
    angle = math.radians(degrees)
    return next((end for end in (span.lower, span.upper) if abs(end - angle) < SNAP), angle)


@reruns_alone
def show_pictures() -> None:
    original = analysis.geometry
    data = analysis.memo("intervals scene", lambda: scene_data.intervals(analysis))
    best = {"alpha1": math.degrees(original.theta1), "alpha2": math.degrees(original.theta2)}
    offer = None if original.nonnegative else f"Open “{EXAMPLES['family'].title}”"
    state = show_scene(
        "intervals.js",
        data | {"example": offer},
        best | {"repaired": False, "side": 0, "widths": False},
        limits=dict.fromkeys(best, (0, 90)) | {"side": (0, 1)},
        actions={"example": lambda _: session.current().choose(chosen_matrix.example("family"))},
    )
    blocks.notes([*blocks.thinning(data), *narration.caveats(analysis)])
    blocks.formula("feasible-intervals")
    shell.next_page("Dial", "No exact NMF? Repair M₂ by hand.")
    blocks.folded_figures(lambda: show_figures(state))


def show_figures(state: dict[str, Any]) -> None:
    repaired = state["repaired"] and not analysis.geometry.nonnegative
    geometry = analysis.repaired if repaired else analysis.geometry
    alphas = (
        snapped(state["alpha1"], geometry.interval1),
        snapped(state["alpha2"], geometry.interval2),
    )
    drawn = {
        "interval-arcs": interval_arcs(analysis, alphas, repaired=repaired),
        "interval-rectangle": interval_rectangle(analysis, alphas, repaired=repaired),
    }
    try:
        drawn["exact-L"], drawn["exact-R"] = exact_factors(analysis, alphas, repaired=repaired)
    except InputError as error:
        st.info(str(error))
    blocks.charts(drawn, [3, 3, 2, 2][: len(drawn)])
    blocks.sentence(
        narration.interval(analysis, "θ₁", geometry.interval1),
        narration.interval(analysis, "θ₂", geometry.interval2),
    )


analysis = shell.open_page("Feasible_intervals")
blocks.require_rank_two(analysis)
show_pictures()
