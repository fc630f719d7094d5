"""Pictures and 3-D arrays, against the pixels that were written."""

import io
import struct
import zlib

import numpy as np
import pytest
from PIL import Image
from scipy.io import savemat

from nmf2app.model.matrix import ImageShape
from nmf2app.readers.changes.pixels import colour_image

pytestmark = pytest.mark.usefixtures("in_process")

DEEP = np.random.default_rng(0).integers(0, 2**16, (6, 9, 4)).astype(np.uint16)
RGBA = (DEEP >> 8).astype(np.uint8)
RGB, GREY = RGBA[:, :, :3], RGBA[:, :, 0]


def saved(picture, kind="png", **more):
    stream = io.BytesIO()
    picture = picture if isinstance(picture, Image.Image) else Image.fromarray(picture)
    picture.save(stream, kind, **more)
    return stream.getvalue()


def deep_png(levels, size=None):
    """Pillow cannot write 16-bit colours."""

    def chunk(body):
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    height, width, channels = levels.shape
    header = struct.pack(">IIBBxxx", *(size or (width, height)), 16, {3: 2, 4: 6}[channels])
    lines = zlib.compress(b"".join(b"\0" + line.astype(">u2").tobytes() for line in levels))
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR" + header) + chunk(b"IDAT" + lines) + chunk(b"IEND")


def on_white(levels, white):
    opacity = levels[:, :, 3:] / white
    return 255 * (levels[:, :, :3] / white * opacity + 1 - opacity)


def with_palette(**more):
    picture = Image.fromarray(np.array([[0, 1, 2], [2, 2, 0]], dtype=np.uint8)).convert("P")
    picture.putpalette([200, 0, 10, 0, 90, 20, 5, 5, 250])
    return saved(picture, **more)


def turned(orientation, kind):
    exif = Image.Exif()
    exif[274] = orientation
    return saved(RGB, kind, exif=exif)


PALETTE = np.array([[200, 0, 10], [0, 90, 20], [5, 5, 250], [255, 255, 255]])
COLOURS = {
    "PNG": (saved(RGB), RGB, "a PNG picture"),
    "TIFF": (saved(RGB, "tiff", compression="tiff_lzw"), RGB, "a TIFF picture"),
    "palette": (with_palette(), PALETTE[[[0, 1, 2], [2, 2, 0]]], ""),
    "clear colour": (with_palette(transparency=1), PALETTE[[[0, 3, 2], [2, 2, 0]]], "on white"),
    "transparency": (saved(RGBA), on_white(RGBA, 255), "on white"),
    "16 bits": (deep_png(DEEP[:, :, :3]), DEEP[:, :, :3] / 257, "divided by 257"),
    "16 bits, transparent": (deep_png(DEEP), on_white(DEEP, 65535), "on white"),
    "CMYK": (saved(Image.fromarray(RGB).convert("CMYK"), "tiff"), RGB, "CMYK"),
    "turned right": (turned(6, "png"), np.rot90(RGB, -1), "upright"),
    "turned left": (turned(8, "tiff"), np.rot90(RGB), "upright"),
    "mirrored": (turned(2, "png"), RGB[:, ::-1], "upright"),
}


@pytest.mark.parametrize("name", COLOURS)
def test_a_colour_picture_is_pixels_by_channels(read, name):
    data, expected, note = COLOURS[name]
    matrix = read(data, "misnamed.csv")
    assert matrix.is_colour_picture and matrix.column_labels == ("red", "green", "blue")
    np.testing.assert_allclose(matrix.row_shape.image(matrix.values), expected, atol=1e-3)
    assert note in " ".join(matrix.notes) and not matrix.doubts


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (saved(GREY), GREY),
        (saved(np.dstack([GREY] * 3)), GREY),
        (saved(GREY > 99), 255 * (GREY > 99)),
        (saved(DEEP[:, :, 0]), DEEP[:, :, 0] / 257),
        (saved(DEEP[:, :, 0], "tiff", tiffinfo={262: 0}), 255 - DEEP[:, :, 0] / 257),
        (saved(DEEP[:, :, 0].astype(np.float32), "tiff"), DEEP[:, :, 0]),
    ],
    ids=["grey", "stored in colour", "1 bit", "16 bits", "zero is white", "floats"],
)
def test_a_grey_picture_is_its_own_matrix(read, data, expected):
    matrix = read(data)
    np.testing.assert_allclose(matrix.values, expected)
    assert matrix.row_shape is None and not matrix.is_colour_picture


def test_frames(read, refusal):
    def frames(arrays):
        first, *rest = map(Image.fromarray, arrays)
        return saved(first, "tiff", save_all=True, append_images=rest)

    stack = frames(np.moveaxis(RGBA, 2, 0))
    assert np.array_equal(read(stack).values, RGBA.reshape(-1, 4))
    assert np.array_equal(read(stack, frame=3).values, RGBA[:, :, 2])
    assert "has 4 frames" in refusal(stack, frame=5)
    film = read(frames([RGB, 255 - RGB]))
    assert np.array_equal(colour_image(film), RGB) and "Read frame 1 of 2." in film.notes


def test_a_photo_is_shrunk_and_stands_upright(read):
    photo = Image.new("RGB", (2400, 1800), (240, 240, 240))
    photo.paste((150, 40, 40), (0, 0, 600, 1800))  # The left edge is the top, once it is turned.
    exif = Image.Exif()
    exif[274] = 6
    data = saved(photo, "jpeg", exif=exif)
    matrix = read(data)
    assert matrix.row_shape == ImageShape(591, 443)
    assert abs(colour_image(matrix)[[20, 570], 400] - [[150, 40, 40], [240] * 3]).max() <= 3
    assert "from 2,400 pixels high and 1,800 wide" in " ".join(matrix.notes)
    assert matrix.notes[-1].endswith("--absorbance.")


@pytest.mark.parametrize("kind", ["png", "tiff"])
def test_a_shrunk_pixel_is_the_mean_of_those_that_it_replaces(read, kind):
    levels = np.random.default_rng(0).integers(0, 256, (1024, 1024, 3), dtype=np.uint8)
    means = levels.reshape(512, 2, 512, 2, 3).mean(axis=(1, 3))
    np.testing.assert_allclose(read(saved(levels, kind)).values, means.reshape(-1, 3), atol=1e-3)


def test_full_size_and_a_dark_ground(read, refusal):
    assert read(saved(Image.new("L", (700, 600), 9)), full_size=True).shape == (600, 700)
    assert "limit" in refusal(saved(Image.new("RGB", (2000, 1001), "red")), full_size=True)
    assert "absorbance" not in " ".join(read(saved(RGB // 2)).notes)


def test_absorbance_keeps_the_picture(read):
    matrix = read(saved(RGB), absorbance=True, transpose=True)
    np.testing.assert_allclose(matrix.values.T, -np.log((RGB.reshape(-1, 3) + 1.0) / 256))
    assert np.array_equal(colour_image(matrix), RGB)
    assert colour_image(read(saved(RGB), absorbance=True, sqrt=True)) is None


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_damaged_and_enormous_pictures_are_refused(refusal):
    for kind in "png", "jpeg", "tiff":
        whole = saved(np.tile(RGB, (9, 9, 1)), kind)
        for length in 12, len(whole) // 2:
            assert "picture cannot be read" in refusal(whole[:length])
    assert "2,500,000,000 pixels: the limit" in refusal(deep_png(DEEP, size=(50_000, 50_000)))


def test_a_3d_array_is_pixels_by_bands(read):
    def file(save, array):
        stream = io.BytesIO()
        save(stream, array)
        return stream.getvalue()

    for data in file(np.save, np.asfortranarray(DEEP)), file(savemat, {"cube": DEEP}):
        matrix = read(data)
        assert np.array_equal(matrix.row_shape.image(matrix.values), DEEP)
        assert (matrix.row_labels[10], matrix.column_labels[3]) == ("pixel 2,2", "band 4")
        assert not matrix.is_colour_picture
    data = file(np.save, np.moveaxis(DEEP, 2, 0))
    assert read(data).doubts[0].flags == ["--band-axis", "first"]
    matrix = read(data, band_axis="first")
    assert np.array_equal(matrix.row_shape.image(matrix.values), DEEP) and not matrix.doubts
