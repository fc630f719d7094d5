import os
from collections import defaultdict

import pytest
from playwright.sync_api import expect

from scripts import browsing
from tests.browser.one_match import wait_for_one_match
from tests.browser.tabs import Tab

CHANGEABLE = ("viewport", "color_scheme", "reduced_motion", "offline")  # see Tab.set_up

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def browser():
    if not browsing.chromium_path():
        reason = "NO BROWSER: install Chromium, or set CHROMIUM to its path"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    # Where there is no GPU, Chromium would imitate one, which is slower than drawing without.
    with browsing.chromium("--disable-gpu") as browser, pytest.MonkeyPatch.context() as monkeypatch:
        wait_for_one_match(monkeypatch)
        yield browser


@pytest.fixture(scope="session")
def server(browser):
    with browsing.serving() as server:
        yield server


@pytest.fixture(scope="session")
def spare_tabs():
    """By kind: whether they showed a file, and the options that a tab cannot change."""
    return defaultdict(list)


@pytest.fixture
def open_page(browser, server, spare_tabs, request):
    """open_page(address, **options) is a new user's tab. Any error or outside request fails."""
    opened, failures_before = [], request.session.testsfailed

    def open_page(address="", **options):
        settings = {name: options.pop(name) for name in CHANGEABLE if name in options}
        is_file = address.startswith("file:")
        spare = spare_tabs[is_file, str(options)]
        tab = spare.pop() if spare else Tab(browser, **options)
        opened.append((tab, spare))
        tab.set_up(**settings)
        tab.page.goto(address if "://" in address else f"{server.url}/{address}")
        if not is_file:
            browsing.settle(tab.page)
        return tab.page

    yield open_page
    has_failed, problems = request.session.testsfailed > failures_before, []
    for tab, spare in opened:
        problems += tab.problems + tab.page.get_by_test_id("stException").all_inner_texts()
        if tab.can_be_cleared and not has_failed:
            tab.clear()
            spare.append(tab)
        else:
            tab.page.context.close()
    assert not problems


@pytest.fixture
def open_html(open_page, tmp_path):
    def open_html(html, **options):
        (tmp_path / "scene.html").write_text(f'<meta charset="utf-8">{html}', encoding="utf-8")
        return open_page(
            (tmp_path / "scene.html").as_uri(), offline=True, reduced_motion="reduce", **options
        )

    return open_html
