"""How often the bands hold the truth, how wide they are, and what they cost.

`python -m benchmarks.bands [carbs.RData]` also tries the measured spectra of R's mdatools.
"""

import statistics
import sys
import time
from dataclasses import dataclass
from itertools import product

import numpy as np
import rdata

import nmf2core
from benchmarks.matrices import large_sparse
from nmf2app.examples import load_example
from nmf2core import Bands, Geometry
from nmf2core.toolkit import MORE_THAN_NOISE, Array, axis_angles, geometry_of_product, patterns_at

MIXTURES = 250  # for each kind of noise, with and without pure samples
STANDARD_STAINS = np.array([[0.27, 0.57, 0.78], [0.65, 0.70, 0.29]]).T  # DAB and haematoxylin


@dataclass(frozen=True)
class Trial:
    is_inside: bool
    is_inside_best_fit: bool
    best_fit_is_unique: bool
    width: float
    width_without_noise: float
    has_third: bool


def spectra(rng: np.random.Generator, length: int) -> Array:
    """Two spectra of one to four Gaussian peaks each, on a baseline half of the time."""
    x = np.linspace(0, 1, length)[:, None]
    pair = []
    for _ in range(2):
        lows, highs = [[0.05], [0.02], [0.2]], [[0.95], [0.15], [1.0]]
        places, widths, heights = rng.uniform(lows, highs, (3, rng.integers(1, 5)))
        peaks = np.exp(-0.5 * ((x - places) / widths) ** 2) @ heights
        pair.append(peaks / peaks.max() + rng.choice([0, 0.05]))
    return np.column_stack(pair)


def mixture(rng: np.random.Generator, noise: str, has_pure: bool) -> tuple[Array, Array, Array]:
    """A noisy table, the same without noise, and its two true spectra."""
    true = spectra(rng, int(rng.integers(50, 301)))
    shares = rng.uniform(0.15, 0.85, rng.integers(12, 81))
    if has_pure:
        shares[:2] = 0, 1
    amounts = np.column_stack([shares, 1 - shares]) * rng.uniform(0.3, 1, (shares.size, 1))
    clean = amounts @ true.T
    if noise == "Poisson":
        counts = 10 ** rng.uniform(1.5, 3.5)
        return rng.poisson(counts * clean) / counts, clean, true
    return np.maximum(0, rng.normal(clean, rng.uniform(0.005, 0.05))), clean, true


def holds(found: Bands | Geometry, arrows: Geometry, true: Array) -> bool:
    """Whether the true spectra, projected on the plane of these arrows, are in both intervals."""
    first, second = axis_angles(arrows, true)
    return first in found.interval1 and second in found.interval2


def width(found: Bands | Geometry) -> float:
    return float(np.degrees(max(0, found.interval1.width) + max(0, found.interval2.width)))


def trial(noisy: Array, clean: Array, true: Array) -> Trial:
    found, best = nmf2core.bands(noisy), nmf2core.solve(noisy)
    fitted = geometry_of_product(noisy, best.left, best.right)
    return Trial(
        holds(found, found.geometry, true),
        holds(fitted, fitted, true),
        fitted.unique,
        width(found),
        width(nmf2core.geometry(clean)),
        (found.third_pattern or 0) > MORE_THAN_NOISE,
    )


def coverage() -> None:
    print(
        "Noise | Pure samples | Truth in the bands | In the best fit's intervals",
        "| Those are points | Median width | Without noise | A third pattern is reported",
    )
    rng = np.random.default_rng(0)
    for noise, has_pure in product(("Gaussian", "Poisson"), (True, False)):
        trials = [trial(*mixture(rng, noise, has_pure)) for _ in range(MIXTURES)]
        print(
            f"{noise} | {'yes' if has_pure else 'no'}",
            f"{np.mean([each.is_inside for each in trials]):.1%}",
            f"{np.mean([each.is_inside_best_fit for each in trials]):.0%}",
            f"{np.mean([each.best_fit_is_unique for each in trials]):.0%}",
            f"{np.median([each.width for each in trials]):.0f}°",
            f"{np.median([each.width_without_noise for each in trials]):.0f}°",
            f"{np.mean([each.has_third for each in trials]):.1%}",
            sep=" | ",
        )


def degrees_apart(patterns: Array, true: Array) -> str:
    """Each true pattern's angle to the nearer of the two that were found."""
    first, second = (each / np.linalg.norm(each, axis=0) for each in (patterns, true))
    angles = np.degrees(np.arccos((first.T @ second).max(axis=0).clip(max=1)))
    return " and ".join(f"{angle:.0f}°" for angle in angles)


def real_mixture(name: str, matrix: Array, true: Array) -> None:
    found = nmf2core.bands(matrix)
    print(
        f"{name}: truth inside {holds(found, found.geometry, true)}, width {width(found):.0f}°;",
        f"off by {degrees_apart(nmf2core.solve(matrix).right, true)} at the best fit,",
        f"{degrees_apart(patterns_at(found.geometry, *found.inner), true)} at the inner ends,",
        f"{degrees_apart(patterns_at(found.geometry, *found.outer), true)} at the outer ends",
    )


def carbohydrates(path: str) -> None:
    data = rdata.read_rda(path)["carbs"]
    mixtures, amounts, true = (np.asarray(data[name], float) for name in "DCS")
    mixtures = np.maximum(mixtures, 0)
    for absent in range(3):
        others = [k for k in range(3) if k != absent]
        of_two = amounts[:, absent] < 1e-9
        is_mixed = of_two & (amounts.max(axis=1) < 1 - 1e-9)
        for words, rows in (("with", of_two), ("without", is_mixed)):
            name = f"carbs, sugars {others[0] + 1} and {others[1] + 1}, {words} pure samples"
            real_mixture(name, mixtures[rows], true[:, others])
    print(f"carbs, all three sugars: third pattern {nmf2core.bands(mixtures).third_pattern:.1f}")


def cost() -> None:
    matrices = {key: load_example(key).values for key in ("leukaemia", "stains")}
    matrices["uniform 2000×2000"] = np.random.default_rng(0).random((2000, 2000))
    matrices["sparse 100000×20000"] = large_sparse()
    for name, matrix in matrices.items():
        ratios = []
        for _ in range(3):
            prepared, began = nmf2core.prepare(matrix), time.perf_counter()
            nmf2core.geometry(prepared)
            middle = time.perf_counter()
            nmf2core.bands(prepared)
            ratios.append((time.perf_counter() - middle) / (middle - began))
        print(f"{name}: bands add {statistics.median(ratios):.1f} times the time of geometry")


if __name__ == "__main__":
    coverage()
    real_mixture("stains", load_example("stains").values, STANDARD_STAINS)
    for file in sys.argv[1:]:
        carbohydrates(file)
    cost()
