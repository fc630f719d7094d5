"""Every scene under the hand, with the network cut, and its numbers against nmf2core."""

import math
from itertools import islice

import numpy as np
import pytest
from playwright.sync_api import expect

import nmf2core
from nmf2app import scenes
from nmf2app.model.analysis import Analysis
from nmf2app.model.matrix import labelled
from nmf2app.scenes import scene_data
from nmf2app.scenes.bundling import FOLDER, bundle, script_json
from nmf2app.sharing import chosen_matrix
from nmf2core.toolkit import staircase_of
from scripts.browsing import centre, figure, readings, settle
from tests.cases import AWKWARD, MORE_TRICKY, STAIRS, TRICKY, best_rank_two

STILL = {"reduced_motion": "reduce"}
RANK_TWO_SCENES = [
    getattr(scenes, name) for name in scenes.__all__ if name not in ("Scene", "landscape")
]


def example(key):
    return chosen_matrix.example(key).analysis


@pytest.fixture
def cut_off(open_page):
    """A page of the app that can no longer reach its server."""

    def cut_off(address, **options):
        page = open_page(address, **options)
        page.context.set_offline(True)
        # Going offline leaves an open socket alone.
        page.evaluate("() => { WebSocket.prototype.send = () => {}; }")
        return page

    return cut_off


def dragged(page, selector, across, down, steps=5):
    """The readings of each frame of a drag, taken while the button is held."""
    x, y = centre(page, selector)
    page.mouse.move(x, y)
    page.mouse.down()
    frames = []
    for step in range(1, steps + 1):
        page.mouse.move(x + across * step, y + down * step)
        frames.append(readings(page))
    page.mouse.up()
    return frames


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()
    return readings(page)


def test_the_axes_give_the_factors_and_leave_the_interval(cut_off):
    page, geometry = cut_off("Feasible_intervals?example=family"), example("family").geometry
    for handle, span in enumerate((geometry.interval1, geometry.interval2)):
        press(page, "Back to QDR’s angles")
        frames = dragged(page, f"#knob{handle + 1}", (-10, 8)[handle], 14)
        assert len({frame["alphas"][handle] for frame in frames}) == 5
        for frame in frames:
            left, right = geometry.factors(*frame["alphas"])
            assert np.allclose(frame["left"], left) and np.allclose(frame["right"], right)
            assert frame["intervals"][handle] == pytest.approx([span.lower, span.upper])
            assert (frame["negatives"] == 0) == (frame["alphas"][handle] in span)
        assert frames[0]["negatives"] == 0 < frames[-1]["negatives"]


def test_the_scales_move_both_angles_and_the_link_keeps_them(open_page):
    page = open_page("Feasible_intervals?example=family")
    first, last = dragged(page, "#alpha1", 9, 0)[0], dragged(page, "#alpha2", 9, 0)[-1]
    assert all(
        after > before for before, after in zip(first["alphas"], last["alphas"], strict=True)
    )
    page.wait_for_url(lambda url: "alpha1=" in url and "alpha2=" in url)
    assert readings(open_page(page.url))["alphas"] == pytest.approx(last["alphas"])


def test_a_key_stops_on_an_interval_that_is_one_point(open_html):
    page = open_html(scenes.intervals(example("staircase"), repaired=True).html())
    handle, counts = page.get_by_role("slider", name="θ₁", exact=True), []
    for key in ("Shift+ArrowUp", "ArrowDown", "ArrowDown"):
        handle.press(key)
        counts.append(readings(page)["negatives"])
    assert counts[0] > 0 and counts[1] == 0 and counts[2] > 0


def test_the_sentence_says_how_to_get_back_to_an_nmf(open_html):
    page = open_html(scenes.intervals(example("family")).html())
    expect(page.locator("#status")).to_contain_text("an exact NMF of M₂, but it is not unique")
    lower, upper = np.degrees(readings(page)["intervals"][0])
    page.get_by_role("slider", name="θ₁", exact=True).press("End")
    expect(page.locator("#status")).to_have_text(
        "Petrol and Teal lie outside their cones, so each has a negative number. "
        f"For an NMF, put θ₁ between {lower:.1f}° and {upper:.1f}°."
    )


def test_only_axes_that_noise_leaves_stuck_are_called_unique(open_html):
    exact, noisy = example("unique"), example("staircase")
    page = open_html(
        "".join(scenes.intervals(each, repaired=True).html() for each in (noisy, exact))
    )
    said = page.locator("#status")
    expect(said.last).to_contain_text("it is unique")
    expect(said.first).to_contain_text("noise may have moved")
    assert "unique" not in said.first.inner_text()
    first, second = noisy.bands.interval1, noisy.bands.interval2
    rooms = [[second.lower, second.upper], [first.lower - math.pi / 2, first.upper - math.pi / 2]]
    assert np.allclose(press(page, "Allow for noise")["noisyRooms"], rooms)


def test_a_link_turns_the_widths_on(open_page):
    assert readings(open_page("Feasible_intervals?example=titration&widths=1"))["noisyRooms"]


def test_an_annotation_colours_the_arrows(open_page):
    page = open_page("Angles?example=karate&colour=club")
    clubs = example("karate").matrix.row_annotations["club"]
    for club in set(clubs):
        expect(page.locator("#categories")).to_contain_text(club)
    colours = readings(page)["colours"]["rows"]
    assert len(set(colours)) == len(set(zip(colours, clubs, strict=True))) == 2


def test_axes_that_coincide_are_explained(open_page):
    page = open_page("Feasible_intervals?example=family&alpha1=0&alpha2=90")
    expect(page.locator("#status")).to_contain_text("two axes lie on one line")


@pytest.mark.parametrize("which", [0, 1])
def test_scrubbing_follows_the_objective_piece_by_piece(cut_off, which):
    page, geometry = cut_off(f"Objective?which={which}"), example("staircase").geometry
    f = (geometry.objective1, geometry.objective2)[which]
    frames = dragged(page, "#scrub", 50, 0) + dragged(page, "#theta", 10, 10)
    for frame in frames:
        piece = f.piece(f.piece_at(frame["theta"]))
        assert frame["piece"] == f.piece_at(frame["theta"])
        assert frame["sums"] == pytest.approx([piece.weight, piece.cosine, piece.sine])
        assert frame["value"] == pytest.approx(f(frame["theta"]))
        assert sum(term["cost"] for term in frame["terms"]) == pytest.approx(frame["value"])
    assert len({frame["piece"] for frame in frames}) > 1
    assert press(page, "Next piece")["piece"] == frames[-1]["piece"] + 1
    assert press(page, "Go to the minimum")["theta"] == pytest.approx(f.minimiser)
    expect(page.locator("#status")).to_contain_text("the exact minimum")


def test_a_thinned_objective_counts_every_arrow(open_html):
    analysis = example("leukaemia")
    for frame in dragged(open_html(scenes.objective(analysis).html()), "#scrub", 40, 0):
        exact = analysis.geometry.objective1(frame["theta"])
        assert frame["value"] == pytest.approx(exact, rel=1e-5)


def test_the_steps_of_qdr_lead_to_its_factors_and_back(cut_off):
    page, analysis = cut_off("Dial?dial=steps", **STILL), example("staircase")
    frames = [readings(page), *(press(page, "Next step") for _ in range(7))]
    before, after = analysis.geometry, analysis.repaired
    for step, angles, lengths in ((4, before, before), (5, after, before), (6, after, after)):
        assert frames[step]["sides"]["rows"]["angles"] == pytest.approx(angles.psi)
        assert frames[step]["sides"]["columns"]["lengths"] == pytest.approx(lengths.column_lengths)
    left, right = nmf2core.initialize(analysis.prepared, "qdr")
    assert np.allclose(np.array(frames[7]["left"]) @ np.array(frames[7]["right"]).T, left @ right.T)
    error = np.linalg.norm(analysis.matrix.values - left @ right.T)
    expect(page.locator("#status")).to_contain_text(f"is {error:.4g}")
    page.keyboard.press("ArrowLeft")
    assert readings(page) == frames[6] and press(page, "Back") == frames[5]


def test_the_playback_shows_each_half_sweep(cut_off):
    page = cut_off("Convergence?race=playback&left=spa&right=qdr", **STILL)
    values = example("staircase").matrix.values
    run = list(islice(nmf2core.steps(values, init="spa"), 3))
    for time in (0.5, 1, 1.5, 2):
        now = press(page, "Next")
        left, right = run[math.floor(time)].left, run[math.ceil(time)].right
        frame = now["frames"][0]
        assert now["sweep"] == time
        assert frame["error"] == pytest.approx(np.linalg.norm(values - left @ right.T))
        assert np.allclose(frame["columns"]["factor"], right, rtol=1e-2, atol=0)
        alpha1, alpha2 = frame["axes"]
        on_edge = np.isclose(
            np.c_[frame["rows"]["angles"]], [alpha1 - math.pi / 2, alpha2], atol=1e-4
        )
        assert np.array_equal(on_edge.any(axis=1), (left == 0).any(axis=1))
    times = [frame["sweep"] for frame in dragged(page, "#sweep", 30, 0)]
    assert times == sorted(set(times))
    press(page, "Play")
    page.wait_for_timeout(900)
    assert press(page, "Pause")["sweep"] > times[-1]


def test_the_sort_is_animated_and_ends_in_the_staircase(cut_off):
    page, analysis = cut_off("Staircase"), example("staircase")
    assert readings(page)["places"]["rows"] == list(range(7))
    assert 0 < press(page, "Sort the columns")["progress"] < 2
    page.emulate_media(**STILL)
    places = readings(page)["places"]
    assert np.array_equal(np.argsort(places["rows"]), analysis.staircase.rows)
    assert np.array_equal(np.argsort(places["columns"]), analysis.staircase.columns)
    assert readings(page)["negatives"] == (best_rank_two(analysis.matrix.values) < 0).sum()
    for name, geometry in (("After QDR", analysis.repaired), ("After ANLS", analysis.fitted)):
        assert press(page, name)["zeros"] == staircase_of(geometry, zeros=True).count


def test_angles_starts_plain_and_ends_repaired(cut_off):
    page, analysis = cut_off("Angles", **STILL), example("staircase")
    first, last = readings(page), press(page, "+ QDR’s repair")
    assert (first["layer"], first["negatives"]) == (0, analysis.staircase.count)
    assert (last["negatives"], last["zeros"]) == (
        0,
        staircase_of(analysis.repaired, zeros=True).count,
    )


def test_a_tap_marks_a_cell_in_every_picture_and_a_figure_marks_the_scene(cut_off):
    page = cut_off("Staircase?signs=sorting", has_touch=True)
    page.touchscreen.tap(*centre(page, "#matrix"))
    mark, matrix = readings(page)["mark"], example("staircase").matrix
    expect(page.locator("#status")).to_contain_text(matrix.row_labels[mark["rows"]])
    expect(page.locator(".shapelayer path")).to_have_count(4)
    figure(page, "signs-sorted").locator(".nsewdrag").last.hover(
        position={"x": 9, "y": 9}, force=True
    )
    expect(page.locator("#status")).to_contain_text("‘Beach’ and ‘Marram’")


def test_a_handle_follows_a_finger(open_page):
    phone = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
    page = open_page("Feasible_intervals?example=family", **phone)
    before, (x, y) = readings(page)["alphas"][0], centre(page, "#knob1")
    screen = page.context.new_cdp_session(page)
    for kind, shift in (("Start", 0), ("Move", 20), ("Move", 40)):
        touches = [{"x": x - shift / 2, "y": y + shift}]
        screen.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": touches})
    assert readings(page)["alphas"][0] < before - 0.15
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    settle(page)
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth <= main.clientWidth")


def test_every_button_of_every_scene_works_on_awkward_input(open_html):
    matrices = [Analysis(labelled(STAIRS, TRICKY, MORE_TRICKY)), *map(Analysis, AWKWARD.values())]
    page = open_html("")
    for analysis in (each for each in matrices if each.geometry.rank == 2):
        page.reload()  # This ends the scenes of the matrix before.
        page.set_content("".join(scene(analysis).html() for scene in RANK_TWO_SCENES))
        said = page.locator(".scene").evaluate_all("""async (scenes) => {
          const said = [];
          for (let turn = 0; turn < 10; turn++) {
            await new Promise(requestAnimationFrame);
            await new Promise(requestAnimationFrame);
            said.push(...scenes.map((scene) => scene.querySelector(".caption").textContent));
            for (const scene of scenes) scene.querySelectorAll("button")[turn]?.click();
          }
          return said;
        }""")
        assert len(said) == 10 * len(RANK_TWO_SCENES) and all(said)
        assert not [
            text for text in said if any(w in text for w in ("NaN", "undefined", "Infinity"))
        ]


def test_a_host_hides_highlights_hears_and_removes_each_of_two_scenes(open_html):
    page = open_html(f"""<div id="one"></div><div id="two"></div><script>
      const {{ mount }} = {bundle(FOLDER / "intervals.js")};
      const data = {script_json(scene_data.intervals(example("family")))};
      const heard = [];
      const one = mount(document.getElementById("one"), data, {{
        show: {{ L: false }}, onChange: (_, changed) => heard.push(changed),
      }});
      const two = mount(document.getElementById("two"), data, {{ state: {{ alpha1: 5 }} }});
    </script>""")
    expect(page.locator("#one #L")).to_be_hidden()
    expect(page.locator("#two #L")).to_be_visible()
    last = dragged(page, "#one #alpha1", 5, 5)[-1]
    assert page.evaluate("heard") == [{"alpha1": pytest.approx(math.degrees(last["alphas"][0]))}]
    assert page.evaluate("two.state.alpha1") == 5

    def picture(changes):
        page.evaluate("(changes) => one.update(changes)", changes)
        readings(page)
        return page.locator("#one #circle").evaluate("canvas => canvas.toDataURL()")

    plain = picture({})
    assert picture({"highlight": "arcs"}) != plain == picture({"highlight": None})
    assert picture({"show": {"arcs": False}}) != plain
    page.evaluate("one.destroy()")
    expect(page.locator(".scene")).to_have_count(1)


def run_with_pen(open_html, module, body, width, height):
    """The result of `body`, which is given a `pen` on a new canvas and the `module` of parts."""
    pen, theme, module = (
        bundle(FOLDER / "parts" / name) for name in ("pen.js", "theme.js", module)
    )
    page = open_html(f'<canvas style="width: {width}px; height: {height}px"></canvas>')
    return page.evaluate(f"""() => {{
      const look = {theme}.lookOf(document.body);
      const scene = {{ look, shows: () => true, drawnParts: new Set() }};
      const [pen, module] = [{pen}.penFor(document.querySelector("canvas"), scene), {module}];
      {body}
    }}""")


@pytest.mark.parametrize(("columns", "width"), [(3, 150), (6, 420), (8, 520), (14, 500)])
def test_a_slanted_name_stays_on_the_canvas(open_html, columns, width):
    body = f"""
      const rows = Array(60).fill("a row");
      const labels = {{ rows, columns: Array({columns}).fill("WWWW") }};
      const grid = module.drawGrid(pen, {{ labels, value: () => 1, maxCell: [2, 2] }});
      const edge = pen.context.getImageData(0, grid.top + grid.height + 1, 1, pen.height);
      return {{ slanted: grid.slanted, touchesEdge: edge.data.some(Boolean) }};"""
    found = run_with_pen(open_html, "grid.js", body, width, 400)
    assert found == {"slanted": True, "touchesEdge": False}


def test_no_stem_or_leader_crosses_the_name_of_a_cone(open_html):
    body = """
      const side = (length, shift) => {
        const angles = Array.from({ length: 9 }, (_, k) => 0.15 * k - 0.6 + shift);
        return { angles, lengths: angles.map(() => length), labels: angles.map(() => "") };
      };
      // The rows' stems run out past the name, and the short columns' leaders do.
      const sides = { rows: side(1, 0), columns: side(0.3, 0.07) };
      const letters = [];
      const circle = module.halfCircle({ ...pen, text: (...written) => letters.push(written) });
      const tip = circle.tips(sides, 1);
      circle.cone("rows", [-0.7, 0.7], { name: "a long name for the cone" });
      pen.context.clearRect(0, 0, pen.width, pen.height);
      circle.labels(sides, { tip });
      circle.arrows(sides, { tip });
      const isInked = ([, x, y]) => pen.context.getImageData(x - 3, y - 3, 6, 6).data.some(Boolean);
      return letters.filter(([text]) => text).map(isInked);"""
    assert set(run_with_pen(open_html, "circle.js", body, 500, 600)) == {False}
