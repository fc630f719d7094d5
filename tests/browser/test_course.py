"""The course as a student meets it: as a file, in a frame, on a phone, and on Learn."""

import re

import numpy as np
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from nmf2app.course import LESSONS
from nmf2app.course.content import SCRIPT
from nmf2app.course.exercises import instances
from nmf2app.course.export import course_file
from nmf2app.scenes.bundling import bundle
from scripts.browsing import settle
from tests.browser.studying import (
    PHONE,
    STILL,
    answer,
    course_path,
    course_uri,
    go,
    number_shown,
    press,
    readings,
    ticks,
)

# What a section's picture shows: its canvases, and the part that is framed.
PICTURE = """async (section) => {
  for (let frames = 0; frames < 3; frames++) await new Promise(requestAnimationFrame);
  const root = section.querySelector(".stage > div").shadowRoot;
  const drawn = [...root.querySelectorAll("canvas")].map((canvas) => canvas.toDataURL());
  return drawn.join() + root.querySelector(".highlighted")?.dataset.part;
}"""


def test_a_named_student_does_the_whole_course_offline_and_hands_it_in(open_page):
    page = open_page(course_uri(), **STILL)
    page.get_by_label("Your name").fill("Zoë <b>Li</b>")
    press(page, "Start:")
    for key in LESSONS:
        expect(page.locator(".exercise .scene")).to_have_count(0)
        answer(page, key)
        expect(page.locator(".exercise canvas:visible").first).to_be_visible()
        assert "{{" not in page.locator("article").inner_text()
        page.locator(".onward .primary").click()
    expect(page.get_by_label("Your summary")).to_be_in_viewport()
    page.reload()
    assert ticks(page) == len(LESSONS)
    with page.expect_download() as saved:
        press(page, "Save the summary")
    summary = saved.value.path().read_text(encoding="utf-8")
    assert "Name: Zoë <b>Li</b>" in summary and "Main part: 13 of 13" in summary
    assert "not tamper-proof" in summary


def test_a_tick_cannot_be_had_by_trial_or_by_copying(open_page):
    page = open_page(f"{course_uri()}#lesson=arrows", **STILL)
    answer(page, "arrows", entry=instances("entry")[0].answers["entry"].mistakes["lengths"])
    expect(page.locator(".reply.wrong")).to_contain_text("the cosine is missing")
    expect(page.locator(".exercise .scene")).to_have_count(0)
    answer(page, "arrows", entry=99)
    answer(page, "arrows")
    press(page, "Another one")
    answer(page, "arrows", why="angle")
    answer(page, "arrows")
    press(page, "Another one")
    press(page, "Worked answer")
    page.reload()
    answer(page, "arrows")
    assert (number_shown(page), ticks(page)) == (3, 0)
    press(page, "Another one")
    answer(page, "arrows", entry="two")
    expect(page.locator(".status")).to_contain_text("not a number")
    answer(page, "arrows", entry=99)
    answer(page, "arrows")
    assert ticks(page) == 1
    go(page, "cost")
    assert number_shown(page) == 1
    page.go_back()
    assert number_shown(page) == 4


def test_looking_something_up_loses_no_answer(open_page):
    page = open_page(f"{course_uri()}#lesson=cost", **STILL)
    press(page, "Read on")
    page.locator("#answer-cost").fill("1+2")
    page.locator("input[value=locked]").check()
    go(page, "recipe")
    go(page, "cost")
    expect(page.locator(".held")).to_be_visible()
    page.reload()
    expect(page.locator("#answer-cost")).to_have_value("1+2")
    expect(page.locator("input[value=locked]")).to_be_checked()
    expect(page.locator(".held")).to_be_hidden()
    press(page, "Another one")
    expect(page.locator("#answer-cost")).to_have_value("")
    expect(page.locator("input:checked")).to_have_count(0)


def test_a_name_picks_the_instances(open_page):
    page = open_page(course_uri(), **STILL)

    def picked(name):
        press(page, "Contents")
        page.get_by_label("Your name").fill(name)
        return [go(page, key) or number_shown(page) for key in ("patterns", "qdr", "by-hand")]

    assert picked("Ada Byron") == picked(" ada  BYRON ") != picked("Ben Byron")


@pytest.mark.parametrize("key", LESSONS)
def test_every_pointing_word_changes_its_picture(open_page, key):
    page = open_page(f"{course_uri()}#lesson={key}", **STILL)
    for gate in page.get_by_role("button", name="Read on").all():
        gate.click()
    for section in page.locator("section.illustrated:not(.exercise)").all():
        words = section.locator(".pointer, .action").all()
        for word in words:
            # A word may name what is on show already, so it is tried after each of the others.
            for other in (other for other in [*words, None] if other is not word):
                assert other, word.inner_text()
                other.dispatch_event("click")
                before = section.evaluate(PICTURE)
                word.dispatch_event("click")
                if section.evaluate(PICTURE) != before:
                    break
        for word in section.locator(".pointer").all():
            word.dispatch_event("click")
            pointed = section.evaluate(PICTURE)
            if word.get_attribute("data-part"):
                word.dispatch_event("blur")
                assert section.evaluate(PICTURE) != pointed, word.inner_text()


@pytest.mark.parametrize("key", ["anls", "three-way"])
def test_a_change_of_theme_repaints_every_picture(open_page, key):
    def pictures(page):
        page.wait_for_timeout(300)
        sections = page.locator("section.illustrated:not(.exercise)").all()
        return [hash(section.evaluate(PICTURE)) for section in sections]

    address = f"{course_uri()}#lesson={key}"
    page = open_page(address, **STILL, color_scheme="light")
    light = pictures(page)
    page.emulate_media(color_scheme="dark")
    assert light != pictures(page) == pictures(open_page(address, **STILL, color_scheme="dark"))


def test_a_phone_fits_every_lesson_and_answers_a_finger(open_page):
    page = open_page(course_uri(), **STILL, **PHONE)
    for key in LESSONS:
        go(page, key)
        press(page, "Worked answer")
        assert page.evaluate("document.documentElement.scrollWidth") <= 390, key
    go(page, "patterns")
    word = page.get_by_role("button", name="An NMF")
    word.tap()
    expect(page.locator(".scene #table").first).to_be_in_viewport()
    handle = page.get_by_role("slider").first
    handle.evaluate("(handle) => handle.scrollIntoView({block: 'center'})")
    before, box = readings(page, "mixing")["amounts"][0], handle.bounding_box()
    touch = page.context.new_cdp_session(page)
    for kind, shift in (("touchStart", 0), ("touchMove", 60), ("touchMove", 120)):
        point = {"x": box["x"] + 15 + shift, "y": box["y"] + 15}
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
    assert readings(page, "mixing")["amounts"][0] > before + 0.2
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    page.get_by_role("button", name="Back to the text").tap()
    expect(word).to_be_in_viewport()


@pytest.mark.parametrize("sandbox", ["", 'sandbox="allow-scripts"'])
def test_the_course_works_in_a_frame_even_without_storage(open_page, sandbox):
    site = course_path().with_name("site.html")
    site.write_text(f'<iframe src="course.html" {sandbox} width="1200" height="700"></iframe>')
    frame = open_page(site.as_uri(), **STILL).frame_locator("iframe")
    expect(frame.get_by_text("blocks storage")).to_have_count(1 if sandbox else 0)
    press(frame, "Start:")
    answer(frame, "patterns")
    press(frame, "Contents")
    expect(frame.get_by_label("Your summary")).to_have_value(re.compile("Main part: 1 of 13"))


@pytest.mark.parametrize("stored", ["{", "[]", '{"name": "A", "lessons": {"patterns": 3}}'])
def test_damaged_storage_counts_as_empty(open_page, stored):
    page = open_page(f"{course_uri()}#lesson=patterns&instance=-2.5", **STILL)
    page.evaluate("(text) => localStorage.setItem('nmf2-course-1', text)", stored)
    page.reload()
    answer(page, "patterns")
    assert ticks(page) == 1


def test_a_typed_sum_is_worked_out_or_refused(open_page):
    sums = {"2*3*cos(60°)": 3, "−2^2": -4, "2,5": 2.5, "atan2(1, -1)/2": 67.5, "(2 sin(30))²": 1}
    sums |= {"8/2/2": 2, "1-2-3": -4, "sqrt(9)+.5": 3.5}
    sums |= dict.fromkeys(["", "1 2", "2*", "(1", "1/0", "cos 3", "atan2(1)", "constructor(1)"])
    script = f"(texts) => texts.map({bundle(SCRIPT.with_name('arithmetic.js'))}.evaluate)"
    found = open_page(course_uri()).evaluate(script, list(sums))
    assert found == pytest.approx([np.nan if v is None else v for v in sums.values()], nan_ok=True)


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_in_any_lesson(open_page, theme):
    page = open_page(course_uri(), **STILL, color_scheme=theme)
    for key in (None, *LESSONS):
        if key:
            go(page, key)
            answer(page, key, **{LESSONS[key].exercise.questions[0].name: 999})
            press(page, "Worked answer")
        violations = Axe().run(page).response["violations"]
        assert not [(found["id"], found["nodes"][0]["html"]) for found in violations], key


def test_learn_shows_the_same_course_and_keeps_its_place_in_the_link(open_page):
    page = open_page("Learn?v=1&example=staircase&instance=3&answer_arrows_3_entry=2.5")
    expect(page.locator("#answer-entry")).to_have_value("2.5")
    assert number_shown(page) == 4
    answer(page, "arrows")
    go(page, "qdr")
    press(page, "Another one")
    expect(page).to_have_url(re.compile("(?=.*lesson=qdr)(?=.*instance=1)(?=.*entry=2.5)"))
    page.reload()
    settle(page)
    assert (number_shown(page), ticks(page)) == (2, 1)
    with page.expect_download() as saved:
        press(page, "Course as one file")
    assert saved.value.path().read_bytes() == course_file()
