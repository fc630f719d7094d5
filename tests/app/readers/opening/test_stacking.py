"""A file for each spectrum, against the formula that made the files."""

import tarfile

import numpy as np
import pytest

from nmf2app.readers import ReadError, ReadOptions, read_matrix
from nmf2app.readers.opening.unpacking import zipped
from tests.app.readers.samples import absorbance, notes, saved, spectrum

AXIS = np.arange(400, 600, 10)
FILES = {f"run/t{time}.csv": spectrum(time) for time in (10, 0, 5)}
TRUTH = absorbance(np.array([[0], [5], [10]]), AXIS)


def archive(files):
    return zipped({name: t.encode() if isinstance(t, str) else t for name, t in files.items()})


def test_a_zip_a_tar_and_a_folder_give_a_row_for_each_file(tmp_path):
    files = FILES | {"run/README.txt": "About", "run/.DS_Store": "x"}
    (tmp_path / "run").mkdir()
    (tmp_path / "run.zip").write_bytes(archive(files))
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    with tarfile.open(tmp_path / "run.tgz", "w:gz") as tar:
        tar.add(tmp_path / "run", "run")
    for name in "run", "run.zip", "run.tgz":
        with pytest.raises(ReadError, match="Stack the 3 files: --stack"):
            read_matrix(tmp_path / name)
        matrix = read_matrix(tmp_path / name, ReadOptions(stack=True))
        np.testing.assert_allclose(matrix.values, TRUTH)
        assert matrix.row_labels == ("t0", "t5", "t10") and matrix.column_labels[0] == "400"
        assert "README" in notes(matrix) and "interpolated" not in notes(matrix)
        assert not matrix.doubts


def test_files_that_differ_are_not_offered_as_a_stack(refusal):
    assert "--stack" not in refusal(archive({"a.csv": spectrum(0), "b.txt": "1 2\n3 4\n"}))
    assert "needs several files" in refusal(spectrum(0), stack=True)


OTHER_FORMS = {
    "its own header": spectrum(5, "nm,sample 5"),
    "no header": spectrum(5).partition("\n")[2],
    "decimal commas": spectrum(5).replace(",", ";").replace(".", ","),
    "a title": f"Instrument: UV-9\nSlit: 2 nm\n\n{spectrum(5)}",
    "a line of units": spectrum(5).replace("\n", "\n[nm],[AU]\n", 1),
    "falling": spectrum(5, axis=AXIS[::-1]),
    "finer and wider": spectrum(5, axis=np.arange(391.5, 610, 3)),
    "padded with zeros": spectrum(5) + "0,0\n0,0\n0,0\n",
    "an array": saved(np.save, np.c_[AXIS, TRUTH[1]]),
}


@pytest.mark.parametrize("form", OTHER_FORMS)
def test_each_file_may_have_its_own_form(read, form):
    matrix = read(archive(FILES | {"run/t5.csv": OTHER_FORMS[form]}), stack=True)
    np.testing.assert_allclose(matrix.values, TRUTH)


def test_axes_that_differ_are_cut_to_what_they_share(read):
    matrix = read(archive(FILES | {"run/t5.csv": spectrum(5, axis=AXIS[2:] - 3)}), stack=True)
    np.testing.assert_allclose(matrix.values, TRUTH[:, 2:-1])
    assert "onto that of ‘t0’, from 420 to 580" in notes(matrix)


def test_of_several_columns_the_user_chooses(read, refusal):
    data = archive({f"t{time}.csv": spectrum(time, "nm,dark,Abs") for time in (0, 5, 10)})
    assert "--column-roles Abs=value" in refusal(data, stack=True)
    for roles in "Abs=value", "dark=ignored", ("dark=value", "Abs=value"):
        np.testing.assert_allclose(read(data, stack=True, column_roles=roles).values, TRUTH)
    assert "no column ‘A’" in refusal(data, stack=True, column_roles="A=value")
    roles = "dark=label", "Abs=value"
    assert "‘dark’, does not only rise" in refusal(data, stack=True, column_roles=roles)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("sample,ph\nt0,7\nt5,6\nt10,5\n", "two columns of numbers"),
        (spectrum(0, "a,b,c"), "no column ‘nm’"),
        (spectrum(0, axis=[*AXIS, *AXIS]), "does not only rise"),
        (spectrum(0, axis=AXIS - 300), "runs from 100 to 290"),
        (b"\n\n\xfe\xfe\0\0", "OPUS"),
    ],
)
def test_a_file_that_does_not_fit_is_named_and_can_be_left_out(read, refusal, content, cause):
    data = archive(FILES | {"run/x.csv": content})
    message = refusal(data, stack=True)
    assert "‘x’ does not fit" in message and cause in message and "--row-roles x=ignored" in message
    np.testing.assert_allclose(read(data, stack=True, row_roles="x=ignored").values, TRUTH)


def test_a_table_beside_the_spectra_can_describe_them(read):
    data = archive(FILES | {"run/metadata.csv": "sample,ph\nt5,6\nt0,7\nt10,4\n"})
    matrix = read(data, stack=True, row_annotations="run/metadata.csv")
    assert matrix.row_annotations == {"ph": (7, 6, 4)}


def test_a_doubt_about_any_file_is_raised_and_answered(read):
    files = {"a.txt": "nm;A\n1;0,5\n2;0,25\n3;1\n", "b.txt": "nm;A\n1;1,500\n2;2,250\n3;1,125\n"}
    (doubt,) = read(archive(files), stack=True).doubts
    assert doubt.flags[0] == "--decimal"
    matrix = read(archive(files), stack=True, decimal="comma")
    assert matrix.values.tolist() == [[0.5, 0.25, 1], [1.5, 2.25, 1.125]] and not matrix.doubts


@pytest.mark.parametrize(
    ("name", "start", "kind"),
    [
        ("a.spc", b"\0K\0\x80\x10\0\0\0", "SPC"),
        (
            "a.jdx",
            b"##TITLE= dye\n##JCAMP-DX=4.24\n##XYDATA=(X++(Y..Y))\n400 1 2\n420 3 4",
            "JCAMP",
        ),
        ("a.0", b"\n\n\xfe\xfe\0\0\0\0", "OPUS"),
        ("a.spa", b"Spectral Data File\r\n\0\0", "OMNIC"),
    ],
)
def test_an_instruments_own_format_is_refused_by_name(refusal, name, start, kind):
    message = refusal(start, name)
    assert kind in message and "Export each spectrum" in message
