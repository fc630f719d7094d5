import numpy as np

from nmf2app import figures


def test_skewed_counts_are_darkened_unless_maps_are_compared():
    counts = np.random.default_rng(0).lognormal(0, 2, (40, 30))
    analysis = figures.Analysis(counts)
    given, fitted, _ = (figure.data[0] for figure in figures.approximation(analysis))
    assert (given.colorscale, given.zmax) == (fitted.colorscale, fitted.zmax)
    assert len(given.colorscale) == 2 < len(figures.matrix(analysis).data[0].colorscale)
