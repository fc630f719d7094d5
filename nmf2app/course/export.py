"""The course, a worksheet, its key or a lecture, each as one HTML file that needs no network."""

from pathlib import Path
from string import Template

from nmf2app.course.content import SCRIPT, built_in, content, with_fonts
from nmf2app.course.exercises import COUNT
from nmf2app.course.markup.lecture import SOURCE, lecture_content
from nmf2app.scenes.arrow_data import Data
from nmf2app.scenes.bundling import bundle, script_json

READER = SCRIPT.parent


def course_file(folder: Path | None = None) -> bytes:
    """The built-in lessons, or those in `folder`."""
    return _page("page.html", "standalone.js", _content(folder))


def worksheet_file(number: int, folder: Path | None = None, *, key: bool = False) -> bytes:
    """Instance `number` of every exercise, counted from 1."""
    if not 1 <= number <= COUNT:
        raise ValueError(f"There is no worksheet {number}. Choose a number from 1 to {COUNT}.")
    title = f"Key to worksheet {number}" if key else f"Worksheet {number}"
    lessons = [_with_one_instance(lesson, number) for lesson in _content(folder)["lessons"]]
    data = {"title": title, "number": number, "isKey": key, "lessons": lessons}
    return _page("worksheet.html", "worksheet.js", with_fonts(data, SCRIPT), title=title)


def lecture_file(source: Path = SOURCE) -> bytes:
    """The slides in the Markdown file `source`, with their notes."""
    data = with_fonts(lecture_content(source), READER / "lecture.js")
    return _page("lecture.html", "lecture.js", data)


def _with_one_instance(lesson: Data, number: int) -> Data:
    if exercise := lesson["exercise"]:
        exercise = exercise | {"instances": [exercise["instances"][number - 1]]}
    return {"title": lesson["title"], "optional": lesson["optional"], "exercise": exercise}


def _content(folder: Path | None) -> Data:
    return content(folder) if folder else built_in()


def _page(template: str, script: str, data: Data, **texts: str) -> bytes:
    page = Template((READER / template).read_text(encoding="utf-8"))
    return page.substitute(texts, data=script_json(data), script=bundle(READER / script)).encode()
