import base64
import copy
import json
import pickle

import numpy as np
import plotly.graph_objects as go
import pytest

from nmf2app import figures
from nmf2app.examples import load_example

ANALYSIS = figures.Analysis(load_example("southern-women"))
DRAWN = ["angles", "certificate", "convergence", "interval_arcs", "interval_rectangle", "matrix"]
DRAWN += ["landscape", "objective", "singular_values", "staircase"]


def as_read_by_the_browser(value):
    if isinstance(value, dict) and "bdata" in value:
        array = np.frombuffer(base64.b64decode(value["bdata"]), value["dtype"])
        return array.reshape(json.loads(f"[{value.get('shape', -1)}]")).tolist()
    if isinstance(value, dict):
        return {key: as_read_by_the_browser(item) for key, item in value.items()}
    return list(map(as_read_by_the_browser, value)) if isinstance(value, list) else value


@pytest.mark.parametrize("name", DRAWN)
def test_the_browser_gets_what_plotly_itself_would_send(name):
    figure = getattr(figures, name)(ANALYSIS)
    ours = json.loads(figure.to_json())
    assert type(figure) is not go.Figure and figure.data and type(figure) is go.Figure
    theirs = json.loads(figure.to_json())
    np.testing.assert_equal(as_read_by_the_browser(ours), as_read_by_the_browser(theirs))


@pytest.mark.parametrize(
    "use", [lambda f: f, copy.deepcopy, go.Figure, lambda f: pickle.loads(pickle.dumps(f))]
)
def test_it_can_be_copied_and_changed_like_any_figure(use):
    figure = use(figures.matrix(ANALYSIS)).update_layout(height=123)
    assert figure.to_dict()["layout"]["height"] == 123 and figure.data[0].type == "heatmap"
    assert figures.matrix(ANALYSIS).layout.height != 123
