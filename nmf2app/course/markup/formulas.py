"""TeX as MathML, which browsers set in the course's mathematics font and screen readers speak.

math-core sets a formula if it can. The rest goes to latex2mathml, which knows more commands and
forgives more, but spaces a formula less well.
"""

import html
import re
from xml.etree.ElementTree import tostring

from latex2mathml.converter import convert_to_element
from math_core import LatexError, LatexToMathML

from nmf2app.course.markup.lesson import LessonError

# What a word or a symbol can be coloured as. reader/course.css has a class for each. math-core
# knows colours only by their codes, so each name has a code that stands for it on the way through.
COLOURS = {
    "pattern1": "00A08A",
    "pattern2": "9470E0",
    "rows": "2B83D6",
    "columns": "D98200",
    "negative": "DD3377",
}

_CONVERTER = LatexToMathML(macros={"coloured": r"{\color[HTML]{#1}#2}"}, fancy_error=False)
_STAND_IN = re.compile(r"7070(\d{3})0707")
_TEXT_WITH_FORMULAS = re.compile(r"(\\(?:text\w*|[mh]box)\{)((?:[^{}$\\]*\$[^$]+\$)+[^{}$]*)\}")
_ACCENTED = re.compile(r"<mover[^>]*><mi>([A-Za-z])</mi><mo[^>]*>([ˆ^˜~¯])</mo></mover>")
_COMBINING = str.maketrans("ˆ^˜~¯", "\u0302\u0302\u0303\u0303\u0304")
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|[{}]")
_NESTING = {"{": 1, r"\begin": 1, r"\left": 1, "}": -1, r"\end": -1, r"\right": -1}


def stand_in(place: int) -> str:
    """A number that no lesson holds. In a formula's TeX, it becomes the slot {{place}}."""
    return f"7070{place:03}0707"


def without_nested_formulas(text: str) -> str:
    r"""Write each \text{if $x$} as \text{if }x, so that a formula has no $ inside it."""

    def flattened(found: re.Match[str]) -> str:
        command, parts = found[1], found[2].split("$")
        return "".join(
            f"{{ {part} }}" if place % 2 else f"{command}{part}}}"
            for place, part in enumerate(parts)
            if part
        )

    return _TEXT_WITH_FORMULAS.sub(flattened, text)


def inline_formula(tex: str, punctuation: str = "") -> str:
    """A formula within a line. The `punctuation` that follows it stays on that line."""
    return f'<span class="formula">{_mathml(tex, displayed=False)}{punctuation}</span>'


def displayed_formula(tex: str) -> str:
    """A formula on a line of its own. A browser does not break one, so it comes in pieces."""
    pieces = "".join(_mathml(piece, displayed=True) for piece in _pieces(tex))
    return f'<span class="displayed">{pieces}</span>'


def _pieces(tex: str) -> list[str]:
    r"""Cut at each \quad that is in no group, bracket or environment."""
    pieces, start, depth = [], 0, 0
    for token in _TOKEN.finditer(tex):
        depth += _NESTING.get(token[0], 0)
        if token[0] == r"\quad" and depth == 0:
            pieces.append(tex[start : token.start()])
            start = token.end()
    return [*pieces, tex[start:]]


def _mathml(tex: str, *, displayed: bool) -> str:
    """Set a formula. A letter's accent is left to the font, as WebKit would lift it too high."""
    return _ACCENTED.sub(
        lambda found: f'<mi class="accented">{found[1]}{found[2].translate(_COMBINING)}</mi>',
        _converted(tex, displayed=displayed),
    )


def _converted(tex: str, *, displayed: bool) -> str:
    try:
        return _by_math_core(tex, displayed=displayed)
    except LatexError as error:
        _, _, cause = str(error).partition(": ")  # It starts with a place in the formula.
    try:
        mathml = _by_latex2mathml(tex, displayed=displayed)
    except Exception:  # Its errors share no base class, and do not say what is wrong.
        raise LessonError(cause) from None
    if unknown := re.search(r"<mi>(\\\w+)", mathml):
        raise LessonError(f'Unknown command "{unknown[1]}".')
    return mathml


def _by_math_core(tex: str, *, displayed: bool) -> str:
    tex = _STAND_IN.sub(lambda found: rf"\text{{\{{\{{{int(found[1])}\}}\}}}}", tex)
    for name, code in COLOURS.items():
        tex = tex.replace(rf"\textcolor{{{name}}}", rf"\coloured{{{code}}}")
    mathml = _CONVERTER.convert_with_local_state(tex, displaystyle=displayed)
    for name, code in COLOURS.items():
        mathml = mathml.replace(f'style="color:#{code};"', f'class="{name}"')
    return mathml


def _by_latex2mathml(tex: str, *, displayed: bool) -> str:
    tex = re.sub(r"(?=\\tag\b)", r"\\qquad", tex)  # It would put the tag hard against the formula.
    formula = convert_to_element(tex.strip(), display="block" if displayed else "inline")
    for element in formula.iter():
        # It gives characters by their codes, and the fonts are cut to the characters in the text.
        element.text = element.text and html.unescape(element.text)
        if element.get("mathcolor") in COLOURS:
            element.set("class", element.attrib.pop("mathcolor"))
    mathml = tostring(formula, encoding="unicode", short_empty_elements=False)
    return _STAND_IN.sub(lambda found: "{{" + str(int(found[1])) + "}}", mathml)
