"""What was understood of a file: the refusal or the plain sentence, the doubts, and a preview."""

import numpy as np
import pandas as pd
import streamlit as st

from nmf2app.model.matrix import LabelledMatrix
from nmf2app.readers.findings import Problem
from nmf2app.text import markdown, shorten
from nmf2app.ui.importer.draft import Draft

_PREVIEW_ROWS, _PREVIEW_COLUMNS = 4, 12


def show_report(draft: Draft, key: str) -> None:
    if draft.refusal:
        text = f"{draft.refusal.text} The current matrix has not changed."
        with st.container(gap="xsmall"):
            st.error(markdown(text), icon=":material/error:")
            _show_fixes(draft, draft.refusal, f"{key}_remedy")
    elif draft.matrix:
        st.success(markdown(draft.matrix.notes[0]), icon=":material/check:")
    for number, doubt in enumerate(draft.doubts):
        with st.container(gap="xsmall"):
            st.warning(markdown(doubt.text), icon=":material/help:")
            _show_fixes(draft, doubt, f"{key}_doubt_{number}")
    if shown := draft.matrix or draft.parsed:
        if draft.refusal:
            st.caption(markdown(shown.notes[0]))
        _show_preview(shown)


def _show_fixes(draft: Draft, problem: Problem, key: str) -> None:
    if not problem.fixes:
        return
    with st.container(horizontal=True, gap="xsmall"):
        for number, way in enumerate(problem.fixes):
            label = markdown(way.action)
            st.button(label, key=f"{key}_{number}", on_click=draft.take, args=(way.changes,))


def _show_preview(matrix: LabelledMatrix) -> None:
    corner = matrix.values[:_PREVIEW_ROWS, :_PREVIEW_COLUMNS]
    values = corner.toarray() if matrix.is_sparse else corner
    cells = [["" if np.isnan(value) else f"{value:.7g}" for value in row] for row in values]
    rows = [shorten(label) for label in matrix.row_labels[:_PREVIEW_ROWS]]
    # Columns are known by position, because Streamlit gives some names a meaning.
    frame = pd.DataFrame(cells, index=rows).rename(columns=str)
    columns = {
        str(number): st.column_config.TextColumn(shorten(label))
        for number, label in enumerate(matrix.column_labels[:_PREVIEW_COLUMNS])
    }
    st.dataframe(frame, column_config=columns, row_height=28)
