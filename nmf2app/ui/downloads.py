"""The Result page's downloads. A file is built only when its button is clicked."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from nmf2app.exports import factors
from nmf2app.exports.report import report
from nmf2app.exports.snippet import file_stem, snippet
from nmf2app.sharing.chosen_matrix import ChosenMatrix


def downloads(chosen: ChosenMatrix) -> None:
    analysis = chosen.analysis
    files: list[tuple[str, Callable[[], str | bytes], str, str]] = [
        ("Report", partial(report, analysis), "report.html", "text/html"),
        ("CSV", partial(factors.as_csv, analysis), "factors.csv", "text/csv"),
        ("NPZ", partial(factors.as_npz, analysis), "factors.npz", "application/octet-stream"),
        ("MAT", partial(factors.as_mat, analysis), "factors.mat", "application/octet-stream"),
    ]
    if max(analysis.matrix.shape) <= factors.MAX_LATEX_ROWS:
        files.append(("LaTeX", partial(factors.as_latex, analysis), "factors.tex", "text/x-tex"))
    files.append(("Python", partial(snippet, chosen), "reproduce.py", "text/x-python"))
    with st.container(horizontal=True, gap="xsmall"):
        for label, build, ending, mime in files:
            st.download_button(
                label,
                build,
                f"{file_stem(analysis.matrix.name)}-{ending}",
                mime,
                icon=":material/download:",
                type="primary" if label == "Report" else "secondary",
                on_click="ignore",
            )
