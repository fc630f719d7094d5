"""How near the suggested patterns come to the truth, how often the bands hold it, and their cost.

`python -m benchmarks.bands [FILE ...]` first tries the files, which it knows by their names:
bromophenol_blue.zip (with bromophenol_blue_truth.csv beside it), bdata.RData and carbs.RData. Any
other is an .npz file with a table X and two classes y, whose means stand in for the true patterns.
"""

import statistics
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np
import rdata

import nmf2core
from benchmarks.matrices import large_sparse
from nmf2app.examples import load_example
from nmf2app.readers import ReadOptions, read_matrix
from nmf2core import Bands, Geometry
from nmf2core.toolkit import (
    MORE_THAN_NOISE,
    Array,
    Factors,
    axis_angles,
    geometry_of_product,
    patterns_at,
    singular_values,
)

MIXTURES = 250  # for each kind of noise, with and without pure samples
SUGGESTIONS = 1000  # for each kind of table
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
    return with_noise(rng, clean, noise), clean, true


def with_noise(rng: np.random.Generator, clean: Array, noise: str) -> Array:
    if noise == "Poisson":
        counts = 10 ** rng.uniform(1.5, 3.5)
        return rng.poisson(counts * clean) / counts
    return np.maximum(0, rng.normal(clean, rng.uniform(0.005, 0.05)))


def varied_amounts(rng: np.random.Generator, rows: int) -> Array:
    """Those of a chromatogram, a titration, or mixtures that are never, seldom or often pure."""
    kind, time = rng.integers(5), np.linspace(-0.5, 0.5, rows)
    if kind == 0:
        places = np.array([-1, 1]) * rng.uniform(0.04, 0.15)
        peaks = np.exp(-0.5 * ((time[:, None] - places) / rng.uniform(0.07, 0.14)) ** 2)
        return peaks * rng.uniform(0.4, 1, 2)
    shares = [
        1 / (1 + 10 ** ((time - rng.uniform(-0.2, 0.2)) * rng.uniform(1, 6))),
        rng.uniform(0.15, 0.85, rows),
        rng.uniform(0, 1, rows),
        rng.beta(0.3, 0.3, rows),
    ][kind - 1]
    return np.column_stack([shares, 1 - shares]) * rng.uniform(0.3, 1, (rows, 1))


def measured(rng: np.random.Generator, true: Array, rows: int) -> Factors:
    clean = varied_amounts(rng, rows) @ true.T
    return with_noise(rng, clean, rng.choice(["Gaussian", "Poisson"])), true


def mixed_spectra(rng: np.random.Generator) -> Factors:
    return measured(rng, spectra(rng, int(rng.integers(50, 301))), int(rng.integers(12, 81)))


def one_spectrum(rng: np.random.Generator) -> Factors:
    return measured(rng, spectra(rng, 100)[:, [0, 0]], int(rng.integers(12, 81)))


def small_table(rng: np.random.Generator, fewest: int, most: int) -> Factors:
    true = rng.gamma(rng.choice([0.3, 1, 3]), size=(rng.integers(fewest, most + 1), 2))
    return measured(rng, true / true.max(axis=0), int(rng.integers(5, 61)))


def word_counts(rng: np.random.Generator) -> Factors:
    """Texts of up to 3,000 words that mix two topics, both of which follow Zipf's law."""
    true = rng.lognormal(0, rng.uniform(0.5, 2), (500, 2)) / np.arange(3, 503)[:, None]
    amounts = 10 ** rng.uniform(1.5, 3.5) * varied_amounts(rng, int(rng.integers(20, 101)))
    return rng.poisson(amounts @ (true / true.sum(axis=0)).T).astype(float), true


def only_noise(rng: np.random.Generator) -> Factors:
    counts = rng.poisson(10 ** rng.uniform(-0.5, 1), (rng.integers(12, 41), 50))
    return counts.astype(float), np.ones((50, 2))


# Each gives a noisy table and its two true patterns.
SIMULATED: dict[str, Callable[[np.random.Generator], Factors]] = {
    "Two spectra": mixed_spectra,
    "Tables of 12 to 49 columns": partial(small_table, fewest=12, most=49),
    "Tables of 3 to 11 columns": partial(small_table, fewest=3, most=11),
    "Word counts": word_counts,
    "One spectrum": one_spectrum,
    "Only noise": only_noise,
}


def mean_angle(patterns: Array, true: Array) -> float:
    """The mean angle in degrees between the patterns and the true ones, in the better pairing."""
    first, second = (each / np.linalg.norm(each, axis=0) for each in (patterns, true))
    angles = np.degrees(np.arccos((first.T @ second).clip(max=1)))
    return min(np.trace(angles), np.trace(angles[::-1])) / 2


def suggestions() -> None:
    print("Simulated | Best fit | Suggested | An end is taken | Over 5° better | Over 5° worse")
    for name, draw in SIMULATED.items():
        rng, trials = np.random.default_rng(10), []
        for _ in range(SUGGESTIONS):
            matrix, true = draw(rng)
            best, found = nmf2core.solve(matrix), nmf2core.suggested_patterns(matrix)
            angles = [mean_angle(each.right, true) for each in (best, found)]
            trials.append([*angles, found.reasons != ("best", "best")])
        before, after, is_taken = np.transpose(trials)
        print(
            f"{name} | {before.mean():.2f}° | {after.mean():.2f}° | {is_taken.mean():.1%}",
            f"{np.mean(before - after > 5):.1%} | {np.mean(after - before > 5):.1%}",
            sep=" | ",
        )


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


def real_mixture(name: str, matrix: Array, true: Array) -> None:
    found, suggested = nmf2core.bands(matrix), nmf2core.suggested_patterns(matrix)
    choices = {"best fit": nmf2core.solve(matrix).right, "suggested": suggested.right}
    if not found.empty:
        choices["purest"] = patterns_at(found.geometry, *found.inner)
        choices["distinct"] = patterns_at(found.geometry, *found.outer)
    sigma = singular_values(matrix)
    print(
        f"{name}: {', '.join(suggested.reasons)}",
        *(f"{choice} {mean_angle(right, true):.1f}°" for choice, right in choices.items()),
        f"σ₃/σ₂ {sigma[2] / sigma[1]:.0%}",
        f"truth inside {holds(found, found.geometry, true)}, width {width(found):.0f}°",
        sep=" | ",
    )


def dye(path: Path) -> None:
    options = ReadOptions(
        stack=True, column_roles=("Abs=value",), keep_columns="415:690", negative="clip"
    )
    matrix = read_matrix(path, options)
    truth = path.with_name("bromophenol_blue_truth.csv")
    nanometres, *forms = np.loadtxt(truth, delimiter=",", skiprows=1).T
    at = np.array(matrix.column_labels, float)
    true = np.column_stack([np.interp(at, nanometres, form) for form in forms])
    real_mixture("bromophenol blue", matrix.values, true)
    for run in ("BATCH", "CRM178", "DICKSON"):
        rows = [run in label for label in matrix.row_labels]
        real_mixture(f"its {sum(rows)} files named {run}", matrix.values[rows], true)


def pesticides(path: Path) -> None:
    data = rdata.read_rda(path)["bdata"]
    true = np.vstack([data["sp1"], data["sp2"]]).T
    for name in ("d1", "d2"):
        real_mixture(f"bdata, {name}", np.asarray(data[name], float), true)


def two_classes(path: Path) -> None:
    with np.load(path) as data:
        table, classes = data["X"].astype(float), data["y"]
    means = [table[classes == each].mean(axis=0) for each in np.unique(classes)]
    real_mixture(path.stem, table, np.column_stack(means))


def carbohydrates(path: Path) -> None:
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
    known = {"bromophenol_blue": dye, "bdata": pesticides, "carbs": carbohydrates}
    for file in map(Path, sys.argv[1:]):
        known.get(file.stem, two_classes)(file)
    titration = load_example("titration")
    real_mixture(
        "titration", titration.values, np.array([*titration.column_annotations.values()]).T
    )
    real_mixture("stains", load_example("stains").values, STANDARD_STAINS)
    suggestions()
    coverage()
    cost()
