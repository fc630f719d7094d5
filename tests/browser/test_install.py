"""The README's set-up and the installed package, away from the checkout. Slow, so only in CI."""

import json
import os
import shutil
import subprocess
import sys
import zipfile

import psutil
import pytest
from playwright.sync_api import expect

from scripts.browsing import ROOT, serving

pytestmark = pytest.mark.skipif(not os.environ.get("CI"), reason="installs packages: set CI=true")


def run(*command, folder=None):
    return subprocess.check_output([str(word) for word in command], cwd=folder, text=True)


def check_installed(scripts, folder, open_page):
    (folder / "m.csv").write_text("1,2\n3,4\n")
    assert json.loads(run(scripts / "nmf2", "solve", "m.csv", "--json", folder=folder))["sum"] == 10
    run(scripts / "nmf2", "report", "m.csv", "-o", "m.html", folder=folder)
    run(scripts / "nmf2", "course", "-o", "course.html", folder=folder)
    assert "Reading off L and R" in (folder / "course.html").read_text(encoding="utf-8")
    with serving(command=[str(scripts / "nmf2")], folder=folder) as server:
        listening = [
            c.laddr.ip for c in psutil.Process(server.pid).net_connections() if c.status == "LISTEN"
        ]
        assert listening == ["127.0.0.1"]
        expect(open_page(f"{server.url}/Dial?example=karate").locator("#status")).to_contain_text(
            "add up to a cost of"
        )


def test_from_a_fresh_clone_a_wheel_and_a_git_url(tmp_path, open_page):
    clone, elsewhere = tmp_path / "clone", tmp_path / "elsewhere"
    elsewhere.mkdir()
    run("git", "clone", "--quiet", ROOT, clone)
    scripts = clone / ".venv" / "bin"
    run("make", ".venv/app.stamp", f"PYTHON={sys.executable}", folder=clone)
    for command in (["make", "run"], [str(scripts / "streamlit"), "run", "app.py"]):
        with serving(command=command, folder=clone) as server:
            expect(open_page(f"{server.url}/Result").get_by_text("global optimum")).to_be_visible()

    run(sys.executable, "-m", "build", "--wheel", "--outdir", tmp_path, clone)
    (wheel,) = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        tops = {name.split("/")[0] for name in archive.namelist()}
    assert {top for top in tops if not top.endswith("dist-info")} == {"nmf2app", "nmf2core"}
    for source in (wheel, f"git+{clone.as_uri()}"):
        run(scripts / "pip", "install", "--quiet", "--force-reinstall", "--no-deps", source)
        check_installed(scripts, elsewhere, open_page)
    shutil.rmtree(clone)
