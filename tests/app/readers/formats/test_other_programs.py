"""Files of R, AnnData, 10x, Weka and network tools, archives, and what the libraries get wrong.

The files in tests/data/formats were written by R 4 and by anndata 0.12.
"""

import gzip
import io
import struct
import tarfile
import zipfile

import h5py
import networkx
import numpy as np
import openpyxl
import pandas as pd
import pytest
import rdata
from PIL import Image
from scipy import io as scipy_io
from scipy import sparse
from sklearn.datasets import dump_svmlight_file

from nmf2app.model import limits
from nmf2app.readers import read_matrix
from tests.app.readers import samples
from tests.app.readers.samples import VALUES, dense, notes, saved
from tests.cases import DATA

SMALL = [[1, 3, 5], [0, 0, 6]]
quick = pytest.mark.usefixtures("in_process")


def frozen(name):
    return (DATA / "formats" / name).read_bytes()


def zipped(files):
    def save(file):
        with zipfile.ZipFile(file, "w") as archive:
            for name, content in files.items():
                archive.writestr(name, content)

    return saved(save)


def tarred(files):
    def save(file):
        with tarfile.open(fileobj=file, mode="w:gz") as archive:
            for name, content in files.items():
                member = tarfile.TarInfo(name)
                member.size = len(content)
                archive.addfile(member, io.BytesIO(content))

    return saved(save)


def hdf5(fill):
    def save(file):
        with h5py.File(file, "w") as root:
            fill(root)

    return saved(save)


@quick
def test_r_matrices(read, refusal):
    for name in "matrix.rds", "dgc.rds":
        matrix = read(frozen(name), name)
        assert (dense(matrix), matrix.is_sparse) == (SMALL, name == "dgc.rds")
        assert (matrix.row_labels, matrix.column_labels) == (("r1", "é"), ("a", "b", "c"))
    assert dense(read(frozen("dsc.rds"))) == [[2, 1, 0], [1, 0, 0], [0, 0, 4]]
    assert dense(read(frozen("table.rds"))) == [[1, 8, 2], [2, 4, 1], [12, 0, 2]]
    assert "1 missing entry: row ‘r1’, column ‘b’" in refusal(frozen("int_na.rds"))


def test_an_r_workspace_with_a_frame_a_matrix_and_a_function(read):
    frame = read(frozen("work.RData"))
    assert (frame.row_labels[0], frame.column_labels) == ("2020-01-01", ("oak", "elm", "ash"))
    assert frame.row_annotations == {"dose": (1, 1, 5, 5)}
    assert [doubt.flags for doubt in frame.doubts] == [["--variable", "m"]]


def r_frame(tmp_path, **columns):
    frame = pd.DataFrame(columns)
    strings = [name for name in frame if frame[name].dtype == "str"]  # rdata cannot write these.
    rdata.write_rds(tmp_path / "frame.rds", frame.astype(dict.fromkeys(strings, object)))
    return (tmp_path / "frame.rds").read_bytes()


COUNTS = {"oak": [4, 0, 6, 2], "elm": [1, 9, 3, 5], "ash": [7, 2, 0, 8]}


@quick
@pytest.mark.parametrize(
    "model",
    [
        ["Astra", "100", "Polo", "Golf"],
        pd.Categorical(["Astra", "100", "Polo", "Golf"]),
        pd.Categorical(["90", "100", "Polo", "240"]),
    ],
)
def test_numerals_among_the_words_of_a_data_frame_are_no_doubt(read, tmp_path, model):
    matrix = read(r_frame(tmp_path, site=[*"pqrs"], model=model, **COUNTS))
    assert matrix.values.T.tolist() == [*COUNTS.values()] and not matrix.doubts
    assert matrix.row_annotations == {"model": tuple(model)}


@quick
def test_factors_of_numerals_are_no_nodes_but_can_be_made_data(read, tmp_path):
    run, day = pd.Categorical([*"1212"]), pd.Categorical([*"1122"])
    data = r_frame(tmp_path, speed=[850, 740, 900, 740], run=run, day=day)
    matrix = read(data)
    assert dense(matrix) == [[850], [740], [900], [740]] and not matrix.doubts
    assert dense(read(data, column_roles="run=entry"))[1] == [740, 2]


@quick
def test_a_column_of_bounds_in_a_data_frame_stays_a_doubt(read, tmp_path):
    matrix = read(r_frame(tmp_path, site=[*"pqrs"], lead=["<5", "<5", "7", "<5"], **COUNTS))
    assert [doubt.flags for doubt in matrix.doubts] == [["--column-roles", "lead=entry"]]


def test_anndata(read):
    matrix = read(frozen("sp.h5ad"), variable="layers/twice")
    assert matrix.is_sparse and dense(matrix) == [[2, 0, 6], [0, 10, 12]]
    assert (matrix.row_labels, matrix.column_labels) == (("c1", "c2"), ("a", "b", "c"))
    assert (matrix.row_annotations["type"], matrix.row_annotations["n"]) == (("T", None), (4, None))
    assert matrix.column_annotations == {"len": (1.5, 2, None)}


@quick
def test_scaled_anndata_points_to_its_counts(read, refusal):
    assert "--variable raw/X" in refusal(frozen("scaled.h5ad"))
    assert read(frozen("scaled.h5ad"), variable="raw/X").column_labels == ("a", "b", "c")


def tenx_h5(root, shape=(2, 3)):
    stored, group = sparse.csc_array(SMALL), root.create_group("GRCh38")
    group.update(data=stored.data, indices=stored.indices, indptr=stored.indptr, shape=shape)
    group.update(barcodes=[b"A", b"C", b"G"], genes=[b"E1", b"E2"], gene_names=[b"p", b"q"])


@quick
def test_an_older_10x_h5(read):
    matrix = read(hdf5(tenx_h5))
    assert (dense(matrix), matrix.row_labels) == (SMALL, ("p", "q")) and matrix.is_sparse


@quick
def test_hdf5_files_that_are_refused(refusal, tmp_path):
    def linked(root):
        tenx_h5(root)
        del root["GRCh38/indices"]
        root["GRCh38/indices"] = h5py.ExternalLink(str(tmp_path / "other.h5"), "/GRCh38/indices")

    (tmp_path / "other.h5").write_bytes(hdf5(tenx_h5))
    assert "a part of it is missing" in refusal(hdf5(linked))
    assert "the limit" in refusal(hdf5(lambda root: tenx_h5(root, (10**9, 3))))
    assert "BIOM" in refusal(hdf5(lambda root: root.update(observation=[1], sample=[1])))
    assert "h5py" in refusal(hdf5(lambda root: root.update(x=[1])))


def tenx_files(prefix, scale=1, pack=gzip.compress, suffix=".gz"):
    files = {
        "matrix.mtx": saved(scipy_io.mmwrite, scale * sparse.coo_array(SMALL)),
        "barcodes.tsv": b"A-1\nC-1\nG-1\n",
        "features.tsv": b"E1\tp\tGene Expression\nE2\tq\tAntibody Capture\n",
    }
    return {f"{prefix}{name}{suffix}": pack(content) for name, content in files.items()}


@pytest.mark.parametrize("prefix", ["", "outs/hg19/", "GSM1_"])
@pytest.mark.parametrize("archive", [zipped, tarred])
def test_a_10x_archive(read, archive, prefix):
    matrix = read(archive(tenx_files(prefix) | {"web_summary.html": b"<html>"}))
    assert matrix.is_sparse and dense(matrix) == SMALL and not matrix.doubts
    assert (matrix.row_labels, matrix.column_labels) == (("p", "q"), ("A-1", "C-1", "G-1"))
    assert matrix.row_annotations["feature type"] == ("Gene Expression", "Antibody Capture")


def test_a_10x_folder_prefers_its_filtered_matrix(tmp_path):
    for name, content in (tenx_files("a_raw/", 2) | tenx_files("filtered/", 1, bytes, "")).items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(content)
    assert dense(read_matrix(tmp_path / "a_raw"))[0] == [2, 6, 10]
    both = read_matrix(tmp_path)
    assert dense(both) == SMALL and both.doubts[0].flags == ["--member", "a_raw/matrix.mtx.gz"]


def test_10x_files_that_do_not_match(refusal):
    assert "1 barcode" in refusal(zipped(tenx_files("") | {"barcodes.tsv.gz": b"A-1\n"}))


def test_an_archive_with_metadata_or_several_tables(read, refusal):
    table, about = samples.FILES["m.csv"](), b"Country Code,Region\nA,B\n"
    files = {"Metadata_Country_API.csv": about, "API_X.csv": table, "README.txt": b"Hello"}
    assert dense(read(zipped(files))) == dense(read(tarred(files))) == VALUES
    two = zipped({"a.csv": b"1,2\n3,5\n", "b.npz": samples.FILES["m.npz"]()})
    assert "--member b.npz" in refusal(two)
    assert dense(read(two, member="b.npz", variable="counts")) == VALUES


def test_the_limit_on_unpacked_size_holds_in_archives(refusal, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 2**16)
    for archive in zipped, tarred:
        assert "unpacks to" in refusal(archive({"a.csv": b"1,2\n" * 2**15}))


ARFF = """% A comment
@RELATION my data
@ATTRIBUTE 'the day' DATE "yyyy-MM-dd"
@ATTRIBUTE a\tINTEGER [0, 9]
@attribute "b c" real
@attribute d numeric
@attribute class{1,2}
@DATA
"""


@quick
def test_arff(read, refusal):
    matrix = read(ARFF + "2020-01-01,1,3,5,2\n% note\n2020-01-02, 0, 0, 6, ?\n")
    assert (dense(matrix), matrix.column_labels) == (SMALL, ("a", "b c", "d"))
    assert (matrix.row_labels[1], matrix.row_annotations) == ("2020-01-02", {"class": (2, None)})
    assert dense(read(ARFF + "x,1.5,3,5,2\n"))[0][0] == 1.5
    assert "line 9" in refusal(ARFF + "x,1,3\n")


@quick
def test_sparse_arff(read):
    matrix = read(ARFF + "{1 1, 2 3, 3 5, 4 2}\n{3 6}\n{}\n")
    assert matrix.is_sparse and dense(matrix) == [*SMALL, [0, 0, 0]]
    assert matrix.row_annotations["class"] == ("2", "1", "1")


@quick
def test_arff_of_nominal_votes(read):
    head = "".join(f"@attribute v{at} {{n,y}}\n" for at in range(3))
    matrix = read(f"@relation r\n{head}@attribute party {{a,b}}\n@data\ny,n,y,a\nn,n,y,b\n")
    assert (dense(matrix), [*matrix.row_annotations]) == ([[1, 0, 1], [0, 0, 1]], ["party"])


@quick
@pytest.mark.parametrize(
    "write", [networkx.write_gml, networkx.write_graphml, networkx.write_pajek]
)
@pytest.mark.parametrize("kind", [networkx.Graph, networkx.DiGraph, networkx.MultiGraph])
def test_networks_agree_with_networkx(read, write, kind):
    graph, random = kind(), np.random.default_rng(0)
    graph.add_nodes_from([f"node {at}" for at in range(9)], club="x")
    for start, end in random.integers(8, size=(25, 2)):
        graph.add_edge(f"node {start}", f"node {end}", weight=int(random.integers(1, 9)) / 2)
    matrix = read(saved(lambda file: write(graph, file)), "graph.txt")
    assert matrix.is_sparse and dense(matrix) == networkx.to_numpy_array(graph).tolist()
    assert matrix.row_labels == matrix.column_labels == tuple(graph)
    assert write is networkx.write_pajek or matrix.row_annotations == {"club": ("x",) * 9}


@quick
def test_gml_as_it_is_published(read):
    edge = "edge [ source 1 target 2 value 2 ]\n"
    text = f'Creator "Someone"\ngraph\n[\nnode [ id 1 ]\nnode [ id 2 label "É" ]\n{edge * 2}]\n'
    matrix = read(text)
    assert (dense(matrix), matrix.row_labels) == ([[0, 4], [4, 0]], ("1", "É"))


@quick
@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("% note\n*Network n\n*vertices 2\n*Arcs\n1 1 3\n*Edges\n1 2 c Red", [[3, 1], [1, 0]]),
        ('*Vertices 2\n2 "b" 0.1 0.2\n*Arcslist\n1 1 2\n2', [[1, 1], [0, 0]]),
        ("*Vertices 2\n*Matrix\n0 2\n3 0\n*Partition p\n*Vertices 2\n1\n2", [[0, 2], [3, 0]]),
        ("*Vertices 3 1\n*Edges\n1 2 4\n3 1 5", [[4, 5]]),
    ],
)
def test_pajek(read, text, values):
    assert dense(read(text)) == values


def test_an_entity_bomb_in_graphml_is_refused(refusal):
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))
    text = f'<?xml version="1.0"?><!DOCTYPE g [<!ENTITY e0 "x">{entities}]><graphml>&e10;</graphml>'
    assert refusal(text, "g.graphml")


@quick
@pytest.mark.parametrize(
    "name",
    [
        "r-data-a.rds",
        "hdf5-a.h5ad",
        "hdf5-b.h5",
        "gml-a.gml",
        "graphml-a.graphml",
        "tenx-zip-a.zip",
    ],
)
def test_cut_short(refusal, name):
    data = (DATA / "reader_cases" / name).read_bytes()
    assert "cut short" in refusal(data[: len(data) // 2], name)


@pytest.mark.parametrize("kind", ["gif", "bmp", "ppm", "webp"])
def test_images_are_refused_by_name(refusal, kind):
    assert "This is an image" in refusal(saved(Image.new("L", (6, 5), 49).save, kind))


def test_other_known_formats_are_refused_by_name(read, refusal):
    wide = np.random.default_rng(0).random((3, 900))
    for values, options in (SMALL, {"comment": "note"}), (SMALL, {"query_id": [1, 2]}), (wide, {}):
        data = saved(lambda file: dump_svmlight_file(values, [1] * len(values), file, **options))  # noqa: B023
        assert "LIBSVM" in refusal(data)
    assert "image" in refusal("P2\n# grey\n2 2\n255\n1 2\n3 4\n")
    assert "biom convert" in refusal('{"id": null, "format": "Biological Observation Matrix 1.0"}')
    assert "read_stata" in refusal(
        saved(pd.DataFrame(SMALL, columns=[*"abc"]).to_stata, version=118)
    )
    assert read("P1 P2 P3\n1 2 3\n4 5 7\n").shape == read("P1 1 2 3\nP2 4 5 7\n").shape == (2, 3)


def matlab_object(name):
    """A MATLAB string as version 7 stores it: three texts, and a handle in place of its content."""

    def element(kind, content):
        return struct.pack("<II", kind, len(content)) + content + bytes(-len(content) % 8)

    handle = saved(scipy_io.savemat, {"h": np.uint32([[0xDD000000], [2], [1], [1], [1], [1]])})[
        128:
    ]
    texts = b"".join(element(1, text) for text in (name, b"MCOS", b"string"))
    return element(14, element(6, struct.pack("<II", 17, 0)) + texts + handle)


@quick
def test_matlab_objects_are_left_out(read, refusal):
    data = saved(scipy_io.savemat, {"A": VALUES})
    assert dense(read(data[:128] + matlab_object(b"s") + data[128:])) == VALUES
    assert "table2array" in refusal(data[:128] + matlab_object(b"s"))

    def fill(root):
        handle = samples.add_variable(root, "t", np.ones((6, 2), np.uint32), "uint32")
        handle.attrs["MATLAB_object_decode"] = 3

    assert "table2array" in refusal(samples.matlab_73(fill))


@quick
def test_matlab_struct_arrays(read):
    def fill(root):
        parts = [
            samples.add_variable(root, f"#refs#/{k}", v).ref for k, v in enumerate([SMALL, VALUES])
        ]
        root.create_group("runs").create_dataset("X", data=[parts], dtype=h5py.ref_dtype)

    runs = np.array([(np.array(SMALL),), (np.array(VALUES),)], dtype=[("X", object)])
    for data in samples.matlab_73(fill), saved(scipy_io.savemat, {"runs": runs}):
        assert dense(read(data)) == VALUES and dense(read(data, variable="runs(1).X")) == SMALL


def sheet(rows, change=lambda sheet: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    change(book.active)
    return saved(book.save)


@quick
def test_merged_labels_are_filled_down_but_merged_entries_are_not(read, refusal):
    rows = [["land", "a", "b", "c"], ["North", 1, 3, 5], [None, None, 0, 6]]
    data = sheet(rows, lambda sheet: [sheet.merge_cells(cells) for cells in ("A2:A3", "B2:B3")])
    assert "row ‘North (2)’, column ‘a’" in refusal(data)
    assert read(data, missing="zero").row_labels == ("North", "North (2)")


@quick
def test_formulas_without_a_result_are_named(refusal):
    message = refusal(sheet([["x", "a", "b"], ["r", 1, "=B2*2"], ["s", 3, 4]]))
    assert "1 formula without a stored result, first in cell C2" in message


@quick
def test_a_percent_format_is_noted(read):
    data = sheet([[0.12, 1], [2, 3]], lambda sheet: setattr(sheet["A1"], "number_format", "0.0%"))
    assert dense(read(data))[0][0] == 0.12 and "counts as 0.12" in notes(read(data))
    assert "0.12" not in notes(read(sheet([[0.12, 1], [2, 3]])))


@quick
def test_backslashes_in_the_names_of_parts(read):
    book = zipfile.ZipFile(io.BytesIO(samples.FILES["m.xlsx"]()))
    data = zipped({name.replace("/", "\\"): book.read(name) for name in book.namelist()})
    assert dense(read(data, "book.xlsx")) == dense(read(data, "misnamed.bin")) == VALUES


@quick
def test_a_password_is_no_damage(refusal):
    data = b"\xd0\xcf\x11\xe0" + bytes(600) + "EncryptedPackage".encode("utf-16-le")
    assert "has a password" in refusal(data)
