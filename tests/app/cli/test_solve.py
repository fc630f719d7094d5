"""The groups, the tree and the advice of `nmf2 solve`."""

import json
import re

import numpy as np
import pandas as pd
import pytest
from sklearn.datasets import load_wine

import nmf2core
from nmf2app.cli import main
from nmf2app.examples import load_example
from nmf2app.sharing import Workspace
from nmf2app.sharing.workspace import workspace_bytes

WINE = load_wine(as_frame=True).data


@pytest.fixture
def solved(capsys):
    def solved(*words):
        assert main(["solve", *map(str, words), "--json"]) == 0
        return json.loads(capsys.readouterr().out, parse_constant=pytest.fail)

    return solved


def saved(folder, key):
    path = folder / f"{key}.nmf2"
    path.write_bytes(workspace_bytes(Workspace(load_example(key), "", {})))
    return path


def test_the_groups_tree_and_stability_are_those_of_the_core(solved, tmp_path):
    karate = load_example("karate")
    result = solved(saved(tmp_path, "karate"), "--leaves", 4)
    assert result["row_groups"] == nmf2core.bipartition(karate.values).rows.tolist()
    assert result["row_leaves"] == nmf2core.tree(karate.values, 4).labels.tolist()
    leaves = {node["leaf"]: node["size"] for node in result["tree"] if node["leaf"]}
    assert leaves == dict(enumerate(np.bincount(result["row_leaves"])[1:], 1))
    assert result["stability"]["score"] == nmf2core.stability(karate.values).score
    assert result["row_annotations"] == {"club": list(karate.row_annotations["club"])}
    assert result["advice"] == result["doubts"] == result["fitted_cells"] == []


def test_the_text_has_the_tree_and_the_verdict(tmp_path, capsys):
    main(["solve", str(saved(tmp_path, "karate")), "--leaves", "3"])
    printed = capsys.readouterr().out
    assert printed.count("Leaf ") == 3 and "The order of the rows repeats" in printed


@pytest.mark.parametrize(("key", "unique"), [("unique", True), ("family", False)])
def test_it_says_whether_the_factors_are_unique(key, unique, solved, tmp_path):
    assert solved(saved(tmp_path, key))["unique"] is unique


def test_stability_can_be_left_out(solved, tmp_path):
    assert solved(saved(tmp_path, "karate"), "--no-stability")["stability"] is None


@pytest.mark.parametrize("values", [np.zeros((3, 3)), np.ones((1, 1)), np.diag([2, 1, 0])])
def test_a_matrix_with_little_to_split_gives_valid_json_and_text(values, solved, tmp_path):
    np.save(tmp_path / "small.npy", values)
    result = solved(tmp_path / "small.npy", "--leaves", 5)
    assert len(set(result["row_leaves"]) - {0}) == np.linalg.matrix_rank(values)
    assert main(["solve", str(tmp_path / "small.npy"), "--leaves", "5"]) == 0


@pytest.mark.parametrize(
    "given", [[], ["--transpose"], ["--normalise", "rows", "--drop-columns", "ash"]]
)
@pytest.mark.parametrize("has_labels", [True, False])
def test_the_flags_of_a_remedy_give_the_split_that_it_promises(given, has_labels, solved, tmp_path):
    WINE.to_csv(tmp_path / "wine.csv", index=False, header=has_labels)
    words = [tmp_path / "wine.csv", "--no-stability"]
    words += [word if has_labels else word.replace("ash", "column 3") for word in given]
    before = solved(*words)
    assert len(before["advice"]) == 3
    for remedy in before["advice"]:
        _, first, second = np.bincount(solved(*words, *remedy["flags"])["row_groups"])
        assert re.search(f"split ({first}/{second}|{second}/{first})[,;]", remedy["text"])


def test_fitted_cells_are_listed_and_narrow_the_verdict(solved, tmp_path):
    table = pd.DataFrame(load_example("family").values, columns=list("vwxyz"))
    table.iloc[1, 2] = np.nan
    table.to_csv(tmp_path / "gaps.csv", index=False)
    result = solved(tmp_path / "gaps.csv", "--missing", "fit")
    assert result["fitted_cells"] == [[1, 2]]
    assert "only the completed matrix, with its 1 fitted cell" in result["verdict"]
