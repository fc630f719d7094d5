"""One number in each line, below any title and header."""

import pytest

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


def test_a_refusal_for_gaps_offers_one_column(refusal):
    assert "Read as one column: --delimiter tab" in refusal("3,5\n14\n5,25\n9\n")


@pytest.mark.parametrize("header", ["", "a,b\n"])
def test_two_columns_stay_two(read, header):
    matrix = read(f"{header}3,5\n4,2\n5,1\n")
    assert matrix.shape == (3, 2) and not matrix.doubts
