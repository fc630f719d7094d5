import re
import shlex

import numpy as np
import pandas as pd
import pytest

import nmf2core
from nmf2app.cli import main
from scripts.browsing import ROOT

SPARSE = "%%MatrixMarket matrix coordinate real general\n3 3 4\n1 1 2\n2 2 1\n3 3 4\n1 3 1\n"


def study(*words):
    return main(["study", *map(str, words)])


def test_a_folder_is_studied_and_an_unreadable_file_is_skipped(folder, tmp_path, capsys):
    (folder / "more").mkdir()
    (folder / ".hidden").write_text("1,2\n3,4\n")
    assert study(folder, "--csv", tmp_path / "out.csv") == 0
    out, err = capsys.readouterr()
    assert "Skipped ‘notes.txt’" in err and "Skipped ‘more’" in err
    assert out.startswith("2 files (2 more skipped).")
    assert "- QDR is trapped 0.52 % above the best: trap.csv" in out
    runs = pd.read_csv(tmp_path / "out.csv").set_index(["file", "start"])
    assert len(runs) == 10 and runs.trapped["trap.csv", "qdr"]
    direct = nmf2core.factorize(np.loadtxt(folder / "trap.csv", delimiter=","), stop="paper")
    assert runs.error["trap.csv", "qdr"] == pytest.approx(direct.error)


def test_own_starts_join_a_study_and_a_faulty_one_is_named(folder, mine, capsys):
    assert study(folder, "--starts", f"qdr,{mine}:columns,{mine}:nan") == 0
    out, err = capsys.readouterr()
    assert "| measure | QDR | columns() |" in out and "chatter" not in out
    assert "The start nan() failed on 2 of 2 trials" in err
    assert study("C", "--trials", 1, "--start", f"{mine}:columns") == 0
    assert "| NNSVD-LRC | Random | columns() |" in capsys.readouterr().out


def test_the_start_and_the_commands_of_the_docs_work(tmp_path, monkeypatch, capsys):
    docs = (ROOT / "docs" / "experiments.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.py").write_text(re.search(r"```py\n(.*?)```", docs, re.S)[1])
    commands = re.findall(r"`nmf2 study ([^`]*mine.py[^`]*)`", docs.replace("FOLDER", "sparse.mtx"))
    (tmp_path / "sparse.mtx").write_text(SPARSE)
    assert len(commands) == 2
    for command in [*commands, "sparse.mtx --start mine.py:two_columns"]:
        assert study(*shlex.split(command), "--trials", 1) == 0
        out, err = capsys.readouterr()
        assert "| two_columns() |" in out and "failed" not in err


def test_reading_flags_and_seeds_apply_to_every_file(folder, tmp_path):
    assert study(folder, "--transpose", "--trials", 2, "--csv", tmp_path / "out.csv") == 0
    runs = pd.read_csv(tmp_path / "out.csv").query("file == 'plants.csv' and start == 'random'")
    assert runs.rows.tolist() == [6, 6] and runs.start_error.nunique() == 2


def test_the_csv_may_lie_in_the_folder_but_replaces_no_matrix(folder, capsys):
    for _ in range(2):
        assert study(folder, "--csv", folder / "out.csv") == 0
        assert capsys.readouterr().out.startswith("2 files (1 more skipped).")
    before = (folder / "trap.csv").read_text()
    assert study(folder, "--csv", folder / "trap.csv") == 2
    assert (folder / "trap.csv").read_text() == before


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("D", "neither a folder nor a class (A1, A2, B, C)"),
        ("empty", "no files to study"),
        ("matrices/notes.txt", "No file could be used"),
        ("matrices --sizes 5", "Leave --sizes out"),
        ("C --log1p", "generated, not read"),
        ("matrices --starts mine.py:raises", "Every start failed"),
    ],
)
def test_a_study_of_nothing_says_why(folder, mine, monkeypatch, capsys, words, said):
    monkeypatch.chdir(folder.parent)
    (folder.parent / "empty").mkdir()
    assert study(*words.split()) == 2
    assert said in capsys.readouterr().err
