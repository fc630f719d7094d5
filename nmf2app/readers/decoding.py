"""Bytes → text with plain line ends, whatever system wrote them."""

import codecs
import re

from nmf2app.readers.findings import Findings, ReadError, fix
from nmf2app.readers.options import ReadOptions
from nmf2app.text import quoted

CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "mac_roman": "old Macintosh",
    "gb18030": "Simplified Chinese",
    "big5": "Traditional Chinese",
    "cp932": "Japanese",
    "cp949": "Korean",
}
_MARKS = {  # UTF-32 first, as its mark begins like that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_SAMPLE_BYTES = 2**16
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_WESTERN = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}


def decode(data: bytes, options: ReadOptions, findings: Findings) -> str:
    encoding = findings.settings["encoding"] = options.encoding or _unicode_encoding(data)
    try:
        text = data.decode(encoding)
    except LookupError as error:
        raise ReadError(f"There is no text encoding called {quoted(encoding)}.") from error
    except UnicodeDecodeError as error:
        if options.encoding or encoding != "utf-8":
            raise ReadError(
                f"The file is not valid {encoding} at byte {error.start:,}: "
                "it is damaged, or has another encoding."
            ) from error
        _refuse_binary(data[:_SAMPLE_BYTES].decode("latin-1"))
        text = _legacy_text(data, error.start, findings)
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


def _legacy_text(data: bytes, first: int, findings: Findings) -> str:
    """No file says which code page it has, so this is always a doubt. Only labels depend on it."""
    sample = data[max(first - _SAMPLE_BYTES, 0) : first + _SAMPLE_BYTES]
    accented = [word for word in re.split(rb'[\t\r\n,;"]', sample) if not word.isascii()]
    words = [word for word in accented if "\ufffd" in word.decode(errors="replace")]
    letters = re.findall(r"[^\x00-\x7f]", sample.decode(errors="replace"))
    if 2 * letters.count("\ufffd") <= len(letters):  # UTF-8, later edited in an older program
        encoding, text = "cp1252", data.decode(errors="surrogateescape").translate(_WESTERN)
    else:
        encoding = _code_page(b" ".join(accented))
        text = data.decode(encoding, "replace")
    findings.settings["encoding"] = encoding
    rivals = ("cp1250", "cp1251") if encoding == "cp1252" else ("gb18030", "cp932", "cp1251")
    findings.doubt(
        f"The file is not UTF-8, and was read as {CODE_PAGES[encoding]} ({encoding}). If "
        f"{quoted(words[0].decode(encoding, 'replace'))} looks wrong, choose another encoding.",
        *(fix(f"Read as {CODE_PAGES[each]}", encoding=each) for each in rivals if each != encoding),
    )
    return text


def _code_page(words: bytes) -> str:
    if not re.search(rb"[\x80-\xff]{4}", words):  # Western words have few accents in a row
        return min(("cp1252", "cp1250", "mac_roman"), key=lambda page: _oddities(words, page))
    from charset_normalizer import from_bytes

    best = from_bytes(words, cp_isolation=list(CODE_PAGES)).best()
    return best.encoding if best and best.encoding in CODE_PAGES else "cp1252"


def _oddities(words: bytes, encoding: str) -> int:
    """How often a wrong code page shows: a symbol or a capital between small letters."""
    amid = re.findall(r"(?<=[a-z])[^\x00-\x7f](?=[a-z])", words.decode(encoding, "replace"))
    return sum(not (letter.islower() or letter in "’´–—·\xa0") for letter in amid)
