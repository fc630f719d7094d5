"""The menu in the sidebar.

It is one piece of HTML, as a Streamlit element for each page would cost a third of a rerun.
"""

from collections.abc import Mapping
from html import escape
from urllib.parse import urlencode

import streamlit as st

from nmf2app.ui import controls, pages

SETTINGS_HEIGHT = 240  # in pixels


def show_menu(current_path: str, link_query: Mapping[str, str]) -> None:
    query = escape(urlencode(link_query))
    lines = ['<p class="brand">nmf2 explorer</p>']
    for page in pages.PAGES.values():
        if page.section:
            lines.append(f'<p class="section">{page.section}</p>')
        current = ' aria-current="page"' if page.path == current_path else ""
        icon = f'<span class="icon" aria-hidden="true" data-icon="{page.icon}"></span>'
        lines.append(f'<a href="./{page.path}?{query}"{current}>{icon}{page.title}</a>')
    with st.sidebar:
        st.html(f'<nav class="menu" aria-label="Pages">{"".join(lines)}</nav>')
        _figure_settings()


def _figure_settings() -> None:
    """The box is filled only while it is open."""
    icon, key = ":material/photo_camera:", "figure-settings"
    box = st.popover("Saving figures", icon=icon, type="tertiary", key=key, on_change="rerun")
    if not box.open:
        box.space(SETTINGS_HEIGHT)  # An empty box would open downwards, and grow off the window.
        return
    with box:
        st.write(
            "Point at a figure and click its camera. Under a live picture, open “Figures to save”."
        )
        controls.segments("image", "Format", {"svg": "SVG", "png": "PNG"})
        controls.toggle("print", "Print size: 16 cm wide, and dark on white")
        controls.toggle("titles", "With titles", True)
