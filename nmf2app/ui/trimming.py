"""The controls that keep a range of the rows or the columns, or drop some of them."""

from collections.abc import Callable

import streamlit as st

from nmf2app.model.matrix import LabelledMatrix
from nmf2app.readers import ReadError
from nmf2app.readers.changes.ranges import label_numbers
from nmf2app.readers.options import range_ends
from nmf2app.readers.tables.number_sequences import is_monotone

MOST_LABELS = 2_000  # More than this in a menu slows the page, so the rest are typed.

_FEWEST_IN_A_RANGE = 10


def extent(matrix: LabelledMatrix, lines: str) -> tuple[float, float] | None:
    """The lowest and the highest label of the "rows" or "columns", if they are numbers in order."""
    labels = matrix.row_labels if lines == "rows" else matrix.column_labels
    shape = matrix.row_shape if lines == "rows" else matrix.column_shape
    if shape or len(labels) < _FEWEST_IN_A_RANGE:
        return None
    try:
        numbers = label_numbers(labels)
    except ReadError:
        return None
    return (float(numbers.min()), float(numbers.max())) if is_monotone(numbers) else None


def range_boxes(
    key: str,
    lines: str,
    whole: tuple[float, float],
    kept: str | None = None,
    on_change: Callable[[], None] | None = None,
) -> None:
    """Two boxes for the ends of a range, which `typed_range` reads. An empty one cuts nothing."""
    labels = f"Keep {lines} from", "to"
    with st.container(horizontal=True):
        for at, end in enumerate(range_ends(kept or ":")):
            if on_change:  # The caller holds the range, and the boxes mirror it.
                st.session_state[f"{key}_{at}"] = end if abs(end) < float("inf") else None
            st.number_input(
                labels[at],
                value=None,
                step=1.0,
                format="%g",
                key=f"{key}_{at}",
                on_change=on_change,
                placeholder=f"{whole[at]:g}",
                width=130,
            )


def typed_range(key: str) -> str | None:
    """What the boxes hold, as an option such as "415:690". None if both are empty."""
    ends = [st.session_state.get(f"{key}_{at}") for at in (0, 1)]
    text = ":".join("" if end is None else f"{end:.15g}" for end in ends)
    return None if text == ":" else text


def drop_menu(key: str, lines: str, labels: tuple[str, ...]) -> None:
    st.multiselect(
        f"Drop {lines}",
        list(dict.fromkeys(labels[:MOST_LABELS])),
        accept_new_options=len(labels) > MOST_LABELS,
        placeholder="None",
        key=key,
    )
