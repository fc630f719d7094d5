"""L M Rᵀ with its four angles, and the roles in a graph."""

import math

import streamlit as st

from nmf2app import narration
from nmf2app.figures.intervals import factor_pair
from nmf2app.figures.three_way_factors import defect_surface, middle, network
from nmf2app.model import node_roles
from nmf2app.ui import blocks, controls, shell
from nmf2core import Interval
from nmf2core.toolkit import three_way_of

STEP = 0.01  # degrees


def angle_pair(index: int, span: Interval) -> tuple[float, float]:
    low, high = math.degrees(span.lower), math.degrees(span.upper)
    subscript = "₁₂"[index - 1]
    if high - low < 2 * STEP:
        st.write(f"a{subscript} = b{subscript} = {low:.2f}°: this interval has no room.")
        return span.lower, max(span.lower, span.upper)
    label = f"a{subscript} ≤ b{subscript}"
    chosen = controls.range_slider(
        (f"a{index}", f"b{index}"), label, low, high, step=STEP, format="%.2f°"
    )
    return math.radians(chosen[0]), math.radians(chosen[1])


def show_angles() -> None:
    geometry = analysis.fitted
    angles: list[float] = []
    for column, index, span in zip(
        st.columns(2, gap="large"), (1, 2), (geometry.interval1, geometry.interval2), strict=True
    ):
        with column:
            angles += angle_pair(index, span)
    result = three_way_of(geometry, (angles[0], angles[1], angles[2], angles[3]))
    left, right = factor_pair(analysis, geometry, result.left, result.right, digits=4)
    drawn = {"three-way-L": left, "three-way-M": middle(result.middle), "three-way-R": right}
    blocks.charts(drawn, leave=16)
    blocks.sentence(narration.defects(analysis, result))
    if geometry.unique:
        st.info("Both intervals are single points, so there is no choice of angles and no surface.")
        blocks.offer_example("paper")
    else:
        solid = not (
            geometry.interval1.is_point or geometry.interval2.is_point
        ) and controls.toggle("solid", "Surfaces in 3-D")
        blocks.charts(
            {f"defect-{side}": defect_surface(result, side, solid=solid) for side in "LR"}
        )


def show_graph() -> None:
    with st.spinner("Finding the roles…"):
        roles = analysis.memo("roles", lambda: node_roles.roles(analysis))
    drawn = analysis.memo("network", lambda: network(roles.graph, roles.factorization))
    blocks.charts(
        {"network": drawn, "roles-M": middle(roles.factorization.middle)}, [2, 1], leave=11
    )
    blocks.sentence(narration.roles(roles.factorization))
    blocks.notes(roles.notes)


analysis = shell.open_page("Three-way")
blocks.require_rank_two(analysis)
if analysis.fitted.rank < 2:
    blocks.does_not_apply("The best fit has only one component, so M has nothing to show.", "paper")
view = "angles"
if analysis.memo("is graph", lambda: node_roles.is_graph(analysis)):
    views = {"graph": "Roles in the graph", "angles": "The four angles"}
    default = "graph" if analysis.fitted.unique else "angles"
    with shell.beside_title():
        view = controls.segments("three_way", "View", views, default, label_visibility="collapsed")
if view == "graph":
    show_graph()
else:
    show_angles()
blocks.formula("three-way")
shell.next_page("Experiments", "Compare the starts on many matrices.")
