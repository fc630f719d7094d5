import csv
import io
import runpy

import numpy as np
import pytest
from scipy.io import loadmat

from nmf2app.exports import factors
from nmf2app.exports.report import report
from nmf2app.exports.snippet import snippet
from nmf2app.model.analysis import Analysis
from nmf2app.model.matrix import labelled
from nmf2app.readers import ReadOptions, read_matrix
from nmf2app.sharing import Workspace, chosen_matrix, links
from nmf2app.sharing.workspace import workspace_bytes
from tests.cases import AWKWARD, STAIRS, TRICKY

ANALYSIS = Analysis(
    labelled(STAIRS, TRICKY, ["é", "-5", "@x", "a\nb"], "<i>n</i>", ["Transposed."])
)


def test_csv_holds_the_factors_and_no_formula():
    rows = list(csv.DictReader(io.StringIO(factors.as_csv(ANALYSIS).decode("utf-8-sig"))))
    assert [row["label"] for row in rows] == [
        "'=1+1",
        *TRICKY[1:],
        "é",
        "-5",
        "'@x",
        "a\nb",
        "Transposed.",
    ]
    left = [[float(row["component_1"]), float(row["component_2"])] for row in rows[:5]]
    assert left == ANALYSIS.solution.left.tolist()


@pytest.mark.parametrize(
    "load",
    [
        lambda: np.load(io.BytesIO(factors.as_npz(ANALYSIS)), allow_pickle=False),
        lambda: loadmat(io.BytesIO(factors.as_mat(ANALYSIS)), squeeze_me=True),
    ],
    ids=["npz", "mat"],
)
def test_binary_files_hold_factors_labels_and_notes(load):
    stored = load()
    assert np.linalg.norm(STAIRS - stored["left"] @ stored["right"].T) == pytest.approx(
        stored["error"]
    )
    assert list(stored["row_labels"]) == TRICKY and stored["column_labels"][0] == "é"
    assert "Transposed." in stored["notes"]


def test_latex_keeps_labels_as_text():
    latex = factors.as_latex(ANALYSIS)
    for text in (r"{\$a\_1\$}", r"{50\% \& more}", r"\textless{}b\textgreater{}x", "{a b} &"):
        assert text in latex


def test_the_report_keeps_labels_as_text():
    body = report(ANALYSIS).split("<body>")[1]
    assert "<b>x</b>" not in body and "<i>n</i>" not in body and "Transposed." in body
    assert body.count("<script") == body.count("</script>")


@pytest.mark.parametrize("name", ["rank 0", "one entry", "huge", "zero row and column"])
def test_awkward_input_has_a_report(name):
    assert "global optimum" in report(Analysis(AWKWARD[name]))


@pytest.mark.parametrize("origin", ["typed", "example", "generator", "file", "workspace"])
def test_the_snippet_reproduces_the_result(origin, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    large = labelled(np.random.default_rng(0).random((30, 20)) ** 4, name="Pasted text")
    np.savetxt("it's.csv", large.values, delimiter=",")
    (tmp_path / "Pasted-text.nmf2").write_bytes(workspace_bytes(Workspace(large, "", {})))
    options = ReadOptions(transpose=True, log1p=True)
    chosen = {
        "typed": lambda: chosen_matrix.own(ANALYSIS.matrix),
        "example": lambda: chosen_matrix.example("karate"),
        "generator": lambda: chosen_matrix.from_recipe(
            links.generator_recipe("B", 9, 7, 3, 0.1, True)
        ),
        "file": lambda: chosen_matrix.own(read_matrix("it's.csv", options), options),
        "workspace": lambda: chosen_matrix.own(large),
    }[origin]()
    (tmp_path / "reproduce.py").write_text(snippet(chosen), encoding="utf-8")
    assert runpy.run_path("reproduce.py")["solution"].left == pytest.approx(
        chosen.analysis.solution.left
    )
