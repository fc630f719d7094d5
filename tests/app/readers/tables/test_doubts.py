"""Doubts have a cause and can be answered, and what was once a dead end is read."""

import numpy as np
import pandas as pd
import pytest

from nmf2app.cli import main
from nmf2app.ui.importer.draft import Draft
from tests.app.readers.samples import dense, notes, saved
from tests.cases import DATA

pytestmark = pytest.mark.usefixtures("in_process")

SURVEY = "who;a;b;c;age\nr;1,250;2;3;41\ns;2;1;5;33\nt;4;4;1;58\n"


def test_answers_add_up_and_leave_no_trace_of_the_doubts():
    draft = Draft("t.csv", SURVEY.replace("who", "7").replace(";a;b;c", ";a;b;ç").encode("cp1252"))
    draft.read()
    first = draft.matrix
    assert len(first.doubts) > 1
    for _ in first.doubts:
        assert draft.doubts[-1].fixes[-1].action == "This is right"
        draft.take(draft.doubts[-1].fixes[-1].changes)
        draft.read()
    assert dense(draft.matrix) == dense(first) and not draft.matrix.doubts
    assert not {doubt.text for doubt in first.doubts} & set(draft.matrix.notes)


def test_the_flags_that_a_doubt_shows_keep_it_out_of_the_report(tmp_path, capsys):
    path, page = str(DATA / "reader_cases/more/year_died_among_counts.csv"), tmp_path / "r.html"
    assert main(["solve", path]) == 0
    assert "This is right: --column-roles died=entry." in " ".join(capsys.readouterr().out.split())
    for flags in [], ["--column-roles", "died=entry"]:
        assert main(["report", path, "-o", str(page), *flags]) == 0
        assert ("could be years" in page.read_text("utf-8")) == (not flags)
        page.unlink()


def test_a_doubt_names_its_labels_on_the_side_where_they_end_up(read):
    def about(matrix):
        return [(doubt.rows, doubt.columns) for doubt in matrix.doubts]

    assert about(read(SURVEY)) == [((), ("age",)), ((), ())]
    assert about(read(SURVEY, transpose=True)) == [(("age",), ()), ((), ())]
    assert about(read(SURVEY, drop_columns="age")) == [((), ())]


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        (",a,b\nr,1,2,3\ns,4,5,7\n", ("a", "b", "column 3")),
        (",a,b\nr,x,1,2\ns,y,4,7\n", ("a", "b")),
        (",,a,b\nr,x,1,2,5\ns,y,4,7,1\n", ("a", "b", "column 3")),
        (",a,b,kind\nr,x,1,2,oak\ns,y,4,7,elm\n", ("a", "b")),
    ],
)
def test_a_header_that_is_short_despite_its_blank_corner(read, text, columns):
    matrix = read(text)
    assert matrix.column_labels == columns
    assert "The header is 1 name short" in matrix.doubts[0].text


@pytest.mark.parametrize("header", ['"a" "b" "c"', '"142.2" "144.7" "147.3"'])
def test_row_names_in_quotes_settle_a_short_header(read, header):
    matrix = read(f'{header}\n"9.4" 4 0 6\n"9.5" 1 9 3\n"9.7" 2 2 1\n')
    assert (matrix.shape, matrix.row_labels, matrix.doubts) == ((3, 3), ("9.4", "9.5", "9.7"), ())


def test_the_factors_of_an_experiment_in_any_order_share_one_doubt(read):
    runs = np.random.default_rng(0).permutation(16)
    body = "".join(f"{run % 2},{run // 2 % 2},{run + 0.5},{run * 7 % 16}.1\n" for run in runs)
    assert [doubt.columns for doubt in read("N,P,grain,straw\n" + body).doubts] == [("N", "P")]


@pytest.mark.parametrize("name", ["long_year_month.csv", "long_plot_year_species.csv"])
def test_a_long_table_in_another_order_or_with_units(read, name):
    frame = pd.read_csv(DATA / "reader_cases" / "more" / name)
    header, body = frame.to_csv(index=False).split("\n", 1)
    units = "-," * (frame.shape[1] - 1) + "per day"
    expected = read(f"{header}\n{body}")
    assert dense(read(f"{header}\n{units}\n{body}")) == dense(expected)
    backwards = read(frame.iloc[:, ::-1].to_csv(index=False))
    assert backwards.is_sparse and sorted(backwards.values.data) == sorted(expected.values.data)


def test_ids_that_rise_together_are_still_an_edge_list(read):
    body = "".join(f"{paper},{paper - back}\n" for paper in range(10, 60, 2) for back in (1, 3))
    assert read("citing,cited\n" + body).is_sparse


def test_counts_of_species_in_any_order_and_with_repeats(read):
    header, *body = (DATA / "reader_cases/more/long_plot_year_species.csv").read_text().splitlines()
    matrix = read("\n".join([header, *np.random.default_rng(0).permutation(body + body)]))
    assert (matrix.shape, matrix.values.sum()) == ((11, 3), 2 * 356)


def test_ids_that_are_nearly_the_same_get_a_note(read):
    matrix = read("from,to\nAnn,Bob\nBob,ann\nCD4+,CD4-\nBob.,Ann\nAnn,Bob.\n")
    assert matrix.shape == (6, 6)
    assert "kept apart: ‘Ann’, ‘ann’, ‘Bob’ and ‘Bob.’." in notes(matrix)
    assert "kept apart: ‘tea’ and ‘Tea*’." in notes(read("user,item,n\nr,tea,1\ns,Tea*,2\n"))


def test_the_option_outranks_a_column_of_directions(read):
    text = "Source,Target,Type\na,b,Undirected\nb,c,Directed\n"
    assert dense(read(text)) == [[0, 1, 0], [1, 0, 1], [0, 0, 0]]
    assert read(text, directed=True).values.sum() == 2
    assert read(text, undirected=True).values.sum() == 4


@pytest.mark.parametrize(
    ("label", "encoding"),
    [
        ("Zürich", "cp1252"),
        ("Café au lait", "cp1252"),
        ("20 °C, 5 µg/m²", "cp1252"),
        ("crème brûlée", "mac_roman"),
        ("Café", "mac_roman"),
        ("старый пруд", "cp1251"),
    ],
)
def test_a_code_page_without_a_sensible_rival_is_only_noted(read, label, encoding):
    matrix = read(f"x;a;b\n{label};1;2\nPond;3;4\n".encode(encoding))
    assert matrix.row_labels[0] == label and not matrix.doubts
    assert f"({encoding})" in notes(matrix)


@pytest.mark.parametrize(
    ("label", "encoding"), [("Toruń", "cp1250"), ("Győr", "cp1250"), ("北京", "gb18030")]
)
def test_a_code_page_with_a_sensible_rival_is_a_doubt(read, label, encoding):
    matrix = read(f"x;a;b\n{label};1;2\nPond;3;4\n".encode(encoding))
    assert matrix.doubts
    assert matrix.row_labels[0] == label or f"--encoding {encoding}" in notes(matrix)


@pytest.mark.parametrize(
    ("lowest", "said"),
    [
        ("-1e-17", "that is a rounding error, so clip it. Clip 1 entry"),
        ("-0.02", "That is 0.5 % of the largest entry. If it is noise"),
        ("-2", "That is 50 % of the largest entry. Clip 1 entry"),
    ],
)
def test_a_refusal_says_how_small_the_negative_entries_are(refusal, lowest, said):
    message = refusal(f"a,b,c\n1.5,{lowest},4\n3,2,1\n")
    assert said in message and ("--negative shift" in message) == (lowest != "-1e-17")


@pytest.mark.parametrize("weight", ["1e-05", "2E+3", "-0e0", "12e2", "1.5e-07"])
def test_a_gml_weight_with_an_exponent(read, weight):
    nodes = 'node [ id 0 label "1e5" ] node [ id 1 label "b" x1e5 NaN ]'
    matrix = read(f"graph [ directed 1 {nodes} edge [ source 0 target 1 weight {weight} ] ]")
    assert dense(matrix) == [[0, float(weight)], [0, 0]] and matrix.row_labels == ("1e5", "b")


@pytest.mark.parametrize(
    ("default", "first", "second"),
    [("undirected", "", 'directed="true"'), ("directed", "directed='false'", "")],
)
def test_graphml_with_mixed_directions(read, default, first, second):
    matrix = read(
        f'<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph edgedefault="{default}">'
        '<node id="a"/><node id="b"/><node id="c"/>'
        f'<edge source="b" target="a" {first}/><edge source="c" target="b" {second}/>'
        "</graph></graphml>"
    )
    assert dense(matrix) == [[0, 1, 0], [1, 0, 0], [0, 1, 0]]
    assert "marks 1 edge as undirected" in notes(matrix)


ARFF = """@relation r
@attribute a numeric % in kg
@attribute b real
@attribute kind {'5 % fat', lean} % the class
@data % two of them
"""


@pytest.mark.parametrize(
    ("body", "weights"),
    [
        ("1,2,'5 % fat',{2.5}\n3,0,lean\n", (2.5, 1)),
        ("1\t2\t'5 % fat'\n3\t0\tlean\t{4}\n", (1, 4)),
        ("1 2 '5 % fat'\n3,\t0,\tlean\n", None),
        ("1,2,'5 % fat' % it's odd, {3}\n% none\n3,0,lean % fine\n", None),
        ("{0 1, 1 2}, {3}\n{0 3, 2 lean} % fine\n", (3, 1)),
    ],
)
def test_arff_as_weka_reads_it(read, body, weights):
    matrix = read(ARFF + body)
    assert dense(matrix) == [[1, 2], [3, 0]]
    assert matrix.row_annotations["kind"] == ("5 % fat", "lean")
    assert matrix.row_annotations.get("instance weight") == weights


@pytest.mark.parametrize(
    "index",
    [
        pd.period_range("2031-11", periods=3, freq="M"),
        pd.period_range("2031", periods=3, freq="Y", name="year"),
        pd.period_range("2031-01-30", periods=3, freq="D"),
        pd.interval_range(0, 15, 3),
    ],
)
def test_a_parquet_index_reads_as_pandas_shows_it(read, index):
    frame = pd.DataFrame([[1, 2, 4], [3, 5, 1], [7, 1, 1]], index, list("abc"))
    assert read(saved(frame.to_parquet)).row_labels == tuple(map(str, index))


@pytest.mark.parametrize(
    ("index", "order", "labels"),
    [
        ([7, 2, 9], "name a b c", "x y z"),
        ([0, 1, 2], "a b c name", "x y z"),
        ([1961, 1962, 1965], "name a b c", "1961 1962 1965"),
    ],
)
def test_names_outrank_a_leftover_index_but_not_years(read, index, order, labels):
    columns = {"name": list("xyz"), "a": [1.5, 3, 7], "b": [2, 5, 1], "c": [4, 1, 1]}
    frame = pd.DataFrame(columns, index)[order.split()]
    for data in saved(frame.to_parquet), frame.to_csv():
        matrix = read(data)
        assert matrix.row_labels == tuple(labels.split()) and matrix.column_labels == tuple("abc")


def test_a_fit_says_how_it_did_on_hidden_entries(read):
    matrix = read((DATA / "fit_runaway_counts.csv").read_bytes(), missing="fit")
    assert "off by 17.9 and the columns' means by 14.4" in notes(matrix)
