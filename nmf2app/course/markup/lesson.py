"""Read a lesson file: Markdown, with lines that start with ::: for pictures and questions."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

FOLDER = Path(__file__).parents[1] / "lessons"
INTRODUCTION = "introduction.md"
DEFAULT_TITLE = "Two patterns and a right angle"

_FILE_NAME = re.compile(r"\d+-([a-z0-9-]+)\.md")
_PICTURE = re.compile(r"^::: picture +(\S+)(.*)\n((?:.+\n)*)", re.MULTILINE)
_GOAL = re.compile(r"^::: goal +(.+)\n", re.MULTILINE)
_FOLD = re.compile(r"## (.+) \(why\) *\n")
_BLOCK = re.compile(r"^::: (\w+)(.*)\n", re.MULTILINE)
_ITEM = re.compile(r"^- ([\w-]+): ", re.MULTILINE)


class LessonError(ValueError):
    """A lesson file does not follow the format."""


@dataclass(frozen=True)
class Figure:
    picture: str
    settings: tuple[str, ...]
    caption: str
    goal: str = ""


@dataclass(frozen=True)
class Section:
    """The text under one heading, before and after its picture.

    A folded section has its heading in `why`, and not in its text.
    """

    before: str
    figure: Figure | None = None
    after: str = ""
    why: str = ""


@dataclass(frozen=True)
class Question:
    """A number to find, whose `items` are likely mistakes, or a choice, with its options."""

    kind: str
    name: str
    text: str
    items: dict[str, str]


@dataclass(frozen=True)
class Exercise:
    kind: str
    text: str
    questions: tuple[Question, ...]
    worked: str


@dataclass(frozen=True)
class Lesson:
    key: str  # Links name a lesson by its key, so a released key is kept.
    file: str
    title: str
    optional: bool
    sections: tuple[Section, ...]
    exercise: Exercise | None


@dataclass(frozen=True)
class Introduction:
    title: str
    sections: tuple[Section, ...]


def read_introduction(folder: Path) -> Introduction:
    """The first page. A folder without one gets the built-in one, and its title may be left out."""
    path = folder / INTRODUCTION
    text = text_of(path if path.exists() else FOLDER / INTRODUCTION)
    title = DEFAULT_TITLE
    if text.startswith("# "):
        title, _, text = text.removeprefix("# ").partition("\n")
    with naming(INTRODUCTION):
        return Introduction(title.strip(), sections_of(text))


def read_lessons(folder: Path) -> dict[str, Lesson]:
    """The files such as 03-right-angle.md, by key and in the order of their numbers."""
    paths = [path for path in folder.iterdir() if _FILE_NAME.fullmatch(path.name)]
    if not paths:
        raise LessonError(f"{folder} has no lesson. A lesson's name is like 01-patterns.md.")
    lessons: dict[str, Lesson] = {}
    for path in sorted(paths, key=lambda path: (int(path.name.partition("-")[0]), path.name)):
        key = _FILE_NAME.sub(r"\1", path.name)
        if key in lessons:
            raise LessonError(f"{lessons[key].file} and {path.name} have the same key. Rename one.")
        with naming(path.name):
            lessons[key] = _lesson(key, path.name, text_of(path))
    return lessons


@contextmanager
def naming(file: str) -> Iterator[None]:
    """Put the file's name before any mistake that is found in it."""
    try:
        yield
    except LessonError as error:
        raise LessonError(f"{file}: {error}") from None


def sections_of(text: str) -> tuple[Section, ...]:
    """Cut a text into sections at its ## headings. Each may have one picture."""
    parts = re.split(r"^(?=## )", text, flags=re.MULTILINE)
    return tuple(_section(part) for part in parts if part.strip())


def text_of(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig").strip() + "\n"
    except UnicodeDecodeError:
        raise LessonError(f"Save {path.name} with the encoding UTF-8.") from None


def _lesson(key: str, file: str, text: str) -> Lesson:
    heading, _, body = text.partition("\n")
    if not heading.startswith("# "):
        raise LessonError("The first line must be the title, as in “# Two patterns”.")
    title = heading[2:].strip()
    prose, *exercises = re.split(r"^(?=::: exercise\b)", body, flags=re.MULTILINE)
    if len(exercises) > 1:
        raise LessonError("A lesson may have only one line “::: exercise NAME”.")
    sections = sections_of(prose)
    exercise = _exercise(exercises[0]) if exercises else None
    plain = title.removesuffix(" (optional)")
    return Lesson(key, file, plain, plain != title, sections, exercise)


def _section(text: str) -> Section:
    why = goal = ""
    if found := _FOLD.match(text):
        why, text = found[1], text[found.end() :]
    if _PICTURE.search(text) and (found := _GOAL.search(text)):
        goal, text = found[1], text[: found.start()] + text[found.end() :]
    section = Section(text, why=why)
    if found := _PICTURE.search(text):
        figure = Figure(found[1], tuple(found[2].split()), found[3], goal)
        section = Section(text[: found.start()], figure, text[found.end() :], why)
    if stray := _BLOCK.search(section.before + section.after):
        raise LessonError(
            f"“{stray[0].strip()}” cannot stand here. Before the exercise, each ## section may "
            "have one line “::: picture NAME”, and with it one line “::: goal TEXT”."
        )
    return section


def _exercise(text: str) -> Exercise:
    _, *pieces = _BLOCK.split(text)
    (_, kind, statement), *blocks = zip(pieces[::3], pieces[1::3], pieces[2::3], strict=True)
    if len(blocks) < 2 or blocks[-1][0] != "worked":
        raise LessonError("An exercise needs at least one question, and then “::: worked”.")
    questions = tuple(_question(*block) for block in blocks[:-1])
    return Exercise(kind.strip(), statement, questions, blocks[-1][2])


def _question(kind: str, name: str, body: str) -> Question:
    if kind not in ("number", "choice"):
        raise LessonError(f"“::: {kind}” is not a question. Write “::: number” or “::: choice”.")
    text, *items = _ITEM.split(body)
    return Question(kind, name.strip(), text, dict(zip(items[::2], items[1::2], strict=True)))
