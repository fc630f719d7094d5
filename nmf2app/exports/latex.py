"""L and R as two LaTeX tables, under a comment that says which engine their labels need."""

import unicodedata

from nmf2app.exports.factors import factors_of
from nmf2app.model.groups import Groups

MAX_ROWS = 40

_ESCAPES = {
    **{mark: "\\" + mark for mark in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
}
_GREEK_NAMES = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
# As mathematics, a Greek letter in a label such as "TNF-α" needs no package.
_GREEK = {
    letter: rf"$\{name}$"
    for letter, name in zip("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ", _GREEK_NAMES.split(), strict=True)
}
# pdfLaTeX reads these without a package, as it does the usual accents on Latin letters.
_PLAIN = "ßøØæÆœŒłŁ–—‘’“”…°µ×±§£€"
_ACCENTS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327"

_XELATEX = [
    "Some labels need XeLaTeX; pdfLaTeX cannot set them. Put these lines in the preamble,",
    "or name other fonts that have the labels' characters:",
    r"\usepackage{fontspec} \setmainfont{DejaVu Serif}",
]
_EAST_ASIAN = r"\usepackage{xeCJK} \setCJKmainfont{Noto Serif CJK SC}"


def as_latex(groups: Groups) -> str:
    matrix, lines = groups.analysis.matrix, []
    for name, values, side in factors_of(groups):
        lines += [r"\begin{tabular}{lrr}", rf"${name}$ & 1 & 2 \\ \hline"]
        for label, (one, two) in zip(side.labels, values.tolist(), strict=True):
            lines.append(rf"{{{_text(label)}}} & {_number(one)} & {_number(two)} \\")
        lines.append(r"\end{tabular}")
    comments = [*_engine("".join(lines)), matrix.name, *matrix.notes]
    return "\n".join([*(f"% {_one_line(comment)}" for comment in comments), *lines]) + "\n"


def _engine(tables: str) -> list[str]:
    unusual = {mark for mark in tables if not _is_plain(mark)}
    if not unusual:
        return []
    is_east_asian = any(unicodedata.east_asian_width(mark) in "WFH" for mark in unusual)
    return [*_XELATEX, _EAST_ASIAN] if is_east_asian else _XELATEX


def _text(label: str) -> str:
    label = unicodedata.normalize("NFC", _one_line(label))
    # A label that needs another engine anyway keeps its Greek as text.
    is_convertible = all(_is_plain(mark) or mark in _GREEK for mark in label)
    escapes = _ESCAPES | _GREEK if is_convertible else _ESCAPES
    return "".join(escapes.get(mark, mark) for mark in label)


def _is_plain(mark: str) -> bool:
    parts = unicodedata.normalize("NFD", mark)
    is_accented = mark < "\u0180" and parts[0].isascii() and set(parts[1:]) <= set(_ACCENTS)
    return is_accented or mark in _PLAIN


def _one_line(words: str) -> str:
    return " ".join("".join(mark if mark.isprintable() else " " for mark in words).split())


def _number(value: float) -> str:
    digits, _, exponent = f"{value:.4g}".partition("e")
    return rf"${digits} \cdot 10^{{{int(exponent)}}}$" if exponent else digits
