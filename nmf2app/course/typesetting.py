"""Markdown with TeX formulas and {{computed values}}, as HTML with MathML."""

import html
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from latex2mathml.converter import convert
from markdown_it import MarkdownIt

from nmf2app.course.lesson import LessonError

_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")
_VALUE = re.compile(r"\{\{([A-Za-z][^{}]*)\}\}")
_FORMULA = re.compile(r"\$\$(.+?)\$\$|(?<!\\)\$(.+?)\$([.,;:?]?)", re.DOTALL)
# A value waits as a number that no text holds, so that a formula typesets it as a number.
_WAITING = re.compile(r"7070(\d{3})0707")
# The converter leaves spacing and accents to a renderer that knows more than browsers do.
_MATHML_REPAIRS = [
    (r' xmlns="[^"]*"| display="inline"', ""),
    (r"</mn><mi>°</mi>", "°</mn>"),
    (r"<mo>&#x0005E;</mo>", '<mo stretchy="false">ˆ</mo>'),
    (r"<mo[^>]*>&#x02016;</mo>", '<mo lspace="0" rspace="0" stretchy="false">‖</mo>'),
    (r"<mo>&#x0002F;</mo>", '<mo lspace="0.1em" rspace="0.1em">/</mo>'),
    (r"<mo>&#x0002E;</mo>", "<mtext>.</mtext>"),
    (r"<mo>&#x022A4;</mo>", '<mi mathvariant="normal">T</mi>'),
    (r"<mi>(&#x003A3;|&#x0039B;)</mi>", r'<mi mathvariant="normal">\1</mi>'),
    (
        r"(</mi>|</mn>|</msup>|</msub>|</mfrac>|29;</mo>)(?=(?:<msup>)?<mi>(?:sin|cos)<)",
        r"\1<thin/>",
    ),
    (
        r"(<mi>(?:sin|cos|max|min)</mi>(?:<mn>2</mn></msup>)?)(?=<mi>|<mn>\d+</mn><[^/]|<mn>[\d.]+°|<msub>)",
        r"\1<thin/>",
    ),
    (r"<thin/>", '<mspace width="0.17em"></mspace>'),
]


@dataclass(frozen=True)
class Table:
    """A small table that a lesson can place with {{name}}, in a paragraph of its own."""

    title: str
    rows: Sequence[str]
    columns: Sequence[str]
    values: Any
    boxed: bool = False

    def __format__(self, specification: str) -> str:
        def cell(value: Any) -> str:
            return html.escape(value) if isinstance(value, str) else _number(value, specification)

        head = "".join(f"<th>{html.escape(name)}" for name in self.columns)
        body = "".join(
            f"<tr><th>{html.escape(name)}" + "".join(f"<td>{cell(value)}" for value in row)
            for name, row in zip(self.rows, self.values, strict=True)
        )
        start = '<table class="boxed">' if self.boxed else "<table>"
        return f"{start}<caption>{html.escape(self.title)}</caption><tr><td>{head}{body}</table>"


@dataclass
class Template:
    """Texts that share a list of values. In their HTML, {{3}} stands for the fourth value."""

    fields: list[str] = field(default_factory=list)

    def html(self, text: str, *, inline: bool = False) -> str:
        formulas: list[str] = []

        def wait(found: re.Match[str]) -> str:
            if found[1] not in self.fields:
                self.fields.append(found[1])
            return f"7070{self.fields.index(found[1]):03}0707"

        def set_aside(found: re.Match[str]) -> str:
            formulas.append(_formula(found))
            return f"⦃{len(formulas) - 1}⦄"

        text = _FORMULA.sub(set_aside, _VALUE.sub(wait, text.strip()))
        page = _MARKDOWN.renderInline(text) if inline else _MARKDOWN.render(text)
        page = re.sub(r"⦃(\d+)⦄", lambda found: formulas[int(found[1])], page)
        page = _WAITING.sub(lambda found: f"{{{{{int(found[1])}}}}}", page)
        page = re.sub(r"<p>((?:\{\{\d+\}\}\s*)+)</p>", r'<div class="tables">\1</div>', page)
        # The page's title and the lesson's title take the first two levels of headings.
        page = page.replace("<h3>", '<h3 class="minor">')
        return re.sub(r"<(/?)h[12]>", r"<\1h3>", page)

    def values(self, known: Mapping[str, Any]) -> list[str]:
        return [_value(name, known) for name in self.fields]


def typeset(text: str, known: Mapping[str, Any], *, inline: bool = False) -> str:
    template = Template()
    page = template.html(text, inline=inline)
    values = template.values(known)
    return re.sub(r"\{\{(\d+)\}\}", lambda found: values[int(found[1])], page)


def _formula(found: re.Match[str]) -> str:
    displayed, inline, punctuation = found.groups()
    if not displayed:
        return f'<span class="formula">{_mathml(inline)}{punctuation}</span>'
    # A browser does not break a formula, so each \quad is a place where a phone may.
    pieces = "".join(_mathml(piece, "block") for piece in displayed.split(r"\quad"))
    return f'<span class="displayed">{pieces}</span>'


def _mathml(tex: str, display: str = "inline") -> str:
    try:
        mathml = convert(tex.strip(), display=display)
    except Exception:  # The converter's errors share no base class.
        raise LessonError(f"The formula ${tex}$ is not valid TeX.") from None
    if unknown := re.search(r"<mi>(\\\w+)", mathml):
        raise LessonError(f"The formula ${tex}$ has the unknown command {unknown[1]}.")
    for pattern, replacement in _MATHML_REPAIRS:
        mathml = re.sub(pattern, replacement, mathml)
    return re.sub(r"&#x0*([0-9A-F]+);", lambda code: html.escape(chr(int(code[1], 16))), mathml)


def _value(text: str, known: Mapping[str, Any]) -> str:
    """`text` is a name, any number of [keys], and perhaps a format, as in M2[Beach][Lichen]:.2f."""
    path, _, specification = text.partition(":")
    value: Any = known
    try:
        for key in re.findall(r"[^\[\]]+", path.strip()):
            value = value[int(key) if key.isdigit() else key]
        if isinstance(value, Table):
            return format(value, specification)
        return html.escape(value) if isinstance(value, str) else _number(value, specification)
    except (LookupError, TypeError, ValueError):
        names = ", ".join(sorted(known))
        raise LessonError(f"{{{{{text}}}}} cannot be filled in. The values are: {names}.") from None


def _number(value: float, specification: str) -> str:
    text = format(float(value), specification or "g")
    return re.sub(r"^-(?=[0.]*$)", "", text).replace("-", "−")
