"""PNG, JPEG and TIFF pictures, through Pillow."""

import io
import math
import sys
from collections.abc import Callable

import numpy as np
from PIL import ExifTags, Image, ImageFile, ImageOps
from PIL.JpegImagePlugin import JpegImageFile
from PIL.PngImagePlugin import PngImageFile
from PIL.TiffImagePlugin import TiffImageFile

from nmf2app.model.limits import check_picture_pixels, check_size
from nmf2app.model.matrix import CHANNELS, WHITE
from nmf2app.readers.changes.pixels import pixel_rows
from nmf2app.readers.plan import Parsed, Plan
from nmf2app.readers.problems import ReadError
from nmf2app.text import count

SHRUNK_PIXELS = 512 * 512

_WHITE_OF_16_BITS = 2**16 - 1
_MOST_FRAMES = 1000
_WIDE_MODES = ("I", "F", "I;16", "I;16L", "I;16B", "I;16N")  # grey, with over 8 bits
_GREY_MODES = ("1", "L", "LA", *_WIDE_MODES)
_AT_RIGHT_ANGLES = (5, 6, 7, 8)  # These EXIF orientations swap the height and the width.
# libtiff hands over these big-endian numbers in the machine's order, and Pillow swaps them again.
_NATIVE_MODES = {"F;32BF": "F;32NF", "I;16BS": "I;16NS", "I;32BS": "I;32NS"}
_UNREAD_PIXELS = (
    "This TIFF stores its pixels in a way that is not read. Save it as PNG, or convert it in "
    "Python to an array of height × width × bands: numpy.save('image.npy', tifffile.imread(file))."
)


def read(data: bytes, plan: Plan) -> Parsed:
    """A colour picture or a stack is pixels × channels, and a grey picture is its own matrix."""
    picture = _opened(data)
    frames = _chosen_frames(picture, plan)
    check_picture_pixels(picture.height * picture.width * len(frames))
    size = _wanted_size(picture, plan)
    if len(frames) > 1:
        check_size(math.prod(size), len(frames))
    planes: list[np.ndarray] = []
    for frame in frames:
        planes += _planes(data, frame, size, plan if frame == frames[0] else Plan())
    name = str(picture.format)
    if len(frames) > 1:
        plan.remark("format", name=f"a {name} stack of {len(frames):,} frames")
        return pixel_rows(np.dstack(planes), [f"frame {frame + 1}" for frame in frames], plan)
    if all(np.array_equal(plane, planes[0], equal_nan=True) for plane in planes):
        plan.remark("format", name=f"the grey levels of a {name} picture")
        return Parsed(planes[0])
    plan.remark("format", name=f"a {name} picture")
    return pixel_rows(np.dstack(planes), list(CHANNELS), plan)


def _opened(data: bytes, frame: int = 0) -> ImageFile.ImageFile:
    """Only the header is read. `Image.open` would take a phone's previews for frames."""
    kinds: dict[bytes, Callable[[io.BytesIO], ImageFile.ImageFile]] = {
        b"\x89": PngImageFile,
        b"\xff": JpegImageFile,
        b"I": TiffImageFile,
        b"M": TiffImageFile,
    }
    try:
        picture = kinds[data[:1]](io.BytesIO(data))
    except SyntaxError as error:
        if "unknown pixel mode" in str(error):
            raise ReadError(_UNREAD_PIXELS) from error
        raise
    check_picture_pixels(picture.height * picture.width)
    if frame:
        picture.seek(frame)
    return picture


def _chosen_frames(picture: ImageFile.ImageFile, plan: Plan) -> list[int]:
    """The user's frame, or all of a stack of grey ones that are alike, or else the first."""
    total = getattr(picture, "n_frames", 1)
    if total > _MOST_FRAMES:
        raise ReadError(f"The picture has {total:,} frames: the limit is {_MOST_FRAMES:,}.")
    numbers = [str(number) for number in range(1, total + 1)]
    plan.choices["frame"] = numbers
    if plan.options.frame is None and total > 1 and _is_stack(picture, total):
        return list(range(total))
    number = plan.decide("frame", "1")
    if number not in numbers:
        raise ReadError(f"There is no frame {number}. The picture has {count(total, 'frame')}.")
    if total > 1:
        plan.remark("one frame", number=number, frames=total)
    picture.seek(int(number) - 1)
    return [int(number) - 1]


def _is_stack(picture: ImageFile.ImageFile, total: int) -> bool:
    if picture.format != "TIFF":
        return False
    kinds = set()
    for frame in range(total):
        picture.seek(frame)
        kinds.add((picture.size, picture.mode))
    return len(kinds) == 1 and picture.mode in _GREY_MODES


def _wanted_size(picture: ImageFile.ImageFile, plan: Plan) -> tuple[int, int]:
    """The width and the height to read it at, when it stands upright."""
    width, height = picture.size
    orientation = picture.getexif().get(ExifTags.Base.Orientation, 1)
    if orientation in range(2, 9):
        plan.remark("turned upright")
    if orientation in _AT_RIGHT_ANGLES and picture.format != "TIFF":  # Pillow turns a TIFF itself.
        width, height = height, width
    if plan.decide("full_size", False) or width * height <= SHRUNK_PIXELS:
        check_size(height, width)
        return width, height
    plan.remark("shrunk", height=height, width=width)
    scale = math.sqrt(SHRUNK_PIXELS / (width * height))
    return max(1, round(scale * width)), max(1, round(scale * height))


def _planes(data: bytes, frame: int, size: tuple[int, int], plan: Plan) -> list[np.ndarray]:
    """The grey levels of one frame, or its red, green and blue, each of this size."""
    levels = _levels(data, frame, size, plan)
    white = _WHITE_OF_16_BITS if levels.dtype == np.uint16 else WHITE
    if white != WHITE:
        plan.remark("16 bits")
    opacity = None
    if levels.shape[2] in (2, 4):
        levels, opacity = levels[:, :, :-1], levels[:, :, -1]
        if opacity.min() < white:
            plan.remark("transparency")
    planes = []
    for channel in range(levels.shape[2]):
        plane = levels[:, :, channel]
        if opacity is not None:
            plane = _on_white(plane, opacity, white)
        if plane.shape != size[::-1]:
            image = Image.fromarray(plane.astype(np.float32, copy=False))
            plane = np.asarray(image.resize(size, Image.Resampling.BOX))
        planes.append(plane.astype(np.float64) / (white // WHITE))
    return planes


def _on_white(plane: np.ndarray, opacity: np.ndarray, white: int) -> np.ndarray:
    """In place as far as possible, as a plane can have many millions of pixels."""
    darkness = np.subtract(white, plane, dtype=np.float32)
    darkness *= opacity
    darkness /= white
    return np.maximum(np.subtract(white, darkness, out=darkness), 0, out=darkness)


def _levels(data: bytes, frame: int, size: tuple[int, int], plan: Plan) -> np.ndarray:
    """Height × width × channels, upright. Of two or four channels, the last is the opacity."""
    picture = _opened(data, frame)
    if picture.mode in _WIDE_MODES:
        return _wide_grey(picture)
    if _raw_mode(picture).startswith(("RGB;16", "RGBA;16")):
        return _array(picture).astype(np.uint16) * 256 + _low_bytes(_opened(data, frame))
    if isinstance(picture, TiffImageFile) and _has_unread_depth(picture):
        raise ReadError(_UNREAD_PIXELS)
    if picture.mode == "CMYK":
        plan.remark("CMYK")
    picture.draft(None, (max(size), max(size)))  # A JPEG is much quicker to decode at a part size.
    mode = "L" if picture.mode in _GREY_MODES else "RGB"
    return _array(picture, f"{mode}A" if picture.has_transparency_data else mode)


def _array(picture: Image.Image, mode: str | None = None) -> np.ndarray:
    picture.load()
    ImageOps.exif_transpose(picture, in_place=True)
    converted = picture if mode in (None, picture.mode) else picture.convert(mode)
    return np.atleast_3d(np.asarray(converted))


def _wide_grey(picture: ImageFile.ImageFile) -> np.ndarray:
    if picture.tile[0].codec_name == "libtiff" and _raw_mode(picture) in _NATIVE_MODES:
        _set_raw_mode(picture, _NATIVE_MODES[_raw_mode(picture)])
    levels = _array(picture)
    levels = levels.astype(levels.dtype.newbyteorder("="), copy=False)
    if isinstance(picture, TiffImageFile) and levels.dtype == np.uint16:
        is_zero_white = picture.tag_v2.get(ExifTags.Base.PhotometricInterpretation) == 0
        return _WHITE_OF_16_BITS - levels if is_zero_white else levels
    if "transparency" in picture.info:  # A PNG can name one level as transparent.
        return np.where(levels == picture.info["transparency"], _WHITE_OF_16_BITS, levels)
    return levels


def _has_unread_depth(picture: TiffImageFile) -> bool:
    """Whether Pillow would take the bytes of 16-bit planes for 8-bit pixels."""
    bits = picture.tag_v2.get(ExifTags.Base.BitsPerSample, (1,))
    return max(bits) > 8 and ";16" not in _raw_mode(picture)


def _raw_mode(picture: ImageFile.ImageFile) -> str:
    """How the file lays out a pixel, such as "RGB;16B" for 16 bits with the high byte first."""
    arguments = picture.tile[0].args
    return str(arguments[0] if isinstance(arguments, tuple) else arguments)


def _low_bytes(picture: ImageFile.ImageFile) -> np.ndarray:
    """Pillow keeps the high byte of a 16-bit colour. Told the other order, it keeps the low."""
    colours, order = _raw_mode(picture).split(";16")
    is_high_first = order == "B" or (order == "N" and sys.byteorder == "big")
    _set_raw_mode(picture, f"{colours};16{'L' if is_high_first else 'B'}")
    return _array(picture)


def _set_raw_mode(picture: ImageFile.ImageFile, mode: str) -> None:
    picture.tile = [
        tile._replace(args=(mode, *tile.args[1:]) if isinstance(tile.args, tuple) else mode)
        for tile in picture.tile
    ]
