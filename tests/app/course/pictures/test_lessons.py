"""The lesson files, and their claims about the running example."""

import re

import numpy as np
import pytest
from scipy import optimize

import nmf2core
from nmf2app.course import LESSONS
from nmf2app.course.content import built_in
from nmf2app.course.markup.lesson import FOLDER
from nmf2app.course.pictures import catalogue, fitting, measured_data, networks, running_example
from nmf2app.model import patterns as pattern_model

# The lesson that explains each term. No lesson before it may use the term.
EXPLAINED_IN = {
    "arrows": ["arrow", "M_2", r"\psi", r"\phi", r"\hat"],
    "staircase": ["staircase"],
    "axes": ["cone"],
    "cost": [r"\theta", r"\alpha", r"\delta", "f_1", "f_2"],
    "one-minimum": ["breakpoint", "sinusoid", "piece", "atan2"],
    "qdr": ["QDR"],
    "half-sweep": ["ANLS", "sweep"],
    "anls": ["local minimum"],
    "certificate": ["certificate", r"\Lambda"],
    "real-data": ["allowance", "absorbance"],
}


def test_the_main_part_has_qdr_by_hand_and_ends_without_an_exercise():
    lessons = list(LESSONS.values())
    assert [lesson.optional for lesson in lessons] == [False] * 13 + [True] * 5
    assert lessons[9].exercise.kind == "own-factors" and not lessons[12].exercise


@pytest.mark.parametrize("key", EXPLAINED_IN)
def test_no_term_comes_before_its_lesson(key):
    texts = [(FOLDER / lesson.file).read_text(encoding="utf-8") for lesson in LESSONS.values()]
    texts = [re.sub(r"\]\(#.*?\)", "", text) for text in texts]
    for term in EXPLAINED_IN[key]:
        first = next(name for name, text in zip(LESSONS, texts, strict=True) if term in text)
        assert first == key, term


def test_no_computed_number_is_typed_into_a_lesson():
    for path in FOLDER.glob("*.md"):
        words = re.sub(
            r"\{\{.*?\}\}|\]\(#.*?\)|::: picture.*", "", path.read_text(encoding="utf-8")
        )
        assert not re.findall(r"\d\.\d", words), path.name


def test_every_link_to_a_lesson_leads_to_one():
    assert set(re.findall(r"#lesson=([\w-]+)", str(built_in()))) <= set(LESSONS)


def test_the_numbers_of_the_prose_are_those_of_numpy_and_scipy():
    facts, values = catalogue.facts(), running_example.example().matrix.dense()
    u, sigma, vt = np.linalg.svd(values)
    table = {
        name: np.array([list(row.values()) for row in facts[name].values()])
        for name in ("M2", "fit")
    }
    assert table["M2"] == pytest.approx(u[:, :2] * sigma[:2] @ vt[:2])
    assert facts["error"]["svd"] == pytest.approx(np.linalg.norm(sigma[2:]))
    assert facts["error"]["best"] == pytest.approx(np.linalg.norm(values - table["fit"]))
    patterns = np.array([facts["factor"][plant] for plant in facts["N"]["Forest"]])
    assert facts["factor"]["Forest"] == pytest.approx(optimize.nnls(patterns, values[0])[0], 1e-4)


def test_what_the_prose_says_of_the_plants_is_true():
    facts = catalogue.facts()
    negative = [
        (site, plant) for site, row in facts["M2"].items() for plant in row if row[plant] < 0
    ]
    assert all(facts["N"][site][plant] == 0 for site, plant in negative)
    assert {("Beach", "Lichen"), ("Meadow", "Lichen"), ("Summit", "Marram")} <= set(negative)
    assert facts["factor"]["Beach"][1] == facts["factor"]["Lichen"][0] == 0
    best, beside = facts["best_piece"], facts["next_piece"]
    assert best["start"] < best["lowest"] < best["end"] and beside["lowest"] < beside["start"]
    assert facts["least_error_theta"] - facts["theta"][0] > 0.5
    assert facts["error"]["random"] > facts["error"]["qdr"]
    assert facts["error"]["floor"] == pytest.approx(facts["error"]["best"])
    assert len(nmf2core.landscape(running_example.example().prepared).valleys) == 1
    assert facts["trap"]["qdr"] > facts["trap"]["best"] + 0.1


def test_the_pictures_show_what_the_prose_says():
    pictures = {
        name: catalogue.PICTURES[name]().data
        for name in ("projection", "networks", "tight-cones", "room")
    }
    projection = pictures["projection"]
    first = dict(zip(projection["labels"]["rows"], projection["frames"][0]["amounts"], strict=True))
    assert min(first["Forest"]) > 0 and min(first["Summit"]) == 0
    errors = [frame["error"] for frame in projection["frames"]]
    assert errors == sorted(errors, reverse=True)
    kinds = [network["sentence"].split(".")[0] for network in pictures["networks"]["networks"]]
    assert kinds == ["Two communities", "Core and periphery", "Two sides"]
    assert pictures["networks"]["networks"][1]["middle"][0][0] > 0.5
    two, three = pictures["tight-cones"]["ways"]
    (left, right), (tight_left, tight_right) = (
        map(np.array, way["factors"].values()) for way in (two, three)
    )
    assert tight_left @ three["middle"] @ tight_right.T == pytest.approx(left @ right.T, rel=0.02)
    assert [np.sum(each == 0) for each in (left, right, tight_left, tight_right)] == [2, 0, 2, 2]
    assert pictures["room"]["negatives"] == 0


def test_the_two_pictures_of_a_network_show_the_same_m_and_its_fit_is_qdrs():
    club, airports, _ = catalogue.PICTURES["roles"]().data["networks"]
    facts = catalogue.facts()
    assert club["middle"] == [[1, 0], [0, 1]]
    assert np.diag(airports["middle"]) == pytest.approx([facts["hubs_tie"], 0], abs=0.005)
    left, ties = np.array(club["left"]), running_example.example("karate").matrix.dense()
    start = next(nmf2core.steps(ties))
    assert left @ club["middle"] @ left.T == pytest.approx(start.left @ start.right.T, abs=0.005)
    is_with_first = left.argmax(axis=1) == left[0].argmax()
    assert np.sum(is_with_first == club["joined"]) == facts["karate"]["matched"]


def test_what_the_prose_says_of_the_dye_is_true():
    dye = running_example.example("titration")
    truth, band = pattern_model.truth_of(dye).patterns, dye.bands.right
    best, distinct = (pattern_model.patterns_of(dye, axes).mix for axes in ("best", "distinct"))
    assert distinct.relative_error - best.relative_error < 0.002
    misses = [np.abs(mix.patterns - truth).sum(axis=0) for mix in (best, distinct)]
    assert (misses[1] < misses[0] / 2).all()
    # A band shows the choice of axes, and not the noise in a single entry.
    outside = np.maximum(band.lower - truth, truth - band.upper)
    assert outside.max() < 0.03 * truth.max()
    assert dye.bands.third_pattern < 1.5


def test_what_the_prose_says_of_the_stains_is_true():
    tissue, stains = running_example.example("stains"), catalogue.facts()["stains"]
    assert tissue.solution.certificate.optimal
    assert (stains["purest"]["off"] < 0.6 * stains["best"]["off"]).all()
    assert stains["best"]["error"] < stains["purest"]["error"] < 1.1 * stains["best"]["error"]
    assert not tissue.fitted.unique and not tissue.bands.empty


def test_no_two_modules_give_a_picture_or_a_value_the_same_name():
    modules = running_example, fitting, networks, measured_data
    assert sum(len(module.PICTURES) for module in modules) == len(catalogue.PICTURES)
    assert sum(len(module.facts()) for module in modules) == len(
        catalogue.facts().keys() - {"goal"}
    )
