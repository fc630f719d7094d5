from streamlit.testing.v1 import AppTest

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
