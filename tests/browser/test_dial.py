import math

import numpy as np
import pytest
from playwright.sync_api import expect

from nmf2app.sharing import chosen_matrix
from nmf2core.theory.staircase import staircase_of
from scripts.browsing import centre, readings, settle


@pytest.mark.parametrize(
    ("key", "precision"), [("staircase", 1e-9), ("karate", 1e-9), ("leukaemia", 1e-3)]
)
def test_dragging_agrees_with_the_solver_on_every_frame(open_page, key, precision):
    page, geometry = open_page(f"Dial?example={key}"), chosen_matrix.example(key).analysis.geometry
    address = page.url
    for handle in ("theta1", "theta2"):
        x, y = centre(page, f"#{handle}")
        page.mouse.move(x, y)
        page.mouse.down()
        seen = set()
        for step in range(1, 5):
            page.mouse.move(x + 4 * step, y + 7 * step)
            now = readings(page)
            seen.add(now[handle])
            assert now["f1"] == pytest.approx(geometry.objective1(now["theta1"]), rel=precision)
            assert now["f2"] == pytest.approx(geometry.objective2(now["theta2"]), rel=precision)
            if key != "leukaemia":  # which is thinned
                repaired = geometry.clipped(now["theta1"], now["theta2"])
                assert (now["zeros"], now["negatives"]) == (
                    staircase_of(repaired, zeros=True).count,
                    0,
                )
        assert len(seen) == 4
        assert handle == "theta2" or page.url == address  # the server has not heard of it yet
        page.mouse.up()
    settle(page)
    assert readings(open_page(page.url))["theta2"] == pytest.approx(now["theta2"], abs=1e-5)


def test_keyboard_and_snap(open_page):
    page = open_page("Dial?example=staircase&theta1=20&theta2=30")
    page.get_by_role("slider", name="θ₁").press("ArrowUp")
    assert math.degrees(readings(page)["theta1"]) == pytest.approx(20.5)
    page.get_by_role("button", name="Go to QDR’s angles").click()
    best = chosen_matrix.example("staircase").analysis.geometry.theta1
    assert readings(page)["theta1"] == pytest.approx(best, rel=1e-14)
    expect(page.locator("#status")).to_contain_text("% above the minimum")


def test_touch(open_page):
    page = open_page("Dial", viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True)
    before, (x, y) = readings(page)["theta1"], centre(page, "#theta1")
    screen = page.context.new_cdp_session(page)
    for kind, points in (
        ("Start", [(x, y)]),
        ("Move", [(x + 10, y + 20)]),
        ("Move", [(x + 20, y + 40)]),
        ("End", []),
    ):
        touches = [{"x": x, "y": y} for x, y in points]
        screen.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": touches})
    assert readings(page)["theta1"] < before - 0.2


def test_a_cell_names_its_pair(open_page):
    page = open_page("Dial")
    box = page.locator("#before").bounding_box()
    page.mouse.move(box["x"] + box["width"] - 10, box["y"] + 35)
    geometry = chosen_matrix.example("staircase").analysis.geometry
    apart = math.degrees(geometry.psi.max() - geometry.phi.min())
    expect(page.locator("#status")).to_contain_text(f"‘Beach’ and ‘Lichen’ are {apart:.1f}° apart")


def test_the_sandbox_turns_entries_negative_and_adopts_only_a_nonnegative_matrix(open_page):
    page = open_page("Dial?example=family&sandbox=1")
    adopt = page.get_by_role("button", name="Use as current matrix")
    start = centre(page, "#point")
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(start[0] - 140, start[1] + 2 * (start[1] - centre(page, "#circle")[1]), steps=3)
    page.mouse.up()
    assert readings(page)["negatives"] > 0
    expect(adopt).to_be_disabled()
    page.get_by_role("button", name="Put them back").click()
    page.locator("#point").press("ArrowUp")
    adopt.click()
    expect(page.get_by_text("Two paints, always mixed, dragged")).to_be_visible()
    data = page.url.split("data=")[1]
    adopted = chosen_matrix.from_recipe({"data": data}).analysis.matrix.values
    changed = ~np.isclose(adopted, chosen_matrix.example("family").analysis.matrix.values)
    assert changed.any(axis=1).sum() == 1
