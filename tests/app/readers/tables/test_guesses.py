"""Headers, labels and layouts: the guess, the doubt that goes with it, and the way to overrule."""

import pytest

from tests.app.readers.samples import dense, notes

BLOCK = [[4, 0, 6], [1, 9, 3]]


def contents(matrix):
    return matrix.row_labels, matrix.column_labels, matrix.dense().tolist()


PLAIN = [
    ("4,0,6\n1,9,3", "row 1|row 2", "column 1|column 2|column 3"),
    ("a,b,c\n4,0,6\n1,9,3", "row 1|row 2", "a|b|c"),
    ("# a b c\n4 0 6\n1 9 3", "row 1|row 2", "a|b|c"),
    (",1,2,3\n010,4,0,6\n020,1,9,3", "010|020", "1|2|3"),
    ('"a" "b" "c"\n"1" 4 0 6\n"2" 1 9 3', "1|2", "a|b|c"),
    ("1,2,3\nr,4,0,6\ns,1,9,3", "r|s", "1|2|3"),
    ("land,2019,2020,2021\nNA,4,0,6\nUS,1,9,3", "NA|US", "2019|2020|2021"),
    ("x,a,NA,a\nr,4,0,6\nr,1,9,3", "r|r (2)", "a|NA|a (2)"),
    ("genus,kind,a,b,c\nPoa,x,4,0,6\nPoa,y,1,9,3", "Poa / x|Poa / y", "a|b|c"),
    ("day,a,b,c\n2020-01-01,4,0,6\n2020-01-02,1,9,3", "2020-01-01|2020-01-02", "a|b|c"),
    ("x,a,b,c\nk;p;c,4,0,6\nk;p;d,1,9,3", "k;p;c|k;p;d", "a|b|c"),
    ("x\ta\tb\tc\nplot 1\t4\t0\t6\nplot 2\t1\t9\t3", "plot 1|plot 2", "a|b|c"),
    ("2019;2020;2021\nr;4;0;6\ns;1;9;3\n\nSource: us", "r|s", "2019|2020|2021"),
    ("gene1,gene2,gene3\n4,0,6\n1,9,3", "row 1|row 2", "gene1|gene2|gene3"),
    ("x,M,,W\n,old,new,old\nr,4,0,6\ns,1,9,3", "r|s", "M / old|M / new|W / old"),
    (",M,,W\nx,2019,2020,2019\nr,4,0,6\ns,1,9,3", "r|s", "M / 2019|M / 2020|W / 2019"),
    ("age,<5,5,>5\nr,4,0,6\ns,1,9,3", "r|s", "<5|5|>5"),
    (",<1,<2,<5\nr,4,0,6\ns,1,9,3", "r|s", "<1|<2|<5"),
    ("x,ca.1,ca.2,ca.3\nr,4,0,6\ns,1,9,3", "r|s", "ca.1|ca.2|ca.3"),
    ("x,1.2.2020,1.3.2020,1.4.2020\nr,4,0,6\ns,1,9,3", "r|s", "1.2.2020|1.3.2020|1.4.2020"),
    ("site,<1,<2,<5\nr,4,0,6\ns,1,9,3", "r|s", "<1|<2|<5"),
    ("x,1 mm,2 mm,PM2.5\nr,4,0,6\ns,1,9,3", "r|s", "1 mm|2 mm|PM2.5"),
    ("# from biom\n#OTU ID\ta\tb\tc\nr\t4\t0\t6\ns\t1\t9\t3", "r|s", "a|b|c"),
]


@pytest.mark.parametrize(("text", "rows", "columns"), PLAIN)
def test_labels_without_a_doubt(read, text, rows, columns):
    matrix = read(text)
    assert dense(matrix) == BLOCK
    assert ("|".join(matrix.row_labels), "|".join(matrix.column_labels)) == (rows, columns)
    assert "--" not in notes(matrix)


SPECTRA = ",Wavelength (nm),0,1,2\n0,901.5,4,0,6\n1,905.5,1,9,3"
ORDERED = "x,a,b,c\n1.5,4,0,1\n2.5,1,9,1\n4.0,7,1,1\n4.5,2,2,1\n9.0,3,0,1"
IDS = "sku,a,b\n900,4,0\n500,1,9\n700,1,1\n800,2,2\n600,1,0"
RATINGS = "1 5 4 1e9\n2 6 1 1e9\n1 7 2 1e9\n2 5 3 1e9"
TRIPLES = "1 2 5\n1 3 2\n2 3 1\n3 1 7"
TOTALS = "x,a,b,c,Total\nr,4,0,6,10\ns,1,9,3,13"


DOUBTFUL = [
    ("x\ta\tb\nr\t1,234\t2", (1, 2, 1236), "--decimal comma", {"decimal": "comma"}, 3.234),
    ("x;a;b\nr;1,234;2", (1, 2, 3.234), "--decimal point", {"decimal": "point"}, 1236),
    ("x;a;b\nr;1.234;2", (1, 2, 3.234), "--decimal comma", {"decimal": "comma"}, 1236),
    ("q,7,5,9\nr,4,0,6\ns,1,9,3", (3, 3, 44), "--header", {"header": True}, 23),
    ("gene,7,5,9\nr,4,0,6\ns,1,9,3", (2, 3, 23), "--no-header", {"header": False}, 44),
    ("2019,2020\n4,0\n1,9", (2, 2, 14), "--no-header", {"header": False}, 4053),
    ("2,4,6,8\n.5,.5,.5,.5", (1, 4, 2), "--no-header", {"header": False}, 22),
    ("a\tb\t\nr\t1\t2\ns\t3\t4", (2, 2, 10), "--corner", {"corner": True}, 10),
    (SPECTRA, (2, 3, 23), "--label-columns 1", {"label_columns": 1}, 1830),
    ("id,a,b,c\n7,4,0,6\n3,1,9,3", (2, 3, 23), "--label-columns 0", {"label_columns": 0}, 33),
    ("x,a,b,c\n07,4,0,6\n03,1,9,3", (2, 3, 23), "--label-columns 0", {"label_columns": 0}, 33),
    ("0,1,2\n4,0,6\n1,9,3", (3, 3, 26), "--header", {"header": True}, 23),
    ("0,1\n.5,.5\n.2,.1\n.4,.3", (3, 2, 2), "--no-header", {"header": False}, 3),
    (IDS, (5, 3, 3521), "--label-columns 1", {"label_columns": 1}, 21),
    ("a b\n7 1 2\n3 3 4", (2, 2, 10), "--corner", {"corner": True}, 20),
    ("dose,5,10,20\n.5,4,0,6\n.2,1,9,3", (2, 3, 23), "columns 0", {"label_columns": 0}, 23.7),
    (RATINGS, (2, 3, 10), "--layout table", {"layout": "table"}, 4e9 + 39),
    (ORDERED, (5, 4, 55.5), "--label-columns 1", {"label_columns": 1}, 34),
    ("a,b,c,class\n4,0,6,1", (1, 4, 11), "class=annotation", {"drop_columns": "class"}, 10),
    (TOTALS, (2, 3, 23), "--keep-totals", {"keep_totals": True}, 46),
    (
        TOTALS.replace("Total", "n") + "\nt,1,1,1,3",
        (3, 4, 52),
        "n=ignored",
        {"drop_columns": "n"},
        26,
    ),
    (TOTALS.replace("13", "20"), (2, 4, 53), "Total=ignored", {"drop_columns": "Total"}, 23),
    (TRIPLES, (4, 3, 31), "--layout edges", {"layout": "edges"}, 15),
    ("from,to\na,b\nb,c", (3, 3, 2), "--undirected", {"undirected": True}, 4),
]


@pytest.mark.parametrize(("text", "guessed", "flags", "options", "overruled"), DOUBTFUL)
def test_a_doubt_names_the_flag_that_settles_it(read, text, guessed, flags, options, overruled):
    guess = read(text)
    assert (*guess.shape, guess.values.sum()) == pytest.approx(guessed)
    assert f"{flags}." in notes(guess)
    settled = read(text, **options)
    assert settled.values.sum() == pytest.approx(overruled)
    assert contents(settled) != contents(guess)  # Some overrides move labels, and keep the sum.
    assert f"{flags}." not in notes(settled)


@pytest.mark.parametrize(
    "first", ["r,NA,NA", "r,,", "r,1,<5", "r,<1,<5", "r,1", "r,#DIV/0!,2", "r,inf,2"]
)
def test_a_poor_first_row_is_not_mistaken_for_a_header(refusal, first):
    assert "row ‘r’" in refusal(f"x,a,b\n{first}\ns,1,2\nt,3,4\n")


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        ("about 3.5\n4\n5", [[0], [4], [5]]),
        ("12*\n4\n5", [[0], [4], [5]]),
        ("r,<0.5\ns,4\nt,5", [[0], [4], [5]]),
        ("r;<0,5;< 0,5\ns;4;1\nt;5;2", [[0, 0], [4, 1], [5, 2]]),
        ("<1e-3,~90,2\n4,0,6\n1,9,3", [[0, 0, 2], [4, 0, 6], [1, 9, 3]]),
        ("r,1,≥90,≥90\ns,4,0,6\nt,1,9,3", [[1, 0, 0], [4, 0, 6], [1, 9, 3]]),
    ],
)
def test_a_first_row_of_bounds_is_not_lost_in_silence(read, text, mended):
    assert [list(doubt.flags) for doubt in read(text).doubts] == [["--no-header"]]
    assert dense(read(text, header=False, missing="zero")) == mended


def test_a_doubt_about_the_header_is_raised_once(refusal):
    assert refusal("r,<0.5,2\ns,3,1\nt,4,2\nu,5,2\n").count("could be a header") == 1


@pytest.mark.parametrize("first", [",2,3", "NA,NA,NA", "1,,", "1,2"])
def test_nor_for_a_title(refusal, first):
    assert "row 1, column" in refusal(f"{first}\n4,5,6\n4,8,9\n")


def test_a_header_survives_a_preamble_and_decimal_commas(read):
    matrix = read("setting on\n" * 9 + "a;b\n1,5;2,5\n3,5;4,5\n")
    assert (matrix.column_labels, dense(matrix)) == (("a", "b"), [[1.5, 2.5], [3.5, 4.5]])


def test_two_years_beside_repeated_labels_are_no_list(read):
    matrix = read("who,2000,2001\nr,3,5\nr,7,8\ns,3,8\ns,7,4\n")
    assert dense(matrix) == [[3, 5], [7, 8], [3, 8], [7, 4]]


@pytest.mark.parametrize("names", [("a", "b", "a (2)"), ("2000", "2001")])
def test_a_spaced_title_is_no_part_of_the_header(read, names):
    lines = [[name.split()[0] for name in names], *(row[: len(names)] for row in BLOCK)]
    text = "My table\n" + "\n".join(" ".join(map(str, line)) for line in lines)
    assert read(text).column_labels == names


def test_distances_along_a_line_have_no_header(read):
    rows = [[abs(row - column) for column in range(8)] for row in range(8)]
    assert dense(read("\n".join(",".join(map(str, row)) for row in rows))) == rows


def test_text_columns_amid_the_numbers_are_annotations(read):
    matrix = read("x,a,remark,b\nr,1,good,2\ns,3,bad,4")
    assert dense(matrix) == [[1, 2], [3, 4]]
    assert matrix.row_annotations == {"remark": ("good", "bad")} and "‘remark’" in notes(matrix)


def test_labels_that_start_like_comments(read):
    assert read("x,a,b\n#red,1,2\nblue,3,4\n% fat,5,6").row_labels == ("#red", "blue", "% fat")


def test_skip_rows_and_delimiter(read):
    assert dense(read("9:9\n\na:b\n1:2\n", skip_rows=2, delimiter=":")) == [[1, 2]]


def test_edge_list_with_comments_and_gaps_in_its_ids(read):
    matrix = read("# Nodes: 3\r\n# FromNodeId\tToNodeId\r\n30\t4\r\n4\t30\r\n100\t100\r\n")
    assert matrix.is_sparse and matrix.row_labels == matrix.column_labels == ("4", "30", "100")
    assert dense(matrix) == [[0, 1, 0], [1, 0, 0], [0, 0, 1]]
    assert "--" not in notes(matrix)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g.csv", "source,target,weight\nb,a,2\na,c,1\n"),
        ("g.txt", "b a 2\na c 1\nc b 0\n"),
        ("g.txt", "0 1 {'weight': 2}\n1 2 {}\n"),
        ("g.csv", ",source,target,kind,weight\n0,b,a,x,2\n1,a,c,x,1\n"),
        ("g.csv", "weight,target,source\n2,a,b\n1,c,a\n"),
        ("g.edges", "1 2 2\n2 3 1\n"),
    ],
)
def test_weighted_edges(read, name, text):
    assert dense(read(text, name)) == [[0, 2, 0], [0, 0, 1], [0, 0, 0]]


@pytest.mark.parametrize(
    "text",
    [
        "who,what,n\nAnn,tea,4\nBob,tea,1\nAnn,milk,2\n",
        '"","Var1","Var2","Freq"\n"1","Ann","tea",4\n"2","Bob","tea",1\n"3","Ann","milk",2\n',
        "% bip posweighted\n1 1 4\n1 2 2\n2 1 1\n",
        "1::10::4::9e8\n1::20::2::9e8\n2::10::1::9e8\n2::20::0::9e8\n",
        "land,year,n\nA,2019,4\nA,2020,2\nB,2019,1\nB,2020,0\n",
        "userId,movieId,rating,timestamp\n1,10,4,999\n1,20,2,998\n2,10,1,997\n",
    ],
)
def test_long_tables(read, text):
    matrix = read(text)
    assert matrix.is_sparse and dense(matrix) == [[4, 2], [1, 0]]


def test_a_first_line_that_gives_the_size_is_no_edge(read):
    matrix = read("12 12 11\n" + "".join(f"1 {node} 2\n" for node in range(2, 13)), "g.edges")
    assert (matrix.shape, matrix.values.sum()) == ((12, 12), 22)


@pytest.mark.parametrize("title", ["Our counts\n\n", "Our counts by site and year\n"])
def test_a_title_above_spaced_numbers_is_no_header(read, title):
    assert dense(read(title + "4 0 6\n1 9 3")) == BLOCK


def test_repeated_pairs_add_up_with_a_doubt(read):
    matrix = read("person,event\nAnn,fair\nBob,fair\nAnn,ball\nAnn,fair\n")
    assert (matrix.row_labels, matrix.column_labels) == (("Ann", "Bob"), ("fair", "ball"))
    assert dense(matrix) == [[2, 1], [1, 0]] and "Added up 1 line" in notes(matrix)


def test_undirected_keeps_loops_single_and_negatives_visible(read, refusal):
    assert dense(read("u,v,w\n1,1,3\n1,2,5\n2,1,5", undirected=True)) == [[3, 5], [5, 0]]
    assert "2 negative entries" in refusal("u,v,w\n1,2,-5", undirected=True)
