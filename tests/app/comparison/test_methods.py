import numpy as np
import pytest

import nmf2core
from nmf2app import cli
from nmf2app.comparison.methods import METHODS, add_own
from nmf2app.comparison.runs import StartChoice, compare, start_choices
from nmf2app.examples import load_example
from nmf2app.model.analysis import Analysis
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
