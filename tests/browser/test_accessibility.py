import pytest

from nmf2app.ui.pages import PAGES
from scripts.browsing import visit
from tests.browser import axe

STREAMLITS_OWN = {"presentation-role-conflict"}  # its file uploader


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_of_ours(open_page, theme):
    page = open_page(color_scheme=theme)
    for entry in PAGES.values():
        visit(page, entry.title)
        found = {violation["id"] for violation in axe.violations(page)}
        assert found <= STREAMLITS_OWN, entry.title
