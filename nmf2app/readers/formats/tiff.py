"""A TIFF file as a matrix: a grey or colour picture, or pixels × the bands along one axis."""

import math
from typing import Any

import numpy as np

from nmf2app.model.limits import check_picture_pixels, check_size
from nmf2app.model.matrix import CHANNELS
from nmf2app.readers.changes.pixels import pixel_rows
from nmf2app.readers.formats import picture_levels
from nmf2app.readers.formats.tiff_frames import Frames, open_images
from nmf2app.readers.plan import Parsed, Plan
from nmf2app.readers.problems import ReadError
from nmf2app.text import count, joined

_FAR_NARROWER = 2


def read(data: bytes, plan: Plan) -> Parsed:
    """All frames of the first image if they are a stack of bands, and otherwise one frame."""
    images = open_images(data)
    frames, total = images[0], sum(each.count for each in images)
    picture_levels.offer_frames(total, plan)
    is_stack = frames.count > 1 and (frames.states_axes or not frames.is_colour)
    if is_stack and plan.options.frame is None:
        if total > frames.count:
            plan.remark("other frames", frames=total - frames.count)
        return _stack(frames, plan)
    places = [(each, at) for each in images for at in range(each.count)]
    frames, frame = places[picture_levels.chosen_frame(total, plan)]
    if frames.has_opacity and plan.options.band_axis == "band":
        plan.decide("band_axis", "band")
        frames.take_opacity_as_band()
    planes = _planes(frames, [frame], 1, plan)
    if frames.has_opacity and plan.options.band_axis in (None, "channel"):
        _doubt_opacity(frames.levels(frame)[:, :, -1], 2 ** (frames.bits or 0) - 1, plan)
    if len(planes) == 1 or _sample_names(frames) == list(CHANNELS):
        return picture_levels.grey_or_colour(planes, "TIFF", plan)
    plan.remark("format", name=f"a TIFF picture of {len(planes):,} bands")
    return pixel_rows(np.moveaxis(planes, 0, 2), _sample_names(frames), plan)


def _doubt_opacity(opacity: np.ndarray, full: int, plan: Plan) -> None:
    """Doubt an opacity that is seldom full. Programs mark any fourth band as one by default."""
    if 2 * np.count_nonzero(opacity == full) < np.count_nonzero(opacity):
        plan.decide("band_axis", "channel", "faint", ["band"])


def _stack(frames: Frames, plan: Plan) -> Parsed:
    """One axis gives the columns. The images along any others are laid one below the other."""
    axes = dict(frames.axes)
    if frames.channels > 1:
        axes["band" if "channel" in axes else "channel"] = frames.channels
    sizes = joined(count(length, name) for name, length in axes.items())
    chosen = _choose_axis(frames, list(axes), sizes, plan)
    if chosen == "last":
        plan.remark("format", name="a TIFF of an array whose last axis holds the bands")
        image = _planes(frames, list(range(frames.count)), 1, plan)
        return pixel_rows(image, [f"band {at + 1}" for at in range(image.shape[2])], plan)
    bands = math.prod(axes.values()) if chosen == "all" else axes[chosen]
    tiles = math.prod(axes.values()) // bands
    planes = _planes(frames, list(range(frames.count)), tiles, plan)
    plan.remark("format", name=f"a TIFF stack of {sizes}")
    if tiles > 1:
        plan.remark("tiles", tiles=tiles, axis=chosen)
        width = planes.shape[2]
        planes = np.moveaxis(planes.reshape(*axes.values(), -1), list(axes).index(chosen), 0)
        planes = planes.reshape(bands, -1, width)
    names = [f"{'channel' if chosen == 'channel' else 'frame'} {at + 1}" for at in range(bands)]
    stated = frames.channel_names()
    if frames.channels > 1 and chosen == list(axes)[-1]:
        names = _sample_names(frames)
    elif len(stated) >= bands and (chosen == "channel" or len(axes) == 1):
        names = [label or name for label, name in zip(stated, names, strict=False)]
    return pixel_rows(np.moveaxis(planes, 0, 2), names, plan)


def _choose_axis(frames: Frames, names: list[str], sizes: str, plan: Plan) -> str:
    """The axis that gives the columns. It is a doubt if the file leaves a choice."""
    ways, evidence = [*names, "all"] if len(names) > 1 else names, "several axes"
    # An array of height × width × bands is often saved as if each of its lines were a frame.
    if names == ["frame"] and _FAR_NARROWER * frames.width <= min(frames.height, frames.count):
        ways, evidence = ["frame", "last"], "narrow frames"
    plan.choices["band_axis"] = ways
    likely = "channel" if "channel" in names else names[-1]
    others = [way for way in ways if way != likely]
    about: dict[str, Any] = {"sizes": sizes, "axis": likely, "width": frames.width}
    chosen = plan.decide("band_axis", likely, evidence, others, **about)
    if chosen not in (*ways, "all"):
        raise ReadError(f"This TIFF has {sizes}. Give --band-axis one of: {', '.join(ways)}.")
    return str(chosen)


def _planes(frames: Frames, chosen: list[int], tiles: int, plan: Plan) -> np.ndarray:
    """Each channel of each of these frames, after the sizes in the header have been checked."""
    frames.check_readable()
    # The limit is meant for colour pictures, so three channels count as one pixel.
    depth = len(chosen) * math.ceil(frames.channels / len(CHANNELS))
    check_picture_pixels(frames.height * frames.width * depth)
    planes = picture_levels.Planes(frames.height, frames.width, frames.orientation, plan, tiles)
    if (bands := len(chosen) * frames.channels // tiles) > len(CHANNELS):
        check_size(planes.height * planes.width * tiles, bands)
    if frames.is_cmyk:
        plan.remark("CMYK")
    for frame in chosen:
        planes.add(frames.levels(frame), 2 ** (frames.bits or 0) - 1, frames.has_opacity)
    return planes.scaled(frames.bits)


def _sample_names(frames: Frames) -> list[str]:
    """The names of the channels within one frame. Red, green and blue run from 0 to 255."""
    names = [f"band {at + 1}" for at in range(frames.channels)]
    return [*CHANNELS, *names[len(CHANNELS) :]] if frames.is_colour and frames.bits else names
