"""Text cells → numbers, with one decimal mark for the whole file. Arrow does the work in bulk."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from nmf2app.readers.findings import Findings, fix
from nmf2app.readers.options import ReadOptions
from nmf2app.readers.tables.grid import BLANK, MISSING, NUMBER, TEXT
from nmf2app.text import quoted
from nmf2core.toolkit import in_parallel

_PLAIN = r"^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$"
_WITH_COMMA = r"^[+-]?\d+,\d+([eE][+-]?\d+)?$"
_TWO_CORE_CELLS = 100_000
_AMBIGUOUS = r"^[+-]?[1-9]\d{0,2}[.,]\d{3}$"
_MISSING_WORDS = r"n/?a|nan|null|none|missing|n\.[ad]\."
_MISSING = rf"(?i)^({_MISSING_WORDS}|[+-]nan|<na>|[-–—]+|\.+|\?|#n/a|#[a-z/0]+[!?])$"
_NOT_A_LABEL = rf"(?i)^([^a-z]|({_MISSING_WORDS}|true|false|inf|infinity|)\pZ*$)"
_UNIT = r"^[$€£¥] ?| ?[%$€£¥]$"
_RESPELLINGS = {
    "^−": "-",
    r"(\d)[dD]([+-]\d)": r"\1e\2",  # Fortran's exponent
    "(?i)^true$": "1",
    "(?i)^false$": "0",
    "(?i)^([+-]?)(inf|infinity|∞)$": r"\11e999",
    _UNIT: "",
}


def _spelling(mark: str, group: str) -> str:
    grouped = rf"[1-9]\d{{0,2}}((\{group}\d\d)*(\{group}\d{{3}})+|([ '’]\d{{3}})+)"
    return rf"^[+-]?((\d+|{grouped})(\{mark}\d*)?|\{mark}\d+)([eE][+-]?\d+)?$"


SPELLINGS = {"point": _spelling(".", ","), "comma": _spelling(",", ".")}


def parse_numbers(
    cells: pa.Array, options: ReadOptions, findings: Findings, delimiter: str | None = None
) -> tuple[np.ndarray, np.ndarray]:
    """The number (or NaN) and the kind of each cell."""
    is_digits = _mask(pc.ascii_is_decimal(cells))
    kinds = np.full(len(cells), NUMBER, dtype=np.uint8)
    numbers = np.empty(len(cells))
    numbers[is_digits] = _floats(cells.filter(is_digits))
    others = cells.filter(~is_digits)
    if _repeats(others):
        encoded = others.dictionary_encode()
        others, back = encoded.dictionary, encoded.indices.to_numpy()
    else:
        back = slice(None)
    other_numbers, other_kinds = _parse_others(others, options, findings, delimiter)
    numbers[~is_digits], kinds[~is_digits] = other_numbers[back], other_kinds[back]
    return numbers, kinds


def _repeats(cells: pa.Array, sample: int = 20_000) -> bool:
    """Whether it pays to parse each distinct text only once."""
    return len(cells) > sample and len(cells[:sample].unique()) < 0.7 * sample


def _parse_others(
    cells: pa.Array, options: ReadOptions, findings: Findings, delimiter: str | None
) -> tuple[np.ndarray, np.ndarray]:
    cells = pc.ascii_trim(cells, ' \t"\0')
    is_plain = matches(cells, _PLAIN)
    is_odd, has_comma = ~is_plain, np.zeros_like(is_plain)
    is_odd[is_odd] = matches(cells.filter(is_odd), _NOT_A_LABEL)  # labels need no more work
    has_comma[is_odd] = matches(cells.filter(is_odd), _WITH_COMMA)  # and these need little
    is_odd &= ~has_comma
    plain, with_comma, written = map(cells.filter, (is_plain, has_comma, is_odd))
    odd = _respelled(written)
    voters = pa.concat_arrays([with_comma, odd])
    mark = options.decimal or _decimal_mark(plain, voters, findings, delimiter)
    findings.settings["decimal"] = mark

    numbers = np.full(len(cells), np.nan)
    if mark == "point":
        numbers[is_plain] = _floats(plain)
        numbers[has_comma] = _spelled(with_comma, mark)
    else:
        numbers[has_comma] = _floats(pc.replace_substring(with_comma, ",", "."))
        numbers[is_plain] = _spelled(plain, mark)
        findings.understood.append("decimal commas")
    numbers[is_odd] = odd_numbers = _spelled(odd, mark)
    converted = written.filter(~np.isnan(odd_numbers))
    if matches(converted, _UNIT).any():
        findings.notes.append("Percent and currency signs were ignored, so 12% counts as 12.")
    if matches(converted, "(?i)^(true|false)$").any():
        findings.notes.append("True counts as 1, and false as 0.")

    odd_kinds = np.where(matches(odd, _MISSING), MISSING, TEXT)
    odd_kinds[_mask(pc.equal(pc.utf8_trim_whitespace(written), ""))] = BLANK
    kinds = np.full(len(cells), TEXT, dtype=np.uint8)
    kinds[is_odd] = odd_kinds
    kinds[~np.isnan(numbers)] = NUMBER
    return numbers, kinds


def _respelled(cells: pa.Array) -> pa.Array:
    if not _mask(pc.string_is_ascii(cells)).all():
        # Full-width digits and no-break spaces become plain, but 10² must not become 102.
        cells = pc.replace_substring_regex(cells, r"\p{No}", "^")
        cells = pc.utf8_trim_whitespace(pc.utf8_normalize(cells, "NFKC"))
    if matches(cells, "|".join(f"(?:{pattern})" for pattern in _RESPELLINGS)).any():
        for pattern, replacement in _RESPELLINGS.items():
            cells = pc.replace_substring_regex(cells, pattern, replacement)
    return cells


def _decimal_mark(plain: pa.Array, odd: pa.Array, findings: Findings, delimiter: str | None) -> str:
    """The mark that more cells need. If no cell decides it, that is a doubt."""
    point, comma = (matches(odd, spelling) for spelling in SPELLINGS.values())
    for_point, for_comma = np.count_nonzero(point & ~comma), np.count_nonzero(comma & ~point)
    dotted = plain.filter(pc.match_substring(plain, "."))
    if not for_comma and not matches(dotted[:100], _AMBIGUOUS).all():
        return "point"  # the usual case, settled early
    for_point += np.count_nonzero(~matches(dotted, SPELLINGS["comma"]))
    if for_point or for_comma:
        return "comma" if for_comma > for_point else "point"

    with_comma = odd.filter(matches(odd, _AMBIGUOUS))
    if not len(with_comma) and (not len(dotted) or delimiter in (",", " ")):
        return "point"
    example = (with_comma if len(with_comma) else dotted)[0].as_py()
    mark, other = ("comma", "point") if "," in example and delimiter == ";" else ("point", "comma")
    meant, rival = (f"{_spelled(pa.array([example]), each)[0]:g}" for each in (mark, other))
    findings.doubt(
        f"{quoted(example)} could have a decimal mark or a thousands mark; it was read as {meant}.",
        fix(f"Read it as {rival}", decimal=other),
    )
    return mark


def _spelled(cells: pa.Array, mark: str) -> np.ndarray:
    fits = matches(cells, SPELLINGS[mark])
    cells = cells.filter(fits)
    for group in ("," if mark == "point" else ".", " ", "'", "’"):
        cells = pc.replace_substring(cells, group, "")
    numbers = np.full(len(fits), np.nan)
    numbers[fits] = _floats(pc.replace_substring(cells, ",", "."))
    return numbers


def _floats(cells: pa.Array) -> np.ndarray:
    return cells.cast(pa.float64()).to_numpy()


def matches(cells: pa.Array, pattern: str) -> np.ndarray:
    def search(part: pa.Array) -> np.ndarray:
        return _mask(pc.match_substring_regex(part, pattern))

    if len(cells) < _TWO_CORE_CELLS:
        return search(cells)
    half = len(cells) // 2
    return np.concatenate(in_parallel(lambda: search(cells[:half]), lambda: search(cells[half:])))


def _mask(flags: pa.Array) -> np.ndarray:
    return flags.to_numpy(zero_copy_only=False)
