"""f₁ and f₂, piece by piece."""

import math
from typing import Any

import streamlit as st

from nmf2app import narration
from nmf2app.figures import objective_curves
from nmf2app.scenes import scene_data
from nmf2app.ui import blocks, controls, shell
from nmf2app.ui.fragments import reruns_alone
from nmf2app.ui.scene_host import show_scene
from nmf2core import Objective


def first_angle(which: int, f: Objective) -> float:
    """In degrees: the middle of the piece that the link names, if it names one."""
    number = controls.stored(f"piece{which}", 0, 1, len(f.edges) - 1)
    if not number:
        return math.degrees(data["first"][which - 1])
    piece = f.piece(number - 1)
    return math.degrees(piece.start + piece.end) / 2


def show_figure(which: int, f: Objective, state: dict[str, Any]) -> None:
    """With the sinusoid of the piece in which the scene's angle lies."""
    index = f.piece_at(math.radians(state[f"theta{which}"]))
    figure = objective_curves.objective(analysis, which, index, whole=state["whole"])
    blocks.chart(figure, f"objective-f{which}")
    blocks.notes([narration.piece(f.piece(index))])


@reruns_alone
def show_pictures() -> None:
    thetas = {f"theta{which}": first_angle(which, f) for which, f in objectives.items()}
    state = show_scene(
        "objective.js",
        data,
        thetas | {"which": 0, "whole": False},
        limits=dict.fromkeys(thetas, (0, 90)) | {"which": (0, 1)},
    )
    if analysis.geometry.nonnegative:
        blocks.offer_example("staircase")
    if data["note"]:
        blocks.notes([f"{data['note']}. The curve and its sinusoid count every arrow."])
    blocks.formula("objective")
    shell.next_page("Three-way", "Turn all four edges, with a third factor between L and R.")
    blocks.folded_figures(lambda: show_figures(state))


def show_figures(state: dict[str, Any]) -> None:
    for column, (which, f) in zip(st.columns(2, gap="medium"), objectives.items(), strict=True):
        with column:
            show_figure(which, f, state)
    blocks.sentence(narration.minima(analysis))


analysis = shell.open_page("Objective")
blocks.require_rank_two(analysis)
objectives = {1: analysis.geometry.objective1, 2: analysis.geometry.objective2}
data = analysis.memo("objective scene", lambda: scene_data.objective(analysis))
show_pictures()
