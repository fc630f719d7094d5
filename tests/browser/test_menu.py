"""The menu opens a page in the same session."""

import re

from playwright.sync_api import expect

from scripts.browsing import settle, visit


def link(page, title):
    return page.get_by_role("navigation", name="Pages").get_by_role("link", name=title)


def test_a_link_keeps_the_matrix_and_adds_one_step_to_the_history(open_page):
    page = open_page("Dial?example=karate&theta1=20")
    page.evaluate("globalThis.isSameDocument = true")
    dial = page.url
    visit(page, "Angles")
    visit(page, "Result")
    assert page.url == dial.replace("/Dial", "/Result")
    expect(page.locator(".menu [aria-current=page]")).to_have_text("Result")
    page.go_back()
    settle(page)
    page.go_back()
    expect(page.get_by_role("heading", name="Dial")).to_be_visible()
    assert page.url == dial and page.evaluate("globalThis.isSameDocument")


def test_a_link_for_a_new_tab_has_what_a_scene_has_just_changed(open_page):
    page = open_page("Dial?theta1=20")
    page.get_by_role("slider", name="θ₁").press("ArrowRight")
    page.wait_for_url(re.compile(r"theta1=20\.5"))
    link(page, "Objective").hover()
    expect(link(page, "Objective")).to_have_attribute("href", re.compile(r"theta1=20\.5"))


def test_an_address_that_lags_behind_does_not_undo_a_control(open_page):
    page = open_page("Dial?theta1=20")
    page.evaluate("history.replaceState({}, '', location.href.replace('theta1=20', 'theta1=9'))")
    visit(page, "Objective")
    assert re.search(r"/Objective\?.*theta1=20&", page.url)


def test_on_a_phone_the_menu_closes_behind_its_link(open_page):
    page = open_page("Angles", viewport={"width": 390, "height": 800}, has_touch=True)
    page.get_by_test_id("stExpandSidebarButton").tap()
    link(page, "Result").tap()
    expect(page.get_by_role("heading", name="Result")).to_be_visible()
    expect(page.get_by_test_id("stSidebar")).to_have_attribute("data-collapsed", "true")
