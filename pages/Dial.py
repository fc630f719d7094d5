"""Turn the cones by hand, or drag the points themselves."""

import streamlit as st

from nmf2app import narration
from nmf2app.ui import blocks, shell
from nmf2app.ui.dial import dial

analysis = shell.open_page("Dial")
blocks.require_rank_two(analysis)
dial(analysis)
blocks.notes(
    [
        "Point at a cell or a point to see how they belong together. By keyboard: Tab to a handle, "
        "then the arrow keys, with Shift for fine steps.",
        *narration.caveats(analysis),
    ]
)
with blocks.formula():
    st.markdown(
        r"""
An arrow of length $d$ that lies an angle $\delta$ outside its cone is projected onto the edge. It
shrinks to $d\cos\delta$, and its tip moves by $d\sin\delta$ (the pink line). The cost is the sum of
these moves squared: $f_1$ for the two edges that $\theta_1$ sets, and $f_2$ for those of $\theta_2$.
"""
    )
shell.next_page("Objective", "How QDR finds the best angles exactly.")
