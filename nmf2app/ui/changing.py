"""Changing the current matrix in one click, the advice on when to, and the way back."""

from dataclasses import replace
from typing import Any

import streamlit as st

from nmf2app import text
from nmf2app.advice import (
    BALANCE,
    LOGARITHM,
    SQUARE_ROOT,
    SUGGESTED_SCALING,
    TO_SHARES,
    TRANSPOSE,
    Change,
    warning,
    without_stray_entry,
)
from nmf2app.model.analysis import Analysis
from nmf2app.model.matrix import LabelledMatrix
from nmf2app.model.pattern_views import columns_may_be_samples
from nmf2app.readers.options import followed_by
from nmf2app.sharing import chosen_matrix
from nmf2app.sharing.chosen_matrix import Step
from nmf2app.ui import session, trimming

MAX_STEPS = 8
ALWAYS_OFFERED = {
    SUGGESTED_SCALING: "Another view of the groups. It replaces any earlier scaling.",
    BALANCE: "Scales heavy rows and columns down, so that they cannot decide the groups.",
    SQUARE_ROOT: "Shrinks the large entries.",
    LOGARITHM: "Shrinks them more.",
    TRANSPOSE: "Makes the columns the rows, on every page.",
}
_PART_WIDTH = 310  # On a narrow screen the two parts of the menu stand one above the other.


def adopt(matrix: LabelledMatrix, suffix: str, options: dict[str, Any] | None = None) -> None:
    """Make this changed form of the current matrix the current one.

    `options` are the reading options that make the same change, if there are any.
    """
    state = session.current()
    before, earlier = state.chosen, state.chosen.steps
    controls = {
        name: value for name, value in state.controls.items() if name in session.MATRIX_CONTROLS
    }
    # A step holds no steps of its own, so that those past the limit are freed. The first is kept.
    step = Step(replace(before, steps=()), controls)
    steps = (*earlier[:1], *earlier[1:][2 - MAX_STEPS :], step)
    named = replace(matrix, name=f"{matrix.name}, {suffix}")
    read_with = followed_by(before.read_with, options) if before.read_with and options else None
    state.choose(chosen_matrix.own(named, read_with, steps), revision=bool(earlier))
    state.set("colour", controls.get("colour"))
    state.set("grouped", None if suffix == TRANSPOSE.suffix else controls.get("grouped"))


def undo_button() -> None:
    if steps := session.current().chosen.steps:
        st.button(
            "Undo",
            key="undo-top",
            on_click=_undo,
            icon=":material/undo:",
            help=f"Back to {text.markdown(text.quoted(steps[-1].chosen.name))}",
        )


def change_menu() -> None:
    """The one place where any matrix is trimmed, transposed or rescaled. It is filled when open."""
    state = session.current()
    key = state.widget_key("change-menu")
    menu = st.popover("Change", icon=":material/tune:", key=key, on_change="rerun")
    if not menu.open:
        return
    with menu, st.container(horizontal=True, width=2 * _PART_WIDTH + 20):
        with st.container(width=_PART_WIDTH):
            _trim_form(state.chosen.analysis, state.widget_key("trim"))
            for change in TO_SHARES:
                change_button(change, "menu")
        with st.container(width=_PART_WIDTH):
            for change, about in ALWAYS_OFFERED.items():
                with st.container(gap="xxsmall"):
                    change_button(change, "menu")
                    st.caption(text.markdown(about))


def _trim_form(analysis: Analysis, key: str) -> None:
    matrix = analysis.matrix
    sides = {"columns": matrix.column_labels, "rows": matrix.row_labels}

    def trim() -> None:
        options: dict[str, Any] = {}
        for lines in sides:
            options[f"drop_{lines}"] = tuple(st.session_state[f"{key}-drop-{lines}"])
            options[f"keep_{lines}"] = trimming.typed_range(f"{key}-keep-{lines}")
        if given := {name: value for name, value in options.items() if value}:
            _apply(Change("Trim", "trimmed", given), analysis)

    with st.form(key, clear_on_submit=True):
        for lines, labels in sides.items():
            if whole := trimming.extent(matrix, lines):
                trimming.range_boxes(f"{key}-keep-{lines}", lines, whole)
            trimming.drop_menu(f"{key}-drop-{lines}", lines, labels)
        st.form_submit_button("Trim the matrix", on_click=trim)


def advice(analysis: Analysis, *, side_by_side: bool = False) -> None:
    """Name an entry that looks like a typing error, if there is one, and offer to drop it."""
    if change := without_stray_entry(analysis):
        with st.container(
            key="advice", gap="xsmall", horizontal=side_by_side, vertical_alignment="center"
        ):
            st.warning(text.markdown(warning(analysis)))
            change_button(change, "advice")


def offer_swap(analysis: Analysis) -> None:
    """Where the samples seem to be the columns, unless the user has put them there."""
    if columns_may_be_samples(analysis) and TRANSPOSE.suffix not in analysis.matrix.name:
        with st.container(horizontal=True, vertical_alignment="center", key="swap-offer"):
            st.markdown("This page explains each row as a mix. Are your samples the columns?")
            change_button(TRANSPOSE, "offer")


def change_button(change: Change, place: str, *, is_primary: bool = False) -> None:
    st.button(
        text.markdown(change.title),
        key=f"{place}-{change.suffix}",
        on_click=_apply,
        args=(change, session.current().chosen.analysis),
        type="primary" if is_primary else "secondary",
    )


def _apply(change: Change, analysis: Analysis) -> None:
    state = session.current()
    if analysis is not state.chosen.analysis:  # A second click can arrive after the first has run.
        return
    try:
        adopt(change.applied_to(analysis.matrix), change.suffix, change.options)
    except ValueError as error:
        state.problem = str(error)


def _undo() -> None:
    state = session.current()
    if steps := state.chosen.steps:
        state.choose(replace(steps[-1].chosen, steps=steps[:-1]), revision=True)
        state.controls |= steps[-1].controls
