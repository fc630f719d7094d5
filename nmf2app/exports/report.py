"""One HTML file with the findings and live charts, which needs no network."""

import math
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from pathlib import Path
from string import Template

import plotly.graph_objects as go
from plotly.offline import get_plotlyjs

from nmf2app import figures, narration
from nmf2app.advice import advice_for, reassurance, warning
from nmf2app.exports.factors import factors_of
from nmf2app.exports.tables import group_name
from nmf2app.figures.grouping import distinctive, distribution
from nmf2app.figures.sorted_cells import sorted_matrix, with_fitted_marks
from nmf2app.model.analysis import Analysis
from nmf2app.model.annotation_match import closest_annotation
from nmf2app.model.categories import cross_table
from nmf2app.model.group_tree import GroupTree
from nmf2app.model.groups import NUMBERS, Groups
from nmf2app.model.thinning import heaviest
from nmf2app.narration import grouping
from nmf2app.text import percent, quoted

MAX_TABLE_ROWS = 500
MAX_ANNOTATIONS = 4


def report(groups: Groups, annotation: str = "", tree: GroupTree | None = None) -> str:
    """The groups come first, beside `annotation` or else the closest one. Details fold away."""
    analysis, matrix = groups.analysis, groups.analysis.matrix
    found = "<h2>The groups</h2>" + _paragraphs(grouping.two_groups(groups))
    pointer = ' <a href="#data">See how the table was read and changed.</a>' * bool(matrix.notes)
    parts = [f"<p>{escape(grouping.method(analysis))}{pointer}</p>", _warnings(analysis)]
    if analysis.fitted.rank == 2:
        annotation = annotation or closest_annotation(analysis)
        sides = [side for side in groups.sides if annotation in side.annotations]
        found += _paragraphs(grouping.agreement(side, annotation) for side in sides)
        parts.append(_row([f"<div>{found}</div>", f"<div>{''.join(_belief(groups))}</div>"]))
        parts += _evidence(groups, annotation)
    else:
        parts.append(found)
    if tree and len(tree.branches) > 2:
        parts.append(_folded("Groups within the groups", _tree(analysis, tree)))
    fit = [narration.optimality(analysis), narration.fit(analysis)]
    parts += [
        "<h2>The fit</h2>",
        _paragraphs([*fit, narration.other_factors(analysis)]),
        _folded("The certificate and the approximation", _approximation(analysis)),
        _folded("The matrix and its geometry", _geometry(analysis)),
        _folded("The factors, and the group of each row and column", [_row(_factors(groups))]),
    ]
    if matrix.notes:
        parts += ['<h2 id="data">The data</h2>', _paragraphs(matrix.notes)]
    page = Template((Path(__file__).parent / "report.html").read_text(encoding="utf-8"))
    return page.substitute(title=escape(matrix.name), plotly=get_plotlyjs(), body="\n".join(parts))


def _warnings(analysis: Analysis) -> str:
    """What may make the findings wrong stands above them."""
    doubts = [doubt.text for doubt in analysis.matrix.doubts]
    said = _paragraphs([*doubts, *narration.caveats(analysis)])
    if problem := warning(analysis):
        remedies = advice_for(analysis)
        if harmless := reassurance(remedies):
            said += _paragraphs([f"{problem} {harmless}"])
        else:
            items = "".join(
                f"<li>{escape(remedy.change.title)}. {escape(remedy.effect)}" for remedy in remedies
            )
            said += _paragraphs([f"{problem} These remedies have not been applied:"])
            said += f"<ul>{items}</ul>"
    return said and f'<div class="advice">{said}</div>'


def _belief(groups: Groups) -> Iterator[str]:
    yield "<h2>Can you believe them?</h2>"
    for side, kind in zip(groups.sides, ("", "note"), strict=True):
        verdict, reason = map(escape, grouping.repetition(groups, side))
        yield f'<p class="{kind}"><strong>{verdict}</strong> {reason}</p>'


def _evidence(groups: Groups, annotation: str) -> Iterator[str]:
    spreads = "".join(_chart(distribution(side, annotation)) for side in groups.sides)
    yield _row([f"<div>{spreads}</div>", _chart(sorted_matrix(groups, 490))])
    yield _paragraphs([*grouping.piles(groups), *grouping.fitted_cells(groups.analysis)], "note")
    yield "<h2>What tells them apart</h2>"
    for side in groups.sides:
        if annotation in side.annotations:
            table = cross_table(side, annotation)
            caption = f"The {side.kind}s of each group, by {quoted(annotation)}:"
            yield _table(caption, list(table), zip(*table.values(), strict=True))
    yield _paragraphs([grouping.DISTINCTIVE], "note")
    sides = (groups.columns, groups.rows)
    yield _charts(distinctive(groups, side, number) for side in sides for number in NUMBERS)


def _tree(analysis: Analysis, tree: GroupTree) -> Iterator[str]:
    yield _paragraphs([grouping.UNTESTED_TREE], "note")
    for name, branch in tree.branches.items():
        words = escape(grouping.branch(analysis, branch))
        yield f'<p style="margin-left: {1.5 * (len(name) - 1)}rem">{words}</p>'


def _approximation(analysis: Analysis) -> Iterator[str]:
    yield _charts([figures.certificate(analysis)])
    yield _charts(figures.approximation(analysis))
    sides = ("rows", "columns")
    yield _charts(figures.top_members(analysis, k, side) for side in sides for k in NUMBERS)


def _geometry(analysis: Analysis) -> Iterator[str]:
    yield _paragraphs([narration.verdict(analysis)])
    cells = with_fitted_marks(figures.matrix(analysis), analysis)
    yield _charts([cells, figures.singular_values(analysis)])
    if analysis.geometry.rank == 2:
        yield _paragraphs([narration.widest_pair(analysis), narration.clipping(analysis)])
        yield _charts(figures.angles(analysis, clipped=clipped) for clipped in (False, True))
        yield _paragraphs([narration.corners(analysis)])
        yield _charts(figures.staircase(analysis, stage) for stage in ("sorted", "anls"))


def _factors(groups: Groups) -> Iterator[str]:
    for name, values, side in factors_of(groups):
        shown, confidence = heaviest(values, MAX_TABLE_ROWS), groups.confidence(side)
        annotations = dict(list(side.annotations.items())[:MAX_ANNOTATIONS])
        if shown.size < len(values):
            name += f": the {shown.size} heaviest of {len(values):,} rows"
        headings = ["label", "component 1", "component 2", "group", "confidence", *annotations]
        lines = (
            [
                side.labels[at],
                *(f"{value:.5g}" for value in values[at]),
                group_name(side.groups[at]),
                None if math.isnan(confidence[at]) else percent(confidence[at]),
                *(annotation[at] for annotation in annotations.values()),
            ]
            for at in shown
        )
        yield _table(name, headings, lines)


def _table(caption: str, headings: Sequence[str], lines: Iterable[Sequence[object]]) -> str:
    head = "".join(f"<th>{escape(heading)}" for heading in headings)
    body = "".join(
        f"<tr><th>{escape(str(label))}"
        + "".join(f"<td>{'' if cell is None else escape(str(cell))}" for cell in cells)
        for label, *cells in lines
    )
    table = f"<table><tr>{head}{body}</table>"
    return f'<div class="table">{_paragraphs([caption])}{table}</div>'


def _folded(title: str, parts: Iterable[str]) -> str:
    return f"<details><summary>{title}</summary>{''.join(parts)}</details>"


def _paragraphs(sentences: Iterable[str], kind: str = "") -> str:
    return "".join(f'<p class="{kind}">{escape(sentence)}</p>' for sentence in sentences)


def _row(parts: Iterable[str]) -> str:
    return f'<div class="row">{"".join(parts)}</div>'


def _charts(charts: Iterable[go.Figure]) -> str:
    return _row(map(_chart, charts))


def _chart(chart: go.Figure) -> str:
    config = {"displaylogo": False, "toImageButtonOptions": {"format": "svg"}}
    drawn = chart.to_html(config, include_plotlyjs=False, full_html=False, validate=False)
    return f"<figure>{drawn}</figure>"
