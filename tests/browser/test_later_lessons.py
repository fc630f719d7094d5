"""The numbers in the pictures of the first page, lesson 1 and the lessons from ANLS on."""

import base64
import io
import math

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect
from scipy import optimize

import nmf2core
from nmf2app.course.pictures import catalogue, fitting
from nmf2app.course.pictures.running_example import example
from scripts.browsing import settle
from tests.browser.studying import STILL, course_uri, press, study

PLANTS = example().matrix.dense()


def read(page, name, place=0):
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    return page.locator(f".scene.{name}").nth(place).evaluate("(scene) => scene.readings")


def word(page, name, place=0):
    page.locator(".pointer, .action").filter(has_text=name).nth(place).click()


def pull(page, handle, right, down=0):
    handle.scroll_into_view_if_needed()
    box = handle.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + right, y + down, steps=3)
    page.mouse.up()


def check_opening(page):
    """Together the layers are the photograph, and apart they are a brown one and a blue one."""

    def shown(which):
        page.wait_for_timeout(200)
        found, canvas = read(page, "stain-layers"), page.locator(".scene.stain-layers canvas")
        url = canvas.evaluate("(canvas) => canvas.toDataURL()")
        image = Image.open(io.BytesIO(base64.b64decode(url.partition(",")[2]))).convert("RGB")
        left, top, side = found["lefts"][which], found["top"], found["side"]
        return image.resize((32, 32), Image.BOX, (left, top, left + side, top + side))

    tissue = example("stains")
    photo = tissue.matrix.row_shape.image(tissue.matrix.brightness(tissue.matrix.dense()))
    photo = np.array(Image.fromarray(photo).resize((32, 32), Image.BOX), float)
    assert np.abs(np.array(shown(0)) - photo).mean() < 3
    pull(page, page.locator(".scene.stain-layers canvas"), 400)
    brown, blue = (np.array(shown(which), float).mean(axis=(0, 1)) for which in (0, 1))
    assert brown[0] > brown[2] + 20 and blue[2] > blue[0] + 10


def check_patterns(page):
    word(page, "the SVD")
    u, sigma, vt = np.linalg.svd(PLANTS)
    beach = example().matrix.row_labels.index("Beach")
    nearest = u[beach, :2] * sigma[:2] @ vt[:2]
    assert read(page, "mixing", 3)["mix"] == pytest.approx(nearest, abs=0.01)


def check_half_sweep(page):
    press(page, "Read on")
    word(page, "where it is perpendicular")
    found = read(page, "one-pattern")
    assert [found["amount"], found["product"]] == pytest.approx([59 / 73, 0])
    labels = example().matrix.column_labels
    values = PLANTS[:, [labels.index(name) for name in fitting.THREE_PLANTS]]
    right = fitting.POOR_PATTERNS
    free = np.linalg.lstsq(right, values.T)[0].T
    assert np.array(read(page, "projection")["free"]) == pytest.approx(free, abs=1e-4)
    for _ in range(4):
        left = np.array([optimize.nnls(right, row)[0] for row in values])
        found = read(page, "projection")
        assert np.array(found["landings"]) == pytest.approx(left @ right.T, abs=2e-3)
        assert np.array_equal(np.array(found["amounts"]) == 0, left == 0)
        assert found["error"] == pytest.approx(np.linalg.norm(values - left @ right.T))
        right = np.array([optimize.nnls(left, column)[0] for column in values.T])
        page.get_by_role("button", name="Next sweep").first.click()


def check_anls(page):
    press(page, "Read on")
    word(page, "QDR’s angles")
    found, said = read(page, "overview"), catalogue.facts()["race"]
    assert found["sweeps"] == said["qdr"] < said["random"] == found["randomSweeps"]
    sigma = np.linalg.svd(PLANTS)[1]
    for words, harm in (("a step across", sigma[0]), ("a step up", sigma[1])):
        word(page, words)
        assert read(page, "blend")["squares"] == pytest.approx(harm, rel=1e-3)
    trap, errors = example("local-minimum").matrix.dense(), catalogue.facts()["trap"]
    for words, end, given_up in (("QDR’s start", "qdr", 3), ("another start", "best", 0)):
        word(page, words)
        misses = trap - read(page, "two-runs")["end"]
        assert np.linalg.norm(misses) == pytest.approx(errors[end], abs=0.005)
        assert np.argmax(np.linalg.norm(misses, axis=1)) == given_up


def check_rank_three(page):
    pull(page, page.get_by_role("slider", name="A point").first, 30, -40)
    x, y, *rest = read(page, "squares")["entries"]
    assert x > 0.62 and y > 0.44 and rest == pytest.approx([1 - x, 1 - y])
    patterns = np.array([[1, 2, 1, 0], [0, 0, 1, 1], [1, 0, 0, 1]])
    for words, is_mix in (("Row A, doubled", False), ("The vector", True)):
        word(page, words)
        found = read(page, "squares", 1)
        assert (
            found["isInside"] == (optimize.nnls(patterns.T, found["entries"])[1] < 1e-9) == is_mix
        )
    press(page, "Read on")
    assert read(page, "squares", 2)["covered"] == [False, False, True, True]
    word(page, "much nearer")
    assert all(read(page, "squares", 2)["covered"])


def check_certificate(page):
    word(page, "a fine of 1")
    least = optimize.minimize_scalar(lambda x: (1 - x) ** 2 - 2 * x)
    assert read(page, "fine") == pytest.approx({"place": least.x, "least": least.fun})
    u, sigma, vt = np.linalg.svd(PLANTS)
    best = nmf2core.solve(PLANTS)
    for words, table, floor in (
        ("no fines", u[:, :2] * sigma[:2] @ vt[:2], np.linalg.norm(sigma[2:])),
        ("their full size", best.left @ best.right.T, best.error),
    ):
        word(page, words)
        found = read(page, "bound")
        assert np.array(found["cheapest"]) == pytest.approx(table, abs=1e-3)
        assert found["floor"] == pytest.approx(floor, abs=1e-5)


def check_three_way(page):
    for place, mirror in enumerate([1, -1]):
        word(page, "The repair", place)
        found = read(page, "symmetric")
        (low, high), rows = found["cone"], np.array(found["rows"])
        assert found["columns"] == pytest.approx(mirror * rows)
        assert [rows.min(), high - low] == pytest.approx([low, math.pi / 2])
        assert rows.max() <= high + 1e-9
    assert high == pytest.approx(math.pi / 4)
    assert np.array(found["middle"]) == pytest.approx(1 - np.eye(2))
    for name, mirror in (("the club", 1), ("the airports", -1)):
        word(page, name, 2)
        found = read(page, "symmetric", 1)
        rows, columns, edges = (
            np.array([np.cos(found[key]), np.sin(found[key])])
            for key in ("rows", "columns", "cone")
        )
        left = np.linalg.solve(edges[:, ::-1], rows).T
        assert left.min() == pytest.approx(0) and columns[1] == pytest.approx(mirror * rows[1])
        assert left @ found["middle"] @ left.T == pytest.approx(rows.T @ columns)
    assert np.diag(found["middle"]) == pytest.approx([catalogue.facts()["hubs_tie"], 0])
    data = catalogue.PICTURES["three-way"]().data
    fit = np.array(
        [
            [catalogue.facts()["M2"][site][plant] for plant in data["columns"]["labels"]]
            for site in data["rows"]["labels"]
        ]
    )
    for words, zeros in (("two factors", [2, 2, 0]), ("both cones tight", [2, 0, 2])):
        word(page, words)
        left, middle, right = factors_in(read(page, "three-way"))
        assert left @ middle @ right.T == pytest.approx(fit)
        assert [np.sum(each == 0) for each in (left, middle, right)] == zeros
    rows, columns = (np.array(data[side]["angles"]) for side in ("rows", "columns"))
    assert middle[0, 1] == pytest.approx(math.cos(rows.max() - columns.min()))


def check_real_data(page):
    assert read(page, "noisy-rows") == {"axis": pytest.approx(math.radians(62)), "row": "A"}
    word(page, "more noise")
    axis = math.radians(40) - math.asin(0.9 / 5.5)
    assert read(page, "noisy-rows") == {"axis": pytest.approx(axis), "row": "B"}
    stains = catalogue.facts()["stains"]
    for choice, words, place in (("purest", "the purest rows", -1), ("best", "The best fit", -1)):
        word(page, words, place)
        error = read(page, "patterns", 2)["error"]
        assert 100 * error == pytest.approx(stains[choice]["error"], abs=0.02)


def factors_in(readings):
    return [np.array(readings[name]) for name in ("left", "middle", "right")]


def test_the_pictures_agree_with_scipy_and_the_core(open_page):
    page = open_page(course_uri(), **STILL)
    check_opening(page)
    for key, check in {
        "patterns": check_patterns,
        "half-sweep": check_half_sweep,
        "anls": check_anls,
        "rank-three": check_rank_three,
        "certificate": check_certificate,
        "three-way": check_three_way,
        "real-data": check_real_data,
    }.items():
        study(page, key)
        check(page)


def test_the_three_way_page_follows_its_link_and_the_hand(open_page):
    page = open_page("Three-way?v=1&example=paper&a1=15&b1=20&a2=14&b2=23", reduced_motion="reduce")
    values = example("paper").matrix.dense()
    expected = nmf2core.three_way(values, angles=np.radians([15, 20, 14, 23]))
    found = read(page, "three-way")
    for shown, factor in zip(
        factors_in(found), (expected.left, expected.middle, expected.right), strict=True
    ):
        assert shown == pytest.approx(factor, abs=1e-6)
    assert found["defects"] == pytest.approx([expected.left_defect, expected.right_defect])

    pull(page, page.get_by_role("slider", name="a₁"), 0, -50)
    left, middle, right = factors_in(read(page, "three-way"))
    assert middle[1, 0] < 0 and left @ middle @ right.T == pytest.approx(values)
    expect(page.locator(".scene .caption")).to_contain_text("M has a negative entry")
    expect(page.get_by_text("These angles give a negative entry")).to_be_visible()
    press(page, "both cones tight")
    settle(page)
    expect(page.get_by_text("0.1628 for R, the smallest possible")).to_be_visible()
    expect(page.get_by_text("These angles give a negative entry")).to_have_count(0)
    assert "a1=" not in page.url


@pytest.mark.parametrize(
    ("address", "scene"),
    [("?home=picture", "stain-layers"), ("?home=idea", "mixing"), ("?home=five", "overview")],
)
def test_home_fills_the_window(open_page, address, scene):
    page = open_page(address)
    for width, height in [(1366, 768), (1920, 1080)]:
        page.set_viewport_size({"width": width, "height": height})
        settle(page)
        box = page.locator(f".scene.{scene}").bounding_box()
        assert 0.88 * height < box["y"] + box["height"] < height
        expect(page.get_by_role("link", name="New to this?")).to_be_in_viewport()
