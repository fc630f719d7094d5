"""Redraw the README's picture of the home page."""

from scripts.browsing import PROJECTOR, ROOT, chromium, serving, settle

if __name__ == "__main__":
    with serving() as server, chromium() as browser:
        page = browser.new_page(viewport=PROJECTOR)
        page.goto(server.url)
        settle(page)
        page.screenshot(path=ROOT / "docs" / "screenshot.png")
