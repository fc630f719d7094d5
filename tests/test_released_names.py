"""Every name that a release has promised. Add to these lists; never remove or change an entry.

The lists are literal, because a list taken from the code could not notice a loss. Each begins
with the names of the release 69403c4.
"""

import dataclasses
import importlib
import inspect
import json
import shlex

import numpy as np
import pytest

import nmf2core
from nmf2app import cli
from nmf2app.course import LESSONS
from nmf2app.examples import load_example
from nmf2app.readers import ReadOptions, read_matrix
from nmf2app.sharing import load_workspace
from nmf2app.ui.pages import PAGES
from scripts.browsing import ROOT
from tests.cases import DATA, STAIRS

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
    "negative=None, transpose=False, log1p=False, normalise=None",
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

READING_FLAGS = [
    *("--sheet 1", "--variable A", "--encoding cp1250", "--skip-rows 1", "--label-columns 1"),
    *(f"--delimiter {name}" for name in ("comma", "semicolon", "tab", "pipe", "space", ":")),
    *("--decimal point", "--decimal comma", "--header", "--no-header", "--corner", "--no-corner"),
    *("--layout table", "--layout edges", "--layout long", "--undirected", "--keep-totals"),
    *("--drop-rows a --drop-rows b", "--drop-columns a", "--transpose", "--log1p"),
    *(f"--missing {name}" for name in ("zero", "mean", "drop-rows", "drop-columns")),
    *("--negative clip", "--negative shift", "--normalise rows", "--normalise columns"),
    *("--normalise balance", "--missing fit", "--member a.csv", "--directed"),
    *("--row-roles a=ignored", "--column-roles a=annotation"),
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
]
JSON_KEYS = {
    **{"name": str, "shape": list, "sum": float, "row_labels": list, "column_labels": list},
    **{"left": list, "right": list, "row_groups": list, "column_groups": list, "error": float},
    **{"relative_error": float, "certificate": dict, "verdict": str, "notes": list},
    **{"doubts": list, "advice": list, "row_annotations": dict, "column_annotations": dict},
    **{"stability": dict, "unique": bool, "fitted_cells": list},
}
CERTIFICATE_KEYS = {"optimal": bool, "gap": float, "lower_bound": float, "svd_bound": float}
STUDY_COLUMNS = (
    "kind,rows,columns,seed,start,seconds,sweeps,start_error,error,best_error,distance,certified"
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


def resolved(path):
    first, *names = path.split(".")
    found = importlib.import_module(first if first == "nmf2core" else f"{first}.{names.pop(0)}")
    for name in names:
        found = getattr(found, name)
    return found


@pytest.mark.parametrize("path", FUNCTIONS)
def test_a_function_keeps_its_parameters(path):
    released = inspect.signature(
        eval(f"lambda {FUNCTIONS[path]}: None", {"ReadOptions": ReadOptions})
    ).parameters
    today = inspect.signature(resolved(path)).parameters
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
    assert issubclass(resolved(path), ValueError)


def test_a_star_import_brings_every_name_of_the_core():
    functions = {path.split(".")[1] for path in FUNCTIONS if path.startswith("nmf2core")}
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


def test_the_study_keeps_its_columns(tmp_path):
    assert cli.main(["study", "C", "--trials", "1", "--csv", str(tmp_path / "study.csv")]) == 0
    assert (tmp_path / "study.csv").read_text().startswith(STUDY_COLUMNS)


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
