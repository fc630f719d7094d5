"""One HTML file with the findings and live charts, which needs no network."""

from collections.abc import Iterable
from html import escape
from pathlib import Path
from string import Template

import plotly.graph_objects as go
from plotly.offline import get_plotlyjs

from nmf2app import figures, narration
from nmf2app.exports.factors import group_name, sides
from nmf2app.exports.summary import findings
from nmf2app.model.analysis import Analysis
from nmf2app.model.thinning import heaviest
from nmf2app.text import size

MAX_TABLE_ROWS = 500


def report(analysis: Analysis) -> str:
    matrix = analysis.matrix
    members = (
        figures.top_members(analysis, k, side) for side in ("rows", "columns") for k in (1, 2)
    )
    parts = [
        _paragraphs([size(matrix.shape), *matrix.notes, *narration.caveats(analysis)], "note"),
        _section("The result", findings(analysis), [figures.certificate(analysis)]),
        _charts(members),
        _charts(figures.approximation(analysis)),
        _section(
            "The matrix",
            [narration.verdict(analysis)],
            [figures.matrix(analysis), figures.singular_values(analysis)],
        ),
    ]
    if analysis.geometry.rank == 2:
        parts += [
            _section(
                "Its geometry",
                [narration.widest_pair(analysis), narration.clipping(analysis)],
                (figures.angles(analysis, clipped=clipped) for clipped in (False, True)),
            ),
            _paragraphs([narration.corners(analysis)]),
            _charts(figures.staircase(analysis, stage) for stage in ("sorted", "anls")),
        ]
    parts += ["<h2>The factors</h2>", f'<div class="row">{"".join(_tables(analysis))}</div>']
    page = Template((Path(__file__).parent / "report.html").read_text(encoding="utf-8"))
    return page.substitute(title=escape(matrix.name), plotly=get_plotlyjs(), body="\n".join(parts))


def _section(title: str, sentences: Iterable[str], charts: Iterable[go.Figure]) -> str:
    return f"<h2>{title}</h2>{_paragraphs(sentences)}{_charts(charts)}"


def _paragraphs(sentences: Iterable[str], kind: str = "") -> str:
    return "".join(f'<p class="{kind}">{escape(sentence)}</p>' for sentence in sentences)


def _charts(charts: Iterable[go.Figure]) -> str:
    config = {"displaylogo": False, "toImageButtonOptions": {"format": "svg"}}
    cells = (
        chart.to_html(config, include_plotlyjs=False, full_html=False, validate=False)
        for chart in charts
    )
    return '<div class="row">' + "".join(f"<figure>{cell}</figure>" for cell in cells) + "</div>"


def _tables(analysis: Analysis) -> Iterable[str]:
    for name, labels, values, groups in sides(analysis):
        shown = heaviest(values, MAX_TABLE_ROWS)
        cut = (
            f": the {shown.size} heaviest of {len(labels):,} rows"
            if shown.size < len(labels)
            else ""
        )
        rows = "".join(
            f"<tr><th>{escape(labels[i])}<td>{values[i, 0]:.5g}<td>{values[i, 1]:.5g}"
            f"<td>{group_name(groups[i])}"
            for i in shown
        )
        head = "<tr><th>label<th>component 1<th>component 2<th>group"
        yield f"<table><caption>{name}{cut}</caption>{head}{rows}</table>"
