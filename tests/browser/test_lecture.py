"""The lecture as it is given: with a clicker, on a projector, and with the notes on a laptop."""

import re

import pytest
from playwright.sync_api import expect

from nmf2app.course.export import lecture_file
from nmf2app.course.markup.lecture import lecture_content
from scripts.browsing import centre, readings
from tests.browser import axe
from tests.browser.studying import STILL

STEPS = [step for question in lecture_content()["questions"] for step in question["steps"]]
# Each term, and the words on the slide that explain it.
TERMS = {
    r"[Pp]attern": "two colours, or patterns",
    r"\brank\b": "nearest matrix of rank 2",
    r"[Aa]mount": "takes some amount of each",
    r"[Ee]rror": "still misses is its error",
    r"\b[LR]\b": "holds the amounts",
    r"NMF": "Nonnegative matrix factorization, or NMF",
    r"SVD": "singular value decomposition, or SVD",
    r"[Aa]rrow": "as an arrow",
    r"Û|V̂": "Draw each of their rows",
    r"M₂|M2": "Its first two terms",
    r"[ψφϕ]": "the row’s angle",
    r"[Cc]one": "The wedge between them",
    r"[Ss]hadow": "These are its shadows",
    r"\broom\b": "has room to turn, and each position",
    r"[Ss]hading": "Within the shading",
    r"δ": "outside",
    r"[Cc]ost": "is its length squared",
    r"θ": "an arm of the right angle",
    r"f[₁₂12]": "The total",
    r"QDR": "This method is QDR",
    r"[Ss]weep": "Each round is a sweep",
    r"ANLS": "least squares, or ANLS",
}
# Words on a canvas are in no element, so each is recorded as it is drawn on one that is shown.
RECORD_DRAWING = """{
  window.drawn = [];
  const { fillText } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
    const size = parseFloat(this.font.match(/[\\d.]+px/));
    if (this.canvas.clientWidth) drawn.push({ text, size });
    fillText.call(this, text, ...place);
  };
}"""
SLIDE = """async () => {
  for (let frames = 0; frames < 3; frames++) await new Promise(requestAnimationFrame);
  const scene = document.querySelector(".stage > div").shadowRoot.firstChild;
  const header = document.querySelector(".slide header");
  const parts = [header, scene, ...scene.querySelectorAll("canvas, button, .handle, .caption")];
  const boxes = parts.map((part) => part.getBoundingClientRect());
  const onCanvas = drawn.splice(0);
  return {
    words: header.textContent,
    inPicture: [scene.innerText, ...onCanvas.map(({ text }) => text)].join(" "),
    smallest: Math.min(innerHeight, ...onCanvas.map(({ size }) => size)),
    pictureHeight: boxes[1].height,
    right: Math.max(document.documentElement.scrollWidth, ...boxes.map((box) => box.right)),
    bottom: Math.max(...boxes.map((box) => box.bottom)),
    footer: document.querySelector("nav").getBoundingClientRect().top,
    pageHeight: document.documentElement.scrollHeight,
  };
}"""


@pytest.fixture(scope="module")
def lecture_uri(tmp_path_factory):
    path = tmp_path_factory.mktemp("lecture") / "lecture.html"
    path.write_bytes(lecture_file())
    return path.as_uri()


def expect_slide(page, number):
    expect(page.locator("nav [role=status]")).to_have_text(f"{number} / {len(STEPS)}")


@pytest.mark.parametrize(("width", "height"), [(1366, 768), (1920, 1080)])
def test_every_slide_fits_is_legible_and_explains_its_terms(open_page, lecture_uri, width, height):
    viewport = {"width": width, "height": height}
    page = open_page(lecture_uri, **STILL | {"viewport": viewport, "offline": True})
    page.add_init_script(RECORD_DRAWING)
    page.reload()
    unexplained = dict(TERMS)
    for number in range(1, len(STEPS) + 1):
        expect_slide(page, number)
        if not page.locator(".stage").count():
            line, footer = (page.locator(each).bounding_box() for each in (".slide .line", "nav"))
            assert line["y"] + line["height"] < footer["y"], number
            page.keyboard.press("PageDown")
            continue
        slide = page.evaluate(SLIDE)
        assert slide["bottom"] <= slide["footer"] + 1 and slide["pageHeight"] <= height, number
        assert slide["right"] <= width, number
        assert slide["pictureHeight"] > 0.8 * height and slide["smallest"] > height / 48, number
        assert len(slide["words"].split()) <= 32, number
        for term, explanation in list(unexplained.items()):
            if re.search(term, f"{slide['words']} {slide['inPicture']}"):
                assert explanation in slide["words"], f"{term} is not explained by slide {number}."
                del unexplained[term]
        page.keyboard.press("PageDown")
    assert not unexplained
    expect_slide(page, len(STEPS))


def test_the_clicker_works_after_a_drag_and_a_reload_keeps_the_slide(open_page, lecture_uri):
    page = open_page(f"{lecture_uri}#slide=2", **STILL)
    readings(page)
    for forward, back in ("PageDown", "PageUp"), ("ArrowRight", "ArrowLeft"):
        x, y = centre(page, ".handle")
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x + 200, y)
        page.mouse.up()
        expect(page.locator(".handle")).to_be_focused()
        assert 0 < readings(page)["apart"] < 1
        page.keyboard.press(forward)
        assert readings(page)["apart"] == 1
        page.keyboard.press(back)
        assert readings(page)["apart"] == 0

    # A handle that is reached with Tab keeps the arrows, and leaves Page Down to the clicker.
    page.keyboard.press("Tab")
    page.keyboard.press("Shift+Tab")
    page.keyboard.press("ArrowRight")
    assert readings(page)["apart"] == pytest.approx(0.05)
    for _ in range(3):
        page.keyboard.press("PageDown")
    page.get_by_role("button", name="Best amounts").click()
    page.keyboard.press("PageDown")
    page.reload()
    expect_slide(page, 6)
    for address, number in ("999", len(STEPS)), ("x", 1):
        page.goto(f"{lecture_uri}#slide={address}")
        expect_slide(page, number)
    assert not axe.violations(page)


def test_the_notes_follow_in_their_own_window_and_are_what_is_printed(open_page, lecture_uri):
    page = open_page(f"{lecture_uri}#slide=3", **STILL)
    expect(page.get_by_text("Take a show of hands")).to_be_hidden()
    with page.expect_popup() as opened:
        page.keyboard.press("n")
    notes = opened.value
    expect(notes.locator("[aria-current]")).to_contain_text("Drag ↔")
    expect(notes.locator("h2").last).to_contain_text("–44 min")
    notes.keyboard.press("PageDown")
    expect_slide(page, 4)
    page.reload()
    page.keyboard.press("End")
    expect(notes.locator("[aria-current]")).to_contain_text("Set the homework")
    expect(notes.locator("[aria-current]")).to_be_in_viewport()
    notes.get_by_role("button", name="4 Ask", exact=True).click()
    expect_slide(page, 4)

    notes.clock.install()
    notes.get_by_role("button", name="Start the clock").click()
    notes.clock.fast_forward("07:30")
    expect(notes.get_by_role("button", name="7 of 44 min gone")).to_be_visible()

    page.emulate_media(media="print")
    expect(page.locator(".advice:visible")).to_have_count(len(STEPS))
    expect(page.locator(".slide")).to_be_hidden()
