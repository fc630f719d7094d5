"""TeX as MathML, which browsers set in the course's mathematics font and screen readers speak."""

from math_core import LatexError, LatexToMathML

from nmf2app.course.markup.lesson import LessonError

# What a word or a symbol can be coloured as. reader/course.css has a class for each. The converter
# knows colours only by their codes, so each name has a code that stands for it on the way through.
COLOURS = {
    "pattern1": "00A08A",
    "pattern2": "9470E0",
    "rows": "2B83D6",
    "columns": "D98200",
    "negative": "DD3377",
}

_CONVERTER = LatexToMathML(macros={"coloured": r"{\color[HTML]{#1}#2}"}, fancy_error=False)


def inline_formula(tex: str, punctuation: str = "") -> str:
    """The `punctuation` that follows stays on the formula's line."""
    return f'<span class="formula">{_mathml(tex, displayed=False)}{punctuation}</span>'


def displayed_formula(tex: str) -> str:
    # A browser does not break a formula, so each \quad is a place where a phone may.
    pieces = "".join(_mathml(piece, displayed=True) for piece in tex.split(r"\quad"))
    return f'<span class="displayed">{pieces}</span>'


def _mathml(tex: str, *, displayed: bool) -> str:
    coded = tex
    for name, code in COLOURS.items():
        coded = coded.replace(rf"\textcolor{{{name}}}", rf"\coloured{{{code}}}")
    try:
        mathml = _CONVERTER.convert_with_local_state(coded, displaystyle=displayed)
    except LatexError as error:
        _, _, cause = str(error).partition(": ")  # It starts with a place in the formula.
        raise LessonError(cause) from None
    for name, code in COLOURS.items():
        mathml = mathml.replace(f'style="color:#{code};"', f'class="{name}"')
    return mathml
