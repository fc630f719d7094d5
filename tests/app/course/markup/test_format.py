"""How a lesson file is read and typeset, and the command that exports the lessons."""

import base64
import io
import re
import shutil

import pytest
from fontTools.ttLib import TTFont
from PIL import ImageFont

from nmf2app import cli
from nmf2app.course import LESSONS
from nmf2app.course.content import built_in, section_data
from nmf2app.course.export import course_file
from nmf2app.course.markup.lesson import read_introduction, read_lessons, sections_of
from nmf2app.course.markup.typesetting import typeset
from tests.cases import RELEASED_LESSONS


@pytest.fixture
def copied(tmp_path):
    return shutil.copytree(RELEASED_LESSONS, tmp_path / "mine")


def export(folder):
    return cli.main(["course", "--lessons", str(folder), "-o", str(folder / "course.html")])


def test_a_value_is_filled_in_inside_a_formula():
    page = typeset("So $2 + {{x:.1f}}$, and {{name}}.", {"x": -1.26, "name": "<b>"})
    assert "<mtext>−1.3</mtext>" in page and "&lt;b&gt;" in page


@pytest.mark.parametrize(
    ("tex", "shown"),
    [
        (r"\left[\begin{smallmatrix} a & {{x}} \\ c & d \end{smallmatrix}\right]", "[a−2cd]"),
        (r"\begin{split} a &= b \quad c \\ &= \alpha \end{split}", "a=bc=α"),
        (r"\sum_{\substack{i < 3 \\ j}} x", "∑i&lt;3jx"),
        (r"\mbox{<b> & {{x}}}", "&lt;b&gt;&amp;−2"),
        (r"\hbox{for all} \quad x", "forallx"),
        (r"x = 1 \tag{2}", "x=1(2)"),
        (r"1 \text{ if $x_{1} > 0$, or $y$}", "1ifx1&gt;0,ory"),
        (r"\left( a \quad b \right)", "(ab)"),
        (r"{\rm d} x \over {\bf y", "dxy"),
    ],
)
@pytest.mark.parametrize("dollars", ["$", "$$"])
def test_the_tex_that_release_fcbfd11_could_set_is_set(tex, shown, dollars):
    page = typeset(dollars + tex + dollars, {"x": -2})
    assert re.sub(r"<.*?>|\s", "", page) == shown


def test_a_symbol_keeps_its_colour_in_tex_that_math_core_does_not_know():
    assert 'class="rows"' in typeset(r"$\mbox{a} \textcolor{rows}{d}$", {})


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
    assert not re.findall(
        rb"(?:src=|href=|url\(|import\b|fetch\()\W*https?:|<script[^>]*\bsrc=", page
    )
    for notice in (b"The STIX Fonts Project Authors", b"Adobe", b"SIL OPEN FONT LICENSE"):
        assert notice in page


def test_a_picture_may_have_another_state_on_paper():
    (section,) = sections_of("::: picture staircase stage=1 printed:stage=2\n")
    figure = section_data(section)["figure"]
    assert (figure["state"], figure["printed"]) == ({"stage": 1}, {"stage": 2})


def test_a_section_may_be_folded_and_have_a_goal():
    text = (
        "## It is $x$ (why)\nSo.\n\n::: picture dial\n::: goal Get {{goal[dial]}}. => Yes.\nDrag.\n"
    )
    data = section_data(*sections_of(text))
    assert data["why"].startswith("It is <span") and data["before"] == "<p>So.</p>\n"
    assert data["figure"]["goal"] == {"task": "Get 1.2.", "reply": "Yes.", "limit": 1.2}
    assert data["figure"]["caption"] == "Drag."


def test_a_letters_hat_is_left_to_the_font():
    page = typeset(r"$\hat U \hat V^\top$ and $\mbox{so} \hat x$", {})
    assert re.findall(r'class="accented">(.)\u0302<', page) == ["U", "V", "x"]


def test_the_fonts_hold_every_character_of_the_lessons():
    data = built_in()
    faces = [TTFont(io.BytesIO(base64.b64decode(each["woff"]))) for each in data["fonts"]["faces"]]
    known = {chr(code) for face in faces for code in face.getBestCmap()}
    texts = [data["introduction"], *(lesson["sections"] for lesson in data["lessons"])]
    texts += [(lesson["exercise"] or {}) | {"instances": None} for lesson in data["lessons"]]
    assert {letter for letter in str(texts) if letter.isprintable()} <= known
    assert "MATH" in faces[-1]


def test_a_glyph_that_is_made_of_others_keeps_its_own_width():
    """FreeType, under Pillow here and under WebKit, would give % the width of one of its rings."""
    woff = base64.b64decode(built_in()["fonts"]["faces"][0]["woff"])
    face = TTFont(io.BytesIO(woff))
    size = face["head"].unitsPerEm
    drawn = ImageFont.truetype(io.BytesIO(woff), size, layout_engine=ImageFont.Layout.BASIC)
    for letter in "%“”…":
        width, _ = face["hmtx"][face.getBestCmap()[ord(letter)]]
        assert drawn.getlength(letter) == pytest.approx(width, rel=0.02), letter


def test_an_introduction_has_a_title_and_a_picture(tmp_path):
    (tmp_path / "introduction.md").write_text("# Ours\n\n::: picture pair\nDrag.\n\nHello.")
    introduction = read_introduction(tmp_path)
    (section,) = introduction.sections
    assert (introduction.title, section.figure.picture, section.after) == (
        "Ours",
        "pair",
        "\nHello.\n",
    )


@pytest.mark.parametrize("flag", ["--worksheet", "--key"])
def test_a_worksheet_is_one_of_the_instances(tmp_path, capsys, flag):
    assert cli.main(["course", flag, "0", "-o", str(tmp_path / "sheet.html")]) == cli.REFUSED
    assert "from 1 to 24" in capsys.readouterr().err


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
        ("picture mixing", "picture mixer", "no picture “mixer”. Choose from: "),
        ("::: picture", "::: pitcure", "cannot stand here"),
        ("{{sites}}", "{{sights}}", "{{sights}} cannot be filled in"),
        ("{{sites}}", "{{N}}", "{{N}} cannot be filled in"),
        (r"\approx", r"\aprox", r'Unknown command "\aprox"'),
        ("{{sites}}", "[six]{.green}", "no colour “green”. Choose from: pattern1"),
        ("exercise mix", "exercise blend", "no exercise “blend”"),
        ("number hill", "number dale", "no number “dale”"),
        ("- alone:", "- lonely:", "no mistake “lonely”"),
        ("- right:", "- good:", "needs an option “- right: …”"),
        ("::: exercise", "::: goal A\n::: goal B\n::: exercise", "“::: goal B” cannot stand here"),
        (
            "::: picture mixing",
            "::: goal A\n::: picture layers",
            "no goal for the picture “layers”",
        ),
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


def test_edited_lessons_are_never_overwritten(tmp_path):
    copied = tmp_path / "mine"
    assert cli.main(["course", "--copy-lessons", str(copied)]) == 0
    assert read_lessons(copied) == LESSONS
    path = copied / "01-patterns.md"
    path.write_text("mine")
    assert cli.main(["course", "--copy-lessons", str(copied)]) == cli.REFUSED
    assert cli.main(["course", "-o", str(path)]) == cli.REFUSED
    assert path.read_text() == "mine"
