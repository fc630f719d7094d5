"""One HTML file with the findings and live charts, which needs no network."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from html import escape
from pathlib import Path
from string import Template

from plotly.offline import get_plotlyjs

from nmf2app import advice, narration
from nmf2app.exports import html_parts as html
from nmf2app.exports.factors import factors_of
from nmf2app.exports.pattern_section import patterns_section
from nmf2app.exports.tables import group_name
from nmf2app.figures import arrows, heatmaps, sign_patterns, solution, spectrum
from nmf2app.figures.grouping import differences, distribution, group_image, scaling_strips
from nmf2app.figures.sorted_cells import sorted_matrix
from nmf2app.model.analysis import Analysis
from nmf2app.model.annotation_match import closest_annotation, leading_kind
from nmf2app.model.categories import cross_table
from nmf2app.model.group_tree import GroupTree, tree_of
from nmf2app.model.groups import Groups, Side
from nmf2app.model.pattern_views import holds_curves_or_pictures
from nmf2app.model.thinning import heaviest
from nmf2app.model.verdict import verdict_of
from nmf2app.narration import belief, grouping
from nmf2app.readers.options import as_flags
from nmf2app.scenes import Scene
from nmf2app.text import count, percent, quoted
from nmf2core.toolkit import SUGGESTED

MAX_TABLE_ROWS = 500
MAX_ANNOTATIONS = 4
SCALINGS = (
    advice.SUGGESTED_SCALING,
    advice.NO_SCALING,
    advice.BALANCE,
    advice.SQUARE_ROOT,
    advice.LOGARITHM,
)


def report(
    groups: Groups,
    annotation: str = "",
    tree: GroupTree | None = None,
    *,
    scene: Scene | None = None,
) -> str:
    """The groups, beside `annotation` or else the closest one, and the patterns. Details fold away.

    It opens on the side that `tree` splits, and the other side gets a tree of the same size.
    `scene` is the picture of the patterns as the user has left it.
    """
    analysis, matrix = groups.analysis, groups.analysis.matrix
    pointer = ' <a href="#data">See how the table was read.</a>' if matrix.notes else ""
    about = f'<p class="note">{escape(grouping.table(analysis))}{pointer}</p>'
    parts = [about, _warnings(analysis)]
    found, patterns = "".join(_groups(groups, annotation, tree)), patterns_section(analysis, scene)
    if holds_curves_or_pictures(analysis):
        parts += [patterns, html.folded("Groups of rows and of columns", [found])]
    else:
        parts += [found, patterns]
    fit = [grouping.METHOD, narration.optimality(analysis), narration.fit(analysis)]
    parts += [
        "<h2>The best fit</h2>",
        html.paragraphs([*fit, narration.other_factors(analysis)]),
        html.folded("The certificate and the approximation", _approximation(analysis)),
        html.folded("The matrix and its geometry", _geometry(analysis)),
        html.folded(
            "The best fit’s factors, and the group of each row and column",
            [html.row(_factors(groups))],
        ),
    ]
    if matrix.notes:
        parts += ['<h2 id="data">The data</h2>', html.paragraphs(matrix.notes)]
    page = Template((Path(__file__).parent / "report.html").read_text(encoding="utf-8"))
    title = escape(_title(analysis))
    return page.substitute(title=title, plotly=get_plotlyjs(), body="\n".join(parts))


def _title(analysis: Analysis) -> str:
    """It leaves out the changes of scale, which the line under it gives in words."""
    file, *changes = analysis.matrix.name.split(", ")
    scalings = {change.suffix for change in SCALINGS}
    name = ", ".join([file, *(change for change in changes if change not in scalings)])
    if analysis.fitted.rank < 2:
        return name
    if holds_curves_or_pictures(analysis):
        return f"{name}, taken apart into two patterns"
    return f"{name}, cut into two groups"


def _warnings(analysis: Analysis) -> str:
    """What may make the findings wrong stands above them."""
    doubts = [doubt.text for doubt in analysis.matrix.doubts]
    typo = advice.warning(analysis)
    said = html.paragraphs(filter(None, [*doubts, *narration.caveats(analysis), typo]))
    return said and f'<div class="box failed">{said}</div>'


def _groups(groups: Groups, annotation: str, tree: GroupTree | None) -> Iterator[str]:
    analysis = groups.analysis
    if analysis.fitted.rank < 2:
        yield "<h2>The groups</h2>" + html.paragraphs(grouping.two_groups(groups))
        return
    annotation = annotation or closest_annotation(analysis)
    first = groups.side(tree.kind if tree else leading_kind(analysis, annotation))
    sides = first, groups.side(first.other_kind)
    yield from _switch(sides)
    for side in sides:
        findings = "".join(_findings(groups, side, annotation, tree.leaves if tree else 0))
        yield f'<section id="{side.kind}s">{findings}</section>'


def _switch(sides: Sequence[Side]) -> Iterator[str]:
    """The style sheet shows the section of the side that is checked."""
    for side in sides:
        name, checked = f"show-{side.kind}s", " checked" if side is sides[0] else ""
        yield f'<input type="radio" name="side" id="{name}"{checked}>'
        yield f'<label for="{name}">Groups of the {count(len(side.labels), side.kind)}</label>'


def _findings(groups: Groups, side: Side, annotation: str, leaves: int) -> Iterator[str]:
    analysis, other = groups.analysis, groups.side(side.other_kind)
    yield f'<div class="finding">{"".join(_lead(groups, side, annotation))}</div>'
    pictures = [distribution(side, annotation, 290)]
    if side.image:
        pictures.insert(0, group_image(side, side.image, 330))
    found = f"<h2>The groups of {side.kind}s</h2>{''.join(map(html.chart, pictures))}"
    notes = [grouping.ANGLES, *grouping.asides(groups), *grouping.piles(analysis, side)]
    found += html.paragraphs([" ".join(notes)], "note")
    yield html.row(
        [f"<div>{found}</div>", f"<div>{''.join(_verdict(groups, side, annotation))}</div>"]
    )

    yield "<h2>What tells them apart</h2>"
    yield html.charts(differences(groups, other).values())
    yield html.paragraphs([] if other.image else [grouping.marking(analysis, side)], "note")
    within = heatmaps.clearest_colours(analysis)
    evidence = [html.chart(sorted_matrix(groups, 490, colours_within=within))]
    if annotation in side.annotations:
        table = cross_table(side, annotation)
        caption = f"The {side.kind}s of each group, by {quoted(annotation)}:"
        evidence.append(html.table(caption, list(table), zip(*table.values(), strict=True)))
    yield html.row(evidence)
    yield html.paragraphs(grouping.fitted_cells(analysis), "note")
    if leaves > 2:
        yield from _tree(groups, side, tree_of(analysis, leaves, side.kind), annotation)


def _lead(groups: Groups, side: Side, annotation: str) -> Iterator[str]:
    """What the groups are, under the news that they match an annotation if they do."""
    said = grouping.marked_groups(groups, side)
    if annotation in side.annotations:
        said.append(grouping.agreement(side, annotation))
        if finding := grouping.finding(groups.analysis, side, annotation):
            yield f"<p><strong>{escape(finding)}</strong></p>"
        elif source := grouping.source_of(groups.analysis, annotation):
            said[-1] += f" {quoted(annotation)} comes from {source}."
    yield html.paragraphs(said)


def _verdict(groups: Groups, side: Side, annotation: str) -> Iterator[str]:
    verdict = verdict_of(groups, side)
    words = [escape(sentence) for sentence in belief.explanation(verdict)]
    if remedy := advice.remedy_for(verdict, groups.analysis.matrix):
        flags = f" (<code>{as_flags(remedy.options)}</code>)" if remedy.options else ""
        words.insert(1, f"That was not done for this report{flags}.")
    yield f'<h2>Can you believe them?</h2><div class="box {belief.tone(verdict)}">'
    yield f"<strong>{escape(belief.headline(verdict))}</strong> {' '.join(words)}</div>"
    if verdict.checks["scalings"] is False:
        yield html.chart(scaling_strips(verdict))
    if verdict.next_step == "rescale" and annotation in side.annotations:
        suggested = grouping.agreement(replace(side, groups=verdict.cuts[SUGGESTED]), annotation)
        yield html.paragraphs([f"Square roots and balancing give this instead. {suggested}"])
    yield html.paragraphs(belief.checks(verdict), "note")


def _tree(groups: Groups, side: Side, tree: GroupTree, annotation: str) -> Iterator[str]:
    """Groups 1 and 2 have been described, unless a moved cut has made others of them."""
    top = 1 if side.is_moved else 2
    branches = {name: branch for name, branch in tree.branches.items() if len(name) >= top}
    if branches:
        yield "<h2>Groups within the groups</h2>" + html.paragraphs(
            [grouping.UNTESTED_TREE], "note"
        )
    for name, branch in branches.items():
        words = grouping.branch(groups, side, branch)
        if annotation in side.annotations:
            words += f" {grouping.make_up(side, annotation, branch.members)}"
        yield f'<p style="margin-left: {1.5 * (len(name) - top)}rem">{escape(words)}</p>'


def _approximation(analysis: Analysis) -> Iterator[str]:
    yield html.charts([solution.certificate(analysis)])
    within = heatmaps.clearest_colours(analysis)
    yield html.charts(heatmaps.approximation(analysis, colours_within=within))


def _geometry(analysis: Analysis) -> Iterator[str]:
    yield html.paragraphs([narration.verdict(analysis)])
    cells = heatmaps.matrix(analysis, colours_within=heatmaps.clearest_colours(analysis))
    yield html.charts([cells, spectrum.singular_values(analysis)])
    if analysis.geometry.rank == 2:
        yield html.paragraphs([narration.widest_pair(analysis), narration.clipping(analysis)])
        yield html.charts(arrows.angles(analysis, clipped=clipped) for clipped in (False, True))
        yield html.paragraphs([narration.corners(analysis)])
        yield html.charts(sign_patterns.staircase(analysis, stage) for stage in ("sorted", "anls"))


def _factors(groups: Groups) -> Iterator[str]:
    for name, values, side in factors_of(groups):
        shown, confidence = heaviest(values, MAX_TABLE_ROWS), groups.confidence(side)
        annotations = dict(list(side.annotations.items())[:MAX_ANNOTATIONS])
        if shown.size < len(values):
            name += f": the {shown.size} heaviest of {len(values):,} rows"
        headings = ["label", "pattern 1", "pattern 2", "group", "confidence", *annotations]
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
        yield html.table(name, headings, lines)
