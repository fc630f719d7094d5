"""Numbers as words, and users' text kept as text wherever it is shown."""

import html
import math
import re
from collections.abc import Iterable

from nmf2app.short_labels import abbreviations as abbreviations
from nmf2app.short_labels import shorten as shorten

_WORD_JOINER = "\u2060"
# In the browser, a chart's strings are looked up in an object, where these names already exist.
_OBJECT_MEMBER = re.compile(
    r"__\w+__|constructor|hasOwnProperty|isPrototypeOf|propertyIsEnumerable"
    r"|to(Locale)?String|valueOf"
)
# A spreadsheet that splits on another delimiter than ours starts a cell after each of these.
_FORMULA_START = re.compile(r"""(?:^|(?<=[;\t\r\n]))(?=[\s"]*[-=+@])|^(?=[\t\r])""")


def markdown(text: str) -> str:
    """Escape text for Streamlit's Markdown, which every label, caption and alert goes through."""
    escaped = re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", " ".join(text.split()))
    escaped = re.sub(r"(?<=\d) (?=\\%)", "\u00a0", escaped)  # A line must not break inside “90 %”.
    # Links, emoji, icons and arrows are found after unescaping: only a hidden break stops them.
    return re.sub(r"(\\:(?=\S)|\\@|www(?=\\\.)|\\[-<>](?=\\[-=>]))", rf"\1{_WORD_JOINER}", escaped)


def chart(text: str) -> str:
    """Escape text for Plotly, which reads tags, entities, $…$ and %{…}."""
    if _OBJECT_MEMBER.fullmatch(text):
        return f"&#{ord(text[0])};{text[1:]}"
    return html.escape(text, quote=False).replace("$", "&#36;").replace("%{", "&#37;{")


def spreadsheet_text(label: str) -> str:
    """Escape text for CSV: an apostrophe keeps a spreadsheet from running it as a formula."""
    return label if re.fullmatch(r"-\d+(\.\d+)?", label) else _FORMULA_START.sub("'", label)


def quoted(label: str) -> str:
    return f"‘{shorten(label, 40)}’"


def count(number: int, singular: str, plural: str | None = None) -> str:
    """'1 row', '1,200 rows'."""
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def joined(parts: Iterable[str]) -> str:
    """'a', 'a and b', 'a, b and c'. It is empty if there are none."""
    words = list(parts)
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def lines(rows: int, columns: int) -> str:
    """'2 rows and 1 column', leaving out a side with none."""
    sides = ((rows, "row"), (columns, "column"))
    return " and ".join(count(number, kind) for number, kind in sides if number) or "nothing"


def degrees(radians: float, digits: int = 1) -> str:
    return f"{round(math.degrees(radians), digits) + 0.0:.{digits}f}°".replace("-", "−")


def digits_to_show(radians: float, least: int = 1) -> int:
    """Enough decimals that this many degrees do not read as zero."""
    return max(least, min(8, -math.floor(math.log10(abs(math.degrees(radians)) or 1))))


def percent(share: float) -> str:
    """A share with two or three significant digits, so that a small one never reads as 0 %."""
    if 0 < share < 1e-6:  # Here the format "g" would turn to an exponent.
        return f"{100 * share:.{1 - math.floor(math.log10(100 * share))}f} %"
    return f"{100 * share:{',.0f' if share >= 1 else '.3g' if share >= 0.1 else '.2g'}} %"


def size(shape: tuple[int, int]) -> str:
    return f"{shape[0]:,} × {shape[1]:,}"
