"""One user's matrix and controls, and their copy in the address bar."""

from dataclasses import dataclass, field

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from nmf2app import subject
from nmf2app.sharing import links
from nmf2app.sharing.payload import SharingError
from nmf2app.subject import Subject

FIRST_EXAMPLE = "staircase"
SHELF_SIZE = 6
SHELF_ENTRIES = 5_000_000  # besides the most recent matrix
# These controls mean nothing for another matrix.
MATRIX_CONTROLS = (
    *("alpha1", "alpha2", "repaired", "theta1", "theta2", "moved"),
    *("piece1", "piece2", "a1", "b1", "a2", "b2"),
)


@dataclass
class Session:
    subject: Subject
    controls: dict[str, str] = field(default_factory=dict)  # only those that the user has set
    shelf: list[Subject] = field(default_factory=list)  # the user's own earlier matrices
    generation: int = 0  # widgets are made afresh when this changes
    problem: str = ""
    page: str = ""

    def choose(
        self, chosen: Subject, controls: dict[str, str] | None = None, *, revision: bool = False
    ) -> None:
        """A `revision` replaces the current matrix, which otherwise goes on the shelf."""
        self._shelve(chosen, revision)
        kept = {name: value for name, value in self.controls.items() if name not in MATRIX_CONTROLS}
        self.subject, self.controls = chosen, kept if controls is None else dict(controls)
        self.generation += 1

    def _shelve(self, chosen: Subject, revision: bool) -> None:
        """No click may lose a typed or uploaded matrix."""
        leaving = [self.subject] if self.subject.is_own and not revision else []
        self.shelf = [item for item in leaving + self.shelf if not item.is_same(chosen)][
            :SHELF_SIZE
        ]
        while sum(item.analysis.entries for item in self.shelf[1:]) > SHELF_ENTRIES:
            self.shelf.pop()

    def set(self, name: str, value: str | None) -> None:
        if value is None:
            self.controls.pop(name, None)
        else:
            self.controls[name] = value

    @property
    def query(self) -> dict[str, str]:
        return links.query(self.subject.recipe, self.controls)


def current() -> Session:
    if "session" not in st.session_state:
        st.session_state.session = _from_link(st.query_params.to_dict())
    return st.session_state.session


def sync_address(session: Session) -> None:
    shown = st.query_params.to_dict()
    # An old address alone is no sign of Back: a quick click is sent before the new one arrives.
    if getattr(get_script_run_ctx(), "is_history_navigation", False):
        _follow_back_button(session, shown)
    if shown != session.query:
        st.query_params.from_dict(session.query)


def _follow_back_button(session: Session, shown: dict[str, str]) -> None:
    """Back undoes controls, but never replaces the matrix, which might be lost."""
    try:
        recipe, controls = links.split_query(shown)
    except SharingError:
        return
    if recipe == session.subject.recipe:
        session.controls = controls
        session.generation += 1


def _from_link(given: dict[str, str]) -> Session:
    try:
        recipe, controls = links.split_query(given)
        return Session(subject.from_recipe(recipe or {"example": FIRST_EXAMPLE}), controls)
    except SharingError as error:
        return Session(
            subject.example(FIRST_EXAMPLE), problem=f"{error} An example is shown instead."
        )
