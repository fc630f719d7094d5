"""The check on the finished matrix: it finds an axis in any format, and leaves data alone."""

import numpy as np
import pandas as pd
import pytest
from PIL import Image
from scipy import io as scipy_io
from scipy import sparse

from tests.app.readers.samples import add_variable, dense, matlab_73, saved

pytestmark = pytest.mark.usefixtures("in_process")

NM = np.arange(400.0, 700, 10)
SPECTRA = np.random.default_rng(0).uniform(0, 1, (30, 8)).round(3)
WITH_AXIS = np.insert(SPECTRA, 3, NM, axis=1)
FORMATS = {
    "m.npy": lambda values: saved(np.save, values),
    "m.npz": lambda values: saved(sparse.save_npz, sparse.csr_array(values)),
    "m.mat": lambda values: saved(scipy_io.savemat, {"X": values}),
    "m.mtx": lambda values: saved(scipy_io.mmwrite, values),
    "m.csv": lambda values: saved(np.savetxt, values, delimiter=",", fmt="%g"),
}


@pytest.mark.parametrize("name", FORMATS)
def test_an_axis_becomes_the_labels_in_one_click(read, name):
    for kind, values in ("column", WITH_AXIS), ("row", WITH_AXIS.T):
        data = FORMATS[name](values)
        (doubt,) = read(data, name).doubts
        assert doubt.flags == [f"--{kind}-roles", f"{kind} 4=label"]
        matrix = read(data, name, transpose=kind == "row", **{f"{kind}_roles": doubt.flags[1]})
        assert np.array_equal(dense(matrix), SPECTRA) and matrix.row_labels[1] == "410"
        assert not matrix.doubts
        assert not read(data, name, **{f"{kind}_roles": f"{kind} 4=entry"}).doubts


def test_one_doubt_holds_all_axes_whatever_their_gaps(read):
    values = np.insert(SPECTRA, [0, 2, 4, 6], np.c_[NM, 1e7 / NM, NM + 3, NM + 7], axis=1)
    values[-3:, 6] = np.nan
    (doubt,) = read(saved(np.save, values), missing="zero").doubts
    assert doubt.columns == ("column 1", "column 4", "column 7", "column 10")


@pytest.mark.parametrize("scale", [1, 1e200])
def test_a_line_that_outweighs_the_rest(read, scale):
    values = SPECTRA.copy()
    values[:, 5] *= 40
    assert (values[:, 5] ** 2).sum() > 0.99 * (values**2).sum()
    data = saved(np.save, values * scale)
    assert read(data).doubts[0].flags == ["--column-roles", "column 6=annotation"]
    assert not read(data, drop_columns="column 6").doubts
    assert not read(data, keep_columns=":5").doubts and read(data, keep_columns="5:").doubts
    values[:, 5] /= 4
    assert not read(saved(np.save, values * scale)).doubts


def test_one_huge_entry_is_one_doubt(read):
    values = SPECTRA.copy()
    values[4, 2] = 999
    assert [doubt.rows for doubt in read(saved(np.save, values)).doubts] == [("row 5",)]


def test_a_strong_colour_and_the_larger_of_two_columns_are_data(read):
    green = (SPECTRA[:, :, None] * [3, 250, 5]).astype(np.uint8)
    assert not read(saved(Image.fromarray(green).save, "png")).doubts
    assert not read(saved(np.save, SPECTRA[:, :2] * [1, 99])).doubts


def test_a_peak_that_decays_and_a_sorted_column_are_no_axes(read):
    peak = np.outer(np.exp(-np.arange(20) / 9), np.exp(-((np.arange(99) - 40) ** 2) / 18)) + 0.01
    assert not read(saved(np.save, peak)).doubts
    ranked = np.insert(SPECTRA, 3, np.sort(np.random.default_rng(1).uniform(2, 15, 30)), axis=1)
    assert not read(saved(np.save, ranked)).doubts


@pytest.mark.parametrize("header", [True, False])
@pytest.mark.parametrize("keys", [["x", "y", "shift"], ["shift", "x", "y"]])
def test_a_map_is_a_complete_long_table(read, keys, header):
    places = [(x, y, nm + 0.37) for x in (0.5, 1, 1.5, 2) for y in (-1.25, 3) for nm in NM]
    frame = pd.DataFrame(places, columns=["x", "y", "shift"])[keys].assign(i=SPECTRA.T.ravel())
    matrix = read(frame.to_csv(index=False, header=header))
    assert np.array_equal(dense(matrix), SPECTRA.T) and not matrix.doubts
    assert (matrix.row_labels[1], matrix.column_labels[1]) == ("0.5 / 3.0", "410.37")


def test_a_map_may_have_its_value_first_and_a_column_of_text(read):
    places = [(x, y, nm + 0.37) for x in (0.5, 1, 1.5, 2) for y in (-1.25, 3) for nm in NM]
    frame = pd.DataFrame(places, columns=["x", "y", "shift"]).assign(i=SPECTRA.T.ravel(), by="Jo")
    for order in ["i", "shift", "x", "y"], list(frame):
        assert np.array_equal(dense(read(frame[order].to_csv(index=False))), SPECTRA.T)


def test_axes_are_found_if_they_outnumber_the_spectra(read):
    values = np.insert(SPECTRA[:, :3], [0, 1, 2, 3], NM[:, None] + [0, 3, 5, 7], axis=1)
    assert len(read(saved(np.save, values)).doubts[0].columns) == 4


def test_the_rules_for_tables_find_what_is_too_small_for_this_check(read):
    minutes = np.insert(1000 * SPECTRA[:, :3], [0, 1, 2], NM[:, None] / 100, axis=1)
    assert read(pd.DataFrame(minutes, columns=list("abcdef")).to_csv(index=False)).shape == (30, 3)
    wider = pd.DataFrame(SPECTRA + np.eye(8)[0] * 4, columns=list("zabcdefg"))
    assert [doubt.columns for doubt in read(wider.to_csv(index=False)).doubts] == [("z",)]


def test_an_old_style_object_of_version_73_holds_a_matrix(read):
    def fill(root):
        root.create_group("X").attrs.update(MATLAB_class=b"dataset", MATLAB_object_decode=2)
        add_variable(root["X"], "data", SPECTRA)

    assert np.array_equal(read(matlab_73(fill)).values, SPECTRA)
