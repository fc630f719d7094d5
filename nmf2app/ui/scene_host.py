"""Show a scene on a page, and keep its state in the controls of the link."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import orjson
import streamlit as st

from nmf2app.scenes.bundling import FOLDER, as_json, bundle
from nmf2app.ui import session
from nmf2app.ui.fragments import reruns_alone

Value = bool | int | float | str

HOST = Path(__file__).with_suffix(".js")


def show_scene(
    module: str | Path,
    data: Mapping[str, Any] | bytes,
    defaults: Mapping[str, Value] | None = None,
    *,
    limits: Mapping[str, tuple[float, float]] | None = None,
    show: Mapping[str, bool] | None = None,
    actions: Mapping[str, Callable[[Any], None]] | None = None,
    answer: Callable[[dict[str, Any]], str] | None = None,
    below: float = 0,
) -> dict[str, Any]:
    """Mount `module`, a file in nmf2app/scenes or a full path, and return its state.

    `data` may be JSON already. Each key of `defaults` is kept in the control of that name, and is
    read with the type of its default. A value that is outside its `limits` falls back to the
    default. What `answer` makes of the state is added to it, under that name. The scene fills the
    window, and leaves `below` rem under it.
    """
    current, path = session.current(), FOLDER / module
    defaults, limits = defaults or {}, limits or {}
    key = current.widget_key(f"scene-{path.stem}")
    state = {
        name: _read(current.controls.get(name), default, limits.get(name))
        for name, default in defaults.items()
    }
    if answer:
        state["answer"] = answer(state)

    def received(name: str) -> dict[str, Any]:
        """The scene's latest report or action. An overlapping run can have cleared it."""
        return st.session_state.get(key, {}).get(name) or {}

    def remember() -> None:
        for name, value in received("report").get("values", {}).items():
            if name in defaults:
                written = _written(value)
                current.set(name, None if written == _written(defaults[name]) else written)

    def act() -> None:
        action = received("action")
        if actions and action.get("name") in actions:
            actions[action["name"]](action.get("value"))

    report = received("report") or {"serial": 0}
    content = data if isinstance(data, bytes) else as_json(data)
    digest = str(hash((content, current.generation)))
    sent = {"name": path.stem, "digest": digest, "serial": report["serial"], "state": state}
    sent |= {"show": show or {}, "below": below}
    # The browser keeps the data and the code, so they are not sent again with each answer.
    if report.get("digest") != digest:
        sent |= {"content": orjson.Fragment(content), "script": bundle(path)}
    # Registering the same definition again is free, and each Streamlit runtime needs its own.
    script = f"const host = {bundle(HOST)};\nexport default host.render;"
    component = st.components.v2.component("nmf2_scene", js=script)
    component(key=key, data=as_json(sent), on_report_change=remember, on_action_change=act)
    return state


# For a scene whose state nothing else on the page depends on.
show_scene_alone = reruns_alone(show_scene)


def _read(text: str | None, default: Value, limits: tuple[float, float] | None) -> Value:
    if text is None:
        return default
    if isinstance(default, str):
        return text
    if isinstance(default, bool):
        return {"0": False, "1": True}.get(text, default)
    try:
        number = type(default)(text)
    except ValueError:
        return default
    low, high = limits or (-1e300, 1e300)
    return number if low <= number <= high else default


def _written(value: Value) -> str:
    return value if isinstance(value, str) else f"{value:.8g}"
