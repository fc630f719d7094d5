"""The pieces that pages are made of."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NoReturn

import plotly.graph_objects as go
import streamlit as st

from nmf2app import narration, text
from nmf2app.examples import EXAMPLES
from nmf2app.model.analysis import Analysis
from nmf2app.sharing import chosen_matrix
from nmf2app.ui import session


def chart(figure: go.Figure, name: str, **more: Any) -> Any:
    """`name` is the name of the saved image, and unique on the page."""
    kind = "png" if session.current().controls.get("image") == "png" else "svg"
    config = {
        "displaylogo": False,
        "modeBarButtons": [["toImage", "resetScale2d"]],
        "toImageButtonOptions": {
            "format": kind,
            "filename": name,
            "scale": 3 if kind == "png" else 1,
        },
    }
    return st.plotly_chart(figure, key=name, config=config, alt=name.replace("-", " "), **more)


def charts(figures: dict[str, go.Figure], widths: Sequence[float] | None = None) -> None:
    """Side by side."""
    for column, (name, figure) in zip(
        st.columns(widths or len(figures)), figures.items(), strict=True
    ):
        with column:
            chart(figure, name)


def sentence(*said: str) -> None:
    """What to see in the picture above."""
    st.container(key="sentence").markdown(text.markdown(" ".join(said)))


def notes(said: Iterable[str]) -> None:
    if lines := [text.markdown(line) for line in said]:
        st.caption("  \n".join(lines))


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
