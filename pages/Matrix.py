"""Choose the matrix, and see whether its best rank-2 approximation is an NMF already."""

import streamlit as st

from nmf2app import advice, narration, text
from nmf2app.figures import heatmaps, spectrum
from nmf2app.model.matrix import LabelledMatrix
from nmf2app.narration.grouping import fitted_cells
from nmf2app.readers import ReadOptions
from nmf2app.sharing import chosen_matrix
from nmf2app.ui import blocks, changing, controls, pages, session, shell
from nmf2app.ui.describing import confirmed_notes, describe_panel
from nmf2app.ui.editor import editor_panel
from nmf2app.ui.fragments import reruns_alone
from nmf2app.ui.importer import paste_panel, said_in_panel, upload_panel
from nmf2app.ui.picture import beside_picture, offer_absorbance
from nmf2app.ui.sources import example_panel, generator_panel


def accept(matrix: LabelledMatrix, options: ReadOptions | None) -> None:
    state = session.current()
    is_reread = state.chosen.name == matrix.name and state.chosen.read_with not in (None, options)
    state.choose(chosen_matrix.own(matrix, options), revision=is_reread)


@reruns_alone
def show_cells() -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        rank_two = controls.toggle(
            "rank_two", "Show M₂, the best rank-2 approximation", width="stretch"
        )
        within = blocks.colours_within(analysis)
    has_advice = bool(advice.warning(analysis))
    height = 300 if has_advice else 500
    cells = heatmaps.matrix(analysis, rank_two=rank_two, height=height, colours_within=within)
    room = (29 if has_advice else 14) + (3.5 if analysis.matrix.fitted_count else 0)
    with beside_picture(analysis):
        blocks.chart(cells, "matrix", leave=room + (8 if is_offered else 0))


PANELS = {
    "upload": lambda: upload_panel(accept, shell.open_workspace, lambda: pages.go_to("Patterns")),
    "paste": lambda: paste_panel(accept),
    "edit": editor_panel,
    "generate": generator_panel,
    "examples": example_panel,
    "describe": describe_panel,
}

analysis = shell.open_page("Matrix")
state = session.current()
with (
    shell.beside_title(),
    st.container(horizontal=True, vertical_alignment="center", width="content"),
):
    changing.change_menu()
    changing.undo_button()
    pages.link("Patterns", "Next: its two **Patterns**", "arrow_forward")
choosing, showing = st.columns([5, 6], gap="medium")
with choosing:
    source = controls.segments(
        "source", "Source", {name: name.title() for name in PANELS}, label_visibility="collapsed"
    )
    PANELS[source]()
    for number, earlier in enumerate(state.earlier):
        name = text.markdown(text.quoted(earlier.name))
        st.button(
            f"Back to {name}, {text.size(earlier.analysis.matrix.shape)}",
            key=f"earlier-{number}",
            on_click=state.choose,
            args=(earlier,),
            icon=":material/undo:",
            type="tertiary",
        )
if state.chosen.analysis is not analysis:
    st.rerun()  # so that the heading and the address name the new matrix

with showing:
    is_offered = offer_absorbance(analysis)
    changing.advice(analysis, side_by_side=True)
    show_cells()
    blocks.sentence(narration.verdict(analysis))
    said = confirmed_notes() if source == "describe" else said_in_panel(source)
    notes = [note for note in analysis.matrix.notes if note not in said]
    blocks.notes([*fitted_cells(analysis), *notes, *narration.caveats(analysis)])
    blocks.chart(spectrum.singular_values(analysis), "singular-values")
