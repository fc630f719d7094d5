"""The course as a student meets it: as a file, in a frame, on a phone, and on Learn."""

import json
import re

import numpy as np
import pytest
from playwright.sync_api import expect

from nmf2app.course import LESSONS
from nmf2app.course.content import SCRIPT, built_in
from nmf2app.course.exercises import instances
from nmf2app.course.export import course_file, lecture_file, worksheet_file
from nmf2app.course.hand_ins.class_record import collect
from nmf2app.course.markup.lesson import read_lessons
from nmf2app.scenes.bundling import bundle
from scripts.browsing import settle, upload
from tests.browser import axe
from tests.browser.studying import (
    EXERCISES,
    PHONE,
    STILL,
    answer,
    course_path,
    course_uri,
    go,
    number_shown,
    press,
    readings,
    study,
    ticks,
    unfold,
)
from tests.cases import RELEASED_LESSONS

RELEASED = read_lessons(RELEASED_LESSONS)
RELEASED_HAND_INS = RELEASED_LESSONS.with_name("hand_ins_fcbfd11")
# The printed scenes in which nothing is drawn.
BLANK_PICTURES = """() => {
  const stages = document.querySelector(".nmf2-paper").shadowRoot.querySelectorAll(".stage > div");
  const isDrawn = (canvas) => canvas.clientWidth
    && canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
  const scenes = [...stages].map((stage) => stage.shadowRoot.firstChild);
  const blank = scenes.filter((scene) => ![...scene.querySelectorAll("canvas")].some(isDrawn));
  return blank.map((scene) => scene.className);
}"""
# What a section's picture shows: a hash of each canvas, and the part that is framed.
PICTURE = """async (section) => {
  for (let frames = 0; frames < 3; frames++) await new Promise(requestAnimationFrame);
  const root = section.querySelector(".stage > div").shadowRoot;
  const drawn = [...root.querySelectorAll("canvas")].map((canvas) => {
    const { width, height } = canvas;
    if (!width || !height) return 0;
    const { buffer } = canvas.getContext("2d").getImageData(0, 0, width, height).data;
    const pixels = new Int32Array(buffer);
    let hash = 0;
    for (let k = 0; k < pixels.length; k++) hash = (Math.imul(hash, 31) + pixels[k]) | 0;
    return hash;
  });
  return drawn.join() + root.querySelector(".highlighted")?.dataset.part;
}"""


def test_a_named_student_does_the_whole_course_offline_and_hands_it_in(open_page):
    page = open_page(course_uri(), **STILL)
    page.get_by_label("Your name").fill("Zoë <b>Li</b>")
    press(page, "Start:")
    for key in LESSONS:
        expect(page.locator(".exercise .scene")).to_have_count(0)
        if key not in EXERCISES:
            expect(page.locator(".onward .primary")).to_contain_text("Your summary")
            press(page, "Optional:")
            continue
        answer(page, key)
        expect(page.locator(".exercise canvas:visible").first).to_be_visible()
        assert "{{" not in page.locator("article").inner_text()
        page.locator(".onward .primary").click()
    expect(page.get_by_label("Your summary")).to_be_in_viewport()
    page.reload()
    assert ticks(page) == len(EXERCISES)
    with page.expect_download() as saved:
        press(page, "Save the summary")
    summary = saved.value.path().read_text(encoding="utf-8")
    assert "Name: Zoë <b>Li</b>" in summary and "Main part: 12 of 12" in summary
    assert "not tamper-proof" in summary
    assert saved.value.suggested_filename == "nmf2-course-Zoë-b-Li-b.txt"
    (hand_in,) = collect([("saved.txt", summary.encode())]).hand_ins
    for record, (key, exercise) in zip(hand_in.lessons, EXERCISES.items(), strict=True):
        assert (record.key, record.tick.check) == (key, 1)
        assert [(each.question, each.mistake) for each in record.answers] == [
            (question.name, None) for question in exercise.questions
        ]


def test_a_tick_cannot_be_had_by_trial_or_by_copying(open_page):
    page = open_page(f"{course_uri(RELEASED_LESSONS)}#lesson=arrows", **STILL)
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
    go(page, "cost", RELEASED)
    assert number_shown(page) == 1
    page.go_back()
    assert number_shown(page) == 4

    press(page, "Contents")
    record = collect([("saved.txt", page.get_by_label("Your summary").input_value().encode())])
    answers = record.hand_ins[0].lessons[1].answers
    assert [(each.instance, each.check, each.mistake) for each in answers if each.mistake] == [
        *((1, 1, "lengths"), (1, 2, "other"), (4, 1, "other"), (2, 1, "angle"))
    ]
    first, second = record.common_mistakes()
    assert first.question == "Predict the entry of M_2 in row … and column …."
    assert "the cosine is missing" in first.description
    assert "three times its angle" in second.description


def test_progress_that_release_fcbfd11_saved_opens_whole(open_page):
    stored = RELEASED_LESSONS.with_name("progress_fcbfd11.json").read_text("utf-8")
    page = open_page(course_uri(), **STILL)
    page.evaluate("(text) => localStorage.setItem('nmf2-course-1', text)", stored)
    page.reload()
    expect(page.get_by_label("Your name")).to_have_value("Student Ä")
    then = RELEASED_HAND_INS / "nmf2-course-summary (1).txt"
    now = page.get_by_label("Your summary").input_value().encode()
    old, new = (collect([("", data)]).hand_ins[0] for data in (then.read_bytes(), now))
    ticks_then, ticks_now = ({each.key: each.tick for each in one.lessons} for one in (old, new))
    assert ticks_then.items() <= ticks_now.items()
    for key in ("arrows", "recipe", "by-hand", "certificate", "cost"):
        record = json.loads(stored)["lessons"][key]
        go(page, key)
        assert number_shown(page) == record["typed"]["index"] + 1
        for name, typed in record["typed"]["answers"].items():
            if page.locator(f"#answer-{name}").count():
                expect(page.locator(f"#answer-{name}")).to_have_value(typed)
    assert page.evaluate("JSON.parse(localStorage['nmf2-course-1'])") == json.loads(stored)
    answer(page, "cost")  # One check was used before.
    press(page, "Contents")
    expect(page.get_by_label("Your summary")).to_have_value(re.compile("20 was right at check 2"))


def test_the_summary_gives_a_wrong_option_as_it_was_seen_and_keeps_a_dropped_question(open_page):
    page = open_page(f"{course_uri()}#lesson=arrows", **STILL)
    answer(page, "arrows", compared="amount")
    seen = page.locator("label:has(input[value=amount])").inner_text().strip()
    page.evaluate("""() => {
      const stored = JSON.parse(localStorage["nmf2-course-1"]);
      stored.lessons.arrows.attempts[0].answers.gone = { typed: "7", mistake: "sine" };
      localStorage["nmf2-course-1"] = JSON.stringify(stored);
    }""")
    press(page, "Contents")
    record = collect([("saved.txt", page.get_by_label("Your summary").input_value().encode())])
    assert [each.description for each in record.common_mistakes()] == [f"The choice was “{seen}”"]
    assert record.hand_ins[0].lessons[1].answers[-1].typed == "7"


def test_looking_something_up_loses_no_answer(open_page):
    page = open_page(f"{course_uri(RELEASED_LESSONS)}#lesson=cost", **STILL)
    press(page, "Read on")
    page.locator("#answer-cost").fill("1+2")
    page.locator("input[value=locked]").check()
    go(page, "recipe", RELEASED)
    go(page, "cost", RELEASED)
    expect(page.locator(".held")).to_be_visible()
    page.reload()
    expect(page.locator("#answer-cost")).to_have_value("1+2")
    expect(page.locator("input[value=locked]")).to_be_checked()
    expect(page.locator(".held")).to_be_hidden()
    press(page, "Another one")
    expect(page.locator("#answer-cost")).to_have_value("")
    expect(page.locator("input:checked")).to_have_count(0)


# For each goal: its lesson, its place there, and the keys to press on each handle to reach it.
WAYS_TO_GOALS = [
    ("patterns", 0, {"amount1": ["PageUp", *["ArrowUp"] * 4], "amount2": ["ArrowUp"] * 4}),
    ("right-angle", 0, {"rows": ["PageDown", "ArrowUp", "ArrowUp"]}),
    ("axes", 0, {"axis1": ["PageDown"] * 2, "axis2": ["PageDown"] * 2}),
    ("uniqueness", 0, {"top": ["End"], "bottom": ["Home"]}),
    ("cost", 0, {"theta": ["ArrowUp"] * 5 + ["PageUp"]}),
    ("cost", 1, {"theta1": ["PageDown"] * 2, "theta2": ["PageUp"] * 2}),
    ("half-sweep", 0, {"amount": ["Home", "PageUp", "PageUp"]}),
    ("anls", 0, {"theta1": ["PageUp"] * 4}),
]


@pytest.mark.parametrize(("key", "place", "keys"), WAYS_TO_GOALS)
def test_a_goal_is_reached_by_hand_and_lost_again(open_page, key, place, keys):
    page = open_page(f"{course_uri()}#lesson={key}", **STILL)
    stage = page.locator(".stage:has(.goal)").nth(place)
    reached, size = stage.get_by_text("✓ Reached."), stage.locator(".goal").bounding_box()["height"]
    for handle, presses in keys.items():
        page.wait_for_timeout(150)
        expect(reached).to_be_hidden()
        for name in presses:
            stage.locator(f"#{handle}").press(name)
    expect(reached).to_be_visible()
    assert stage.locator(".goal").bounding_box()["height"] == size
    stage.locator(f"#{next(iter(keys))}").press("Home")
    expect(reached).to_be_hidden()


def test_a_name_picks_the_instances(open_page):
    page = open_page(course_uri(), **STILL)

    def picked(name):
        page.get_by_label("Your name").fill(name)
        numbers = [go(page, key) or number_shown(page) for key in ("patterns", "qdr", "by-hand")]
        press(page, "Contents")
        return numbers

    assert picked("Ada Byron") == picked(" ada  BYRON ") != picked("Ben Byron")


@pytest.mark.parametrize("key", LESSONS)
def test_every_pointing_word_changes_its_picture(open_page, key):
    page = open_page(f"{course_uri()}#lesson={key}", **STILL)
    unfold(page)
    for gate in page.get_by_role("button", name="Read on").all():
        gate.click()
    for section in page.locator("section.illustrated:not(.exercise)").all():
        words = section.locator(".pointer, .action").all()
        for word in words:
            # A word may name what is on show already, so it is tried after each of the others.
            for other in [other for other in words if other is not word] or [None]:
                if other:
                    other.dispatch_event("click")
                before = section.evaluate(PICTURE)
                word.dispatch_event("click")
                if section.evaluate(PICTURE) != before:
                    break
            else:
                pytest.fail(word.inner_text())
        for word in section.locator(".pointer").all():
            word.dispatch_event("click")
            pointed = section.evaluate(PICTURE)
            if word.get_attribute("data-part"):
                word.dispatch_event("blur")
                assert section.evaluate(PICTURE) != pointed, word.inner_text()


@pytest.mark.parametrize("key", ["anls", "three-way"])
def test_a_change_of_theme_repaints_every_picture(open_page, key):
    def pictures(page):
        page.locator(".why").evaluate_all("(all) => all.forEach((each) => (each.open = true))")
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
        study(page, key)
        if key in EXERCISES:
            press(page, "Worked answer")
        assert page.evaluate("document.documentElement.scrollWidth") <= 390, key
    page.goto(f"{course_uri(RELEASED_LESSONS)}#lesson=patterns")
    word = page.get_by_role("button", name="An NMF")
    word.evaluate("(word) => word.scrollIntoView({block: 'end'})")
    word.tap()
    picture = page.locator(".stage").first.bounding_box()
    assert picture["y"] == 0 and picture["height"] < min(844 / 2, word.bounding_box()["y"])
    press(page, "Enlarge")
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
    expect(frame.get_by_label("Your summary")).to_have_value(re.compile("Main part: 1 of 12"))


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
    sums |= {"sin²(30)": 0.25, "4sin²30°": 1, "sin^2(30)": 0.25, "sin(30)^2": 0.25, "cos 60": 0.5}
    sums |= {"√2": 2**0.5, "3√4/2": 3, "√(7+2)": 3, "2(1+2)": 6, "2³²": 2**32, "2^3^2": 512}
    sums |= {"1e-3": 0.001, "2,5E+2": 250, "2×10⁻³": 0.002, "tan⁻¹(1)": 45, "arccos(-1)": 180}
    sums |= dict.fromkeys(["", "1 2", "2*", "(1", "1/0", "atan2(1)", "constructor(1)", "1e"])
    sums |= dict.fromkeys(["√-1", "sqrt^-1(4)", "2²3", "sin(π/6)", "infinity", "()", "1.2.3"])
    script = f"(texts) => texts.map({bundle(SCRIPT.with_name('arithmetic.js'))}.evaluate)"
    found = open_page(course_uri()).evaluate(script, list(sums))
    assert found == pytest.approx([np.nan if v is None else v for v in sums.values()], nan_ok=True)


def fonts_drawn(page):
    """For each face that the page's text is drawn in, whether the page brought it along."""
    page.evaluate("document.fonts.ready")
    browser = page.context.new_cdp_session(page)
    browser.send("DOM.enable")
    browser.send("CSS.enable")
    nodes = browser.send("DOM.getFlattenedDocument", {"depth": -1, "pierce": True})["nodes"]
    wanted = [node for node in nodes if node["localName"] in ("mi", "mo", "mn", "strong")]
    found = (
        browser.send("CSS.getPlatformFontsForNode", {"nodeId": node["nodeId"]}) for node in wanted
    )
    return {font["isCustomFont"] for each in found for font in each["fonts"]}


def test_formulas_are_set_in_the_embedded_font(open_page):
    page = open_page(f"{course_uri(RELEASED_LESSONS)}#lesson=recipe", **STILL)
    assert fonts_drawn(page) == {True}
    base, index = (each.bounding_box() for each in page.locator("msub").first.locator("> *").all())
    assert index["y"] + index["height"] > base["y"] + base["height"] + 2


def test_printing_gives_every_lesson_with_its_pictures_and_no_controls(open_page):
    page = open_page(f"{course_uri()}#lesson=cost", **STILL, color_scheme="dark")
    page.evaluate("document.fonts.ready")
    page.evaluate(f"addEventListener('beforeprint', () => (window.blank = ({BLANK_PICTURES})()))")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    paper = page.locator(".nmf2-paper")
    assert page.evaluate("blank") == []
    titles = paper.locator(".place + h2").all_inner_texts()
    assert titles[1:] == [each.title for each in LESSONS.values()]
    sections = [each for lesson in built_in()["lessons"] for each in lesson["sections"]]
    assert paper.locator("article + article figure").count() == sum(
        bool(each["figure"]) for each in sections
    )
    assert paper.locator(".why").count() == sum(bool(each["why"]) for each in sections) > 0
    assert not re.search(r"\btype an? |may type|Goal\.", paper.locator(".course").inner_text())
    assert paper.locator(
        "article + article section:not(.exercise) > .prose math:visible"
    ).count() == sum((each["before"] + each["after"]).count("<math") for each in sections)
    # The boxes of a table that can be edited stay, as they hold its entries.
    assert page.locator(":is(button, input:not(td input), select):visible").count() == 0
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    expect(paper).to_have_count(0)


def test_a_worksheet_and_its_key_show_the_chosen_instance(open_page, tmp_path):
    pages = []
    for is_key in (False, True):
        path = tmp_path / f"{is_key}.html"
        path.write_bytes(worksheet_file(7, RELEASED_LESSONS, key=is_key))
        pages.append(open_page(path.as_uri(), **STILL))
    sheet, key = pages
    seventh = instances("mix")[6]
    for page in pages:
        expect(page.locator(".exercise")).to_have_count(16)
        expect(page.locator(".exercise").first).to_contain_text(
            f"It has {seventh.values['counts'][0]:g} Marram"
        )
    expect(sheet.locator(".course")).not_to_contain_text(re.compile(r"✓|Worked answer|\{\{"))
    expect(key.locator(".question b").first).to_have_text(f"{seventh.answers['hill'].value:g}")
    expect(key.locator(".chosen").first).to_contain_text("must be zero")
    options = [page.locator(".question ol li").all_inner_texts() for page in pages]
    assert options[0] == [text.removesuffix(" ✓") for text in options[1]]
    assert key.evaluate(BLANK_PICTURES) == []


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_in_any_lesson(open_page, theme):
    page = open_page(course_uri(), **STILL, color_scheme=theme)
    for key in (None, *LESSONS):
        if key:
            study(page, key)
        if key in EXERCISES:
            first_box = page.locator(".answers input:not([name])").first
            answer(page, key, **{first_box.get_attribute("id").removeprefix("answer-"): 999})
            press(page, "Worked answer")
        violations = axe.violations(page)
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
    assert fonts_drawn(page) == {True}

    press(page, "For lecturers")
    with page.expect_download() as saved:
        press(page, "Lecture slides")
    assert saved.value.path().read_bytes() == lecture_file()
    upload(page, sorted(RELEASED_HAND_INS.iterdir()))
    expect(page.get_by_text("3 hand-ins read, 1 skipped")).to_be_visible()
    with page.expect_download() as saved:
        press(page, "Class table")
    assert "Student Ä" in saved.value.path().read_text("utf-8-sig")
    page.get_by_role("tab", name="Worksheets").click()
    with page.expect_download() as saved:
        press(page, "Its key")
    assert saved.value.path().read_bytes() == worksheet_file(1, key=True)
