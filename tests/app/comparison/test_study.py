import time
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import plotly.graph_objects as go
import pytest

import nmf2core
from nmf2app.comparison.study import tables
from nmf2app.comparison.study.job import Job
from nmf2app.comparison.study.trials import Settings, parse_sizes, trials
from nmf2app.figures import study as figures
from nmf2core import problem

SETTINGS = Settings("B", (5, 8), 4, seed=2)


@pytest.fixture(scope="module")
def table():
    return tables.frame(measurement for trial in trials(SETTINGS) for measurement in trial)


def test_a_measurement_can_be_repeated_from_its_seed(table):
    for row in table.head(10).itertuples():
        values = nmf2core.gallery.generate("B", row.rows, seed=row.seed, nontrivial=True)
        result = nmf2core.factorize(values, init=row.start, seed=row.seed + 1, stop="paper")
        assert (row.error, row.sweeps) == (result.error, result.iterations)
        best = nmf2core.solve(values)
        optimum = best.left @ best.right.T
        distance = np.linalg.norm(result.left @ result.right.T - optimum) / np.linalg.norm(optimum)
        assert row.distance == pytest.approx(distance, abs=1e-5)


def test_each_start_but_the_random_one_pays_for_an_svd(monkeypatch):
    """The clock is replaced by a count of the SVDs so far."""
    calls, svd = [], problem.truncated_svd
    monkeypatch.setattr(problem, "truncated_svd", lambda *a, **k: calls.append(1) or svd(*a, **k))
    clock = SimpleNamespace(perf_counter=lambda: len(calls))
    monkeypatch.setattr("nmf2core.fitting.factorization.time", clock)
    paid = {each.start: each.seconds for each in next(trials(Settings("A1", (60,), 1)))}
    assert paid == {"qdr": 1, "spa": 1, "nndsvd": 1, "nnsvdlrc": 1, "random": 0}


def test_the_tables_add_up_and_put_the_paper_beside_ours(table):
    assert tables.distances(table).astype(int).sum().tolist() == [8] * 5
    assert tables.wins(table).sum(axis=1).tolist() == [1, 1]
    largest = table[(table.rows == 8) & (table.start == "nndsvd")]
    ours = (largest.start_error / largest.best_error).max()
    assert tables.summary(table).loc["max start accuracy", "NNDSVD"] == f"{ours:.3f} (1.263)"


def test_uncertified_cases_are_counted_apart(table):
    counts = tables.distances(table.assign(certified=False, kind="C"))["QDR"]
    assert counts.tolist() == ["0 (11)", "0 (10)", "0 (25,336)", "8"]


def test_the_figures_are_valid(table):
    drawn = (
        figures.against_size(table, "sweeps"),
        figures.wins(table),
        figures.worst_cases(table, "accuracy"),
    )
    assert [len(go.Figure(figure.to_dict()).data) for figure in drawn] == [5, 5, 5]


def test_a_stopped_job_keeps_what_it_finished():
    job = Job(Settings("C", (4,), 50_000))
    while job.progress.done < 3 and not job.progress.finished:
        time.sleep(0.05)
    job.stop()
    assert job.progress.finished and not job.progress.failed
    assert 15 <= len(job.progress.measurements) == 5 * job.progress.done < 250_000


@pytest.mark.parametrize(
    "change", [{"sizes": (2,)}, {"sizes": (10**6,)}, {"starts": ()}, {"trials": 10**9}]
)
def test_bad_settings_are_refused(change):
    with pytest.raises(ValueError, match=r"must be|limit|at least"):
        replace(SETTINGS, **change).check()


def test_sizes_are_read_or_refused():
    assert parse_sizes("20, 5 5") == (5, 20)
    with pytest.raises(ValueError, match="whole numbers"):
        parse_sizes("1e3")
