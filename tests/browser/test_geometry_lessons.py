"""The pictures of the geometry and of QDR's costs: their numbers against nmf2core."""

import math

import numpy as np
import pytest

import nmf2core
from nmf2app.course.pictures import running_example
from nmf2app.scenes.bundling import FOLDER, bundle
from scripts.browsing import centre
from tests.browser.studying import PHONE, STILL, course_uri, press, study, unfold

PLANTS = running_example.example()
GEOMETRY, COUNTS = PLANTS.geometry, PLANTS.matrix.dense()
# Each canvas keeps the words of its last frame.
KEEP_WORDS = """() => {
  const context = CanvasRenderingContext2D.prototype;
  const { clearRect, fillText } = context;
  context.clearRect = function (...box) {
    this.canvas.words = "";
    clearRect.call(this, ...box);
  };
  context.fillText = function (text, ...place) {
    this.canvas.words += text;
    fillText.call(this, text, ...place);
  };
}"""


@pytest.fixture
def page(open_page):
    page = open_page(f"{course_uri()}#lesson=arrows", **STILL)
    unfold(page)
    return page


def readings(page, name, place=0):
    scene = page.locator(f".scene.{name}").nth(place)
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    return scene.evaluate("(scene) => scene.readings")


def product(found):
    return np.array(found["left"]) @ np.array(found["right"]).T


def drag(page, selector, across, down):
    page.locator(selector).scroll_into_view_if_needed()
    x, y = centre(page, selector)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + across, y + down, steps=3)
    page.mouse.up()


def assert_same_arrows(tips, values):
    """The picture keeps the second pair's sign from the frame before, and the core has a rule."""
    rows, columns = nmf2core.geometry(values).points
    flip = [1, np.sign(np.array(tips["columns"])[:, 1] @ columns[:, 1])]
    assert np.array(tips["rows"]) == pytest.approx(rows * flip, abs=1e-7)
    assert np.array(tips["columns"]) == pytest.approx(columns * flip, abs=1e-7)


def test_the_svd_of_the_pictures_is_that_of_the_core(page):
    random = np.random.default_rng(0)
    shapes = [(7, 6), (3, 8), (2, 2), (9, 4)] * 5
    tables = [random.integers(0, 21, shape) * (random.random(shape) > 0.15) for shape in shapes]
    tables += [np.outer([1, 2, 3], [4, 0, 1]), np.zeros((3, 3)), COUNTS * (np.c_[:7] != 2)]
    script = f"(table) => {bundle(FOLDER / 'parts' / 'svd.js')}.tipsOf(table, table[0])"
    for values in tables:
        assert_same_arrows(page.evaluate(script, values.tolist()), values)

    sigma = np.linalg.svd(COUNTS)[1]
    press(page, "Add these two")
    assert readings(page, "layers")["sigmas"] == pytest.approx(sigma)
    assert readings(page, "layers")["error"] == pytest.approx(np.linalg.norm(sigma[2:]))

    def beach():
        found = readings(page, "counts", 1)
        assert_same_arrows(found["tips"], np.array(found["entries"]))
        return complex(*found["tips"]["rows"][1])

    before = beach()
    assert before == pytest.approx(complex(*GEOMETRY.points[0][1]))
    press(page, "Triple every count")
    assert abs(beach() / before) > 2.5 and abs(np.angle(beach() / before, deg=True)) < 5
    press(page, "nine lichens")
    assert beach().imag < 0
    page.get_by_label("Beach, Lichen").last.fill("0")
    assert beach() == pytest.approx(before)
    page.get_by_label("Dune, Fern").last.fill("seven")
    page.locator(".scene.counts #count").last.fill("20")
    assert readings(page, "counts", 1)["entries"][5][3] == 20 and beach() != before


def test_the_axes_and_the_recipe_give_the_factors_of_the_core(page):
    part = running_example.positive_part()
    table = part.points[0] @ part.points[1].T
    study(page, "axes")
    press(page, "past the Meadow")
    assert readings(page, "axes")["left"][0][1] < 0
    assert readings(page, "axes", 2)["right"][3][0] < 0  # Heather, until the goal is reached.
    press(page, "the highest and the lowest row")
    found = readings(page, "axes", 2)
    assert product(found) == pytest.approx(table)
    assert not found["outside"] and np.sum(np.array(found["left"]) == 0) == 2

    study(page, "uniqueness")
    press(page, "far apart")
    found = readings(page, "axes")
    assert not found["outside"] and found["right"][3][0] < 0.05
    assert readings(page, "room")["rooms"] == pytest.approx(
        [part.interval2.width, part.interval1.width]
    )
    for handle, key, zeros in (("#top", "End", 1), ("#bottom", "Home", 2)):
        page.locator(handle).first.press(key)
        assert [readings(page, "room")[name] for name in ("zeros", "unique")] == [zeros, zeros == 2]
    shift = math.sin(math.radians(4)) * part.row_lengths.max()
    row_turns, column_turns = (
        np.arcsin(shift / d) for d in (part.row_lengths, part.column_lengths)
    )
    rooms = readings(page, "room", 1)["rooms"]
    assert rooms[0] == pytest.approx(row_turns[0] + column_turns[3])
    found = readings(page, "pattern-arrow")
    assert found["pattern"] == pytest.approx(table[0] - table[3] / 5)
    shadows = part.points[1] @ [math.cos(found["axis"]), math.sin(found["axis"])]
    assert np.ptp(found["pattern"] / shadows) < 1e-9

    study(page, "recipe")
    row, column, shared = (readings(page, "heights", place) for place in (1, 2, 3))
    assert row["left"][1][0] == pytest.approx(row["height"] / math.sin(math.radians(60)))
    assert column["right"][2][0] == pytest.approx(column["height"])
    left, right = part.factors(math.radians(28), math.radians(52))
    assert np.allclose(shared["left"], left) and np.allclose(shared["right"], right)


def test_the_costs_in_the_pictures_are_those_of_the_core(page):
    study(page, "right-angle")
    drag(page, ".scene.pair #rows", 40, 60)
    assert readings(page, "pair")["entry"] > 0

    study(page, "cost")
    summit, marram = GEOMETRY.points[0][4], GEOMETRY.points[1][2]
    arm = np.array([math.cos(math.radians(33)), math.sin(math.radians(33))])
    moves = [summit @ arm, marram @ [-arm[1], arm[0]]]
    assert readings(page, "objective")["value"] == pytest.approx(np.sum(np.square(moves)))
    tip = GEOMETRY.points[0][3]
    changes = GEOMETRY.points[1] @ [tip[1], -tip[0]] / np.hypot(*tip)
    assert readings(page, "nudge")["changes"] == pytest.approx(changes / 2)
    press(page, "twice as long")
    assert readings(page, "nudge")["damage"] == pytest.approx(changes @ changes)
    for across in (0, -60):
        drag(page, ".scene.triangle #delta", across, across)
        delta = math.radians(float(page.locator("#delta").get_attribute("aria-valuenow")))
        # A lone row of length 2 that lies δ above the edge at θ₂ = 0.
        lone = nmf2core.Geometry(np.array([delta]), np.zeros(1), np.array([2.0]), np.ones(1))
        press(page, "the perpendicular")
        assert readings(page, "triangle")["cost"] == pytest.approx(lone.objective2(0), rel=1e-3)
        press(page, "turning the arrow")
        chord = 4 * math.sin(delta / 2)
        assert readings(page, "triangle")["cost"] == pytest.approx(chord**2, rel=1e-3)

    study(page, "one-minimum")
    piece = GEOMETRY.objective1.piece(GEOMETRY.objective1.piece_at(math.radians(52)))
    assert readings(page, "breakpoints")["piece"] == pytest.approx([piece.start, piece.end])
    assert readings(page, "waves", 1)["lowest"] == pytest.approx(piece.stationary)
    press(page, "the next piece")
    found = readings(page, "objective")
    assert found["theta"] < piece.start
    assert found["value"] == pytest.approx(GEOMETRY.objective1(found["theta"]))

    study(page, "anls")
    handle = page.locator(".scene.two-costs #theta1")
    for key in ("Home", "PageUp", "End"):
        handle.press(key)
        found = readings(page, "two-costs")
        theta = math.radians(float(handle.get_attribute("aria-valuenow")))
        rows, columns = GEOMETRY.clipped(theta, GEOMETRY.theta2).points
        assert found["cost"] == pytest.approx(GEOMETRY.objective1(theta))
        assert found["error"] == pytest.approx(np.linalg.norm(COUNTS - rows @ columns.T))


def test_a_phone_names_the_cones_and_the_rows_of_the_factors(open_page):
    page = open_page(f"{course_uri()}#lesson=patterns", **STILL, **PHONE)
    page.evaluate(KEEP_WORDS)

    def words(name, canvas):
        readings(page, name)
        return page.locator(f".scene.{name} #{canvas}").first.evaluate("(canvas) => canvas.words")

    study(page, "arrows")
    press(page, "Add these two")
    assert "−0.02" in words("layers", "matrix")
    study(page, "cost")
    assert "rows’ cone" in words("dial", "circle") and "columns’ cone" in words("dial", "circle")
    study(page, "three-way")
    assert "Meadow" in words("three-way", "rows") and "Heather" in words("three-way", "columns")
