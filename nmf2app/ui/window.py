"""The browser's window: its size, its theme, and the arrow keys of Present."""

from pathlib import Path

import streamlit as st

from nmf2app.scenes.bundling import bundle
from nmf2app.ui import session
from nmf2app.ui.session import Session

KEY = "window"
THEMES = ("light", "dark")


def watch(state: Session) -> int:
    """Keep the session up to date. Return −1 or 1 if an arrow key asks for another page."""
    problem = state.problem

    def resized() -> None:
        # An overlapping run can clear the report. The browser then sends it again.
        if size := st.session_state.get(KEY, {}).get("size"):
            state.window = session.Window(float(size["rem"]), int(size["height"]))
        state.problem = problem  # The user did nothing, so the message must not go away.

    def themed() -> None:
        if theme := st.session_state.get(KEY, {}).get("theme"):
            state.set("theme", theme if theme in THEMES else None)
        state.problem = problem

    theme = state.controls.get("theme")
    script = f"const watcher = {bundle(Path(__file__).with_suffix('.js'))};\n"
    result = st.components.v2.component(
        "nmf2_window", js=script + "export default watcher.render;"
    )(
        key=KEY,
        data={
            "rem": state.window.rem,
            "height": state.window.height,
            "present": state.is_presenting,
            "theme": theme if theme in THEMES else None,
        },
        on_size_change=resized,
        on_theme_change=themed,
        on_step_change=lambda: None,
    )
    return int(result.get("step") or 0)
