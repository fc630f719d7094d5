import base64
import inspect
import json
import pickle

import numpy as np
import plotly.graph_objects as go
import plotly.io
import pytest

from nmf2app import figures
from nmf2app.examples import load_example

ANALYSIS = figures.Analysis(load_example("southern-women"))
PUBLIC = sorted(set(figures.__all__) - {"Analysis"})


def as_read_by_the_browser(value):
    if isinstance(value, dict) and "bdata" in value:
        array = np.frombuffer(base64.b64decode(value["bdata"]), value["dtype"])
        return array.reshape(json.loads(f"[{value.get('shape', -1)}]")).tolist()
    if isinstance(value, dict):
        return {key: as_read_by_the_browser(item) for key, item in value.items()}
    return list(map(as_read_by_the_browser, value)) if isinstance(value, list) else value


def drawn_by(function):
    needs_component = "component" in inspect.signature(function).parameters
    drawn = function(ANALYSIS, 1) if needs_component else function(ANALYSIS)
    return drawn if isinstance(drawn, tuple) else (drawn,)


@pytest.mark.parametrize("name", PUBLIC)
def test_the_browser_gets_what_plotly_itself_would_send(name):
    for described in drawn_by(getattr(figures, name).__wrapped__):
        ours = json.loads(plotly.io.to_json(described.to_dict(), validate=False))
        theirs = json.loads(go.Figure(described.data, described.layout).to_json())
        np.testing.assert_equal(as_read_by_the_browser(ours), as_read_by_the_browser(theirs))


@pytest.mark.parametrize("name", PUBLIC)
def test_a_public_figure_is_an_ordinary_one_that_can_be_restyled(name, tmp_path):
    for figure in drawn_by(getattr(figures, name)):
        assert type(figure) is go.Figure
        figure.update_layout(title="Mine", xaxis_title="across", template="plotly_dark")
        layout = figure.to_dict()["layout"]
        assert layout["title"]["text"] == "Mine" and layout["xaxis"]["title"]["text"] == "across"
        assert layout["xaxis"].get("visible", True) and layout["margin"].get("autoexpand", True)
        figure.write_html(tmp_path / "figure.html", include_plotlyjs=False)
        assert "rgb(17,17,17)" in (tmp_path / "figure.html").read_text(encoding="utf-8")
        with pytest.raises(ValueError, match="Invalid value"):
            figure.update_layout(height="tall")


def test_a_public_function_says_what_it_returns_and_can_be_sent_to_another_process():
    assert inspect.signature(figures.angles).return_annotation is go.Figure
    assert pickle.loads(pickle.dumps(figures.angles)) is figures.angles
