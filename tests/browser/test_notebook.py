"""The scenes in a real Jupyter notebook, run by a real kernel."""

import json
import os
import secrets
import subprocess
import sys
import time

import psutil
import pytest
from playwright.sync_api import expect

from nmf2app import scenes
from scripts.browsing import ROOT, centre, readings

NAMES = ["intervals", *(name for name in scenes.__all__ if name not in ("Scene", "intervals"))]
SETUP = "from nmf2app import scenes\nN = [[4, 1, 0], [2, 3, 2], [0, 1, 5], [1, 1, 1]]\n"


@pytest.fixture
def notebook_address(tmp_path):
    if not os.environ.get("CI"):
        pytest.importorskip("notebook")
    cell = {"cell_type": "code", "metadata": {}, "outputs": [], "execution_count": None}
    cells = [cell | {"id": name, "source": f"{SETUP}scenes.{name}(N)"} for name in NAMES]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    book = {"cells": cells, "metadata": kernel, "nbformat": 4, "nbformat_minor": 5}
    (tmp_path / "scenes.ipynb").write_text(json.dumps(book))
    token, private = secrets.token_hex(), str(tmp_path / "jupyter")
    folders = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")
    environment = os.environ | dict.fromkeys(folders, private)
    environment |= {"PYTHONPATH": str(ROOT), "JUPYTER_TOKEN": token}
    command = [sys.executable, "-m", "notebook", "--no-browser", "--allow-root", "--port=0"]
    command += ["--ip=localhost", "--expose-app-in-browser"]
    with subprocess.Popen(
        command, cwd=tmp_path, env=environment, stderr=subprocess.DEVNULL
    ) as process:
        try:
            announcement = tmp_path / "jupyter" / f"jpserver-{process.pid}.json"
            for _ in range(600):
                if announcement.exists() and announcement.stat().st_size:
                    break
                time.sleep(0.1)
            port = json.loads(announcement.read_text())["port"]
            yield f"http://localhost:{port}/notebooks/scenes.ipynb?token={token}"
        finally:
            for child in psutil.Process(process.pid).children(recursive=True):
                child.kill()
            process.kill()


def test_every_scene_shows_in_a_cell_and_follows_the_hand_offline(browser, notebook_address):
    with browser.new_context(viewport={"width": 1366, "height": 5400}) as context:
        page, errors = context.new_page(), []
        page.goto(notebook_address)
        # Jupyter reads as idle before it has a kernel, and would then run nothing.
        expect(page.get_by_text("Python 3 (ipykernel)")).to_be_visible()
        page.wait_for_function("jupyterapp.shell.currentWidget.sessionContext.isReady")
        expect(page.locator(".jp-Notebook-ExecutionIndicator[data-status=idle]")).to_be_attached()
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.get_by_role("menuitem", name="Run", exact=True).click()
        page.locator(".lm-Menu [data-command='runmenu:run-all']").click()
        expect(page.locator(".scene[data-frame-ms]")).to_have_count(len(NAMES), timeout=90_000)
        assert not errors
        context.set_offline(True)
        before, (x, y) = readings(page)["alphas"][0], centre(page, "#alpha1")
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x - 40, y)
        held = readings(page)["alphas"][0]
        page.mouse.up()
        assert held < before - 0.1
        page.locator("#alpha1").press("ArrowDown")
        assert readings(page)["alphas"][0] < held
        expect(page.locator("#alpha1")).to_be_focused()
