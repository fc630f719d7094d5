"""The accessibility checker axe, loaded once in a page, as compiling it takes long."""

from axe_playwright_python.sync_playwright import Axe

RUN = "async () => (await axe.run({resultTypes: ['violations']})).violations"


def violations(page):
    if not page.evaluate("'axe' in window"):
        page.evaluate(Axe().axe_script)
    return page.evaluate(RUN)
