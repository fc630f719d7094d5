"""Remedies and changes, which do the same to dense and sparse matrices, and always leave a note."""

import numpy as np
import pytest
from scipy import sparse

from nmf2app.model.matrix import labelled
from nmf2app.readers import ReadError, ReadOptions
from nmf2app.readers.changes.applying import apply_changes, unscaled
from tests.app.readers.samples import dense, notes, saved

GAP = [[1, np.nan, 2], [3, 4, 0], [0, 8, 0]]
NEGATIVE = [[1, -2], [0, -1]]
PLAIN = [[1, 3], [0, 0], [3, 1]]
SAVERS = {
    "dense": lambda values: saved(np.save, values),
    "sparse": lambda values: saved(sparse.save_npz, sparse.csr_array(values)),
}


@pytest.mark.parametrize("kind", SAVERS)
@pytest.mark.parametrize(
    ("values", "options", "expected", "note"),
    [
        (GAP, {"missing": "zero"}, [[1, 0, 2], [3, 4, 0], [0, 8, 0]], "zero (row 1, column 2)"),
        (GAP, {"missing": "mean"}, [[1, 6, 2], [3, 4, 0], [0, 8, 0]], "the column's mean"),
        (GAP, {"missing": "drop-rows"}, [[3, 4, 0], [0, 8, 0]], "Dropped 1 row with missing"),
        (GAP, {"missing": "drop-columns"}, [[1, 2], [3, 0], [0, 0]], "‘column 2’"),
        (GAP, {"drop_rows": ["row 1"]}, [[3, 4, 0], [0, 8, 0]], "Dropped 1 row: ‘row 1’"),
        (NEGATIVE, {"negative": "clip"}, [[1, 0], [0, 0]], "Clipped 2 negative entries"),
        (NEGATIVE, {"negative": "shift"}, [[3, 0], [2, 1]], "Added 2 to every entry"),
        (PLAIN, {"transpose": True}, [[1, 0, 3], [3, 0, 1]], "Transposed"),
        (PLAIN, {"log1p": True}, np.log1p(PLAIN), "log(1 + x)"),
        (PLAIN, {"normalise": "rows"}, [[0.25, 0.75], [0, 0], [0.75, 0.25]], "row to sum to 1"),
        ([[1, 0], [3, 2]], {"normalise": "columns"}, [[0.25, 0], [0.75, 1]], "column to sum"),
        ([[1, 3]], {"transpose": True, "normalise": "columns"}, [[0.25], [0.75]], "Transposed"),
    ],
)
def test_change(read, kind, values, options, expected, note):
    matrix = read(SAVERS[kind](values), **options)
    np.testing.assert_allclose(dense(matrix), expected)
    assert note in notes(matrix)
    assert matrix.is_sparse == (kind == "sparse" and options.get("negative") != "shift")


def test_missing_entries_are_counted_and_located(refusal):
    assert refusal("x,a,b\nr,1,\ns,3,4\nt,5,n/a\n") == (
        "The matrix has 2 missing entries: row ‘r’, column ‘b’; row ‘t’, column ‘b’. "
        "Fill with zero: --missing zero. Fill with the column's mean: --missing mean. "
        "Fill with a rank-2 fit: --missing fit. "
        "Drop 2 rows: --missing drop-rows. Drop 1 column: --missing drop-columns."
    )


def test_negative_entries_are_counted_and_located(refusal):
    assert refusal("x,a,b\nr,1,-1\ns,−3,4\n") == (
        "The matrix has 2 negative entries, and NMF allows none: the lowest is −3, at row ‘s’, "
        "column ‘a’. That is 75 % of the largest entry. "
        "Clip 2 entries to zero: --negative clip. "
        "Add 3 to every entry: --negative shift."
    )


def test_remedies_that_cannot_work(refusal):
    assert "‘b’ has no number at all" in refusal("x,a,b\nr,1,\ns,3,\n", missing="mean")
    assert "would leave nothing" in refusal("x,a,b\nr,1,\ns,3,\n", missing="drop-rows")
    assert "no column ‘z’" in refusal("x,a,b\nr,1,2\n", drop_columns=["z"])
    huge = sparse.coo_array(([-1.0], ([0], [0])), shape=(10_000, 10_000))
    assert "too large to shift" in refusal(saved(sparse.save_npz, huge), negative="shift")


def test_text_that_is_filled_in_is_still_named(read):
    assert "‘<5’ in line 3" in notes(read("x,a\nr,1\ns,<5\nt,2\n", missing="zero"))


def test_labels_follow_a_transposition(read):
    matrix = read("a,b\n1,2\n", transpose=True)
    assert (matrix.row_labels, matrix.column_labels) == (("a", "b"), ("column 1",))


@pytest.mark.parametrize("kind", SAVERS)
def test_a_fit_recovers_a_hidden_entry_and_marks_it(read, kind):
    whole = np.array([[1, 0], [0, 1], [1, 1], [2, 1]]) @ [[4, 1, 2, 0], [0, 3, 1, 5.0]]
    given = whole.copy()
    given[3, 1] = np.nan
    matrix = read(SAVERS[kind](given), missing="fit", transpose=True)
    np.testing.assert_allclose(matrix.values, whole.T, atol=1e-3)
    assert np.argwhere(matrix.fitted).tolist() == [[1, 3]]


def test_negative_entries_are_mended_before_a_fit(read, refusal):
    data = SAVERS["dense"]([[1, -2, 3], [2, np.nan, 4], [1, 1, 1]])
    assert "--negative clip" in refusal(data, missing="fit")
    assert read(data, missing="fit", negative="shift").values[0].tolist() == [3, 0, 5]


@pytest.mark.parametrize("kind", SAVERS)
def test_balance(read, kind):
    matrix = read(SAVERS[kind]([[6, 0], [0, 2]]), normalise="balance")
    np.testing.assert_allclose(dense(matrix), [[6 / 10, 0], [0, 2 / 6]])
    assert matrix.is_sparse == (kind == "sparse") and "Balanced" in notes(matrix)


@pytest.mark.parametrize("form", [np.array, sparse.csr_array])
def test_the_values_from_before_the_first_change_of_scale_stay(form):
    values = np.array([[4.0, 0, 9], [1, 16, 0]])
    plain = labelled(form(values))
    rooted = apply_changes(plain, ReadOptions(sqrt=True))
    assert rooted.dense().tolist() == [[2, 0, 3], [1, 4, 0]]
    matrix = apply_changes(rooted, ReadOptions(drop_columns="column 3", transpose=True, log1p=True))
    assert matrix.changes == ("sqrt", "log1p")
    assert matrix.rescaling.row_totals.tolist() == [5, 16]
    assert matrix.rescaling.column_totals.tolist() == [4, 17]
    back = unscaled(matrix)
    assert back.dense().tolist() == [[4, 1], [0, 16]] and back.rescaling is None
    assert [note.split()[0] for note in back.notes] == ["Dropped", "Transposed:"]


def test_the_original_is_taken_after_absorbance():
    matrix = apply_changes(labelled([[255, 127], [63, 0]]), ReadOptions(absorbance=True, sqrt=True))
    np.testing.assert_allclose(unscaled(matrix).values, np.log([[1, 2], [4, 256]]))
    assert unscaled(matrix).changes == ("absorbance",)
    for wrong in matrix, labelled([[300, 2]]), labelled([[0.5, 1]]):
        with pytest.raises(ReadError, match="needs brightnesses from 0"):
            apply_changes(wrong, ReadOptions(absorbance=True))


@pytest.mark.parametrize(
    ("shape", "image"), [("2x3", [[0, 1, 2], [3, 4, 5]]), ("2 × 3f", [[0, 2, 4], [1, 3, 5]])]
)
def test_a_shape_follows_a_transpose_and_ends_with_a_dropped_pixel(shape, image):
    flat = labelled([range(6), range(6)])
    matrix = apply_changes(flat, ReadOptions(column_shape=shape, transpose=True))
    assert matrix.column_shape is None
    assert matrix.subset(columns=[0]).row_shape.image(matrix.values[:, 0]).tolist() == image
    assert matrix.subset(rows=[0, 1]).row_shape is None
    with pytest.raises(ReadError, match=r"has 2 rows.*use --column-shape"):
        apply_changes(flat, ReadOptions(row_shape=shape))
