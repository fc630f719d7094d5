"""Bytes → text with plain line ends, whatever system wrote them."""

import codecs
import re
from itertools import islice
from typing import Any

from nmf2app.readers.options import CODE_PAGES
from nmf2app.readers.plan import Plan
from nmf2app.readers.problems import ReadError
from nmf2app.readers.text.sensible_words import EAST_ASIAN, is_sensible
from nmf2app.text import quoted

_MARKS = {  # UTF-32 first, as its mark begins like that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WORDS = {
    "cp1251": re.compile("(?=.*[аеёиоуыэюяіїєАЕИОУЭЮЯ]|..?$)[А-ЯЁІЇЄ]?[а-яёіїєґў]+"),
    "cp1253": re.compile("[Ά-Ω]?[ά-ία-ρσ-ώ]+ς?"),
}
_ACCENTS_IN_A_ROW = re.compile(rb"[\x80-\xff]{4}")  # Western words have fewer.
_MOST_RIVALS = 3
_SAMPLE_BYTES = 2**16
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_WESTERN = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}


def decode(data: bytes, plan: Plan) -> str:
    given = plan.options.encoding
    encoding = given or _unicode_encoding(data)
    try:
        text = data.decode(encoding)
        plan.decide("encoding", encoding, source="file")
    except LookupError as error:
        raise ReadError(f"There is no text encoding called {quoted(encoding)}.") from error
    except UnicodeDecodeError as error:
        if given or encoding != "utf-8":
            raise ReadError(
                f"The file is not valid {encoding} at byte {error.start:,}: "
                "it is damaged, or has another encoding."
            ) from error
        _refuse_binary(data[:_SAMPLE_BYTES].decode("latin-1"))
        text = _legacy_text(data, error.start, plan)
    _refuse_binary(text[:_SAMPLE_BYTES])
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text.lstrip("\ufeff").removesuffix("\x1a")  # DOS marked the end of a file


def _unicode_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero beside each digit and separator.
    sample = data[:_SAMPLE_BYTES]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 and min(even, odd) < len(sample) / 40:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def _refuse_binary(sample: str) -> None:
    if len(_CONTROL.findall(sample)) > 1 + len(sample) / 20:
        raise ReadError(
            "This is neither text nor a known format, or it is damaged. Save the matrix as CSV, "
            "Excel, MatrixMarket, .npy, .npz, .mat or Parquet."
        )


def _legacy_text(data: bytes, first: int, plan: Plan) -> str:
    """Decode in the likeliest code page. That is a doubt unless only one gives sensible words."""
    sample = data[max(first - _SAMPLE_BYTES, 0) : first + _SAMPLE_BYTES]
    accented = [word for word in re.split(rb'[\t\r\n,;"]', sample) if not word.isascii()]
    words = [word for word in accented if "\ufffd" in word.decode(errors="replace")]
    sensible = [page for page in CODE_PAGES if is_sensible(b" ".join(words), page)]
    if _is_mostly_utf8(sample):  # It was later edited in an older program.
        encoding, text = "cp1252", data.decode(errors="surrogateescape").translate(_WESTERN)
    else:
        encoding = _code_page(b" ".join(accented))
        if sensible and encoding not in sensible and not _ACCENTS_IN_A_ROW.search(sample):
            encoding = sensible[0]
        text = data.decode(encoding, "replace")
    if encoding in EAST_ASIAN:  # Its likeliest rivals are the other East Asian code pages.
        sensible.sort(key=lambda page: page not in EAST_ASIAN)
    likely = ("cp1250", "cp1251") if encoding == "cp1252" else ("cp1251", "cp1252", "gb18030")
    pages = sensible if encoding in sensible else [*sensible, *likely, *CODE_PAGES]
    rivals = (each for each in dict.fromkeys(pages) if _differs(data, each, text))
    word = words[0].decode(encoding, "replace")
    about: dict[str, Any] = {"script": CODE_PAGES[encoding], "encoding": encoding, "word": word}
    plan.decide("encoding", encoding, "code page", islice(rivals, _MOST_RIVALS), **about)
    return text


def _is_mostly_utf8(sample: bytes) -> bool:
    letters = re.findall(r"[^\x00-\x7f]", sample.decode(errors="replace"))
    return letters.count("\ufffd") <= len(letters) / 2


def _differs(data: bytes, encoding: str, text: str) -> bool:
    """Whether the file can be read in this encoding too, and then reads otherwise."""
    try:
        return data.decode(encoding) != text
    except UnicodeDecodeError:
        return False


def _code_page(words: bytes) -> str:
    if not _ACCENTS_IN_A_ROW.search(words):
        return min(("cp1252", "cp1250", "mac_roman"), key=lambda page: _oddities(words, page))
    from charset_normalizer import from_bytes

    # Statistics need many words. Letter case needs few, since a wrong code page scrambles it.
    cased = [page for page in _WORDS if _is_cased_like_words(words.decode(page, "replace"), page)]
    if len(cased) == 1:
        return cased[0]
    best = from_bytes(words, cp_isolation=cased or list(CODE_PAGES)).best()
    return best.encoding if best and best.encoding in CODE_PAGES else (*cased, "cp1252")[0]


def _is_cased_like_words(text: str, encoding: str) -> bool:
    words = re.findall(r"[^\x00-\x7f«»№–—]+", text)
    return sum(bool(_WORDS[encoding].fullmatch(word)) for word in words) > 0.7 * len(words)


def _oddities(words: bytes, encoding: str) -> int:
    """How often a wrong code page shows: a symbol or a capital between small letters."""
    amid = re.findall(r"(?<=[a-z])[^\x00-\x7f](?=[a-z])", words.decode(encoding, "replace"))
    return sum(not (letter.islower() or letter in "’´–—·\xa0") for letter in amid)
