"""Telling browsers apart by a secret in a cookie, which is never part of an address."""

import re
import secrets
from collections.abc import Callable
from pathlib import Path

import streamlit as st

COOKIE = "nmf2_visitor"
PATTERN = "[0-9a-f]{32}"
SCRIPT = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")


def secret() -> str:
    """That of the browser's cookie, or else a new one."""
    sent = st.context.cookies.get(COOKIE, "")
    return sent if _is_secret(sent) else secrets.token_hex(16)


def set_cookie(value: str, adopt: Callable[[str], None]) -> None:
    """If the browser has got another secret since it connected, `adopt` is called with that."""

    def reported() -> None:
        if _is_secret(known := st.session_state.get("visitor", {}).get("known")):
            adopt(known)

    if st.context.cookies.get(COOKIE) != value:
        data = {"name": COOKIE, "secret": value, "pattern": PATTERN}
        component = st.components.v2.component("nmf2_visitor", js=SCRIPT)
        component(key="visitor", data=data, on_known_change=reported)


def _is_secret(value: object) -> bool:
    return isinstance(value, str) and bool(re.fullmatch(PATTERN, value))
