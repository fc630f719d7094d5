"""Keeping a range of rows or columns, and the program that repeats it."""

import numpy as np
import pytest

from nmf2app.readers import ReadOptions, read_matrix
from nmf2app.readers.changes.applying import apply_changes
from nmf2app.readers.changes.ranges import label_numbers
from nmf2app.readers.options import followed_by

TABLE = "x,400 nm,410 nm,420 nm,430 nm\nt0,-1,2,-3,4\nt5,5,6,7,\nt10,9,1,2,3\n"


@pytest.mark.parametrize(
    ("labels", "numbers"),
    [
        (["415", "X415.5", "1e3", ".5"], [415, 415.5, 1000, 0.5]),
        (["1650 cm-1", "day-3", "-5 °C", "−2", "t = -1"], [1650, 3, -5, -2, -1]),
        (["399,5", "400", "400,125"], [399.5, 400, 400.125]),
        (["950", "1,000", "1,050"], [950, 1000, 1050]),
    ],
)
def test_the_number_in_a_label(labels, numbers):
    assert label_numbers(labels).tolist() == numbers


@pytest.mark.parametrize("text", ["410:420", "420:410", "400.5:429"])
def test_a_range_has_its_ends_and_comes_before_the_remedies(read, text):
    matrix = read(TABLE, keep_columns=text, keep_rows="5:")
    assert matrix.values.tolist() == [[6, 7], [1, 2]]
    assert "Kept 2 of 4 columns: those from 410 to 420." in matrix.notes


def test_a_range_that_cannot_be_kept(refusal):
    assert "run from 400 to 430" in refusal(TABLE, keep_columns="1:2")
    assert "‘blank’ has none" in refusal(TABLE.replace("t5", "blank"), keep_rows=":9")
    for text in "415", "a:b", "1:2:3", "415-690":
        with pytest.raises(ValueError, match="is not a range"):
            ReadOptions(keep_rows=text)


CHANGES = [
    {"keep_columns": "410:"},
    {"keep_columns": ":420"},
    {"drop_rows": ("t5",)},
    {"transpose": True},
    {"sqrt": True, "normalise": "balance"},
    {"log1p": True},
    {"normalise": "rows"},
]


@pytest.mark.parametrize(("missing", "negative"), [("zero", "clip"), ("mean", "shift")])
def test_options_that_are_joined_make_the_same_matrix(tmp_path, missing, negative):
    (path := tmp_path / "t.csv").write_text(TABLE)
    joined = 0
    for first in {}, *CHANGES:
        options = ReadOptions(missing=missing, negative=negative, **first)
        for then in CHANGES:
            if both := followed_by(options, then):
                in_turn = apply_changes(read_matrix(path, options), ReadOptions(**then))
                np.testing.assert_allclose(read_matrix(path, both).values, in_turn.values)
                joined += 1
    assert joined > len(CHANGES)
