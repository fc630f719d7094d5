"""The course as a file, and what a student does in it."""

import re
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from nmf2app.course import LESSONS
from nmf2app.course.exercises import instances
from nmf2app.course.exercises.instance import Number
from nmf2app.course.export import course_file

EXERCISES = {key: lesson.exercise for key, lesson in LESSONS.items() if lesson.exercise}
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
STILL = {"offline": True, "reduced_motion": "reduce"}

_FOLDER = TemporaryDirectory()


@cache
def course_path(lessons=None):
    """The built-in lessons, or those of a folder."""
    path = Path(_FOLDER.name) / f"{lessons.name if lessons else 'course'}.html"
    path.write_bytes(course_file(lessons))
    return path


def course_uri(lessons=None):
    return course_path(lessons).as_uri()


def press(page, name):
    page.get_by_role("button", name=name).click()


def go(page, key, lessons=LESSONS):
    page.get_by_label(re.compile(rf"^{list(lessons).index(key) + 1}\. ")).click()


def unfold(page):
    """Open every proof of the lesson."""
    for summary in page.locator(".why > summary").all():
        summary.click()


def study(page, key):
    go(page, key)
    unfold(page)


def number_shown(page):
    return int(re.search(r"Number (\d+) of", page.locator(".answers .small").inner_text())[1])


def answer(page, key, **instead):
    """Give the right answers of the instance on show, except for those in `instead`."""
    answers = instances(LESSONS[key].exercise.kind)[number_shown(page) - 1].answers | instead
    for question in page.locator(".answers .question").all():
        first = question.locator("input").first
        if name := first.get_attribute("name"):
            question.locator(f"input[value={answers.get(name, 'right')}]").check()
        else:
            given = answers[first.get_attribute("id").removeprefix("answer-")]
            first.fill(f"{given.value:.4f}" if isinstance(given, Number) else str(given))
    press(page, "Check")


def ticks(page):
    return page.locator("nav .done").count()


def readings(page, name):
    page.wait_for_timeout(150)
    return page.locator(f".scene.{name}").first.evaluate("(scene) => scene.readings")
