"""f₁ and f₂, piece by piece."""

import streamlit as st

from nmf2app import figures, narration
from nmf2app.ui import blocks, controls, shell

analysis = shell.open_page("Objective")
blocks.require_rank_two(analysis)
geometry = analysis.geometry
whole = controls.stored("whole", 0, 0, 1) == 1
for column, which, f in zip(
    st.columns(2, gap="medium"), (1, 2), (geometry.objective1, geometry.objective2), strict=True
):
    with column:
        picture, pieces, index = st.container(), len(f.edges) - 1, 0
        if pieces > 1:
            label = f"Piece of f{'₁₂'[which - 1]}"
            index = (
                controls.slider(f"piece{which}", label, 1, pieces, f.piece_at(f.minimiser) + 1) - 1
            )
        blocks.notes([narration.piece(f.piece(index))])
        with picture:
            blocks.chart(
                figures.objective(analysis, which, index, whole=whole), f"objective-f{which}"
            )
blocks.sentence(narration.minima(analysis))
controls.toggle("whole", "Show all of 0° to 90°")
if geometry.nonnegative:
    blocks.offer_example("staircase")
blocks.formula("objective")
shell.next_page("Convergence", "QDR is only a start. ANLS takes it from there.")
