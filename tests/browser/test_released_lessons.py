"""A lecturer's copy of the lessons or the slides of a release still works with today's scenes.

A scene passes over a name that it does not know, so a lost name would only make a link do nothing.
The test therefore watches what each scene has, and what the lesson asks of it.
"""

import re

import pytest

from nmf2app.course.export import course_file, lecture_file
from nmf2app.course.markup.lecture import lecture_content
from nmf2app.course.markup.lesson import read_lessons
from tests.cases import LATER_LESSONS, RELEASED_LESSONS, RELEASED_SLIDES

WATCH_SCENES = """
globalThis.watched = [];
globalThis.watch = (scene) => {
  const seen = { scene, parts: new Set(), stateKeys: null, givenKeys: new Set() };
  const { shows, update } = scene;
  scene.shows = (part) => {
    seen.parts.add(part);
    return shows.call(scene, part);
  };
  scene.update = (changes) => {
    seen.stateKeys ??= Object.keys(scene.state);
    for (const key in changes.state) seen.givenKeys.add(key);
    update.call(scene, changes);
  };
  watched.push(seen);
};"""
# Presses each link of a section, and gives the names that its scene does not have.
LOST_NAMES = """(section) => {
  const seen = watched.find(({ scene }) => section.contains(scene.root.getRootNode().host));
  if (!seen) return ["the picture"];
  const { scene } = seen;
  const lost = [];
  scene.drawIfDue();
  if (!scene.root.readings) lost.push("the first frame");
  for (const link of section.querySelectorAll("[data-written]")) {
    const written = new URLSearchParams(link.dataset.written);
    if (written.has("lesson")) continue;
    link.click();
    scene.drawIfDue();
    const part = scene.highlight;
    const hasPart = scene.drawnParts.has(part) || scene.root.querySelector(".highlighted");
    for (const [name, value] of written) {
      if (value === "" && !hasPart) lost.push(`part ${name}`);
      const isMark = name === "row" || name === "column";
      if (isMark && scene.mark[`${name}s`] === undefined) lost.push(`${name} ${value}`);
      if (value !== "" && !isMark && !seen.givenKeys.has(name)) lost.push(`link to ${name}`);
    }
  }
  for (const key of seen.givenKeys) if (!seen.stateKeys.includes(key)) lost.push(`state ${key}`);
  for (const part in scene.options.show) {
    if (part && !seen.parts.has(part)) lost.push(`hidden part ${part}`);
  }
  return lost;
}"""


@pytest.fixture(params=[RELEASED_LESSONS, LATER_LESSONS], ids=lambda folder: folder.name)
def folder(request):
    return request.param


@pytest.fixture
def watched_course(folder, tmp_path):
    """The course, in which each scene reports itself and each link keeps what it was written as."""
    text = course_file(folder).decode()
    text, scenes = re.subn(r"class Scene \{", r"\g<0> watched = watch(this);", text)
    text, links = re.subn(r'href=\\"#([^"]*)\\"', r'\g<0> data-written=\\"\1\\"', text)
    written = sum(path.read_text("utf-8").count("](#") for path in folder.iterdir())
    assert (scenes, links) == (1, written)
    path = tmp_path / "course.html"
    path.write_text(text.replace("<script", f"<script>{WATCH_SCENES}</script><script", 1), "utf-8")
    return path


def test_every_picture_mounts_and_has_what_its_lesson_names(open_page, folder, watched_course):
    page = open_page(watched_course.as_uri(), reduced_motion="reduce")
    lost = {}
    for key, lesson in read_lessons(folder).items():
        page.goto(f"{watched_course.as_uri()}#lesson={key}")
        page.get_by_role("heading", name=lesson.title, exact=True).first.wait_for()
        pictures = [section.figure.picture for section in lesson.sections if section.figure]
        sections = page.locator("section.illustrated:not(.exercise)").all()
        for picture, section in zip(pictures, sections, strict=True):
            if names := section.evaluate(LOST_NAMES):
                lost[key, picture] = names
    assert not lost, str(lost)


def test_every_slide_has_the_state_and_the_parts_that_it_names(open_page, tmp_path):
    text = lecture_file(RELEASED_SLIDES).decode()
    text = text.replace("class Scene {", "class Scene { watched = watch(this);")
    path = tmp_path / "lecture.html"
    path.write_text(text.replace("<script", f"<script>{WATCH_SCENES}</script><script", 1), "utf-8")
    page = open_page(path.as_uri(), reduced_motion="reduce")
    count = sum(len(each["steps"]) for each in lecture_content(RELEASED_SLIDES)["questions"])
    for number in range(1, count + 1):
        assert page.locator("nav [role=status]").inner_text() == f"{number} / {count}"
        assert page.locator(".slide").evaluate(LOST_NAMES) == [], number
        page.keyboard.press("PageDown")
