"""The figures of a study draw its runs, which are here counted again without its tables."""

import numpy as np
import pytest

from nmf2app.comparison.methods import METHODS
from nmf2app.comparison.study.profiles import profiles
from nmf2app.comparison.study.settings import Settings
from nmf2app.examples import load_example
from nmf2app.figures import study
from tests.app.comparison.test_study import studied, uploaded
from tests.app.figures.reading import named, near, points

SIZES = (5, 8)


@pytest.fixture(scope="module")
def results():
    return studied(Settings("B", SIZES, 4, seed=2))


def runs_by_start(table):
    return [(METHODS[start].title, table[table.start == start]) for start in table.start.unique()]


def bars(described):
    """The length of the bar on each named line."""
    figure = described.to_figure()
    names = figure.layout.yaxis.ticktext
    for line, end in zip(figure.data[::2], figure.data[1::2], strict=True):
        assert points(line) == near([[0, end.y[0]], [end.x[0], end.y[0]]])
        assert float(end.text[0].replace(",", "")) == pytest.approx(end.x[0], rel=0.005)
    return {names[end.y[0]]: end.x[0] for end in figure.data[1::2]}


@pytest.mark.parametrize(("column", "unit"), [("seconds", 1000), ("sweeps", 1)])
def test_the_medians_stand_over_their_sizes(results, column, unit):
    table = results.table()
    figure = study.against_size(table, column).to_figure()
    one_size = bars(study.against_size(table[table.rows == 8], column))
    for title, runs in runs_by_start(table):
        medians = [unit * np.median(runs[runs.rows == size][column]) for size in SIZES]
        assert points(named(figure, title)) == near(np.c_[SIZES, medians])
        assert one_size[title] == pytest.approx(medians[1])


def test_the_wins_are_the_shares_of_the_fastest_runs(results):
    table = results.table()
    figure = study.wins(table).to_figure()
    for title, runs in runs_by_start(table):
        won = np.array(
            [
                run.seconds == table[table.case == run.case].seconds.min()
                for run in runs.itertuples()
            ]
        )
        assert named(figure, title).y == near(
            [100 * won[runs.rows == size].mean() for size in SIZES]
        )


@pytest.mark.parametrize("measure", ["sweeps", "seconds", "error"])
def test_a_profile_has_the_share_of_matrices_within_each_factor(results, measure):
    table = results.table()
    figure = study.performance_profile(profiles(table, measure, results.cases), measure).to_figure()
    solved = table[~table.trapped]
    for title, runs in runs_by_start(table if measure == "error" else solved):
        if measure == "error":
            factors = runs.error / runs.best_error - 1
        else:
            factors = runs[measure] / [
                solved[solved.case == case][measure].min() for case in runs.case
            ]
        for trace in figure.select_traces({"name": title}):
            within = [np.sum(factors <= x + 1e-13) for x in trace.x]
            assert trace.y == near(100 * np.array(within) / results.cases)
    assert len(figure.data) == 2 * table.start.nunique()


@pytest.mark.parametrize(
    ("column", "error"), [("accuracy", "error"), ("start_accuracy", "start_error")]
)
def test_the_worst_cases_come_first_and_open_their_own_matrix(results, column, error):
    table = results.table()
    figure = study.worst_cases(results, table, column).to_figure()
    for title, runs in runs_by_start(table):
        trace, excess = (
            named(figure, title),
            (runs[error] / runs.best_error - 1).set_axis(runs.case),
        )
        assert trace.y == near(sorted(excess, reverse=True), 1e-12)
        assert trace.y == near([excess[case] for case, _ in trace.customdata], 1e-12)


def test_each_file_has_its_errors_on_its_own_line():
    trap = "\n".join(",".join(map(str, row)) for row in load_example("local-minimum").values)
    settings = uploaded(easy="4,1,0\n2,3,2\n0,1,5\n", trap=trap)
    results = studied(settings)
    table = results.table()
    figure = study.by_file(results, table).to_figure()
    assert figure.layout.yaxis.ticktext == ("trap", "easy")
    for title, runs in runs_by_start(table):
        excess = runs.error / runs.best_error - 1
        drawn = {1 - round(y): x for x, y in points(named(figure, title))}
        assert drawn == pytest.approx(
            {file: excess[runs.file == file].max() for file in (0, 1)}, abs=1e-12
        )


def test_the_published_bars_are_the_papers_numbers():
    drawn = {name: bars(figure) for name, figure in study.paper_figures("C").items()}
    assert (drawn["published-end"]["QDR"], drawn["published-end"]["Random"]) == (11, 1250)
    assert drawn["published-time"]["SPA"] == pytest.approx(0.88)
    assert drawn["published-start"]["NNDSVD"] == pytest.approx(72.1)
    assert bars(study.paper_figures("A1")["published-end"])["NNSVD-LRC"] == pytest.approx(14.7)
