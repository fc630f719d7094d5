"""The two groups, whether to believe them, and what lies inside them."""

import streamlit as st

from nmf2app import narration
from nmf2app.figures.grouping import distinctive, distribution
from nmf2app.figures.sorted_cells import sorted_matrix
from nmf2app.model.annotation_match import closest_annotation
from nmf2app.model.groups import NUMBERS
from nmf2app.narration import grouping
from nmf2app.ui import blocks, changing, controls, downloads, group_panels, shell
from nmf2app.ui.importer import open_questions

analysis = shell.open_page("Groups")
with st.spinner("Solving…"):
    groups = group_panels.current_groups(analysis)
if analysis.fitted.rank < 2:
    changing.undo_button()
    changing.advice(analysis, side_by_side=True)
    blocks.does_not_apply(" ".join(grouping.two_groups(groups)), "karate")

picture, evidence = st.columns([2, 1], gap="medium")
with picture:
    with st.container(horizontal=True, gap="xsmall"):
        colour = ""
        if names := groups.annotation_names:
            options = {"": "Colour by group"} | {name: f"Colour by {name}" for name in names}
            colour = controls.select("colour", "Colour", options, label_visibility="collapsed")
        find = controls.text(
            "find",
            "Find a row or column",
            "",
            placeholder="Find a row or column",
            label_visibility="collapsed",
            icon=":material/search:",
        )
        changing.change_menu()
        changing.undo_button()
    group_panels.cut_scene(groups, colour, find, below=group_panels.sentence_room(analysis))
    first, second, *asides = grouping.two_groups(groups)
    blocks.sentence(grouping.whereabouts(groups, find) if find.strip() else f"{first} {second}")
compared = colour or closest_annotation(analysis)
with evidence:
    st.header("Can you believe them?", anchor=False)
    open_questions(analysis.matrix)
    changing.advice(analysis)
    verdict = st.container()
    # A graph has the same annotation on both sides, and one table says it all.
    if side := next((side for side in groups.sides if compared in side.annotations), None):
        group_panels.comparison(side, compared)
    files = st.container()
    if analysis.is_tied or not analysis.svd_converged:
        asides += narration.caveats(analysis)
    blocks.notes([*asides, *grouping.piles(groups), *grouping.fitted_cells(analysis)])
matches = st.container()

st.header("What tells them apart", anchor=False)
blocks.charts(
    {
        f"group-{number}-{side.kind}s": distinctive(groups, side, number)
        for side in (groups.columns, groups.rows)
        for number in NUMBERS
    }
)
blocks.notes([grouping.DISTINCTIVE])

st.header("Groups within the groups", anchor=False)
tree = group_panels.tree_panel(groups, colour, compared)
with files:
    downloads.group_files(groups, colour, tree)

# The tables move up to the picture while they answer a search.
everyone = st.container()
with matches if find.strip() else everyone:
    st.header("Who is where", anchor=False)
    tables = st.columns(2)
if controls.toggle("figures", "Show the first pictures as figures to save"):
    blocks.charts({f"{side.kind}-angles": distribution(side, colour) for side in groups.sides})
    blocks.chart(sorted_matrix(groups), "sorted-matrix")
blocks.formula("groups", "How the groups are found and tested")
blocks.notes(analysis.matrix.notes)
shell.next_page("Three-way", "Separate who belongs where from how the groups relate.")

# The random halves come last, so that the rest of the page does not wait for them.
with verdict:
    group_panels.stability(groups)
for column, side in zip(tables, groups.sides, strict=True):
    with column:
        group_panels.members(groups, side, find, tree)
