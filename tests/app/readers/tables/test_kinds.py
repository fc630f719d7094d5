"""What other programs export is read as it is meant, or one doubt's own flags lead there."""

import json

import numpy as np
import pytest

from nmf2app.readers import ReadError, read_matrix
from tests.app.readers.samples import notes
from tests.app.readers.tables import kinds, more_kinds
from tests.app.readers.test_options import from_arguments
from tests.cases import DATA

pytestmark = pytest.mark.usefixtures("in_process")
CASES = [
    case | {"path": listing.with_name(case["file"])}
    for listing in sorted((DATA / "reader_cases").rglob("expected.json"))
    for case in json.loads(listing.read_text("utf-8"))
]


def readings(path, flags, may_click):
    first = read_matrix(path, from_arguments(flags))
    yield first
    for doubt in first.doubts if may_click else ():
        yield read_matrix(path, from_arguments(flags + doubt.flags))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_sample(case):
    path, options = case["path"], from_arguments(case.get("flags", []))
    if "refusal" in case["want"]:
        way_out = "Convert|Save it as|open that file|Clip"
        with pytest.raises(ReadError, match=f"{case['names']}.*({way_out})") as caught:
            read_matrix(path)
        assert "damaged" not in str(caught.value)
        return
    if case["want"] == "doubt":
        assert any(case["names"] in doubt.text for doubt in read_matrix(path, options).doubts)
        return
    if case["want"] == "quiet":
        assert not read_matrix(path, options).doubts
    wanted = {
        key: tuple(case[key]) for key in ("shape", "row_labels", "column_labels") if key in case
    }
    assert any(
        matrix.values.sum() == pytest.approx(case["sum"], abs=1e-3 if case["sum"] > 2 else 1e-9)
        and {key: getattr(matrix, key) for key in wanted} == wanted
        for matrix in readings(path, case.get("flags", []), case["want"] == "one click")
    )


ONE_CLICK = kinds.ONE_CLICK + more_kinds.ONE_CLICK
KINDS = kinds.EXACT + more_kinds.QUIET + ONE_CLICK


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_others_of_the_kind(kind, tmp_path):
    for seed in range(12):
        text, values = kind(np.random.default_rng(seed))
        (tmp_path / "t.txt").write_text(text, "utf-8")
        found = readings(tmp_path / "t.txt", [], kind in ONE_CLICK)
        assert any(m.shape == values.shape and np.allclose(m.dense(), values) for m in found), text
        assert kind not in more_kinds.QUIET or not read_matrix(tmp_path / "t.txt").doubts, text


@pytest.mark.parametrize("scale", [1, 0.125, 0.02])
def test_clean_tables_raise_no_doubt(read, scale):
    for seed in range(40):
        random = np.random.default_rng(seed)
        values = kinds.counts(random, (2, 60), (2, 12)) * scale
        values = values.astype(int) if scale == 0.02 else values
        matrix = read(kinds.table(random, kinds.samples(random, values), ","))
        assert np.array_equal(matrix.values, values)
        assert len(matrix.notes) == 1 and not matrix.doubts, matrix.notes


def test_annotations_keep_their_values(read):
    matrix = read("id,zip,kind,a,b,c\n,,,kg,kg,m\nr,01234,oak,1,2,3\ns,00500,,4,5,7\n")
    assert matrix.row_annotations == {"zip": ("01234", "00500"), "kind": ("oak", None)}
    assert matrix.column_annotations == {"row 1": ("kg", "kg", "m")}


def test_a_label_that_rows_share_is_an_annotation_too(read):
    matrix = read("party,a,b,c\nred,y,n,?\nred,y,y,n\nblue,n,y,n\nblue,n,n,y\n", missing="fit")
    assert matrix.row_annotations == {"party": ("red", "red", "blue", "blue")}
    assert matrix.fitted_count == 1 and "Yes (y) counts as 1" in notes(matrix)


def test_annotations_follow_drops_and_a_transposition(read):
    text = "x,kind,a,b\nr,oak,1,2\ns,elm,3,5\nt,ash,4,1\n"
    matrix = read(text, drop_rows="s", transpose=True)
    assert (matrix.row_annotations, matrix.column_annotations) == ({}, {"kind": ("oak", "ash")})


def test_units_are_no_status_letters_and_one_column_of_answers_is_a_class(read):
    matrix = read("x,wait,smokes,a,b\nr,5 s,yes,1,2\ns,9 s,no,3,5\nt,2 s,no,4,1\n")
    assert matrix.column_labels == ("a", "b") and [*matrix.row_annotations] == ["wait", "smokes"]


def test_unassigned_reads_of_a_clade_are_no_subtotal(read):
    assert read("x\ta\tb\nk;p\t9\t2\nk;p;c\t3\t50\nk;p;d\t40\t1\nk;q\t1\t1\n").shape == (4, 2)


@pytest.mark.parametrize(
    ("encoding", "label"),
    [("cp1251", "Омск"), ("cp1251", "старый пруд"), ("cp1253", "Θεσσαλονίκη"), ("cp1253", "Βόλος")],
)
def test_one_label_in_a_legacy_code_page(read, encoding, label):
    assert read(f"x,a,b\n{label},1,2\nPond,3,4\n".encode(encoding)).row_labels[0] == label
