"""Read a lecture: questions for the room, each with a few steps in the format of a lesson."""

import re
from dataclasses import dataclass
from pathlib import Path

from nmf2app.course.content import pictures_of, section_data
from nmf2app.course.markup.lesson import LessonError, Section, naming, sections_of, text_of
from nmf2app.course.markup.typesetting import typeset
from nmf2app.course.pictures import catalogue
from nmf2app.scenes.arrow_data import Data

SOURCE = Path(__file__).parents[1] / "lecture.md"

_HEADING = re.compile(r"(.+?) +\((\d+) min\)")
_RULE = re.compile(r"^---+ *$", re.MULTILINE)
_NOTES = re.compile(r"^::: notes *$", re.MULTILINE)
_BLOCK = re.compile(r"^:::.*", re.MULTILINE)


@dataclass(frozen=True)
class Step:
    """What one press of the clicker shows to the room, and what it tells the lecturer."""

    section: Section
    notes: str


def lecture_content(path: Path = SOURCE) -> Data:
    """What reader/lecture.js shows."""
    text = text_of(path)
    with naming(path.name):
        opening, *parts = re.split(r"^## ", text, flags=re.MULTILINE)
        title, _, preface = opening.partition("\n")
        if not title.startswith("# "):
            raise LessonError("The first line must be the title, as in “# Two patterns”.")
        if not parts:
            raise LessonError("A lecture needs a question, as in “## Is it unique? (4 min)”.")
        _refuse_blocks(preface)
        preface = typeset(preface, catalogue.facts())
    questions = []
    sections: list[Section] = []
    for part in parts:
        heading, _, body = part.partition("\n")
        with naming(f"{path.name}, under “{heading.strip()}”"):
            steps = [_step(each) for each in _RULE.split(body)]
            questions.append(_question(heading.strip(), steps))
        sections += [step.section for step in steps]
    return {
        "title": title.removeprefix("# ").strip(),
        "preface": preface,
        "questions": questions,
        "pictures": pictures_of(sections),
    }


def _step(text: str) -> Step:
    shown, *notes = _NOTES.split(text + "\n", maxsplit=1)
    _refuse_blocks(re.sub(r"^::: picture +\S", "", shown, count=1, flags=re.MULTILINE))
    _refuse_blocks("".join(notes))
    sections = sections_of(shown)
    return Step(sections[0] if sections else Section(""), "".join(notes))


def _refuse_blocks(text: str) -> None:
    if stray := _BLOCK.search(text):
        raise LessonError(
            f"“{stray[0].strip()}” cannot stand here. Under a ## question, each step may have one "
            "line “::: picture NAME”, and after it one line “::: notes”. A line “---” starts the "
            "next step."
        )


def _question(heading: str, steps: list[Step]) -> Data:
    found = _HEADING.fullmatch(heading)
    if not found:
        raise LessonError("End the question with its whole minutes, as in “(4 min)”.")
    if any(step.section == Section("") and not step.notes for step in steps[1:]):
        raise LessonError("A step is empty. Take out the line “---” before it.")
    facts = catalogue.facts()
    return {
        "text": typeset(found[1], facts, inline=True),
        "minutes": int(found[2]),
        "steps": [
            section_data(step.section) | {"notes": typeset(step.notes, facts)} for step in steps
        ],
    }
