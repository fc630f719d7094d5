"""The part of the report in which a colleague can drag the two patterns."""

import base64
from collections.abc import Iterator

from nmf2app import scenes
from nmf2app.exports import html_parts as html
from nmf2app.exports.pattern_tables import amounts_table, as_csv, patterns_table
from nmf2app.figures import pattern_panels
from nmf2app.figures.leftover import leftover
from nmf2app.model.analysis import Analysis
from nmf2app.model.pattern_views import holds_curves_or_pictures, views_of
from nmf2app.model.patterns import Patterns, axes_in_words, has_two_patterns, patterns_in_scene
from nmf2app.narration.patterns import BAND_MEANING, certainty, leftover_notes
from nmf2app.scenes.patterns_data import fits_a_browser

MAX_FILE_LINES = 10_000  # of a CSV file that the report carries


def patterns_section(analysis: Analysis, scene: scenes.Scene | None = None) -> str:
    """`scene` holds the axes and the views that the user has chosen."""
    if has_two_patterns(analysis) and fits_a_browser(analysis):
        body = "".join(_patterns(analysis, scene or scenes.patterns(analysis)))
    else:
        body = html.paragraphs([certainty(analysis)])
    return f"<h2>The two patterns</h2>{body}"


def _patterns(analysis: Analysis, scene: scenes.Scene) -> Iterator[str]:
    yield (
        "<p>Each row of the table is explained as a mix of two patterns. Drag the two axes "
        "to see which other patterns would explain it, and point at a row to see its mix. "
        f"{BAND_MEANING}</p>{scene.html()}"
    )
    if not holds_curves_or_pictures(analysis):
        return
    chosen = patterns_in_scene(analysis, scene.state)
    down, across = (scene.data[side]["style"] for side in ("rows", "columns"))
    figure = pattern_panels.patterns(
        analysis, axes=chosen.as_asked, row_view=down, column_view=across
    )
    yield from _files(chosen)
    yield html.folded("A figure for print", [html.chart(figure)])
    if not analysis.bands.exact:
        yield "<h2>What the two patterns leave over</h2>"
        yield html.charts(leftover(analysis, views_of(analysis, down, across)).values())
        yield html.paragraphs([" ".join(leftover_notes(analysis))], "note")


def _files(chosen: Patterns) -> Iterator[str]:
    """Links that save the numbers. The files are inside the links."""
    rows, columns = chosen.analysis.matrix.shape
    links = []
    for name, lines, table in (
        ("patterns", columns, patterns_table),
        ("amounts", rows, amounts_table),
    ):
        if lines <= MAX_FILE_LINES:
            data = base64.b64encode(as_csv(table(chosen), chosen)).decode()
            links.append(
                f'<a download="{name}.csv" href="data:text/csv;base64,{data}">{name}.csv</a>'
            )
    if links:
        yield f"<p>The numbers at {axes_in_words(chosen)}: {' and '.join(links)}.</p>"
