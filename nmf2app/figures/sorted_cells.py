"""N sorted by angle, with the boundary between the groups."""

import numpy as np

from nmf2app.figures import style
from nmf2app.figures.bins import BinnedCells
from nmf2app.figures.cells import heatmap
from nmf2app.figures.description import Description
from nmf2app.model.analysis import Analysis
from nmf2app.model.groups import Groups


def sorted_cells(analysis: Analysis) -> BinnedCells:
    """From the highest angle down, with those that have none last."""
    fit, original = analysis.fitted, analysis.geometry
    # Many arrows of the fit can share the edge of a cone, and M₂'s angles put those in order.
    rows = np.lexsort((-original.psi, -fit.psi.round(9)))
    columns = np.lexsort((-original.phi, -fit.phi.round(9)))
    return BinnedCells.of(analysis.matrix, rows, columns)


def sorted_matrix(
    groups: Groups, height: int = 460, *, colours_within: str = "matrix"
) -> Description:
    cells = sorted_cells(groups.analysis)
    figure = heatmap(
        cells.values,
        cells.rows.names,
        cells.columns.names,
        "N, sorted by angle",
        cells.note,
        within=colours_within,
        fitted=cells.fitted,
        height=height,
    )
    # The lines lie in shares of the plotting area, which the heat map fills.
    down, across = (side.size(1) / side.groups.size for side in groups.sides)
    line = {"type": "line", "xref": "paper", "yref": "paper", "line": {"color": style.NEUTRAL}}
    figure.layout["shapes"] = [
        line | {"x0": 0, "x1": 1, "y0": 1 - down, "y1": 1 - down},
        line | {"x0": across, "x1": across, "y0": 0, "y1": 1},
    ]
    return figure
