"""The two patterns, how much of each is in every row, and how sure that is."""

import streamlit as st

from nmf2app import narration
from nmf2app.model.patterns import has_two_patterns
from nmf2app.ui import blocks, changing, pattern_panels, shell
from nmf2app.ui.importer import open_questions
from nmf2app.ui.picture import offer_absorbance, point_to_shape

analysis = shell.open_page("Patterns")
with st.spinner("Solving…"):
    has_two = has_two_patterns(analysis)
open_questions(analysis.matrix)
offer_absorbance(analysis)
if not has_two:
    changing.undo_button()
    blocks.does_not_apply(
        "One pattern explains this matrix, so there are not two to show.", "titration"
    )
point_to_shape(analysis)
changing.offer_swap(analysis)
with shell.beside_title():
    views, colour = pattern_panels.view_menu(analysis)
    changing.change_menu()
    changing.undo_button()
pattern_panels.show_patterns(analysis, views, colour)
pattern_panels.show_leftover(analysis, views)
blocks.formula("patterns", "How the bands are found")
blocks.notes([*analysis.matrix.notes, *narration.caveats(analysis)])
shell.next_page("Groups", "See whether the rows fall into two groups.")
