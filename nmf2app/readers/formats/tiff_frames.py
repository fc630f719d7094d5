"""What a TIFF file holds, through tifffile: its frames, their axes, and their levels."""

import io
import math
import re
from functools import cached_property
from logging.handlers import BufferingHandler
from typing import Any
from xml.etree import ElementTree

import numpy as np
import tifffile
from PIL.TiffImagePlugin import TiffImageFile
from tifffile import EXTRASAMPLE, PHOTOMETRIC

from nmf2app.model.limits import check_unpacked_bytes
from nmf2app.readers.problems import ReadError

_AXES = {"C": "channel", "E": "channel", "Z": "slice", "T": "time", "R": "position"}
_GREY = (PHOTOMETRIC.MINISBLACK, PHOTOMETRIC.MINISWHITE, PHOTOMETRIC.CFA)
_CONVERTED_BY_PILLOW = (PHOTOMETRIC.YCBCR, PHOTOMETRIC.CIELAB)
_AT_RIGHT_ANGLES = (5, 6, 7, 8)  # These orientations swap the height and the width.
_LOST_FRAMES = re.compile(r"invalid page offset|corrupted (file|tag list)")


class Frames:
    """The first image of a file, with any others of the same kind. Only headers are read here."""

    def __init__(self, data: bytes, file: tifffile.TiffFile, series: list[Any]) -> None:
        self.data, self.file, self.series = data, file, series
        first = series[0]
        self.page: Any = first.keyframe
        self.height, self.width = self.page.imagelength, self.page.imagewidth
        self.samples = self.page.samplesperpixel
        self.orientation = self.page.tags.valueof("Orientation", 1)
        if self._needs_pillow:  # It turns the picture upright itself.
            if self.orientation in _AT_RIGHT_ANGLES:
                self.width, self.height = self.height, self.width
            self.orientation = 1
        each = first.size // max(self.height * self.width * self.samples, 1)
        self.count = each * len(series)
        # The lengths of the axes beside height and width, by name, from the slowest to the fastest.
        self.axes = {"position" if first.kind == "ome" else "frame": len(series)}
        for code, length in zip(first.axes, first.shape, strict=True):
            if code not in "YXS" and length > 1:
                name = _AXES.get(code, "frame")
                self.axes[name] = self.axes.pop(name, 1) * length
        self.axes = {name: length for name, length in self.axes.items() if length > 1}
        if math.prod(self.axes.values()) != self.count:
            self.axes = {"frame": self.count}
        self.states_axes = bool(self.axes.keys() - {"frame"})
        # A table of colours on a stack only says how to show its levels.
        self.has_palette = self.page.photometric == PHOTOMETRIC.PALETTE and not self.states_axes
        self.is_cmyk = self.page.photometric == PHOTOMETRIC.SEPARATED and self.samples == 4
        self.is_cmyk &= self.page.dtype in (np.uint8, np.uint16)
        is_coloured = self.page.photometric in (PHOTOMETRIC.RGB, *_CONVERTED_BY_PILLOW)
        self.is_colour = is_coloured or self.has_palette or self.is_cmyk
        alphas = (EXTRASAMPLE.ASSOCALPHA, EXTRASAMPLE.UNASSALPHA)
        extras = self.page.extrasamples
        if not extras and self.page.photometric == PHOTOMETRIC.RGB and self.samples == 4:
            extras = (EXTRASAMPLE.UNASSALPHA,)  # as other programs read such a file
        self._is_multiplied = extras == (EXTRASAMPLE.ASSOCALPHA,)
        self.has_opacity = len(extras) == 1 and extras[0] in alphas and self.bits is not None
        self.channels = self.samples - self.has_opacity + 2 * self.has_palette - self.is_cmyk

    @property
    def bits(self) -> int | None:
        """The bits of a level that runs from black to white. None for other kinds of number."""
        if self.has_palette:
            return 8
        if self.page.dtype not in (np.bool_, np.uint8, np.uint16):
            return None
        stated = self.page.bitspersample  # Channels of unlike depths, as 5, 6 and 5, come as bytes.
        return stated if isinstance(stated, int) else 8

    def take_opacity_as_band(self) -> None:
        self.has_opacity, self.channels = False, self.channels + 1

    def check_readable(self) -> None:
        page, way = self.page, "Save it again with plain grey or RGB levels, without compression."
        known = (*_GREY, *_CONVERTED_BY_PILLOW, PHOTOMETRIC.RGB, PHOTOMETRIC.PALETTE)
        if page.dtype is None or page.dtype.kind == "c":
            cause = "complex numbers" if page.dtype else f"numbers of {page.bitspersample} bits"
        elif page.compression not in tifffile.TIFF.DECOMPRESSORS and not self._needs_pillow:
            cause = f"the compression {getattr(page.compression, 'name', page.compression)}"
        elif page.photometric not in (*known, PHOTOMETRIC.SEPARATED):
            cause = f"the colour model {getattr(page.photometric, 'name', page.photometric)}"
        else:
            return
        raise ReadError(f"This TIFF uses {cause}, which cannot be read. {way}")

    @property
    def _needs_pillow(self) -> bool:
        return self.page.photometric in _CONVERTED_BY_PILLOW

    def levels(self, frame: int) -> np.ndarray:
        """One frame as height × width × channels, with the opacity last if it has one."""
        at, within = divmod(frame, self.count // len(self.series))
        series = self.series[at]
        if self._needs_pillow:
            picture = TiffImageFile(io.BytesIO(self.data))
            picture.seek(series[within].index)
            return np.asarray(picture.convert("RGB"))
        if len(series) * len(self.series) == self.count and self.page.imagedepth == 1:
            stored = series[within].asarray()
        else:
            stored = self._whole[frame]
        planar = stored.reshape(self.page.shaped[0], self.height, self.width, -1)
        levels = np.moveaxis(planar, 0, 2).reshape(self.height, self.width, self.samples)
        return self._as_light(levels.astype(np.uint8) if levels.dtype == bool else levels)

    @cached_property
    def _whole(self) -> np.ndarray:
        """All frames at once. ImageJ may describe only the first, and a volume is one block."""
        check_unpacked_bytes(sum(each.nbytes for each in self.series))
        planes = self.page.shaped[0] if self.page.imagedepth > 1 else 1
        shape = planes, self.count // len(self.series), -1
        arrays = [each.asarray().reshape(shape) for each in self.series]
        return np.concatenate(arrays, axis=1).swapaxes(0, 1)

    def _as_light(self, levels: np.ndarray) -> np.ndarray:
        """Grey levels, or red, green and blue, in which zero is black."""
        white = 2 ** (self.bits or 0) - 1
        if self.has_palette:
            colours = (self.page.colormap.T >> 8).astype(np.uint8)[levels[:, :, 0]]
            return np.dstack([colours, levels[:, :, 1:]])
        if self.is_cmyk:
            return (white - levels[:, :, :3]) * (1 - levels[:, :, 3:] / np.float32(white))
        if self.page.photometric == PHOTOMETRIC.MINISWHITE and white:
            levels[:, :, : self.channels] = white - levels[:, :, : self.channels]
        if self.has_opacity and self._is_multiplied:
            opacity = np.maximum(levels[:, :, -1:], 1)  # The levels are stored multiplied by it.
            straight = np.minimum(levels[:, :, :-1] * (np.float32(white) / opacity), white)
            return np.dstack([straight, levels[:, :, -1]])
        return levels

    def channel_names(self) -> list[str]:
        """The names that an OME or ImageJ file gives its channels, or none."""
        if self.series[0].kind == "ome":
            pixels = ElementTree.fromstring(self.file.ome_metadata or "").find(".//{*}Pixels")
            channels = [] if pixels is None else pixels.findall("{*}Channel")
            return [channel.get("Name", "") for channel in channels]
        labels = (self.file.imagej_metadata or {}).get("Labels", [])
        return [str(label).partition("\n")[0] for label in np.atleast_1d(labels)]


def open_images(data: bytes) -> list[Frames]:
    """The images of a file. They are one set of frames if all are of one kind."""
    log = BufferingHandler(10_000)  # tifffile only logs that a file is cut short, and reads on.
    tifffile.logger().addHandler(log)
    try:
        # An OME file may name other files. These are not opened, and it is then read without OME.
        file = tifffile.TiffFile(io.BytesIO(data), _multifile=False)
        if any(page is None for series in file.series for page in series.pages):
            file = tifffile.TiffFile(io.BytesIO(data), is_ome=False)
        series = file.series
    finally:
        tifffile.logger().removeHandler(log)
    if not series or any(_LOST_FRAMES.search(record.getMessage()) for record in log.buffer):
        raise ValueError("some of its frames are missing")
    kinds = {(each.shape, each.axes, each.dtype, each.keyframe.photometric) for each in series}
    groups = [series] if len(kinds) == 1 else [[each] for each in series]
    return [Frames(data, file, group) for group in groups]
