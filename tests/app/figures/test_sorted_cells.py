import numpy as np
import pytest

from nmf2app.examples import load_example
from nmf2app.figures import heatmaps
from nmf2app.figures.grouping import distribution
from nmf2app.figures.sorted_cells import sorted_matrix
from nmf2app.model.analysis import Analysis
from nmf2app.model.groups import Groups
from nmf2app.model.matrix import labelled

PLANTS = load_example("staircase").values
NINE_IS_FITTED = Analysis(labelled(PLANTS, fitted=PLANTS == 9))


@pytest.mark.parametrize(
    "draw",
    [
        heatmaps.matrix,
        lambda analysis: heatmaps.approximation(analysis)[0],
        lambda analysis: sorted_matrix(Groups(analysis)),
    ],
)
def test_the_mark_lies_on_the_fitted_cell(draw):
    figure = draw(NINE_IS_FITTED).to_figure()
    cells, marks = (trace for trace in figure.data if trace.type == "heatmap")
    assert np.array_equal(np.array(marks.z) > 0, np.array(cells.z) == 9)
    assert (marks.xaxis, marks.yaxis) == (cells.xaxis, cells.yaxis)


def test_the_bars_count_every_row_on_its_side_of_the_cut():
    side = Groups(Analysis(load_example("digits"))).rows
    figure = distribution(side, "digit").to_figure()
    above = sum(np.sum(bars.y[bars.x > np.degrees(side.cut)]) for bars in figure.data)
    assert [np.sum(bars.y) for bars in figure.data] == [178, 182] and above == side.size(1)
