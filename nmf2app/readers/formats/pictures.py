"""PNG and JPEG pictures, through Pillow."""

import io

import numpy as np
from PIL import ExifTags
from PIL.JpegImagePlugin import JpegImageFile
from PIL.PngImagePlugin import PngImageFile

from nmf2app.model.limits import check_picture_pixels
from nmf2app.readers.formats.picture_levels import (
    Planes,
    chosen_frame,
    grey_or_colour,
    offer_frames,
)
from nmf2app.readers.plan import Parsed, Plan

_PNG_BITS_AT = 24  # the byte of the header that gives the bits of a channel


def read(data: bytes, plan: Plan) -> Parsed:
    """One frame, as grey levels or as pixels × channels."""
    is_png = data.startswith(b"\x89")
    # This reads only the header. `Image.open` would take a phone's previews for frames.
    picture = (PngImageFile if is_png else JpegImageFile)(io.BytesIO(data))
    check_picture_pixels(picture.height * picture.width)
    offer_frames(total := getattr(picture, "n_frames", 1), plan)
    picture.seek(frame := chosen_frame(total, plan))
    orientation = picture.getexif().get(ExifTags.Base.Orientation, 1)
    planes = Planes(picture.height, picture.width, orientation, plan)
    if is_png and data[_PNG_BITS_AT] == 16:  # Pillow would keep only 8 bits of each colour.
        import imagecodecs

        bits = 16
        levels = imagecodecs.apng_decode(data, frame) if frame else imagecodecs.png_decode(data)
    else:
        if picture.mode == "CMYK":
            plan.remark("CMYK")
        longest = max(planes.height, planes.width)
        picture.draft(None, (longest, longest))  # A JPEG is much quicker to decode at a part size.
        mode = "L" if picture.mode in ("1", "L", "LA") else "RGB"
        bits = 8
        levels = np.asarray(picture.convert(f"{mode}A" if picture.has_transparency_data else mode))
    levels = np.atleast_3d(levels)
    planes.add(levels, 2**bits - 1, has_opacity=levels.shape[2] in (2, 4))
    return grey_or_colour(planes.scaled(bits), str(picture.format), plan)
