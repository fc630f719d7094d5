"""Markdown with TeX formulas and {{computed values}}, as HTML with MathML."""

import html
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.attrs import attrs_plugin

from nmf2app.course.markup.formulas import (
    COLOURS,
    displayed_formula,
    inline_formula,
    stand_in,
    without_nested_formulas,
)
from nmf2app.course.markup.lesson import LessonError

NOT_ON_PAPER = "screen"  # The class of words that only make sense on a screen.

_VALUE = re.compile(r"\{\{([A-Za-z][^{}]*)\}\}")
_SLOT = re.compile(r"\{\{(\d+)\}\}")
_FORMULA = re.compile(r"\$\$(.+?)\$\$|(?<!\\)\$(.+?)\$([.,;:?]?)", re.DOTALL)
_PARAGRAPH_OF_TABLES = re.compile(r"<p>((?:\{\{\d+\}\}\s*)+)</p>")


class _Markdown(MarkdownIt):
    def normalizeLink(self, url: str) -> str:
        """Escape an address, except for one within the course, which may hold a slot's braces."""
        return url if url.startswith("#") else super().normalizeLink(url)


_MARKDOWN = _Markdown("commonmark", {"html": False}).enable("table")
_MARKDOWN.use(attrs_plugin, after=["link_close"], spans=True, allowed=["class"])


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
    """Texts that share a list of values. In their HTML, the slot {{3}} stands for the fourth value.

    So an exercise is typeset once, and each of its instances is only a list of values.
    """

    fields: list[str] = field(default_factory=list)

    def html(self, text: str, *, inline: bool = False) -> str:
        # Formulas are set aside, as Markdown would read their *, _ and | as its own marks.
        formulas: list[str] = []

        def set_aside(found: re.Match[str]) -> str:
            formulas.append(self._formula(*found.groups()))
            return f"⦃{len(formulas) - 1}⦄"

        text = _FORMULA.sub(set_aside, without_nested_formulas(text.strip()))
        text = _VALUE.sub(lambda found: _slot(self._place_of(found[1])), text)
        page = _markdown(text, inline=inline)
        page = re.sub(r"⦃(\d+)⦄", lambda found: formulas[int(found[1])], page)
        return _PARAGRAPH_OF_TABLES.sub(r'<div class="tables">\1</div>', page)

    def values(self, known: Mapping[str, Any]) -> list[str]:
        return [_value(name, known) for name in self.fields]

    def _place_of(self, name: str) -> int:
        if name not in self.fields:
            self.fields.append(name)
        return self.fields.index(name)

    def _formula(self, displayed: str | None, inline: str, punctuation: str) -> str:
        tex = _VALUE.sub(lambda found: stand_in(self._place_of(found[1])), displayed or inline)
        try:
            return displayed_formula(tex) if displayed else inline_formula(tex, punctuation)
        except LessonError as error:
            written = (displayed or inline).strip()
            raise LessonError(f"The formula ${written}$ is not valid TeX. {error}") from None


def _slot(place: int) -> str:
    return "{{" + str(place) + "}}"


def typeset(text: str, known: Mapping[str, Any], *, inline: bool = False) -> str:
    template = Template()
    page = template.html(text, inline=inline)
    values = template.values(known)
    return _SLOT.sub(lambda found: values[int(found[1])], page)


def _markdown(text: str, *, inline: bool) -> str:
    tokens = _MARKDOWN.parseInline(text) if inline else _MARKDOWN.parse(text)
    for token in tokens:
        if token.type.startswith("heading"):
            _lower_heading(token)
        for child in token.children or ():
            _check_colour(child)
    return str(_MARKDOWN.renderer.render(tokens, _MARKDOWN.options, {}))


def _lower_heading(token: Token) -> None:
    """Make a heading an h3, as the page's title and the lesson's take the first two levels."""
    if token.tag == "h3" and token.type == "heading_open":
        token.attrSet("class", "minor")
    if token.tag in ("h1", "h2"):
        token.tag = "h3"


def _check_colour(token: Token) -> None:
    name = token.attrGet("class")
    if name and name not in (*COLOURS, NOT_ON_PAPER):
        raise LessonError(f"There is no colour “{name}”. Choose from: {', '.join(COLOURS)}.")


def _value(text: str, known: Mapping[str, Any]) -> str:
    """The HTML of a value, given by a name, [keys] and a format, as in M2[Beach][Lichen]:.2f."""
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
