"""The pieces of HTML from which the report is built."""

from collections.abc import Iterable, Sequence
from html import escape

from nmf2app.figures.description import Description


def table(caption: str, headings: Sequence[str], lines: Iterable[Sequence[object]]) -> str:
    head = "".join(f"<th>{escape(heading)}" for heading in headings)
    body = "".join(
        f"<tr><th>{escape(str(label))}"
        + "".join(f"<td>{'' if cell is None else escape(str(cell))}" for cell in cells)
        for label, *cells in lines
    )
    whole = f"<table><tr>{head}{body}</table>"
    return f'<div class="table">{paragraphs([caption])}{whole}</div>'


def folded(title: str, parts: Iterable[str]) -> str:
    return f"<details><summary>{title}</summary>{''.join(parts)}</details>"


def paragraphs(sentences: Iterable[str], kind: str = "") -> str:
    return "".join(f'<p class="{kind}">{escape(sentence)}</p>' for sentence in sentences)


def row(parts: Iterable[str]) -> str:
    return f'<div class="row">{"".join(parts)}</div>'


def charts(figures: Iterable[Description]) -> str:
    return row(map(chart, figures))


def chart(figure: Description) -> str:
    """report.html draws it once it is shown, as most charts are folded away."""
    config = {"displaylogo": False, "toImageButtonOptions": {"format": "svg"}}
    drawn = figure.to_html(config, include_plotlyjs=False, full_html=False)
    return f"<figure>{drawn.replace('Plotly.newPlot(', 'drawWhenShown(', 1)}</figure>"
