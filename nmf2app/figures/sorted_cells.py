"""N sorted by angle, with the boundary between the groups, and the marks on fitted cells."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from nmf2app.figures import style
from nmf2app.figures.cells import heatmap
from nmf2app.figures.description import Description
from nmf2app.figures.heatmaps import Bins
from nmf2app.model.analysis import Analysis
from nmf2app.model.groups import Groups
from nmf2app.model.matrix import LabelledMatrix
from nmf2core.toolkit import Array

FITTED = "#c9a400"
FITTED_NOTE = "Yellow: fitted cells"


@dataclass(frozen=True, eq=False)
class SortedCells:
    """From the highest angle down, with those that have none last. Large matrices are binned."""

    rows: Bins
    columns: Bins
    values: Array
    fitted: Array | None  # the share of fitted cells in each bin
    note: str


def sorted_cells(analysis: Analysis) -> SortedCells:
    matrix, fit, original = analysis.matrix, analysis.fitted, analysis.geometry
    # Many arrows of the fit can share the edge of a cone, and M₂'s angles put those in order.
    rows = Bins.of(matrix.row_labels, np.lexsort((-original.psi, -fit.psi.round(9))))
    columns = Bins.of(matrix.column_labels, np.lexsort((-original.phi, -fit.phi.round(9))))
    values = (rows.mean @ matrix.values) @ columns.mean.T
    values = values.toarray() if sparse.issparse(values) else values
    note = "Binned means" if values.shape != matrix.shape else ""
    return SortedCells(rows, columns, values, _fitted_shares(matrix, rows, columns), note)


def sorted_matrix(groups: Groups, height: int = 460) -> Description:
    cells = sorted_cells(groups.analysis)
    note = cells.note if cells.fitted is None else f"{FITTED_NOTE}. {cells.note}".strip(". ")
    names = cells.rows.names, cells.columns.names
    figure = heatmap(cells.values, *names, "N, sorted by angle", note, height=height)
    figure = _marked(figure, cells.fitted)
    # The lines lie in shares of the plotting area, which the heat map fills.
    down, across = (side.size(1) / side.groups.size for side in groups.sides)
    line = {"type": "line", "xref": "paper", "yref": "paper", "line": {"color": style.NEUTRAL}}
    figure.layout["shapes"] = [
        line | {"x0": 0, "x1": 1, "y0": 1 - down, "y1": 1 - down},
        line | {"x0": across, "x1": across, "y0": 0, "y1": 1},
    ]
    return figure


def with_fitted_marks(
    figure: Description, analysis: Analysis, *, is_sorted: bool = False
) -> Description:
    """Mark the fitted cells on a heat map of the matrix, in its own order or sorted by angle."""
    matrix = analysis.matrix
    if matrix.fitted is None:
        return figure
    if is_sorted:
        return _marked(figure, sorted_cells(analysis).fitted)
    bins = Bins.of(matrix.row_labels), Bins.of(matrix.column_labels)
    return _marked(figure, _fitted_shares(matrix, *bins))


def _fitted_shares(matrix: LabelledMatrix, rows: Bins, columns: Bins) -> Array | None:
    return None if matrix.fitted is None else (rows.mean @ matrix.fitted) @ columns.mean.T


def _marked(figure: Description, shares: Array | None) -> Description:
    if shares is None:
        return figure
    cells = figure.data[0]
    marks = {key: cells[key] for key in ("type", "xaxis", "yaxis", "xgap", "ygap") if key in cells}
    colours = [[0, style.faded(FITTED, 0)], [1, style.faded(FITTED, 0.55)]]
    marks |= {"z": np.sqrt(shares), "zmin": 0, "zmax": 1, "colorscale": colours}
    marks |= {"showscale": False, "hoverinfo": "skip"}
    spec = figure.to_dict()
    return Description([*spec["data"], marks], spec["layout"])
