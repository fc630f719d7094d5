"""The lessons that every student does: how long they are, and how they end."""

import re

from nmf2app.course.content import built_in
from nmf2app.course.markup.lecture import lecture_content

MOST_WORDS = 3000


def words_in(*texts):
    """A formula counts as one word."""
    text = re.sub(r"<math.*?</math>", "formula", " ".join(texts), flags=re.DOTALL)
    text = re.sub(r"<.*?>", "", re.sub(r"</(p|li|t[dh]|h\d)>", " ", text))
    return sum(bool(re.search(r"\w", word)) for word in text.split())


def words_on(page):
    """All that is read on a page beside its exercise. Of a folded section, that is its heading."""
    texts = [page["title"]]
    for section in page["sections"]:
        figure = section["figure"] or {}
        goal = figure.get("goal") or {}
        shown = [section["before"], figure.get("caption", ""), section["after"]]
        shown += [goal.get("task", ""), goal.get("reply", "")]
        texts += ["Why?", section["why"]] if section["why"] else shown
    return words_in(*texts)


def main_lessons():
    return [lesson for lesson in built_in()["lessons"] if not lesson["optional"]]


def test_words_are_counted_as_a_reader_would():
    assert words_in("<p>So <b>two</b>, or <math><mi>x</mi><mn>2</mn></math> .</p><p>More</p>") == 5


def test_the_main_line_is_short_with_its_first_page():
    assert sum(map(words_on, [built_in()["introduction"], *main_lessons()])) <= MOST_WORDS


def test_the_main_line_ends_on_the_race_its_exception_and_the_tissue():
    sections = [each for lesson in main_lessons() for each in lesson["sections"]]
    pictures = [
        each["figure"]["picture"] for each in sections if each["figure"] and not each["why"]
    ]
    assert pictures[-3:] == ["race", "two-runs", "stains"]
    assert pictures.index("one-pair") < pictures.index("dial")
    lines = re.findall(r"<li>.*", sections[-1]["before"])
    summary = next(each for each in lecture_content()["questions"] if each["text"] == "Summary")
    assert len(lines) == 5 and lines == re.findall(r"<li>.*", summary["steps"][0]["before"])
