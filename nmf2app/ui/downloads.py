"""The downloads of Patterns, Result and Groups. A file is built only when its button is clicked."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import streamlit as st

from nmf2app.exports import factors, latex, tables
from nmf2app.exports.pattern_tables import amounts_table, as_csv, patterns_table
from nmf2app.exports.report import report
from nmf2app.exports.snippet import file_stem, snippet
from nmf2app.model.group_tree import tree_of
from nmf2app.model.groups import Groups, Side, groups_of
from nmf2app.model.patterns import Patterns
from nmf2app.scenes import Scene
from nmf2app.sharing.chosen_matrix import ChosenMatrix

MEDIA_TYPES = {"html": "text/html", "csv": "text/csv", "tex": "text/x-tex", "py": "text/x-python"}


class File(NamedTuple):
    label: str
    build: Callable[[], str | bytes]
    ending: str  # of the file's name


def factor_files(chosen: ChosenMatrix, groups: Groups) -> None:
    matrix = groups.analysis.matrix
    files = [
        File("Report", partial(report, groups), "report.html"),
        File("CSV", partial(factors.as_csv, groups), "factors.csv"),
        File("NPZ", partial(factors.as_npz, groups), "factors.npz"),
        File("MAT", partial(factors.as_mat, groups), "factors.mat"),
    ]
    if max(matrix.shape) <= latex.MAX_ROWS:
        files.append(File("LaTeX", partial(latex.as_latex, groups), "factors.tex"))
    files.append(File("Python", partial(snippet, chosen), "reproduce.py"))
    if matrix.fitted is not None:
        files.append(File("Fitted cells", partial(tables.fitted_cells_csv, matrix), "fitted.csv"))
    _buttons(matrix.name, files)


def pattern_files(chosen: Patterns, scene: Scene | None) -> None:
    analysis = chosen.analysis
    files = [
        File("Report", lambda: report(groups_of(analysis), scene=scene), "report.html"),
        File("Patterns and bands", lambda: as_csv(patterns_table(chosen), chosen), "patterns.csv"),
        File("Amounts and bands", lambda: as_csv(amounts_table(chosen), chosen), "amounts.csv"),
    ]
    _buttons(analysis.matrix.name, files)


def group_files(groups: Groups, annotation: str, side: Side, leaves: int) -> None:
    tree = partial(tree_of, groups.analysis, leaves, side.kind)
    files = [
        File("Report", lambda: report(groups, annotation, tree()), "report.html"),
        File("Labels", lambda: tables.groups_csv(groups, tree()), "groups.csv"),
    ]
    _buttons(groups.analysis.matrix.name, files)


def _buttons(name: str, files: list[File]) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        for label, build, ending in files:
            st.download_button(
                label,
                build,
                f"{file_stem(name)}-{ending}",
                MEDIA_TYPES.get(ending.partition(".")[2], "application/octet-stream"),
                icon=":material/download:",
                type="primary" if label == "Report" else "secondary",
                on_click="ignore",
            )
