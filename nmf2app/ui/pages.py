"""The pages, in the order of the menu."""

from dataclasses import dataclass
from typing import NoReturn

import streamlit as st

from nmf2app.ui import session


@dataclass(frozen=True)
class Page:
    path: str  # the last part of its URL, and the name of its script
    title: str
    icon: str
    section: str = ""  # the heading that starts here

    @property
    def script(self) -> str:
        return f"pages/{self.path}.py" if self.path else "app.py"


PAGES = {
    page.path: page
    for page in (
        Page("", "Home", "home"),
        Page("Learn", "Learn", "school"),
        Page("Matrix", "Matrix", "grid_on", "Explore your data"),
        Page("Patterns", "Patterns", "stacked_line_chart"),
        Page("Groups", "Groups", "workspaces"),
        Page("Angles", "Angles", "network_ping", "See the geometry"),
        Page("Staircase", "Staircase", "stairs"),
        Page("Feasible_intervals", "Feasible intervals", "crop_free"),
        Page("Dial", "Dial", "explore"),
        Page("Objective", "Objective", "line_curve"),
        Page("Three-way", "Three-way", "hub"),
        Page("Convergence", "Convergence", "trending_down", "Compare methods"),
        Page("Result", "Result", "verified"),
        Page("Experiments", "Experiments", "science"),
    )
}


def link(path: str, label: str | None = None, icon: str | None = None) -> None:
    page = PAGES[path]
    st.page_link(
        page.script,
        label=label or page.title,
        icon=f":material/{icon or page.icon}:",
        query_params=session.current().query,
    )


def go_to(path: str) -> NoReturn:
    st.switch_page(PAGES.get(path, PAGES[""]).script, query_params=session.current().query)
