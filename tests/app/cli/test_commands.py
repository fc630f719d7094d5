import json

import numpy as np
import pandas as pd
import pytest

from nmf2app.cli import main
from tests.cases import DATA, LOCAL_MINIMA, STAIRS


@pytest.fixture
def table(tmp_path):
    path = tmp_path / "table.csv"
    pd.DataFrame(STAIRS, index=list("abcde"), columns=list("wxyz")).to_csv(path)
    return str(path)


def test_solve_prints_json(table, capsys):
    assert main(["solve", table, "--json", "--transpose"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert (result["shape"], result["sum"], result["row_labels"]) == (
        [4, 5],
        STAIRS.sum(),
        list("wxyz"),
    )
    error = np.linalg.norm(STAIRS.T - np.array(result["left"]) @ np.array(result["right"]).T)
    assert result["error"] == pytest.approx(error)
    assert result["relative_error"] == pytest.approx(error / np.linalg.norm(STAIRS))
    assert result["certificate"]["optimal"] is True


def test_solve_says_how_sure_it_is(table, tmp_path, capsys):
    main(["solve", table])
    assert "This is the global optimum" in capsys.readouterr().out
    np.save(tmp_path / "gap.npy", LOCAL_MINIMA[2]["matrix"])
    main(["solve", str(tmp_path / "gap.npy")])
    assert "% of the best possible" in capsys.readouterr().out


def test_solve_opens_a_workspace(capsys):
    main(["solve", str(DATA / "sparse_v1.nmf2"), "--json"])
    assert json.loads(capsys.readouterr().out)["shape"] == [5, 4]


@pytest.mark.parametrize(
    "words",
    [["solve", "none.csv"], ["none.csv"], ["solve", "none.nmf2"], ["study", "C", "--starts", "x"]],
)
def test_a_refusal_is_one_message_and_status_2(words, capsys):
    assert main(words) == 2
    out, err = capsys.readouterr()
    assert out == "" and err.startswith("nmf2: ") and err.count("\n") == 1


def test_a_refusal_has_a_line_for_each_doubt_and_each_way_out(tmp_path, capsys):
    (tmp_path / "t.csv").write_text("x;a;b\nr;1,234;-2\n")
    assert main(["solve", str(tmp_path / "t.csv")]) == 2
    assert capsys.readouterr().err.splitlines() == [
        "nmf2: The matrix has 1 negative entry, and NMF allows none: the lowest is −2, at row ‘r’, "
        "column ‘b’.",
        "The largest entry is only 1.234, so clipping would change the data much.",
        "  Clip 1 entry to zero: --negative clip",
        "  Add 2 to every entry: --negative shift",
        "‘1,234’ could have a decimal mark or a thousands mark; it was read as 1.234.",
        "  Read with a decimal point: --decimal point",
        "  This is right: --decimal comma",
    ]


def test_a_long_refusal_is_split_into_sentences_and_fits_a_terminal(tmp_path, monkeypatch, capsys):
    (tmp_path / "t.txt").write_text("1 2 3\n4 5 6\n7 8\n1 2 4\n")
    main(["solve", str(tmp_path / "t.txt")])
    piped = capsys.readouterr().err
    assert [line[:14] for line in piped.splitlines()] == ["nmf2: Line 3 (", "Mend that line"]
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    monkeypatch.setenv("COLUMNS", "40")
    main(["solve", str(tmp_path / "t.txt")])
    shown = capsys.readouterr().err
    assert shown.split() == piped.split() and max(map(len, shown.splitlines())) <= 40


def test_a_missing_workspace_is_named_in_plain_words(capsys):
    main(["solve", "none.nmf2"])
    assert capsys.readouterr().err == "nmf2: Cannot open none.nmf2: No such file or directory.\n"


def test_a_report_never_overwrites_its_matrix(table, tmp_path):
    assert main(["report", table, "-o", table]) == 2
    assert main(["report", table, "-o", str(tmp_path / "out.html")]) == 0
    assert "global optimum" in (tmp_path / "out.html").read_text(encoding="utf-8")


def test_study_prints_tables_and_writes_csv(tmp_path, capsys):
    target = tmp_path / "study.csv"
    assert main(["study", "C", "--trials", "3", "--starts", "qdr,spa", "--csv", str(target)]) == 0
    assert "| δ < 10⁻⁵ | 3 (25,336) | 3 (25,268) |" in capsys.readouterr().out
    assert len(pd.read_csv(target)) == 6
