import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

from nmf2app.model.matrix import labelled
from nmf2app.sharing import chosen_matrix
from nmf2app.ui.session import MAX_EARLIER
from scripts.browsing import ROOT


def opened(**query):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=60)
    app.switch_page("pages/Angles.py").query_params = query
    return app.run()


def test_the_app_runs_without_streamlits_private_name(monkeypatch):
    monkeypatch.delattr("streamlit.runtime.scriptrunner.get_script_run_ctx")
    app = opened(v="1", example="karate")
    assert not app.exception and app.title[0].value == "Angles"


def test_a_lost_matrix_is_replaced_only_when_the_user_says_so():
    app = opened(v="1", unlinked="1", kept="0123abcd", lengths="1")
    assert app.title[0].value == "This matrix is not here"
    assert app.run().title[0].value == "This matrix is not here"
    assert "example" not in app.query_params
    next(button for button in app.button if "example" in button.label).click().run()
    assert app.title[0].value == "Angles"
    assert app.session_state.session.controls == {"lengths": "1"}


def test_going_from_page_to_page_does_not_pile_up_widgets():
    app, keys = opened(), []
    for page in ("Dial", "Angles") * 8:
        keys.append(app.switch_page(f"pages/{page}.py").run().toggle[0].key)
    assert keys[0] != keys[1] and set(keys[:8]) == set(keys)


@pytest.fixture
def go_back(monkeypatch):
    def go_back(app, address):
        with monkeypatch.context() as patch:
            patch.setattr("nmf2app.ui.session.is_back_or_forward", lambda: True)
            app.query_params = address
            assert not app.run().exception

    return go_back


def test_going_back_through_many_edits_pushes_out_no_earlier_matrix(go_back):
    app = opened()
    state, addresses = app.session_state.session, []
    state.choose(chosen_matrix.own(labelled([[1]], name="Uploaded")))
    for value in range(2, MAX_EARLIER + 4):
        state.choose(chosen_matrix.own(labelled([[value]], name="Edited")), revision=value > 2)
        addresses.append(state.query)
    for address in reversed(addresses):
        go_back(app, address)
        assert state.query == address
    assert [item.name for item in state.earlier] == ["Edited", "Uploaded"]


def test_back_to_a_matrix_that_has_gone_says_so(go_back):
    app = opened()
    state, draws = app.session_state.session, np.random.default_rng(0)
    state.choose(chosen_matrix.own(labelled(draws.random((50, 40)), name="First")))
    first = dict(app.run().query_params)
    state.choose(chosen_matrix.own(labelled(draws.random((50, 40)), name="Second")), revision=True)
    go_back(app, first)
    assert "no longer kept" in app.error[0].value and state.chosen.name == "Second"
