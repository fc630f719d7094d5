"""A Python program that reproduces the result."""

import re

from nmf2app.readers.options import changed
from nmf2app.sharing.chosen_matrix import ChosenMatrix
from nmf2app.sharing.links import generator_arguments
from nmf2app.sharing.workspace import SUFFIX

MAX_LITERAL_ENTRIES = 400


def snippet(chosen: ChosenMatrix) -> str:
    notes = [
        f"# {' '.join(note.replace(chr(0), '').split())}" for note in chosen.analysis.matrix.notes
    ]
    imports, source = _source(chosen)
    lines = [
        "import nmf2core",
        *imports,
        "",
        *notes,
        *source,
        "solution = nmf2core.solve(N)",
        "print(solution.left, solution.right, sep='\\n')",
        "print('error', solution.error, 'optimal', solution.certificate.optimal)",
        "groups = nmf2core.bipartition(N)  # at the best cuts",
        "print(groups.rows, groups.columns, sep='\\n')",
    ]
    return "\n".join(lines) + "\n"


def file_stem(name: str) -> str:
    """A safe start for the name of a download."""
    return re.sub(r"[^\w]+", "-", re.sub(r"(\.\w{1,7})+$", "", name)).strip("-")[:60] or "matrix"


def _source(chosen: ChosenMatrix) -> tuple[list[str], list[str]]:
    """The imports, and the lines that make N."""
    matrix, recipe = chosen.analysis.matrix, chosen.recipe
    if "generator" in recipe:
        return [], [f"N = nmf2core.gallery.generate({_keywords(generator_arguments(recipe))})"]
    if matrix.shape[0] * matrix.shape[1] <= MAX_LITERAL_ENTRIES:
        rows = matrix.dense().tolist()
        return [], ["N = [", *(f"    {row}," for row in rows), "]"]
    if "example" in recipe:
        line = f"N = load_example({recipe['example']!r}).values"
        return ["from nmf2app.examples import load_example"], [line]
    if chosen.read_with is not None:
        options = f"ReadOptions({_keywords(changed(chosen.read_with))})"
        lines = [f"N = read_matrix({chosen.file_name!r}, {options}).values"]
        if re.fullmatch(r"[\d,]+ files", chosen.file_name):  # They were uploaded together.
            lines.insert(0, "# Put the files into a folder of this name, beside this program.")
        return ["from nmf2app.readers import ReadOptions, read_matrix"], lines
    return ["from nmf2app.sharing import load_workspace"], [
        "# Save the workspace file from Share, and put it beside this program.",
        f"N = load_workspace({file_stem(matrix.name) + SUFFIX!r}).matrix.values",
    ]


def _keywords(arguments: dict) -> str:
    return ", ".join(f"{key}={value!r}" for key, value in arguments.items() if value is not None)
