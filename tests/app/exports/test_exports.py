import csv
import io
import re
import runpy
from dataclasses import replace

import numpy as np
import pytest
from scipy.io import loadmat

import nmf2core
from nmf2app.advice import SUGGESTED_SCALING
from nmf2app.examples import load_example
from nmf2app.exports import factors, tables
from nmf2app.exports.report import report
from nmf2app.exports.snippet import snippet
from nmf2app.model.analysis import Analysis
from nmf2app.model.group_tree import tree_of
from nmf2app.model.groups import Groups
from nmf2app.model.matrix import labelled
from nmf2app.readers import ReadOptions, read_matrix
from nmf2app.readers.changes.annotating import annotated
from nmf2app.sharing import Workspace, chosen_matrix, links
from nmf2app.sharing.workspace import workspace_bytes
from tests.cases import AWKWARD, STAIRS, TRICKY
from tests.communities import two_communities

ANALYSIS = Analysis(
    labelled(STAIRS, TRICKY, ["é", "-5", "@x", "a\nb"], "<i>n</i>", ["Transposed."])
)
GROUPS = Groups(ANALYSIS)
ANNOTATED = Analysis(
    labelled(
        STAIRS,
        row_annotations={"group": ["=a", "=a", "<b>x</b>", None, "c"], "age": [-1.5, 2, 3, 4, 5]},
        column_annotations={"age": [9, 8, 7, 6]},
        fitted=np.eye(5, 4, 2),
    )
)


def records(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


def test_csv_holds_the_factors_and_no_formula():
    rows = records(factors.as_csv(GROUPS))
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
        lambda: np.load(io.BytesIO(factors.as_npz(GROUPS)), allow_pickle=False),
        lambda: loadmat(io.BytesIO(factors.as_mat(GROUPS)), squeeze_me=True),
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


def test_an_annotation_never_replaces_a_column_of_ours():
    rows = records(factors.as_csv(Groups(ANNOTATED)))
    assert [row["group"] for row in rows[:5]] == list("11222")
    assert [row["group (annotation)"] for row in rows[:5]] == ["'=a", "'=a", "<b>x</b>", "", "c"]
    assert [row["age"] for row in rows] == ["-1.5", *"2345", *"9876"]


def test_binary_files_hold_annotations_and_fitted_cells():
    npz = np.load(io.BytesIO(factors.as_npz(Groups(ANNOTATED))), allow_pickle=False)
    mat = loadmat(io.BytesIO(factors.as_mat(Groups(ANNOTATED))), squeeze_me=True)
    for stored in (npz, mat):
        assert list(stored["row_annotation_names"]) == ["group", "age"]
        assert list(stored["row_annotations"][0]) == ["=a", "-1.5"]
        assert np.array_equal(stored["fitted"], np.eye(5, 4, 2))


def test_fitted_cells_are_listed_counted_and_named_in_the_report():
    listed = records(tables.fitted_cells_csv(ANNOTATED.matrix))
    assert [(cell["row"], cell["column"]) for cell in listed] == [("1", "3"), ("2", "4")]
    assert [float(cell["value"]) for cell in listed] == [STAIRS[0, 2], STAIRS[1, 3]]
    labels = records(tables.groups_csv(Groups(ANNOTATED)))
    assert "".join(row["fitted_cells"] for row in labels) == "11000" + "0011"
    body = report(Groups(ANNOTATED)).split("<body>")[1]
    assert "only the completed matrix, with its 2 fitted cells" in body and "<b>x</b>" not in body


def test_the_labels_are_those_of_the_core_at_a_moved_cut():
    analysis = Analysis(load_example("karate"))
    values, cut = analysis.matrix.values, np.radians(30)
    rows = records(tables.groups_csv(Groups(analysis, cut), tree_of(analysis, 3)))
    best, halves = nmf2core.bipartition(values), nmf2core.stability(values)
    moved = np.where(best.row_angles < cut, 2, 1)
    assert (moved != best.rows).any()
    assert [int(row["group"]) for row in rows[:68]] == [*moved, *best.columns]
    assert [int(row["leaf"]) for row in rows[:34]] == nmf2core.tree(values, 3).labels.tolist()
    assert [float(row["confidence"]) for row in rows[:34]] == pytest.approx(
        np.where(moved == best.rows, halves.row_confidence, halves.row_dissent), abs=1e-4
    )
    assert "was moved from" in rows[-1]["label"]


def test_the_report_leads_with_the_groups_and_folds_long_tables_away():
    body = report(Groups(Analysis(load_example("leukaemia")))).split("<body>")[1]
    shown = re.sub(r"<details>.*?</details>", "", body, flags=re.S)
    assert re.findall("<h2>(.*?)</h2>", shown)[0] == "The groups of columns"
    assert 'id="show-columns" checked' in shown and "columns lie along a gradient" in shown
    assert "their groups depend on the scaling" in shown
    assert shown.count("<tr>") < 10 and body.count("<tr>") > 500


def test_the_report_compares_the_groups_with_the_annotation_that_matches_them():
    club = load_example("karate")
    sides = nmf2core.bipartition(club.values).rows
    annotations = {"seat": [at % 3 for at in range(34)], "side": ["ab"[at - 1] for at in sides]}
    matrix = labelled(club.values, row_annotations=annotations)
    above_pictures = report(Groups(Analysis(matrix))).split("<body>")[1].split("<figure>")[0]
    assert "By ‘side’, group 1 takes most of ‘a’ (18 of 18)" in above_pictures
    assert "34 rows and 34 columns" in above_pictures


@pytest.mark.parametrize("is_matched", [True, False])
def test_the_report_opens_on_the_finding_and_names_the_metadata_file(is_matched):
    matrix = labelled(two_communities(), [f"s{at}" for at in range(80)], name="t.csv, √ balanced")
    kinds = ["b"] * 2 + ["a"] * 38 + ["b"] * 36 if is_matched else ["a", "b"] * 38
    table = "sample,kind\n" + "".join(f"s{at},{kind}\n" for at, kind in enumerate(kinds))
    matrix = annotated(matrix, "row", "<i>.csv", table.encode())
    matrix = replace(SUGGESTED_SCALING.applied_to(matrix), name=matrix.name)
    top = report(Groups(Analysis(matrix))).split("<body>")[1].split("<h2>")[0]
    assert "<h1>t.csv, cut into two groups</h1>" in top and "square roots" in top
    assert "‘&lt;i&gt;.csv’" in top and "factorization" not in top
    finding = "agree with ‘kind’ from ‘&lt;i&gt;.csv’ for 74 of the 76 rows that have a value."
    assert (finding in top) == ("<strong>" in top) == is_matched


def test_the_report_of_spectra_opens_on_the_patterns():
    top = report(Groups(Analysis(load_example("titration")))).split("<body>")[1].split("<script")[0]
    assert "taken apart into two patterns</h1>" in top and top.count("mix of two patterns") <= 1


def test_the_tree_of_the_report_repeats_no_group_unless_the_cut_was_moved():
    analysis = Analysis(load_example("karate"))
    for cut, times in ((None, 1), (np.radians(30), 2)):
        page = report(Groups(analysis, cut), tree=tree_of(analysis, 4))
        rows = page.split('<section id="rows">')[1].split("</section>")[0]
        assert rows.count("Group 1 has") == times and "Group 1a has" in rows


def test_the_report_keeps_labels_as_text():
    body = report(GROUPS).split("<body>")[1]
    assert "<b>x</b>" not in body and "<i>n</i>" not in body and "Transposed." in body
    assert body.count("<script") == body.count("</script>")


@pytest.mark.parametrize("name", ["rank 0", "one entry", "huge", "zero row and column"])
def test_awkward_input_has_a_report(name):
    assert "global optimum" in report(Groups(Analysis(AWKWARD[name])))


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
    result = runpy.run_path("reproduce.py")
    assert result["solution"].left == pytest.approx(chosen.analysis.solution.left)
    assert np.array_equal(result["groups"].rows, chosen.analysis.groups[0])
