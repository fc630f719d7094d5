"""Annotations, fitted cells and the check of a draw, which version 1 may or may not have."""

import json
import zlib
from base64 import urlsafe_b64decode
from urllib.parse import parse_qsl

import numpy as np
import pytest

from nmf2app.sharing import SharingError, Workspace, chosen_matrix, links, load_workspace
from nmf2app.sharing.workspace import workspace_bytes, workspace_of
from tests.app.sharing.test_formats import packed
from tests.cases import DATA

FROZEN = json.loads((DATA / "links_v1_optional_keys.json").read_text())
RECIPES = {key: links.split_query(dict(parse_qsl(query)))[0] for key, query in FROZEN.items()}


def test_annotations_and_fitted_cells_travel():
    frozen = load_workspace(DATA / "annotated_v1.nmf2").matrix
    for matrix in (
        frozen,
        links.matrix_of(RECIPES["annotated"]),
        links.matrix_of(links.data_recipe(frozen)),
        workspace_of(workspace_bytes(Workspace(frozen, "", {}))).matrix,
    ):
        assert matrix.row_annotations == {"class": ("é", None, 2), "size": (1.5, 2, 3)}
        assert matrix.column_annotations == {"unit": ("kg", "m")}
        assert np.argwhere(matrix.fitted).tolist() == [[0, 1]]


@pytest.mark.parametrize(
    "wrong",
    [
        {"row_annotations": {"a": [1]}},
        {"row_annotations": {"a": "xyz"}},
        {"column_annotations": {"a": ["\ud800", "b"]}},
        {"fitted": [6]},
        {"fitted": [0.5]},
    ],
)
def test_damaged_keys_are_refused(wrong):
    sound = json.loads(zlib.decompress(urlsafe_b64decode(RECIPES["annotated"]["data"] + "===")))
    with pytest.raises(SharingError, match="damaged"):
        links.matrix_of(packed(json.dumps(sound | wrong)))


def test_a_new_generator_link_has_the_documented_check():
    chosen = chosen_matrix.from_recipe(links.generator_recipe("B", 9, 7, 3, None, False))
    cells = np.ndenumerate(chosen.analysis.matrix.values)
    expected = sum((1 + i % 7) * (1 + j % 7) * value for (i, j), value in cells)
    assert float(chosen.recipe["drawn"]) == pytest.approx(expected, rel=1e-9)
    assert chosen.recipe == RECIPES["checked"]


def test_a_changed_draw_is_noticed_but_last_bits_are_not(monkeypatch):
    generate = links.generate
    monkeypatch.setattr(links, "generate", lambda **given: generate(**given) * (1 + 1e-13))
    assert links.matrix_of(RECIPES["checked"]).shape == (9, 7)
    monkeypatch.setattr(links, "generate", lambda **given: generate(**given)[::-1])
    with pytest.raises(SharingError, match=r"draws other numbers.*workspace"):
        links.matrix_of(RECIPES["checked"])
