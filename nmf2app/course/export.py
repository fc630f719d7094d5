"""The whole course as one HTML file that needs no server and no network."""

from pathlib import Path
from string import Template

from nmf2app.course.content import SCRIPT, built_in, content
from nmf2app.scenes.bundling import bundle, script_json

PAGE = SCRIPT.with_name("page.html")


def course_file(folder: Path | None = None) -> bytes:
    """The built-in lessons, or those in `folder`."""
    data = script_json(content(folder) if folder else built_in())
    script = bundle(SCRIPT.with_name("standalone.js"))
    return Template(PAGE.read_text(encoding="utf-8")).substitute(data=data, script=script).encode()
