"""Saying more about the current matrix, whatever its source: its metadata, and an image's shape."""

import math

import numpy as np
import streamlit as st

from nmf2app import text
from nmf2app.model.matrix import OTHER_SIDE, WHITE, ImageShape, LabelledMatrix
from nmf2app.readers import ReadError
from nmf2app.readers.changes.annotating import annotated_where_it_fits
from nmf2app.readers.changes.applying import with_shape
from nmf2app.sharing import chosen_matrix
from nmf2app.ui import session
from nmf2app.ui.importer import describe_again
from nmf2app.ui.importer.panels import Describe

_ORDERS = {"C": "Row by row", "F": "Column by column, as in MATLAB"}
_LEAST_SIDE, _MOST_OBLONG = 2, 50  # An image is at most 50 times as wide as it is high.
_PREVIEW_PIXELS = 160
_NO_OUTCOME = (None, (), False)


def describe_panel() -> None:
    _attach_control()
    shape_controls()


def confirmed_notes() -> tuple[str, ...]:
    """The matrix's notes that the panel shows itself, after a table has been attached."""
    attached_to, said, is_attached = st.session_state.get("describe_outcome", _NO_OUTCOME)
    has_upload = st.session_state.get("describe_uploader") is not None
    return said if has_upload and is_attached and attached_to == _matrix().name else ()


def shape_controls() -> None:
    """For each side that could be a flattened image, a choice of its height and width."""
    matrix = _matrix()
    for kind, sizes in _sides_to_offer(matrix).items():
        _shape_control(matrix, kind, sizes)


def _matrix() -> LabelledMatrix:
    return session.current().chosen.analysis.matrix


def _revise(describe: Describe) -> None:
    """The numbers stay the same, so the controls and the way back stay too."""
    state = session.current()
    before = state.chosen
    matrix = describe(before.analysis.matrix, False)
    describe_again(matrix, describe)
    revised = chosen_matrix.own(matrix, before.read_with, before.steps)
    state.choose(revised, state.controls, revision=True)


def _attach_control() -> None:
    upload = st.file_uploader(
        "A table that describes the rows or the columns of the current matrix",
        key="describe_uploader",
        on_change=_attach,
    )
    attached_to, said, is_attached = st.session_state.get("describe_outcome", _NO_OUTCOME)
    if upload is None:
        st.caption(
            "It needs a column with their labels, in any order. Its other columns become "
            "annotations, which can colour the arrows and the groups. The matrix stays as it is."
        )
    elif attached_to != _matrix().name:
        st.button("Attach it to this matrix", on_click=_attach)
    elif is_attached:
        st.success(text.markdown(" ".join(said)), icon=":material/check:")
    else:
        st.error(text.markdown(" ".join(said)), icon=":material/error:")


def _attach() -> None:
    if (upload := st.session_state["describe_uploader"]) is None:
        return
    before, name, data = _matrix(), upload.name, upload.getvalue()
    try:
        _revise(lambda matrix, _: annotated_where_it_fits(matrix, name, data))
    except ReadError as error:
        st.session_state.describe_outcome = before.name, (error.problem.text,), False
    else:
        st.session_state.describe_outcome = before.name, _matrix().notes[len(before.notes) :], True


def _sides_to_offer(matrix: LabelledMatrix) -> dict[str, list[tuple[int, int]]]:
    """The heights and widths that each side could have. A colour picture has its own already."""
    if matrix.channel_side and (matrix.row_shape or matrix.column_shape):
        return {}
    sides = {}
    for kind, count in zip(("row", "column"), matrix.shape, strict=True):
        sizes = _sizes(count)
        shape = matrix.row_shape if kind == "row" else matrix.column_shape
        if shape and (shape.height, shape.width) not in sizes:
            sizes.append((shape.height, shape.width))
        if sizes:
            sides[kind] = sizes
    return sides


def _sizes(pixels: int) -> list[tuple[int, int]]:
    """The most nearly square come first."""
    sizes = []
    for short in range(math.isqrt(pixels), _LEAST_SIDE - 1, -1):
        long, rest = divmod(pixels, short)
        if rest == 0 and long <= _MOST_OBLONG * short:
            sizes += sorted({(short, long), (long, short)})
    return sizes


def _shape_control(matrix: LabelledMatrix, kind: str, sizes: list[tuple[int, int]]) -> None:
    shape = matrix.row_shape if kind == "row" else matrix.column_shape
    state = session.current()
    size_key, order_key = state.widget_key(f"{kind}-size"), state.widget_key(f"{kind}-order")
    titles = {"No": None} | {f"{h:,} high, {w:,} wide": (h, w) for h, w in sizes}
    now = (shape.height, shape.width) if shape else None
    usual = "F" if ".mat" in matrix.name.lower() else "C"
    st.session_state[size_key] = next(title for title, size in titles.items() if size == now)
    st.session_state[order_key] = shape.order if shape else usual

    def apply() -> None:
        size = titles[st.session_state[size_key]]
        order = st.session_state.get(order_key, usual)
        chosen = ImageShape(*size, order) if size else None

        def describe(plain: LabelledMatrix, is_swapped: bool) -> LabelledMatrix:
            return with_shape(plain, OTHER_SIDE[kind] if is_swapped else kind, chosen)

        if _matrix() is matrix:  # A second choice can arrive after the matrix has changed.
            _revise(describe)

    with st.container(horizontal=True):
        with st.container():
            label = f"Are the {kind}s the pixels of an image?"
            st.selectbox(label, list(titles), key=size_key, on_change=apply)
            if shape:
                st.radio(
                    "They run",
                    list(_ORDERS),
                    format_func=_ORDERS.__getitem__,
                    key=order_key,
                    on_change=apply,
                )
        if shape:
            _preview(shape.image(matrix.values.sum(axis=1 if kind == "row" else 0)))


def _preview(totals: np.ndarray) -> None:
    """The image of the totals, by which a wrong shape or order shows as stripes."""
    levels = np.nan_to_num(totals)
    levels = (WHITE * (levels / (levels.max() or 1))).astype(np.uint8)
    longest = max(levels.shape)
    times = math.ceil(_PREVIEW_PIXELS / longest)
    enlarged = levels.repeat(times, axis=0).repeat(times, axis=1)
    width = max(1, _PREVIEW_PIXELS * levels.shape[1] // longest)
    st.image(enlarged, "Each pixel’s total", width=width, output_format="PNG")
