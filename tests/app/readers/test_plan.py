"""The four properties of a plan, on every sample, and the roles that a user can give."""

from dataclasses import replace

import numpy as np
import pytest

from nmf2app.readers import ReadError, ReadOptions, report
from nmf2app.readers.options import as_arguments
from nmf2app.readers.pipeline import parse
from nmf2app.readers.plan import Plan
from tests.app.readers import samples
from tests.app.readers.samples import dense
from tests.app.readers.tables import test_guesses
from tests.app.readers.tables.test_kinds import CASES, KINDS
from tests.app.readers.test_options import from_arguments
from tests.app.readers.text.test_text_forms import FORMS
from tests.cases import DATA

pytestmark = pytest.mark.usefixtures("in_process")

TEXTS = {
    **{f"{form}.csv": text for form, text in FORMS.items()},
    **{f"plain {at}.csv": case[0] for at, case in enumerate(test_guesses.PLAIN)},
    **{f"doubtful {at}.csv": case[0] for at, case in enumerate(test_guesses.DOUBTFUL)},
    **{f"{kind.__name__}.txt": kind(np.random.default_rng(0))[0] for kind in KINDS},
}
# These two mean something only with their flags, and have tests of their own.
WITH_OWN_FLAGS = ("12_bits_in_16.tif", "one_file_each.zip")
FILES = [c["path"] for c in CASES if "refusal" not in c["want"] and c["file"] not in WITH_OWN_FLAGS]
SAMPLES = {
    **{name: text.encode() if isinstance(text, str) else text for name, text in TEXTS.items()},
    **{path.name: path.read_bytes() for path in [*FILES, *(DATA / "formats").iterdir()]},
    **{name: make() for name, make in samples.FILES.items()},
}
every_sample = pytest.mark.parametrize("name", SAMPLES)


def planned(name, options=None, data=None):
    plan = Plan(options or ReadOptions())
    return parse(name, data or SAMPLES[name], plan), plan


def entries(matrix):
    return matrix.shape, np.nan_to_num(matrix.dense(), nan=-1).tolist()


def whole(matrix):
    names = matrix.row_labels, matrix.column_labels
    return entries(matrix), names, matrix.row_annotations, matrix.column_annotations


def doubts(plan):
    return [decision for decision in plan.decisions if decision.alternatives]


@pytest.mark.slow
@every_sample
def test_the_plan_as_options_reads_the_same_with_no_doubt(name):
    matrix, plan = planned(name)
    again, settled = planned(name, plan.as_options())
    assert whole(again) == whole(matrix)
    assert not doubts(settled)


@pytest.mark.slow
@every_sample
def test_every_alternative_changes_the_result_and_ends_its_doubt(name):
    matrix, plan = planned(name)
    worded = [problem for problem in report.problems(plan, plan.options) if problem.fixes]
    assert len(worded) == len(doubts(plan))
    for doubt in doubts(plan):
        for changes in doubt.alternatives:
            other, after = planned(name, ReadOptions(**changes))
            assert whole(other) != whole(matrix)
            assert doubt not in doubts(after)


@pytest.mark.slow
@every_sample
def test_this_is_right_ends_one_doubt_and_changes_nothing(name):
    matrix, plan = planned(name)
    asked = [problem for problem in report.problems(plan, plan.options) if problem.fixes]
    for doubt in asked:
        assert "This is right: --" in str(doubt)
        same, after = planned(name, from_arguments(as_arguments(doubt.fixes[-1].changes)))
        assert whole(same) == whole(matrix)
        left = {problem.text for problem in report.problems(after, after.options) if problem.fixes}
        assert left <= {problem.text for problem in asked} - {doubt.text}


TRIMMINGS = {
    "title": "Survey of 2020, by site\n\n{}",
    "title with a point": "Version 2.1\n\n{}",
    "title with a comma": "Scale: 1,5\n\n{}",
    "comment": "# gain 1,5; offset 2.5\n# checked\n\n{}",
    "footnote": "{}\n\nSource: our own count, 2021\n",
    "comment below": "{}\n# 1,234 lines\n",
}
# These forms have a first line that must come first, or already have lines above or below.
UNTRIMMED = ("Excel's sep line.csv", "code fence.csv", "header in a comment.csv")


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", [n for n, t in TEXTS.items() if isinstance(t, str) and n not in UNTRIMMED]
)
def test_a_title_comment_or_footnote_changes_no_entry(name):
    expected = entries(planned(name)[0])
    for trimming, pattern in TRIMMINGS.items():
        data = pattern.format(TEXTS[name].rstrip("\n")).encode()
        assert entries(planned(name, data=data)[0]) == expected, trimming


OPTIONS = [
    *({"header": value} for value in (True, False)),
    *({"corner": value} for value in (True, False)),
    *({"label_columns": count} for count in (0, 2)),
    *({"layout": layout} for layout in ("table", "edges", "long")),
    *({"decimal": mark} for mark in ("point", "comma")),
    {"skip_rows": 1},
    {"delimiter": "semicolon"},
    {"encoding": "latin-1"},
    {"sheet": "1"},
    {"variable": "X"},
    {"undirected": True},
    {"keep_totals": True},
]


@pytest.mark.slow
@every_sample
def test_an_option_is_obeyed_or_refused(name):
    """If the result stays as it was, the plan already had that answer, or a note says why."""
    matrix, plan = planned(name)
    # Each sample takes a third of the options, in turn, so that the test stays quick.
    for changes in OPTIONS[list(SAMPLES).index(name) % 3 :: 3]:
        try:
            other, after = planned(name, ReadOptions(**changes))
        except ReadError as error:
            assert "damaged" not in str(error) or "encoding" in changes, changes
            continue
        ((option, value),) = changes.items()
        if whole(other) == whole(matrix):
            assert is_met(option, value, matrix, plan) or "not needed" in " ".join(other.notes), (
                changes
            )
        elif option == "label_columns":
            assert after.roles["column"].count("label") == value


def is_met(option, value, matrix, plan):
    roles = plan.roles["column"]
    if option == "label_columns":
        return roles[:value] == ["label"] * value and roles.count("label") == value
    if option == "keep_totals":
        return not any(each.evidence in ("total", "subtotals") for each in plan.decisions)
    if option == "undirected":
        return np.array_equal(matrix.dense(), matrix.dense().T)
    if option == "decimal":
        is_text = "delimiter" in plan.answers()
        return plan.answers().get(option) == value or not is_text or (matrix.dense() % 1 == 0).all()
    if option in ("encoding", "sheet", "skip_rows"):  # They may name what was read in another way.
        return option in plan.answers()
    usual = {"header": False, "corner": True, "layout": "table"}
    return plan.answers().get(option, usual.get(option)) == value


TABLE = "id,code,a,b,note\nr,7,1,2,u\ns,8,3,5,v\nt,9,4,1,w\n"


def test_any_column_and_row_can_take_another_role(read):
    matrix = read(
        TABLE,
        column_roles={"note": "label", "code": "entry", "a": "annotation", "id": "ignored"},
        row_roles={"u": "annotation"},
    )
    assert (dense(matrix), matrix.row_labels) == ([[8, 5], [9, 1]], ("v", "w"))
    assert matrix.row_annotations == {"a": (3, 4)}
    assert matrix.column_annotations == {"u": (7, 2)}
    assert read(TABLE, row_roles="r=label").column_labels == ("1", "2")


def test_row_numbers_stay_out_when_the_user_picks_the_labels(read):
    matrix = read(",a,b,who\n0,4,1,x\n1,2,9,y\n2,5,5,z\n", column_roles="who=label")
    assert (matrix.row_labels, matrix.column_labels) == (("x", "y", "z"), ("a", "b"))


def test_a_column_of_answers_can_be_made_data(read):
    matrix = read("x,a,b,ok\nr,1,2,yes\ns,3,5,no\n", column_roles="ok=entry")
    assert dense(matrix) == [[1, 2, 1], [3, 5, 0]]


def test_the_roles_of_a_list(read):
    text = "n,kg,shop,town,fruit\n1,4,A,Ely,fig\n2,5,B,Rye,fig\n3,6,A,Ely,yam\n"
    roles = {"shop": "key", "fruit": "key", "kg": "value", "town": "annotation"}
    matrix = read(text, column_roles=roles)
    assert (dense(matrix), matrix.column_labels) == ([[4, 6], [5, 0]], ("fig", "yam"))
    assert matrix.row_annotations == {"town": ("Ely", "Rye")}


@pytest.mark.parametrize("name", ["m.npy", "sparse.npz"])
def test_roles_in_a_file_that_is_no_table(read, name):
    roles = {"column_roles": "column 2=annotation", "row_roles": "row 4=ignored"}
    matrix = read(samples.FILES[name](), **roles)
    assert dense(matrix) == [[1250.5, 3], [2, 4000], [7, 1]]
    assert matrix.row_annotations == {"column 2": (0, 0.25, 0)}


def test_roles_and_options_that_cannot_be_obeyed(refusal):
    assert "no column ‘z’" in refusal(TABLE, column_roles="z=label")
    assert "Only the columns of a list" in refusal(TABLE, row_roles="r=key")
    assert "No column of numbers" in refusal(TABLE, column_roles=("a=ignored", "b=ignored"))
    assert "--no-corner does not apply" in refusal(",a,b\nr,1,2\ns,3,4", corner=False)
    with pytest.raises(ValueError, match="LABEL=ROLE"):
        replace(ReadOptions(), row_roles=("r=boss",))


def test_each_decision_knows_its_source():
    _, plan = planned("g.txt", ReadOptions(header=False), b"% sym unweighted\n1 2\n2 3\n")
    sources = {decision.question: decision.source for decision in plan.decisions}
    assert [sources[key] for key in ("header", "undirected", "delimiter")] == [
        "user",
        "file",
        "guess",
    ]
