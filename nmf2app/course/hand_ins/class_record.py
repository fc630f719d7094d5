"""A class's hand-ins together: a table with a row for each student, and the common mistakes."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from nmf2app.course import LESSONS
from nmf2app.course.hand_ins.files import Skipped, read_files
from nmf2app.course.hand_ins.summary import Answer, HandIn, LessonRecord
from nmf2app.exports.tables import csv_of
from nmf2app.text import count, joined

CAUTION = (
    "This is a record of practice, and not of marks: a hand-in is plain text, "
    "and the answers are inside the course file."
)
MOST_MISTAKES = 5
MOST_LESSONS = 3
# A wrong number that no known mistake leads to. Students who share it share no cause.
UNKNOWN_MISTAKE = "other"


@dataclass(frozen=True)
class CommonMistake:
    """A mistake that `students` made at least once, of the `answered` who tried its question."""

    lesson: str
    question: str
    description: str
    students: int
    answered: int

    @property
    def headline(self) -> str:
        return f"{self.students} of {count(self.answered, 'student')}, in {self.lesson}"


@dataclass(frozen=True)
class ClassRecord:
    hand_ins: list[HandIn]
    skipped: list[Skipped]

    @cached_property
    def lessons(self) -> dict[str, LessonRecord]:
        """Each lesson that a hand-in lists, by key, as most hand-ins name and number it.

        A tie goes to the newer form of summary, and then to the built-in title.
        """
        listed = [(lesson, hand_in) for hand_in in self.hand_ins for lesson in hand_in.lessons]
        votes = Counter((each.key, _title(each), each.optional) for each, _ in listed)

        def support(lesson: LessonRecord, hand_in: HandIn) -> tuple[int, bool, bool]:
            is_built_in = lesson.key in LESSONS and LESSONS[lesson.key].title == lesson.title
            agreeing = votes[lesson.key, _title(lesson), lesson.optional]
            return agreeing, hand_in.records_answers, is_built_in

        listed.sort(key=lambda pair: support(*pair))
        found = {lesson.key: lesson for lesson, _ in listed}
        return dict(sorted(found.items(), key=lambda item: item[1].number))

    def table(self) -> list[list[str | int | None]]:
        """The headings, and then a row for each hand-in."""
        titles = [_title(lesson) for lesson in self.lessons.values()]
        headings: list[str | int | None] = ["Name", "Date", "Main ticks", "Optional ticks", *titles]
        headings += [f"{title}: wrong answers" for title in titles]
        return [[*headings, "Notes", "File"], *map(self._row, self.hand_ins)]

    def csv(self) -> bytes:
        """The table as CSV. The caution heads an empty column, so each row is a student's."""
        headings, *rows = self.table()
        return csv_of([[*headings, CAUTION], *([*row, None] for row in rows)])

    def common_mistakes(self) -> list[CommonMistake]:
        """The mistakes that most students made. A student counts once for each."""
        answered: Counter[tuple[str, str]] = Counter()
        made: Counter[tuple[str, str, str]] = Counter()
        words: defaultdict[tuple[str, str, str], Counter[tuple[str, str]]] = defaultdict(Counter)
        for lesson in (lesson for hand_in in self.hand_ins for lesson in hand_in.lessons):
            answered.update((lesson.key, question) for question in lesson.questions)
            own = {
                (lesson.key, each.question, each.mistake): (
                    lesson.questions[each.question],
                    each.description,
                )
                for each in lesson.answers
                if each.description and each.mistake and each.mistake != UNKNOWN_MISTAKE
            }
            made.update(own.keys())
            for made_here, wording in own.items():
                words[made_here][wording] += 1
        mistakes = []
        for (key, question, mistake), students in made.most_common(MOST_MISTAKES):
            [((asked, description), _)] = words[key, question, mistake].most_common(1)
            title = _in_a_sentence(self.lessons[key])
            mistakes.append(
                CommonMistake(title, asked, description, students, answered[key, question])
            )
        return mistakes

    def overview(self) -> list[str]:
        """A few sentences on how far the class got."""
        sentences = [f"{count(len(self.hand_ins), 'hand-in')} read, {len(self.skipped)} skipped."]
        ticks = Counter(
            lesson.key for hand_in in self.hand_ins for lesson in hand_in.lessons if lesson.tick
        )
        main = [lesson for lesson in self.lessons.values() if not lesson.optional]
        unfinished = [lesson for lesson in main if ticks[lesson.key] < len(self.hand_ins)]
        if unfinished:
            sentences.append(f"The fewest ticks in the main part: {_fewest(unfinished, ticks)}.")
        else:
            sentences.append("Everyone has the tick of every main lesson.")
        if without := sum(not hand_in.records_answers for hand_in in self.hand_ins):
            sentences.append(
                f"{count(without, 'hand-in')} came from an earlier course file, "
                "which records ticks but no answers."
            )
        if not self.common_mistakes():
            sentences.append("No recorded answer matches a known mistake.")
        return sentences

    def _row(self, hand_in: HandIn) -> list[str | int | None]:
        own = {lesson.key: lesson for lesson in hand_in.lessons}
        lessons = [own.get(key) for key in self.lessons]
        ticked = [lesson for lesson in hand_in.lessons if lesson.tick]
        optional = sum(lesson.optional for lesson in ticked)
        return [
            *(hand_in.name, hand_in.date, len(ticked) - optional, optional),
            *(_outcome(lesson) if lesson else None for lesson in lessons),
            *(_wrong_answers(lesson) if lesson else None for lesson in lessons),
            " ".join(self._notes(hand_in)),
            hand_in.file,
        ]

    def _notes(self, hand_in: HandIn) -> list[str]:
        notes = []
        namesakes = [each for each in self.hand_ins if _student(each) == _student(hand_in)]
        if not hand_in.name:
            notes.append("No name was given.")
        elif len(namesakes) > 1:
            notes.append("Another hand-in has this name, and other work.")
        if not hand_in.records_answers:
            notes.append("It records no answers.")
        for lesson in hand_in.lessons:
            if lesson.tick and lesson.tick.remark:
                notes.append(f"Lesson {lesson.number} was ticked {lesson.tick.remark}.")
        return notes


def collect(files: Iterable[tuple[str, bytes]]) -> ClassRecord:
    """Read each (name, content), and leave out what is not a hand-in or repeats another."""
    results = list(read_files(files))
    skipped = [each for each in results if isinstance(each, Skipped)]
    hand_ins = [each for each in results if isinstance(each, HandIn)]
    _share_keys(hand_ins)
    kept: defaultdict[str, list[HandIn]] = defaultdict(list)
    # The fullest come first, so that of a student's two hand-ins the later one stays.
    for hand_in in sorted(hand_ins, key=lambda each: (-len(_work(each)), len(each.file))):
        namesakes = kept[_student(hand_in)]
        if original := next((each for each in namesakes if _repeats(hand_in, each)), None):
            reason = f"it is a duplicate, as all its work is also in {original.file}"
            skipped.append(Skipped(hand_in.file, reason))
        else:
            namesakes.append(hand_in)
    by_name = [hand_in for student in sorted(kept) for hand_in in kept[student]]
    return ClassRecord(by_name, sorted(skipped, key=lambda each: each.file))


def _share_keys(hand_ins: list[HandIn]) -> None:
    """Give each lesson of an older summary the key that its title has in the newer ones."""
    newer = [lesson for each in hand_ins if each.records_answers for lesson in each.lessons]
    older = [lesson for each in hand_ins if not each.records_answers for lesson in each.lessons]
    keys = {lesson.title: lesson.key for lesson in newer}
    for lesson in older:
        lesson.key = keys.get(lesson.title, lesson.key)


def _student(hand_in: HandIn) -> str:
    """The name in lower case and with single spaces, as when it picks its instances."""
    return " ".join(unicodedata.normalize("NFKC", hand_in.name).lower().split())


def _work(hand_in: HandIn) -> set[tuple[str, object]]:
    return {
        (lesson.key, step)
        for lesson in hand_in.lessons
        for step in (lesson.tick, *lesson.answers)
        if step
    }


def _repeats(hand_in: HandIn, fuller: HandIn) -> bool:
    """Whether `fuller` holds all the work of `hand_in`.

    Nameless students all get the same instances, so only a full match shows them to be one.
    """
    if not hand_in.name:
        return (hand_in.date, _work(hand_in)) == (fuller.date, _work(fuller))
    return _work(hand_in) <= _work(fuller)


def _title(lesson: LessonRecord) -> str:
    return f"{lesson.number}. {lesson.title}"


def _in_a_sentence(lesson: LessonRecord) -> str:
    return f"lesson {lesson.number} ({lesson.title})"


def _fewest(lessons: list[LessonRecord], ticks: Counter[str]) -> str:
    """The few lessons with the fewest ticks, and every lesson that ties with one of them."""
    parts = []
    for number in sorted(set(sorted(ticks[each.key] for each in lessons)[:MOST_LESSONS])):
        tied = [each for each in lessons if ticks[each.key] == number]
        numbers = joined(str(each.number) for each in tied)
        which = f"each of lessons {numbers}" if len(tied) > 1 else _in_a_sentence(tied[0])
        parts.append(f"{number} in {which}")
    return "; ".join(parts)


def _outcome(lesson: LessonRecord) -> str:
    if lesson.tick:
        return f"ticked at check {lesson.tick.check}, {count(lesson.tick.tried, 'exercise')} tried"
    return "tried" if lesson.answers else ""


def _wrong_answers(lesson: LessonRecord) -> str:
    """A line for each question that went wrong, and under it one for each wrong answer."""
    lines = []
    for question, asked in lesson.questions.items():
        wrong = [each for each in lesson.answers if each.question == question and each.mistake]
        if wrong:
            lines += [f"Question: {asked}", *dict.fromkeys(map(_wrong_answer, wrong))]
    return "\n".join(lines)


def _wrong_answer(answer: Answer) -> str:
    if answer.mistake == answer.typed:  # A choice records its option's key, which nobody has seen.
        return answer.description or "A wrong option was chosen."
    if answer.mistake == UNKNOWN_MISTAKE:
        return f"The answer was “{answer.typed}”, which matches no known mistake."
    return f"The answer was “{answer.typed}”. {answer.description}".rstrip()
