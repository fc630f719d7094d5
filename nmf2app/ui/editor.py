"""Editing the current matrix cell by cell."""

from dataclasses import replace

import numpy as np
import pandas as pd
import streamlit as st

from nmf2app import text
from nmf2app.model.matrix import Annotations, LabelledMatrix, labelled
from nmf2app.sharing import chosen_matrix
from nmf2app.ui import session

MAX_EDITED_SHAPE = (500, 60)
EDITED = "Edited by hand."


def editor_panel() -> None:
    state = session.current()
    matrix = state.chosen.analysis.matrix
    if any(size > limit for size, limit in zip(matrix.shape, MAX_EDITED_SHAPE, strict=True)):
        st.info(
            f"Up to {text.size(MAX_EDITED_SHAPE)} can be edited here. Start a small one instead."
        )
        st.button(
            "New 4 × 4 matrix",
            on_click=_adopt,
            args=(labelled(np.eye(4) + 1, name="Typed matrix"),),
        )
        return
    # The editor keeps its own edits, so it stays on the matrix that it was opened with.
    base, result, key = st.session_state.get("editing", (None, None, ""))
    if result is not matrix or key not in st.session_state:
        base, key = matrix, f"editor-{state.generation}"
    edited = st.data_editor(_as_table(base), key=key, hide_index=True, column_config=_columns(base))
    _accept_edits(matrix, edited)
    st.session_state.editing = base, state.chosen.analysis.matrix, key
    with st.container(horizontal=True):
        for label, grow in (
            ("Add row", (1, 0)),
            ("Add column", (0, 1)),
            ("Drop last row", (-1, 0)),
            ("Drop last column", (0, -1)),
        ):
            shape = tuple(np.add(matrix.shape, grow).tolist())
            if st.button(label, disabled=0 in shape):  # no callback: it must follow the last edit
                _resize(shape)


def _as_table(matrix: LabelledMatrix) -> pd.DataFrame:
    table = pd.DataFrame(matrix.dense()).rename(columns=str)
    table.insert(0, "label", matrix.row_labels)
    return table


def _columns(matrix: LabelledMatrix) -> dict:
    numbers = {
        str(index): st.column_config.NumberColumn(label, required=True, format="%g")
        for index, label in enumerate(matrix.column_labels)
    }
    return {"label": st.column_config.TextColumn(" ", required=True, pinned=True), **numbers}


def _accept_edits(matrix: LabelledMatrix, edited: pd.DataFrame) -> None:
    values, labels = edited.iloc[:, 1:].to_numpy(dtype=float), tuple(edited["label"].fillna(""))
    bad = np.argwhere(~np.isfinite(values) | (values < 0))
    if bad.size:
        place = f"{text.quoted(labels[bad[0, 0]])}, {text.quoted(matrix.column_labels[bad[0, 1]])}"
        st.error(
            text.markdown(
                f"The entry at {place} must be 0 or more. Until then the matrix stays as it was."
            )
        )
    elif labels != matrix.row_labels or not np.array_equal(values, matrix.dense()):
        _adopt(_edited(matrix, values, labels, matrix.column_labels))


def _resize(shape: tuple[int, int]) -> None:
    matrix = session.current().chosen.analysis.matrix
    blank = labelled(np.zeros(shape))
    rows, columns = np.minimum(shape, matrix.shape)
    blank.values[:rows, :columns] = matrix.dense()[:rows, :columns]
    row_labels = matrix.row_labels[:rows] + blank.row_labels[rows:]
    column_labels = matrix.column_labels[:columns] + blank.column_labels[columns:]
    _adopt(_edited(matrix, blank.values, row_labels, column_labels))


def _edited(
    matrix: LabelledMatrix, values: np.ndarray, rows: tuple[str, ...], columns: tuple[str, ...]
) -> LabelledMatrix:
    name, notes = matrix.name, matrix.notes
    if EDITED not in notes:
        # An example's description would no longer be true.
        name, notes = (
            f"{name}, edited",
            (*(notes if session.current().chosen.is_own else ()), EDITED),
        )
    fitted = np.zeros(values.shape, dtype=bool)
    if matrix.fitted is not None:  # A cell that was typed over is no longer a fitted one.
        shared = tuple(map(slice, np.minimum(values.shape, matrix.shape)))
        fitted[shared] = matrix.fitted[shared] & (values[shared] == matrix.dense()[shared])
    edited = labelled(
        values,
        rows,
        columns,
        name,
        notes,
        row_annotations=_resized(matrix.row_annotations, len(rows)),
        column_annotations=_resized(matrix.column_annotations, len(columns)),
        fitted=fitted,
    )
    if edited.shape != matrix.shape:
        return edited
    # The values from before a change of scale no longer give these, but their totals still serve.
    rescaling = matrix.rescaling and replace(matrix.rescaling, original=None)
    return replace(
        edited, row_shape=matrix.row_shape, column_shape=matrix.column_shape, rescaling=rescaling
    )


def _resized(annotations: Annotations, length: int) -> Annotations:
    return {name: (*values, *[None] * length)[:length] for name, values in annotations.items()}


def _adopt(matrix: LabelledMatrix) -> None:
    state = session.current()
    is_edit_of_an_edit = EDITED in state.chosen.analysis.matrix.notes and EDITED in matrix.notes
    state.choose(chosen_matrix.own(matrix), revision=is_edit_of_an_edit)
