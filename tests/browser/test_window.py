"""Sizes, Present, the theme in links, and saved figures."""

import re
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from nmf2app.model.matrix import labelled
from nmf2app.sharing import links
from nmf2app.ui.pages import PAGES
from scripts.browsing import figure, settle, visit
from tests.cases import STAIRS

SCENE_PAGES = ("Angles", "Staircase", "Feasible intervals", "Dial", "Objective")
COLOUR = "(element) => getComputedStyle(element).color"
SMALL_TEXT = """() => {
  const small = [];
  const visit = (root) => root.querySelectorAll("*").forEach((element) => {
    if (element.shadowRoot) visit(element.shadowRoot);
    const words = [...element.childNodes].map((node) => node.nodeType === 3 ? node.data : "");
    const isSmall = parseFloat(getComputedStyle(element).fontSize) < 18;
    const isExponent = element.closest("tspan[dy]:not(.line), .katex");
    if (isSmall && !isExponent && words.join("").trim() && element.checkVisibility()) {
      small.push(words.join(""));
    }
  });
  visit(document.querySelector('[data-testid="stMain"]'));
  return small;
}"""


def is_dark(page):
    colour = page.get_by_test_id("stApp").evaluate("app => getComputedStyle(app).backgroundColor")
    return int(re.findall(r"\d+", colour)[0]) < 128


@pytest.mark.parametrize(("width", "height"), [(1366, 768), (1920, 1080)])
def test_a_scene_and_its_sentence_fill_the_window(open_page, width, height):
    page = open_page("Angles", viewport={"width": width, "height": height})
    for title in SCENE_PAGES:
        visit(page, title)
        box = page.locator("#status").bounding_box()
        assert 0.95 * height < box["y"] + box["height"] <= height, title


def test_present_hides_the_menu_enlarges_all_text_and_turns_pages_by_key(open_page):
    page = open_page("")
    page.get_by_text("Present", exact=True).click()
    expect(page.get_by_test_id("stSidebar")).to_be_hidden()
    small = {}
    for path in PAGES:
        page.wait_for_url(re.compile(rf"/{path}\?.*present=1"))
        settle(page)
        settle(page)
        small[path] = page.evaluate(SMALL_TEXT)
        page.keyboard.press("ArrowRight")
    assert not {path: words for path, words in small.items() if words}
    page.keyboard.press("ArrowLeft")
    page.wait_for_url(re.compile(rf"/{list(PAGES)[-2]}\?"))


def test_in_present_a_handle_keeps_its_arrow_keys(open_page):
    page = open_page("Dial?present=1&theta1=20")
    page.get_by_role("slider", name="θ₁").press("ArrowRight")
    page.wait_for_url(re.compile(r"/Dial\?.*theta1=20\.5"))
    page.keyboard.press("Escape")
    page.keyboard.press("ArrowRight")
    page.wait_for_url(re.compile(r"/Objective\?"))


def test_the_chosen_theme_survives_a_pasted_link(open_page):
    page = open_page("Angles", color_scheme="light")
    page.get_by_test_id("stMainMenuButton").click()
    page.get_by_role("menuitemradio", name="Dark").click()
    page.wait_for_url(re.compile("theme=dark"))
    other = open_page(page.url, color_scheme="light")
    expect(other.locator(".scene")).to_have_class(re.compile("dark"))
    assert is_dark(other)
    other.get_by_test_id("stMainMenuButton").click()
    other.get_by_role("menuitemradio", name="System").click()
    other.wait_for_url(lambda url: "theme=" not in url)
    assert not is_dark(other)


def test_a_message_outlives_the_report_of_the_window_s_size(open_page):
    page = open_page("Angles?v=1&data=eNqrVspLzE1VslLy", viewport={"width": 1920, "height": 1080})
    settle(page)
    expect(page.get_by_role("alert")).to_contain_text("This link is damaged")


@pytest.mark.parametrize("settings", ["", "&print=1&titles=0"])
def test_a_saved_figure_has_its_whole_legend(open_page, tmp_path, settings):
    page = open_page(f"Convergence?race=curves{settings}", viewport={"width": 1400, "height": 800})
    chart = figure(page, "excess-error")
    chart.hover()
    with page.expect_download() as waiting:
        chart.locator(".modebar-btn").first.click()
    waiting.value.save_as(tmp_path / "figure.svg")
    saved = open_page((tmp_path / "figure.svg").as_uri())
    frame = saved.locator(".legend .bg").bounding_box()
    names = [name.bounding_box() for name in saved.locator(".legendtext").all()]
    assert len(names) >= 5
    assert all(name["x"] + name["width"] <= frame["x"] + frame["width"] for name in names)
    source = (tmp_path / "figure.svg").read_text(encoding="utf-8")
    assert ("Error above" not in source) == ('width="605"' in source[:300]) == bool(settings)


def test_labels_that_javascript_objects_have_keep_their_rows(open_page):
    rows = ["constructor", "toString", "__proto__", "hasOwnProperty", "3"]
    page = open_page(
        "Staircase?signs=sorting&" + urlencode(links.data_recipe(labelled(STAIRS, rows)))
    )
    chart = figure(page, "signs-original")
    expect(chart.locator(".ytick")).to_have_text(rows)
    cells = chart.locator(".nsewdrag").last
    for place, name in enumerate(rows):
        y = (place + 0.5) / len(rows) * cells.bounding_box()["height"]
        cells.hover(position={"x": 20, "y": y}, force=True)
        expect(chart.locator(".hovertext tspan").first).to_have_text(name)


@pytest.mark.parametrize("address", ["Angles", "Learn?lesson=axes"])
def test_coloured_words_follow_a_change_of_theme(open_page, address):
    page = open_page(address, color_scheme="light")
    word = page.locator(".rows").first
    light = word.evaluate(COLOUR)
    dark = open_page(address, color_scheme="dark").locator(".rows").first.evaluate(COLOUR)
    assert light != dark
    page.emulate_media(color_scheme="dark")
    expect(word).to_have_css("color", dark)
