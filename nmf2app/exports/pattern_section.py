"""The part of the report in which a colleague can drag the two patterns."""

from html import escape

from nmf2app import scenes
from nmf2app.model.analysis import Analysis
from nmf2app.model.pattern_views import holds_curves_or_pictures
from nmf2app.model.patterns import has_two_patterns
from nmf2app.narration.patterns import BAND_MEANING, certainty
from nmf2app.scenes.patterns_data import fits_a_browser


def patterns_section(analysis: Analysis, scene: scenes.Scene | None = None) -> str:
    """`scene` holds the axes and the views that the user has chosen."""
    if has_two_patterns(analysis) and fits_a_browser(analysis):
        body = (
            "<p>Each row of the table is explained as a mix of two patterns. Drag the two axes "
            "to see which other patterns would explain it, and point at a row to see its mix. "
            f"{BAND_MEANING}</p>" + (scene or scenes.patterns(analysis)).html()
        )
    else:
        body = f"<p>{escape(certainty(analysis))}</p>"
    return f"<h2>The two patterns</h2>{body}"


def patterns_come_first(analysis: Analysis) -> bool:
    """Whoever brings spectra or a picture asks for the patterns, and not for groups."""
    return holds_curves_or_pictures(analysis.matrix)
