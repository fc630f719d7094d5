import pytest
from streamlit.testing.v1 import AppTest

from nmf2app import narration
from nmf2app.comparison.methods import add_own
from nmf2app.comparison.runs import compare, start_choices
from nmf2app.examples import load_example
from nmf2app.model.analysis import Analysis
from nmf2app.sharing import chosen_matrix
from nmf2app.ui import blocks
from scripts.browsing import ROOT


def opened(**controls):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=60)
    app.switch_page("pages/Convergence.py")
    app.query_params = {"v": "1", "example": "local-minimum", **controls}
    app.session_state.figures = True  # opens the fold under a scene
    assert not app.run().exception
    return app


def charts(app):
    return [chart.proto.id.split("-", 2)[2] for chart in app.get("plotly_chart")]


@pytest.mark.parametrize(
    ("controls", "first"),
    [
        ({}, "landscape"),
        ({"turn": "nan", "valley": "99", "follow": "nobody"}, "landscape"),
        ({"race": "landscape", "left": "qdr"}, "landscape"),
        ({"race": "curves"}, "excess-error"),
        ({"race": "playback"}, "playback"),
        ({"by": "time"}, "excess-error"),
        ({"left": "spa"}, "excess-error"),
        ({"right": "spa"}, "excess-error"),
    ],
)
def test_the_landscape_comes_first_and_a_released_link_keeps_its_view(controls, first):
    assert charts(opened(**controls))[0] == first


def test_under_rank_three_the_page_says_why_and_shows_the_curves():
    app = opened(example="unique")
    assert "no landscape" in app.info[0].value and charts(app)[0] == "excess-error"


@pytest.mark.parametrize("view", ["landscape", "curves", "playback"])
def test_every_view_shows_an_own_start_and_names_one_that_fails(mine, view):
    look = add_own(f"{mine}:constructor").look
    add_own(f"{mine}:raises")
    app = opened(race=view, right="constructor")
    assert "constructor()" in app.get("plotly_chart")[0].proto.spec
    assert view == "playback" or look.colour in app.get("plotly_chart")[0].proto.spec
    assert "The start raises() is left out" in app.warning[0].value.replace("\\", "")


def test_slow_runs_are_shown_one_by_one_and_then_make_way(monkeypatch):
    chosen_matrix.example.cache_clear()  # The last run is shown while the landscape is worked out.
    shown, draw = [], blocks.chart

    def chart(figure, name, **more):
        shown.append(sum(trace["mode"] == "lines+markers" for trace in figure.data))
        return draw(figure, name, **more)

    monkeypatch.setattr(blocks, "chart", chart)
    monkeypatch.setattr(blocks, "SLOW_SECONDS", 0)
    assert charts(opened()) == ["landscape"]
    assert shown[:-1] == [1, 2, 3, 4, 5, 6, 7]


@pytest.mark.parametrize("controls", [{}, {"print": "1"}])
def test_the_landscape_is_drawn_again_only_for_saving(controls):
    app = opened(example="staircase", **controls)
    app.session_state.figures = False
    assert charts(app.run()) == (["landscape"] if controls else [])
    assert not [each for each in app.markdown if "Every start" in each.value]


def test_starts_are_ranked_by_their_sweeps_to_the_optimum_wherever_the_rule_stops_them():
    plants, leukaemia = (Analysis(load_example(key)) for key in ("staircase", "leukaemia"))
    said = {
        narration.comparison(compare(plants, start_choices(), each)) for each in (1, 1e-3, 1e-9)
    }
    (sentence,) = said
    assert (
        "QDR needs 7 sweeps" in sentence and "median of 3" in sentence and "loses" not in sentence
    )
    assert narration.comparison(compare(leukaemia, start_choices())).endswith("QDR loses to SPA.")


def test_only_a_large_run_ends_because_its_error_has_stopped_moving(monkeypatch):
    def run():
        return compare(Analysis(load_example("staircase")), start_choices()[:1], 1e-12).runs[0]

    small = run()
    monkeypatch.setattr("nmf2app.comparison.runs.LARGE", 0)
    large = run()
    assert large.is_still and not small.is_still
    assert large.errors.tolist() == small.errors[: large.sweeps + 1].tolist()
    falls = small.errors[:-1] / small.errors[1:] - 1
    assert large.sweeps == 1 + (falls <= 1e-7).argmax() < small.sweeps
