"""Home's five pictures: what they draw as θ₁ and θ₂ move, against nmf2core."""

import math
from itertools import islice

import numpy as np
import pytest
from playwright.sync_api import expect

import nmf2core
from nmf2app.figures.style import COLUMNS, ROWS, VIOLATION
from nmf2app.model.analysis import Analysis
from nmf2app.scenes import Scene, dial_data
from nmf2app.sharing import chosen_matrix
from scripts.browsing import PROJECTOR, centre, readings, settle
from tests.browser.drawn import drawn
from tests.cases import AWKWARD

PLANTS = chosen_matrix.example("staircase").analysis


def overview(analysis, theta1, theta2):
    state = {"theta1": theta1, "theta2": theta2}
    return Scene("overview.js", dial_data.overview(analysis), state).html()


def excess_from(analysis, thetas, count):
    start = analysis.geometry.clipped(*thetas).factors(*thetas)
    errors = [step.error for step in islice(nmf2core.steps(analysis.prepared, init=start), count)]
    return analysis.race.best.excess(np.array(errors))


def check_run(analysis, now, precision=1e-6):
    expected = excess_from(analysis, (now["theta1"], now["theta2"]), len(now["excess"]))
    assert now["excess"] == pytest.approx(expected, rel=precision, abs=1e-10)
    assert (expected[:-1] > 1e-6).all()
    assert now["sweeps"] == (len(expected) - 1 if expected[-1] <= 1e-6 else None)


@pytest.mark.parametrize("key", ["staircase", "family", "karate", "digits", "local-minimum"])
def test_the_browser_sweeps_as_the_core_does(open_html, key):
    analysis = chosen_matrix.example(key).analysis
    page = open_html(overview(analysis, 30, 60))
    for name, presses in (("θ₁", ["PageUp", "PageUp", "End"]), ("θ₂", ["PageDown", "End"])):
        for press in presses:
            page.get_by_role("slider", name=name).press(press)
            check_run(analysis, readings(page))


def test_awkward_matrices_get_a_run_and_a_sentence(open_html):
    analyses = [each for each in map(Analysis, AWKWARD.values()) if each.geometry.rank == 2]
    page = open_html("".join(overview(analysis, 40, 50) for analysis in analyses))
    readings(page)
    found = page.locator(".scene").evaluate_all("scenes => scenes.map((scene) => scene.readings)")
    for analysis, now in zip(analyses, found, strict=True):
        run = analysis.race.from_angles(analysis.geometry, now["theta1"], now["theta2"])
        assert now["sweeps"] == dial_data.trace(run)["sweeps"]


def test_all_five_pictures_draw_the_same_two_angles(open_html):
    degrees = 35, 52
    thetas, geometry = np.radians(degrees), PLANTS.geometry
    page = open_html(overview(PLANTS, *degrees))
    now = readings(page)

    repaired = geometry.clipped(*thetas)
    assert drawn(page, "circle").arrow_angles(ROWS) == pytest.approx(repaired.psi)
    assert drawn(page, "circle").arrow_angles(COLUMNS) == pytest.approx(repaired.phi)

    assert len(drawn(page, "before").areas(colour=VIOLATION)) == PLANTS.staircase.count
    assert drawn(page, "after").words.count("0") == (repaired.signs() == 0).sum()

    scales = drawn(page, "intervals")
    angle_at = scales.scale("0°", "90°")
    rings = [mark.centres[0] for mark in scales.lines() if mark.arcs]
    assert angle_at([x for x, _ in rings]) == pytest.approx(degrees)
    gaps = [angle_at(mark.points[:, 0]) for mark in scales.lines(colour=VIOLATION)]
    for gap, span in zip(gaps, (geometry.interval1, geometry.interval2), strict=True):
        assert gap == pytest.approx(np.degrees([span.upper, span.lower]))

    for name, f, theta in zip(
        ("f1", "f2"), (geometry.objective1, geometry.objective2), degrees, strict=True
    ):
        cost = drawn(page, name)
        angle_at, (x, y) = cost.scale("0°", "90°"), cost.longest_line.points.T
        assert np.corrcoef(y, f(np.radians(angle_at(x))))[0, 1] == pytest.approx(-1)
        joints = [mark.centres for side in (ROWS, COLUMNS) for mark in cost.areas(colour=side)]
        inside = np.degrees(f.edges[1:-1])
        assert sorted(angle_at(np.vstack(joints)[:, 0])) == pytest.approx(inside)
        assert angle_at(cost.lines()[-1].centres[0, 0]) == pytest.approx(theta)

    trace = drawn(page, "trace")
    power_at = trace.scale("1", "10⁻⁶", (0, -6), axis=1)
    (yours,) = (
        mark
        for mark in trace.lines()
        if len(mark.points) == now["sweeps"] + 1 and mark.colour == "#000000"
    )
    expected = excess_from(PLANTS, thetas, now["sweeps"] + 1)
    assert power_at(yours.points[:, 1]) == pytest.approx(np.log10(np.maximum(expected, 1e-6)))
    for name, sweeps in ("you", now["sweeps"]), ("QDR", 7), ("random", 15):
        assert trace.place_of(name)[0] == trace.place_of(str(sweeps))[0]


def test_it_says_when_the_hand_beats_qdr(open_html):
    page = open_html(overview(PLANTS, 57, 32))
    assert readings(page)["sweeps"] < readings(page)["qdrSweeps"]
    expect(page.locator("#status")).to_contain_text("That beats the method QDR")
    page.get_by_role("slider", name="θ₁").press("Home")
    expect(page.locator("#status")).not_to_contain_text("beats")


def test_a_large_matrix_gets_its_trace_when_the_handle_is_released(open_page):
    page, analysis = open_page("?example=leukaemia"), chosen_matrix.example("leukaemia").analysis
    check_run(analysis, readings(page), 1e-3)
    x, y = centre(page, "#theta2")
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 10, y + 20)
    assert readings(page)["excess"] is None
    page.mouse.up()
    expect(page.locator("#status")).to_contain_text("From your angles")
    check_run(analysis, readings(page), 1e-3)


def test_home_fits_the_window_and_a_title_leads_to_its_page_with_the_matrix(open_page):
    page = open_page(viewport=PROJECTOR)
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollHeight <= main.clientHeight")
    page.get_by_role("radio", name="Karate").click()
    expect(page.locator(".st-key-heading")).to_contain_text("karate club")
    settle(page)
    page.get_by_role("link", name="Staircase of signs").click()
    expect(page.locator(".scene.staircase")).to_be_visible()
    expect(page.locator(".st-key-heading")).to_contain_text("karate club")


def test_a_reload_keeps_the_angles_on_home(open_page):
    page = open_page()
    page.get_by_role("slider", name="θ₁").press("PageUp")
    moved = readings(page)["theta1"]
    page.wait_for_url(lambda url: "theta1=" in url)
    page.reload()
    settle(page)
    expect(page.locator(".scene.overview")).to_be_visible()
    assert math.isclose(readings(page)["theta1"], moved, abs_tol=1e-6)


def test_home_says_when_it_leaves_arrows_out_and_still_fits_the_window(open_page):
    page = open_page("?example=digits", viewport=PROJECTOR)
    expect(page.get_by_text("Thinned to 200 of 360 rows")).to_be_in_viewport()
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollHeight <= main.clientHeight")
