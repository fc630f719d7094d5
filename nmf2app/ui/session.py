"""One user's matrix and controls, and their copy in the address bar."""

from collections.abc import MutableMapping
from dataclasses import dataclass, field, replace
from weakref import WeakValueDictionary

import streamlit as st

from nmf2app.model.matrix import LabelledMatrix
from nmf2app.sharing import chosen_matrix, links
from nmf2app.sharing.chosen_matrix import ChosenMatrix
from nmf2app.sharing.payload import SharingError
from nmf2app.sharing.store import Store
from nmf2app.ui import visitor
from nmf2app.ui.streamlit_private import is_back_or_forward

STORE = Store()
TICKET = "kept"  # The key of the address that says which of the visitor's matrices is shown.
FROM_MENU = "menu"  # menu.js adds this key to an address that it opens in the way that Back does.
FIRST_EXAMPLE = "staircase"
KEYS_OF_A_WIDGET = 4
MAX_EARLIER = 6
MAX_EARLIER_ENTRIES = 5_000_000  # besides the most recent matrix
# These controls mean nothing for another matrix.
MATRIX_CONTROLS = (
    *("alpha1", "alpha2", "repaired", "theta1", "theta2", "moved"),
    *("piece1", "piece2", "a1", "b1", "a2", "b2"),
    *("row_cut", "column_cut", "node", "colour", "find", "turn", "valley", "follow", "sweep"),
    "grouped",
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
    visitor: str = ""  # the browser's secret, under which its matrices are stored
    stored: dict[ChosenMatrix, str] = field(default_factory=dict)  # with the ticket of each
    is_lost: bool = False  # whether the address names a matrix that is not in the store
    # Old addresses in the browser's history have tickets that the store has forgotten.
    tickets_given: MutableMapping[str, LabelledMatrix] = field(default_factory=WeakValueDictionary)
    revisited: ChosenMatrix | None = None  # what Back made anew from an address or from Undo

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
        self.generation, self.is_lost = self.generation + 1, False
        self.store()  # The next address, even one for another page, needs the ticket.

    def revisit(self, chosen: ChosenMatrix, controls: dict[str, str]) -> None:
        """Back or Forward. What they only pass through must not push out the earlier matrices."""
        if chosen is self.chosen:
            self.controls, self.generation = controls, self.generation + 1
            return
        is_earlier = chosen in self.earlier
        self.choose(chosen, controls, revision=self.chosen is self.revisited)
        self.revisited = None if is_earlier else chosen

    def store(self) -> None:
        """Bring the store up to date with the user's own matrices, and mark them as used now."""
        own = [item for item in (*reversed(self.earlier), self.chosen) if item.is_own]
        for item in self.stored.keys() - own:
            STORE.forget(self.visitor, item.analysis.matrix)
        self.stored = {
            item: STORE.keep(self.visitor, item.analysis.matrix, item.read_with, item.steps)
            for item in own
        }
        for item, ticket in self.stored.items():
            self.tickets_given[ticket] = item.analysis.matrix

    def _keep_earlier(self, chosen: ChosenMatrix, revision: bool) -> None:
        """No click may lose a typed or uploaded matrix."""
        leaving = [self.chosen] if self.chosen.is_own and not revision else []
        self.earlier = [item for item in leaving + self.earlier if not item.is_same(chosen)][
            :MAX_EARLIER
        ]
        while sum(item.analysis.entries for item in self.earlier[1:]) > MAX_EARLIER_ENTRIES:
            self.earlier.pop()

    def widget_key(self, name: str) -> str:
        """It changes with the generation. A few keys take turns, as Streamlit never frees one."""
        return f"{name}-{self.generation % KEYS_OF_A_WIDGET}"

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
        return links.query(self.chosen.recipe, self.controls | self.ticket)

    @property
    def ticket(self) -> dict[str, str]:
        """The part of the address that finds a matrix which is too big to stand there itself."""
        is_needed = self.chosen.recipe == links.TOO_BIG and self.chosen in self.stored
        return {TICKET: self.stored[self.chosen]} if is_needed else {}


def current() -> Session:
    if "session" not in st.session_state:
        st.session_state.session = _from_link(st.query_params.to_dict())
    return st.session_state.session


def sync_address(session: Session) -> None:
    shown = st.query_params.to_dict()
    # An old address need not mean Back: a quick click can be sent before the address changes.
    if FROM_MENU not in shown and is_back_or_forward():
        _follow_back_button(session, shown)
    session.store()
    if shown != session.query:
        st.query_params.from_dict(session.query)


def _follow_back_button(session: Session, shown: dict[str, str]) -> None:
    """Return to the matrix and the controls of the address."""
    try:
        recipe, controls = links.split_query(shown)
        ticket = controls.pop(TICKET, "")
        if recipe:
            session.revisit(_matrix_of_address(session, recipe, ticket), controls)
    except SharingError as error:
        session.problem = f"{error} The current matrix stays."


def _matrix_of_address(session: Session, recipe: links.Recipe, ticket: str) -> ChosenMatrix:
    """One that the session still holds is preferred, as it has its results and its Undo."""
    held = [session.chosen, *session.earlier]
    held += [
        replace(step.chosen, steps=item.steps[:place])
        for item in held
        for place, step in enumerate(item.steps)
    ]
    if recipe != links.TOO_BIG:
        same = (item for item in held if item.recipe == recipe)
        return next(same, None) or chosen_matrix.from_recipe(recipe)
    for item in held:
        if item.analysis.matrix is session.tickets_given.get(ticket):
            return item
    raise SharingError("The matrix of that address was too big for a link, and is no longer kept.")


def _from_link(given: dict[str, str]) -> Session:
    """A new tab, a reload, or a connection that was away for so long that its session ended."""
    session = Session(chosen_matrix.example(FIRST_EXAMPLE), visitor=visitor.secret())
    given.pop(FROM_MENU, None)
    ticket, entries = given.pop(TICKET, None), STORE.entries_of(session.visitor)
    known = {
        entry.ticket: chosen_matrix.own(
            entry.matrix, entry.read_with, tuple(step.without_results() for step in entry.steps)
        )
        for place, entry in enumerate(entries)
        if place <= MAX_EARLIER or entry.ticket == ticket
    }
    try:
        recipe, controls = links.split_query(given)
        if recipe == links.TOO_BIG:
            session.chosen = known.get(ticket or "", session.chosen)
            session.is_lost = ticket not in known
        elif recipe:
            same = (item for item in known.values() if item.recipe == recipe)
            session.chosen = next(same, None) or chosen_matrix.from_recipe(recipe)
        session.controls = controls
    except SharingError as error:
        session.problem = f"{error} An example is shown instead."
    session.earlier = [item for item in known.values() if item is not session.chosen]
    return session
