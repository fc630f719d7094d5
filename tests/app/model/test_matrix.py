import json

import numpy as np
import pytest
from scipy import sparse

from nmf2app.model.matrix import labelled


def annotated(convert=np.asarray):
    return labelled(
        convert(np.arange(12.0).reshape(3, 4)),
        "abc",
        "wxyz",
        row_annotations={"class": np.array([1.0, np.nan, 2.5])},
        column_annotations={"site": ["north", "", None, True]},
        fitted=np.arange(12).reshape(3, 4) == 9,
    )


def test_annotations_are_what_json_can_hold():
    matrix = annotated()
    text = json.dumps([matrix.row_annotations, matrix.column_annotations], allow_nan=False)
    assert text == '[{"class": [1, null, 2.5]}, {"site": ["north", null, null, "True"]}]'


@pytest.mark.parametrize("convert", [np.asarray, sparse.csr_array])
def test_a_subset_carries_everything_along(convert):
    part = annotated(convert).subset([2, 0], [True, True, False, False])
    assert part.dense().tolist() == [[8, 9], [0, 1]]
    assert (part.row_labels, part.column_labels) == (("c", "a"), ("w", "x"))
    assert part.row_annotations == {"class": (2.5, 1)}
    assert part.column_annotations == {"site": ("north", None)}
    assert part.fitted.tolist() == [[False, True], [False, False]]


def test_a_subset_without_fitted_cells_has_no_mask():
    assert annotated().fitted_count == 1
    assert annotated().subset(rows=[0, 1]).fitted is None


def test_an_annotation_needs_a_value_for_each_row():
    with pytest.raises(ValueError, match="1 values for 2 rows"):
        labelled(np.eye(2), row_annotations={"class": ["a"]})
