"""Reading numbers back from a figure, as someone who looks at it would."""

import numpy as np
import pytest


def near(expected, tolerance=1e-5):
    """Coordinates are sent in single precision."""
    return pytest.approx(np.asarray(expected, float), abs=tolerance)


def named(figure, start):
    """The one trace whose name in the legend starts like this."""
    (trace,) = (trace for trace in figure.data if (trace.name or "").startswith(start))
    return trace


def lines_in(figure, colour):
    return [t for t in figure.data if t.type == "scatter" and t.line.color == colour]


def marks_in(figure, colour):
    return [t for t in figure.data if t.type == "scatter" and t.marker.color == colour]


def points(trace):
    """A row (x, y) for each point, without the gaps between separate lines."""
    found = np.array([trace.x, trace.y], float).T
    return found[~np.isnan(found).any(axis=1)]


def directions(trace):
    """The angle of each point but the origin."""
    x, y = points(trace).T
    return np.arctan2(y, x)[np.hypot(x, y) > 0]


def on_circle(angles):
    return np.column_stack([np.cos(angles), np.sin(angles)])


def cell_order(figure, matrix):
    """The rows and columns of the matrix that a heat map names, from the top and from the left."""
    down, across = figure.layout.yaxis2, figure.layout.xaxis2
    assert down.range[0] > down.range[1] and across.range[0] < across.range[1]
    return [
        [labels.index(axis.labelalias[str(k)]) for k in range(len(axis.labelalias))]
        for axis, labels in ((down, matrix.row_labels), (across, matrix.column_labels))
    ]
