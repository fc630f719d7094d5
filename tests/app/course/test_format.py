"""How a lesson file is read and typeset, and the command that exports the lessons."""

import re

import pytest

from nmf2app import cli
from nmf2app.course.export import course_file
from nmf2app.course.typesetting import typeset


@pytest.fixture
def copied(tmp_path):
    assert cli.main(["course", "--copy-lessons", str(tmp_path / "mine")]) == 0
    return tmp_path / "mine"


def export(folder):
    return cli.main(["course", "--lessons", str(folder), "-o", str(folder / "course.html")])


def test_a_value_is_filled_in_inside_a_formula():
    page = typeset("So $2 + {{x:.1f}}$, and {{name}}.", {"x": -1.26, "name": "<b>"})
    assert "<mtext>−1.3</mtext>" in page and "&lt;b&gt;" in page


def test_a_value_is_filled_in_inside_a_link():
    assert 'href="#theta1=33.5"' in typeset("[Turn](#theta1={{x}})", {"x": 33.5})


def test_words_pointers_and_symbols_take_a_colour():
    page = typeset(
        r"[coast]{.pattern1}, [it](#axis){.rows}, $\textcolor{negative}{{{x}}}$", {"x": 2}
    )
    assert '<span class="pattern1">coast</span>' in page
    assert '<a href="#axis" class="rows">it</a>' in page
    assert '<mrow class="negative"><mtext>2</mtext></mrow>' in page


def test_the_file_is_small_and_refers_to_nothing_outside():
    page = course_file()
    assert len(page) < 2_000_000
    assert not re.findall(rb"https?://|<script[^>]*\bsrc=", page)


def test_a_lecturer_edits_and_drops_lessons(copied):
    for path in sorted(copied.glob("[01]*.md"))[1:]:
        path.unlink()
    (path,) = copied.glob("01*")
    edited = path.read_text(encoding="utf-8").replace("A botanist", "Our </script> ranger")
    path.write_text(edited, encoding="utf-8-sig", newline="\r\n")
    assert export(copied) == 0
    page = (copied / "course.html").read_text(encoding="utf-8")
    assert "Our &lt;/script&gt; ranger" in page and "QDR by hand" not in page


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("# Two", "Two", "must be the title"),
        ("picture mixing", "picture mixer", "no picture “mixer”. Choose from: axes"),
        ("::: picture", "::: pitcure", "cannot stand here"),
        ("{{sites}}", "{{sights}}", "{{sights}} cannot be filled in"),
        ("{{sites}}", "{{N}}", "{{N}} cannot be filled in"),
        (r"\approx", r"\aprox", r'Unknown command "\aprox"'),
        ("{{sites}}", "[six]{.green}", "no colour “green”. Choose from: pattern1"),
        ("exercise mix", "exercise blend", "no exercise “blend”"),
        ("number hill", "number dale", "no number “dale”"),
        ("- alone:", "- lonely:", "no mistake “lonely”"),
        ("- right:", "- good:", "needs an option “- right: …”"),
        ("::: worked", "", "and then “::: worked”"),
    ],
)
def test_a_mistake_in_a_lesson_is_named(copied, capsys, old, new, message):
    path = copied / "01-patterns.md"
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    assert export(copied) == cli.REFUSED
    said = capsys.readouterr().err
    assert "01-patterns.md" in said and message in said
    assert not (copied / "course.html").exists()


def test_edited_lessons_are_never_overwritten(copied):
    path = copied / "01-patterns.md"
    path.write_text("mine")
    assert cli.main(["course", "--copy-lessons", str(copied)]) == cli.REFUSED
    assert cli.main(["course", "-o", str(path)]) == cli.REFUSED
    assert path.read_text() == "mine"
