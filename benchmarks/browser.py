"""The app in a real browser: first chart, a control, the scenes' frames, and large matrices."""

import statistics
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from urllib.parse import urlencode

import numpy as np
from PIL import Image
from playwright.sync_api import Browser, Locator, Page
from scipy import sparse

from benchmarks.matrices import large_sparse
from benchmarks.memory import watching_memory
from nmf2app.examples import load_example
from nmf2app.readers.changes.pixels import colour_image
from nmf2app.sharing.links import generator_recipe
from nmf2app.ui.pages import PAGES
from nmf2core.gallery import generate
from scripts.browsing import IS_SETTLED, PROJECTOR, centre, chromium, serving, settle

MEDIUM = urlencode(generator_recipe("A1", 200, 200, 0, None, False))
# An upload leads to Patterns, which pays for the solution.
TOUR = (
    "Angles",
    "Staircase",
    "Feasible_intervals",
    "Dial",
    "Objective",
    "Result",
    "Groups",
    "Three-way",
    "Convergence",
    "Matrix",
    "",
)
# Each scene, and where the pointer goes down on it.
SCENES = (
    ("?home=five", "#theta1"),
    ("Patterns?axes=best", "#axis2"),
    ("Angles?layer=3", "#matrix"),
    ("Staircase?stage=2", "#matrix"),
    ("Feasible_intervals?side=0", "#alpha1"),
    ("Dial?dial=hand", "#theta1"),
    ("Dial?sandbox=1", "#point"),
    ("Dial?dial=steps&step=6", "#matrix"),
    ("Objective?which=0", "#scrub"),
    ("Three-way?three_way=angles", "#a1"),
    ("Convergence?race=playback", "#sweep"),
    ("Convergence?race=landscape", "#turn"),
)
FRAMES = 60
_NEXT_FRAME = """async (scene) => {
  await new Promise(requestAnimationFrame);
  return Number(scene.dataset.frameMs);
}"""
# Clicks inside the page, and resolves when the answer is drawn.
_TIMED = f"""async (target) => {{
  const parts = () => [...document.querySelectorAll("h1, .cartesianlayer")];
  const pictures = () => parts().map((part) => part.innerHTML).join();
  const before = pictures();
  const began = performance.now();
  target.click();
  do {{
    await new Promise(requestAnimationFrame);
    if (performance.now() - began > 120000) throw new Error("no answer");
  }} while (!({IS_SETTLED})() || pictures() === before);
  return performance.now() - began;
}}"""
# Notes when the first run is drawn on Convergence, counted from the next click.
_WATCH_FIRST_RUN = """() => addEventListener("click", async () => {
  const began = performance.now();
  const drawn = '[class*="st-key-runs-so-far"] .main-svg, [data-testid="stTable"]';
  while (!document.querySelector(drawn)) await new Promise(requestAnimationFrame);
  globalThis.firstRunSeconds = (performance.now() - began) / 1e3;
}, {once: true, capture: true})"""


def timed(target: Locator) -> float:
    return target.evaluate(_TIMED, timeout=300_000) / 1e3


def new_tab(browser: Browser) -> Page:
    return browser.new_context(viewport=PROJECTOR).new_page()


def first_chart(browser: Browser) -> None:
    for address, selector in (("", ".scene[data-frame-ms]"), ("Angles?image=svg", ".main-svg")):
        with serving() as server:
            times = []
            for _ in range(2):
                page, began = new_tab(browser), time.perf_counter()
                page.goto(f"{server.url}/{address}", wait_until="commit")
                page.locator(selector).first.wait_for()
                times.append(time.perf_counter() - began)
                page.close()
            print(
                f"First chart at /{address}: {times[0]:.1f} s for the first visitor, "
                f"{times[1]:.1f} s for the next"
            )


def controls(browser: Browser) -> None:
    with serving() as server:
        page = new_tab(browser)
        for path, selectors in (
            ("Staircase", ["button:has-text('QDR and')", "button:has-text('Sort by')"]),
            ("Objective", ["button:has-text('Next piece')"]),
            ("Convergence", ["button:has-text('By time')", "button:has-text('By sweep')"]),
        ):
            page.goto(f"{server.url}/{path}?race=curves&image=svg&{MEDIUM}")
            times = []
            for turn in range(10):
                settle(page)
                times.append(1e3 * timed(page.locator(selectors[turn % len(selectors)])))
            print(
                f"A control on {path}, 200×200: median {statistics.median(times):.0f} ms, max "
                f"{max(times):.0f} ms"
            )
        page.close()


def frames(browser: Browser) -> None:
    with tempfile.TemporaryDirectory() as folder:
        photo = Path(folder) / "photo.png"
        pixels = colour_image(load_example("stains"))
        Image.fromarray(np.asarray(pixels)).resize((512, 512)).save(photo)
        with serving(str(photo), "--absorbance") as server:
            page = browser.new_context(viewport={"width": 1920, "height": 1080}).new_page()
            time_a_drag(page, server.url, "#axis2", "Patterns, a photo of 512×512")
            # This is about the largest matrix on which the browser runs ANLS in every frame.
            time_a_drag(page, f"{server.url}/?example=digits", "#theta2", "Home, digits")
            for address, selector in SCENES:
                time_a_drag(
                    page, f"{server.url}/{address}&{MEDIUM}", selector, f"{address}, 200×200"
                )
            page.close()


def time_a_drag(page: Page, url: str, selector: str, name: str) -> None:
    """The time that a scene's script takes for a frame, while the pointer is dragged."""
    page.goto(url)
    settle(page)
    page.wait_for_timeout(1000)
    settle(page)
    profiler = page.context.new_cdp_session(page)
    profiler.send("Performance.enable")

    def cpu_seconds() -> float:
        metrics = profiler.send("Performance.getMetrics")["metrics"]
        return next(each["value"] for each in metrics if each["name"] == "ThreadTime")

    scene = page.locator(".scene").element_handle()
    (x, y), times = centre(page, selector), []
    page.mouse.move(x, y)
    page.mouse.down()
    began = cpu_seconds()
    for step in range(FRAMES):
        reach = 20 - abs(step % 40 - 20)  # To and fro, as a handle at its end would cost nothing.
        page.mouse.move(x + 3 * reach, y + 2 * reach)
        times.append(scene.evaluate(_NEXT_FRAME))
    cpu = 1e3 * (cpu_seconds() - began) / FRAMES
    page.mouse.up()
    print(
        f"A frame of {name}: median {statistics.median(times):.1f} ms, "
        f"95th percentile {np.quantile(times, 0.95):.1f} ms; "
        f"all work of the main thread {cpu:.1f} ms of CPU",
        flush=True,
    )


def large(browser: Browser, name: str, save: Callable[[Path], object]) -> None:
    with tempfile.TemporaryDirectory() as folder, serving() as server:
        save(Path(folder) / name)
        page, received = new_tab(browser), []
        page.on(
            "websocket",
            lambda socket: socket.on("framereceived", lambda data: received.append(len(data))),
        )
        with watching_memory(server.pid) as memory:
            page.goto(f"{server.url}/Matrix")
            settle(page)
            began = time.perf_counter()
            page.locator("input[type=file]").set_input_files(Path(folder) / name)
            page.wait_for_url("**/Patterns?*", timeout=120_000)
            settle(page)
            print(f"\n{name}: upload, fit and Patterns {time.perf_counter() - began:.1f} s")
            for entry in map(PAGES.__getitem__, TOUR):
                received.clear()
                link = page.get_by_test_id("stSidebar").get_by_role("link", name=entry.title)
                if entry.title == "Convergence":
                    page.evaluate(_WATCH_FIRST_RUN)
                seconds = timed(link)
                settle(page)
                print(f"  {entry.title}: {seconds:.1f} s, {sum(received) / 1e6:.2f} MB", flush=True)
            print(f"  The first run on Convergence: {page.evaluate('firstRunSeconds'):.1f} s")
        print(f"  Server's peak memory: {max(memory):.0f} MB")
        page.close()


if __name__ == "__main__":
    with chromium() as running:
        first_chart(running)
        controls(running)
        frames(running)
        large(running, "dense.npy", lambda path: np.save(path, generate("A1", 3000)))
        large(running, "sparse.npz", lambda path: sparse.save_npz(path, large_sparse()))
