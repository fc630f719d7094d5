"""The pictures and the numbers on measured data: the stained tissue, and a dye's noisy spectra."""

import base64
import io
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image

from nmf2app.course.pictures.running_example import example
from nmf2app.course.pictures.scene_inputs import Picture
from nmf2app.model import patterns
from nmf2app.scenes import patterns_data
from nmf2app.scenes.arrow_data import Data
from nmf2core.toolkit import Array

LAYERS_SCENE = Path(__file__).parents[1] / "scenes" / "stain_layers.js"
# How much red, green and blue light DAB (brown) and haematoxylin (blue) are known to absorb.
STANDARD_STAINS = np.array([[0.27, 0.57, 0.78], [0.65, 0.70, 0.29]]).T
JPEG_QUALITY = 92


@cache
def layers() -> Data:
    """The tissue as it would look with each of its two stains alone."""
    tissue = example("stains")
    mix, shape = patterns.patterns_of(tissue, "purest").mix, tissue.matrix.row_shape
    assert shape
    images = []
    for amounts, pattern in zip(mix.amounts.T, mix.patterns.T, strict=True):
        colours, file = tissue.matrix.brightness(np.outer(amounts, pattern)), io.BytesIO()
        Image.fromarray(shape.image(colours)).save(
            file, "JPEG", quality=JPEG_QUALITY, subsampling=0
        )
        images.append(f"data:image/jpeg;base64,{base64.b64encode(file.getvalue()).decode()}")
    return {"images": images, "names": ["the brown stain", "the blue stain"]}


def noisy_rows(lengths: Any, angles: Any, noise: float) -> Picture:
    """Rows A, B and so on, whose tips noise may have moved by up to `noise`. Angles are degrees."""
    data = {"lengths": list(map(float, lengths)), "angles": np.radians(angles).tolist()}
    return Picture("noisyRows", data, {"noise": noise})


PICTURES: dict[str, Callable[[], Picture]] = {
    "stain-layers": lambda: Picture("stainLayers", layers()),
    "noisy-rows": lambda: noisy_rows([1.5, 5.5, 6], [62, 40, 12], 0),
    "titration": lambda: Picture("patterns", patterns_data.payload(example("titration"))),
    "stains": lambda: Picture("patterns", patterns_data.payload(example("stains"))),
}


def facts() -> dict[str, Any]:
    """The prose's numbers: errors in percent of ‖N‖, and as `off` the angles from the truth."""
    tissue, dye = example("stains"), example("titration")
    stains: dict[str, Any] = {"pixels": tissue.matrix.shape[0]}
    for choice in ("best", "purest"):
        mix = patterns.patterns_of(tissue, choice).mix
        off = _degrees_between(mix.patterns, STANDARD_STAINS)
        stains[choice] = {"error": 100 * mix.relative_error, "off": off}
    samples, wavelengths = dye.matrix.shape
    errors = {
        choice: 100 * patterns.patterns_of(dye, choice).mix.relative_error
        for choice in ("best", "distinct")
    }
    return {
        "stains": stains,
        "dye": {"samples": samples, "wavelengths": wavelengths, "error": errors},
    }


def _degrees_between(first: Array, second: Array) -> Array:
    """The angle between each column of one matrix and the same column of the other."""
    lengths = np.sqrt(np.sum(first**2, axis=0) * np.sum(second**2, axis=0))
    return np.degrees(np.arccos(np.sum(first * second, axis=0) / lengths))
