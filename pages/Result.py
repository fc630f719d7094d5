"""The best factorization, its certificate, and the downloads."""

import pandas as pd
import streamlit as st

from nmf2app import advice, figures, narration, text
from nmf2app.exports.factors import factors_of
from nmf2app.exports.tables import group_name
from nmf2app.figures.sorted_cells import with_fitted_marks
from nmf2app.model.thinning import heaviest
from nmf2app.narration import grouping
from nmf2app.ui import blocks, downloads, group_panels, pages, session, shell

MAX_TABLE_ROWS = 2000

analysis = shell.open_page("Result")
with st.spinner("Solving…"):
    proof = analysis.solution.certificate
groups = group_panels.current_groups(analysis)
verdict, picture = st.columns([3, 2], gap="medium")
with verdict:
    # A proof about the fit must not read as praise for a split that one line has decided.
    say = st.success if proof.optimal and analysis.dominance is None else st.info
    headline, _, scope = narration.optimality(analysis).partition(". ")
    rest = f"{scope} {narration.other_factors(analysis)}"
    say(f"**{text.markdown(headline.rstrip('.'))}.** {text.markdown(rest)}")
    downloads.factor_files(session.current().chosen, groups)
with picture:
    blocks.chart(figures.certificate(analysis), "certificate")

cells, fit, residual = figures.approximation(analysis)
blocks.charts(
    {
        "matrix-sorted": with_fitted_marks(cells, analysis, is_sorted=True),
        "approximation": fit,
        "residual": residual,
    },
    leave=23,
)
blocks.sentence("LRᵀ rebuilds every row of N from the same two patterns.", narration.fit(analysis))
blocks.notes([*grouping.fitted_cells(analysis), *grouping.moved_cuts(groups)])
if problem := advice.warning(analysis):
    pages.link("Groups", f"{text.markdown(problem)} **Groups** offers remedies.", "warning")
else:
    shell.next_page("Groups", "See the two groups in this fit, and whether to believe them.")
blocks.formula("result", "How we know how good it is")
for column, (name, values, side) in zip(st.columns(2), factors_of(groups), strict=True):
    shown = heaviest(values, MAX_TABLE_ROWS)
    table = {
        "label": [text.shorten(side.labels[index], 100) for index in shown],
        "component 1": values[shown, 0],
        "component 2": values[shown, 1],
        "group": [group_name(group) for group in side.groups[shown]],
    }
    cut = f": the {shown.size:,} heaviest rows; the downloads hold all"
    column.markdown(f"**{name}**{cut if shown.size < len(values) else ''}")
    numbers = {f"component {k}": st.column_config.NumberColumn(format="%.5g") for k in (1, 2)}
    column.dataframe(
        pd.DataFrame(table), hide_index=True, column_config=numbers, alt=f"The factor {name}"
    )
group_note = "A group comes from the angle in LRᵀ, so it need not be that of the larger loading."
blocks.notes([group_note, *analysis.matrix.notes, *narration.caveats(analysis)])
