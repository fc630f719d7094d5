"""Every name that a release has promised. Add to these lists; never remove or change an entry.

The lists are literal, because a list taken from the code could not notice a loss. They hold
the names of the releases 69403c4 and fcbfd11.
"""

import dataclasses
import inspect
import json
import shlex
from pkgutil import resolve_name

import numpy as np
import pandas as pd
import pytest

import nmf2core
from nmf2app import cli, figures, scenes
from nmf2app.course import LESSONS
from nmf2app.examples import load_example
from nmf2app.readers import ReadOptions, read_matrix
from nmf2app.sharing import load_workspace
from nmf2app.ui.pages import PAGES
from nmf2core.estimator import NMF2
from scripts.browsing import ROOT
from tests.cases import DATA, RELEASED_LESSONS, STAIRS

FUNCTIONS = {
    "nmf2core.certify": "matrix, left, right",
    "nmf2core.factorize": "matrix, *, init='qdr', seed=0, stop='error', tolerance=None, "
    "max_iterations=1000, accelerate=None",
    "nmf2core.geometry": "matrix",
    "nmf2core.initialize": "matrix, method, *, seed=0",
    "nmf2core.prepare": "matrix",
    "nmf2core.solve": "matrix",
    "nmf2core.split": "left, right",
    "nmf2core.steps": "matrix, *, init='qdr', seed=0, accelerate=False",
    "nmf2core.symmetric": "matrix, *, refine='both', tolerance=1e-10, max_iterations=500",
    "nmf2core.three_way": "matrix, *, angles=None",
    "nmf2core.Geometry.signs": "self",
    "nmf2core.Geometry.clipped": "self, theta1=None, theta2=None",
    "nmf2core.Geometry.factors": "self, alpha1=None, alpha2=None",
    "nmf2core.Interval.__contains__": "self, angle",
    "nmf2core.Objective.__call__": "self, theta",
    "nmf2core.Objective.derivative": "self, theta",
    "nmf2core.Objective.piece": "self, index",
    "nmf2core.Objective.piece_at": "self, theta",
    "nmf2core.Piece.__call__": "self, theta",
    "nmf2core.gallery.generate": "kind, rows=None, columns=None, *, seed=0, noise=None, "
    "nontrivial=False",
    "nmf2app.figures.Analysis": "matrix",
    "nmf2app.figures.angles": "analysis, *, clipped=False, true_lengths=False",
    "nmf2app.figures.approximation": "analysis",
    "nmf2app.figures.certificate": "analysis",
    "nmf2app.figures.convergence": "analysis, *, measure='error', by='sweep'",
    "nmf2app.figures.interval_arcs": "analysis, alphas=None, *, repaired=False",
    "nmf2app.figures.interval_rectangle": "analysis, alphas=None, *, repaired=False",
    "nmf2app.figures.matrix": "analysis, *, rank_two=False",
    "nmf2app.figures.objective": "analysis, which=1, piece=None, *, whole=False",
    "nmf2app.figures.singular_values": "analysis",
    "nmf2app.figures.staircase": "analysis, stage='sorted'",
    "nmf2app.figures.top_members": "analysis, component, side='rows'",
    "nmf2app.examples.load_example": "key",
    "nmf2app.readers.read_matrix": "source, options=ReadOptions()",
    "nmf2app.readers.ReadOptions": "*, sheet=None, variable=None, encoding=None, delimiter=None, "
    "decimal=None, skip_rows=None, header=None, corner=None, label_columns=None, layout=None, "
    "undirected=False, keep_totals=False, drop_rows=(), drop_columns=(), missing=None, "
    "negative=None, transpose=False, log1p=False, normalise=None, member=None, directed=False, "
    "row_roles=(), column_roles=()",
    "nmf2app.sharing.load_workspace": "path",
    "nmf2core.balance": "matrix",
    "nmf2core.bipartition": "matrix",
    "nmf2core.complete": "matrix",
    "nmf2core.landscape": "matrix, *, progress=None",
    "nmf2core.stability": "matrix, *, seed=0, progress=None",
    "nmf2core.tree": "matrix, leaves",
    "nmf2core.Landscape.turn_of": "self, left",
    "nmf2app.figures.landscape": "analysis",
    "nmf2app.scenes.angles": "matrix, *, layer=0, lengths=False",
    "nmf2app.scenes.staircase": "matrix, *, stage=0",
    "nmf2app.scenes.intervals": "matrix, *, repaired=False",
    "nmf2app.scenes.dial": "matrix, *, sandbox=False",
    "nmf2app.scenes.qdr_steps": "matrix, *, step=0",
    "nmf2app.scenes.objective": "matrix, *, whole=False",
    "nmf2app.scenes.landscape": "matrix",
    "nmf2app.scenes.playback": "matrix, *, starts=('qdr', 'random')",
    "nmf2app.scenes.Scene.html": "self",
    "nmf2app.scenes.bundling.bundle": "entry",
    "nmf2app.scenes.bundling.script_json": "value",
    "nmf2core.estimator.NMF2": "",
    "nmf2core.estimator.NMF2.fit": "self, X, y=None",
    "nmf2core.estimator.NMF2.transform": "self, X",
    "nmf2core.estimator.NMF2.inverse_transform": "self, X",
    "nmf2core.estimator.NMF2.get_feature_names_out": "self, input_features=None",
}

# For each class: its fields in their order, and its other members.
CLASSES = {
    "Certificate": ("error lower_bound svd_bound gap", "optimal"),
    "Factorization": ("left right error iterations stop_reason trace", ""),
    "Geometry": (
        "psi phi row_lengths column_lengths",
        "points rank interval1 interval2 tightest nonnegative unique objective1 objective2 "
        "theta1 theta2",
    ),
    "Interval": ("lower upper row column", "width empty is_point"),
    "Objective": ("rising rising_weights falling falling_weights", "minimiser edges"),
    "Piece": ("start end weight cosine sine", "stationary"),
    "Prepared": ("", "shape norm"),
    "Solution": ("left right error relative_error certificate restarts", ""),
    "Step": ("left right error extrapolated", "residual"),
    "SymmetricFactorization": ("left middle error defect indefinite errors", ""),
    "ThreeWay": ("left middle right left_defect right_defect angles geometry", ""),
    "Trace": ("errors residuals seconds", ""),
    "Bipartition": ("rows columns row_angles column_angles row_cut column_cut", ""),
    "Landscape": (
        "turns start_errors final_errors unconstrained_errors destinations valleys paths",
        "",
    ),
    "Node": ("rows parent children label", ""),
    "Stability": ("score verdict row_confidence", ""),
    "Tree": ("labels nodes", ""),
    "Valley": ("left right error turn", ""),
}
ERRORS = ["nmf2core.InputError", "nmf2app.readers.ReadError", "nmf2app.sharing.SharingError"]
STARTS = ["qdr", "spa", "nndsvd", "nnsvdlrc", "random"]
KINDS = ["A1", "A2", "B", "C", "exact", "blocks", "semidefinite", "indefinite"]
ROLES = ["entry", "label", "annotation", "ignored", "key", "value"]

READING_FLAGS = [
    *("--sheet 1", "--variable A", "--encoding cp1250", "--skip-rows 1", "--label-columns 1"),
    *(f"--delimiter {name}" for name in ("comma", "semicolon", "tab", "pipe", "space", ":")),
    *("--decimal point", "--decimal comma", "--header", "--no-header", "--corner", "--no-corner"),
    *("--layout table", "--layout edges", "--layout long", "--undirected", "--keep-totals"),
    *("--drop-rows a --drop-rows b", "--drop-columns a", "--transpose", "--log1p"),
    *(f"--missing {name}" for name in ("zero", "mean", "drop-rows", "drop-columns")),
    *("--negative clip", "--negative shift", "--normalise rows", "--normalise columns"),
    *("--normalise balance", "--missing fit", "--member a.csv", "--directed"),
    *(f"--{side}-roles a={role}" for side in ("row", "column") for role in ROLES),
]
COMMAND_LINES = [
    *("open", "open FILE --address 0.0.0.0 --port 8600", "solve FILE --json"),
    *("report FILE -o out.html", "report FILE --output out.html"),
    *(f"study {kind}" for kind in ("A1", "A2", "B", "C")),
    "study B --sizes 5,10 --trials 2 --seed 1 --tolerance 1e-4 --starts qdr,spa --csv out.csv",
    *(f"{name} FILE {flag}" for name in ("open", "solve", "report") for flag in READING_FLAGS),
    *("course -o course.html", "course --lessons DIR --output a.html", "course --copy-lessons DIR"),
    *("open --start a.py:f", "study FOLDER --starts qdr,a.py:f", "study C --start a.py:f"),
    *("solve FILE --leaves 3 --stability", "solve FILE --no-stability"),
    *(f"study FOLDER OTHER {flag}" for flag in READING_FLAGS),
    "open --start a.py:f --start a.py:g",
]
JSON_KEYS = {
    **{"name": str, "shape": list, "sum": float, "row_labels": list, "column_labels": list},
    **{"left": list, "right": list, "row_groups": list, "column_groups": list, "error": float},
    **{"relative_error": float, "certificate": dict, "verdict": str, "notes": list},
    **{"doubts": list, "advice": list, "row_annotations": dict, "column_annotations": dict},
    **{"stability": dict, "unique": bool, "fitted_cells": list},
}
CERTIFICATE_KEYS = {"optimal": bool, "gap": float, "lower_bound": float, "svd_bound": float}
STABILITY_KEYS = {"score", "verdict", "row_confidence"}
TREE_KEYS = {"name", "size", "leaf", "distinctive_columns"}
STUDY_COLUMNS = (
    "kind,rows,columns,seed,start,seconds,sweeps,start_error,error,best_error,distance,certified,"
    "accuracy,start_accuracy,trapped"
)

PAGE_URLS = [
    *("", "Learn", "Matrix", "Angles", "Staircase", "Feasible_intervals", "Dial", "Objective"),
    *("Convergence", "Result", "Three-way", "Experiments", "Groups"),
]
LESSON_KEYS = [
    *("arrows", "right-angle", "staircase", "uniqueness", "qdr", "one-minimum", "anls"),
    *("certificate", "patterns", "axes", "recipe", "cost", "half-sweep", "by-hand"),
    *("rank-three", "three-way"),
]
EXAMPLE_KEYS = [
    *("staircase", "one-sided", "unique", "family", "paper", "local-minimum", "karate"),
    *("southern-women", "digits", "leukaemia"),
]


@pytest.mark.parametrize("path", FUNCTIONS)
def test_a_function_keeps_its_parameters(path):
    released = inspect.signature(
        eval(f"lambda {FUNCTIONS[path]}: None", {"ReadOptions": ReadOptions})
    ).parameters
    today = inspect.signature(resolve_name(path)).parameters
    for place, (name, old) in enumerate(released.items()):
        assert (today[name].kind, today[name].default) == (old.kind, old.default)
        assert old.kind == old.KEYWORD_ONLY or list(today).index(name) == place
    assert all(
        today[name].default is not inspect.Parameter.empty for name in today.keys() - released
    )


@pytest.mark.parametrize("name", CLASSES)
def test_a_class_keeps_its_members(name):
    fields, others = (names.split() for names in CLASSES[name])
    today = getattr(nmf2core, name)
    assert [field.name for field in dataclasses.fields(today)][: len(fields)] == fields
    assert [member for member in others if not hasattr(today, member)] == []


@pytest.mark.parametrize("path", ERRORS)
def test_an_error_is_still_a_value_error(path):
    assert issubclass(resolve_name(path), ValueError)


def test_a_star_import_brings_every_name_of_the_core():
    functions = {path.split(".")[1] for path in FUNCTIONS if path.startswith("nmf2core")}
    functions.remove("estimator")  # It needs scikit-learn, so it is imported by its own name.
    assert {*functions, *CLASSES, "InputError", "StopReason"} <= set(nmf2core.__all__)


def test_the_core_takes_and_gives_the_same_words():
    assert {"converged", "exact", "max_iterations"} <= set(nmf2core.StopReason)
    assert nmf2core.StopReason.CONVERGED and nmf2core.StopReason.MAX_ITERATIONS
    for start in STARTS:
        for stop in ("error", "paper"):
            assert nmf2core.factorize(STAIRS, init=start, stop=stop).stop_reason == "converged"
    for refine in ("both", "averaged", "quartic", "none"):
        assert nmf2core.symmetric(STAIRS.T @ STAIRS, refine=refine).left.shape == (4, 2)
    for kind in KINDS:
        assert nmf2core.gallery.generate(kind, 5, 5).shape == (5, 5)


def test_a_workspace_and_its_matrix_keep_their_members():
    workspace = load_workspace(DATA / "dense_v1.nmf2")
    assert (workspace.page, workspace.controls) == ("Feasible_intervals", {"alpha1": "12.5"})
    for member in ("values", "row_labels", "column_labels", "name", "notes", "shape"):
        assert hasattr(workspace.matrix, member)


@pytest.mark.parametrize("line", COMMAND_LINES)
def test_a_command_line_is_still_understood(line):
    assert callable(cli.parser().parse_args(shlex.split(line)).run)


def test_the_json_keeps_its_keys(tmp_path, capsys):
    np.save(tmp_path / "stairs.npy", np.vstack([STAIRS, np.zeros(4)]))
    assert cli.main(["solve", str(tmp_path / "stairs.npy"), "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert {key: type(result[key]) for key in JSON_KEYS} == JSON_KEYS
    assert {key: type(result["certificate"][key]) for key in CERTIFICATE_KEYS} == CERTIFICATE_KEYS
    assert result["row_groups"] == [1, 1, 2, 2, 2, 0]
    assert result["column_groups"] == [1, 1, 2, 2]
    assert result["verdict"].startswith("This is the global optimum")


def test_the_json_keeps_the_keys_of_its_tree_test_advice_and_doubts(tmp_path, capsys):
    counts = np.random.default_rng(0).poisson(20, (12, 9))
    counts[0, 0] = 10_000
    with_totals = np.column_stack([counts, counts.sum(axis=1)])
    np.savetxt(tmp_path / "heavy.csv", with_totals, fmt="%d", delimiter=",")
    assert cli.main(["solve", str(tmp_path / "heavy.csv"), "--json", "--leaves", "2"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert set(result["row_leaves"]) == {1, 2}
    assert set(result["tree"][0]) >= TREE_KEYS
    assert set(result["stability"]) >= STABILITY_KEYS
    assert set(result["advice"][0]) >= {"text", "flags"}
    assert set(result["doubts"][0]) >= {"text", "flags"}


def test_the_study_keeps_its_columns(tmp_path):
    np.save(tmp_path / "stairs.npy", STAIRS)
    table = tmp_path / "study.csv"
    for cases, more_columns in (("C", ""), (str(tmp_path / "stairs.npy"), ",file")):
        assert cli.main(["study", cases, "--trials", "1", "--csv", str(table)]) == 0
        assert table.read_text().startswith(STUDY_COLUMNS + more_columns)


def test_a_matrix_that_is_read_keeps_its_members(tmp_path):
    (tmp_path / "a.csv").write_text(",x,y,z,Total\na,9,1,0,10\nb,6,5,1,12\nc,0,2,8,10\n")
    matrix = read_matrix(tmp_path / "a.csv", ReadOptions(column_roles={"z": "annotation"}))
    assert (list(matrix.row_annotations), dict(matrix.column_annotations)) == (["z"], {})
    assert matrix.fitted is None
    assert matrix.doubts[0].text and matrix.doubts[0].flags
    assert list(matrix.subset(rows=[0, 2], columns=[0, 1]).row_labels) == ["a", "c"]


def test_the_estimator_keeps_its_members():
    model = NMF2()
    assert model.fit_transform(pd.DataFrame(STAIRS, columns=list("wxyz"))).shape == (5, 2)
    assert (model.components_.shape, model.n_components_, model.n_features_in_) == ((2, 4), 2, 4)
    assert model.reconstruction_err_ == model.certificate_.error
    assert list(model.feature_names_in_) == list("wxyz")


def test_the_figures_take_the_same_words():
    analysis = figures.Analysis(STAIRS)
    for stage in ("original", "sorted", "qdr", "anls"):
        assert figures.staircase(analysis, stage).data
    assert figures.convergence(analysis, measure="residual", by="time").data
    assert figures.top_members(analysis, 1, "columns").data
    assert len(figures.approximation(analysis)) == 3


def test_a_scene_is_still_made_from_a_module_its_data_and_its_state():
    data = scenes.angles(STAIRS).data
    assert '"layer":2' in scenes.Scene("angles.js", data, {"layer": 2}).html().replace(" ", "")


def test_a_copy_of_the_released_lessons_still_builds(tmp_path):
    """tests/browser/test_released_lessons.py tries its pictures and links."""
    course = tmp_path / "course.html"
    assert cli.main(["course", "--lessons", str(RELEASED_LESSONS), "-o", str(course)]) == 0
    text = course.read_text(encoding="utf-8").replace(" ", "")
    assert [key for key in LESSON_KEYS if f'"key":"{key}"' not in text] == []


@pytest.mark.parametrize("url", PAGE_URLS)
def test_a_page_keeps_its_url(url):
    assert (ROOT / PAGES[url].script).is_file()
    assert PAGES[url].script == (f"pages/{url}.py" if url else "app.py")


def test_the_lessons_and_examples_keep_their_keys():
    assert set(LESSON_KEYS) <= set(LESSONS)
    assert all(load_example(key).values.any() for key in EXAMPLE_KEYS)


@pytest.mark.parametrize(
    "option",
    [
        {"header": True},
        {"skip_rows": 1},
        {"label_columns": 1},
        {"layout": "edges"},
        {"undirected": True},
    ],
)
def test_a_format_still_passes_over_an_option_that_does_not_apply(option, tmp_path):
    np.save(tmp_path / "square.npy", STAIRS[:4])
    matrix = read_matrix(tmp_path / "square.npy", ReadOptions(**option))
    assert matrix.values.tolist() == STAIRS[:4].tolist()
    assert "was not needed" in " ".join(matrix.notes)
