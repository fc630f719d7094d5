"""The home page: NMF on a real picture, its idea, and the geometry that the other pages explore."""

import streamlit as st

from nmf2app.course.pictures import measured_data, running_example
from nmf2app.sharing import chosen_matrix
from nmf2app.ui import blocks, controls, pages, session, shell
from nmf2app.ui.dial import dial
from nmf2app.ui.scene_host import show_scene

VIEWS = {"picture": "A real picture", "idea": "The idea", "geometry": "The geometry"}
DIAL_CONTROLS = {"theta1", "theta2", "sandbox", "moved"}
LINKS_HEIGHT = 2.8

analysis = shell.open_page("", "Two patterns")
state = session.current()
# A link that sets the dial is meant to show it.
first_view = "geometry" if DIAL_CONTROLS & state.controls.keys() else "picture"
with shell.beside_title():
    view = controls.segments("home", "View", VIEWS, first_view, label_visibility="collapsed")

if view == "picture":
    st.write(
        "This tissue has a brown stain and a blue one. Told only that some pixels hold just one, "
        "**nonnegative matrix factorization (NMF)** finds both, as two patterns that are only "
        "ever added. Here you can see how that works, and do the same with your own table, "
        "spectra or picture."
    )
    show_scene(measured_data.LAYERS_SCENE, measured_data.layers(), below=LINKS_HEIGHT)
elif view == "idea":
    st.write(
        "The table **N** counts plants at several sites. Each site is nearly a mix of two "
        "patterns, *coast* and *hill*: **L** holds the amounts, and **R** the patterns. So "
        "**N&nbsp;≈&nbsp;LRᵀ**, and as nothing is negative, this is a **nonnegative matrix "
        "factorization (NMF)**. With two patterns, it is of rank 2."
    )
    show_scene(running_example.MIXING_SCENE, running_example.mixing(), below=LINKS_HEIGHT)
else:
    state.set("home", view)
    st.write(
        "Allow negative numbers, and the best mix of two patterns is easy to find: call it "
        "**M₂**. It gives each row and column of the table an arrow, and an entry is **negative "
        "when its two arrows are over 90° apart**. The handles θ₁ and θ₂ turn two wedges, or "
        "*cones*, in which that cannot happen. Move the arrows into them, and nothing is negative."
    )
    blocks.require_rank_two(analysis)
    dial(analysis, below=LINKS_HEIGHT, hide=("snap", "f1", "f2"))

with st.container(horizontal=True, vertical_alignment="center"):
    pages.link("Learn", "**New to this?** Take the course")
    pages.link("Matrix", "**Have a table?** Bring it", "upload")
    pages.link("Convergence", "**Comparing methods?** Watch them run")
    if view == "picture" and st.button(
        "Explore this tissue", type="tertiary", icon=":material/biotech:"
    ):
        state.choose(chosen_matrix.example("stains"))
        pages.go_to("Patterns")
st.caption(
    "After Etna Lindy, Vanni Noferini and Paul Van Dooren, "
    "*On rank-2 Nonnegative Matrix Factorizations and their variants*. "
    "The tissue is from the Center for Microscopy And Molecular Imaging."
)
