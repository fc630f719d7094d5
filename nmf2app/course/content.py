"""Everything that the course's JavaScript is given: typeset lessons, pictures and instances."""

import json
import re
import threading
from collections.abc import Iterable
from dataclasses import asdict
from functools import cache
from itertools import chain
from pathlib import Path
from typing import Any

from nmf2app.course.exercises import KINDS, instances
from nmf2app.course.exercises.instance import Instance, Number
from nmf2app.course.markup.fonts import fonts_for
from nmf2app.course.markup.lesson import (
    FOLDER,
    INTRODUCTION,
    Exercise,
    Figure,
    Lesson,
    LessonError,
    Question,
    Section,
    naming,
    read_introduction,
    read_lessons,
)
from nmf2app.course.markup.typesetting import Template, typeset
from nmf2app.course.pictures import catalogue, running_example
from nmf2app.scenes.arrow_data import Data
from nmf2app.scenes.bundling import as_json, bundle

SCRIPT = Path(__file__).parent / "reader" / "course.js"
RIGHT_OPTION = "right"
ANY_MISTAKE = "other"
REPLY = " => "
PRINTED = "printed:"


_LOCK = threading.Lock()


def built_in() -> Data:
    """The built-in course. It takes seconds, so readers who arrive together share one build."""
    with _LOCK:
        return _built_in()


@cache
def built_in_json() -> bytes:
    return as_json(built_in())


@cache
def _built_in() -> Data:
    return content(FOLDER)


def content(folder: Path) -> Data:
    lessons, introduction = read_lessons(folder), read_introduction(folder)
    with naming(INTRODUCTION):
        opening = [section_data(section) for section in introduction.sections]
    pages = [introduction.sections, *(lesson.sections for lesson in lessons.values())]
    data = {
        "introduction": {"title": introduction.title, "sections": opening},
        "table": running_example.table(),
        "lessons": [_lesson(lesson) for lesson in lessons.values()],
        "pictures": pictures_of(chain(*pages)),
    }
    return with_fonts(data, SCRIPT)


def with_fonts(data: Data, script: Path) -> Data:
    """Add the typefaces, with every character that `data` or the scenes of `script` can show."""
    return data | {"fonts": fonts_for(as_json(data).decode() + bundle(script))}


def pictures_of(sections: Iterable[Section]) -> Data:
    """The data of each picture that these sections show, once and by name."""
    used = {section.figure.picture for section in sections if section.figure}
    return {name: _picture(name) for name in sorted(used)}


@cache
def _picture(name: str) -> Data:
    return asdict(catalogue.PICTURES[name]())


def _lesson(lesson: Lesson) -> Data:
    with naming(lesson.file):
        return {
            "key": lesson.key,
            "title": lesson.title,
            "optional": lesson.optional,
            "sections": [section_data(section) for section in lesson.sections],
            "exercise": lesson.exercise and _exercise(lesson.exercise),
        }


def section_data(section: Section) -> Data:
    """What reader/section.js shows."""
    facts = catalogue.facts()
    return {
        "why": typeset(section.why, facts, inline=True),
        "before": typeset(section.before, facts),
        "figure": section.figure and _figure(section.figure),
        "after": typeset(section.after, facts),
    }


def _figure(figure: Figure) -> Data:
    _check_known("picture", figure.picture, catalogue.PICTURES)
    settings: dict[str, Any] = {}
    printed: dict[str, Any] = {}
    for setting in figure.settings:
        name, _, value = setting.partition("=")
        if value.startswith("{{"):
            value = typeset(value, catalogue.facts(), inline=True).replace("−", "-")
        is_json = re.fullmatch(r"-?(0|[1-9]\d*)(\.\d+)?|true|false", value)
        target = printed if name.startswith(PRINTED) else settings
        target[name.removeprefix(PRINTED)] = json.loads(value) if is_json else value
    return {
        "picture": figure.picture,
        "hide": str(settings.pop("hide", "")).split(","),
        "table": settings.pop("table", True),
        "state": settings,
        "printed": printed,
        "caption": typeset(figure.caption, catalogue.facts(), inline=True),
        "goal": _goal(figure) if figure.goal else None,
    }


def _goal(figure: Figure) -> Data:
    _check_known("goal for the picture", figure.picture, catalogue.GOALS)
    task, _, reply = figure.goal.partition(REPLY)
    task, reply = (typeset(each, catalogue.facts(), inline=True) for each in (task, reply))
    return {"task": task, "reply": reply, "limit": catalogue.GOALS[figure.picture]}


def _exercise(exercise: Exercise) -> Data:
    _check_known("exercise", exercise.kind, KINDS)
    drawn, template = instances(exercise.kind), Template()
    texts = {
        "text": template.html(exercise.text),
        "questions": [_question(question, drawn, template) for question in exercise.questions],
        "worked": template.html(exercise.worked),
    }
    return texts | {"instances": [_instance(each, exercise, template) for each in drawn]}


def _question(question: Question, drawn: tuple[Instance, ...], template: Template) -> Data:
    data: Data = {"kind": question.kind, "name": question.name}
    data["text"] = template.html(question.text, inline=True)
    answers = [instance.answers.get(question.name, RIGHT_OPTION) for instance in drawn]
    if question.kind == "number":
        numbers = [name for name, each in drawn[0].answers.items() if isinstance(each, Number)]
        _check_known("number", question.name, numbers)
        causes = {cause for each in answers if isinstance(each, Number) for cause in each.mistakes}
        for cause in question.items:
            _check_known("mistake", cause, {*causes, ANY_MISTAKE})
        replies = {key: template.html(text, inline=True) for key, text in question.items.items()}
        return data | {"replies": replies}
    for answer in answers:
        if not isinstance(answer, str) or answer not in question.items:
            needed = answer if isinstance(answer, str) else RIGHT_OPTION
            raise LessonError(f"The choice “{question.name}” needs an option “- {needed}: …”.")
    options = []
    for key, item in question.items.items():
        text, _, reply = " ".join(item.split()).partition(REPLY)
        text, reply = (template.html(each, inline=True) for each in (text, reply))
        options.append({"key": key, "text": text, "reply": reply})
    return data | {"options": options}


def _instance(instance: Instance, exercise: Exercise, template: Template) -> Data:
    answers = {
        question.name: instance.answers.get(question.name, RIGHT_OPTION)
        for question in exercise.questions
    }
    numbers = {name: each for name, each in instance.answers.items() if isinstance(each, Number)}
    known = instance.values | {name: number.value for name, number in numbers.items()}
    return {
        "values": template.values(known),
        "answers": {
            name: answer.as_data() if isinstance(answer, Number) else answer
            for name, answer in answers.items()
        },
        "picture": asdict(instance.picture),
    }


def _check_known(kind: str, name: str, known: Any) -> None:
    if name not in known:
        raise LessonError(f"There is no {kind} “{name}”. Choose from: {', '.join(sorted(known))}.")
