"""How long the Groups page takes on a file: `python -m benchmarks.groups_page [FILE]`.

Without a file it takes the generated word counts of 100000×20000.
"""

import statistics
import sys
import time

from playwright.sync_api import Browser, FilePayload

from benchmarks.matrices import large_sparse
from nmf2app.model.matrix import labelled
from nmf2app.readers import read_matrix
from nmf2app.sharing.workspace import Workspace, workspace_bytes
from scripts.browsing import PROJECTOR, chromium, serving, settle, upload

RUNS = 3
NAME = "timed"
# What is timed, in the order in which it appears, and the element that shows that it has.
STAGES = {
    "the picture": ".scene.cut[data-frame-ms]",
    "the verdict": ".st-key-verdict",
}


def first_visit(browser: Browser, workspace: FilePayload) -> list[float]:
    """Seconds from the click on Groups to each stage, on a server that has solved nothing."""
    with serving() as server, browser.new_context(viewport=PROJECTOR) as context:
        page, times = context.new_page(), []
        page.goto(f"{server.url}/Matrix")
        settle(page)
        upload(page, workspace)
        page.locator(".st-key-heading").get_by_text(NAME).wait_for(timeout=120_000)
        settle(page)
        began = time.perf_counter()
        page.get_by_test_id("stSidebar").get_by_role("link", name="Groups").click()
        for selector in STAGES.values():
            page.locator(selector).first.wait_for(timeout=120_000)
            times.append(time.perf_counter() - began)
        return times


if __name__ == "__main__":
    values = read_matrix(sys.argv[1]).values if sys.argv[1:] else large_sparse()
    # A plain upload goes on to Patterns, which would solve the matrix before the clock starts.
    data = workspace_bytes(Workspace(labelled(values, name=NAME), "Matrix", {}))
    file = FilePayload(name=f"{NAME}.nmf2", mimeType="application/zip", buffer=data)
    with chromium() as running:
        visits = [first_visit(running, file) for _ in range(RUNS)]
    for stage, seconds in zip(STAGES, zip(*visits, strict=True), strict=True):
        print(f"Until {stage}: median {statistics.median(seconds):.1f} s, max {max(seconds):.1f} s")
