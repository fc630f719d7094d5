"""One number in each line, below any title and header."""

import pytest

from nmf2app.readers import ReadError

TITLES = ["", "Rain in March\n", "Rain in March\n\n", "Rain, by day\n", "Survey 2021\n"]
BODIES = {
    "3\n14\n5\n9\n": [3, 14, 5, 9],
    "3.5\n14.25\n5\n9.0\n": [3.5, 14.25, 5, 9],
    '"3,5"\n"14,25"\n5\n"9,0"\n': [3.5, 14.25, 5, 9],
}


@pytest.mark.parametrize("body", BODIES)
@pytest.mark.parametrize("header", ["rain", "rain fall", "rain, mm"])
@pytest.mark.parametrize("title", TITLES)
def test_commas_and_spaces_above_the_numbers_separate_nothing(read, title, header, body):
    matrix = read(f"{title}{header}\n{body}")
    assert matrix.values.T.tolist() == [BODIES[body]]
    assert matrix.column_labels == (header,) and not matrix.doubts


@pytest.mark.parametrize("title", TITLES)
def test_commas_in_only_some_lines_are_decimal_marks_with_a_doubt(read, title):
    matrix = read(f"{title}rain\n3,5\n14\n5,25\n9\n")
    assert matrix.values.T.tolist() == [[3.5, 14, 5.25, 9]]
    assert [list(doubt.flags) for doubt in matrix.doubts] == [["--delimiter", "comma"]]


@pytest.mark.parametrize("title", TITLES)
def test_a_comma_in_every_line_below_one_name_is_a_doubt(read, title):
    content = f"{title}rain\n3,5\n14,25\n5,1\n9,0\n"
    assert ["--delimiter", "tab"] in [list(doubt.flags) for doubt in read(content).doubts]
    assert read(content, delimiter="tab").values.T.tolist() == [[3.5, 14.25, 5.1, 9]]


ONE_NAME = ["rain, mm", '"rain, mm"', "rain (mm,daily)", "rain, mm, daily", "rain"]


@pytest.mark.parametrize("repeats", [1, 200])
@pytest.mark.parametrize("header", ONE_NAME)
@pytest.mark.parametrize("title", TITLES)
def test_one_name_may_hold_a_comma_itself(read, title, header, repeats):
    content = f"{title}{header}\n" + "3,5\n14,25\n5,1\n9,0\n" * repeats
    try:
        said = " ".join(read(content).notes)
    except ReadError as error:  # Three names over two columns leave gaps.
        said = str(error)
    assert "Read as one column: --delimiter tab" in said
    matrix = read(content, delimiter="tab")
    assert matrix.values.T.tolist() == [[3.5, 14.25, 5.1, 9] * repeats]
    assert matrix.column_labels == (header.strip('"'),) and not matrix.doubts


def test_commas_in_only_some_lines_below_a_name_with_a_comma(read):
    assert read("rain, mm\n3,5\n14\n5,25\n9\n").values.T.tolist() == [[3.5, 14, 5.25, 9]]


@pytest.mark.parametrize("header", ["", "rain,mm\n"])
def test_a_zero_that_pads_nothing_is_a_doubt(read, header):
    content = f"{header}3,05\n14,2\n5,1\n"
    assert ["--delimiter", "tab"] in [list(doubt.flags) for doubt in read(content).doubts]
    assert read(content, delimiter="tab").values.T.tolist() == [[3.05, 14.2, 5.1]]


def test_a_refusal_for_gaps_offers_one_column(refusal):
    assert "Read as one column: --delimiter tab" in refusal("3,5\n14\n5,25\n9\n")


@pytest.mark.parametrize("header", ["", "a,b\n"])
def test_two_columns_stay_two(read, header):
    matrix = read(f"{header}3,5\n4,2\n5,1\n")
    assert matrix.shape == (3, 2) and not matrix.doubts


@pytest.mark.parametrize("repeats", [1, 200])
@pytest.mark.parametrize("header", ["a,b", "oak trees,elm (old)", '"a, cm","b, cm"'])
@pytest.mark.parametrize("title", TITLES)
def test_two_columns_below_a_title_stay_two(read, title, header, repeats):
    matrix = read(f"{title}{header}\n" + "3,05\n4,12\n5,01\n" * repeats)
    assert matrix.values.tolist() == [[3, 5], [4, 12], [5, 1]] * repeats
    assert not [doubt for doubt in matrix.doubts if "--delimiter" in doubt.flags]


def test_three_columns_that_look_like_thousands_stay_three(read):
    matrix = read("a,b,c\n372,45,162\n206,55,233\n175,61,232\n")
    assert matrix.shape == (3, 3) and not matrix.doubts
