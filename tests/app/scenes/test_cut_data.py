import json

import numpy as np
import pytest

from nmf2app.examples import load_example
from nmf2app.model.analysis import Analysis
from nmf2app.model.groups import Groups
from nmf2app.scenes import cut_data

NEARLY_RANK_1 = 1 + 1e-6 * np.random.default_rng(0).random((200, 5))


@pytest.mark.parametrize(
    "matrix", [load_example("karate"), load_example("leukaemia"), np.eye(2), NEARLY_RANK_1]
)
def test_the_count_at_a_stop_is_that_of_the_groups_there(matrix):
    analysis = Analysis(matrix)
    data, side = cut_data.payload(analysis), Groups(analysis).rows
    json.dumps(data, allow_nan=False)
    rows = data["rows"]
    assert (rows["below"][0], rows["below"][-1]) == (0, len(side.labels))
    assert len(rows["markers"]) + sum(sum(bar["counts"]) for bar in rows["bars"]) == rows["present"]
    stops = dict(zip(rows["stops"], rows["below"], strict=True))
    for stop in [*rows["stops"][::37], rows["best"]]:
        linked = float(f"{stop:.8g}")
        assert Groups(analysis, cut_data.cut_at(side, linked)).rows.size(2) == stops[stop]
