"""The dial: the one component that runs in the browser, so that dragging needs no server."""

import math
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from nmf2app import text
from nmf2app.model.analysis import Analysis
from nmf2app.scenes import dial_data
from nmf2app.sharing import chosen_matrix
from nmf2app.ui import controls, session

FOLDER = Path(dial_data.__file__).parent / "dial"
SCRIPTS = (
    "geometry.js",
    "canvas.js",
    "circle.js",
    "grids.js",
    "curves.js",
    "words.js",
    "render.js",
    "dial.js",
)


def dial(
    analysis: Analysis, names: tuple[str, str] = ("theta1", "theta2"), *, exercise: bool = False
) -> tuple[float, float]:
    """Draw the dial, and return θ₁ and θ₂ as last let go. They are kept in the controls `names`.

    An exercise has no sandbox and no snap.
    """
    state = session.current()
    start = dial_data.first_angles(analysis.geometry)
    theta1, theta2 = (
        math.radians(controls.stored(name, math.degrees(angle), 0.0, 90.0))
        for name, angle in zip(names, start, strict=True)
    )
    key = f"dial-{names[0]}-{state.generation}"

    def remember() -> None:
        view = st.session_state[key].view
        for name, angle in zip(names, view["theta"], strict=True):
            state.set(name, f"{math.degrees(angle):.6g}")
        if not exercise:
            state.set("sandbox", "1" if view["sandbox"] else None)
            state.set("moved", view["moved"] or None)

    def adopt() -> None:
        try:
            state.choose(
                chosen_matrix.own(dial_data.adopted(analysis, st.session_state[key].adopt))
            )
        except ValueError as error:
            state.problem = str(error)

    view = {
        "id": key,
        "theta": [theta1, theta2],
        "exercise": exercise,
        "sandbox": not exercise and state.controls.get("sandbox") == "1",
        "moved": "" if exercise else state.controls.get("moved", ""),
    }
    data = analysis.memo("dial", lambda: dial_data.payload(analysis))
    _component()(key=key, data=data | view, on_view_change=remember, on_adopt_change=adopt)
    if data["note"]:
        st.caption(text.markdown(f"{data['note']}. The curves and their values count every point."))
    return theta1, theta2


def _component() -> Any:
    # Registering the same definition again is free, and each Streamlit runtime needs its own.
    return st.components.v2.component("nmf2_dial", **_sources())


@cache
def _sources() -> dict[str, Any]:
    def read(name: str) -> str:
        return (FOLDER / name).read_text(encoding="utf-8")

    # The scripts share one module scope; joining them is all the build there is.
    return {"html": read("dial.html"), "css": read("dial.css"), "js": "\n".join(map(read, SCRIPTS))}
