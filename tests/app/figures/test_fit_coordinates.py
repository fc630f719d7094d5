"""The figures of the matrix, its fit and the runs draw what `nmf2core` and NumPy compute."""

import numpy as np
import pytest

import nmf2core
from nmf2app import figures
from nmf2app.comparison.methods import METHODS
from nmf2app.comparison.replay import frames_of_runs
from nmf2app.comparison.runs import StartChoice, compare
from nmf2app.examples import load_example
from nmf2app.figures import Analysis, style
from nmf2app.figures.run_ends import final_arrows
from nmf2app.figures.sorted_cells import sorted_matrix
from nmf2app.figures.three_way_factors import defect_surface, middle, network
from nmf2app.model.groups import Groups
from nmf2app.scenes import landscape_data
from tests.app.figures.reading import cell_order, directions, marks_in, named, near, points

PLANTS, TRAP = (Analysis(load_example(key)) for key in ("staircase", "local-minimum"))
N = PLANTS.matrix.values
BEST = nmf2core.solve(N)
RUNS = {
    key: nmf2core.factorize(TRAP.matrix.values, init=key, stop="paper")
    for key in ("qdr", "spa", "nndsvd", "nnsvdlrc", "random")
}


def test_each_cell_of_a_heat_map_is_the_entry_that_it_names():
    fit = BEST.left @ BEST.right.T
    drawn = figures.matrix(PLANTS), *figures.approximation(PLANTS)
    for figure, entries in zip(drawn, (N, N, fit, N - fit), strict=True):
        rows, columns = cell_order(figure, PLANTS.matrix)
        cells, written, _ = figure.data
        assert cells.z == near(entries[np.ix_(rows, columns)])
        numbers = [float(number.replace("−", "-")) for number in written.text]
        assert np.array(numbers) == near(cells.z[written.y, written.x], 0.051)
        assert list(figure.layout.yaxis.ticktext) == [PLANTS.matrix.row_labels[i] for i in rows]


def test_the_sorted_matrix_is_cut_between_its_groups():
    figure = sorted_matrix(Groups(PLANTS)).to_figure()
    rows, columns = cell_order(figure, PLANTS.matrix)
    assert figure.data[0].z == near(N[np.ix_(rows, columns)])
    cut, (level, upright) = nmf2core.bipartition(N), figure.layout.shapes
    above, left = round((1 - level.y0) * len(rows)), round(upright.x0 * len(columns))
    assert cut.rows[rows].tolist() == [1] * above + [2] * (len(rows) - above)
    assert cut.columns[columns].tolist() == [1] * left + [2] * (len(columns) - left)


def test_the_bars_are_the_singular_values():
    (bars,) = figures.singular_values(PLANTS).data
    assert bars.x[0] == 1 and bars.y == near(np.linalg.svd(N, compute_uv=False)[bars.x - 1])


def test_the_bars_of_the_certificate_end_at_its_bounds():
    proof, (bars,) = BEST.certificate, figures.certificate(PLANTS).data
    bounds = [proof.svd_bound, proof.lower_bound, proof.error]
    assert (bars.base + np.array(bars.x)) * proof.error == near(bounds)
    assert np.array([float(label.split()[-1]) for label in bars.y]) == near(bounds)


@pytest.mark.parametrize("pattern", [1, 2])
@pytest.mark.parametrize("side", ["rows", "columns"])
def test_the_top_members_have_their_weights(side, pattern):
    matrix, figure = PLANTS.matrix, figures.top_members(PLANTS, pattern, side)
    factor, labels = {
        "rows": (BEST.left, matrix.row_labels),
        "columns": (BEST.right, matrix.column_labels),
    }[side]
    weights, (bars,) = factor[:, pattern - 1], figure.data
    assert bars.x == near(weights[[labels.index(name) for name in figure.layout.yaxis.ticktext]])
    assert bars.x == near(sorted(weights[weights > 0], reverse=True))
    assert bars.marker.color == style.COMPONENTS[pattern - 1]


def first_run(figure, key):
    trace = next(trace for trace in figure.data if trace.name == METHODS[key].title)
    assert trace.line.color == METHODS[key].look.colour
    return trace


@pytest.mark.parametrize("key", RUNS)
def test_a_curve_follows_its_run(key):
    trace, best = RUNS[key].trace, nmf2core.solve(TRAP.matrix.values).error
    errors = first_run(figures.convergence(TRAP), key)
    assert errors.x.tolist() == list(range(trace.errors.size))
    assert errors.y == near(trace.errors / best - 1, 1e-9)
    residuals = first_run(figures.convergence(TRAP, measure="residual", by="time"), key)
    assert residuals.y[1:] == near(trace.residuals[1:], 1e-9)
    (run,) = compare(TRAP, [StartChoice(key)]).runs
    assert residuals.x == near(1000 * run.seconds)


def test_a_cross_marks_the_end_of_a_trapped_run():
    figure = figures.convergence(TRAP)
    crosses = {tuple(points(mark)[0]) for mark in marks_in(figure, style.TRAPS[0])}
    ends = {key: tuple(points(first_run(figure, key))[-1]) for key in ("qdr", "spa")}
    assert ends["qdr"] in crosses and ends["spa"] not in crosses


def test_the_landscape_is_the_cores_and_the_scenes():
    core, figure = nmf2core.landscape(TRAP.matrix.values), figures.landscape(TRAP)
    turns = np.degrees(core.turns)
    floor = points(named(figure, "if negatives"))[1:-1]
    assert floor == near(np.c_[turns, core.unconstrained_errors])
    for valley in range(len(core.valleys)):
        middles = points(named(figure, f"to valley {valley + 1}"))[1::3]
        assert middles == near(np.c_[turns, core.start_errors][core.destinations == valley])
    assert points(figure.data[-1]) == near([(np.degrees(v.turn), v.error) for v in core.valleys])
    scene = landscape_data.payload(TRAP)
    low, high = scene["range"]
    assert (low, high) == figure.layout.yaxis.range
    assert low + (high - low) * np.array(scene["unconstrained"]) == near(floor[:, 1], 0.01)
    for key, run in RUNS.items():
        path = first_run(figure, key)
        assert path.customdata[:8] == near(run.trace.errors[:8])
        assert path.y[-1] == pytest.approx(run.error, rel=1e-4)
        assert np.sin(np.radians(path.x[-1]) - core.turn_of(run.left)) == near(0, 0.01)


def test_each_panel_has_the_arrows_at_which_its_run_ends():
    runs = compare(TRAP, [StartChoice("qdr"), StartChoice("spa")]).runs
    ends = [frames[-1] for frames in frames_of_runs(TRAP, runs)[1]]
    figure = final_arrows(TRAP, runs, ends).to_figure()
    for panel, key in enumerate(("qdr", "spa")):
        geometry = nmf2core.geometry(RUNS[key].left @ RUNS[key].right.T)
        rows, columns = (marks_in(figure, colour)[panel] for colour in (style.ROWS, style.COLUMNS))
        assert rows.xaxis == columns.xaxis == (None, "x2")[panel]
        # A product alone does not say which way is up: the figure takes that from N.
        up = np.sign(geometry.psi @ nmf2core.geometry(TRAP.matrix.values).psi)
        assert directions(rows) == near(up * geometry.psi)
        assert directions(columns) == near(up * geometry.phi)


@pytest.mark.parametrize("solid", [False, True])
@pytest.mark.parametrize("side", ["L", "R"])
def test_the_surface_has_the_defect_of_the_factorization_at_each_point(side, solid):
    inks = load_example("family").values
    best, chosen = nmf2core.three_way(inks), nmf2core.three_way(inks, angles=(0.7, 0.8, 0.75, 0.9))
    surface, corner, mark = defect_surface(chosen, side, solid=solid).to_figure().data
    a1, b1, a2, b2 = best.angles
    for i, j in ((0, 0), (5, 30), (39, 11)):
        x, y = np.radians([surface.x[j], surface.y[i]])
        there = nmf2core.three_way(inks, angles=(a1, x, y, b2) if side == "L" else (y, b1, a2, x))
        assert surface.z[i, j] == near(there.left_defect if side == "L" else there.right_defect)
    assert points(corner) == near(np.degrees([(b1, a2) if side == "L" else (b2, a1)]))
    assert points(mark) == near(np.degrees([(0.8, 0.75) if side == "L" else (0.9, 0.7)]))
    assert middle(chosen.middle).data[0]["z"] == near(chosen.middle)


def test_the_network_joins_the_nodes_that_are_linked_and_colours_their_roles():
    club = load_example("karate")
    result = nmf2core.symmetric(club.values)
    figure, node_at = network(Analysis(club), result).to_figure(), {}
    for role in (1, 2):
        marks = named(figure, f"role {role}")
        nodes = [club.row_labels.index(name) for name in marks.hovertext]
        assert nodes == np.flatnonzero(result.left.argmax(axis=1) == role - 1).tolist()
        assert marks.marker.color == style.COMPONENTS[role - 1]
        node_at.update(zip(map(tuple, points(marks)), nodes, strict=True))
    edges = np.reshape([node_at[tuple(end)] for end in points(figure.data[0])], (-1, 2))
    assert edges.tolist() == np.argwhere(np.triu(club.values, 1)).tolist()
