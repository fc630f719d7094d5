"""Whatever is saved, in whichever dialect, comes back exactly."""

import csv

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays

from nmf2app.readers import ReadOptions
from nmf2app.readers.pipeline import parse
from nmf2app.readers.plan import Plan

ENTRIES = st.floats(0, 1e300) | st.integers(0, 999).map(float)
MATRICES = arrays(
    float, array_shapes(min_dims=2, max_dims=2, min_side=2, max_side=7), elements=ENTRIES
)
ENDINGS = st.sampled_from(["", "é", " x", ", y", "; z", ' "q"', "|p", " 1", "東", "'s", "#"])


@settings(max_examples=200)
@given(
    MATRICES,
    st.data(),
    st.sampled_from([(",", "."), (";", ","), (";", "."), ("\t", "."), ("\t", ","), (" ", ".")]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_NONNUMERIC, csv.QUOTE_ALL]),
    st.sampled_from(["name", False]),
)
@pytest.mark.slow
def test_labelled_text(values, data, marks, encoding, line_end, quoting, corner):
    rows = tuple(f"r{number}{data.draw(ENDINGS)}" for number in range(values.shape[0]))
    columns = tuple(f"c{number}{data.draw(ENDINGS)}" for number in range(values.shape[1]))
    text = pd.DataFrame(values, rows, columns).to_csv(
        sep=marks[0], decimal=marks[1], lineterminator=line_end, quoting=quoting, index_label=corner
    )
    plan = Plan()
    matrix = parse("m.txt", text.encode(encoding), plan)
    if not np.array_equal(matrix.values, values):
        # This may be a table of 1.125s. The one doubt's way out must then mend it.
        (doubt,) = [decision for decision in plan.decisions if decision.alternatives]
        matrix = parse("m.txt", text.encode(encoding), Plan(ReadOptions(**doubt.alternatives[0])))
    np.testing.assert_array_equal(matrix.values, values)
    assert (matrix.row_labels, matrix.column_labels) == (rows, columns)


@given(MATRICES, st.sampled_from([",", " ", "\t", ";"]))
def test_bare_numbers(values, delimiter):
    text = "\n".join(delimiter.join(map(repr, row)) for row in values.tolist())
    for form in text, repr(values.tolist()):
        matrix = parse("m.txt", form.encode(), Plan())
        np.testing.assert_array_equal(matrix.values, values)
