"""L M Rᵀ with its four angles, and the roles in a graph."""

import math

import streamlit as st

from nmf2app import narration
from nmf2app.figures.three_way_factors import defect_surface, middle, network
from nmf2app.model import node_roles
from nmf2app.scenes import three_way_data
from nmf2app.ui import blocks, controls, shell
from nmf2app.ui.fragments import reruns_alone
from nmf2app.ui.scene_host import show_scene
from nmf2core import InputError, ThreeWay
from nmf2core.toolkit import three_way_of

ROUNDING = 1e-5  # degrees


def in_radians(state: dict[str, float], ends: dict[str, float], name: str) -> float:
    """A link rounds its angles, which could put the end of an interval just outside it."""
    own_ends = ends[f"a{name[1]}"], ends[f"b{name[1]}"]
    near = [end for end in own_ends if abs(end - state[name]) < ROUNDING]
    return math.radians(near[0] if near else state[name])


@reruns_alone
def show_angles() -> None:
    geometry = analysis.fitted
    data = analysis.memo("three-way scene", lambda: three_way_data.payload(analysis))
    tight = data["tight"]
    state = show_scene("three_way.js", data, tight, limits=dict.fromkeys(tight, (0, 90)))
    blocks.notes(blocks.thinning(data))
    if geometry.unique:
        blocks.notes(["L M Rᵀ is the best nonnegative fit. The paper’s example has room to turn."])
        blocks.offer_example("paper")
        return
    a1, b1, a2, b2 = (in_radians(state, tight, name) for name in three_way_data.ANGLES)
    try:
        result = three_way_of(geometry, (a1, b1, a2, b2))
    except InputError:
        st.info("These angles give a negative entry. The rest of the page is for tight cones.")
        result = three_way_of(geometry)
    blocks.sentence(narration.defects(analysis, result))
    blocks.folded_figures(lambda: show_figures(result))


def show_figures(result: ThreeWay) -> None:
    geometry = analysis.fitted
    has_area = not (geometry.interval1.is_point or geometry.interval2.is_point)
    solid = has_area and controls.toggle("solid", "Surfaces in 3-D")
    blocks.charts({f"defect-{side}": defect_surface(result, side, solid=solid) for side in "LR"})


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
    blocks.does_not_apply("The best fit has only one pattern, so M has nothing to show.", "paper")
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
shell.next_page("Convergence", "QDR is only a start. ANLS takes it from there.")
