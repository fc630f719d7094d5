"""The verdict on one side's groups, with the button for what to try next."""

from functools import partial

import streamlit as st

from nmf2app import text
from nmf2app.advice import remedy_for
from nmf2app.figures.grouping import scaling_strips
from nmf2app.model.groups import Groups, Side
from nmf2app.model.verdict import verdict_of
from nmf2app.narration import belief
from nmf2app.ui import blocks, changing, pages

BOXES = {"passed": st.success, "failed": st.warning, "untested": st.info}


def show_verdict(groups: Groups, side: Side) -> None:
    """Make the checks behind a progress bar, and say what they show."""
    analysis, slot = groups.analysis, st.empty()
    can_test = not analysis.is_too_small(side.kind)
    is_asked = st.session_state.get(f"test-{side.kind}s", False)
    if analysis.original is not None:
        analysis.scaled_cuts(partial(slot.progress, text="Cutting again under other scalings…"))
    if can_test and not analysis.has_stability(side.kind) and (is_asked or groups.is_affordable):
        words = f"Cutting the {side.kind}s again in random halves of the {side.other_kind}s…"
        slot.progress(0.0, words)
        analysis.stability(side.kind, partial(slot.progress, text=words))

    verdict = verdict_of(groups, side)
    with slot.container(gap="xsmall", key="verdict"):
        headline = text.markdown(belief.headline(verdict))
        rest = text.markdown(" ".join(belief.explanation(verdict)))
        BOXES[belief.tone(verdict)](f"**{headline}** {rest}")
        if verdict.is_gradient:
            pages.link("Patterns", "See the gradient on **Patterns**")
        elif verdict.holds_curves_or_pictures:
            pages.link("Patterns", "For spectra and pictures, see **Patterns** too")
        if remedy := remedy_for(verdict, analysis.matrix):
            changing.change_button(remedy, "verdict", is_primary=verdict.next_step != "rescale")
        if verdict.checks["scalings"] is False:
            blocks.chart(scaling_strips(verdict), "scalings")
        blocks.notes(belief.checks(verdict))
        if can_test and verdict.stability is None:
            st.button(
                "Test the groups in random halves",
                key=f"test-{side.kind}s",
                help="This takes long on a matrix this large.",
            )
