"""What the scenes of the pages put on their canvases, against nmf2core."""

import numpy as np
import pytest

import nmf2core
from nmf2app import scenes
from nmf2app.comparison.methods import METHODS
from nmf2app.figures.style import COLUMNS, COMPONENTS, ROWS, VIOLATION
from nmf2app.model.patterns import patterns_of
from nmf2app.sharing import chosen_matrix
from tests.browser.drawn import drawn

PLANTS, PAINTS = (chosen_matrix.example(key).analysis for key in ("staircase", "family"))
GEOMETRY = PLANTS.geometry


@pytest.mark.parametrize(
    ("scene", "geometry"),
    [
        (scenes.angles(PLANTS), GEOMETRY),
        (scenes.angles(PLANTS, layer=3), PLANTS.repaired),
        (scenes.staircase(PLANTS, stage=4), PLANTS.fitted),
        (scenes.intervals(PAINTS), PAINTS.geometry),
        (scenes.objective(PLANTS), GEOMETRY),
        (scenes.qdr_steps(PLANTS, step=6), PLANTS.repaired),
        (scenes.three_way(PAINTS), PAINTS.geometry),
    ],
    ids=lambda value: getattr(value, "module", ""),
)
def test_rows_are_blue_and_columns_orange_each_at_its_angle(open_html, scene, geometry):
    circle = drawn(open_html(scene.html()), "circle")
    for colour, angles in (ROWS, geometry.psi), (COLUMNS, geometry.phi):
        assert sorted(circle.arrow_angles(colour)) == pytest.approx(sorted(angles), abs=1e-6)


def test_the_staircase_is_pink_beside_the_names_of_the_negative_entries(open_html):
    grid, matrix = (
        drawn(open_html(scenes.staircase(PLANTS, stage=2).html()), "matrix"),
        PLANTS.matrix,
    )
    heights = np.array([grid.place_of(label)[1] for label in matrix.row_labels])
    widths = np.array([grid.place_of(label)[0] for label in matrix.column_labels])
    pink = [mark.centres[0] for mark in grid.areas(colour=VIOLATION)]
    cells = sorted([np.abs(heights - y).argmin(), np.abs(widths - x).argmin()] for x, y in pink)
    assert cells == np.argwhere(GEOMETRY.signs() < 0).tolist()
    assert (np.argsort(heights) == np.argsort(-GEOMETRY.psi)).all()


def test_each_scale_shows_what_the_rows_and_the_columns_allow_and_who_sets_it(open_html):
    page, geometry, matrix = (
        open_html(scenes.intervals(PAINTS).html()),
        PAINTS.geometry,
        PAINTS.matrix,
    )
    scales = drawn(page, "scales")
    angle_at = scales.scale("0°", "90°")
    first, second = geometry.interval1, geometry.interval2
    for colour, ends in (
        (ROWS, [[first.upper, 0], [second.lower, np.pi / 2]]),
        (COLUMNS, [[first.lower, np.pi / 2], [second.upper, 0]]),
    ):
        bars = [angle_at(mark.points[:, 0]) for mark in scales.lines(colour=colour)]
        assert np.allclose(bars, np.degrees(ends))
    setters = [word.removeprefix("set by ") for word in scales.words if word.startswith("set by")]
    rows, columns = matrix.row_labels, matrix.column_labels
    assert setters == [
        columns[first.column],
        rows[first.row],
        rows[second.row],
        columns[second.column],
    ]


@pytest.mark.parametrize(
    ("scene", "canvas", "f"),
    [
        (scenes.dial(PLANTS), "f1", GEOMETRY.objective1),
        (scenes.dial(PLANTS), "f2", GEOMETRY.objective2),
        (scenes.objective(PLANTS, whole=True), "curve", GEOMETRY.objective1),
    ],
    ids=["dial-f1", "dial-f2", "objective"],
)
def test_a_cost_curve_is_its_own_cost(open_html, scene, canvas, f):
    plot = drawn(open_html(scene.html()), canvas)
    (curve,) = (
        mark for mark in plot.lines(colour="#000000", dashed=False) if len(mark.points) > 99
    )
    x, y = curve.points.T
    assert np.corrcoef(y, f(np.radians(plot.scale("0°", "90°")(x))))[0, 1] == pytest.approx(-1)


def test_convergence_draws_each_trace_in_its_colour_and_lights_the_chosen_one(open_page):
    page = open_page("Convergence?example=staircase&follow=spa")
    traces = drawn(page, "traces")
    power_at = traces.scale("1", "10⁻⁶", (0, -6), axis=1)
    curves = [mark for mark in traces.lines() if len(mark.points) > 2]
    for key in ("qdr", "spa", "nndsvd", "nnsvdlrc"):
        (curve,) = (mark for mark in curves if mark.colour == METHODS[key].look.colour)
        run = nmf2core.factorize(PLANTS.prepared, init=key, stop="paper", tolerance=1e-9)
        excess = run.trace.errors / PLANTS.solution.error - 1
        expected = [*np.log10(excess[excess > 1e-6]), -6]
        assert power_at(curve.points[:, 1]) == pytest.approx(expected, abs=1e-3)
        assert METHODS[key].title in traces.words
    assert curves[-1].colour == METHODS["spa"].look.colour
    assert "SPA" in drawn(page, "landscape").words


def test_each_pattern_is_drawn_in_its_own_colour_with_its_own_band(open_html):
    analysis = chosen_matrix.example("titration").analysis
    patterns, band = patterns_of(analysis).mix.patterns, analysis.bands.right
    plot = drawn(open_html(scenes.patterns(analysis).html()), "patterns")
    for which, colour in enumerate(COMPONENTS):
        floor, tick = (plot.of("text", text=text)[which].points[0, 1] for text in ("0", "0.02"))
        (curve,), (area,) = plot.lines(colour=colour, dashed=False), plot.areas(colour=colour)
        lower, upper = np.split(area.points, 2)
        for points, values in (
            (curve.points, patterns),
            (lower, band.lower),
            (upper[::-1], band.upper),
        ):
            heights = 0.02 * (floor - points[:, 1]) / (floor - tick)
            assert heights == pytest.approx(values[:, which], abs=1e-5)
