"""TIFF files of many kinds, against the pixels that were written."""

import io

import numpy as np
import pytest
import tifffile
from PIL import Image

from tests.app.readers.samples import notes

pytestmark = pytest.mark.usefixtures("in_process")

DEEP = np.random.default_rng(0).integers(0, 2**16, (3, 2, 16, 20, 5)).astype(np.uint16)
BYTES = (DEEP >> 8).astype(np.uint8)
BANDS, STACK = DEEP[0, 0], BYTES[..., 0]  # height × width × 5, and 3 × 2 × height × width


def tiff(*arrays, ome=False, imagej=False, byteorder=None, **how):
    stream = io.BytesIO()
    with tifffile.TiffWriter(stream, ome=ome, imagej=imagej, byteorder=byteorder) as file:
        for array in arrays:
            file.write(array, **({"photometric": "minisblack"} | how))
    return stream.getvalue()


def image_of(matrix):
    return matrix.row_shape.image(matrix.values)


@pytest.mark.parametrize("kind", ["u1", "u2", "u4", "i2", "i4", "f2", "f4", "f8"])
@pytest.mark.parametrize("compression", [None, "lzw", "zstd"])
def test_every_band_arrives_with_all_its_bits(read, kind, compression):
    most = np.iinfo(kind).max if kind[0] != "f" else 1
    levels = (BANDS / 2**16 * most).astype(kind)
    expected = levels / 257 if kind == "u2" else levels
    for stored, how in (
        (levels, {"planarconfig": "contig", "byteorder": ">"}),
        (np.moveaxis(levels, 2, 0), {"planarconfig": "separate", "tile": (16, 16)}),
        (np.moveaxis(levels, 2, 0), {"metadata": None}),
    ):
        matrix = read(tiff(stored, compression=compression, **how))
        assert np.array_equal(image_of(matrix), expected) and not matrix.doubts


def test_signed_numbers_stay_negative(read):
    levels = np.array([[-128, 5], [127, -1]], dtype=np.int8)
    assert np.array_equal(read(tiff(levels), negative="shift").values, levels + 128.0)


@pytest.mark.parametrize("orientation", range(1, 9))
def test_a_picture_is_turned_as_pillow_turns_it(read, orientation):
    data = tiff(BYTES[0, 0, ..., :3], photometric="rgb", extratags=[(274, "H", 1, orientation)])
    assert np.array_equal(image_of(read(data)), np.asarray(Image.open(io.BytesIO(data))))


def test_a_fourth_sample_is_a_band_unless_it_is_the_opacity(read):
    levels = BYTES[0, 0, ..., :4]
    matrix = read(tiff(levels, photometric="rgb", extrasamples=["unspecified"]))
    assert matrix.column_labels == ("red", "green", "blue", "band 4")
    assert np.array_equal(image_of(matrix), levels)
    faint = np.tile(np.array([50, 20, 0, 51], dtype=np.uint8), (2, 2, 1))
    multiplied = read(tiff(faint, photometric="rgb", extrasamples=["assocalpha"]))
    np.testing.assert_allclose(multiplied.values[0], [254, 224, 204], atol=1e-3)


def test_an_opacity_that_is_seldom_full_may_be_a_band(read):
    levels = BANDS[..., :4].copy()
    data = tiff(levels, photometric="rgb")
    assert [doubt.flags for doubt in read(data).doubts] == [["--band-axis", "band"]]
    assert np.array_equal(image_of(read(data, band_axis="band")), levels / 257)
    assert not read(data, band_axis="band").doubts and not read(data, band_axis="channel").doubts
    levels[:12, :, 3], levels[12:15, :, 3] = 0, 2**16 - 1  # a cut-out with a soft edge
    assert not read(tiff(levels, photometric="rgb")).doubts


NAMED = {
    "OME": {"ome": True, "metadata": {"axes": "TCYX", "Channel": {"Name": ["DAPI", "GFP"]}}},
    "ImageJ": {"imagej": True, "metadata": {"axes": "TCYX", "Labels": ["DAPI", "GFP"] * 3}},
}


@pytest.mark.parametrize("program", NAMED)
def test_of_several_axes_the_user_chooses_one(read, refusal, program):
    data = tiff(STACK, **NAMED[program])
    matrix = read(data)
    (doubt,) = matrix.doubts
    assert "3 times and 2 channels" in doubt.text and doubt.flags == ["--band-axis", "time"]
    assert matrix.column_labels == ("DAPI", "GFP")
    assert np.array_equal(image_of(matrix)[..., 1], np.vstack(STACK[:, 1]))
    by_time = read(data, band_axis="time")
    assert np.array_equal(image_of(by_time)[..., 2], np.vstack(STACK[2])) and not by_time.doubts
    assert np.array_equal(read(data, band_axis="all").values.T, STACK.reshape(6, -1))
    assert np.array_equal(read(data, frame=4).values, STACK[1, 1])
    assert "one of: time, channel, all" in refusal(data, band_axis="slice")


def test_the_images_of_an_ome_file_are_positions(read):
    matrix = read(tiff(*STACK, ome=True, metadata={"axes": "CYX"}), band_axis="position")
    assert np.array_equal(image_of(matrix)[..., 2], np.vstack(STACK[2]))


def test_an_ome_file_opens_no_other_file(read, tmp_path):
    (other := tmp_path / "other.tif").write_bytes(tiff(STACK[1, 0]))
    xml = (
        '<?xml version="1.0"?><OME UUID="a"><Image><Pixels DimensionOrder="XYCZT" Type="uint8" '
        'SizeX="20" SizeY="16" SizeC="2" SizeZ="1" SizeT="1"><TiffData PlaneCount="1"/>'
        f'<TiffData FirstC="1" PlaneCount="1"><UUID FileName="{other}">b</UUID></TiffData>'
        "</Pixels></Image></OME>"
    )
    matrix = read(tiff(STACK[0, 0], description=xml, metadata=None))
    assert np.array_equal(matrix.values, STACK[0, 0])


def test_an_array_whose_lines_were_saved_as_frames(read):
    assert read(tiff(BANDS)).doubts[0].flags == ["--band-axis", "last"]
    assert np.array_equal(image_of(read(tiff(BANDS), band_axis="last")), BANDS / 257)


@pytest.mark.parametrize("model", ["YCbCr", "LAB"])
def test_other_colour_models_are_converted_and_turned(read, model):
    picture, exif = Image.fromarray(BYTES[0, 0, ..., :3]).convert(model), Image.Exif()
    exif[274] = 6
    picture.save(stream := io.BytesIO(), "tiff", exif=exif, compression="tiff_lzw")
    expected = np.rot90(np.asarray(picture.convert("RGB")), -1)
    np.testing.assert_allclose(image_of(read(stream.getvalue())), expected, atol=2)


def test_a_preview_is_left_out_of_a_stack(read):
    matrix = read(tiff(STACK[0], STACK[0, 0, :4, :5]))
    assert matrix.shape == (320, 2) and "Left out 1 frame" in notes(matrix)


def test_few_bits_are_a_doubt_only_for_absorbance(read, refusal):
    levels = BANDS[..., :3] >> 4
    data = tiff(levels, photometric="rgb")
    assert not read(data).doubts
    assert read(data, absorbance=True).doubts[0].flags == ["--bits", "12"]
    matrix = read(data, absorbance=True, bits=12)
    np.testing.assert_allclose(image_of(matrix), -np.log((levels * (255 / 4095) + 1) / 256))
    assert not matrix.doubts and "more than 10 bits" in refusal(data, bits=10)


def test_a_refusal_gives_the_true_cause(refusal):
    assert "complex numbers" in refusal(tiff(np.ones((4, 5), dtype=complex)))
    data = bytearray(tiff(STACK[0, 0]))
    tags = tifffile.TiffFile(io.BytesIO(data)).pages[0].tags
    data[tags[259].valueoffset : tags[259].valueoffset + 2] = (32809).to_bytes(2, "little")
    assert "compression THUNDERSCAN" in refusal(bytes(data))
    for tag in 256, 257:
        data[tags[tag].valueoffset : tags[tag].valueoffset + 2] = (50_000).to_bytes(2, "little")
    data[tags[259].valueoffset : tags[259].valueoffset + 2] = (1).to_bytes(2, "little")
    assert "2,500,000,000 pixels: the limit" in refusal(bytes(data))


@pytest.mark.parametrize("how", [{}, {"metadata": None}, {"imagej": True}, {"ome": True}])
def test_a_stack_that_is_cut_short_is_refused(refusal, how):
    for data in tiff(STACK[:, 0], **how), tiff(STACK[:, 0], compression="zlib", **how):
        assert "cut short" in refusal(data[: len(data) // 2])
