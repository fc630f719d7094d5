import re
import shutil
import subprocess

import numpy as np
import pytest

from nmf2app.exports.latex import as_latex
from nmf2app.model.analysis import Analysis
from nmf2app.model.groups import Groups
from nmf2app.model.matrix import labelled
from tests.cases import TRICKY

GREEK_LETTERS = ["TNF-α", "αβγδεζηθικλμνξπρστυφχψω", "ΓΔΘΛΞΠΣΥΦΨΩ"]
PORTABLE = [*TRICKY, *GREEK_LETTERS, "a\nb\x00", "Dvořák’s e\u0301 ±5 µm ß"]
OTHER_SCRIPTS = ["Αθήνα", "Москва", "東京", "서울"]


def latex_of(labels):
    values = np.random.default_rng(0).random((len(labels), 3)) * 1e9
    return as_latex(Groups(Analysis(labelled(values, labels, name="東京\n.csv"))))


def test_labels_stay_text():
    latex = latex_of(PORTABLE)
    for text in (r"{\$a\_1\$}", r"{50\% \& more}", r"\textless{}b\textgreater{}x", "{a b} &"):
        assert text in latex


def test_it_names_another_engine_only_when_it_needs_one():
    assert r"{TNF-$\alpha$}" in latex_of(PORTABLE) and "XeLaTeX" not in latex_of(PORTABLE)
    assert "XeLaTeX" in latex_of(["Αθήνα"]) and "xeCJK" not in latex_of(["Αθήνα"])
    assert "xeCJK" in latex_of(["東京"])


@pytest.mark.parametrize(
    ("engine", "labels"), [("pdflatex", PORTABLE), ("xelatex", PORTABLE + OTHER_SCRIPTS)]
)
def test_it_compiles_with_the_preamble_that_it_names(engine, labels, tmp_path):
    if not shutil.which(engine):
        pytest.skip(f"{engine} is not installed")
    latex = latex_of(labels)
    preamble = "\n".join(re.findall(r"^% (\\usepackage.*)", latex, re.M))
    source = f"\\documentclass{{article}}{preamble}\\begin{{document}}\n{latex}\\end{{document}}"
    (tmp_path / "main.tex").write_text(source, encoding="utf-8")
    command = [engine, "-interaction=nonstopmode", "-halt-on-error", "main.tex"]
    status = subprocess.run(command, cwd=tmp_path, capture_output=True).returncode
    log = (tmp_path / "main.log").read_text(encoding="utf-8", errors="replace")
    if re.search(r"The font .* cannot be|xeCJK.sty' not found", log):
        pytest.skip("The fonts or xeCJK are not installed")
    assert status == 0 and "Missing character" not in log, log[-1500:]
