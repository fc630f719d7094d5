"""Walk through every exact NMF of M₂, or of QDR's repair of it."""

import math

import streamlit as st

from nmf2app import figures, narration
from nmf2app.figures.intervals import exact_factors
from nmf2app.ui import blocks, controls, shell
from nmf2core import InputError, Interval

STEP = 0.1  # degrees


def angle_slider(name: str, label: str, span: Interval, best: float) -> float:
    angle = math.radians(
        controls.slider(name, label, 0.0, 90.0, math.degrees(best), step=STEP, format="%.1f°")
    )
    # An interval can be a single point, which no step of the slider would ever hit.
    return next(
        (end for end in (span.lower, span.upper) if abs(end - angle) < math.radians(STEP / 2)),
        angle,
    )


analysis = shell.open_page("Feasible_intervals")
blocks.require_rank_two(analysis)
original = analysis.geometry
first, second, last = st.columns([2, 2, 1.6], gap="medium", vertical_alignment="center")
with last:
    repaired = not original.nonnegative and controls.toggle("repaired", "Use QDR’s repair of M₂")
    st.button(
        "Back to QDR’s angles",
        on_click=controls.reset,
        args=("alpha1", "alpha2"),
        type="tertiary",
        icon=":material/undo:",
    )
geometry = analysis.repaired if repaired else original
with first:
    alpha1 = angle_slider("alpha1", "α₁", geometry.interval1, original.theta1)
with second:
    alpha2 = angle_slider("alpha2", "α₂", geometry.interval2, original.theta2)

alphas = alpha1, alpha2
drawn = {
    "interval-arcs": figures.interval_arcs(analysis, alphas, repaired=repaired),
    "interval-rectangle": figures.interval_rectangle(analysis, alphas, repaired=repaired),
}
try:
    drawn["exact-L"], drawn["exact-R"] = exact_factors(analysis, alphas, repaired=repaired)
except InputError as error:
    st.info(str(error))
blocks.charts(drawn, [3, 3, 2, 2][: len(drawn)])
blocks.sentence(
    narration.interval(analysis, "α₁", geometry.interval1),
    narration.interval(analysis, "α₂", geometry.interval2),
    narration.uniqueness(geometry),
)
if not original.nonnegative:
    blocks.offer_example("family")
blocks.formula("feasible-intervals")
shell.next_page("Dial", "No exact NMF? Repair M₂ by hand.")
