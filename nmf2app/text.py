"""Numbers as words, and users' text kept as text wherever it is shown."""

import html
import math
import re

_WORD_JOINER = "\u2060"


def markdown(text: str) -> str:
    """Escape text for Streamlit's Markdown, which every label, caption and alert goes through."""
    escaped = re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", " ".join(text.split()))
    # Links, emoji, icons and arrows are found after unescaping: only a hidden break stops them.
    return re.sub(r"(\\:(?=\S)|\\@|www(?=\\\.)|\\[-<>](?=\\[-=>]))", rf"\1{_WORD_JOINER}", escaped)


def chart(text: str) -> str:
    """Escape text for Plotly, which reads tags, entities, $…$ and %{…}."""
    return html.escape(text, quote=False).replace("$", "&#36;").replace("%{", "&#37;{")


def shorten(text: str, limit: int = 24) -> str:
    return text if len(text) <= limit else text[: limit - 1] + "…"


def quoted(label: str) -> str:
    return f"‘{shorten(label, 40)}’"


def count(number: int, singular: str, plural: str | None = None) -> str:
    """'1 row', '1,200 rows'."""
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def lines(rows: int, columns: int) -> str:
    """'2 rows and 1 column', leaving out a side with none."""
    sides = ((rows, "row"), (columns, "column"))
    return " and ".join(count(number, kind) for number, kind in sides if number) or "nothing"


def degrees(radians: float, digits: int = 1) -> str:
    return f"{round(math.degrees(radians), digits) + 0.0:.{digits}f}°".replace("-", "−")


def percent(share: float) -> str:
    """A share with two or three significant digits, so that a small one never reads as 0 %."""
    return f"{100 * share:{',.0f' if share >= 1 else '.3g' if share >= 0.1 else '.2g'}} %"


def size(shape: tuple[int, int]) -> str:
    return f"{shape[0]:,} × {shape[1]:,}"
