"""The coordinates of the figures and the scene on the groups, held to the core."""

import numpy as np
import pytest
from sklearn.datasets import load_wine

import nmf2core
from nmf2app.advice import LOGARITHM
from nmf2app.examples import load_example
from nmf2app.figures import grouping, style
from nmf2app.model.analysis import Analysis
from nmf2app.model.groups import Groups
from nmf2app.model.matrix import ImageShape, labelled
from nmf2app.model.verdict import verdict_of
from nmf2app.scenes import cut_data
from tests.communities import two_communities

DIGITS = load_example("digits")


def test_the_bars_of_the_figure_and_of_the_scene_count_the_cores_angles():
    split, analysis = nmf2core.bipartition(DIGITS.values), Analysis(DIGITS)
    angles = np.degrees(split.row_angles)
    figure = grouping.distribution(Groups(analysis).rows).to_figure()
    assert figure.layout.shapes[0].x0 == pytest.approx(np.degrees(split.row_cut))
    for number, bars in enumerate(figure.data, 1):
        half = (bars.x[1] - bars.x[0]) / 2
        expected = np.histogram(angles[split.rows == number], [*bars.x - half, bars.x[-1] + half])
        assert np.array_equal(bars.y, expected[0])
        assert bars.marker.color == style.COMPONENTS[number - 1]
    bars = cut_data.payload(analysis)["rows"]["bars"]
    expected = np.histogram(angles, [bars[0]["from"], *(bar["to"] for bar in bars)])
    assert [sum(bar["counts"]) for bar in bars] == expected[0].tolist()


@pytest.mark.parametrize("group", [1, 2])
def test_a_ratio_is_a_fold_change_of_the_counts_even_after_a_logarithm(group):
    counts = two_communities()
    groups = Groups(Analysis(LOGARITHM.applied_to(labelled(counts))))
    figure = grouping.distinctive(groups, groups.columns, group).to_figure()
    columns = [int(name.split()[1]) - 1 for name in figure.layout.yaxis.ticktext]
    shares = (counts / counts.sum(axis=1, keepdims=True))[:, columns]
    own, other = (shares[groups.rows.groups == each].mean(axis=0) for each in (group, 3 - group))
    assert len(columns) == 8 and (own > other).all()
    assert figure.data[0].x == pytest.approx(own / (own + other))
    ratios = [float(words.removesuffix(" ×")) for words in figure.data[2].text]
    assert ratios == pytest.approx(own / other, rel=0.01)


def in_colours(first, second):
    green, purple = style.COMPONENTS
    return f"{style.coloured(str(first), green)} | {style.coloured(str(second), purple)}"


def test_each_strip_is_the_cut_of_its_scaling_in_the_order_of_the_angles():
    values = load_wine().data[:130]
    groups = Groups(Analysis(values))
    figure = grouping.scaling_strips(verdict_of(groups, groups.rows)).to_figure()
    order = np.argsort(nmf2core.bipartition(values).row_angles, kind="stable")
    cuts = nmf2core.scalings(values).groups.values()
    for strip, sizes, cut in zip(
        figure.data[0].z, figure.layout.yaxis2.ticktext, cuts, strict=True
    ):
        first = 1 if np.mean(cut == groups.rows.groups) >= 0.5 else 2
        assert np.array_equal(strip, cut[order] == first)
        assert sizes == in_colours(np.sum(cut == first), np.sum(cut != first))
    assert in_colours("group 1", "group 2") in figure.layout.title.subtitle.text
    assert figure.layout.yaxis.ticktext[::3] == ("<b>unscaled</b>", "√x, balanced")


def test_the_image_has_each_pixel_in_its_place():
    figure = grouping.group_image(Groups(Analysis(DIGITS)).columns, ImageShape(16, 4, "F"))
    expected = nmf2core.bipartition(DIGITS.values).columns.reshape(4, 16).T
    assert np.array_equal(figure.to_figure().data[0].z, expected)
