"""The pieces that pages are made of."""

import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NoReturn

import plotly.graph_objects as go
import streamlit as st

from nmf2app import narration, text
from nmf2app.examples import EXAMPLES
from nmf2app.figures import sizing
from nmf2app.figures.cells import COLOUR_SCALES
from nmf2app.figures.description import Description, Spec
from nmf2app.figures.heatmaps import clearest_colours
from nmf2app.model.analysis import Analysis
from nmf2app.sharing import chosen_matrix
from nmf2app.ui import controls, session

LEAST_HEIGHT = 18  # in rem
HEADING_ROOM = 8  # in rem
PRESENT_FONT = 18
PATIENCE = 0.3  # in seconds
SLOW_SECONDS = 1.0  # Work that has taken this long shows its results so far.
# A link with one of these controls is about a page's figures, and opens their fold.
FIGURE_CONTROLS = frozenset(("image", "print", "titles", "signs", "solid", "piece1", "piece2"))


class _Unchecked(go.Figure):
    """Carries a finished dict through `st.plotly_chart`.

    Streamlit has Plotly check and rebuild a dict, but sends what a figure's `to_dict` gives.
    """

    def __init__(self, spec: Spec) -> None:
        self._spec = spec  # Plotly's own setup is slow, and nothing else of the figure is read.

    def to_dict(self) -> Spec:
        return self._spec


def chart(figure: Description, name: str, *, leave: float | None = None, **more: Any) -> Any:
    """`name` is the name of the saved image, and unique on the page.

    A figure grows with the window's text. With `leave`, it fills the window's height except for
    that many rem, which are for all that stands above and below it.
    """
    state = session.current()
    kind = "png" if state.controls.get("image") == "png" else "svg"
    is_print, has_title = state.controls.get("print") == "1", state.controls.get("titles") != "0"
    saving = {"format": kind, "filename": name, "scale": 3 if kind == "png" else 1}
    spec = figure.to_dict()
    if is_print or not has_title:
        sizing.prepare_for_paper(spec, white=is_print, title=has_title)
    if is_print:
        saving |= {"width": sizing.PRINT_WIDTH, "height": spec["layout"]["height"]}
        more |= {"theme": None}
    else:
        _fit_to_window(spec, state, leave)
    config = {
        "displaylogo": False,
        "modeBarButtons": [["toImage", "resetScale2d"]],
        "toImageButtonOptions": saving,
    }
    alt = name.replace("-", " ")
    return st.plotly_chart(_Unchecked(spec), key=name, config=config, alt=alt, **more)


def _fit_to_window(spec: Spec, state: session.Session, leave: float | None) -> None:
    window = state.window
    scale = window.rem / 16
    if scale == 1 and leave is None:
        return
    own = spec["layout"]["height"] / 16
    height = min(own, window.height - HEADING_ROOM) if leave is None else window.height - leave
    pixels = round(max(height, min(own, LEAST_HEIGHT)) * window.rem)
    sizing.enlarge(spec, scale, pixels, PRESENT_FONT if state.is_presenting else 0)


def charts(
    figures: Mapping[str, Description],
    widths: Sequence[float] | None = None,
    *,
    leave: float | None = None,
) -> None:
    """Side by side."""
    for column, (name, figure) in zip(
        st.columns(widths or len(figures)), figures.items(), strict=True
    ):
        with column:
            chart(figure, name, leave=leave)


def colours_within(analysis: Analysis) -> str:
    """The control for the colour scale of a page's heat maps. It gives their `colours_within`."""
    titles = {key: f"Colours: {title}" for key, title in COLOUR_SCALES.items()}
    default = clearest_colours(analysis)
    width = round(16 * session.current().window.rem)
    return controls.select(
        "colours_within", "Colour scale", titles, default, label_visibility="collapsed", width=width
    )


@contextmanager
def progress_bar() -> Iterator[Callable[[float, str], None]]:
    """Gives report(share, words). The bar appears only if the wait is long enough to notice."""
    place, began, is_shown = st.empty(), time.perf_counter(), False

    def report(share: float, words: str) -> None:
        nonlocal is_shown
        if is_shown := time.perf_counter() - began > PATIENCE:
            place.progress(min(share, 1.0), words)

    try:
        yield report
    finally:
        if is_shown:
            place.empty()


def folded_figures(draw: Callable[[], object]) -> None:
    """A fold for the Plotly figures under a scene, which are built only while it is open."""
    is_wanted = not FIGURE_CONTROLS.isdisjoint(session.current().controls)
    key = "figures-wanted" if is_wanted else "figures"  # Under one key, the fold would stay shut.
    box = st.expander(
        "Figures to save", is_wanted, icon=":material/print:", key=key, on_change="rerun"
    )
    if box.open:
        with box:
            draw()


def sentence(*said: str) -> None:
    """What to see in the picture above."""
    st.container(key="sentence").markdown(text.markdown(" ".join(said)))


def notes(said: Iterable[str]) -> None:
    if lines := [text.markdown(line) for line in said]:
        st.caption("  \n".join(lines))


def thinning(data: Mapping[str, Any]) -> list[str]:
    """The note on what a scene's data leaves out, if it leaves anything out."""
    return [f"{data['note']}."] if data["note"] else []


def formula(name: str, label: str = "The formula") -> None:
    words = (Path(__file__).parent / "formulas" / f"{name}.md").read_text(encoding="utf-8")
    st.expander(label, icon=":material/function:").markdown(words)


def offer_example(key: str) -> None:
    st.button(
        f"Open “{EXAMPLES[key].title}”",
        icon=":material/grid_on:",
        on_click=lambda: session.current().choose(chosen_matrix.example(key)),
    )


def does_not_apply(why: str, example: str) -> NoReturn:
    st.info(text.markdown(why))
    offer_example(example)
    st.stop()


def require_rank_two(analysis: Analysis) -> None:
    if analysis.geometry.rank < 2:
        does_not_apply(
            f"{narration.verdict(analysis)} This page needs rank 2 or more.", "staircase"
        )
