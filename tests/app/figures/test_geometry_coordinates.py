"""The figures of M₂'s geometry draw what `nmf2core` computes from the bare matrix."""

import math

import numpy as np
import pytest

import nmf2core
from nmf2app import figures
from nmf2app.examples import load_example
from nmf2app.figures import Analysis, style
from nmf2app.figures.intervals import exact_factors
from nmf2app.scenes.arrow_data import arrows
from tests.app.figures.reading import (
    cell_order,
    directions,
    lines_in,
    marks_in,
    named,
    near,
    on_circle,
    points,
)
from tests.cases import best_rank_two

RIGHT = math.pi / 2
GREEN, PURPLE = style.COMPONENTS
PLANTS, INKS = (Analysis(load_example(key)) for key in ("staircase", "family"))
CORE = nmf2core.geometry(PLANTS.matrix.values)
M2 = best_rank_two(PLANTS.matrix.values)
START = nmf2core.initialize(PLANTS.matrix.values, "qdr")
QDR = START[0] @ START[1].T


def tips(figure):
    return points(named(figure, "rows")), points(named(figure, "columns"))


@pytest.mark.parametrize(("clipped", "product"), [(False, M2), (True, QDR)])
def test_the_arrows_are_at_their_angles_and_multiply_to_the_matrix(clipped, product):
    geometry = CORE.clipped() if clipped else CORE
    rows, columns = tips(figures.angles(PLANTS, clipped=clipped))
    assert rows == near(on_circle(geometry.psi)) and columns == near(on_circle(geometry.phi))
    rows, columns = tips(figures.angles(PLANTS, clipped=clipped, true_lengths=True))
    longest = max(CORE.row_lengths.max(), CORE.column_lengths.max())
    assert longest**2 * rows @ columns.T == near(product)


def test_the_cones_have_green_upper_and_purple_lower_edges():
    figure, one, two = figures.angles(PLANTS), CORE.theta1, CORE.theta2
    assert abs(one - two) > 0.1
    cones = (style.ROWS, one - RIGHT, two), (style.COLUMNS, two - RIGHT, one)
    edges = zip(lines_in(figure, PURPLE), lines_in(figure, GREEN), strict=True)
    for (colour, low, high), pair in zip(cones, edges, strict=True):
        (cone,) = lines_in(figure, colour)
        assert directions(cone)[[0, -1]] == near([low, high])
        assert np.concatenate([directions(edge) for edge in pair]) == near([low, high])
    for name, theta in (("θ₁", one), ("θ₂", two)):
        corner = named(figure, f"{name} = {math.degrees(theta):.1f}°")
        assert directions(corner)[[0, -1]] == near([theta, theta - RIGHT])


def test_a_chord_joins_the_row_and_column_of_each_negative_entry():
    chords = directions(named(figures.angles(PLANTS), "over 90°")).reshape(-1, 2)
    expected = [(CORE.psi[i], CORE.phi[j]) for i, j in np.argwhere(M2 < 0)]
    assert np.array(sorted(map(tuple, chords))) == near(sorted(expected))


def test_a_ring_shows_where_each_moved_arrow_was():
    before, after = (np.r_[each.psi, each.phi] for each in (CORE, CORE.clipped()))
    rings = named(figures.angles(PLANTS, clipped=True), "before")
    assert directions(rings) == near(before[before != after])


def test_a_marked_pair_spans_from_its_row_to_its_column():
    (wedge,) = lines_in(figures.angles(PLANTS, pair=(1, 3)), style.NEUTRAL)
    assert directions(wedge)[[0, -1]] == near([CORE.psi[1], CORE.phi[3]])


def test_each_name_is_led_to_its_own_arrow():
    figure, matrix = figures.angles(PLANTS), PLANTS.matrix
    (leaders,) = lines_in(figure, style.faded(style.NEUTRAL, 0.5))
    (names,) = (trace for trace in figure.data if "Forest" in str(trace.text))
    assert points(leaders)[::2] == near(on_circle(np.r_[CORE.psi, CORE.phi]))
    assert points(leaders)[1::2] == near(points(names))
    for label, name in zip(matrix.row_labels + matrix.column_labels, names.text, strict=True):
        assert f">{label}<" in name


def test_a_thinned_figure_and_its_scene_keep_the_angles_of_the_whole_matrix():
    values = np.random.default_rng(0).random((700, 9)) ** 6
    analysis, whole = Analysis(values), nmf2core.geometry(values)
    figure, scene = figures.angles(analysis, clipped=True), arrows(analysis)
    shown = [index for index, _, _ in figure.layout.meta["rows"]]
    assert len(shown) < 700 and tips(figure)[0] == near(on_circle(whole.clipped().psi[shown]))
    assert np.array(scene["best"]) == near([whole.theta1, whole.theta2], 1e-12)
    assert np.array(scene["rows"]["angles"]) == near(whole.psi[scene["rows"]["indices"]], 1e-12)


def rooms(analysis, repaired):
    """The ends of pattern 1's axis and of pattern 2's, and the geometry."""
    geometry = nmf2core.geometry(analysis.matrix.values)
    geometry = geometry.clipped() if repaired else geometry
    one, two = geometry.interval1, geometry.interval2
    return np.array([[two.lower, two.upper], [one.lower - RIGHT, one.upper - RIGHT]]), geometry


INTERVALS = [(INKS, False), (PLANTS, False), (PLANTS, True)]


@pytest.mark.parametrize(("analysis", "repaired"), INTERVALS)
def test_each_arc_is_the_room_of_its_patterns_axis(analysis, repaired):
    ends, geometry = rooms(analysis, repaired)
    figure = figures.interval_arcs(analysis, (0.7, 0.9), repaired=repaired)
    for pattern, chosen in ((0, 0.9), (1, 0.7 - RIGHT)):
        arc, axis = lines_in(figure, style.COMPONENTS[pattern])
        assert arc.name.startswith(("θ₂", "θ₁")[pattern])
        assert ("no room" in arc.name) == (arc.line.dash == "dot") == (not geometry.nonnegative)
        assert directions(arc)[[0, -1]] == near(ends[pattern]) and directions(axis) == near(
            [chosen]
        )
    matrix, psi, phi = analysis.matrix, geometry.psi, geometry.phi
    rows, columns = (marks_in(figure, colour) for colour in (style.ROWS, style.COLUMNS))
    for mark, angle, label in (
        (rows[0], psi.max(), matrix.row_labels[psi.argmax()]),
        (rows[1], psi.min(), matrix.row_labels[psi.argmin()]),
        (columns[0], phi.min() + RIGHT, matrix.column_labels[phi.argmin()]),
        (columns[1], phi.max() - RIGHT, matrix.column_labels[phi.argmax()]),
    ):
        assert directions(mark) == near([angle]) and mark.hovertext[0].startswith(label)


@pytest.mark.parametrize(("analysis", "repaired"), INTERVALS)
def test_the_rectangle_has_pattern_2_across_and_pattern_1_up(analysis, repaired):
    up, across = np.degrees(rooms(analysis, repaired)[0])
    figure = figures.interval_rectangle(analysis, repaired=repaired)
    (green,), (purple,) = lines_in(figure, GREEN), lines_in(figure, PURPLE)
    assert np.array(green.y[:2]) == near(up) and set(green.x) == {-90, 0}
    assert np.array(purple.x[:2]) == near(across) and set(purple.y) == {0, 90}
    assert "pattern 2" in figure.layout.xaxis.title.text
    assert "pattern 1" in figure.layout.yaxis.title.text
    rows = np.vstack([points(mark) for mark in marks_in(figure, style.ROWS)])
    assert rows == near([[-90, up[0]], [across[1], 0]])


@pytest.mark.parametrize("alphas", [(0.7, 0.9), (0.2, 0.9), (0.7, 1.4)])
def test_the_chosen_point_and_the_factors_are_those_of_the_two_angles(alphas):
    factors = nmf2core.geometry(INKS.matrix.values).factors(*alphas)
    name = "L, R ≥ 0" if min(factor.min() for factor in factors) >= 0 else "negative entries"
    assert (name == "L, R ≥ 0") == (alphas == (0.7, 0.9))
    chosen = named(figures.interval_rectangle(INKS, alphas), name)
    assert points(chosen) == near(np.degrees([[alphas[0] - RIGHT, alphas[1]]]))
    for drawn, factor in zip(exact_factors(INKS, alphas), factors, strict=True):
        first, second, written, _ = drawn.to_figure().data
        assert np.c_[first.z[:, 0], second.z[:, 1]] == near(factor)
        assert first.colorscale[-1][1] == style.faded(GREEN, 0.7)
        numbers = [float(number.replace("−", "-")) for number in written.text]
        assert np.array(numbers) == near(factor[written.y, written.x], 0.006)


def test_the_repaired_factors_multiply_to_qdrs_start():
    drawn = exact_factors(PLANTS, (CORE.theta1, CORE.theta2), repaired=True)
    left, right = (np.fmax(each.data[0]["z"], each.data[1]["z"]) for each in drawn)
    assert left @ right.T == near(QDR)


@pytest.mark.parametrize("stage", ["original", "sorted", "qdr", "anls"])
def test_each_cell_has_the_sign_of_the_entry_that_it_names(stage):
    best = nmf2core.solve(PLANTS.matrix.values)
    entries = {"qdr": QDR, "anls": best.left @ best.right.T}.get(stage, M2)
    figure = figures.staircase(PLANTS, stage)
    rows, columns = cell_order(figure, PLANTS.matrix)
    signs = np.full(entries.shape, np.nan)
    for cells in figure.select_traces({"type": "heatmap"}):
        kinds = ("negative", "zero", "positive")
        signs[cells.z == 1] = next(
            k for k, kind in enumerate(kinds, -1) if kind in cells.hovertemplate
        )
    assert np.array_equal(signs, np.sign(entries.round(9))[np.ix_(rows, columns)])
    if stage == "original":
        assert rows == sorted(rows) and columns == sorted(columns)
    else:
        geometry = nmf2core.geometry(entries) if stage == "anls" else CORE
        assert max(np.diff(geometry.psi[rows]).max(), np.diff(geometry.phi[columns]).max()) < 1e-9


@pytest.mark.parametrize("stage", ["sorted", "qdr"])
def test_the_outline_encloses_the_negative_entries(stage):
    figure = figures.staircase(PLANTS, stage)
    outline = named(figure, "staircase")
    x, y = np.array([outline.x, outline.y], float)
    inside = np.zeros(M2.shape, bool)
    for i, j in np.ndindex(M2.shape):
        # A cell is inside if the outline passes to its right an odd number of times.
        crossed = (x[:-1] == x[1:]) & (x[1:] > j) & ((y[:-1] - i) * (y[1:] - i) < 0)
        inside[i, j] = crossed.sum() % 2
    assert np.array_equal(inside, M2[np.ix_(*cell_order(figure, PLANTS.matrix))] < 0)


@pytest.mark.parametrize("which", [1, 2])
def test_the_objective_and_its_marks_are_the_cores(which):
    f, span = ((CORE.objective1, CORE.interval1), (CORE.objective2, CORE.interval2))[which - 1]
    piece = f.piece_at(f.minimiser)
    figure = figures.objective(PLANTS, which, piece, whole=True)
    curve, slope = lines_in(figure, style.INK)
    theta = np.radians(curve.x)
    assert theta[[0, -1]] == near([0, RIGHT]) and curve.y == near(f(theta))
    assert slope.yaxis == "y2" and slope.y[1:-1] == near(np.gradient(curve.y, curve.x)[1:-1], 2e-3)
    assert named(figure, "the piece").y == near(f.piece(piece)(theta))
    assert points(named(figure, "minimum")) == near([[math.degrees(f.minimiser), f(f.minimiser)]])
    assert np.radians(named(figure, "search").x[:2]) == near([span.upper, span.lower])
    shifts = (RIGHT, 0) if which == 1 else (0, RIGHT)
    for colour, places, labels in (
        (style.ROWS, CORE.psi + shifts[0], PLANTS.matrix.row_labels),
        (style.COLUMNS, CORE.phi + shifts[1], PLANTS.matrix.column_labels),
    ):
        (marks,) = marks_in(figure, colour)
        own = places[[labels.index(hover.partition("<")[0]) for hover in marks.hovertext]]
        assert own.size == np.sum((places >= 0) & (places <= RIGHT))
        assert points(marks) == near(np.c_[np.degrees(own), f(own)])
