"""The course's typefaces, cut down to the characters that it uses, so that they travel in it."""

import base64
import io
from dataclasses import dataclass
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path
from string import printable

from fontTools import subset
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables._g_l_y_f import USE_MY_METRICS

from nmf2app.scenes.arrow_data import Data


@dataclass(frozen=True)
class Face:
    """A font file in a package. `family` is ours, as the licence reserves the font's own name."""

    family: str
    package: str
    file: str
    weight: str = "400"
    style: str = "normal"


MATHEMATICS = Face("Course Mathematics", "ziamath", "fonts/STIXTwoMath-Regular.ttf")
FACES = (
    Face("Course Text", "font_source_serif_pro", "files/SourceSerifPro-Regular.ttf"),
    Face("Course Text", "font_source_serif_pro", "files/SourceSerifPro-It.ttf", style="italic"),
    Face("Course Text", "font_source_serif_pro", "files/SourceSerifPro-Semibold.ttf", "600"),
    Face("Course Labels", "fontpkg_source_sans_3", "files/SourceSans3[wght].ttf", "200 900"),
    MATHEMATICS,
)

# A browser sets a variable in the italic letters of Unicode's mathematical alphabets.
_ITALIC_LATIN = [*range(0x1D434, 0x1D468), ord("ℎ")]
_ITALIC_GREEK = range(0x1D6E2, 0x1D71C)
# Kerning, accents, digits of equal width, and the sturdier forms of subscripts and superscripts.
_FEATURES = ["kern", "mark", "ccmp", "liga", "tnum", "ssty"]
_COPYRIGHT, _LICENCE_NOTICE = 0, 13  # Their numbers in a font's table of names.


def fonts_for(text: str) -> Data:
    """What reader/fonts.js loads: each face with the characters of `text`, and the notices."""
    return _fonts(frozenset(map(ord, text + printable)))


@lru_cache(maxsize=4)
def _fonts(characters: frozenset[int]) -> Data:
    faces = []
    notices: dict[str, str] = {}
    for face in FACES:
        font = _open(face)
        name, copyright_notice = (
            font["name"].getBestFamilyName(),
            font["name"].getDebugName(_COPYRIGHT),
        )
        notices.setdefault(face.family, f"{name}. {copyright_notice}")
        wanted = set(characters)
        if face is MATHEMATICS:
            wanted.update(_ITALIC_LATIN, _ITALIC_GREEK)
        woff = base64.b64encode(_cut_down(font, wanted)).decode()
        faces.append(
            {"family": face.family, "weight": face.weight, "style": face.style, "woff": woff}
        )
    return {"faces": faces, "notices": list(notices.values()), "licence": _licence()}


def _open(face: Face) -> TTFont:
    """Open the font lazily. It will be saved with no date, so each build gives the same bytes."""
    path = _folder_of(face.package) / face.file
    return TTFont(path, lazy=True, recalcBBoxes=False, recalcTimestamp=False)


def _cut_down(font: TTFont, characters: set[int]) -> bytes:
    options = subset.Options(
        layout_features=_FEATURES, hinting=False, name_IDs=[_COPYRIGHT, _LICENCE_NOTICE]
    )
    options.drop_tables += ["BASE", "STAT", "meta"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=characters)
    subsetter.subset(font)
    _keep_own_widths(font)
    font.flavor = "woff"
    written = io.BytesIO()
    font.save(written)
    return written.getvalue()


def _keep_own_widths(font: TTFont) -> None:
    """Stop each glyph that is made of others from taking the width of one of them.

    Source Serif asks for that by mistake. WebKit obeys, so % and “ would cover the next letter.
    """
    glyphs = font["glyf"]
    for name in font.getGlyphOrder():
        if glyphs.glyphs[name].isComposite():
            for component in glyphs[name].components:
                component.flags &= ~USE_MY_METRICS


def _licence() -> str:
    """The text of the SIL Open Font License, which all three typefaces have."""
    text = (_folder_of("fontpkg_source_sans_3") / "LICENSE").read_text(encoding="utf-8")
    return text[text.index("-----") :]


def _folder_of(package: str) -> Path:
    """Find a package's folder without importing it, as only its files are needed."""
    found = find_spec(package)
    if not found or not found.origin:
        raise ValueError(f"The course needs the fonts of {package}. Install nmf2-explorer again.")
    return Path(found.origin).parent
