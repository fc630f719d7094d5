import numpy as np
import pytest
from scipy import sparse, stats

import nmf2core
from benchmarks.bands import holds, mixture
from nmf2core import InputError, bands, gallery
from nmf2core.toolkit import MORE_THAN_NOISE
from tests.cases import AWKWARD


def noisy(seed=0, noise="Gaussian", has_pure=False):
    return mixture(np.random.default_rng(seed), noise, has_pure)


def ends(found):
    return [[each.lower, each.upper] for each in (found.interval1, found.interval2)]


def naive_ends(matrix, level):
    """With the whole residual, and one line at a time."""
    tips = nmf2core.geometry(matrix).points
    sigma = np.linalg.svd(matrix, compute_uv=False)[:2]
    squares, (m, n) = (matrix - tips[0] @ tips[1].T) ** 2, matrix.shape
    limits = []
    for own, other, residual in ((*tips, squares), (*tips[::-1], squares.T)):
        lines, z = residual.sum(axis=1), stats.norm.isf((1 - level) / (4 * len(own)))
        share = residual.sum(axis=0) @ (other[:, 1] ** 2 / sigma[1]) / residual.sum()
        lows, highs = [0], [0]
        for (x, y), line in zip(own * sigma**0.5, lines, strict=True):
            reach = z * (m * n / (m - 2) / (n - 2) * max(line, lines.mean()) * share) ** 0.5
            if reach < np.hypot(x, y):
                for found, sign in ((lows, -1), (highs, 1)):
                    a = np.arctan2(y, x) + sign * np.arcsin(reach / np.hypot(x, y))
                    found.append(np.arctan2((sigma[0] / sigma[1]) ** 0.5 * np.sin(a), np.cos(a)))
        limits.append((max(lows), min(highs) + np.pi / 2))
    return [[limits[1][0], limits[0][1]], [limits[0][0], limits[1][1]]]


@pytest.mark.parametrize(("noise", "level"), [("Gaussian", 0.95), ("Poisson", 0.6)])
@pytest.mark.parametrize("seed", range(3))
def test_the_intervals_are_those_of_a_naive_reference(seed, noise, level):
    matrix = noisy(seed, noise)[0]
    np.testing.assert_allclose(ends(bands(matrix, level=level)), naive_ends(matrix, level), 1e-6)


@pytest.mark.parametrize("seed", range(3))
def test_the_third_patterns_score_is_that_of_a_full_svd(seed):
    matrix = np.random.default_rng(seed).poisson(3, (40, 25)) * np.arange(1, 26.0)
    left, right = nmf2core.geometry(matrix).points
    residual = matrix - left @ right.T
    rows, columns = ((residual**2).sum(axis=axis) for axis in (1, 0))
    damped = residual / np.sqrt(np.outer(rows.clip(rows.mean()), columns.clip(columns.mean())))
    score = np.linalg.norm(damped, 2) / np.linalg.norm(damped) * (38 * 23) ** 0.5
    assert bands(matrix).third_pattern == pytest.approx(score / (38**0.5 + 23**0.5), rel=0.04)


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("shape", [(2, 5), (6, 5), (80, 60)])
def test_without_noise_they_are_the_papers_intervals(shape, seed):
    matrix = gallery.generate("exact", *shape, seed=seed)
    found, arrows = bands(matrix), nmf2core.geometry(matrix)
    assert found.exact
    assert (found.interval1, found.interval2) == (arrows.interval1, arrows.interval2)


@pytest.mark.parametrize("noise", ["Gaussian", "Poisson"])
@pytest.mark.parametrize("has_pure", [False, True])
def test_they_hold_the_truth_and_are_never_points(noise, has_pure):
    inside = []
    for seed in range(100, 140):
        matrix, _, true = noisy(seed, noise, has_pure)
        found = bands(matrix)
        assert not found.unique and found.third_pattern < MORE_THAN_NOISE
        inside.append(holds(found, found.geometry, true))
    assert np.mean(inside) >= 0.95


def test_a_band_is_the_range_of_the_factors_across_the_intervals():
    found = bands(noisy()[0])
    alphas = np.linspace(*np.transpose(ends(found)), 200)
    for side, band in enumerate((found.left, found.right)):
        factors = np.array([found.geometry.factors(*pair)[side].clip(0) for pair in alphas])
        factors /= factors.sum(axis=1, keepdims=True)
        close = {"atol": 1e-3 * factors.max()}
        np.testing.assert_allclose(band.lower, factors.min(axis=0), **close)
        np.testing.assert_allclose(band.upper, factors.max(axis=0), **close)


def test_storage_scale_order_and_transposing_change_nothing():
    matrix = noisy(3, "Poisson")[0]
    found = bands(matrix)
    for same in (sparse.csr_array(matrix), 1e200 * matrix, 1e-200 * matrix, matrix[::-1, ::-1]):
        other = bands(same)
        np.testing.assert_allclose(ends(other), ends(found), 1e-7)
        assert other.third_pattern == pytest.approx(found.third_pattern, rel=0.05)
    np.testing.assert_allclose(ends(bands(matrix.T)), ends(found)[::-1], 1e-7)


def test_noise_shows_no_second_pattern_and_three_sources_show_a_third():
    rng = np.random.default_rng(0)
    for shape in ((20, 10), (20, 500), (300, 3)):
        for matrix in (rng.random(shape), rng.poisson(2, shape)):
            assert bands(matrix).second_pattern < MORE_THAN_NOISE
    three = rng.poisson(100 * rng.random((50, 3)) ** 2 @ rng.random((3, 80)) ** 2)
    assert min(bands(three).second_pattern, bands(three).third_pattern) > MORE_THAN_NOISE
    assert bands(three[:, :3]).third_pattern is None


def test_rows_that_wind_past_a_right_angle_have_no_band():
    x = np.linspace(0, 1, 300)
    found = bands(np.exp(-(((x[:, None] - x) / 0.45) ** 2)))
    assert found.empty and found.left is None and found.right is None


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_input_gives_intervals_in_the_quadrant(name):
    found = bands(AWKWARD[name])
    assert 0 <= np.min(ends(found)) <= np.max(ends(found)) <= np.pi / 2
    assert found.second_pattern >= 0
    for band in filter(None, (found.left, found.right)):
        assert (band.lower >= 0).all() and (band.lower <= band.upper).all()


@pytest.mark.parametrize("level", [0, 1, 95, float("nan")])
def test_a_level_must_be_a_probability(level):
    with pytest.raises(InputError, match="between 0 and 1"):
        bands(np.eye(3), level=level)
