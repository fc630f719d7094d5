"""The home page: five pictures of the current matrix, the idea of NMF, and NMF on a photograph."""

from collections.abc import Mapping

import streamlit as st

from nmf2app.course.pictures import measured_data, running_example
from nmf2app.sharing import chosen_matrix
from nmf2app.ui import blocks, controls, pages, session, shell
from nmf2app.ui.dial import overview
from nmf2app.ui.scene_host import show_scene

VIEWS = {"five": "Five pictures", "idea": "The idea", "picture": "A stained tissue"}
EXAMPLES = {"staircase": "Plants", "family": "Paints", "karate": "Karate", "digits": "Digits"}
DIAL_CONTROLS = {"theta1", "theta2", "sandbox", "moved"}
FOOT_HEIGHT = 3.2  # in rem


def is_meant_for_dial(given: Mapping[str, str]) -> bool:
    """Whether a stored link to Home asks for the dial, which is on the Dial page."""
    sets_dial = not is_from_menu and bool(DIAL_CONTROLS & given.keys())
    return given.get("home", "geometry" if sets_dial else "five") == "geometry"


def show_examples() -> None:
    key, now = state.widget_key("home-example"), state.chosen.recipe.get("example")
    st.pills(
        "Example",
        list(EXAMPLES),
        default=now if now in EXAMPLES else None,
        required=True,
        format_func=EXAMPLES.__getitem__,
        key=key,
        on_change=lambda: state.choose(chosen_matrix.example(st.session_state[key])),
        label_visibility="collapsed",
    )
    pages.link("Matrix", "Your own", "upload")


def show_five_pictures() -> None:
    task = "to repair the negative entries, and see how soon the solver finishes"
    if analysis.geometry.nonnegative:
        task = "to see how far they can turn before a repair is needed"
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(
            "We fit a table with two nonnegative patterns. Each row and column is an arrow.  \n"
            f"**Drag θ₁ or θ₂** {task}.",
            width="stretch",
        )
        show_examples()
    blocks.require_rank_two(analysis)
    state.set("home", "five")  # Without it, a link with the user's angles would open the dial.
    overview(analysis, FOOT_HEIGHT)


is_from_menu = session.FROM_MENU in st.query_params
analysis = shell.open_page(
    "", "Two patterns", uses_matrix=lambda now: now.get("home") not in ("idea", "picture")
)
state = session.current()
if is_meant_for_dial(state.controls):
    state.controls |= {"home": "five", "dial": "hand"}
    pages.go_to("Dial")
with shell.beside_title():
    view = controls.segments("home", "View", VIEWS, label_visibility="collapsed")

if view == "picture":
    st.write(
        "This tissue has a brown stain and a blue one. Told only that some pixels hold just one, "
        "**nonnegative matrix factorization (NMF)** finds both, as two patterns that are only "
        "ever added. Here you can see how that works, and do the same with your own table, "
        "spectra or picture."
    )
    show_scene(measured_data.LAYERS_SCENE, measured_data.layers(), below=FOOT_HEIGHT)
elif view == "idea":
    st.write(
        "The table **N** counts plants at several sites. Each site is nearly a mix of two "
        "patterns, *coast* and *hill*: **L** holds the amounts, and **R** the patterns. So "
        "**N&nbsp;≈&nbsp;LRᵀ**, and as nothing is negative, this is a **nonnegative matrix "
        "factorization (NMF)**. With two patterns, it is of rank 2."
    )
    show_scene(running_example.MIXING_SCENE, running_example.mixing(), below=FOOT_HEIGHT)
else:
    show_five_pictures()

with st.container(horizontal=True, vertical_alignment="center", key="home-foot"):
    pages.link("Learn", "**New to this?** Take the course")
    if view == "picture" and st.button(
        "Explore this tissue", type="tertiary", icon=":material/biotech:"
    ):
        state.choose(chosen_matrix.example("stains"))
        pages.go_to("Patterns")
    credit = (
        "The tissue is from the Center for Microscopy And Molecular Imaging."
        if view == "picture"
        else "After Etna Lindy, Vanni Noferini and Paul Van Dooren, "
        "*On rank-2 Nonnegative Matrix Factorizations and their variants*."
    )
    st.caption(credit, width="stretch", text_alignment="right")
