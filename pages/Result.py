"""How good the best fit is, the proof of that, and its factors as files."""

import streamlit as st

from nmf2app import narration, text
from nmf2app.figures import heatmaps, solution
from nmf2app.narration import grouping
from nmf2app.ui import blocks, downloads, group_panels, session, shell

analysis = shell.open_page("Result")
with st.spinner("Solving…"):
    proof = analysis.solution.certificate
groups = group_panels.current_groups(analysis)
verdict, picture = st.columns([3, 2], gap="medium")
with verdict:
    say = st.success if proof.optimal else st.info
    headline, _, scope = narration.optimality(analysis).partition(". ")
    rest = f"{scope} {narration.other_factors(analysis)}"
    say(f"**{text.markdown(headline.rstrip('.'))}.** {text.markdown(rest)}")
    downloads.factor_files(session.current().chosen, groups)
with picture:
    blocks.chart(solution.certificate(analysis), "certificate")

with shell.beside_title():
    within = blocks.colours_within(analysis)
cells, fit, residual = heatmaps.approximation(analysis, colours_within=within)
blocks.charts({"matrix-sorted": cells, "approximation": fit, "residual": residual}, leave=23)
blocks.sentence("LRᵀ rebuilds every row of N from the same two patterns.", narration.fit(analysis))
blocks.notes([*grouping.fitted_cells(analysis), *grouping.moved_cuts(groups)])
blocks.formula("result", "How we know how good it is")
blocks.notes([*analysis.matrix.notes, *narration.caveats(analysis)])
shell.next_page("Experiments", "Compare the starts on many matrices.")
