"""The home page."""

import streamlit as st

from nmf2app.ui import blocks, pages, shell
from nmf2app.ui.dial import dial

analysis = shell.open_page("", "Rank-2 NMF, made visible")
st.write(
    "Nonnegative matrix factorization (NMF) explains a table as a mix of two patterns, with "
    "nothing subtracted. The table’s best rank-2 fit, M₂, turns every row and column into an "
    "arrow, and an entry goes **negative when its two arrows are over 90° apart**. "
    "Pull the strays into two cones, and you have an NMF."
)
blocks.require_rank_two(analysis)
dial(analysis)
with st.container(horizontal=True):
    pages.link("Learn", "**New to this?** Take the short course")
    pages.link("Matrix", "**Have a matrix?** Bring it", "upload")
    pages.link("Convergence", "**Comparing starts?** Watch them converge")
st.caption(
    "After Etna Lindy, Vanni Noferini and Paul Van Dooren, "
    "*On rank-2 Nonnegative Matrix Factorizations and their variants*."
)
