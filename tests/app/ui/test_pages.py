"""Every page, run headless, with each figure checked against Plotly's schema."""

import json

import plotly.graph_objects as go
import pytest
from scipy import sparse
from streamlit.testing.v1 import AppTest

from nmf2app.examples import EXAMPLES
from nmf2app.model.matrix import labelled
from nmf2app.sharing import chosen_matrix
from nmf2app.ui import blocks
from nmf2app.ui.pages import PAGES
from nmf2app.ui.session import Session
from nmf2core._linalg import svd
from scripts.browsing import ROOT
from tests.cases import AWKWARD

OTHER_VIEWS = {
    "Matrix": {"source": "edit", "rank_two": "1"},
    "Patterns": {"axes": "distinct", "row_view": "curves", "column_view": "curves"},
    "Angles": {"lengths": "1", "titles": "0", "print": "1"},
    "Dial": {"dial": "steps"},
    "Staircase": {"signs": "repair"},
    "Feasible_intervals": {"repaired": "1", "alpha1": "5"},
    "Objective": {"whole": "1", "piece1": "1"},
    "Convergence": {"race": "playback", "accelerated": "1"},
    "Three-way": {"three_way": "angles", "solid": "1"},
}


def opened(path, chosen=None, **controls):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=60)
    app.session_state.session = Session(chosen or chosen_matrix.example("staircase"), controls)
    app.session_state.figures = True  # opens the fold under a scene
    app.switch_page(PAGES[path].script).run()
    assert not app.exception
    return app


def said(app):
    alerts = [*app.markdown, *app.caption, *app.info, *app.success, *app.error, *app.warning]
    return " ".join(element.value for element in alerts).replace("\\", "").replace("\u00a0", " ")


def sent_to_scene(app):
    return json.loads(app.get("bidi_component")[-1].proto.bytes)


def visit_all(chosen):
    app = opened("", chosen)
    for path, page in PAGES.items():
        if path in ("Learn", "Experiments"):  # they do not depend on the matrix
            continue
        for controls in [{}, *filter(None, [OTHER_VIEWS.get(path)])]:
            app.session_state.session.controls = {"image": "svg", **controls}  # with the figures
            app.switch_page(page.script).run()
            assert not app.exception, (path, controls)
            assert not app.error and app.title
            assert " nan" not in said(app)


@pytest.fixture
def validated(monkeypatch):
    draw = blocks.chart

    def chart(figure, name, **more):
        go.Figure(figure.to_dict())
        return draw(figure, name, **more)

    monkeypatch.setattr(blocks, "chart", chart)


@pytest.mark.parametrize("key", EXAMPLES)
def test_every_page_draws_every_example(key, validated):
    visit_all(chosen_matrix.example(key))


@pytest.mark.slow
@pytest.mark.parametrize("name", AWKWARD)
def test_every_page_draws_awkward_input(name):
    visit_all(chosen_matrix.own(labelled(AWKWARD[name])))


@pytest.mark.slow
@pytest.mark.parametrize("name", ["zero row and column", "large bipartite", "rank 0"])
def test_every_page_draws_sparse_input(name):
    visit_all(chosen_matrix.own(labelled(sparse.csr_array(AWKWARD[name]))))


def test_the_menu_lists_every_script():
    assert {page.script for page in PAGES.values()} == {
        "app.py",
        *(f"pages/{script.name}" for script in (ROOT / "pages").glob("*.py")),
    }


@pytest.mark.parametrize("path", list(PAGES)[list(PAGES).index("Angles") : -1])
def test_next_leads_to_the_next_page_of_the_menu(path):
    following = list(PAGES)[list(PAGES).index(path) + 1]
    labels = [link.proto.label for link in opened(path).get("page_link")]
    assert any(label.startswith(f"Next: **{PAGES[following].title}**") for label in labels)


def test_a_page_that_does_not_apply_says_why_and_offers_a_way_on():
    app = opened("Angles", chosen_matrix.own(labelled(AWKWARD["rank 1"])))
    assert "rank 1" in said(app)
    app.button[0].click().run()
    assert sent_to_scene(app)["content"]["negatives"] == 7
    assert app.session_state.session.earlier[0].analysis.matrix.shape == (3, 4)


def test_a_typed_matrix_outlives_other_choices_and_their_edits():
    state = Session(chosen_matrix.own(labelled([[1.0]], name="Mine")))
    state.choose(chosen_matrix.example("karate"))
    for value in range(9):
        state.choose(chosen_matrix.own(labelled([[value]], name="Edited")), revision=True)
    state.choose(chosen_matrix.own(labelled([[99]], name="Edited")))
    assert [earlier.analysis.matrix.values.item() for earlier in state.earlier] == [8, 1]


def test_a_tie_is_reported():
    assert "σ₂ = σ₃" in said(opened("Matrix", chosen_matrix.own(labelled(AWKWARD["second tie"]))))
    assert "σ₂ = σ₃" not in said(opened("Matrix"))


@pytest.mark.parametrize(
    ("key", "path", "words"),
    [
        ("unique", "Feasible_intervals", "θ₂ can only be"),
        ("family", "Feasible_intervals", "θ₂ can be anything from"),
        ("one-sided", "Feasible_intervals", "The θ₂ interval is empty"),
        ("local-minimum", "Convergence", "A local minimum traps QDR, NNSVD-LRC"),
        ("local-minimum", "Result", "This is the global optimum"),
        ("paper", "Three-way", "0.1628 for L"),
        ("paper", "Three-way", "0.2282 ≤ t₁ ≤ 0.4578"),
        ("karate", "Three-way", "two communities"),
    ],
)
def test_an_example_shows_what_it_is_there_for(key, path, words):
    assert words in said(opened(path, chosen_matrix.example(key)))


@pytest.mark.parametrize(("key", "is_unique"), [("unique", True), ("family", False)])
def test_the_scene_is_told_whether_the_factors_are_unique(key, is_unique):
    app = opened("Feasible_intervals", chosen_matrix.example(key))
    assert sent_to_scene(app)["content"]["noise"]["unique"] is is_unique


def test_a_control_never_recomputes_the_svd(monkeypatch):
    app = opened("Feasible_intervals", chosen_matrix.own(labelled(AWKWARD["missed block"])))
    monkeypatch.setattr(svd, "signed", None)
    app.session_state.session.set("alpha1", "12")
    assert not app.run().exception and sent_to_scene(app)["state"]["alpha1"] == 12


def test_controls_that_do_not_fit_fall_back():
    app = opened("Feasible_intervals", alpha1="nan", alpha2="1e9", repaired="maybe")
    assert sent_to_scene(app)["state"] == sent_to_scene(opened("Feasible_intervals"))["state"]


def test_a_generator_that_finds_nothing_keeps_the_matrix():
    app = opened("Matrix", source="generate", B_noise="0", B_rows="4", B_columns="4")
    next(button for button in app.button if button.label == "Generate").click().run()
    assert "None of" in said(app)
    assert app.session_state.session.chosen is chosen_matrix.example("staircase")


def test_a_click_sent_before_the_address_changes_keeps_what_was_typed():
    app = opened("Convergence", race="curves")
    old_address = dict(app.query_params)
    next(box for box in app.number_input if box.label == "Random starts").set_value(1).run()
    assert app.query_params != old_address
    app.query_params = old_address
    app.run()
    assert app.session_state.session.controls["seeds"] == "1"
