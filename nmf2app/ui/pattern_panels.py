"""The parts of the Patterns page."""

import pandas as pd
import streamlit as st

from nmf2app import text
from nmf2app.exports.pattern_tables import amounts_table, patterns_table
from nmf2app.figures import pattern_panels
from nmf2app.figures.description import Description
from nmf2app.figures.leftover import leftover
from nmf2app.model import patterns
from nmf2app.model.analysis import Analysis
from nmf2app.model.pattern_views import Views, views_of
from nmf2app.model.thinning import heaviest
from nmf2app.narration import band_notes, certainty
from nmf2app.narration.patterns import leftover_notes
from nmf2app.scenes import Scene, patterns_data
from nmf2app.scenes.arrow_data import Data
from nmf2app.ui import blocks, controls, downloads
from nmf2app.ui.describing import shape_controls
from nmf2app.ui.fragments import reruns_alone
from nmf2app.ui.scene_host import show_scene

BUTTONS_HEIGHT = 3.4  # in rem
MAX_TABLE_ROWS = 1000


def view_menu(analysis: Analysis) -> tuple[Views, str]:
    """The user's views of the rows and of the columns, and the annotation that colours the rows."""
    rows, columns = views_of(analysis)
    with st.popover("View", icon=":material/visibility:"):
        column_view, row_view = (
            controls.segments(name, label, {style: style.title() for style in view.choices})
            for name, label, view in (
                ("column_view", "Draw the patterns as", columns),
                ("row_view", "Draw their amounts as", rows),
            )
        )
        colour = ""
        if names := analysis.matrix.row_annotations:
            options = {"": "Nothing"} | {name: name for name in names}
            colour = controls.select("colour", "Colour the points by", options)
        shape_controls()
    return views_of(analysis, row_view, column_view), colour


@reruns_alone
def show_patterns(analysis: Analysis, views: Views, colour: str) -> None:
    """The scene, and all that follows its axes."""
    styles = tuple(view.style for view in views)
    if patterns_data.fits_a_browser(analysis):
        data = analysis.memo(
            ("patterns scene", styles, colour),
            lambda: patterns_data.payload(analysis, views, colour),
        )
        chosen = _scene(analysis, data)
        scene = Scene("patterns.js", data, patterns_data.state(chosen))
    else:
        st.info(f"{patterns_data.TOO_WIDE} {certainty(analysis)}")
        chosen, scene = patterns.patterns_of(analysis), None
    downloads.pattern_files(chosen, scene)
    blocks.notes([*band_notes(chosen), *(blocks.thinning(scene.data) if scene else [])])

    # These two are built only while they are open, as a large picture would slow every drag.
    for_print = st.expander(
        "A figure for print", scene is None, icon=":material/print:", key="print", on_change="rerun"
    )
    if for_print.open:
        with for_print:
            figure = pattern_panels.patterns(
                analysis, axes=chosen.as_asked, row_view=styles[0], column_view=styles[1]
            )
            if styles[1] == "curves":
                _offer_axis_title(figure)
            blocks.chart(figure, "two-patterns")
            st.caption(
                "To save it, point at it and press the camera. "
                "**Saving figures**, in the menu, sets its format and look."
            )
    numbers = st.expander("The numbers", icon=":material/table:", key="numbers", on_change="rerun")
    if numbers.open:
        with numbers:
            _tables(chosen)


@reruns_alone
def show_leftover(analysis: Analysis, views: Views) -> None:
    """The residuals and the third pattern, which are worked out only while they are open."""
    if analysis.bands.exact:
        return
    title = "What the two patterns leave over"
    box = st.expander(title, icon=":material/blur_on:", key="leftover", on_change="rerun")
    if box.open:
        with box:
            blocks.charts(leftover(analysis, views))
            blocks.notes(leftover_notes(analysis))


def _offer_axis_title(figure: Description) -> None:
    """A header such as 400, 402, … does not say what it measures."""
    hint = "Such as Wavelength (nm)"
    if title := controls.text("axis_title", "Title of the patterns’ axis", "", placeholder=hint):
        for axis in ("xaxis", "xaxis2"):
            figure.layout[axis]["title"]["text"] = text.chart(title)


def _scene(analysis: Analysis, data: Data) -> patterns.Patterns:
    first, second = data["choices"]["best"]
    state = show_scene(
        "patterns.js",
        data,
        {"axes": patterns.first_choice(analysis), "axis1": first, "axis2": second},
        limits={"axis1": patterns.LIMITS[0], "axis2": patterns.LIMITS[1]},
        below=BUTTONS_HEIGHT,
    )
    return patterns.patterns_in_scene(analysis, state)


def _tables(chosen: patterns.Patterns) -> None:
    sides = (
        ("The patterns, each of which sums to 1", patterns_table(chosen), chosen.mix.patterns),
        ("Their amounts, in the unit of the data", amounts_table(chosen), chosen.mix.amounts),
    )
    for name, table, values in sides:
        shown = heaviest(values, MAX_TABLE_ROWS)
        cut = f": the {shown.size:,} largest lines. The download holds all."
        st.markdown(f"**{name}**{cut if shown.size < len(values) else ''}")
        numbers = {
            heading: st.column_config.NumberColumn(format="%.5g") for heading in [*table][1:]
        }
        st.dataframe(
            pd.DataFrame(table).iloc[shown], hide_index=True, column_config=numbers, alt=name
        )
