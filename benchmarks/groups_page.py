"""How long the Groups page takes on a file: `python -m benchmarks.groups_page FILE`."""

import statistics
import sys
import time
from pathlib import Path

from playwright.sync_api import Browser

from scripts.browsing import PROJECTOR, chromium, serving, settle, upload

RUNS = 3
# What is timed, in the order in which it appears, and the element that shows that it has.
STAGES = {
    "the picture": ".scene.cut[data-frame-ms]",
    "all charts and the tree": ".st-key-node-columns .main-svg",
    "the test in random halves": ".st-key-stability",
}


def first_visit(browser: Browser, file: Path) -> list[float]:
    """Seconds from the click on Groups to each stage, on a server that has solved nothing."""
    with serving() as server, browser.new_context(viewport=PROJECTOR) as context:
        page, times = context.new_page(), []
        page.goto(f"{server.url}/Matrix")
        settle(page)
        upload(page, file)
        page.locator(".st-key-heading").get_by_text(file.name).wait_for()
        settle(page)
        began = time.perf_counter()
        page.get_by_test_id("stSidebar").get_by_role("link", name="Groups").click()
        for selector in STAGES.values():
            page.locator(selector).first.wait_for(timeout=120_000)
            times.append(time.perf_counter() - began)
        return times


if __name__ == "__main__":
    with chromium() as running:
        visits = [first_visit(running, Path(sys.argv[1])) for _ in range(RUNS)]
    for stage, seconds in zip(STAGES, zip(*visits, strict=True), strict=True):
        print(f"Until {stage}: median {statistics.median(seconds):.1f} s, max {max(seconds):.1f} s")
