"""The parts of the Groups page."""

import math

import numpy as np
import pandas as pd
import streamlit as st

from nmf2app import text
from nmf2app.exports.tables import Columns, group_name, with_annotations
from nmf2app.figures.grouping import marks
from nmf2app.model.analysis import Analysis, Kind
from nmf2app.model.annotation_match import leading_kind
from nmf2app.model.categories import cross_table
from nmf2app.model.group_tree import Branch, GroupTree, matrix_of_branch, tree_of
from nmf2app.model.groups import Groups, Side, groups_of
from nmf2app.model.thinning import evenly
from nmf2app.narration import grouping
from nmf2app.scenes import cut_data, tree_data
from nmf2app.ui import blocks, changing, controls, pages, session
from nmf2app.ui.scene_host import show_scene

CUTS = ("row_cut", "column_cut")
CUT_LIMITS = (-100.0, 100.0)  # A cut can rest a little past the outermost angle.
FIRST_LEAVES, MAX_LEAVES = 4, 30
MAX_TABLE_ROWS = 2000
LINE_HEIGHT, LINE_LETTERS = 1.8, 88  # The sentence has lines of this many rem and letters.


def current_groups(analysis: Analysis) -> Groups:
    """At the cuts where the user has left them."""
    given = (controls.stored(name, math.nan, *CUT_LIMITS) for name in CUTS)
    cuts = (
        cut_data.cut_at(side, None if math.isnan(degrees) else degrees)
        for side, degrees in zip(groups_of(analysis).sides, given, strict=True)
    )
    return groups_of(analysis, *cuts)


def chosen_side(groups: Groups) -> Side:
    """The switch between the groups of rows and those of columns."""
    colour = session.current().controls.get("colour", "")
    first = leading_kind(groups.analysis, colour if colour in groups.annotation_names else "")
    options = {f"{side.kind}s": f"Groups of {side.kind}s" for side in groups.sides}
    chosen = controls.segments(
        "grouped", "Which groups", options, f"{first}s", label_visibility="collapsed"
    )
    return groups.rows if chosen == "rows" else groups.columns


def sentence_room(analysis: Analysis) -> float:
    """The rem that the sentence on the groups needs. It stays the same while a cut is moved."""
    letters = sum(map(len, grouping.two_groups(groups_of(analysis))))
    return 1 + LINE_HEIGHT * math.ceil(letters / LINE_LETTERS)


def cut_scene(groups: Groups, annotation: str, find: str, within: str, below: float) -> None:
    analysis = groups.analysis
    key = ("cut", annotation, find, within)
    data = analysis.memo(key, lambda: cut_data.payload(analysis, annotation, find, within))
    best = dict(zip(CUTS, map(cut_data.best_stop, groups.sides), strict=True))
    show_scene("cut.js", data, best, limits=dict.fromkeys(CUTS, CUT_LIMITS), below=below)


def comparison(side: Side, annotation: str) -> None:
    """The groups against an annotation."""
    st.markdown(text.markdown(grouping.agreement(side, annotation)))
    st.dataframe(
        pd.DataFrame(cross_table(side, annotation)),
        hide_index=True,
        row_height=round(1.75 * session.current().window.rem),
        alt=f"The number of {side.kind}s of each kind in each group",
    )


def offer_metadata() -> None:
    if st.button("Compare the groups with your metadata", icon=":material/label:", type="tertiary"):
        session.current().set("source", "describe")
        pages.go_to("Matrix")


def members(
    groups: Groups, side: Side, find: str, tree: GroupTree | None, *, with_confidence: bool
) -> None:
    """A table of the matches of a search, or else of all, from the highest angle down."""
    total, kind = len(side.labels), side.kind
    shown = side.find(find) if find.strip() else np.argsort(-side.angles, kind="stable")
    heading = text.count(total, kind)
    if find.strip():
        heading = f"{shown.size:,} of {heading} match"
        heading += f"; the first {MAX_TABLE_ROWS:,} are shown" * (shown.size > MAX_TABLE_ROWS)
        shown = shown[:MAX_TABLE_ROWS]
    elif total > MAX_TABLE_ROWS:
        heading = f"An even spread of {MAX_TABLE_ROWS:,} of {heading}; Find searches them all"
        shown = shown[evenly(total, MAX_TABLE_ROWS)]
    st.markdown(heading)
    if not shown.size:
        return
    table: Columns = {
        kind: text.abbreviations([side.labels[at] for at in shown], 48),
        "group": [group_name(group) for group in side.groups[shown]],
    }
    if with_confidence and not np.isnan(confidence := groups.confidence(side)).all():
        table["confidence"] = (100 * confidence[shown]).tolist()
    table["angle"] = np.degrees(side.angles[shown]).tolist()
    if tree and kind == tree.kind and tree.branches:
        table["in the tree"] = [tree.leaf_names.get(leaf) for leaf in tree.labels[shown].tolist()]
    for name, values in list(with_annotations(table, side).items())[len(table) :]:
        table[name] = _one_type([values[at] for at in shown])
    formats = {
        "angle": st.column_config.NumberColumn(format="%.2f°"),
        "confidence": st.column_config.NumberColumn(
            help=(
                "The share of the random halves that put it in this group. A half that has none "
                f"of its entries cannot, so a {kind} with one nonzero entry gets 50 % at most."
            ),
            format="%.0f %%",
        ),
    }
    st.dataframe(
        pd.DataFrame(table),
        hide_index=True,
        column_config=formats,
        placeholder="",
        alt=f"The {kind}s’ groups",
    )


def chosen_leaves() -> int:
    return controls.stored("leaves", FIRST_LEAVES, 2, MAX_LEAVES)


def folded_tree(groups: Groups, side: Side, colour: str, annotation: str) -> GroupTree | None:
    """The tree takes a fit for each node, so it is grown only while it is open."""
    box = st.expander(
        "Split the groups further, into a tree",
        bool({"leaves", "node"} & session.current().controls.keys()),
        icon=":material/account_tree:",
        key="tree",
        on_change="rerun",
    )
    with box:
        return _tree_panel(groups, side, colour, annotation) if box.open else None


def _tree_panel(groups: Groups, side: Side, colour: str, annotation: str) -> GroupTree:
    """The tree to click through, beside the chosen node and its make-up by `annotation`."""
    analysis, other = groups.analysis, groups.side(side.other_kind)
    listing, details = st.columns([3, 2], gap="medium")
    with listing:
        with st.columns([1, 2])[0]:
            leaves = controls.number("leaves", "Number of groups", 2, MAX_LEAVES, FIRST_LEAVES)
        with st.spinner("Splitting…"):
            tree = tree_of(analysis, leaves, side.kind)
        data = tree_data.payload(tree, side, other, colour)
        if not tree.branches:
            st.info(f"The {side.kind}s that are not zero all have the same proportions.")
            return tree
        # The page has described groups 1 and 2 already, so the first leaf is chosen.
        first = next(name for name, branch in tree.branches.items() if branch.leaf)
        name = show_scene("tree.js", data, {"node": first})["node"]
        notes = [f"{grouping.UNTESTED_TREE} Explore a group alone to test its split."]
        if len(tree.leaf_names) < leaves:
            notes.append(f"No group is left whose {side.kind}s differ in angle.")
        if side.is_moved:
            notes.append("The tree starts from the best cut, not from the one that you moved.")
        blocks.notes(notes)
    node = tree.branches.get(name, tree.branches[first])
    with details:
        st.markdown(text.markdown(grouping.branch(groups, side, node)))
        if annotation in side.annotations:
            st.markdown(text.markdown(grouping.make_up(side, annotation, node.members)))
        names = min(node.name, node.sibling), max(node.name, node.sibling)
        if not other.image:
            figure = marks(node.contrast, node.number, other, names, int(node.name[0]))
            blocks.chart(figure, f"node-{other.kind}s")
        st.button(
            f"Explore group {node.name} alone",
            help=f"Its {side.kind}s become the matrix. Undo, at the top, brings the rest back.",
            on_click=_explore,
            args=(analysis, node, side.kind),
        )
    return tree


def _explore(analysis: Analysis, node: Branch, kind: Kind) -> None:
    changing.adopt(matrix_of_branch(analysis.matrix, node, kind), f"group {node.name}")
    st.toast(f"Group {node.name} is now the matrix. Its groups, and Undo, are at the top.")


def _one_type(values: list) -> list:
    """A column of a table holds numbers or text, not both."""
    if any(isinstance(value, str) for value in values):
        return [None if value is None else str(value) for value in values]
    return values
