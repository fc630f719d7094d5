import time

import pytest
from streamlit.testing.v1 import AppTest

from nmf2app.comparison.methods import METHODS
from nmf2app.comparison.study.uploads import Uploads
from nmf2app.examples import load_example
from nmf2app.sharing import chosen_matrix
from nmf2app.sharing.workspace import Workspace, workspace_bytes, workspace_of
from nmf2app.ui.session import Session
from scripts.browsing import ROOT


def opened(page, **controls):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=60)
    app.switch_page(f"pages/{page}.py")
    app.query_params = {"v": "1", "example": "staircase", **controls}
    return app


def press(app, label):
    next(button for button in app.button if button.label == label).click().run()
    assert not app.exception


def run_study(app):
    press(app.run(), "Run")
    while not app.session_state.study.progress.finished:
        time.sleep(0.05)
    assert not app.run().exception


def said(app):
    return " ".join(each.value for each in (*app.markdown, *app.warning)).replace("\\", "")


def test_the_page_opens_on_a_picture_that_is_labelled_as_the_papers():
    app = opened("Experiments").run()
    charts = app.get("plotly_chart")
    assert len(charts) == 3 and all("As published" in chart.proto.spec for chart in charts)


def test_a_study_of_uploads_leads_to_the_matrix_that_traps_a_start(folder):
    app, uploads = opened("Experiments", **{"class": "files", "starts": "qdr,spa"}), Uploads()
    for path in sorted(folder.iterdir()):
        uploads.add(path.name, path.read_bytes())
    app.session_state.study_uploads = uploads
    run_study(app)
    assert "A local minimum traps QDR in 1 run." in said(app)
    assert "Skipped ‘notes.txt’" in said(app)
    press(app, "See why")
    state = app.session_state.session
    assert (state.page, state.chosen.name) == ("Convergence", "trap.csv")
    assert state.controls["follow"] == "qdr"


def test_a_full_server_says_so(monkeypatch):
    monkeypatch.setattr("nmf2app.comparison.study.uploads.MAX_SERVER_BYTES", 0)
    app = opened("Experiments", **{"class": "files"}).run()
    press(app, "Add the examples")
    assert "for all its visitors together" in app.error[0].value


@pytest.mark.parametrize("carrier", ["link", "workspace", "upload"])
def test_no_link_workspace_or_upload_can_name_code(tmp_path, carrier):
    code = f"open({str(tmp_path / 'ran')!r}, 'w').close()\ndef start(N, rng): pass\n"
    (tmp_path / "code.py").write_text(code)
    source = f"{tmp_path / 'code.py'}:start"
    controls = dict.fromkeys(("start", "left", "right", "follow"), source)
    controls |= {"starts": f"qdr,{source}", "C_trials": "1"}
    saved = workspace_bytes(Workspace(load_example("staircase"), "Experiments", controls))
    app = opened("Experiments", **controls if carrier == "link" else {})
    if carrier == "workspace":
        restored = workspace_of(saved)
        app.session_state.session = Session(chosen_matrix.own(restored.matrix), restored.controls)
    elif carrier == "upload":
        app.query_params["class"] = "files"
        app.session_state.study_uploads = uploads = Uploads()
        for name, data in (("code.py", code.encode()), (source, b"1,2\n3,4"), ("a.nmf2", saved)):
            uploads.add(name, data)
    run_study(app)
    assert app.session_state.study.progress.results.runs
    assert not app.switch_page("pages/Convergence.py").run().exception
    assert not (tmp_path / "ran").exists() and len(METHODS) == 5


@pytest.mark.parametrize(("sizes", "drawn"), [("5", False), ("5, 8", True)])
def test_the_papers_figure_of_the_fastest_starts_needs_several_sizes(sizes, drawn):
    app = opened("Experiments", **{"class": "B", "B_sizes": sizes, "B_trials": "2"})
    run_study(app)
    specs = [chart.proto.spec for chart in app.get("plotly_chart")]
    assert any("How often the fastest" in spec for spec in specs) == drawn
