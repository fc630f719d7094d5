"""Metadata from a second table, matched by label."""

import io

import openpyxl
import pytest

from nmf2app.model.matrix import labelled
from nmf2app.readers import ReadError
from nmf2app.readers.changes.annotating import annotated_where_it_fits

COUNTS = "site,oak,ash\nS-1,1,2\nS-2,3,5\nS-3,4,1\n"
SOIL = {"soil": ("clay", "sand", "peat"), "pH": (6.5, 7, 4.25)}
FORMS = {
    "another order": "site,soil,pH\nS-3,peat,4.25\nS-1,clay,6.5\nS-2,sand,7\n",
    "key last": "soil,pH,site\nclay,6.5,S-1\nsand,7,S-2\npeat,4.25,S-3\n",
    "blank corner": ",soil,pH\nS-1,clay,6.5\nS-2,sand,7\nS-3,peat,4.25\n",
    "no corner": '"soil" "pH"\n"S-1" "clay" 6.5\n"S-2" "sand" 7\n"S-3" "peat" 4.25\n',
    "title": "Survey;;\n\nsite;soil;pH\nS-1;clay;6,5\nS-2;sand;7\nS-3;peat;4,25\n",
    "marked header": "#SampleID\tsoil\tpH\nS-1\tclay\t6.5\nS-2\tsand\t7\nS-3\tpeat\t4.25\n",
    "along a row": "site,S-2,S-1,S-3\nsoil,sand,clay,peat\npH,7,6.5,4.25\n",
    "respelled": "site,soil,pH\ns.1,clay,6.5\nS_2,sand,7\nS-3,peat,4.25\n",
    "a line twice": "site,soil,pH\nS-1,clay,6.5\nS-2,sand,7\nS-3,peat,4.25\nS-1,clay,6.5\n",
}


@pytest.fixture
def second(tmp_path):
    def second(text):
        (tmp_path / "sites.txt").write_text(text)
        return tmp_path / "sites.txt"

    return second


@pytest.mark.parametrize("form", FORMS)
def test_a_table_is_matched_by_label(read, second, form):
    matrix = read(COUNTS, row_annotations=second(FORMS[form]))
    assert matrix.row_annotations == SOIL and matrix.values.tolist() == [[1, 2], [3, 5], [4, 1]]
    assert "to 3 of the 3 rows" in matrix.notes[-1]


def test_a_marked_header_above_words_alone(read, second):
    matrix = read(COUNTS, column_annotations=second("#SampleID\tleaf\nash\tpinnate\noak\tlobed\n"))
    assert matrix.column_annotations == {"leaf": ("lobed", "pinnate")}


def test_what_did_not_match_is_named(read, second):
    table = second("site,soil\nS-9,loam\nS-1,clay\nS-2,sand\nS-2,silt\n")
    matrix = read(COUNTS, row_annotations=table, transpose=True)
    assert matrix.column_annotations == {"soil": ("clay", None, None)}
    for words in "1 of the 3 rows", "Not in the table, and left blank: ‘S-3’", "rows: ‘S-9’":
        assert words in matrix.notes[1]
    assert "different values, and left blank: ‘S-2’" in matrix.notes[1]


def test_refusals_name_the_way_out(refusal, second):
    assert "use --row-annotations" in refusal(COUNTS, column_annotations=second(FORMS["title"]))
    assert "none of the labels" in refusal(COUNTS, row_annotations=second("a,b\nx,1\ny,2\nz,3\n"))
    assert "no column beside" in refusal(COUNTS, row_annotations=second("site\nS-1\nS-2\n"))
    assert "is empty" in refusal(COUNTS, row_annotations=second(""))
    assert "no file or table" in refusal(COUNTS, row_annotations="absent.csv")


def test_labels_that_only_look_alike_do_not_match():
    matrix = labelled([[1], [2], [3], [4]], ["CD4+", "a b", "a-b", "007"])
    table = b"name,kind\nCD4-,x\na.b,y\n7,z\n"
    kinds = annotated_where_it_fits(matrix, "t.csv", table).row_annotations["kind"]
    assert kinds == (None, None, None, "z")


def test_scores_are_not_taken_for_numbered_labels():
    matrix = labelled([[1], [2], [3], [4]], [1, 2, 3, 4])
    with pytest.raises(ReadError, match="none of the labels"):
        annotated_where_it_fits(matrix, "t.csv", b"tree,light\noak,1\nash,2\nelm,3\nyew,3\n")


def test_an_unlabelled_matrix_takes_the_table_in_order(read, refusal, second):
    matrix = read("1,2\n3,5\n4,1\n", row_annotations=second("soil,pH\nclay,6.5\nsand,7\npeat,4.25"))
    assert matrix.row_annotations == SOIL and "in order" in matrix.notes[-1]
    assert "none of the labels" in refusal("1,2\n3,5\n4,1\n", row_annotations=second("a,1\nb,2\n"))
    one_short = second("soil,pH\nclay,6.5\nsand,7\n")
    assert "none of the labels" in refusal("1,2\n3,5\n4,1\n", row_annotations=one_short)


def test_labels_outrank_a_length_that_fits_and_a_guess_is_said():
    square = labelled([[1, 2], [3, 4]], None, "ab")
    matrix = annotated_where_it_fits(square, "t.csv", b"id\tmass\nb\t1,250\na\t2,500\n")
    assert (matrix.row_annotations, matrix.column_annotations) == ({}, {"mass": (2500, 1250)})
    assert "could have a decimal mark" in matrix.notes[-1]


def test_the_nodes_of_a_graph_are_both_sides():
    graph = labelled([[0, 1], [1, 0]], "ab", "ab")
    graph = annotated_where_it_fits(graph, "t.csv", b"node,club\nb,red\na,blue\n")
    assert graph.row_annotations == graph.column_annotations == {"club": ("blue", "red")}


def test_another_sheet_of_this_workbook_or_of_another(read, in_process):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    sheets = {
        book.active: [["", "oak", "ash"], [1, 1, 2], [2, 3, 5], [3, 4, 1]],
        book.create_sheet("env"): [["", "soil"], [3, "peat"], [1, "clay"], [2, "sand"]],
        book.create_sheet("traits"): [["tree", "height"], ["Ash", 30], ["Oak", 25]],
    }
    for sheet, rows in sheets.items():
        for row in rows:
            sheet.append(row)
    book.save(stream)
    matrix = read(stream.getvalue(), "t.xlsx", row_annotations="env", column_annotations="traits")
    assert matrix.row_annotations == {"soil": SOIL["soil"]}
    assert matrix.column_annotations == {"height": (25, 30)}
    del book[book.active.title]
    book.save(stream := io.BytesIO())
    other = annotated_where_it_fits(labelled([[1], [2]], ["Oak", "Ash"]), "t", stream.getvalue())
    assert other.row_annotations == {"height": (25, 30)} and "‘traits’ in" in other.notes[-1]


@pytest.mark.parametrize("corner", ["sample-id", "#SampleID"])
def test_qiimes_line_of_types_leaves_numbers_as_numbers(read, tmp_path, corner):
    lines = [f"{corner}\tsite\tph", "#q2:types\tcategorical\tnumeric", "r\tgut\t6.5", "s\tskin\t5"]
    (path := tmp_path / "samples.tsv").write_text("\n".join(lines))
    matrix = read("x,a,b\nr,1,2\ns,3,5\n", row_annotations=path)
    assert matrix.row_annotations == {"site": ("gut", "skin"), "ph": (6.5, 5)}
