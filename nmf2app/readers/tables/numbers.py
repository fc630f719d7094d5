"""What a number is, and which decimal mark a table uses. Arrow does the work in bulk."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from nmf2app.readers.plan import Plan
from nmf2app.readers.tables.grid import BLANK, MISSING, NUMBER, TEXT, Grid, first_cell
from nmf2core.toolkit import in_parallel

# The bits of a cell's spelling. "1.5" needs a decimal point, while "1.500" may mean 1500.
# A cell of the second kind holds its decimal reading until the mark is known.
NEEDS_POINT, NEEDS_COMMA, OPEN_POINT, OPEN_COMMA, SIGN, TRUTH, ANSWER, STATUS = (
    np.uint8(1 << bit) for bit in range(8)
)
_TWO_CORE_CELLS = 100_000
_STATUS = "[bcdefinprsuz]{1,3}"  # Eurostat writes these letters after a number.
_MISSING_WORDS = r"n/?a|nan|null|none|missing|n\.[ad]\."
_MISSING = rf"(?i)^({_MISSING_WORDS}|[+-]nan|<na>|[-–—]+|\.+|\?|: ?[a-z]*|#n/a|#[a-z/0]+[!?])$"
_NOT_A_LABEL = rf"(?i)^([^a-z]|({_MISSING_WORDS}|true|false|yes|no|y|n|inf|infinity|)\pZ*$)"
_SIMPLE = r"^[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?$"
_OPEN = r"^[+-]?[1-9]\d{0,2}[.,]\d{3}$"
_RESPELLINGS = (  # Each has a pattern, its replacement, and the bit that it sets.
    ("^−", "-", 0),
    (r"(\d)[dD]([+-]\d)", r"\1e\2", 0),  # This is Fortran's exponent.
    ("(?i)^([+-]?)(inf|infinity|∞)$", r"\11e999", 0),
    (r"^[$€£¥] ?| ?[%$€£¥]$", "", SIGN),
    ("(?i)^true$", "1", TRUTH),
    ("(?i)^false$", "0", TRUTH),
    ("(?i)^y(es)?$", "1", ANSWER),
    ("(?i)^no?$", "0", ANSWER),
    (rf"(\d) {_STATUS}$", r"\1", STATUS),
)


def _grammar(mark: str, group: str) -> str:
    grouped = rf"[1-9]\d{{0,2}}((\{group}\d\d)*(\{group}\d{{3}})+|([ '’]\d{{3}})+)(\{mark}\d*)?"
    return rf"^[+-]?((\d+(\{mark}\d*)?|\{mark}\d+)([eE][+-]?\d+)?|{grouped})$"


GRAMMARS = {"point": _grammar(".", ","), "comma": _grammar(",", ".")}
_ANY_NUMBER = re.compile("|".join([*GRAMMARS.values(), "(?i:^(na|nan|true|false)$)"]))


def is_number(cell: str, delimiter: str = " ") -> bool:
    """Whether one cell could be an entry. Between commas, "1 234" is more likely two numbers."""
    bare = cell.strip("$€£¥% ").replace("−", "-").replace("\xa0", " ").replace("D", "e")
    return bool(_ANY_NUMBER.match(bare)) and not (delimiter == "," and " " in bare)


def parse_cells(cells: pa.Array) -> tuple[np.ndarray, ...]:
    """The number, the kind and the spelling of each cell. Either decimal mark is accepted."""
    is_digits = _mask(pc.ascii_is_decimal(cells))
    numbers, kinds = np.empty(len(cells)), np.full(len(cells), NUMBER, dtype=np.uint8)
    spellings = np.zeros(len(cells), dtype=np.uint8)
    numbers[is_digits] = _floats(cells.filter(is_digits))
    is_other = ~is_digits
    others, back = cells.filter(is_other), slice(None)
    if _repeats(others):
        encoded = others.dictionary_encode()
        others, back = encoded.dictionary, encoded.indices.to_numpy()
    results: tuple[np.ndarray, ...] = numbers, kinds, spellings
    for result, part in zip(results, _parse_others(others), strict=True):
        result[is_other] = part[back]
    return results


def _repeats(cells: pa.Array, sample: int = 20_000) -> bool:
    """Whether it pays to parse each distinct text only once."""
    return len(cells) > sample and len(cells[:sample].unique()) < 0.7 * sample


def _parse_others(cells: pa.Array) -> tuple[np.ndarray, ...]:
    cells = pc.ascii_trim(cells, ' \t"\0')
    numbers, spellings = np.full(len(cells), np.nan), np.zeros(len(cells), dtype=np.uint8)
    is_simple = matches(cells, _SIMPLE)
    numbers[is_simple], spellings[is_simple] = _parse_simple(cells.filter(is_simple))
    is_odd = ~is_simple
    is_odd[is_odd] = matches(cells.filter(is_odd), _NOT_A_LABEL)
    odd = _normalised(cells.filter(is_odd))
    numbers[is_odd], spellings[is_odd] = _parse_odd(odd)
    kinds = np.full(len(cells), TEXT, dtype=np.uint8)
    kinds[is_odd] = np.select([matches(odd, "^$"), matches(odd, _MISSING)], [BLANK, MISSING], TEXT)
    # "y" and "5 p" stay text until `with_words_as_numbers` has seen the whole table.
    kinds[~np.isnan(numbers) & (spellings & (ANSWER | STATUS) == 0)] = NUMBER
    return numbers, kinds, spellings


def _parse_simple(cells: pa.Array) -> tuple[np.ndarray, np.ndarray]:
    """Parse quickly the part of the grammar that nearly all numbers keep to."""
    has_point = _mask(pc.match_substring(cells, "."))
    has_comma = ~has_point
    has_comma[~has_point] = _mask(pc.match_substring(cells.filter(~has_point), ","))
    numbers = _floats(pc.replace_substring(cells, ",", ".") if has_comma.any() else cells)
    spellings = has_point * NEEDS_POINT | has_comma * NEEDS_COMMA
    is_open = (np.abs(numbers) >= 1) & (pc.binary_length(cells).to_numpy() <= len("-123.456"))
    is_open[is_open] = matches(cells.filter(is_open), _OPEN)
    spellings[is_open] = np.where(has_comma[is_open], OPEN_COMMA, OPEN_POINT)
    return numbers, spellings


def _parse_odd(cells: pa.Array) -> tuple[np.ndarray, np.ndarray]:
    spellings = np.zeros(len(cells), dtype=np.uint8)
    if matches(cells, "|".join(f"(?:{pattern})" for pattern, _, _ in _RESPELLINGS)).any():
        for pattern, replacement, bit in _RESPELLINGS:
            if (is_found := matches(cells, pattern)).any():
                spellings[is_found] |= bit
                cells = pc.replace_substring_regex(cells, pattern, replacement)
    point, comma = _spelled(cells, "point"), _spelled(cells, "comma")
    cases = [np.isnan(comma), np.isnan(point), abs(point) < abs(comma), abs(comma) < abs(point)]
    spellings |= np.select(cases, [NEEDS_POINT, NEEDS_COMMA, OPEN_POINT, OPEN_COMMA], np.uint8(0))
    numbers = np.where(spellings & (NEEDS_COMMA | OPEN_COMMA), comma, point)
    return numbers, spellings * ~np.isnan(numbers)


def _normalised(cells: pa.Array) -> pa.Array:
    if not _mask(pc.string_is_ascii(cells)).all():
        # Full-width digits and no-break spaces become plain, but 10² must not become 102.
        cells = pc.utf8_normalize(pc.replace_substring_regex(cells, r"\p{No}", "^"), "NFKC")
    return pc.utf8_trim_whitespace(cells)


def _spelled(cells: pa.Array, mark: str) -> np.ndarray:
    fits = matches(cells, GRAMMARS[mark])
    cells = cells.filter(fits)
    for group in ("," if mark == "point" else ".", " ", "'", "’"):
        cells = pc.replace_substring(cells, group, "")
    numbers = np.full(len(fits), np.nan)
    numbers[fits] = _floats(pc.replace_substring(cells, ",", "."))
    return numbers


def spellings_in(grid: Grid) -> int:
    return int(np.bitwise_or.reduce(grid.spellings, axis=None))


def with_words_as_numbers(grid: Grid) -> Grid:
    """Count "y" and "n", or "5 p", as numbers if they are the table's way of writing its data."""
    if not spellings_in(grid) & (ANSWER | STATUS):
        return grid
    is_answer, has_status = grid.spellings & ANSWER > 0, grid.spellings & STATUS > 0
    answers, numbers = is_answer.sum(axis=0), grid.count(NUMBER, 0)
    answered, numeric = (int(np.count_nonzero(counts > 1)) for counts in (answers, numbers))
    # Beside the answers there may be an id and an age, but not a matrix of other numbers.
    is_answer &= numeric <= 2 and answered > numeric + 1
    # A column of "5 s" holds a unit. A status letter is on some numbers and not on others.
    has_status[:, 0] = False
    in_column = has_status.any(axis=0)
    has_status &= in_column.sum() > 1 or (numbers[in_column] > 1).any()
    return replace(grid, kinds=np.where(is_answer | has_status, NUMBER, grid.kinds))


def decide_mark(grid: Grid, plan: Plan) -> str:
    """The decimal mark that more cells need. If no cell settles it, that is a doubt."""
    present = spellings_in(grid)
    if present & NEEDS_COMMA:
        points, commas = (np.count_nonzero(grid.spellings & b) for b in (NEEDS_POINT, NEEDS_COMMA))
        return str(plan.decide("decimal", "comma" if commas > points else "point"))
    # Beside commas or spaces as delimiters, 1.234 has a decimal point.
    is_open = present & OPEN_COMMA or (present & OPEN_POINT and grid.delimiter not in (",", " "))
    if present & NEEDS_POINT or not is_open:
        return str(plan.decide("decimal", "point"))
    bit = OPEN_COMMA if present & OPEN_COMMA else OPEN_POINT
    row, column = first_cell(grid.spellings & bit)
    is_european = bit == OPEN_COMMA and grid.delimiter == ";"
    mark, other = ("comma", "point") if is_european else ("point", "comma")
    number = with_mark(grid.take([row], [column]), mark).numbers.item()
    cell = grid.texts(row, column)[0]
    return str(plan.decide("decimal", mark, "open mark", [other], cell=cell, number=number))


def with_mark(grid: Grid, mark: str) -> Grid:
    """The cells as they read with this decimal mark. Those that need the other one are text."""
    wrong, grouped = (NEEDS_COMMA, OPEN_COMMA) if mark == "point" else (NEEDS_POINT, OPEN_POINT)
    if not spellings_in(grid) & (wrong | grouped):
        return grid
    numbers, kinds = grid.numbers.copy(), grid.kinds.copy()
    is_grouped, is_wrong = grid.spellings & grouped > 0, grid.spellings & wrong > 0
    numbers[is_grouped] = np.round(1000 * numbers[is_grouped])
    numbers[is_wrong], kinds[is_wrong] = np.nan, TEXT
    return replace(grid, numbers=numbers, kinds=kinds)


def entry_values(entries: Grid, plan: Plan) -> np.ndarray:
    """The numbers of the entry cells, which alone decide the decimal mark. Text counts as a gap."""
    mark = decide_mark(entries, plan)
    entries = with_mark(entries, mark)
    is_text = entries.kinds == TEXT
    if mark == "comma" and spellings_in(entries):
        plan.remark("decimal commas")
    if spellings_in(entries) & ANSWER:  # The user may have made a column of answers an entry.
        is_text &= (entries.spellings & ANSWER == 0) | (entries.count(NUMBER, 0) > 0)
    values, present = entries.numbers, spellings_in(entries)
    if is_text.any():
        row, column = first_cell(is_text)
        cell, line = entries.texts(row, column)[0], entries.line(row)
        plan.remark("text among numbers", cell=cell, line=line, cells=int(is_text.sum()))
        values = np.where(is_text, np.nan, values)
        present = int(np.bitwise_or.reduce(entries.spellings[~is_text]))
    for bit, topic in {SIGN: "signs", TRUTH: "truth", ANSWER: "answers", STATUS: "status"}.items():
        if present & bit:
            plan.remark(topic)
    return np.ascontiguousarray(values)


def annotation_values(line: Grid) -> list[object]:
    """One row or column as numbers, unless it holds words or codes that a float would change."""
    texts = line.texts(0) if len(line) == 1 else line.texts(columns=0)
    is_worded = TEXT in line.kinds or NUMBER not in line.kinds or spellings_in(line) & TRUTH
    if is_worded or any(re.fullmatch(r"0\d+|\d{16,}", text) for text in texts):
        return list(texts)
    return list(line.numbers.ravel().tolist())


def matches(cells: pa.Array, pattern: str) -> np.ndarray:
    def search(part: pa.Array) -> np.ndarray:
        return _mask(pc.match_substring_regex(part, pattern))

    if len(cells) < _TWO_CORE_CELLS:
        return search(cells)
    half = len(cells) // 2
    return np.concatenate(in_parallel(lambda: search(cells[:half]), lambda: search(cells[half:])))


def _floats(cells: pa.Array) -> np.ndarray:
    return cells.cast(pa.float64()).to_numpy()


def _mask(flags: pa.Array) -> np.ndarray:
    return flags.to_numpy(zero_copy_only=False)
