"""Locators that wait until they match one element.

While a page runs, Streamlit keeps the old copy of an element beside the new one. Playwright waits
when a locator matches nothing, but fails at once when it matches both copies. So a test would pass
or fail by how soon the run ends. A second match that stays is still an error.
"""

import inspect
import time
from functools import wraps

from playwright.sync_api import Error, Locator, LocatorAssertions

SECONDS = 30


def wait_for_one_match(monkeypatch):
    for owner in (Locator, LocatorAssertions):
        for name, method in inspect.getmembers(owner, inspect.isfunction):
            if not name.startswith("_"):
                monkeypatch.setattr(owner, name, _tried_again(method))


def _tried_again(method):
    """Playwright counts the matches before it acts, so nothing is done twice."""

    @wraps(method)
    def call(*given, **named):
        deadline = time.monotonic() + SECONDS
        while True:
            try:
                return method(*given, **named)
            except (AssertionError, Error) as error:
                if "strict mode violation" not in str(error) or time.monotonic() > deadline:
                    raise
            time.sleep(0.05)

    return call
