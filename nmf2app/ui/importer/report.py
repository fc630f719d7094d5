"""What was understood of a file: the refusal or the plain sentence, the doubts, and a preview."""

from itertools import islice

import numpy as np
import pandas as pd
import streamlit as st

from nmf2app.model.matrix import Annotations, LabelledMatrix, Value
from nmf2app.readers.problems import Problem
from nmf2app.text import abbreviations, markdown, shorten
from nmf2app.ui.importer.draft import Draft

_PREVIEW_ROWS, _PREVIEW_COLUMNS, _PREVIEW_ANNOTATIONS = 4, 12, 2
_LONGEST_TITLE = 24
_MARK = "◇"


def show_report(draft: Draft, key: str) -> None:
    if draft.refusal:
        text = f"{draft.refusal.text} The current matrix has not changed."
        with st.container(gap="xsmall"):
            if draft.refusal.fixes and not draft.parsed:  # It only asks how to read the file.
                st.warning(markdown(text), icon=":material/help:")
            else:
                st.error(markdown(text), icon=":material/error:")
            _show_fixes(draft, draft.refusal, f"{key}_remedy")
    elif draft.matrix:
        st.success(markdown(draft.matrix.notes[0]), icon=":material/check:")
    for number, doubt in enumerate(draft.doubts):
        with st.container(gap="xsmall"):
            st.warning(markdown(doubt.text), icon=":material/help:")
            _show_fixes(draft, doubt, f"{key}_doubt_{number}")


def show_preview(draft: Draft) -> None:
    if shown := draft.matrix or draft.parsed:
        if draft.refusal:
            st.caption(markdown(shown.notes[0]))
        _show_corner(shown)


def _show_fixes(draft: Draft, problem: Problem, key: str) -> None:
    if not problem.fixes:
        return
    with st.container(horizontal=True, gap="xsmall"):
        for number, way in enumerate(problem.fixes):
            label = markdown(way.action)
            st.button(label, key=f"{key}_{number}", on_click=draft.take, args=(way.changes,))


def _show_corner(matrix: LabelledMatrix) -> None:
    """The top left corner, with the first annotations to the left of it and above it."""
    rows, columns = np.minimum(matrix.shape, (_PREVIEW_ROWS, _PREVIEW_COLUMNS))
    corner = matrix.subset(np.arange(rows), np.arange(columns))
    beside = dict(islice(corner.row_annotations.items(), _PREVIEW_ANNOTATIONS))
    above = dict(islice(corner.column_annotations.items(), _PREVIEW_ANNOTATIONS))
    cells = [[*[None] * len(beside), *values] for values in above.values()]
    for row, values in enumerate(corner.dense().tolist()):
        cells.append([*(annotation[row] for annotation in beside.values()), *values])
    # Columns are known by position, because Streamlit gives some names a meaning.
    texts = [list(map(_cell, row)) for row in cells]
    frame = pd.DataFrame(texts, index=_titles(above, corner.row_labels)).rename(columns=str)
    titles = enumerate(_titles(beside, corner.column_labels))
    config = {str(number): st.column_config.TextColumn(title) for number, title in titles}
    st.dataframe(frame, column_config=config, row_height=28)
    if beside or above:
        st.caption(f"{_MARK} marks an annotation, which is kept but not factorized.")


def _titles(annotations: Annotations, labels: tuple[str, ...]) -> list[str]:
    marked = [f"{_MARK} {name}" for name in abbreviations(list(annotations), _LONGEST_TITLE)]
    return [*marked, *abbreviations(list(labels), _LONGEST_TITLE)]


def _cell(value: Value) -> str:
    if isinstance(value, float):
        return "" if np.isnan(value) else f"{value:.7g}"
    return "" if value is None else shorten(str(value))
