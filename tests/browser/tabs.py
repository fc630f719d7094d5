"""Browser tabs that serve one test after another, each time as a new user's tab.

A new tab has to compile Streamlit and Plotly, which takes longer than most tests do. A used one
keeps that work, while its cookies, storage, history and settings are cleared.
"""

from unittest.mock import Mock
from urllib.parse import urlsplit

from scripts.browsing import PROJECTOR

# What these calls do cannot be undone, so a tab on which a test has used one is closed.
LASTING_CALLS = ("add_init_script", "expose_function", "on", "once", "route", "set_default_timeout")
LASTING_CALLS_OF_A_CONTEXT = ("grant_permissions", "new_cdp_session", "new_page")
OWN_ADDRESSES = ("http://localhost", "file:", "blob:", "data:")


class Tab:
    """`problems` has the errors of its page, and its requests to other machines."""

    def __init__(self, browser, **options):
        context = browser.new_context(**options)
        self.page = context.new_page()
        self.problems = []
        self._origins = set()
        self._devtools = context.new_cdp_session(self.page)
        self.page.on("pageerror", lambda error: self.problems.append(str(error)))
        self.page.on("request", self._note_request)
        self._lasting_calls = [
            *_watch(self.page, LASTING_CALLS),
            *_watch(context, LASTING_CALLS + LASTING_CALLS_OF_A_CONTEXT),
        ]

    def set_up(self, viewport=PROJECTOR, color_scheme="light", reduced_motion=None, offline=False):
        self.page.set_viewport_size(viewport)
        self.page.emulate_media(
            media="null",
            color_scheme=color_scheme,
            reduced_motion=reduced_motion or "no-preference",
            forced_colors="none",
        )
        self.page.context.set_offline(offline)

    @property
    def can_be_cleared(self):
        """Storage is cleared from within the page, which reaches only its own origin."""
        is_changed = any(call.called for call in self._lasting_calls)
        is_alone = self.page.context.pages == [self.page]
        return is_alone and self._origins == {urlsplit(self.page.url)[:2]} and not is_changed

    def clear(self):
        self.page.evaluate("localStorage.clear(); sessionStorage.clear()")
        self.page.goto("about:blank")
        self.page.mouse.move(0, 0)
        self.page.mouse.up()
        self.page.context.clear_cookies()
        self._devtools.send("Page.resetNavigationHistory")
        self._origins.clear()
        self.problems.clear()

    def _note_request(self, request):
        if not request.url.startswith(OWN_ADDRESSES):
            self.problems.append(request.url)
        if request.is_navigation_request():
            self._origins.add(urlsplit(request.url)[:2])


def _watch(owner, names):
    for name in names:
        setattr(owner, name, Mock(wraps=getattr(owner, name)))
    return [getattr(owner, name) for name in names]
