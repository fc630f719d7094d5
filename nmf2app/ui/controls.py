"""Widgets whose values travel in links and workspaces.

A control's name is a key of the link, so it is kept once released. A value that does not fit,
as from a link that was edited by hand, falls back to the default.
"""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

import streamlit as st

from nmf2app.ui import session

Number = TypeVar("Number", int, float)

TOLERANCES = {f"1e-{power:02}": f"1e-{power}" for power in (2, 3, 4, 5, 7, 9)}


def stored(name: str, default: Number, low: Number, high: Number) -> Number:
    try:
        value = type(default)(session.current().controls[name])
    except (KeyError, ValueError):
        return default
    return value if low <= value <= high else default


def number(
    name: str, label: str, low: Number, high: Number, default: Number, **more: Any
) -> Number:
    value = stored(name, default, low, high)
    st.number_input(label, low, high, value, **_bound(name, value), **more)
    return value


def toggle(name: str, label: str, default: bool = False, **more: Any) -> bool:
    value = bool(stored(name, int(default), 0, 1))
    st.toggle(
        label,
        value,
        **_bound(name, value, lambda on: session.current().set(name, str(int(on)))),
        **more,
    )
    return value


def text(name: str, label: str, default: str, **more: Any) -> str:
    value = session.current().controls.get(name, default)
    st.text_input(label, value, max_chars=200, **_bound(name, value), **more)
    return value


def select(
    name: str, label: str, options: Mapping[str, str], default: str | None = None, **more: Any
) -> str:
    value = _one_of(name, options, default)
    st.selectbox(
        label,
        list(options),
        list(options).index(value),
        options.__getitem__,
        **_bound(name, value),
        **more,
    )
    return value


def segments(
    name: str, label: str, options: Mapping[str, str], default: str | None = None, **more: Any
) -> str:
    value = _one_of(name, options, default)
    st.segmented_control(
        label,
        list(options),
        format_func=options.__getitem__,
        required=True,
        default=value,
        **_bound(name, value),
        **more,
    )
    return value


def several(name: str, label: str, options: Mapping[str, str]) -> list[str]:
    """All are chosen by default."""
    chosen = session.current().controls.get(name, ",".join(options)).split(",")
    value = [option for option in options if option in chosen]
    bound = _bound(name, value, lambda picked: session.current().set(name, ",".join(picked)))
    st.pills(
        label,
        list(options),
        selection_mode="multi",
        default=value,
        format_func=options.__getitem__,
        **bound,
    )
    return value


def reset(*names: str) -> None:
    for name in names:
        session.current().set(name, None)


def _one_of(name: str, options: Mapping[str, str], default: str | None) -> str:
    value = session.current().controls.get(name)
    return value if value is not None and value in options else default or next(iter(options))


def _bound(name: str, value: object, store: Callable[[Any], None] | None = None) -> dict[str, Any]:
    """Each widget also gets the value as its default.

    Streamlit sends a value from the session state only once, and a run can be cut short first.
    """
    key = session.current().widget_key(name)
    if st.session_state.get(key, value) != value:
        st.session_state[key] = value

    def changed() -> None:
        if store:
            store(st.session_state[key])
        else:
            session.current().set(name, str(st.session_state[key]))

    return {"key": key, "on_change": changed}
