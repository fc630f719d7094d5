"""No test sees what another has left in a tab."""

from scripts.browsing import PROJECTOR
from tests.browser.tabs import Tab

SEEN = """() => ({
  stored: localStorage.length + sessionStorage.length, cookie: document.cookie.includes("a=1"),
  steps: history.length, width: innerWidth, online: navigator.onLine,
  dark: matchMedia("(prefers-color-scheme: dark)").matches,
})"""


def test_a_cleared_tab_is_like_a_new_one_and_a_changed_one_is_not_kept(browser, server):
    tab, address = Tab(browser, viewport=PROJECTOR), f"{server.url}/_stcore/health"
    page = tab.page
    with page.context:
        page.goto(address)
        new = page.evaluate(SEEN)
        page.evaluate("localStorage.a = sessionStorage.a = document.cookie = 'a=1'")
        page.evaluate("history.pushState({}, '', '?a')")
        tab.set_up({"width": 400, "height": 400}, color_scheme="dark", offline=True)
        assert all(value != new[name] for name, value in page.evaluate(SEEN).items())
        assert tab.can_be_cleared
        tab.clear()
        tab.set_up()
        page.goto(address)
        assert page.evaluate(SEEN) == new
        page.add_init_script("globalThis.isChanged = true")
        assert not tab.can_be_cleared
