"""What calamine does not tell or accept in an .xlsx file, which is a zip of XML parts."""

import io
import posixpath
import re
import zipfile
from contextlib import suppress
from xml.etree import ElementTree

from nmf2app.readers.plan import Plan

# A formula that no spreadsheet program has run has an empty value, or none.
_UNRUN = re.compile(rb"(?:</f>|<f\b[^>]*/>)\s*(?:<v\s*/>|<v></v>)?\s*</c>")
_CELL = re.compile(rb'<c\b[^>]*?\br="(\w+)"[^>]*>')
_PERCENT_FORMATS = ("9", "10")  # These are Excel's built-in 0% and 0.00%.


def with_forward_slashes(data: bytes) -> bytes:
    """The workbook with slashes in its parts' names, where some programs write backslashes."""
    if not data.startswith(b"PK"):
        return data
    archive, mended = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    if not any("\\" in member.orig_filename for member in archive.infolist()):
        return data
    with zipfile.ZipFile(mended, "w") as copy:
        for member in archive.infolist():
            copy.writestr(member.filename.replace("\\", "/"), archive.read(member))
    return mended.getvalue()


def remark_on_cells(data: bytes, sheet: str, plan: Plan) -> None:
    """Remark on percentages and formulas without a result, which do not hold what the user sees."""
    # Other kinds of workbook lack these parts, and are read without the hints.
    with suppress(KeyError, StopIteration, zipfile.BadZipFile, ElementTree.ParseError):
        archive = zipfile.ZipFile(io.BytesIO(data))
        cells = archive.read(_part_of(archive, sheet))
        tags = (
            _CELL.match(cells, cells.rfind(b"<c ", 0, f.start())) for f in _UNRUN.finditer(cells)
        )
        # A formula whose result is empty text has been run.
        if unrun := [tag[1].decode() for tag in tags if tag and b't="str"' not in tag[0]]:
            plan.remark("formulas", formulas=len(unrun), cell=unrun[0])
        if any(b' s="%d"' % style in cells for style in _percent_styles(archive)):
            plan.remark("percent format")


def _part_of(archive: zipfile.ZipFile, name: str) -> str:
    sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    sheet = next(each for each in sheets if each.get("name") == name)
    link = next(value for key, value in sheet.items() if key.endswith("}id"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    target = next(each.attrib["Target"] for each in links if each.get("Id") == link)
    return posixpath.join("/xl", target).lstrip("/")


def _percent_styles(archive: zipfile.ZipFile) -> list[int]:
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    formats = styles.iterfind("{*}numFmts/{*}numFmt")
    own = [
        each.get("numFmtId") for each in formats if re.search("[0#] ?%", each.get("formatCode", ""))
    ]
    used = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    return [number for number, style in used if style.get("numFmtId") in (*_PERCENT_FORMATS, *own)]
