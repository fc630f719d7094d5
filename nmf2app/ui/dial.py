"""The two scenes in which θ₁ and θ₂ are turned by hand: the dial, and Home's five pictures."""

import math
from contextlib import nullcontext
from functools import partial
from typing import Any

import streamlit as st

from nmf2app.model.analysis import Analysis
from nmf2app.scenes import dial_data
from nmf2app.scenes.bundling import as_json
from nmf2app.sharing import chosen_matrix
from nmf2app.ui import session
from nmf2app.ui.scene_host import Value, show_scene_alone
from nmf2core import InputError

ANGLES = ("theta1", "theta2")
PAGES_OF_PARTS = {
    "circle": "./Angles",
    "staircase": "./Staircase",
    "intervals": "./Feasible_intervals",
    "costs": "./Objective",
    "trace": "./Convergence",
}


def dial(analysis: Analysis) -> None:
    def adopt(angles: dict[str, list[float]]) -> None:
        try:
            session.current().choose(chosen_matrix.own(dial_data.adopted(analysis, angles)))
        except ValueError as error:
            session.current().problem = str(error)

    defaults: dict[str, Value] = _as_state(dial_data.first_angles(analysis.geometry)) | {
        "sandbox": False,
        "moved": "",
    }
    _show("dial.js", analysis, defaults, actions={"adopt": adopt})


def overview(analysis: Analysis, below: float) -> None:
    """Draw the five pictures, and leave `below` rem of the window under them."""
    opening = dial_data.first_angles(analysis.geometry, dial_data.OVERVIEW_OFFSETS)
    _show("overview.js", analysis, _as_state(opening), below=below)


def _as_state(thetas: tuple[float, float]) -> dict[str, Value]:
    return dict(zip(ANGLES, map(math.degrees, thetas), strict=True))


def _show(module: str, analysis: Analysis, defaults: dict[str, Value], **options: Any) -> None:
    is_large = not dial_data.runs_in_browser(analysis)
    with st.spinner("Running the solver from several starts…") if is_large else nullcontext():
        data = analysis.memo(
            "overview", lambda: as_json(dial_data.overview(analysis) | {"links": PAGES_OF_PARTS})
        )
    show_scene_alone(
        module,
        data,
        defaults,
        limits=dict.fromkeys(ANGLES, (0, 90)),
        answer=partial(_run_from, analysis) if is_large else None,
        **options,
    )


def _run_from(analysis: Analysis, state: dict[str, Any]) -> str:
    """The run of ANLS from the scene's angles, as JSON, for a matrix that the browser lacks."""
    degrees = [state[name] for name in ANGLES]
    run = partial(analysis.race.from_angles, analysis.geometry, *map(math.radians, degrees))
    try:
        trace = dial_data.trace(analysis.memo(("run from angles", *degrees), run))
    except InputError:  # The angles are 90° apart, which the scene says itself.
        trace = None
    return as_json({"degrees": degrees, "run": trace}).decode()
