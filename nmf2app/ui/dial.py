"""The two scenes in which θ₁ and θ₂ are turned by hand: the dial, and Home's five pictures."""

import math
from contextlib import nullcontext
from functools import lru_cache, partial
from typing import Any

import streamlit as st

from nmf2app.model.analysis import Analysis
from nmf2app.scenes import dial_data
from nmf2app.scenes.arrow_data import shown_of
from nmf2app.scenes.bundling import as_json
from nmf2app.sharing import chosen_matrix
from nmf2app.ui import blocks, session
from nmf2app.ui.scene_host import Value, show_scene_alone
from nmf2core import InputError

ANGLES = ("theta1", "theta2")
NOTE_HEIGHT = 2.4  # in rem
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
    note_height = NOTE_HEIGHT if shown_of(analysis).note else 0
    _show("overview.js", analysis, _as_state(opening), below=below + note_height)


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
    if note := shown_of(analysis).note:
        blocks.notes([f"{note}. The curves and their values count every arrow."])


def _run_from(analysis: Analysis, state: dict[str, Any]) -> str:
    """The run of ANLS from the scene's angles, as JSON, for a matrix that the browser lacks."""
    degrees = [state[name] for name in ANGLES]
    # Only the latest run is kept, or a few drags would push all other results out of the memo.
    run_from = analysis.memo(
        "latest run", lambda: lru_cache(1)(partial(analysis.race.from_angles, analysis.geometry))
    )
    try:
        trace = dial_data.trace(run_from(*map(math.radians, degrees)))
    except InputError:  # The angles are 90° apart, which the scene says itself.
        trace = None
    return as_json({"degrees": degrees, "run": trace}).decode()
