"""What every page starts with: the menu, its title, the current matrix and Share."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import NoReturn

import streamlit as st

from nmf2app import text
from nmf2app.model.analysis import Analysis
from nmf2app.sharing import chosen_matrix, startup_file
from nmf2app.sharing.payload import SharingError
from nmf2app.sharing.store import HOURS
from nmf2app.sharing.workspace import SUFFIX, workspace_of
from nmf2app.ui import controls, pages, session, visitor, window
from nmf2app.ui.importer import has_unread_file, offer_file
from nmf2app.ui.menu import show_menu
from nmf2app.ui.session import Session
from nmf2app.ui.share import share_box
from nmf2app.ui.streamlit_private import Container

*STYLES, PRESENT_STYLE = (
    (Path(__file__).parent / name).read_text(encoding="utf-8")
    for name in ("shell.css", "menu.css", "share.css", "streamlit_private/page.css", "present.css")
)
NAME_LETTERS, LEAST_FILE_LETTERS = 36, 12


def open_page(
    path: str,
    heading: str | None = None,
    *,
    uses_matrix: bool | Callable[[Mapping[str, str]], bool] = True,
) -> Analysis:
    """Draw the frame of the page at `path`, and return the current matrix.

    `uses_matrix` says whether the page shows that matrix. It may be a function of the controls.
    """
    page = pages.PAGES[path]
    st.set_page_config(f"{page.title} · nmf2 explorer", "📐", "wide", initial_sidebar_state=220)
    is_new, has_link = "session" not in st.session_state, bool(st.query_params.to_dict())
    state = session.current()
    if is_new and startup_file.FILES and not has_link:
        _open_startup_file(state, startup_file.FILES[0])
    if has_unread_file():
        _turn_to_unread_file(state, path)
    if state.is_lost:
        _say_it_is_lost(state, path)
    if state.page != path:  # a widget on another page is another widget, and needs its value again
        state.page, state.generation = path, state.generation + 1
    session.sync_address(state)
    _add_styles(state)
    neighbours = _neighbours(path)
    if (step := window.watch(state)) in neighbours:
        pages.go_to(neighbours[step])
    # A click before menu.js has loaded starts a new session, which must open the waiting file too.
    show_menu(path, {} if has_unread_file() else state.query)
    matrix = state.chosen.analysis.matrix
    with st.container(horizontal=True, vertical_alignment="center", key="heading"):
        st.title(heading or page.title, anchor=False, width="content")
        st.session_state.beside_title = st.container(horizontal=True, width="content")
        st.space("stretch")
        name = text.markdown(short_name(matrix.name))
        is_shown = uses_matrix(state.controls) if callable(uses_matrix) else uses_matrix
        aside = "" if is_shown else "On the other pages: "
        size = text.size(matrix.shape).replace(" ", "\u00a0")
        pages.link("Matrix", f"{aside}**{name}** · {size}")
        if state.is_presenting:
            _page_buttons(neighbours)
        controls.toggle("present", "Present")
        with st.container(width="content"):
            _share_and_stay_stored()
            visitor.set_cookie(state.visitor, partial(setattr, state, "visitor"))
    if state.problem:
        st.error(text.markdown(state.problem))
        state.problem = ""
    return state.chosen.analysis


def short_name(name: str) -> str:
    """The changes after the file's name stay whole. If they are too many, the earliest go."""
    file, *changes = name.split(", ")
    for dropped in range(len(changes)):
        shown = ["…", *changes[dropped:]] if dropped else changes
        kept = "".join(f", {change}" for change in shown)
        if (room := NAME_LETTERS - len(kept)) >= min(len(file), LEAST_FILE_LETTERS):
            return text.shorten(file, room) + kept
    return text.shorten(name, NAME_LETTERS)


def beside_title() -> Container:
    """A place in the heading for the switch between a page's views, where it costs no height."""
    return st.session_state.beside_title


def next_page(path: str, why: str) -> None:
    pages.link(path, f"Next: **{pages.PAGES[path].title}**. {why}", "arrow_forward")


def open_workspace(data: bytes) -> None:
    """Restore its matrix and controls, and go to its page."""
    workspace = workspace_of(data)
    session.current().choose(chosen_matrix.own(workspace.matrix), workspace.controls)
    pages.go_to(workspace.page)


def _add_styles(state: Session) -> None:
    """Other styles can tell by the id whether Present is on."""
    if state.is_presenting:
        st.html(f'<style id="presenting">{"".join(STYLES)}{PRESENT_STYLE}</style>')
    else:
        st.html(f"<style>{''.join(STYLES)}</style>")


def _open_startup_file(state: Session, file: startup_file.File) -> None:
    state.problem, state.is_lost = "", False
    if not file.name.lower().endswith(SUFFIX):
        offer_file(file.name, file.data, file.options)
        state.set("source", "upload")
        pages.go_to("Matrix")
    try:
        open_workspace(file.data)
    except SharingError as error:
        state.problem = str(error)


def _turn_to_unread_file(state: Session, path: str) -> None:
    """Show the upload panel, which reads the file, wherever an early click has led."""
    if state.controls.get("source", "upload") != "upload":
        state.set("source", "upload")
        state.generation += 1
    if path != "Matrix":
        pages.go_to("Matrix")


@st.fragment(run_every="10m")
def _share_and_stay_stored() -> None:
    """Opening Share runs only this again. So does a timer, so that no open tab's matrices expire.

    The timer also makes Streamlit run the page as soon as a lost connection is back. Without it,
    the page would look whole while its downloads pointed into a session that has ended.
    """
    session.current().store()
    share_box()


def _say_it_is_lost(state: Session, path: str) -> NoReturn:
    """The address stays as it is, and nothing takes the matrix's place until the user says so."""
    st.title("This matrix is not here", anchor=False)
    st.warning(
        "It was too big for a link, so the server kept it for the browser that uploaded it. That "
        f"ends {HOURS} hours after the tab was last connected, or when the browser closes, the "
        "server restarts or its room runs out. Upload the file again, or a workspace file saved "
        "from Share."
    )
    with st.container(horizontal=True):
        for file in startup_file.FILES:
            if st.button(f"Open {text.markdown(text.quoted(file.name))} again"):
                _open_startup_file(state, file)
        if st.button("Upload a file", type="primary"):
            state.choose(state.chosen)
            state.set("source", "upload")
            pages.go_to("Matrix")
        if st.button("Go on with an example"):
            state.choose(state.chosen)
            pages.go_to(path)
    st.stop()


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
