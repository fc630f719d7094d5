"""A real server and a real browser, for the tests, the benchmarks and the animation."""

import os
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil
from playwright.sync_api import Browser, FilePayload, Locator, Page, ViewportSize, sync_playwright

ROOT = Path(__file__).parent.parent
PROJECTOR: ViewportSize = {"width": 1366, "height": 768}
IS_SETTLED = """() => {
  const app = document.querySelector('[data-testid="stApp"]');
  const charts = [...document.querySelectorAll('[data-testid="stPlotlyChart"]')];
  return app?.dataset.testScriptState === "notRunning" && document.querySelector("h1")
    && !document.querySelector('[data-stale="true"], [data-testid="stSkeleton"]')
    && (!document.querySelector(".st-key-window") || globalThis.nmf2FitsWindow?.())
    && charts.every((chart) => chart.querySelector(".main-svg"));
}"""


@dataclass(frozen=True)
class Server:
    url: str
    pid: int


@contextmanager
def serving(
    *arguments: str,
    command: Sequence[str] = (sys.executable, "-m", "nmf2app.cli"),
    folder: Path = ROOT,
) -> Iterator[Server]:
    """`nmf2` on a free port of the loopback address."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    environment = os.environ | {
        "STREAMLIT_SERVER_PORT": str(port),
        "STREAMLIT_SERVER_HEADLESS": "1",
    }
    url, direct = (
        f"http://localhost:{port}",
        urllib.request.build_opener(urllib.request.ProxyHandler({})),
    )
    with subprocess.Popen(
        [*command, *arguments], cwd=folder, env=environment, stdout=subprocess.DEVNULL
    ) as process:
        try:
            for _ in range(600):
                try:
                    direct.open(f"{url}/_stcore/health", timeout=5).close()
                    break
                except OSError:
                    if process.poll() is not None:
                        raise RuntimeError("The server did not start.") from None
                    time.sleep(0.1)
            yield Server(url, process.pid)
        finally:
            with suppress(psutil.NoSuchProcess):
                for child in psutil.Process(process.pid).children(recursive=True):
                    child.kill()
            process.kill()


def chromium_path() -> str | None:
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium(*flags: str) -> Iterator[Browser]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=flags)
        yield browser
        browser.close()


def settle(page: Page) -> None:
    """Wait until the script has run and its charts are drawn, and no more runs are due."""
    for _ in range(2):
        page.wait_for_timeout(250)
        page.wait_for_function(IS_SETTLED, timeout=90_000)


def visit(page: Page, title: str) -> None:
    """Go to a page by the menu, which keeps the session."""
    page.get_by_test_id("stSidebar").get_by_role("link", name=title).click()
    settle(page)


def figure(page: Page, name: str) -> Locator:
    """The Plotly figure of this name, without the old copy that Streamlit shows during a run."""
    return page.locator(f".st-key-{name}:not([data-retained])")


def readings(page: Page) -> dict[str, Any]:
    """The numbers of the frame that the page's first scene draws next."""
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    return page.locator(".scene").first.evaluate("scene => scene.readings")


def centre(page: Page, selector: str) -> tuple[float, float]:
    box = page.locator(selector).bounding_box()
    assert box, f"{selector} is not visible."
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def upload(page: Page, file: Path | FilePayload) -> None:
    """Wait for the rerun too: until it ends, Streamlit shows stale copies of the controls."""
    page.locator("input[type=file]").set_input_files(file)
    page.wait_for_timeout(500)
    settle(page)
