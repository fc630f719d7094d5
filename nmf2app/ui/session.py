"""One user's matrix and controls, and their copy in the address bar."""

from dataclasses import dataclass, field

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from nmf2app.sharing import chosen_matrix, links
from nmf2app.sharing.chosen_matrix import ChosenMatrix
from nmf2app.sharing.payload import SharingError

FIRST_EXAMPLE = "staircase"
MAX_EARLIER = 6
MAX_EARLIER_ENTRIES = 5_000_000  # besides the most recent matrix
# These controls mean nothing for another matrix.
MATRIX_CONTROLS = (
    *("alpha1", "alpha2", "repaired", "theta1", "theta2", "moved"),
    *("piece1", "piece2", "a1", "b1", "a2", "b2"),
    *("row_cut", "column_cut", "node", "colour", "find", "turn", "valley", "follow", "sweep"),
)


@dataclass(frozen=True)
class Window:
    """Until the browser reports its window, it is taken to be 1366×768."""

    rem: float = 16  # the size of ordinary text, in pixels
    height: int = 48  # in rem


@dataclass
class Session:
    chosen: ChosenMatrix
    controls: dict[str, str] = field(default_factory=dict)  # only those that the user has set
    earlier: list[ChosenMatrix] = field(default_factory=list)  # the user's own earlier matrices
    generation: int = 0  # widgets are made afresh when this changes
    problem: str = ""
    page: str = ""
    window: Window = field(default_factory=Window)

    def choose(
        self,
        chosen: ChosenMatrix,
        controls: dict[str, str] | None = None,
        *,
        revision: bool = False,
    ) -> None:
        """A `revision` replaces the current matrix, which otherwise joins the earlier ones."""
        self._keep_earlier(chosen, revision)
        kept = {name: value for name, value in self.controls.items() if name not in MATRIX_CONTROLS}
        self.chosen, self.controls = chosen, kept if controls is None else dict(controls)
        self.generation += 1

    def _keep_earlier(self, chosen: ChosenMatrix, revision: bool) -> None:
        """No click may lose a typed or uploaded matrix."""
        leaving = [self.chosen] if self.chosen.is_own and not revision else []
        self.earlier = [item for item in leaving + self.earlier if not item.is_same(chosen)][
            :MAX_EARLIER
        ]
        while sum(item.analysis.entries for item in self.earlier[1:]) > MAX_EARLIER_ENTRIES:
            self.earlier.pop()

    def set(self, name: str, value: str | None) -> None:
        if value is None:
            self.controls.pop(name, None)
        else:
            self.controls[name] = value

    @property
    def is_presenting(self) -> bool:
        return self.controls.get("present") == "1"

    @property
    def query(self) -> dict[str, str]:
        return links.query(self.chosen.recipe, self.controls)


def current() -> Session:
    if "session" not in st.session_state:
        st.session_state.session = _from_link(st.query_params.to_dict())
    return st.session_state.session


def sync_address(session: Session) -> None:
    shown = st.query_params.to_dict()
    # An old address need not mean Back: a quick click can be sent before the address changes.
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
    if recipe == session.chosen.recipe:
        session.controls = controls
        session.generation += 1


def _from_link(given: dict[str, str]) -> Session:
    try:
        recipe, controls = links.split_query(given)
        return Session(chosen_matrix.from_recipe(recipe or {"example": FIRST_EXAMPLE}), controls)
    except SharingError as error:
        return Session(
            chosen_matrix.example(FIRST_EXAMPLE), problem=f"{error} An example is shown instead."
        )
