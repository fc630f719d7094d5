"""The keys that a link or a workspace of version 1 may or may not have."""

import json
import zlib
from base64 import urlsafe_b64decode
from urllib.parse import parse_qsl

import numpy as np
import pytest
from scipy import sparse

from nmf2app.model.matrix import ImageShape, labelled
from nmf2app.readers import ReadOptions
from nmf2app.readers.changes.applying import apply_changes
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
        {"row_shape": "2x2"},
        {"channels": "column"},
        {"changes": ["cube"]},
        {"changes": ["sqrt"], "row_totals": [1], "column_totals": [1, 2]},
        {"changes": ["sqrt"], "original": [[1, 2]]},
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


PIXELS = np.array([[255, 127, 63], [31, 15, 7], [3, 1, 0], [255, 255, 255]])
PICTURE_LINKS = json.loads((DATA / "links_v1_pictures.json").read_text())


def test_shapes_and_changes_of_scale_travel():
    frozen = load_workspace(DATA / "picture_v1.nmf2").matrix
    absorbances = -np.log((PIXELS + 1) / 256)
    for matrix in (
        frozen,
        links.matrix_of({"data": PICTURE_LINKS["with the original"]}),
        links.matrix_of({"data": PICTURE_LINKS["with totals"]}),
        links.matrix_of(links.data_recipe(frozen)),
        workspace_of(workspace_bytes(Workspace(frozen, "", {}))).matrix,
    ):
        assert (matrix.row_shape, matrix.channel_side) == (ImageShape(2, 2, "F"), "column")
        assert matrix.changes == ("absorbance", "sqrt")
        np.testing.assert_allclose(matrix.values, np.sqrt(absorbances))
        np.testing.assert_allclose(matrix.rescaling.row_totals, absorbances.sum(axis=1))
        np.testing.assert_allclose(matrix.rescaling.column_totals, absorbances.sum(axis=0))
    np.testing.assert_allclose(frozen.rescaling.original, absorbances)


def test_a_link_without_room_for_the_original_keeps_its_totals():
    values = np.random.default_rng(0).random((15, 13))
    before = apply_changes(labelled(sparse.csr_array(values)), ReadOptions(log1p=True))
    linked = links.matrix_of(links.data_recipe(before))
    assert linked.rescaling.original is None and linked.changes == ("log1p",)
    assert linked.subset(rows=[5]).rescaling.row_totals == pytest.approx([values[5].sum()])
    saved = workspace_of(workspace_bytes(Workspace(before, "", {}))).matrix
    assert np.array_equal(saved.rescaling.original.toarray(), values)
