"""N and its approximation as heat maps, averaged in bins when they are large."""

import numpy as np

from nmf2app.figures.bins import BinnedCells
from nmf2app.figures.cells import FAINT, colour_limit, colour_limits, heatmap
from nmf2app.figures.description import Description
from nmf2app.figures.sorted_cells import sorted_cells
from nmf2app.model.analysis import Analysis
from nmf2core.toolkit import Array


def matrix(
    analysis: Analysis, *, rank_two: bool = False, height: int = 340, colours_within: str = "matrix"
) -> Description:
    """N as a heat map, or with `rank_two` M₂.

    The colours are scaled within the whole "matrix", or within each of its "columns" or "rows".
    """
    cells = _cells(analysis)
    values = cells.values
    if rank_two:
        values = cells.product(*analysis.geometry.points)
        values[np.abs(values) < 1e-12 * np.abs(values).max()] = 0
    return heatmap(
        values,
        cells.rows.names,
        cells.columns.names,
        "M₂" if rank_two else "N",
        cells.note,
        within=colours_within,
        fitted=cells.fitted,
        colour_bar=True,
        height=height,
    )


def approximation(
    analysis: Analysis, *, colours_within: str = "matrix"
) -> tuple[Description, Description, Description]:
    """N, LRᵀ and N − LRᵀ on N's colour scale, sorted so that the two groups show.

    The colours are scaled within the whole "matrix", or within each of its "columns" or "rows".
    """
    cells, best = sorted_cells(analysis), analysis.solution
    product = cells.product(best.left, best.right)
    limits = colour_limits(cells.values, colours_within)
    difference = cells.values - product
    difference[np.abs(difference) <= 1e-12 * limits] = 0

    def draw(values: Array, title: str, fitted: Array | None = None) -> Description:
        return heatmap(
            values,
            cells.rows.names,
            cells.columns.names,
            title,
            cells.note,
            within=colours_within,
            limits=limits,
            fitted=fitted,
            height=340,
            digits=1,
        )

    return (
        draw(cells.values, "N, sorted by angle", cells.fitted),
        draw(product, "LRᵀ"),
        draw(difference, "N − LRᵀ"),
    )


def clearest_colours(analysis: Analysis) -> str:
    """The `colours_within` to start with: one scale, unless most columns or rows fade on it."""
    values = _cells(analysis).values
    faint = FAINT * colour_limit(values)
    for within, axis in (("columns", 0), ("rows", 1)):
        largest = values.max(axis=axis)
        if largest.any() and np.median(largest[largest > 0]) < faint:
            return within
    return "matrix"


def _cells(analysis: Analysis) -> BinnedCells:
    return analysis.memo("binned cells", lambda: BinnedCells.of(analysis.matrix))
