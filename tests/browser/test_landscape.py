import re

import numpy as np
import pytest
from playwright.sync_api import expect

import nmf2core
from nmf2app.comparison.methods import MARKERS
from nmf2app.examples import load_example
from nmf2app.scenes.bundling import FOLDER, bundle
from scripts import browsing

TRAP = load_example("local-minimum").values
ADDRESS = "Convergence?example=local-minimum"
READ = "(scene) => new Promise((done) => requestAnimationFrame(() => done(scene.readings)))"


def readings(page):
    return page.locator(".scene.landscape").evaluate(READ)


def caption(page):
    return page.locator(".scene.landscape .caption")


def point(page, across, down=0.3):
    box = page.locator("canvas#landscape").bounding_box()
    return box["x"] + across * box["width"], box["y"] + down * box["height"]


def test_a_held_start_follows_the_mouse_with_no_network_and_agrees_with_the_core(open_page):
    page, core = open_page(ADDRESS), nmf2core.landscape(TRAP)
    expect(caption(page)).to_contain_text("QDR starts on the ridge between two valleys")
    page.context.set_offline(True)
    page.mouse.move(*point(page, 0.2))
    page.mouse.down()
    valleys = []
    for across in (0.2, 0.45, 0.6, 0.9):
        page.mouse.move(*point(page, across))
        dropped = readings(page)["dropped"]
        place = np.abs(core.turns - dropped["turn"]).argmin()
        assert dropped["error"] == pytest.approx(core.start_errors[place], rel=1e-4)
        assert dropped["valley"] == core.destinations[place] + 1
        valleys.append(dropped["valley"])
    assert valleys == [2, 2, 1, 1]
    expect(caption(page)).to_contain_text("rolls into valley 1: the certified optimum")


def test_the_keyboard_drops_a_start_and_the_link_keeps_it_until_the_matrix_changes(open_page):
    page = open_page("Convergence?example=staircase")
    page.get_by_role("slider", name="Drop a start").press("End")
    expect(page).to_have_url(re.compile("turn=90"))
    page.get_by_role("button", name="Valley 1: best").press("Enter")
    expect(page).to_have_url(re.compile("valley=1"))
    again = open_page(page.url)
    assert readings(again)["dropped"]["turn"] == pytest.approx(np.radians(89), abs=0.01)
    page.get_by_role("button", name="A local minimum for QDR").click()
    expect(caption(page)).to_contain_text("QDR starts on the ridge")
    expect(page).not_to_have_url(re.compile("turn=|valley="))


def test_a_tap_drops_a_start_on_a_phone(open_page):
    page = open_page(ADDRESS, viewport={"width": 390, "height": 844}, has_touch=True)
    page.locator("canvas#landscape").evaluate("canvas => canvas.scrollIntoView({block: 'center'})")
    page.touchscreen.tap(*point(page, 0.85))
    expect(caption(page)).to_contain_text(re.compile(r"A start at \d+° rolls into valley 1"))
    expect(page).to_have_url(re.compile("turn="))


def test_the_runs_play_pause_and_step_through_the_errors_of_the_core(open_page):
    page = open_page(ADDRESS)
    page.get_by_role("button", name="Play", exact=True).click()
    page.wait_for_timeout(600)
    page.get_by_role("button", name="Pause").click()
    paused = readings(page)["time"]
    page.wait_for_timeout(200)
    assert 0 < paused == readings(page)["time"]
    slider = page.get_by_role("slider", name="Sweep")
    slider.press("Home")
    for sweep in range(4):
        for start in ("qdr", "spa"):
            error = nmf2core.factorize(TRAP, init=start, stop="paper").trace.errors[sweep]
            assert readings(page)["errors"][start] == pytest.approx(error, rel=1e-4)
        slider.press("ArrowRight")


def test_a_start_can_be_followed_and_a_valley_picked(open_page):
    page = open_page(ADDRESS)
    page.get_by_role("button", name="SPA", exact=True).click()
    expect(caption(page)).to_contain_text(re.compile("^SPA .* valley 1: the certified optimum"))
    page.get_by_role("button", name="Valley 2").click()
    expect(caption(page)).to_contain_text("‘row 2’, ‘row 3’ and ‘column 2’ change group")


@pytest.mark.parametrize("size", [(1366, 768), (1920, 1080)])
@pytest.mark.parametrize(
    ("address", "last"), [(ADDRESS, ".caveat"), ("Experiments", ".st-key-sentence")]
)
def test_the_picture_and_its_sentence_fill_the_window(open_page, size, address, last):
    page = open_page(address, viewport={"width": size[0], "height": size[1]})
    browsing.settle(page)
    box = page.locator(last).bounding_box()
    assert 0.85 * size[1] < box["y"] + box["height"] <= size[1]


def test_the_figure_to_save_is_folded_away_and_opens_at_full_width(open_page):
    page = open_page(ADDRESS)
    browsing.settle(page)
    drawn = browsing.figure(page, "landscape").locator(".main-svg").first
    expect(drawn).to_be_hidden()
    page.get_by_text("Figures to save", exact=True).click()
    expect(drawn).to_be_visible()
    browsing.settle(page)
    assert drawn.bounding_box()["width"] > 0.9 * page.locator(".scene").bounding_box()["width"]


def test_the_scene_can_draw_the_marker_of_every_start(open_page):
    markers = bundle(FOLDER / "parts" / "start_markers.js")
    draw = f"(names) => names.map((name) => {markers}.markerIcon(name, 'red'))"
    assert len(set(open_page().evaluate(draw, list(MARKERS)))) == len(MARKERS)


def test_uploaded_files_lead_to_the_reason_for_a_trap(open_page):
    page = open_page("Experiments?class=files&starts=qdr,spa")
    rows = "\n".join(",".join(f"{value:g}" for value in row) for row in TRAP)
    texts = {"constructor": rows, "easy.csv": "4,1,0\n2,3,2\n0,1,5", "words.txt": "No numbers."}
    files = [
        {"name": name, "mimeType": "text/plain", "buffer": text.encode()}
        for name, text in texts.items()
    ]
    browsing.upload(page, files)
    expect(page.get_by_text("3 files: constructor, easy.csv, words.txt.")).to_be_visible()
    page.get_by_role("button", name="Run").click()
    expect(page.get_by_text("Skipped ‘words.txt’")).to_be_visible(timeout=90_000)
    browsing.settle(page)
    expect(browsing.figure(page, "worst-accuracy").locator(".ytick").first).to_contain_text(
        "constructor"
    )
    page.get_by_role("button", name="See why").click()
    expect(caption(page)).to_contain_text("QDR starts on the ridge between two valleys")
