"""N and its approximation as heat maps, averaged in bins when they are large."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from nmf2app.figures.cells import MORE, colour_limit, heatmap
from nmf2app.figures.description import Description
from nmf2app.model.analysis import Analysis
from nmf2app.model.thinning import evenly
from nmf2core.toolkit import Array, Indices

MAX_BINS = 120


@dataclass(frozen=True, eq=False)
class Bins:
    """Consecutive rows, or columns, in at most MAX_BINS groups."""

    mean: Any  # a sparse matrix that averages each group
    names: list[str]

    @staticmethod
    def of(labels: Sequence[str], order: Indices | None = None) -> "Bins":
        order = np.arange(len(labels)) if order is None else order
        edges = evenly(len(labels) + 1, MAX_BINS + 1)
        sizes = np.diff(edges)
        mean = sparse.csr_array(
            (np.repeat(1 / sizes, sizes), order, edges), (sizes.size, len(labels))
        )
        names = [
            labels[order[start]] + (f"{MORE}{size - 1:,} more" if size > 1 else "")
            for start, size in zip(edges[:-1], sizes, strict=True)
        ]
        return Bins(mean, names)


def matrix(analysis: Analysis, *, rank_two: bool = False, height: int = 340) -> Description:
    """N as a heat map, or with `rank_two` M₂."""
    rows, columns = Bins.of(analysis.matrix.row_labels), Bins.of(analysis.matrix.column_labels)
    if rank_two:
        u, v = analysis.geometry.points
        cells = (rows.mean @ u) @ (columns.mean @ v).T
        cells[np.abs(cells) < 1e-12 * np.abs(cells).max()] = 0
    else:
        cells = _binned(analysis, rows, columns)
    return heatmap(
        cells,
        rows.names,
        columns.names,
        "M₂" if rank_two else "N",
        _binning_note(analysis),
        colour_bar=True,
        height=height,
    )


def approximation(analysis: Analysis) -> tuple[Description, Description, Description]:
    """N, LRᵀ and N − LRᵀ on one colour scale, sorted so that the two groups show."""
    labelled, best, geometry = analysis.matrix, analysis.solution, analysis.fitted
    rows = Bins.of(labelled.row_labels, _order(geometry.psi, analysis.geometry.psi))
    columns = Bins.of(labelled.column_labels, _order(geometry.phi, analysis.geometry.phi))
    cells = _binned(analysis, rows, columns)
    fitted = (rows.mean @ best.left) @ (columns.mean @ best.right).T
    top, note = colour_limit(cells), _binning_note(analysis)
    difference = np.where(np.abs(cells - fitted) > 1e-12 * top, cells - fitted, 0)

    def draw(values: Array, title: str) -> Description:
        return heatmap(
            values, rows.names, columns.names, title, note, top=top, height=340, digits=1
        )

    return draw(cells, "N, sorted by angle"), draw(fitted, "LRᵀ"), draw(difference, "N − LRᵀ")


def _binned(analysis: Analysis, rows: Bins, columns: Bins) -> Array:
    cells = (rows.mean @ analysis.matrix.values) @ columns.mean.T
    return cells.toarray() if sparse.issparse(cells) else cells


def _binning_note(analysis: Analysis) -> str:
    return "Binned means" if max(analysis.matrix.shape) > MAX_BINS else ""


def _order(fitted: Array, original: Array) -> Indices:
    """From the largest angle down, and zero rows last. M₂ orders those that share a cone's edge."""
    return np.lexsort((-original, -fitted.round(9)))
