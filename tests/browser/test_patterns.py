"""The Patterns scene, held to the core, and its page."""

import csv
from dataclasses import replace

import numpy as np
import pytest
from playwright.sync_api import expect
from scipy import sparse

from nmf2app import scenes
from nmf2app.examples import load_example
from nmf2app.model.analysis import Analysis
from nmf2app.model.matrix import ImageShape, labelled
from nmf2app.model.pattern_views import views_of
from nmf2app.model.patterns import best_mix, patterns_of
from scripts.browsing import centre, readings, settle
from tests.cases import STAIRS, TRICKY

# The colour of the canvas at a share of its width and of its height.
PIXEL = """(canvas, [x, y]) =>
  [...canvas.getContext("2d").getImageData(x * canvas.width, y * canvas.height, 1, 1).data]"""


def many_rows():
    rng = np.random.default_rng(0)
    amounts = rng.random((30_000, 2)) * rng.lognormal(size=(30_000, 1))
    return sparse.csr_array(rng.poisson(amounts @ rng.random((2, 12)) ** 2))


@pytest.fixture
def show(open_page, tmp_path):
    def show(scene):
        file = tmp_path / "scene.html"
        file.write_text('<meta charset="utf-8">' + scene.html(), encoding="utf-8")
        return open_page(file.as_uri(), reduced_motion="reduce")

    return show


@pytest.mark.parametrize("key", ["titration", "stains", "digits", "family", "many rows"])
def test_the_scene_repeats_the_cores_patterns_amounts_and_error(show, key):
    analysis = Analysis(many_rows() if key == "many rows" else load_example(key))
    page = show(scenes.patterns(analysis, axes=(75, -12)))
    columns = views_of(analysis)[1].drawn(best_mix(analysis).patterns)
    buttons = {"best": "best fit", "purest": "are pure", "distinct": "Each "}
    for axes in ((75, -12), *buttons):
        if axes in buttons:
            page.get_by_role("button", name=buttons[axes]).click()
        found, chosen = readings(page), patterns_of(analysis, axes)
        np.testing.assert_allclose(found["axes"], chosen.axes)
        np.testing.assert_allclose(found["patterns"], chosen.mix.patterns[columns].ravel(), 0, 1e-6)
        assert found["error"] == pytest.approx(chosen.mix.relative_error, rel=0.02, abs=1e-3)
        if key != "many rows":  # Only some of those are sent, so their places differ.
            amounts = chosen.mix.amounts[found["row"]]
            np.testing.assert_allclose(found["amounts"], amounts, 0, 0.02 * amounts.max())


def test_an_image_in_matlabs_order_stands_upright(show):
    top, right = np.zeros((2, 6, 4))
    top[:3], right[:, 2:] = 1, 1
    images = np.column_stack([each.ravel(order="F") for each in (top, right)])
    matrix = labelled(images @ [[1, 0, 1], [0, 1, 1]])
    page = show(scenes.patterns(replace(matrix, row_shape=ImageShape(6, 4, "F"))))
    box = page.locator("#amounts").bounding_box()
    for x, y, pixel, holds in ((0.02, 0.15, 0, 1), (0.02, 0.97, 20, 0)):
        page.mouse.move(box["x"] + x * box["width"], box["y"] + y * box["height"])
        found = readings(page)
        assert found["row"] == pixel and sum(each > 0.1 for each in found["amounts"]) == holds
        opacities = [page.locator("#amounts").evaluate(PIXEL, [at, y])[3] for at in (x, x + 0.52)]
        assert sum(opacity > 128 for opacity in opacities) == holds


def test_labels_stay_text(show):
    page = show(scenes.patterns(labelled(STAIRS, TRICKY)))
    assert readings(page)["error"] > 0 and page.locator("script").count() == 1


def test_dragged_axes_reach_the_link_the_files_and_the_report(open_page, tmp_path):
    page = open_page("Patterns?example=titration")
    best, (x, y) = readings(page)["error"], centre(page, "#axis1")
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 30, y + 110, steps=3)
    assert readings(page)["error"] > 1.5 * best
    page.mouse.up()
    expect(page.get_by_text("Axis 1 is too far in")).to_be_visible()
    page.wait_for_url("**axes=own**")
    page.reload()
    settle(page)
    axes = readings(page)["axes"]
    assert axes[0] < 25

    saved = {}
    for name, ending in (("Patterns and bands", "csv"), ("Report", "html")):
        with page.expect_download() as waiting:
            page.get_by_role("button", name=name).click()
        waiting.value.save_as(saved.setdefault(ending, tmp_path / f"saved.{ending}"))
    with saved["csv"].open(encoding="utf-8-sig") as file:
        first = [float(line["pattern_1"]) for line in csv.DictReader(file)]
    np.testing.assert_allclose(first, readings(page)["patterns"][::2], 0, 1e-6)
    page.get_by_text("A figure for print").click()
    expect(page.locator(".st-key-two-patterns")).to_contain_text(f"the axes {axes[0]:.1f}°")

    report = open_page(saved["html"].as_uri(), offline=True)
    np.testing.assert_allclose(readings(report)["axes"], axes)
    report.get_by_role("slider", name="pattern 2").press("ArrowDown")
    assert readings(report)["axes"][1] == pytest.approx(axes[1] - 0.5)
