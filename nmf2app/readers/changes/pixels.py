"""An image with several channels as a matrix: its rows are pixels, and its columns channels."""

from dataclasses import replace

import numpy as np

from nmf2app.model.limits import check_size
from nmf2app.model.matrix import CHANNELS, WHITE, ImageShape, LabelledMatrix, pixel_labels
from nmf2app.readers.plan import Decision, Parsed, Plan

LIGHT_GROUND = (
    "This picture has a light ground. If it shows stains or inks, use absorbance: they take light "
    "away, so their amounts do not add up in brightness."
)

# A ground is light if a tenth of the pixels are light in every channel, and most are not dark.
_GROUND_SHARE, _LIGHT, _DARK = 0.1, 0.65 * WHITE, 0.45 * WHITE


def pixel_rows(image: np.ndarray, channels: list[str], plan: Plan) -> Parsed:
    """Flatten height × width × channels to a row for each pixel. The plan keeps the shape."""
    shape = ImageShape(*image.shape[:2])
    check_size(shape.pixels, len(channels))
    plan.decisions.append(Decision("row_shape", str(shape), "file"))
    plan.remark("pixels", height=shape.height, width=shape.width)
    values = image.reshape(shape.pixels, len(channels))
    return Parsed(values, pixel_labels(shape.height, shape.width), channels)


def with_file_shape(matrix: LabelledMatrix, plan: Plan) -> LabelledMatrix:
    """The matrix with the shape that its file gives, unless pixels have been set aside."""
    if (text := plan.answers().get("row_shape")) is None:
        return matrix
    shape = ImageShape.from_text(text)
    return replace(
        matrix,
        row_shape=shape if shape.pixels == matrix.shape[0] else None,
        channel_side="column" if matrix.column_labels == CHANNELS else None,
    )


def suits_absorbance(matrix: LabelledMatrix) -> bool:
    """Whether it is a colour picture with a light ground, and still holds brightnesses."""
    if not matrix.is_colour_picture or matrix.changes:
        return False
    red, green, blue = _by_pixel(matrix).T
    is_light = (red > _LIGHT) & (green > _LIGHT) & (blue > _LIGHT)
    is_dark = (red + green + blue) / 3 < _DARK
    return bool(is_light.mean() >= _GROUND_SHARE and is_dark.mean() < 0.5)


def colour_image(matrix: LabelledMatrix) -> np.ndarray | None:
    """The picture that a matrix holds, as height × width × 3 bytes. None if it holds none."""
    shape = matrix.row_shape or matrix.column_shape
    if not matrix.is_colour_picture or shape is None:
        return None
    return shape.image(matrix.brightness(_by_pixel(matrix)))


def _by_pixel(matrix: LabelledMatrix) -> np.ndarray:
    return matrix.dense() if matrix.channel_side == "column" else matrix.dense().T
