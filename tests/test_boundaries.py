"""Who may import what."""

import ast
import subprocess
import sys

import pytest

from scripts.browsing import ROOT


def imported(folder):
    for path in (ROOT / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield node.module


def test_the_core_needs_only_numpy_and_scipy():
    packages = {name.split(".")[0] for name in imported("nmf2core")} - sys.stdlib_module_names
    assert packages == {"nmf2core", "numpy", "scipy"}


def test_pages_do_no_mathematics():
    assert not {name.split(".")[0] for name in imported("pages")} & {"numpy", "scipy"}


@pytest.mark.parametrize(
    "package", ["readers", "figures", "examples", "exports", "sharing", "course", "study"]
)
def test_only_the_ui_needs_streamlit(package):
    assert not [
        name
        for name in imported(f"nmf2app/{package}")
        if name.startswith(("streamlit", "nmf2app.ui"))
    ]


def test_nothing_pulls_streamlit_in_on_the_side():
    program = "import sys, nmf2app.cli, nmf2app.course; print('streamlit' in sys.modules)"
    assert (
        subprocess.check_output([sys.executable, "-c", program], cwd=ROOT, text=True) == "False\n"
    )
