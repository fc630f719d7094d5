import csv
import re
from urllib.parse import urlencode

import numpy as np
import pytest
from playwright.sync_api import expect

import nmf2core
from nmf2app.examples import load_example
from nmf2app.exports.report import report
from nmf2app.model.analysis import Analysis
from nmf2app.model.groups import Groups
from nmf2app.model.matrix import labelled
from nmf2app.sharing import links
from scripts.browsing import figure, settle
from tests.cases import MORE_TRICKY, STAIRS, TRICKY

ANGLES = np.degrees(nmf2core.bipartition(load_example("digits").values).row_angles)


def row_cut(page):
    return page.get_by_role("slider", name="Cut between the rows")


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def checked_count(page):
    """The size of group 1 that the handle reports, held to the core's angles."""
    page.evaluate("new Promise(requestAnimationFrame)")
    above = int(np.sum(float(row_cut(page).get_attribute("aria-valuenow")) <= ANGLES))
    assert f": {above} rows in group 1" in row_cut(page).get_attribute("aria-valuetext")
    return above


def test_the_cut_follows_the_hand_and_reaches_the_labels(open_page, tmp_path):
    page = open_page("Groups?example=digits")
    at_best, (x, y) = checked_count(page), centre(row_cut(page))
    page.context.set_offline(True)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 140, y, steps=4)
    moved = checked_count(page)
    assert moved < at_best
    page.context.set_offline(False)
    page.mouse.up()
    expect(page.locator(".st-key-sentence")).to_contain_text(f"Group 1 has {moved} rows")
    settle(page)
    with page.expect_download() as download:
        page.get_by_role("button", name="Labels").click()
    download.value.save_as(tmp_path / "groups.csv")
    with (tmp_path / "groups.csv").open(encoding="utf-8-sig") as file:
        lines = [(line["side"], line["group"]) for line in csv.DictReader(file)]
    assert lines.count(("row", "1")) == moved
    assert checked_count(open_page(page.url)) == moved
    page.get_by_role("button", name="Back to the best cuts").click()
    expect(page).not_to_have_url(re.compile("row_cut"))


def test_the_cut_moves_by_key_and_keeps_the_focus(open_page):
    page = open_page("Groups?example=digits")
    row_cut(page).press("End")
    expect(page.locator(".st-key-sentence")).to_contain_text("Group 1 has 0 rows")
    settle(page)
    page.keyboard.press("PageDown")
    assert checked_count(page) > 0


def test_the_cut_moves_by_touch_on_a_phone(open_page):
    page = open_page(
        "Groups?example=digits", viewport={"width": 390, "height": 800}, has_touch=True
    )
    at_best, (x, y) = checked_count(page), centre(row_cut(page))
    touch = page.context.new_cdp_session(page)
    for kind, shifts in (("Start", [0]), ("Move", [-40]), ("Move", [-120]), ("End", [])):
        points = [{"x": x + shift, "y": y} for shift in shifts]
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    expect(page).to_have_url(re.compile("row_cut=-"))
    assert checked_count(page) > at_best
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")


def test_a_node_of_the_tree_opens_and_closes(open_page):
    page = open_page("Groups?example=karate")
    page.get_by_text("Split the groups further").click()
    page.get_by_role("button", name=re.compile(r"^Group 2 ·")).click()
    page.get_by_role("button", name="Explore group 2 alone").click()
    expect(page.locator(".st-key-heading")).to_contain_text("group 2 · 16 ×")
    settle(page)
    page.get_by_role("button", name="Undo").click()
    expect(page.locator(".st-key-heading")).to_contain_text("34 × 34")


def test_the_report_switches_between_the_sides(open_page, tmp_path):
    (path := tmp_path / "report.html").write_text(
        report(Groups(Analysis(load_example("southern-women")))), encoding="utf-8"
    )
    page = open_page("Groups")
    page.goto(path.as_uri())
    expect(page.locator("#columns")).to_be_hidden()
    page.get_by_text("Groups of the 14 columns").click()
    expect(page.locator("#rows")).to_be_hidden()
    expect(page.locator("#columns .box")).to_contain_text(
        "groups of columns pass", use_inner_text=True
    )


def test_labels_stay_text_and_none_is_dropped(open_page):
    columns = ["constructor", "toString", "<b>x</b>", "__proto__"]
    matrix = labelled(STAIRS, TRICKY, columns, row_annotations={"<i>a</i>": TRICKY})
    controls = {"colour": "<i>a</i>", "leaves": "4"}
    page = open_page("Groups?" + urlencode(links.data_recipe(matrix) | controls))
    for label in columns:
        number = 1 + columns.index(label) // 2
        expect(figure(page, f"group-{number}-columns")).to_contain_text(label)
    expect(page.get_by_role("button", name=re.compile(r"^Group 2 ·"))).to_contain_text("<b>x</b>")


@pytest.mark.parametrize("size", [(1366, 768), (1920, 1080)])
@pytest.mark.parametrize("path", ["Matrix", "Result", "Groups"])
def test_the_picture_and_its_sentence_fit_and_fill_the_window(open_page, path, size):
    page = open_page(f"{path}?example=leukaemia", viewport={"width": size[0], "height": size[1]})
    box = page.locator(".st-key-sentence").bounding_box()
    assert 0.8 * size[1] < box["y"] + box["height"] <= size[1]


def test_labels_stay_text_in_the_sentence_on_the_groups(open_page):
    page = open_page(
        "Groups?" + urlencode(links.data_recipe(labelled(STAIRS, TRICKY, MORE_TRICKY)))
    )
    sentence = page.locator(".st-key-sentence")
    text = sentence.inner_text().replace("\u2060", "")
    assert all(label in text for label in TRICKY + MORE_TRICKY)
    expect(sentence.locator("a, b, strong, .katex")).to_have_count(0)
