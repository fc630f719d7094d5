"""Collecting hand-ins. The browser's tests hold the reader's summaries to the same parser."""

import csv
import io
import zipfile

import pytest

from nmf2app import cli
from nmf2app.course import LESSONS
from nmf2app.course.hand_ins.class_record import ClassRecord, collect
from nmf2app.course.hand_ins.summary import HandIn, LessonRecord, Tick
from nmf2app.course.markup.lesson import read_lessons
from tests.cases import RELEASED_LESSONS

RELEASED = RELEASED_LESSONS.with_name("hand_ins_fcbfd11")
DESCRIPTIONS = {"lengths": "The cosine is missing.", "sine": "That uses the sine.", "other": ""}


def summary(name, *mistakes):
    """A student who made these mistakes in turn, and has no tick."""
    answers = [
        f'      Number 3, check {check}: "={check}+1" is wrong ({mistake}). {DESCRIPTIONS[mistake]}'
        for check, mistake in enumerate(mistakes, 1)
    ]
    lines = ["Rank-2 NMF: a course", f"Name: {name}", "Date: 2 May 2027"]
    lines += ["Main part: 0 of 1. Optional: 0 of 0.", "", "[ ] 2. Arrows", "    Lesson key: arrows"]
    lines += ["    Question entry: Predict the entry.", *answers, "", "This summary is a record."]
    return "\n".join(lines).encode()


def zipped(files):
    written = io.BytesIO()
    with zipfile.ZipFile(written, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return written.getvalue()


def rows_of(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


def test_the_summaries_of_release_fcbfd11_make_a_class_table(tmp_path, capsys):
    assert cli.main(["course", "--collect", str(RELEASED), "-o", str(tmp_path / "class.csv")]) == 0
    nameless, b, a = rows_of((tmp_path / "class.csv").read_bytes())
    assert [
        (row["Name"], row["Main ticks"], row["Optional ticks"]) for row in (nameless, b, a)
    ] == [*(("", "1", "0"), ("Student B", "2", "0"), ("Student Ä", "4", "1"))]
    assert a["7. Two angles and one recipe"] == "ticked at check 1, 2 exercises tried"
    assert "Lesson 1 was ticked before a name was given" in a["Notes"]
    said = capsys.readouterr().out
    assert "Skipped nmf2-course-summary.txt: it is a duplicate" in said
    assert "record of practice" in said and "record of practice" in list(a)[-1]


@pytest.mark.parametrize("title", [b"Rows and columns are arrows", b"Arrows"])
def test_old_and_new_summaries_share_their_columns(title):
    old = (RELEASED / "nmf2-course-summary (2).txt").read_bytes()
    old = old.replace(b"Rows and columns are arrows", title)  # A lecturer may have renamed it.
    record = collect([("old", old), ("new", summary("C", "sine"))])
    assert list(record.lessons) == list(read_lessons(RELEASED_LESSONS))
    outcomes = [row["2. Arrows"] for row in rows_of(record.csv())[:2]]
    assert outcomes == ["tried", "ticked at check 1, 1 exercise tried"]


@pytest.mark.parametrize("names", ["ABZ", "ZAB", "AZ", "ZA"])
def test_one_students_edits_change_no_heading_for_the_class(names):
    files = {name: summary(name, "sine") for name in names}
    title = LESSONS["arrows"].title.encode()
    files = {name: text.replace(b"Arrows", title) for name, text in files.items()}
    files["Z"] = (
        files["Z"].replace(b"2. " + title, b"1. Mine (optional)").replace(b"Predict", b"Eat")
    )
    record = collect(files.items())
    assert record.table()[0][4] == "2. Rows and columns are arrows"
    assert not record.lessons["arrows"].optional
    if len(names) > 2:
        assert record.common_mistakes()[0].question == "Predict the entry."


def test_an_option_that_release_2351f97_wrote_with_dots_is_given_in_words():
    dotted = "The choice was “…, because the Cliff has … ….”".encode()
    text = summary("A", "sine").replace(b"That uses the sine.", dotted)
    (mistake,) = collect([("a.txt", text)]).common_mistakes()
    assert "…" not in mistake.description and "the Cliff has more" in mistake.description


def test_a_student_counts_once_for_a_mistake():
    made = {"A": ["sine"] * 4, "B": ["lengths", "other"], "C": ["lengths"], "D": ["other"]}
    record = collect((name, summary(name, *mistakes)) for name, mistakes in made.items())
    found = [(each.description, each.students, each.answered) for each in record.common_mistakes()]
    assert found == [("The cosine is missing.", 2, 4), ("That uses the sine.", 1, 4)]


def test_the_table_gives_wrong_answers_in_words():
    choice = [
        "    Question outcome: Is it an exact mix?",
        '      Number 3, check 1: "always" is wrong (always). The choice was “Yes.”',
        '      Number 3, check 2: "gone" is wrong (gone).',
        '      Number 3, check 3: "unmatched" is right.',
        "This summary",
    ]
    text = summary("A", "sine", "other").replace(b"This summary", "\n".join(choice).encode())
    (row,) = rows_of(collect([("a.txt", text)]).csv())
    assert row["2. Arrows: wrong answers"].splitlines() == [
        "Question: Predict the entry.",
        "The answer was “=1+1”. That uses the sine.",
        "The answer was “=2+1”, which matches no known mistake.",
        "Question: Is it an exact mix?",
        "The choice was “Yes.”",
        "A wrong option was chosen.",
    ]


@pytest.mark.parametrize(
    ("ticks", "said"),
    [
        ([2, 0, 1, 0, 0, 0], "0 in each of lessons 2, 4, 5 and 6."),
        ([1, 0, 1, 2, 1, 3], "0 in lesson 2 (Part 2); 1 in each of lessons 1, 3 and 5."),
    ],
)
def test_every_lesson_that_ties_for_the_fewest_ticks_is_named(ticks, said):
    def lessons(student):
        for number, ticked in enumerate(ticks, 1):
            tick = Tick(1, 1, 1) if student < ticked else None
            yield LessonRecord(str(number), number, f"Part {number}", False, tick)

    record = ClassRecord([HandIn("", lessons=list(lessons(student))) for student in range(3)], [])
    assert record.overview()[1] == f"The fewest ticks in the main part: {said}"


def test_a_duplicate_is_skipped_but_a_namesake_is_not():
    files = {
        "early": summary("a  LI", "sine"),
        "late": summary("A Li", "sine", "lengths"),
        "namesake": summary("A Li", "other"),
        "nameless": summary("not given", "sine"),
        "nameless too": summary("not given", "sine", "sine"),
        "nameless copy": summary("not given", "sine"),
    }
    record = collect(files.items())
    assert [each.file for each in record.skipped] == ["early", "nameless copy"]
    assert "late" in record.skipped[0].reason
    assert "Another hand-in has this name" in rows_of(record.csv())[-1]["Notes"]


def test_no_cell_is_a_formula_in_a_spreadsheet():
    record = collect([("@file.txt", summary("=1+1", "sine"))])
    (row,) = rows_of(record.csv())
    assert (row["Name"], row["File"]) == ("'=1+1", "'@file.txt")
    assert not [cell for cell in row.values() if cell.startswith(("=", "+", "-", "@"))]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_summary_that_was_pasted_into_a_mail_is_read(encoding):
    text = f"Here it is.\n\n{summary('Zoë', 'sine').decode()}\nThanks".replace("\n", "\r\n")
    (hand_in,) = collect([("mail.txt", text.encode(encoding))]).hand_ins
    assert (hand_in.name, hand_in.lessons[0].answers[0].typed) == ("Zoë", "=1+1")


@pytest.mark.parametrize(
    ("name", "data", "reason"),
    [
        ("empty.txt", b"", "not a summary"),
        ("photo.jpg", bytes(range(256)), "not a summary"),
        ("cut.txt", summary("A", "sine")[:-30], "its end is missing"),
        ("two.txt", summary("A") + b"\n" + summary("B"), "several summaries"),
        ("edited.txt", summary("A").replace(b"[ ]", b"[x]"), "changed after it was saved"),
        ("short.txt", summary("A").replace(b"0 of 1", b"0 of 2"), "lessons are missing"),
        ("cut.zip", zipped({"a.txt": summary("A")})[:60], "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_is_no_hand_in_is_named_and_skipped(name, data, reason):
    record = collect([(name, data), ("good.txt", summary("G"))])
    (skipped,) = record.skipped
    assert skipped.file == name and reason in skipped.reason
    assert [each.name for each in record.hand_ins] == ["G"]


def test_a_zip_is_read_with_its_folders(tmp_path, capsysbinary):
    files = {"a/one.txt": summary("A"), "b/one.txt": summary("B"), "__MACOSX/a/._one.txt": b"x"}
    (tmp_path / "all.zip").write_bytes(zipped(files | {"long.txt": b" " * 6_000_000}))
    assert cli.main(["course", "--collect", str(tmp_path / "all.zip")]) == 0
    table, said = capsysbinary.readouterr()
    assert [row["File"] for row in rows_of(table)[:2]] == ["all.zip/a/one.txt", "all.zip/b/one.txt"]
    assert b"2 hand-ins read, 1 skipped" in said and b"long.txt: it is too large" in said


def test_collecting_overwrites_no_hand_in_and_writes_no_empty_table(tmp_path, capsys):
    mine = tmp_path / "mine.txt"
    mine.write_text("mine")
    assert cli.main(["course", "--collect", str(RELEASED), "-o", str(mine)]) == cli.REFUSED
    table = tmp_path / "class.csv"
    assert cli.main(["course", "--collect", str(tmp_path), "-o", str(table)]) == cli.REFUSED
    assert "Skipped mine.txt" in capsys.readouterr().err
    assert mine.read_text() == "mine" and not table.exists()
