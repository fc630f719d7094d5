"""Parts of a page that answer their own controls without running the rest of it again."""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec

import streamlit as st

from nmf2app.ui import session

P = ParamSpec("P")


def reruns_alone(draw: Callable[P, object]) -> Callable[P, None]:
    """Like `st.fragment`, but the address follows, and a new matrix or a problem runs the page."""

    @wraps(draw)
    def start(*given: P.args, **named: P.kwargs) -> None:
        generation, is_first = session.current().generation, True

        @st.fragment
        def part() -> None:
            nonlocal is_first
            state = session.current()
            if not is_first:
                if state.generation != generation or state.problem:
                    st.rerun()
                session.sync_address(state)
            is_first = False
            draw(*given, **named)

        part()

    return start
