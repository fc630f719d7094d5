"""The sign pattern of M₂, and the zero blocks that replace its negative corners."""

import streamlit as st

from nmf2app import figures, narration
from nmf2app.ui import blocks, controls, shell

VIEWS = {
    "sorting": ("Sort by angle", ("original", "sorted")),
    "repair": ("After QDR and ANLS", ("qdr", "anls")),
}

analysis = shell.open_page("Staircase")
blocks.require_rank_two(analysis)
view = controls.segments(
    "signs", "View", {key: title for key, (title, _) in VIEWS.items()}, label_visibility="collapsed"
)
blocks.charts({f"signs-{stage}": figures.staircase(analysis, stage) for stage in VIEWS[view][1]})
blocks.sentence(
    narration.corners(analysis) if view == "sorting" else narration.zero_blocks(analysis)
)
if analysis.geometry.nonnegative:
    blocks.offer_example("staircase")
blocks.notes(narration.caveats(analysis))
with blocks.formula("Why a staircase"):
    st.markdown(
        r"""
An entry is negative when $|\psi_i - \phi_j| > 90^\circ$. With both sides sorted by angle, every
step towards the top right or the bottom left corner widens that gap, so beyond a negative entry
all are negative.

After clipping, many arrows share the edge of a cone. Each row on one edge is exactly 90° from each
column on the opposite edge, which makes a solid block of zeros.
"""
    )
shell.next_page("Feasible_intervals", "When is there an exact NMF, and how many?")
