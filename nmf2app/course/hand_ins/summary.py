"""Read the summary that a student hands in. reader/hand_in.js writes it."""

import json
import re
from dataclasses import dataclass, field

FIRST_LINE = "Rank-2 NMF: a course"
NO_NAME = "not given"

_NAME = re.compile(r"Name: (.+)")
_DATE = re.compile(r"Date: (.+)")
_TALLY = re.compile(r"Main part: \d+ of (\d{1,4})\. Optional: \d+ of (\d{1,4})\.")
_UNTICKED = re.compile(r"\[ \] (?P<number>\d{1,4})\. (?P<title>.+)")
_TICKED = re.compile(
    r"\[x\] (?P<number>\d{1,4})\. (?P<title>.+?): exercise number (?P<instance>\d{1,9}) was right"
    r" at check (?P<check>\d{1,9}), with (?P<tried>\d{1,9}) exercises? tried(?:, (?P<remark>.+))?"
)
_KEY = re.compile(r"Lesson key: (\S+)")
_QUESTION = re.compile(r"Question (\S+):(.*)")
_ANSWER = re.compile(
    r'Number (?P<instance>\d{1,9}), check (?P<check>\d{1,9}): (?P<typed>"(?:[^"\\]|\\.)*")'
    r" is (?:right\.|wrong \((?P<mistake>[^()]+)\)\.(?P<description>.*))"
)
# A summary of release fcbfd11 names a lesson only by its title.
_KEYS_BY_RELEASED_TITLE = {
    "Two patterns, nothing subtracted": "patterns",
    "Rows and columns are arrows": "arrows",
    "The 90° rule": "right-angle",
    "The staircase": "staircase",
    "Reading off L and R": "axes",
    "When is the answer unique?": "uniqueness",
    "Two angles and one recipe": "recipe",
    "The cost of a repair": "cost",
    "The exact minimum": "one-minimum",
    "QDR: from N to L and R": "qdr",
    "Improving a fit: ANLS": "half-sweep",
    "Why QDR is only a start": "anls",
    "QDR by hand": "by-hand",
    "Why rank 3 is different": "rank-three",
    "Proving that a fit is the best": "certificate",
    "Networks, and a third factor": "three-way",
}
# A summary of release 2351f97 has dots for the words of an option that vary with the instance.
_DOTTED_OPTION = "“…, because the Cliff has … ….”"
_OPTION_IN_WORDS = "“Higher (or lower), because the Cliff has more (or less) of one plant.”"


class NotAHandIn(ValueError):
    """A file is no summary. The message is the reason, as in "its end is missing"."""


@dataclass(frozen=True)
class Tick:
    instance: int
    check: int
    tried: int
    # It says if the tick was earned under another name.
    remark: str = field(default="", compare=False)


@dataclass(frozen=True)
class Answer:
    """One checked answer to one question. The `mistake` of a right answer is None."""

    question: str
    instance: int
    check: int
    typed: str
    mistake: str | None
    description: str = field(default="", compare=False)


@dataclass
class LessonRecord:
    key: str
    number: int
    title: str
    optional: bool
    tick: Tick | None
    questions: dict[str, str] = field(default_factory=dict)
    answers: list[Answer] = field(default_factory=list)


@dataclass
class HandIn:
    file: str
    name: str = ""
    date: str = ""
    lessons: list[LessonRecord] = field(default_factory=list)
    records_answers: bool = False


def read_hand_in(file: str, data: bytes) -> HandIn:
    lines = [line.strip() for line in re.split(r"[\r\n]+", _text(data))]
    if FIRST_LINE not in lines:
        raise NotAHandIn("it is not a summary of the course")
    if lines.count(FIRST_LINE) > 1:
        raise NotAHandIn("it holds several summaries. Save each in a file of its own")
    lines = [line for line in lines[lines.index(FIRST_LINE) + 1 :] if line]
    heading = [
        form.fullmatch(line) for form, line in zip((_NAME, _DATE, _TALLY), lines, strict=False)
    ]
    if len(heading) < 3 or not all(heading):
        raise NotAHandIn("its name, date or count of ticks is missing")
    name, date, tally = filter(None, heading)
    hand_in = HandIn(file, "" if name[1] == NO_NAME else name[1], date[1])
    for line in lines[3:]:
        if line.startswith("This summary is"):
            break
        _read_line(line, hand_in)
    else:
        raise NotAHandIn("its end is missing")
    if len(hand_in.lessons) != int(tally[1]) + int(tally[2]):
        raise NotAHandIn("some of its lessons are missing")
    return hand_in


def _read_line(line: str, hand_in: HandIn) -> None:
    lesson = hand_in.lessons[-1] if hand_in.lessons else None
    if found := _TICKED.fullmatch(line):
        instance, check, tried = map(int, found.group("instance", "check", "tried"))
        hand_in.lessons.append(_lesson(found, Tick(instance, check, tried, found["remark"] or "")))
    elif found := _UNTICKED.fullmatch(line):
        hand_in.lessons.append(_lesson(found, None))
    elif lesson and (found := _KEY.fullmatch(line)):
        lesson.key = found[1]
        hand_in.records_answers = True
    elif lesson and (found := _QUESTION.fullmatch(line)):
        lesson.questions[found[1]] = found[2].strip()
    elif lesson and lesson.questions and (found := _ANSWER.fullmatch(line)):
        lesson.answers.append(_answer(found, question=list(lesson.questions)[-1]))
    else:
        raise NotAHandIn(f"it was changed after it was saved, at “{line[:60]}”")


def _lesson(found: re.Match[str], tick: Tick | None) -> LessonRecord:
    title = found["title"].removesuffix(" (optional)")
    key = _KEYS_BY_RELEASED_TITLE.get(title, title)
    return LessonRecord(key, int(found["number"]), title, title != found["title"], tick)


def _answer(found: re.Match[str], question: str) -> Answer:
    try:
        # Half of an emoji is valid JSON, but could not be written to the table.
        typed = json.loads(found["typed"]).encode(errors="replace").decode()
    except ValueError:
        raise NotAHandIn(f"it was changed after it was saved, at {found['typed'][:60]}") from None
    instance, check = int(found["instance"]), int(found["check"])
    description = (found["description"] or "").strip().replace(_DOTTED_OPTION, _OPTION_IN_WORDS)
    return Answer(question, instance, check, typed, found["mistake"], description)


def _text(data: bytes) -> str:
    """Decode a summary. The course saves UTF-8, but an editor may have saved it otherwise."""
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        return data.decode("utf-16", errors="replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")
