"""The lecture's source: its plan, its words, and what a lecturer's own copy may get wrong."""

import re
from urllib.parse import parse_qsl

import pytest

from nmf2app import cli
from nmf2app.course.content import built_in
from nmf2app.course.markup.lecture import SOURCE, lecture_content
from nmf2app.course.pictures.running_example import facts
from nmf2app.examples import EXAMPLES
from nmf2app.sharing import links
from nmf2app.ui.pages import PAGES

# Lecturers have these in their own notes, from the guide of release fcbfd11.
RELEASED_ADDRESSES = [
    "/?example=staircase&present=1",
    "/Learn?example=staircase&lesson=patterns&present=1",
    "/Angles?example=staircase&lengths=1&present=1",
    "/Feasible_intervals?example=family&present=1",
    "/Feasible_intervals?example=unique&present=1",
    "/Learn?example=staircase&lesson=cost&present=1",
    "/Dial?example=staircase&present=1",
    "/Dial?example=staircase&dial=steps&present=1",
    "/Learn?example=staircase&lesson=half-sweep&present=1",
    "/Convergence?example=local-minimum&present=1",
    "/Groups?example=karate&present=1",
]


def test_each_question_is_answered_by_a_picture_and_ends_on_one_line_to_remember():
    questions = lecture_content()["questions"]
    assert sum(question["minutes"] for question in questions) == 44
    asked = [question for question in questions if "?" in question["text"]]
    assert len(asked) == 10
    for question in asked:
        ask, *answers, last = question["steps"]
        assert all(step["figure"] for step in (ask, *(answers or [last])))
        assert (last["before"] + last["after"]).count("<blockquote>") == 1
        assert all(step["notes"] for step in question["steps"])


def test_the_pictures_are_the_homeworks_and_the_tissue_comes_first_and_last():
    lecture = lecture_content()
    steps = [step for question in lecture["questions"] for step in question["steps"]]
    pictures = [step["figure"]["picture"] for step in steps if step["figure"]]
    assert (pictures[0], pictures[-1]) == ("stain-layers", "stains")
    assert set(pictures) <= set(built_in()["pictures"])


def test_the_words_agree_with_the_pictures():
    steps = re.split(r"\n---\n|\n## ", SOURCE.read_text(encoding="utf-8"))

    def step(words):
        return next(each for each in steps if words in each)

    assert "one stain alone" in step("Nobody tells it the colours")
    assert "hide=factors,caption" in step("lichens")  # The caption would give that number again.
    assert "three plants" in step("sweep=6").partition("::: notes")[0]


def test_a_copy_can_be_edited_and_is_never_overwritten(tmp_path, capsys):
    copy, page = tmp_path / "mine.md", tmp_path / "lecture.html"
    assert cli.main(["lecture", "--copy-slides", str(copy)]) == 0
    assert copy.read_bytes() == SOURCE.read_bytes()
    mine = "# Mine\r\n\r\n## Is </script> text? (7 min)\r\n"
    copy.write_bytes(mine.encode("utf-8-sig"))
    assert cli.main(["lecture", "--slides", str(copy), "-o", str(page)]) == 0
    assert page.read_text(encoding="utf-8").count("</script>") == 2
    assert cli.main(["lecture", "--copy-slides", str(copy)]) == 2
    assert cli.main(["lecture", "--slides", str(copy), "-o", str(copy)]) == 2
    assert copy.read_bytes() == mine.encode("utf-8-sig")
    assert re.search("edits could be lost.*overwrite your slides", capsys.readouterr().err, re.S)


def test_a_pictures_state_may_be_a_computed_value(tmp_path):
    path = tmp_path / "mine.md"
    path.write_text("# T\n## Why? (1 min)\n::: picture axes axis2={{angle[Scree]:.1f}}")
    (step,) = lecture_content(path)["questions"][0]["steps"]
    assert step["figure"]["state"] == {"axis2": round(facts()["angle"]["Scree"], 1)}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "mine.md: The first line must be the title"),
        ("# T\nWords", "mine.md: A lecture needs a question"),
        ("# T\n::: picture dial\n## Why? (1 min)", "mine.md: “::: picture dial” cannot stand"),
        ("# T\n## Why?", "mine.md, under “Why?”: End the question with its whole minutes"),
        ("# T\n## Why? (1.5 min)", "End the question with its whole minutes"),
        ("# T\n## Why? (1 min)\n::: picture dail", "no picture “dail”. Choose from: arrows"),
        ("# T\n## Why? (1 min)\n::: picture", "“::: picture” cannot stand"),
        ("# T\n## Why? (1 min)\n::: picture dial\n::: picture axes", "“::: picture axes” cannot"),
        ("# T\n## Why? (1 min)\n::: notes\nDrag.\n::: picture dial", "“::: picture dial” cannot"),
        ("# T\n## Why? (1 min)\n::: note\nA secret", "“::: note” cannot stand"),
        ("# T\n## Why? (1 min)\n:::notes\nA secret", "“:::notes” cannot stand"),
        ("# T\n## Why? (1 min)\n::: notes\n{{eror}}", "(1 min)”: {{eror}} cannot be filled in"),
        ("# T\n## Why? (1 min)\nWords\n\n---\n\n---\nMore", "A step is empty"),
    ],
)
def test_a_mistake_is_named_with_its_place(text, message, tmp_path, capsys):
    path = tmp_path / "mine.md"
    path.write_text(text, encoding="utf-8")
    assert cli.main(["lecture", "--slides", str(path), "-o", str(tmp_path / "out.html")]) == 2
    assert message in " ".join(capsys.readouterr().err.split())
    assert not (tmp_path / "out.html").exists()


@pytest.mark.parametrize("address", RELEASED_ADDRESSES)
def test_an_address_of_the_released_plan_names_a_page_and_an_example(address):
    path, _, query = address.removeprefix("/").partition("?")
    recipe, _ = links.split_query(dict(parse_qsl(query)))
    assert path in PAGES and recipe["example"] in EXAMPLES
