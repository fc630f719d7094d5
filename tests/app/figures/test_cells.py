import numpy as np
import pandas as pd
import pytest
from sklearn.datasets import load_wine

from nmf2app import figures
from nmf2app.figures import Analysis
from nmf2app.figures.heatmaps import clearest_colours
from nmf2app.figures.sorted_cells import sorted_matrix
from nmf2app.model.groups import Groups
from nmf2core import InputError
from tests.cases import STAIRS

WINE = load_wine().data[::2]  # Proline is in the hundreds, and most other columns are under 10.


def test_skewed_counts_are_darkened_unless_maps_are_compared():
    counts = np.random.default_rng(0).lognormal(0, 2, (40, 30))
    analysis = Analysis(counts)
    given, fitted, _ = (figure.data[0] for figure in figures.approximation(analysis))
    assert (given.colorscale, given.zmax) == (fitted.colorscale, fitted.zmax)
    assert len(given.colorscale) == 2 < len(figures.matrix(analysis).data[0].colorscale)


@pytest.mark.parametrize(("within", "axis"), [("columns", 0), ("rows", 1)])
def test_scaled_colours_say_so_and_the_hover_keeps_the_entries(within, axis):
    analysis = Analysis(WINE)
    compared = figures.approximation(analysis, colours_within=within)
    own = figures.matrix(analysis, colours_within=within)
    grouped = sorted_matrix(Groups(analysis), colours_within=within).to_figure()
    assert own.data[0].customdata == pytest.approx(WINE)
    for figure in (own, grouped, *compared):
        cells = figure.data[0]
        entries = (own if figure is own else compared[0]).data[0].customdata
        largest = entries.max(axis, keepdims=True)
        assert cells.z == pytest.approx(cells.customdata / largest, abs=1e-6) and cells.zmax == 1
        assert "%{customdata" in cells.hovertemplate
        assert f"scaled within each {within[:-1]}" in figure.layout.title.subtitle.text


def test_a_column_of_zeros_has_no_colour():
    figure = figures.matrix(Analysis(np.c_[STAIRS, np.zeros(5)]), colours_within="columns")
    assert not figure.data[0].z[:, -1].any()


def test_an_unknown_scale_is_refused():
    with pytest.raises(InputError, match="columns"):
        figures.matrix(Analysis(STAIRS), colours_within="column")


def test_colours_are_scaled_at_first_only_where_most_lines_would_fade():
    chosen = [clearest_colours(Analysis(values)) for values in (WINE, WINE.T, STAIRS, 0 * STAIRS)]
    assert chosen == ["columns", "rows", "matrix", "matrix"]


def test_no_two_rows_share_a_tick_or_a_hover():
    labels = [f"{'north ' * 8}{name}{' region' * 8}" for name in "vwxyz"]
    layout = figures.matrix(Analysis(pd.DataFrame(STAIRS, index=labels))).layout
    assert len(set(layout.yaxis.ticktext)) == len(set(layout.yaxis2.labelalias.values())) == 5
