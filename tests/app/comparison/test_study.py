import io
import time
import tracemalloc
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pandas as pd
import plotly.graph_objects as go
import pytest

import nmf2core
from nmf2app.comparison.methods import METHODS, add_own
from nmf2app.comparison.runs import compare, start_choices
from nmf2app.comparison.study import cases, tables
from nmf2app.comparison.study.job import Job
from nmf2app.comparison.study.profiles import MAX_STEPS, MEASURES, Profile, profiles
from nmf2app.comparison.study.results import Results
from nmf2app.comparison.study.settings import DEFAULT_FOR_FILES, DEFAULTS, Settings, parse_sizes
from nmf2app.comparison.study.trials import trials
from nmf2app.comparison.study.uploads import Uploads
from nmf2app.figures import study as figures
from nmf2app.narration import study as narration
from nmf2core import problem

SETTINGS = Settings("B", (5, 8), 4, seed=2)


def studied(settings):
    results = Results(settings)
    for trial in trials(settings):
        results.add(trial)
    return results


def uploaded(**texts):
    uploads = Uploads()
    for name, text in texts.items():
        uploads.add(name, text.encode())
    return replace(DEFAULT_FOR_FILES, files=tuple(uploads.files))


def finished(job):
    while not job.progress.finished:
        time.sleep(0.05)
    return job.progress


@pytest.fixture(scope="module")
def results():
    return studied(SETTINGS)


@pytest.fixture
def table(results):
    return results.table()


def test_a_measurement_can_be_repeated_from_its_seed(table):
    for row in table.head(10).itertuples():
        values = nmf2core.gallery.generate("B", row.rows, seed=row.seed, nontrivial=True)
        result = nmf2core.factorize(values, init=row.start, seed=row.seed + 1, stop="paper")
        assert (row.error, row.sweeps) == (result.error, result.iterations)
        assert row.accuracy == pytest.approx(result.error / row.best_error, rel=1e-12)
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
    table = studied(Settings("A1", (60,), 1)).table()
    paid = dict(zip(table.start, table.seconds, strict=True))
    assert paid == {"qdr": 1, "spa": 1, "nndsvd": 1, "nnsvdlrc": 1, "random": 0}


def test_the_tables_add_up_and_put_the_paper_beside_ours(table):
    assert tables.distances(table, "B").astype(int).sum().tolist() == [8] * 5
    assert tables.wins(table).sum(axis=1).tolist() == [1, 1]
    largest = table[(table.rows == 8) & (table.start == "nndsvd")]
    ours = (largest.start_error / largest.best_error).max()
    assert tables.summary(table, "B").loc["max start accuracy", "NNDSVD"] == f"{ours:.3f} (1.263)"


def test_uncertified_cases_are_counted_apart(table):
    counts = tables.distances(table.assign(certified=False), "C")["QDR"]
    assert counts.tolist() == ["0 (11)", "0 (10)", "0 (25,336)"]
    assert "leave out 8 matrices" in narration.uncertified(table.assign(certified=False))
    assert narration.uncertified(table.assign(certified=True)) == ""


@pytest.mark.parametrize(
    ("wins", "fewest", "fastest"),
    [
        (
            {"qdr": 35, "spa": 37, "random": 16},
            "The fewest sweeps are needed by SPA on 30.8 % and QDR on 29.2 %.",
            "No start is clearly the fastest most often: SPA on 30.8 % and QDR on 29.2 %.",
        ),
        (
            {"qdr": 72, "spa": 48, "random": 0},
            "QDR needs the fewest sweeps on 60 % of them.",
            "QDR is the fastest on 60 %.",
        ),
    ],
)
def test_a_start_is_named_alone_only_if_its_lead_is_clear(wins, fewest, fastest):
    found = {start: Profile(np.ones(1), np.array([won / 120])) for start, won in wins.items()}
    assert (
        narration.leaders(found, found, 120).replace("\u202f", " ").replace("\xa0", " ")
        == f"{fewest} {fastest}"
    )


def test_a_profile_counts_neither_a_trapped_run_nor_a_missing_one():
    runs = [(0, "a", 2, False), (0, "b", 6, False), (1, "a", 1, True), (1, "b", 5, False)]
    runs += [(2, "a", 0, False), (2, "b", 1, False), (3, "a", 1000, False)]
    table = pd.DataFrame(runs, columns=["case", "start", "sweeps", "trapped"])
    found = profiles(table, "sweeps", 4)
    assert (found["a"].ratios.tolist(), found["a"].shares.tolist()) == ([1, 3], [0.5, 0.5])
    assert (found["b"].ratios.tolist(), found["b"].shares.tolist()) == ([1, 3], [0.5, 0.75])


def test_a_long_profile_is_thinned_and_still_follows_the_definition():
    seconds = np.random.default_rng(0).lognormal(size=(3000, 3))
    table = pd.DataFrame(
        {"case": np.arange(9000) // 3, "start": list("abc") * 3000, "seconds": seconds.ravel()}
    )
    found = profiles(table.assign(trapped=False, sweeps=1), "seconds", 3000)
    for ratios, profile in zip(seconds.T / seconds.min(axis=1), found.values(), strict=True):
        assert profile.shares == pytest.approx([np.mean(ratios <= at) for at in profile.ratios])
        assert profile.ratios.size <= 2 * MAX_STEPS + 2 and np.diff(profile.shares).max() < 0.01


def test_the_figures_are_valid_and_keep_each_starts_look(results, table):
    drawn = [
        figures.against_size(table, "sweeps"),
        figures.wins(table),
        figures.wins(table[table.rows == 5]),
        figures.worst_cases(results, table, "accuracy"),
        *(figures.performance_profile(profiles(table, name, 8), name) for name in MEASURES),
        *(figure for kind in DEFAULTS for figure in figures.paper_figures(kind).values()),
    ]
    for figure in drawn:
        marked = [trace.marker for trace in go.Figure(figure.to_dict()).data if trace.marker.symbol]
        looks = [method.look for method in METHODS.values()]
        assert [(marker.color, marker.symbol) for marker in marked] == looks


def test_names_of_files_stay_text():
    matrix = "4,1,0\n2,3,2\n0,1,5\n"
    settings = uploaded(**{"constructor": matrix, "=<b>$x$": matrix, "../up": matrix})
    results = studied(settings)
    figure = go.Figure(figures.by_file(results, results.table()).to_dict())
    assert set(figure.layout.yaxis.ticktext) == {
        "&#99;onstructor",
        "=&lt;b&gt;&#36;x&#36;",
        "../up",
    }
    assert figure.layout.yaxis.type == "linear" and figure.layout.yaxis.tickvals == (0, 1, 2)
    results.write_csv(saved := io.StringIO())
    assert ",'=<b>$x$\n" in saved.getvalue()


def test_exact_fits_have_a_finite_accuracy_and_a_zero_matrix_is_skipped():
    texts = {"two": "1,0,1\n0,1,1\n1,1,2\n", "one": "1,2\n2,4\n", "zero": "0,0\n0,0\n"}
    settings = uploaded(**texts)
    results = studied(settings)
    assert results.table().accuracy.between(1, 1.01).all() and results.cases == 2
    assert narration.skipped_files(results)[0].startswith("Skipped ‘zero’: All its entries")


def test_a_run_takes_under_64_bytes():
    trial, results = next(trials(Settings("C", (4,), 1))), Results(Settings("C", (4,), 2000))
    tracemalloc.start()
    for _ in range(2000):
        results.add(trial)
    held = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert results.runs == 10_000 and held < 64 * results.runs


def test_a_trapped_run_opens_as_the_same_run():
    results = studied(Settings("C", (4,), 17, tolerance=1e-5))
    run = tables.trapped_first(results.table()).iloc[0]
    assert (run.start, run.seed, run.trapped) == ("nnsvdlrc", 16, True)
    controls = cases.controls_of(results, run.case, run.start)
    seed = int(controls["first_seed"])
    analysis = cases.matrix_of(results, run.case).analysis
    result = compare(analysis, start_choices(range(seed, seed + 1)), float(controls["epsilon"]))
    (again,) = (each for each in result.runs if each.choice.key == controls["follow"])
    assert result.is_trapped(again) and again.errors[-1] == pytest.approx(run.error)


def test_a_stopped_job_keeps_what_it_finished():
    job = Job(Settings("C", (4,), 50_000))
    results = job.progress.results
    while results.done < 3 and not job.progress.finished:
        time.sleep(0.05)
    job.stop()
    assert job.progress.finished and not job.progress.failed
    assert 15 <= results.runs == 5 * results.done < 250_000


def test_a_job_runs_own_starts_on_uploads(mine):
    starts = ("qdr", *(add_own(f"{mine}:{name}").key for name in ("square_only", "qdr")))
    settings = uploaded(a="4,1,0\n2,3,2\n0,1,5\n", b="words", c="4,1,0\n2,3,2\n")
    progress = finished(Job(replace(settings, starts=starts)))
    results = progress.results
    assert not progress.failed and list(results.skipped) == [1]
    assert results.table().start.tolist() == ["qdr", "square_only", "qdr.2", "qdr", "qdr.2"]
    (failure,) = narration.failures(results)
    assert "square_only() failed on 1 of 2 trials. On the first (c), it raised Assert" in failure


def test_a_start_that_crashes_ends_only_the_worker(mine):
    settings = Settings("C", (4,), 2, starts=(add_own(f"{mine}:crashes").key,))
    assert finished(Job(settings)).failed


@pytest.mark.parametrize(
    "change",
    [{"sizes": (2,)}, {"sizes": (10**6,)}, {"starts": ()}, {"trials": 10**9}, {"kind": "files"}],
)
def test_bad_settings_are_refused(change):
    with pytest.raises(ValueError, match=r"must be|limit|at least"):
        replace(SETTINGS, **change).check()


def test_sizes_are_read_or_refused():
    assert parse_sizes("20, 5 5") == (5, 20)
    with pytest.raises(ValueError, match="whole numbers"):
        parse_sizes("1e3")
