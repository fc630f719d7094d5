import os

import pytest
from playwright.sync_api import expect

from scripts import browsing
from tests.browser.one_match import wait_for_one_match

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def browser():
    if not browsing.chromium_path():
        reason = "NO BROWSER: install Chromium, or set CHROMIUM to its path"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    with browsing.chromium() as browser, pytest.MonkeyPatch.context() as monkeypatch:
        wait_for_one_match(monkeypatch)
        yield browser


@pytest.fixture(scope="session")
def server(browser):
    with browsing.serving() as server:
        yield server


@pytest.fixture
def open_page(browser, server):
    """open_page(address, **options) is a new user's tab. Any error or outside request fails."""
    contexts, problems = [], []

    def watch(request):
        if not request.url.startswith(("http://localhost", "file:", "blob:", "data:")):
            problems.append(request.url)

    def open_page(address="", **options):
        contexts.append(browser.new_context(**{"viewport": browsing.PROJECTOR, **options}))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.on("request", watch)
        page.goto(address if "://" in address else f"{server.url}/{address}")
        if not address.startswith("file:"):
            browsing.settle(page)
        return page

    yield open_page
    for context in contexts:
        problems += context.pages[0].get_by_test_id("stException").all_inner_texts()
        context.close()
    assert not problems
