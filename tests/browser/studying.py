"""The course as a file, and what a student does in it."""

import re
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from nmf2app.course import LESSONS
from nmf2app.course.exercises import instances
from nmf2app.course.exercises.instance import Number
from nmf2app.course.export import course_file

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
STILL = {"offline": True, "reduced_motion": "reduce"}

_FOLDER = TemporaryDirectory()


@cache
def course_path():
    path = Path(_FOLDER.name) / "course.html"
    path.write_bytes(course_file())
    return path


def course_uri():
    return course_path().as_uri()


def press(page, name):
    page.get_by_role("button", name=name).click()


def go(page, key):
    page.get_by_label(f"{list(LESSONS).index(key) + 1}. {LESSONS[key].title}").click()


def number_shown(page):
    return int(re.search(r"Number (\d+) of", page.locator(".answers .small").inner_text())[1])


def answer(page, key, **instead):
    """Give the right answers of the instance on show, except for those in `instead`."""
    exercise = LESSONS[key].exercise
    answers = instances(exercise.kind)[number_shown(page) - 1].answers | instead
    for question in exercise.questions:
        given = answers.get(question.name, "right")
        if question.kind == "choice":
            page.locator(f"input[name={question.name}][value={given}]").check()
        else:
            typed = f"{given.value:.2f}" if isinstance(given, Number) else str(given)
            page.locator(f"#answer-{question.name}").fill(typed)
    press(page, "Check")


def ticks(page):
    return page.locator("nav .done").count()


def readings(page, name):
    page.wait_for_timeout(150)
    return page.locator(f".scene.{name}").first.evaluate("(scene) => scene.readings")
