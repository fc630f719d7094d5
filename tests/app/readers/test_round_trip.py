"""Whatever is saved, in whichever dialect, comes back exactly."""

import csv

import numpy as np
import pandas as pd
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays

from nmf2app.readers import ReadOptions
from nmf2app.readers.findings import Findings
from nmf2app.readers.pipeline import parse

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
def test_labelled_text(values, data, marks, encoding, line_end, quoting, corner):
    rows = tuple(f"r{number}{data.draw(ENDINGS)}" for number in range(values.shape[0]))
    columns = tuple(f"c{number}{data.draw(ENDINGS)}" for number in range(values.shape[1]))
    text = pd.DataFrame(values, rows, columns).to_csv(
        sep=marks[0], decimal=marks[1], lineterminator=line_end, quoting=quoting, index_label=corner
    )
    findings = Findings()
    matrix = parse("m.txt", text.encode(encoding), ReadOptions(), findings)
    if findings.doubts and not np.array_equal(matrix.values, values):
        (doubt,) = findings.doubts  # such as a table of 1.125s: taking its way out must mend it
        options = ReadOptions(**doubt.fixes[0].changes)
        matrix = parse("m.txt", text.encode(encoding), options, Findings())
    np.testing.assert_array_equal(matrix.values, values)
    assert (matrix.row_labels, matrix.column_labels) == (rows, columns)


@given(MATRICES, st.sampled_from([",", " ", "\t", ";"]))
def test_bare_numbers(values, delimiter):
    text = "\n".join(delimiter.join(map(repr, row)) for row in values.tolist())
    for form in text, repr(values.tolist()):
        matrix = parse("m.txt", form.encode(), ReadOptions(), Findings())
        np.testing.assert_array_equal(matrix.values, values)
