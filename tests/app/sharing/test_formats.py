import base64
import io
import json
import zipfile
import zlib
from urllib.parse import parse_qsl

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

from nmf2app.model.matrix import labelled
from nmf2app.sharing import SharingError, Workspace, links, load_workspace
from nmf2app.sharing.workspace import workspace_bytes, workspace_of
from tests.cases import DATA, STAIRS, TRICKY

FROZEN_LINKS = json.loads((DATA / "links_v1.json").read_text())
MATRIX = labelled(STAIRS / 7, TRICKY, "wxyz", "Größe.csv", ["Transposed."])


def contents(matrix):
    names = matrix.name, matrix.row_labels, matrix.column_labels, matrix.notes
    return *names, matrix.is_sparse, matrix.dense().tolist()


def packed(text):
    return {"data": base64.urlsafe_b64encode(zlib.compress(text.encode())).decode()}


@pytest.mark.parametrize("frozen", FROZEN_LINKS, ids=lambda frozen: frozen["query"][:40])
def test_a_link_of_version_1_opens_whole(frozen):
    recipe, controls = links.split_query(dict(parse_qsl(frozen["query"])))
    matrix = links.matrix_of(recipe)
    assert controls == frozen["controls"]
    assert (matrix.row_labels[0], list(matrix.shape)) == (frozen["first_row"], frozen["shape"])
    weights = np.arange(1, matrix.values.size + 1)
    assert matrix.values.ravel() @ weights == pytest.approx(frozen["checksum"], rel=1e-12)


@pytest.mark.parametrize("kind", ["dense", "sparse"])
def test_a_workspace_of_version_1_opens_whole(kind):
    workspace = load_workspace(DATA / f"{kind}_v1.nmf2")
    assert (workspace.page, workspace.controls) == ("Feasible_intervals", {"alpha1": "12.5"})
    assert contents(workspace.matrix) == (
        *contents(MATRIX)[:4],
        kind == "sparse",
        (STAIRS / 7).tolist(),
    )


@given(st.lists(st.text(max_size=8), min_size=5, max_size=5), st.booleans())
def test_round_trips(labels, is_sparse):
    matrix = labelled(
        sparse.csr_array(STAIRS / 3) if is_sparse else (STAIRS.T / 3).T, labels, name=labels[0]
    )
    assert contents(links.matrix_of(links.data_recipe(matrix))) == contents(matrix)
    assert contents(workspace_of(workspace_bytes(Workspace(matrix, "", {}))).matrix) == contents(
        matrix
    )


def test_a_large_matrix_is_too_big_for_a_link():
    assert links.data_recipe(labelled(np.random.default_rng(0).random((40, 40)))) == links.TOO_BIG


def test_a_link_that_is_cut_short_is_refused():
    data = links.data_recipe(MATRIX)["data"]
    for length in range(len(data) - 1):
        with pytest.raises(SharingError, match="damaged"):
            links.matrix_of({"data": data[:length]})


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ({"v": "2", "example": "karate"}, "version 2"),
        ({"v": "x"}, "damaged"),
        ({"v": "1", "alpha1": "3"}, "names no matrix"),
        ({"example": "nothing"}, "Unknown example"),
        ({"unlinked": "1"}, "too big for a link"),
        ({"generator": "A1", "rows": "5"}, "damaged"),
        (links.generator_recipe("A1", 10**9, 10**9, 0, None, False), "too large"),
        (links.generator_recipe("B", -1, 4, 0, None, False), "rows must be"),
        (links.generator_recipe("B", 4, 4, 0, float("nan"), False), "noise must be"),
        (packed("[" * 10**6), "too big"),
        (packed("[" * 10**5), "damaged"),
        (
            packed(
                '{"name":"","rows":["a"],"columns":["b"],"notes":[],"sparse":0,"values":[[-1]]}'
            ),
            "negative",
        ),
        (
            packed('{"name":7,"rows":["a"],"columns":["b"],"notes":[],"sparse":0,"values":[[1]]}'),
            "damaged",
        ),
        ({"example": "karate", "moved": "x" * 5000}, "damaged"),
    ],
)
def test_a_bad_link_gets_a_message(query, message):
    with pytest.raises(SharingError, match=message):
        links.matrix_of(links.split_query(query)[0])


@given(st.data())
def test_a_garbled_workspace_is_refused_or_unharmed(data):
    whole = bytearray((DATA / "sparse_v1.nmf2").read_bytes())
    place = data.draw(st.integers(0, len(whole) - 1))
    with pytest.raises(SharingError):
        workspace_of(bytes(whole[:place]))
    whole[place] ^= data.draw(st.integers(1, 255))
    try:
        assert workspace_of(bytes(whole)).matrix.dense().tolist() == MATRIX.values.tolist()
    except SharingError as error:
        assert "workspace file" in str(error)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 2}, "version 2"),
        ({"columns": ["a"]}, "damaged"),
        ({"controls": {"a": 1}}, "damaged"),
    ],
)
def test_a_workspace_that_does_not_add_up_is_refused(change, message):
    rewritten = io.BytesIO()
    with zipfile.ZipFile(DATA / "sparse_v1.nmf2") as old, zipfile.ZipFile(rewritten, "w") as new:
        for name in old.namelist():
            content = old.read(name)
            new.writestr(
                name, json.dumps(json.loads(content) | change) if "json" in name else content
            )
    with pytest.raises(SharingError, match=message):
        workspace_of(rewritten.getvalue())
