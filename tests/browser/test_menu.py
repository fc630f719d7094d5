"""The menu opens a page in the same session, and Back returns from it."""

import re

from playwright.sync_api import expect

from scripts.browsing import settle, upload, visit
from tests.browser.test_nothing_lost import heading, too_big_for_a_link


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


def test_the_links_load_their_pages_if_streamlit_does_not_follow_the_address(open_page):
    page = open_page("Matrix")
    page.add_init_script("addEventListener('popstate', (e) => e.stopImmediatePropagation(), true)")
    page.reload()
    settle(page)
    upload(page, too_big_for_a_link("mine.npy", 50))
    page.evaluate("globalThis.isSameDocument = true")
    before = page.url
    link(page, "Dial").click()
    expect(page.get_by_role("heading", name="Dial")).to_be_visible()
    expect(heading(page)).to_contain_text("mine.npy · 50 × 40")
    assert page.url == before.replace("/Patterns", "/Dial")
    assert not page.evaluate("globalThis.isSameDocument")


def test_back_and_forward_go_through_the_changes_of_matrix(open_page):
    page = open_page("Matrix?example=karate&source=upload&v=1")
    upload(page, too_big_for_a_link("mine.npy", 50))
    visit(page, "Matrix")
    for change in ("Swap rows", "Take log"):
        for name in ("Change", change):
            page.get_by_role("button", name=name).click()
            settle(page)
    mine = "mine.npy · 50 × 40"
    names = ["karate", mine, "Patterns", mine, "transposed · 40 × 50", "transposed, log"]
    for move, shown in ((page.go_back, names[-2::-1]), (page.go_forward, names[1:])):
        for name in shown:
            move()
            expect(heading(page)).to_contain_text(name, ignore_case=True)
            settle(page)
