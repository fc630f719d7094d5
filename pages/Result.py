"""The best factorization, its certificate, and the downloads."""

import pandas as pd
import streamlit as st

from nmf2app import figures, narration, text
from nmf2app.exports.factors import group_name, sides
from nmf2app.model.thinning import heaviest
from nmf2app.ui import blocks, session, shell
from nmf2app.ui.downloads import downloads

MAX_TABLE_ROWS = 2000

analysis = shell.open_page("Result")
with st.spinner("Solving…"):
    proof = analysis.solution.certificate
verdict, picture = st.columns([3, 2], gap="medium")
with verdict:
    say = st.success if proof.optimal else st.info
    say(
        f"**{text.markdown(narration.optimality(analysis))}** "
        f"{text.markdown(narration.fit(analysis))}"
    )
    downloads(session.current().chosen)
with picture:
    blocks.chart(figures.certificate(analysis), "certificate")

blocks.charts(
    dict(
        zip(
            ("matrix-sorted", "approximation", "residual"),
            figures.approximation(analysis),
            strict=True,
        )
    )
)
blocks.sentence(
    narration.group(analysis, 1), narration.group(analysis, 2), narration.unassigned(analysis)
)
blocks.formula("result", "How we know how good it is")
blocks.charts(
    {
        f"component-{number}-{side}": figures.top_members(analysis, number, side)
        for number in (1, 2)
        for side in ("rows", "columns")
    }
)
for column, (name, labels, values, groups) in zip(st.columns(2), sides(analysis), strict=True):
    shown = heaviest(values, MAX_TABLE_ROWS)
    table = {
        "label": [text.shorten(labels[index], 100) for index in shown],
        "component 1": values[shown, 0],
        "component 2": values[shown, 1],
        "group": [group_name(group) for group in groups[shown]],
    }
    cut = (
        f": the {shown.size:,} heaviest rows; the downloads hold all"
        if shown.size < len(labels)
        else ""
    )
    column.markdown(f"**{name}**{cut}")
    numbers = {f"component {k}": st.column_config.NumberColumn(format="%.5g") for k in (1, 2)}
    column.dataframe(
        pd.DataFrame(table), hide_index=True, column_config=numbers, alt=f"The factor {name}"
    )
blocks.notes([*analysis.matrix.notes, *narration.caveats(analysis)])
shell.next_page("Three-way", "Separate who belongs where from how the groups relate.")
