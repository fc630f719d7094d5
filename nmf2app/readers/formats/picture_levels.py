"""What all pictures share: standing upright, shrinking, transparency, and levels from 0 to 255."""

import math

import numpy as np
from PIL import Image

from nmf2app.model.limits import check_size
from nmf2app.model.matrix import CHANNELS, WHITE
from nmf2app.readers.changes.pixels import pixel_rows
from nmf2app.readers.plan import Parsed, Plan
from nmf2app.readers.problems import ReadError
from nmf2app.text import count

SHRUNK_PIXELS = 512 * 512
MOST_FRAMES = 1000

_USUAL_BITS = (8, 10, 12, 14, 16)  # what cameras write into a file of 16 bits
# For each EXIF orientation: whether to swap the axes, and then the step down and the step across.
_TURNS = {
    2: (False, 1, -1),
    3: (False, -1, -1),
    4: (False, -1, 1),
    5: (True, 1, 1),
    6: (True, 1, -1),
    7: (True, -1, -1),
    8: (True, -1, 1),
}


class Planes:
    """Collects the grey images that a picture consists of, each upright and shrunk as it comes."""

    def __init__(
        self, height: int, width: int, orientation: int, plan: Plan, tiles: int = 1
    ) -> None:
        """Settle the size of a plane. So many `tiles` are laid together, and share its pixels."""
        self.plan, self.turn = plan, _TURNS.get(orientation, (False, 1, 1))
        if orientation in _TURNS:
            plan.remark("turned upright")
        if self.turn[0]:
            height, width = width, height
        scale = math.sqrt(SHRUNK_PIXELS / (height * width * tiles))
        if not plan.decide("full_size", False) and scale < 1:
            plan.remark("shrunk", height=height, width=width)
            height, width = max(1, round(scale * height)), max(1, round(scale * width))
        check_size(height * tiles, width)
        self.height, self.width = height, width
        self._planes: list[np.ndarray] = []
        self._brightest, self._has_transparency = 0.0, False

    def add(self, levels: np.ndarray, white: float, has_opacity: bool = False) -> None:
        """Keep each channel of height × width × channels, of which the last may be the opacity."""
        swaps, down, across = self.turn
        levels = (levels.swapaxes(0, 1) if swaps else levels)[::down, ::across]
        planes = list(np.moveaxis(levels, 2, 0))
        opacity = planes.pop() if has_opacity else None
        for plane in planes:
            self._brightest = max(self._brightest, float(plane.max()))
            if opacity is not None and opacity.min() < white:
                plane, self._has_transparency = _on_white(plane, opacity, white), True
            if plane.shape != (self.height, self.width):
                image = Image.fromarray(plane.astype(np.float32, copy=False))
                plane = np.asarray(image.resize((self.width, self.height), Image.Resampling.BOX))
            self._planes.append(plane.astype(np.float64))

    def scaled(self, bits: int | None) -> np.ndarray:
        """Planes × height × width, with white at 255. Without `bits` they keep their own scale."""
        if self._has_transparency:
            self.plan.remark("transparency")
        levels = np.array(self._planes)
        if bits and bits > 8:
            used = next(each for each in _USUAL_BITS if self._brightest < 2**each)
            others = [used] if bits == 16 and used < 16 else []
            about = {"brightest": int(self._brightest), "used": used}
            bits = self.plan.decide("bits", bits, "few bits", others, "guess", **about)
            if self._brightest >= 2**bits:
                raise ReadError(
                    f"The picture has the level {self._brightest:,.0f}, which needs "
                    f"more than {bits} bits."
                )
            self.plan.remark("deep levels", bits=bits, divisor=(2**bits - 1) / WHITE)
        if bits:
            levels /= (2**bits - 1) / WHITE
        return levels


def _on_white(plane: np.ndarray, opacity: np.ndarray, white: float) -> np.ndarray:
    """Lay a plane on white. It works in place, as a plane can have many millions of pixels."""
    darkness = np.subtract(white, plane, dtype=np.float32)
    darkness *= opacity
    darkness /= white
    return np.maximum(np.subtract(white, darkness, out=darkness), 0, out=darkness)


def chosen_frame(total: int, plan: Plan) -> int:
    """The user's frame, or else the first, counted from 0."""
    number = plan.decide("frame", "1")
    if number not in plan.choices["frame"]:
        raise ReadError(f"There is no frame {number}. The picture has {count(total, 'frame')}.")
    if total > 1:
        plan.remark("one frame", number=number, frames=total)
    return int(number) - 1


def offer_frames(total: int, plan: Plan) -> None:
    if total > MOST_FRAMES:
        raise ReadError(f"The picture has {total:,} frames: the limit is {MOST_FRAMES:,}.")
    plan.choices["frame"] = [str(number) for number in range(1, total + 1)]


def grey_or_colour(planes: np.ndarray, kind: str, plan: Plan) -> Parsed:
    """A grey picture is its own matrix, and a colour picture is pixels × red, green and blue."""
    if all(np.array_equal(plane, planes[0], equal_nan=True) for plane in planes):
        plan.remark("format", name=f"the grey levels of a {kind} picture")
        return Parsed(planes[0])
    plan.remark("format", name=f"a {kind} picture")
    return pixel_rows(np.moveaxis(planes, 0, 2), list(CHANNELS), plan)
