"""The groups, the tree and the advice of `nmf2 solve`."""

import json

import numpy as np
import pandas as pd
import pytest
from sklearn.datasets import load_wine

import nmf2core
from nmf2app.cli import main
from nmf2app.examples import load_example
from nmf2app.sharing import Workspace
from nmf2app.sharing.workspace import workspace_bytes
from tests.communities import one_community, two_communities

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
    assert result["column_leaves"] == nmf2core.tree(karate.values.T, 4).labels.tolist()
    # Many members have only one or two friends, who are often missing from a half.
    checks = {"scalings": True, "outliers": True, "repeats": True, "confident": False, "gap": True}
    verdicts = [(each["status"], each["checks"]) for each in result["group_verdicts"].values()]
    assert verdicts == [("failed", checks)] * 2
    assert result["row_annotations"] == {"club": list(karate.row_annotations["club"])}
    assert result["advice"] == result["doubts"] == result["fitted_cells"] == []


def test_the_text_has_the_tree_and_the_verdict(tmp_path, capsys):
    main(["solve", str(saved(tmp_path, "karate")), "--leaves", "3"])
    printed = capsys.readouterr().out
    assert printed.count("Leaf ") == 6 and "The order of the rows repeats" in printed


@pytest.mark.parametrize(("key", "unique"), [("unique", True), ("family", False)])
def test_it_says_whether_the_factors_are_unique(key, unique, solved, tmp_path):
    assert solved(saved(tmp_path, key))["unique"] is unique


def test_stability_can_be_left_out(solved, tmp_path):
    result = solved(saved(tmp_path, "karate"), "--no-stability")
    assert result["stability"] is None and result["group_verdicts"]["rows"]["status"] == "untested"


@pytest.mark.parametrize("values", [np.zeros((3, 3)), np.ones((1, 1)), np.diag([2, 1, 0])])
def test_a_matrix_with_little_to_split_gives_valid_json_and_text(values, solved, tmp_path):
    np.save(tmp_path / "small.npy", values)
    result = solved(tmp_path / "small.npy", "--leaves", 5)
    assert len(set(result["row_leaves"]) - {0}) == np.linalg.matrix_rank(values)
    assert main(["solve", str(tmp_path / "small.npy"), "--leaves", "5"]) == 0


def test_the_flags_of_the_advice_give_the_suggested_groups(solved, tmp_path):
    WINE.to_csv(path := tmp_path / "wine.csv", index=False)
    before, expected = solved(path), nmf2core.scalings(WINE.to_numpy())
    assert before["group_verdicts"]["rows"]["scalings"]["agreement"] == expected.agreement
    (advice,) = before["advice"]
    assert "depend on the scaling" in advice["text"]
    after = solved(path, *advice["flags"])
    assert after["row_groups"] == expected.groups[expected.suggested].tolist()
    assert after["advice"] == [] and after["group_verdicts"]["rows"]["status"] == "failed"
    (advice,) = solved(path, "--log1p")["advice"]
    assert advice["flags"] == [] and "--sqrt --normalise balance instead" in advice["text"]


@pytest.mark.parametrize("given", [[], ["--transpose"]])
def test_the_flags_of_the_advice_drop_a_typing_error(given, solved, tmp_path):
    values = np.random.default_rng(0).normal(50, 3, (30, 12))
    values[4, 7] *= 10
    np.save(path := tmp_path / "slip.npy", values)
    advice = solved(path, *given)["advice"][0]
    assert "typing error" in advice["text"]
    after = solved(path, *given, *advice["flags"])
    assert after["sum"] == pytest.approx(np.delete(values, 4, 0).sum())


@pytest.mark.parametrize(("given", "side"), [([], "rows"), (["--transpose"], "columns")])
def test_a_logarithm_makes_no_finding_out_of_the_totals(given, side, solved, tmp_path):
    np.save(path := tmp_path / "counts.npy", one_community())
    verdict = solved(path, "--log1p", *given)["group_verdicts"][side]
    assert verdict["stability"]["verdict"] == "not_shown" and verdict["follows_totals"]


def test_the_report_takes_leaves_and_stability(tmp_path, capsys):
    np.save(path := tmp_path / "counts.npy", two_communities())
    assert main(["report", str(path), "--leaves", "3", "--no-stability"]) == 0
    page = capsys.readouterr().out
    assert page.count("Groups within the groups") == 2
    assert "rows has not been tested" in page and "pass all five" not in page


def test_the_report_says_in_the_terminal_that_the_groups_depend_on_the_scaling(tmp_path, capsys):
    def said(values, *flags):
        np.save(path := tmp_path / "counts.npy", values)
        assert main(["report", str(path), *flags]) == 0
        page, hint = capsys.readouterr()
        assert page.endswith("</html>\n")
        return hint

    assert said(two_communities()) == ""
    hint = said(WINE.values)
    assert "depend on the scaling" in hint and hint.endswith("Add: --sqrt --normalise balance\n")
    hint = said(WINE.values, "--sqrt", "--normalise", "balance")
    assert "depend on the scaling" in hint and "Add:" not in hint


def test_fitted_cells_are_listed_and_narrow_the_verdict(solved, tmp_path):
    table = pd.DataFrame(load_example("family").values, columns=list("vwxyz"))
    table.iloc[1, 2] = np.nan
    table.to_csv(tmp_path / "gaps.csv", index=False)
    result = solved(tmp_path / "gaps.csv", "--missing", "fit")
    assert result["fitted_cells"] == [[1, 2]]
    assert "only the completed matrix, with its 1 fitted cell" in result["verdict"]
