import bz2
import gzip
import lzma
import pickle
import zipfile

import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.io import savemat

from tests.app.readers import samples
from tests.app.readers.samples import CELLS, COLUMNS, FILES, ROWS, VALUES, dense, notes, saved

pytestmark = pytest.mark.usefixtures("in_process")
MARKET = "%%MatrixMarket matrix "


@pytest.mark.parametrize("name", FILES)
def test_every_format_plain_and_gzipped(read, name):
    data = FILES[name]()
    for matrix in read(data, name), read(gzip.compress(data), name.upper() + ".GZ"):
        assert dense(matrix) == VALUES and matrix.values.dtype == np.float64
        assert matrix.is_sparse == name.startswith("sparse")
        if name in samples.LABELLED:
            assert (matrix.row_labels, matrix.column_labels) == (ROWS, COLUMNS)


@pytest.mark.parametrize("name", ["m.xlsx", "m.npy", "m.mat", "sparse.mtx", "m.parquet", "m.gct"])
def test_content_outranks_the_extension(read, name):
    assert dense(read(FILES[name](), "wrong.csv")) == VALUES


def test_other_compression(read):
    def zipped(file, data):
        with zipfile.ZipFile(file, "w") as archive:
            archive.writestr("folder/m.csv", data)

    data = FILES["m.csv"]()
    for packed in bz2.compress(data), lzma.compress(data), saved(zipped, data):
        assert dense(read(packed)) == VALUES


def test_choice_of_sheet(read, refusal):
    offset = [["Counts of 2020"], [None], *([None, *row] for row in CELLS)]
    book = samples.workbook({"About": [["Made in", 2020]], "Data": offset, "More": [[1, 2]]})
    matrix = read(book, "b.xlsx")
    assert (dense(matrix), matrix.row_labels, matrix.column_labels) == (VALUES, ROWS, COLUMNS)
    assert "sheet ‘Data’ (2 of 3)" in notes(matrix)
    assert dense(read(book, "b.xlsx", sheet="More")) == dense(read(book, sheet="3")) == [[1, 2]]
    assert "‘About’, ‘Data’ and ‘More’" in refusal(book, sheet="Less")


def test_a_sheet_of_numbers_stored_as_text_is_not_passed_over(read):
    book = samples.workbook({"s": [["1", "2"], ["3", "4"]], "t": [[5, 6], [7, 8]]})
    assert dense(read(book)) == [[1, 2], [3, 4]]


def test_numeric_labels_and_numbers_as_text_in_a_sheet(read):
    matrix = read(samples.workbook({"s": [[None, 2019, 2020], [1, "2,5", 0.125], [2, 3, "4"]]}))
    assert (matrix.row_labels, matrix.column_labels) == (("1", "2"), ("2019", "2020"))
    assert dense(matrix) == [[2.5, 0.125], [3, 4]]


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("coordinate pattern symmetric\n% note\n\n2 2 2\n2 1\n2 2", [[0, 1], [1, 1]]),
        ("coordinate integer general\r\n1 2 1\r\n1 2 7\r\n", [[0, 7]]),
        ("coordinate real general\n1 2 0\n", [[0, 0]]),
        ("array real symmetric\n3 3\n1\n2\n3\n4\n5\n6\n", [[1, 2, 3], [2, 4, 5], [3, 5, 6]]),
        ("array real skew-symmetric\n2 2\n5\n", [[0, 0], [5, 0]]),
    ],
)
def test_matrix_market(read, text, values):
    assert dense(read(MARKET + text, "m.mtx", negative="clip")) == values


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("coordinate real general\n2 2 2\n1 1 1\n", "declares 2 entries but holds 1"),
        ("coordinate real general\n2 2 1\n0 1 1\n", "no row 0, column 1"),
        ("coordinate real general\n2 2 1\n1 1 1,5\n", "'1,5'"),
        ("coordinate complex general\n1 1 1\n1 1 1 1\n", "complex"),
        ("coordinate real symmetric\n2 2 2\n1 2 1\n2 1 1\n", "both triangles"),
    ],
)
def test_wrong_matrix_market(refusal, text, cause):
    assert cause in refusal(MARKET + text, "m.mtx")


@pytest.mark.parametrize("layout", ["csr", "csc", "coo", "bsr", "dia"])
def test_sparse_npz(read, layout):
    assert dense(read(saved(sparse.save_npz, sparse.csr_array(VALUES).asformat(layout)))) == VALUES


def test_npz_with_labels_and_a_rival(read):
    data = saved(np.savez, small=np.eye(2), big=VALUES, genes=ROWS, cells=COLUMNS, y=np.ones(99))
    matrix = read(data)
    assert (dense(matrix), matrix.row_labels, matrix.column_labels) == (VALUES, ROWS, COLUMNS)
    assert "--variable small" in notes(matrix)
    assert dense(read(data, variable="small")) == [[1, 0], [0, 1]]


@pytest.mark.parametrize(
    ("array", "cause"),
    [
        (np.ones(3), "shape (3,)"),
        (np.ones((2, 2, 2, 2)), "shape (2, 2, 2, 2)"),
        (np.ones((2, 2), complex), "complex"),
        (np.ones((0, 2)), "empty"),
        (np.array([["a"]]), "text"),
    ],
)
def test_arrays_that_are_no_matrix(refusal, array, cause):
    assert cause in refusal(saved(np.save, array))


def test_nothing_is_unpickled(refusal, tmp_path):
    class Trap:
        def __reduce__(self):
            return (tmp_path / "sprung").touch, ()

    array = np.array([[Trap()]])
    for data in saved(np.save, array), saved(np.savez, x=array), pickle.dumps(array):
        assert "pickle" in refusal(data, "m.npy")
    assert not (tmp_path / "sprung").exists()


def test_matlab_small_integers_and_labels_in_cells(read):
    variables = {
        "title": "Counts",
        "counts": np.full((4, 3), 60_000, np.uint16),
        "classes": np.ones((4, 1)),
        "genes": np.array(ROWS, object),
        "samples": np.array(COLUMNS, object),
    }
    matrix = read(saved(savemat, variables))
    assert (matrix.values**2).sum() == 12 * 60_000**2
    assert (matrix.row_labels, matrix.column_labels) == (ROWS, COLUMNS)
    assert "--" not in notes(matrix)


def test_matlab_struct(read):
    matrix = read(saved(savemat, {"Problem": {"id": 7, "A": sparse.csc_array(VALUES)}}))
    assert dense(matrix) == VALUES and "‘Problem.A’" in notes(matrix)


def test_matlab_73_sparse_with_labels(read):
    def fill(root):
        stored, group = sparse.csc_array(VALUES), root.create_group("S")
        group.attrs["MATLAB_sparse"] = 4
        group["data"], group["ir"], group["jc"] = stored.data, stored.indices, stored.indptr
        letters = [np.array([list(map(ord, row))], np.uint16) for row in ROWS]
        cells = [
            samples.add_variable(root, f"#refs#/{number}", text, "char").ref
            for number, text in enumerate(letters)
        ]
        root.create_dataset("names", data=[cells], dtype=samples.h5py.ref_dtype)
        root["names"].attrs["MATLAB_class"] = np.bytes_("cell")
        root["elsewhere"] = samples.h5py.ExternalLink("other.h5", "/")

    matrix = read(samples.matlab_73(fill))
    assert matrix.is_sparse and (dense(matrix), matrix.row_labels) == (VALUES, ROWS)


def test_gct_13_and_a_false_size(read, refusal):
    text = "#1.3\n2\t2\t1\t1\nid\tlength\ta\tb\nage\tna\t30\t40\n7\t99\t1\t2\n8\t98\t3\t4\n"
    matrix = read(text, "m.gct")
    assert (dense(matrix), matrix.row_labels) == ([[1, 2], [3, 4]], ("7", "8"))
    assert "declares 5 × 3 but holds 4 × 3" in refusal(samples.gct(rows=5), "m.gct")


def test_parquet_index_gaps_and_long_tables(read, refusal):
    dated = pd.DataFrame({"a": [1, 2], "b": [True, False]}, pd.date_range("2020-01-01", periods=2))
    matrix = read(saved(dated.to_parquet))
    assert (dense(matrix), matrix.row_labels) == ([[1, 1], [2, 0]], ("2020-01-01", "2020-01-02"))
    gap = pd.DataFrame({"a": pd.array([1, None], "Int64"), "b": [0.5, 1]})
    assert "row 2, column ‘a’" in refusal(saved(gap.to_parquet))
    long = pd.DataFrame({"p": pd.Categorical(list("xyx")), "q": list("uuv"), "n": [4, 1, 2]})
    assert dense(read(saved(long.to_parquet))) == [[4, 2], [1, 0]]
