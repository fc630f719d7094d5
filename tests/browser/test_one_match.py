import pytest
from playwright.sync_api import Error, expect

from tests.browser import one_match


@pytest.fixture
def two_buttons(browser):
    with browser.new_page() as page:
        page.set_content("<button id=old>0</button><button onclick=this.innerText++>0</button>")
        yield page


def test_a_check_waits_until_the_old_copy_has_gone(two_buttons):
    two_buttons.evaluate("setTimeout(() => old.remove(), 500)")
    expect(two_buttons.locator("button")).to_have_text("0")


def test_a_click_waits_too_and_is_made_once(two_buttons):
    two_buttons.evaluate("setTimeout(() => old.remove(), 500)")
    two_buttons.locator("button").click()
    assert two_buttons.locator("button").all_inner_texts() == ["1"]


def test_a_second_match_that_stays_is_an_error(two_buttons, monkeypatch):
    monkeypatch.setattr(one_match, "SECONDS", 0.2)
    with pytest.raises(Error, match="resolved to 2 elements"):
        two_buttons.locator("button").click()
