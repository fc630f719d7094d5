"""What two patterns leave over, in the data's own shape: the residuals, and a third pattern."""

import numpy as np

from nmf2app.figures import heatmaps, style
from nmf2app.figures.description import Description, Spec
from nmf2app.figures.pattern_panels import NAME_LETTERS, axis_along
from nmf2app.model.analysis import Analysis
from nmf2app.model.pattern_views import View, Views
from nmf2app.model.thinning import evenly
from nmf2core.toolkit import Array, residual_rows, residual_sizes, third_pattern

HEIGHT = 340
MAX_CURVES = 40
SIGNED_COLOURS = [[0, style.VIOLATION], [0.5, style.faded(style.NEUTRAL, 0)], [1, style.POSITIVE]]


def leftover(analysis: Analysis, views: Views) -> dict[str, Description]:
    """Three figures, by their names. N must have a rank above 2."""
    rows, columns = views
    amounts, pattern = analysis.memo("third pattern", lambda: third_pattern(analysis.prepared))
    return {
        "residuals": _residuals(analysis, views),
        "third-pattern": _in_shape(columns, pattern, "The third pattern", "share of its peak"),
        "third-amounts": _in_shape(rows, amounts, "Its amount in each row", "amount"),
    }


def _residuals(analysis: Analysis, views: Views) -> Description:
    rows, columns = views
    if columns.style == "curves":
        count = len(rows.labels)
        some, across = evenly(count, MAX_CURVES), columns.drawn(analysis.solution.right)
        x, colour = columns.scale.positions[across], style.faded(style.ROWS, 0.5)
        residuals = residual_rows(analysis.prepared, some, across).astype(np.float32)
        traces = [
            style.line(x, y, colour, 1, hovertext=label, hoverinfo="text")
            for y, label in zip(residuals, style.hovers(rows.labels, some), strict=True)
        ]
        note = f"{some.size} of the {count:,} rows" if some.size < count else ""
        axes: Spec = {"xaxis": axis_along(columns), "yaxis": style.axis("residual")}
        return style.figure(traces, HEIGHT, "What is left of each row", note, **axes)
    for view, sizes in zip(views, residual_sizes(analysis.prepared), strict=True):
        if view.style == "images":
            return _in_shape(view, sizes, "How much is left of each pixel", "residual")
    return heatmaps.approximation(analysis, colours_within=heatmaps.clearest_colours(analysis))[2]


def _in_shape(view: View, values: Array, title: str, measure: str) -> Description:
    """One value of either sign for each row, or for each column."""
    axes: Spec
    if view.style == "images":
        limit = float(np.quantile(np.abs(values), 0.995))  # A speck must not set the scale.
        is_signed = values.min() < 0
        trace: Spec = {"type": "heatmap", "z": values[view.pixels].astype(np.float32)}
        trace |= {"zmin": -limit if is_signed else 0, "zmax": limit, "hoverinfo": "z"}
        trace["colorscale"] = (
            SIGNED_COLOURS if is_signed else [[0, SIGNED_COLOURS[1][1]], SIGNED_COLOURS[2]]
        )
        trace["colorbar"] = {"thickness": 10}
        bare = style.BARE_AXIS | {"constrain": "domain"}
        axes = {"xaxis": bare, "yaxis": bare | {"scaleanchor": "x", "autorange": "reversed"}}
        return style.figure([trace], HEIGHT, title, **axes)
    lines = view.drawn(np.column_stack([values, -values]))
    hover: Spec = {"hovertext": style.hovers(view.labels, lines), "hoverinfo": "text"}
    if view.style == "curves":
        trace = style.line(view.scale.positions[lines], values[lines], style.POSITIVE, **hover)
        axes = {"xaxis": axis_along(view), "yaxis": style.axis(measure, zeroline=True)}
    else:
        y = np.arange(lines.size)
        trace = {"type": "bar", "orientation": "h", "x": values[lines], "y": y, **hover}
        trace["marker"] = {"color": style.POSITIVE}
        names = {"tickvals": y, "ticktext": style.names(view.labels, lines, NAME_LETTERS)}
        axes = {"xaxis": style.axis(measure), "yaxis": names | {"autorange": "reversed"}}
    return style.figure([trace], HEIGHT, title, **axes)
