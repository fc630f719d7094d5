import numpy as np
import pytest

import nmf2core
from nmf2app import cli, figures
from nmf2app.comparison.methods import METHODS, add_own
from nmf2app.comparison.runs import StartChoice, compare, start_choices
from nmf2app.examples import load_example
from nmf2app.model.analysis import Analysis
from nmf2app.scenes import landscape_data
from scripts.browsing import ROOT

FAULTS = {
    "raises": "raised ZeroDivisionError at line 23 of mine.py: division by zero.",
    "exits": "raised SystemExit",
    "nothing": "must return a pair",
    "misshapen": "must have shape (7, 2)",
    "nan": "left[0, 0]",
    "negative": "right[0, 0] is negative",
    "ragged": "left",
}


@pytest.fixture
def analysis():
    return Analysis(load_example("staircase"))


def test_an_own_start_runs_as_it_would_in_python(mine, analysis):
    add_own(f"{mine}:columns")
    values = analysis.matrix.values
    run = compare(analysis, start_choices()).runs[-1]
    direct = nmf2core.factorize(values, init=(values[:, :2], np.ones((6, 2))), stop="paper")
    assert run.choice.title == "columns()"
    assert run.errors == pytest.approx(direct.trace.errors)


@pytest.mark.parametrize("name", FAULTS)
def test_a_faulty_start_is_reported_by_name_and_the_others_go_on(mine, analysis, name):
    add_own(f"{mine}:{name}")
    add_own(f"{mine}:columns")
    result = compare(analysis, start_choices(range(1)))
    assert [run.choice.method for run in result.runs] == [key for key in METHODS if key != name]
    (failure,) = result.failures
    assert failure.startswith(f"The start {name}() is left out") and FAULTS[name] in failure


def test_a_start_cannot_change_the_matrix(mine, analysis):
    before = analysis.matrix.values.copy()
    compare(analysis, [StartChoice(add_own(f"{mine}:vandal").key)])
    assert np.array_equal(analysis.matrix.values, before)


def test_a_run_is_replayed_even_if_its_start_cannot_be_repeated(mine, analysis):
    (run,) = compare(analysis, [StartChoice(add_own(f"{mine}:unrepeatable").key)]).runs
    assert [step.error for step in run.again(analysis.prepared)] == pytest.approx(run.errors)


def test_each_start_has_its_own_key_colour_and_marker(mine, tmp_path):
    (tmp_path / "other.py").write_text(mine.read_text())
    for file in (mine, tmp_path / "other.py", mine):
        for name in ("qdr", "columns", "nan"):
            add_own(f"{file}:{name}")
    assert list(METHODS)[5:] == ["qdr.2", "columns", "nan", "qdr.3", "columns.2", "nan.2"]
    for part in zip(*(method.look for method in METHODS.values()), strict=True):
        assert len(set(part)) == 11


def test_a_start_may_import_its_neighbours(mine, tmp_path):
    (tmp_path / "beside_a_start.py").write_text("def start(N, rng): pass")
    (tmp_path / "json.py").write_text("import json\nfrom beside_a_start import start\njson.dumps")
    assert add_own(f"{tmp_path}/json.py:start").key == "start"


@pytest.mark.parametrize("command", [["--start"], ["study", "C", "--starts"]])
@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("mine.py", "as FILE.py:FUNCTION"),
        ("none.py:f", "There is no file"),
        ("mine.py:absent", "has no function absent"),
        ("mine.py:np", "has no function np"),
        ("typo.py:f", "Loading typo.py raised SyntaxError"),
    ],
)
def test_a_start_that_cannot_be_loaded_is_refused(mine, monkeypatch, capsys, command, source, said):
    monkeypatch.chdir(mine.parent)
    (mine.parent / "typo.py").write_text("def f(:")
    assert cli.main([*command, source]) == 2
    assert said in capsys.readouterr().err


def test_the_server_takes_several_starts(mine, monkeypatch):
    monkeypatch.setattr("nmf2app.cli.serve.run_streamlit", lambda arguments: None)
    assert cli.main(["--start", f"{mine}:columns", "--start", f"{mine}:raises"]) == 0
    assert [choice.title for choice in start_choices()[-2:]] == ["columns()", "raises()"]


def test_only_the_command_line_and_its_worker_load_code():
    files = [*ROOT.glob("nmf2app/**/*.py"), *ROOT.glob("pages/*.py"), ROOT / "app.py"]
    users = {path.relative_to(ROOT).as_posix() for path in files if b"add_own" in path.read_bytes()}
    allowed = ("cli/serve", "cli/study", "comparison/methods", "comparison/study/worker")
    assert users == {f"nmf2app/{name}.py" for name in allowed}


# The matrix and the start of the example in docs/experiments.md.
TRAP = np.array([[27, 5, 38, 114], [36, 105, 16, 11], [249, 104, 28, 42], [71, 103, 37, 14]])


def heaviest(matrix, rng):
    return matrix[:, np.argsort(-matrix.sum(axis=0))[:2]], np.ones((matrix.shape[1], 2))


def test_a_figure_draws_the_trap_of_a_start_that_is_given_in_python():
    analysis, best = Analysis(TRAP), nmf2core.solve(TRAP).error
    errors = nmf2core.factorize(TRAP, init=heaviest(TRAP, None), stop="paper").trace.errors
    own = {"name": "heaviest()"}
    (path,) = figures.landscape(analysis, own_starts=[heaviest]).select_traces(own)
    (curve,) = figures.convergence(analysis, own_starts=[heaviest]).select_traces(own)
    assert path.customdata[:3] == pytest.approx(errors[:3])
    assert path.y[-1] / best == pytest.approx(1.115, abs=5e-4)
    assert curve.y == pytest.approx(errors / best - 1)
    assert path.line.dash == curve.line.dash == "dot"
    assert not list(figures.landscape(analysis).select_traces(own)) and len(METHODS) == 5


def test_given_starts_are_told_apart_and_run_afresh_with_the_seed_zero(analysis):
    drawn = []

    def noted(matrix, rng):
        drawn.append(rng.random())
        return heaviest(matrix, rng)

    for _ in range(2):
        figure = figures.convergence(analysis, own_starts=(noted, noted, lambda *a: heaviest(*a)))
    own = figure.data[-3:]
    assert [trace.name for trace in own] == ["noted()", "noted() no. 2", "start()"]
    assert len({trace.line.color for trace in own}) == 3
    assert drawn == [np.random.default_rng(0).random()] * 4


@pytest.mark.parametrize("draw", [figures.landscape, figures.convergence])
@pytest.mark.parametrize(
    ("given", "said"),
    [
        (heaviest, "a list of functions"),
        (["mine.py:heaviest"], "a list of functions"),
        ([lambda matrix, rng: 1 / 0], r"The start start\(\) raised ZeroDivisionError"),
        ([lambda matrix, rng: None], "must return a pair"),
    ],
)
def test_a_figure_refuses_what_is_no_start(analysis, draw, given, said):
    with pytest.raises(nmf2core.InputError, match=said):
        draw(analysis, own_starts=given)


def test_the_ring_waits_clear_of_every_run(analysis):
    def waiting(data):
        return np.degrees(data["turns"][data["waiting"]])

    assert waiting(landscape_data.payload(analysis)) == pytest.approx(-64, abs=1.1)
    # Here NNSVD-LRC passes −64° on its way into a trap.
    assert waiting(landscape_data.payload(Analysis(TRAP))) == pytest.approx(64, abs=1.1)
