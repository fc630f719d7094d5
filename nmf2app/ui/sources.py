"""Choosing an example or a generated matrix."""

import streamlit as st

from nmf2app import text
from nmf2app.examples import EXAMPLES
from nmf2app.model.limits import MAX_DIMENSION, check_size
from nmf2app.sharing import chosen_matrix
from nmf2app.sharing.links import generator_recipe
from nmf2app.ui import controls, session
from nmf2core.gallery import FAMILIES


def example_panel() -> None:
    state = session.current()
    now = state.chosen.recipe.get("example")
    key = f"example-{state.generation}"
    st.radio(
        "Example",
        list(EXAMPLES),
        None if now is None else list(EXAMPLES).index(now),
        lambda name: EXAMPLES[name].title,
        key=key,
        on_change=lambda: state.choose(chosen_matrix.example(st.session_state[key])),
        label_visibility="collapsed",
    )


def generator_panel() -> None:
    kind = controls.select(
        "family", "Kind", {key: family.title for key, family in FAMILIES.items()}, "B"
    )
    family = FAMILIES[kind]
    with st.container(horizontal=True):
        rows = columns = controls.number(f"{kind}_rows", "Rows", 1, MAX_DIMENSION, family.rows)
        if not family.square:
            columns = controls.number(
                f"{kind}_columns", "Columns", 1, MAX_DIMENSION, family.shape(None, None)[1]
            )
    with st.container(horizontal=True):
        seed = controls.number("draw", "Seed", 0, 2**52, 0)
        noise = None
        if family.noise is not None:
            noise = controls.number(f"{kind}_noise", "Noise", 0.0, 10.0, family.noise, step=0.05)
    nontrivial = kind != "exact" and controls.toggle(
        "only_nontrivial", "Only nontrivial", True, help="Draw until M₂ has a negative entry."
    )
    if st.button("Generate", type="primary"):
        try:
            check_size(rows, columns)
            with st.spinner("Drawing…"):
                recipe = generator_recipe(kind, rows, columns, seed, noise, nontrivial)
                session.current().choose(chosen_matrix.from_recipe(recipe))
        except ValueError as error:
            st.error(text.markdown(str(error.__context__ or error)))
