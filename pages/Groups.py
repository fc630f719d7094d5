"""The two groups, whether to believe them, and what lies inside them."""

import streamlit as st

from nmf2app import narration
from nmf2app.figures.grouping import differences, distribution, group_image
from nmf2app.figures.sorted_cells import sorted_matrix
from nmf2app.model.annotation_match import closest_annotation
from nmf2app.narration import grouping
from nmf2app.ui import blocks, changing, controls, downloads, group_panels, shell
from nmf2app.ui.importer import open_questions
from nmf2app.ui.verdict_panel import show_verdict

analysis = shell.open_page("Groups")
with st.spinner("Solving…"):
    groups = group_panels.current_groups(analysis)
if analysis.fitted.rank < 2:
    changing.undo_button()
    changing.advice(analysis, side_by_side=True)
    blocks.does_not_apply(" ".join(grouping.two_groups(groups)), "karate")

with shell.beside_title():
    side = group_panels.chosen_side(groups)
    changing.undo_button()
other = groups.side(side.other_kind)
picture, evidence = st.columns([9, 5], gap="medium")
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
        within = blocks.colours_within(analysis)
    group_panels.cut_scene(groups, colour, find, within, group_panels.sentence_room(analysis))
    first, second, *asides = grouping.two_groups(groups, side.kind)
    blocks.sentence(grouping.whereabouts(groups, find) if find.strip() else f"{first} {second}")
compared = colour or closest_annotation(analysis)
with evidence:
    st.header("Can you believe them?", anchor=False)
    open_questions(analysis.matrix)
    changing.advice(analysis)
    verdict = st.container()
    with st.container(horizontal=True, gap="xsmall"):
        with st.container(width="content"):
            downloads.group_files(groups, colour, side, group_panels.chosen_leaves())
        changing.change_menu()
    if side.image:
        blocks.chart(group_image(side, side.image), "groups-as-image")
    elif not groups.annotation_names:
        group_panels.offer_metadata()
    if compared in side.annotations:
        group_panels.comparison(side, compared)
with picture:
    if analysis.is_tied or not analysis.svd_converged:
        asides += narration.caveats(analysis)
    blocks.notes([*asides, *grouping.piles(analysis, side), *grouping.fitted_cells(analysis)])
matches = st.container()

st.header("What tells them apart", anchor=False)
blocks.charts(differences(groups, other))
blocks.notes([] if other.image else [grouping.marking(analysis, side)])

st.header("Groups within the groups", anchor=False)
tree = group_panels.folded_tree(groups, side, colour, compared)

# The tables move up to the picture while they answer a search.
everyone = st.container()
with matches if find.strip() else everyone:
    st.header("Who is where", anchor=False)
    tables = st.columns(2)
if controls.toggle("figures", "Show the first pictures as figures to save"):
    blocks.charts({f"{each.kind}-angles": distribution(each, colour) for each in groups.sides})
    blocks.chart(sorted_matrix(groups, colours_within=within), "sorted-matrix")
blocks.formula("groups", "How the groups are found and tested")
blocks.notes(analysis.matrix.notes)
shell.next_page("Three-way", "Separate who belongs where from how the groups relate.")

# The checks take longest, so the rest of the page does not wait for them.
with verdict:
    show_verdict(groups, side)
for column, each in zip(tables, (side, other), strict=True):
    with column:
        group_panels.members(groups, each, find, tree, with_confidence=each is side)
