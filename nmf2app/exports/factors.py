"""L and R as CSV, NPZ, MAT and LaTeX. Each records how the matrix was read and changed."""

import csv
import io
import re
from collections.abc import Iterator

import numpy as np
from scipy.io import savemat

from nmf2app.model.analysis import Analysis
from nmf2core.toolkit import Array, Indices

MAX_LATEX_ROWS = 40
_LATEX = {
    **{mark: "\\" + mark for mark in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
}


def sides(analysis: Analysis) -> Iterator[tuple[str, tuple[str, ...], Array, Indices]]:
    """The name, labels, values and groups of L, then of R."""
    matrix, solution = analysis.matrix, analysis.solution
    yield "L", matrix.row_labels, solution.left, analysis.groups[0]
    yield "R", matrix.column_labels, solution.right, analysis.groups[1]


def group_name(group: int) -> str:
    return str(group) if group else "unassigned"


def as_csv(analysis: Analysis) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["factor", "label", "component_1", "component_2", "group"])
    for name, labels, values, groups in sides(analysis):
        for label, row, group in zip(labels, values.tolist(), groups.tolist(), strict=True):
            writer.writerow([name, spreadsheet_text(label), *row, group_name(group)])
    writer.writerows(["note", spreadsheet_text(note), "", "", ""] for note in analysis.matrix.notes)
    return text.getvalue().encode("utf-8-sig")  # Excel needs the mark to read UTF-8


def spreadsheet_text(label: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running a label as a formula."""
    is_formula = re.match(r"\s*[-=+@]|[\t\r]", label) and not re.fullmatch(r"-\d+(\.\d+)?", label)
    return "'" + label if is_formula else label


def as_npz(analysis: Analysis) -> bytes:
    buffer = io.BytesIO()
    np.savez_compressed(buffer, **_variables(analysis, str))
    return buffer.getvalue()


def as_mat(analysis: Analysis) -> bytes:
    buffer = io.BytesIO()
    savemat(buffer, _variables(analysis, object), oned_as="column", do_compression=True)
    return buffer.getvalue()


def as_latex(analysis: Analysis) -> str:
    lines = [
        f"% {' '.join(note.split())}" for note in (analysis.matrix.name, *analysis.matrix.notes)
    ]
    for name, labels, values, _ in sides(analysis):
        lines += [r"\begin{tabular}{lrr}", rf"${name}$ & 1 & 2 \\ \hline"]
        for label, (one, two) in zip(labels, values.tolist(), strict=True):
            text = "".join(_LATEX.get(mark, mark) for mark in " ".join(label.split()))
            lines.append(rf"{{{text}}} & {_latex_number(one)} & {_latex_number(two)} \\")
        lines.append(r"\end{tabular}")
    return "\n".join(lines) + "\n"


def _latex_number(value: float) -> str:
    digits, _, exponent = f"{value:.4g}".partition("e")
    return rf"${digits} \cdot 10^{{{int(exponent)}}}$" if exponent else digits


def _variables(analysis: Analysis, text_type: type) -> dict:
    matrix, solution = analysis.matrix, analysis.solution
    return {
        "left": solution.left,
        "right": solution.right,
        "error": solution.error,
        "row_labels": np.array(matrix.row_labels, dtype=text_type),
        "column_labels": np.array(matrix.column_labels, dtype=text_type),
        "row_groups": analysis.groups[0],
        "column_groups": analysis.groups[1],
        "notes": np.array(matrix.notes, dtype=text_type),
    }
