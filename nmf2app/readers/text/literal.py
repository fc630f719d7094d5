"""A matrix typed as in MATLAB, Python, Mathematica or LaTeX. Nothing is evaluated."""

import re

import numpy as np

from nmf2app.model.limits import check_size
from nmf2app.readers.plan import Parsed, Plan
from nmf2app.readers.problems import ReadError
from nmf2app.text import count, quoted

_OPENS = re.compile(r"\s*(?:(?:[#%`].*+|import .*+)\s++)*+(?:\w+\s*=\s*)?(?:[\w.]+\(\s*)?(?=\[)")
_CLOSES = re.compile(r"\s*(?:,[^()]*+)?\)?\s*(\.?'|\.T)?\s*;?\s*(?:[#%`].*+\s*+)*+")
_BARE = re.compile(r"\s*[\d.]+( +[\d.]+)+( *; *[\d.]+( +[\d.]+)+)+[;\s]*")  # 1 2; 3 4
_COMMENT = re.compile(r"[#%].*")
_PRINTOUT = re.compile(r"^ *(Columns \d+ through \d+|1\.0e[+-]\d+ \*) *$", re.MULTILINE)
_ROWS = re.compile(r"\s*(?:\w+\s*=\s*)?([\[({][\d\s.,;eE+/\[\](){}-]*[\])}])[\s,;]*")
_SQUARE = str.maketrans("(){}", "[][]")
_LATEX = re.compile(
    r"\\begin\{(?:\w*matrix\*?\}(?:\[\w\])?|array\}\{[^}]*\})(.*?)\\end\{", re.DOTALL
)
_FRACTION = re.compile(r"(-?)\\[dt]?frac\{([^}]*)\}\{([^}]*)\}")
_JSON = re.compile(r"""\s*\[?\s*\{\s*["'][^"'\n]*["']\s*:""")
_MISSING = ("none", "null", "na")


def find(text: str) -> str | None:
    """The literal from its first bracket to its last, with ' after it if it is transposed."""
    if len(text) < 10_000 and "\n" not in text.strip() and _BARE.fullmatch(text):
        return f"[{text}]"
    if _JSON.match(text):
        raise ReadError("This is JSON with named fields; it is not read. Save the table as CSV.")
    text = _in_square_brackets(text)
    if not (opens := _OPENS.match(text)):
        return None
    rest = _COMMENT.sub("", text[opens.end() :])
    end = rest.rfind("]") + 1
    if end and (closes := _CLOSES.fullmatch(rest, end)) and "\n" not in rest[end:].strip("\n`);"):
        return rest[:end] + ("'" if closes[1] else "")
    if rest.count("[") > rest.count("]"):
        raise ReadError("A bracket is opened but never closed. Add the missing “]”.")
    return None


def _in_square_brackets(text: str) -> str:
    """Rewrite LaTeX, tuples, Mathematica's braces and loose rows as nested square brackets."""
    if len(text) < 100_000 and (bodies := _LATEX.findall(text)):
        if len(bodies) > 1:
            raise ReadError(f"This LaTeX holds {len(bodies)} matrices. Paste one of them.")
        rows = [row.split("&") for row in bodies[0].split("\\\\")]
        filled = [row for row in rows if len(row) > 1 or row[0].strip()]
        return f"[{';'.join(' '.join(map(_latex_entry, row)) for row in filled)}]"
    if not (found := _ROWS.fullmatch(text)):
        return text
    rows_text = found[1].translate(_SQUARE)
    is_loose = re.fullmatch(r"(\[[^\[\]]*+\][\s,;]*+){2,}+", rows_text)
    return f"[{rows_text}]" if is_loose else rows_text


def _latex_entry(cell: str) -> str:
    """One cell as one number. It refuses 1,5 and a whole number before a fraction."""
    entry = cell.strip() or "NA"
    if fraction := _FRACTION.fullmatch(entry):
        entry = fraction.expand(r"\1\2/\3")
    if re.search(r"[\s,;]", entry):
        raise ReadError(
            f"{quoted(cell.strip())} is not one number. Use a decimal point and no spaces."
        )
    return entry


def read_literal(literal: str, plan: Plan) -> Parsed:
    inner = literal.removesuffix("'")[1:-1].strip()
    if inner.startswith("["):
        lines = re.findall(r"\[([^\[\]]*)\]", inner)
        if stray := re.sub(r"\[[^\[\]]*\]|[\s,;]", "", inner):
            raise ReadError(
                f"A matrix is a list of complete rows, but this also holds {quoted(stray)}."
            )
    else:
        lines = re.split(r"[;\n]", re.sub(r"\.\.\. *\n", " ", inner))
    rows = [cells for line in lines if (cells := line.replace(",", " ").split())]
    if not rows:
        raise ReadError("There is nothing between the brackets.")
    check_size(len(rows), len(rows[0]))
    values = np.empty((len(rows), len(rows[0])))
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            raise ReadError(
                f"Row {number} has {count(len(row), 'entry', 'entries')}, "
                f"but row 1 has {len(rows[0])}. Make all rows equally long."
            )
        values[number - 1] = [_number(cell, number) for cell in row]
    plan.remark("format", name="a typed matrix")
    return Parsed(values.T.copy() if literal.endswith("'") else values)


def _number(cell: str, row: int) -> float:
    if cell.lower() in _MISSING:
        return np.nan
    top, slash, bottom = re.sub(r"^(np|numpy|math)\.", "", cell).partition("/")
    try:
        return float(top) / float(bottom) if slash else float(top)
    except (ValueError, ZeroDivisionError) as error:
        raise ReadError(
            f"{quoted(cell)} in row {row} is not a number. Write every entry out, as a decimal "
            "or a fraction."
        ) from error


def refuse_printout(text: str) -> None:
    """Refuse text that would pass for a table, but holds a scale, blocks or several matrices."""
    if found := _PRINTOUT.search(text[:2_000]):
        raise ReadError(
            f"This is MATLAB's display of a matrix ({quoted(found[1])}), not the matrix itself. "
            "Paste the output of mat2str instead."
        )
    if text.startswith("# Created by Octave") and re.findall("# type: (.*)", text) != ["matrix"]:
        raise ReadError("Octave's text format is read only for one dense matrix. Use save -v7.")
