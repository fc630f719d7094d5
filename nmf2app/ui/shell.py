"""What every page starts with: the menu, its title, the current matrix and Share."""

from functools import partial
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from nmf2app import text
from nmf2app.exports.snippet import file_stem
from nmf2app.model.analysis import Analysis
from nmf2app.sharing import chosen_matrix, links, startup_file
from nmf2app.sharing.payload import SharingError
from nmf2app.sharing.workspace import SUFFIX, Workspace, workspace_bytes, workspace_of
from nmf2app.ui import controls, pages, session, window
from nmf2app.ui.session import Session

STYLE, PRESENT_STYLE = (
    (Path(__file__).parent / name).read_text(encoding="utf-8")
    for name in ("shell.css", "present.css")
)


def open_page(path: str, heading: str | None = None, *, uses_matrix: bool = True) -> Analysis:
    """Draw the frame of the page at `path`, and return the current matrix."""
    page = pages.PAGES[path]
    st.set_page_config(f"{page.title} · nmf2 explorer", "📐", "wide", initial_sidebar_state=220)
    is_new, has_link = "session" not in st.session_state, bool(st.query_params.to_dict())
    state = session.current()
    if is_new and startup_file.FILES and (not has_link or st.query_params.get("unlinked")):
        _open_launch_file(state, startup_file.FILES[0])
    if state.page != path:  # a widget on another page is another widget, and needs its value again
        state.page, state.generation = path, state.generation + 1
    session.sync_address(state)
    st.html(f"<style>{STYLE}{PRESENT_STYLE if state.is_presenting else ''}</style>")
    neighbours = _neighbours(path)
    if (step := window.watch(state)) in neighbours:
        pages.go_to(neighbours[step])
    _menu()
    matrix = state.chosen.analysis.matrix
    with st.container(horizontal=True, vertical_alignment="center", key="heading"):
        st.title(heading or page.title, anchor=False, width="content")
        st.session_state.beside_title = st.container(horizontal=True, width="content")
        st.space("stretch")
        name = text.markdown(text.shorten(matrix.name, 36))
        aside = "" if uses_matrix else "On the other pages: "
        size = text.size(matrix.shape).replace(" ", "\u00a0")
        pages.link("Matrix", f"{aside}**{name}** · {size}")
        if state.is_presenting:
            _page_buttons(neighbours)
        controls.toggle("present", "Present")
        with st.popover("Share", icon=":material/link:"):
            _share(state, path)
    if state.problem:
        st.error(text.markdown(state.problem))
        state.problem = ""
    return state.chosen.analysis


def beside_title() -> DeltaGenerator:
    """A place in the heading for the switch between a page's views, where it costs no height."""
    return st.session_state.beside_title


def next_page(path: str, why: str) -> None:
    pages.link(path, f"Next: **{pages.PAGES[path].title}**. {why}", "arrow_forward")


def open_workspace(data: bytes) -> None:
    """Restore its matrix and controls, and go to its page."""
    workspace = workspace_of(data)
    session.current().choose(chosen_matrix.own(workspace.matrix), workspace.controls)
    pages.go_to(workspace.page)


def _open_launch_file(state: Session, file: startup_file.File) -> None:
    from nmf2app.ui.importer import offer_file

    state.problem = ""
    if not file.name.lower().endswith(SUFFIX):
        offer_file(file.name, file.data, file.options)
        state.set("source", "upload")
        pages.go_to("Matrix")
    try:
        open_workspace(file.data)
    except SharingError as error:
        state.problem = str(error)


def _neighbours(path: str) -> dict[int, str]:
    """The pages before (−1) and after (1) this one in the menu."""
    paths = list(pages.PAGES)
    place = paths.index(path)
    return {step: paths[place + step] for step in (-1, 1) if 0 <= place + step < len(paths)}


def _page_buttons(neighbours: dict[int, str]) -> None:
    for step, path in neighbours.items():
        arrow, key = ("←", "left") if step < 0 else ("→", "right")
        title = pages.PAGES[path].title
        if st.button(arrow, type="tertiary", help=f"{title} (the {key} arrow key)"):
            pages.go_to(path)


def _menu() -> None:
    with st.sidebar, st.container(gap="xsmall"):
        st.html('<p class="brand">nmf2 explorer</p>')
        for page in pages.PAGES.values():
            if page.section:
                st.html(f'<p class="section">{page.section}</p>')
            pages.link(page.path)
        st.space("small")
        controls.segments(
            "image",
            "Save figures as",
            {"svg": "SVG", "png": "PNG"},
            help="Point at a figure and click its camera.",
        )
        controls.toggle("print", "Print size", help="16 cm wide, and dark on white.")
        controls.toggle("titles", "With titles", True)


def _share(state: Session, path: str) -> None:
    matrix = state.chosen.analysis.matrix
    if state.chosen.recipe == links.TOO_BIG:
        st.write("This matrix is too big for a link. Share a workspace file instead.")
    else:
        address = st.context.url or ""
        st.write("This link opens this page, with this matrix and these controls.")
        st.code(
            f"{address}?{urlencode(state.query)}",
            language=None,
            wrap_lines=True,
            height=110,
            width=420,
        )
        if urlsplit(address).hostname in ("localhost", "127.0.0.1", "::1"):
            st.caption(
                "“localhost” means the reader’s own machine. For a class, start with "
                "`nmf2 --address 0.0.0.0` and open the explorer by this machine’s network address.",
                width=420,
            )
    st.download_button(
        "Workspace file",
        partial(workspace_bytes, Workspace(matrix, path, dict(state.controls))),
        file_stem(matrix.name) + SUFFIX,
        "application/octet-stream",
        icon=":material/download:",
        on_click="ignore",
    )
    st.caption("It holds the same at any size. To open it, upload it on the Matrix page.")
