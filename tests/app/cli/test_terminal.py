import os
import subprocess
import sys

from scripts.browsing import ROOT


def test_a_pipe_gets_utf_8_whatever_the_code_page(tmp_path):
    (tmp_path / "table.csv").write_text(",x,y,z\nαβ,9,1,0\n東京,6,5,1\né,0,2,8\n", encoding="utf-8")
    printed = subprocess.check_output(
        [sys.executable, "-m", "nmf2app.cli", "solve", tmp_path / "table.csv"],
        cwd=ROOT,
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
    ).decode()
    assert "\\" not in printed
    assert all(word in printed for word in ("‖N‖", "αβ", "東京", "é"))
