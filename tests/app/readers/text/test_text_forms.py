"""Forms of delimited text that give the same result as the clean file."""

import pytest

from tests.app.readers.samples import COLUMNS, ROWS, VALUES, dense, notes

CLEAN = "site,a,b,c\nCafé,1250.5,0,3\nNA,2,0.25,4000\nGamma ray,7,0,1\nDelta,0,0,0\n"
HEADER, BODY = CLEAN.split("\n", 1)
TABS, SEMICOLONS = CLEAN.replace(",", "\t"), CLEAN.replace(",", ";")
EUROPEAN = SEMICOLONS.replace(".", ",")


def each_line(change, text=CLEAN):
    return "".join(change(line) + "\n" for line in text.splitlines())


FORMS = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": TABS.encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "UTF-32": CLEAN.encode("utf-32"),
    "Windows code page": CLEAN.encode("cp1252"),
    "separate accents": CLEAN.replace("é", "e\u0301"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.strip(),
    "tabs": TABS,
    "semicolons": SEMICOLONS,
    "pipes": CLEAN.replace(",", "|"),
    "single spaces": CLEAN.replace(",", " "),
    "aligned": each_line(lambda line: "".join(f"{cell:12}" for cell in line.split(","))),
    "space after commas": CLEAN.replace(",", ", "),
    "all quoted": each_line(lambda line: '"' + line.replace(",", '","') + '"'),
    "Markdown": each_line(lambda line: f"| {line.replace(',', ' | ')} |").replace(
        "\n", "\n|---|--:|--:|--:|\n", 1
    ),
    "code fence": f"```csv\n{CLEAN}```",
    "Excel's sep line": "sep=;\n" + SEMICOLONS,
    "decimal commas": EUROPEAN,
    "thousands points": EUROPEAN.replace("1250", "1.250").replace("4000", "4.000"),
    "thousands spaces": EUROPEAN.replace("1250", "1\u00a0250").replace("4000", "4 000"),
    "thousands commas": CLEAN.replace("1250.5", '"1,250.5"').replace("4000", '"4,000"'),
    "Swiss thousands": SEMICOLONS.replace("1250", "1'250"),
    "exponents": CLEAN.replace("4000", "4E+3").replace("0.25", "2.5D-01"),
    "full-width digits": CLEAN.replace("4000", "４０００"),
    "title": "Survey of 2020, by site\n\n" + CLEAN,
    "padded title": "Survey,,,\n,,,\n" + CLEAN,
    "details above": "Sites,4\nMethod,net\n" + CLEAN,
    "long preamble": "".join(f"Setting {n}: on\n" for n in range(30)) + CLEAN,
    "long preamble in cells": "".join(f"gain {n};{n}\n" for n in range(30)) + "\n" + EUROPEAN,
    "comments after numbers": CLEAN.replace(",3\n", ",3  # checked\n"),
    "repeated header": CLEAN.replace("Gamma", f"{HEADER}\nGamma"),
    "rule and source below": CLEAN + "_________\n© 2020 by our office\n",
    "SQL printout": CLEAN.replace(",", " | ") + "(4 rows)\n",
    "single quotes": CLEAN.replace("Café", "'Café'").replace(",a,", ",'a',"),
    "Excel's text formula": CLEAN.replace("Delta", '="Delta"'),
    "old Macintosh": CLEAN.replace("site", "Crème").encode("mac_roman"),
    "comments": "# made in 2020\n" + CLEAN.replace("Delta", "# check this\nDelta"),
    "header in a comment": "# " + CLEAN,
    "group names above": "Where,Species,,\n" + CLEAN,
    "units below": f"{HEADER}\n,kg,kg,m\n{BODY}",
    "empty rows": CLEAN.replace("\nNA", "\n\n  \n,,,\nNA") + ",,,\n\n",
    "footnote": CLEAN + "\nSource: our own count\n",
    "trailing separators": each_line(lambda line: line + ",,"),
    "trailing separators in the body": HEADER + "\n" + each_line(lambda line: line + ",", BODY),
    "blank corner": CLEAN.removeprefix("site"),
    "R's short header": TABS.removeprefix("site\t"),
    "short header, then a tab": TABS.removeprefix("site\t").replace("\n", "\t\n", 1),
    "labels last": each_line(lambda line: ",".join([*line.split(",")[1:], line.split(",")[0]])),
    "row numbers first": f",{HEADER}\n"
    + "".join(f"{number},{line}\n" for number, line in enumerate(BODY.splitlines())),
    "totals": CLEAN + "Total,1259.5,0.25,4004\n",
}


@pytest.mark.parametrize("form", FORMS)
def test_same_as_the_clean_file(read, form):
    matrix = read(FORMS[form], "TABLE.CSV")
    assert (dense(matrix), matrix.row_labels, matrix.column_labels) == (VALUES, ROWS, COLUMNS)


def test_a_clean_file_gets_one_plain_sentence(read):
    matrix = read(CLEAN)
    assert matrix.name == "table.csv"
    assert matrix.notes == (
        "Read as 4 × 3; comma-separated; first row used as column labels; "
        "first column used as row labels.",
    )


@pytest.mark.parametrize(
    ("encoding", "labels"),
    [
        ("cp1251", ("Москва и область", "Нижний Новгород", "Екатеринбург")),
        ("cp1250", ("Jabłka", "Łódź", "Gdańsk")),
        ("cp1252", ("Crème", "l’été", "£5 per m³")),
        ("cp932", ("東京都の人口", "おおさか", "北海道のデータ")),
    ],
)
def test_other_scripts_are_guessed_and_noted(read, encoding, labels):
    text = "x,a,b\n" + "".join(f"{label},1,{number}\n" for number, label in enumerate(labels))
    matrix = read(text.encode(encoding))
    assert matrix.row_labels == labels
    assert "not UTF-8" in notes(matrix) and f"({encoding})" in notes(matrix)


def test_one_legacy_byte_leaves_the_rest_of_utf8_alone(read):
    assert read("x,a\nŁódź,1\nCaf".encode() + b"\xe9,2\n").row_labels == ("Łódź", "Café")


def test_a_given_encoding_is_obeyed(read, refusal):
    data = "x,a\nŁódź,1\n".encode("cp1250")
    assert read(data, encoding="cp1250").row_labels == ("Łódź",)
    assert "not valid utf-8" in refusal(data, encoding="utf-8")
    assert "no text encoding" in refusal(data, encoding="klingon")


def test_a_long_file_with_decimal_commas_and_one_stray_point(read, refusal):
    text = "".join(f"{number},5;{number},25;0,5;1\n" for number in range(60_000))
    assert read(text).values.sum() == 60_000 * (59_999 + 2.25)
    assert "‘2.5’ in line 60,001 is not a number" in refusal(text + "1;1;2.5;1\n")


def test_every_column_of_a_long_file_has_a_say_in_the_decimal_mark(read):
    matrix = read("".join(f"{n % 900 + 1},{n // 900 + 100}\t{n},5\n" for n in range(40_000)))
    assert matrix.shape == (40_000, 2) and matrix.values[0].tolist() == [1.1, 0.5]


def test_labels_in_brackets_are_no_literal(read):
    matrix = read("(1),2,3\n(2),4,5\n")
    assert (matrix.row_labels, dense(matrix)) == (("(1)", "(2)"), [[2, 3], [4, 5]])


def test_a_given_delimiter_outranks_double_colons(read):
    assert dense(read("1::2\n3::4\n", delimiter=":")) == [[1, 2], [3, 4]]


def test_quotes(read):
    matrix = read('x,"a,1",b\n"two\nlines",1,2\n"say ""hi"", then go",3,4\n5" nail,5,6\n')
    assert matrix.row_labels == ("two lines", 'say "hi", then go', '5" nail')
    assert matrix.column_labels == ("a,1", "b")


def test_a_tab_that_became_a_space(read):
    assert dense(read("1\t2\t3\n4 5\t6\n7\t8\t0\n")) == [[1, 2, 3], [4, 5, 6], [7, 8, 0]]


def test_signs_and_truth_values_are_noted(read):
    matrix = read("x,a,b\nr,10%,$5\ns,TRUE,false\n")
    assert dense(matrix) == [[10, 5], [1, 0]]
    assert "12% counts as 12" in notes(matrix) and "True counts as 1" in notes(matrix)


@pytest.mark.parametrize(
    "text",
    [
        "[1 2 0.5; 3 4 5]",
        "A = [1, 2, ...\n 1/2  % first row\n 3, 4, 5];",
        "[1 3; 2 4; .5 5]'",
        "1 2 0.5; 3 4 5",
        "[[1, 2, 0.5], [3, 4, 5]]",
        "N = np.array([[1, 2, 5e-1],\n  [3, 4, 5],\n], dtype=float)",
        "((1, 2, 0.5), (3, 4, 5))",
        "(1, 2, 0.5)\n(3, 4, 5)",
        "m = {{1, 2, 1/2}, {3, 4, 5}}",
        r"$N = \begin{pmatrix} 1 & 2 & \frac{1}{2} \\ 3 & 4 & 5 \\ \end{pmatrix}$",
        "2×3 Matrix{Float64}:\n 1.0  2.0  0.5\n 3.0  4.0  5.0",
        "[[1.  2.  0.5]\n [3.  4.  5. ]]",
        "     [,1] [,2] [,3]\n[1,]    1    2  0.5\n[2,]    3    4  5.0",
    ],
)
def test_literals(read, text):
    assert dense(read(text)) == [[1, 2, 0.5], [3, 4, 5]]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("x,a,b\n", "No numbers"),
        ("x,a,b\nr,1,2\nSmith, J,3,4\nt,5,6\n", "Line 3 (‘Smith J 3 4’) has 4 cells"),
        ("1 2 3\n4 5\n6 7 8\n", "Line 2 (‘4 5’) has 2 cells"),
        ("x,a,b\nr,1,10²\ns,3,4\nt,1,1\n", "‘10²’ in line 2 is not a number"),
        ("x;a;b\nr;1,5;2.5\ns;3,5;4\nt;1;1\n", "‘2.5’ in line 2 is not a number"),
        ("x,a,b\nr,1,2\n\ny,c,d\ns,3,4\nt,5,6\n", "Start the table at line 4: --skip-rows 3"),
        ("[[1, 2], [3]]", "Row 2 has 1 entry"),
        ('{"a": [1, 2, 3], "b": [4, 5, 6]}', "JSON"),
        (r"\begin{matrix} 1 & \\ 3 & 4 \end{matrix}", "1 missing entry: row 1, column 2"),
        (",2.5,0\n4,0,6.25\n7,8,9\n0.5,3,1", "1 missing entry: row 1, column 1"),
        ("1,2,3\n---,---,---\n4,5,7\n", "3 missing entries: row 2"),
        (r"\begin{matrix} 2\frac{1}{2} & 1 \\ 3 & 4 \end{matrix}", "in row 1 is not a number"),
        (r"\begin{matrix} 1,5 & 2,5 \\ 3,5 & 4,5 \end{matrix}", "‘1,5’ is not one number"),
        ("[1 2; 3", "never closed"),
        ("[[1, 2], ..., [3, 4]]", "‘...’"),
        ("[[1, print(2)]]", "‘print(2)’ in row 1 is not a number"),
        ("   1.0e+03 *\n\n 1.0 2.0\n 3.0 4.0", "mat2str"),
    ],
)
def test_refusals_name_the_cause(refusal, text, cause):
    assert cause in refusal(text)
