"""Long tables with several keys, or in any order: which column is the value, and which are keys."""

import math
from dataclasses import dataclass
from functools import reduce

import numpy as np

from nmf2app.readers.tables import by_name, number_sequences
from nmf2app.readers.tables.grid import BLANK, NUMBER, Grid

SAMPLE_ROWS = 50_000
WIDEST_LIST = 60
MOSTLY_UNIQUE = 0.9  # A list has at least this many different pairs for each of its lines.
_FEWEST_CROSSED = 6  # Fewer lines can hold every pair of two columns by chance.
_LINES_PER_ROW = 1.5  # With fewer, nearly every line would become a row of its own.
_KEYS_OF_A_MAP, _SHORTEST_SPECTRUM = (3, 4), 20
_WELL_FILLED = 0.5  # This share of all pairs is listed.


@dataclass(frozen=True)
class LongTable:
    """The columns that would name the rows, name the columns and hold the entries."""

    labels: list[int]
    key: int
    value: int
    is_likely: bool  # If not, the table is more likely a matrix.
    is_sure: bool


@dataclass(frozen=True)
class Crossing:
    """How the lines of a list fall into rows and columns."""

    lines: int
    rows: int
    columns: int
    pairs: int  # how many different ones are listed

    @property
    def is_mostly_unique(self) -> bool:
        return self.pairs >= MOSTLY_UNIQUE * self.lines

    @property
    def is_well_filled(self) -> bool:
        return self.lines >= _WELL_FILLED * self.rows * self.columns

    @property
    def is_complete(self) -> bool:
        """Whether every pair is listed exactly once."""
        is_enough = self.lines >= _FEWEST_CROSSED and min(self.rows, self.columns) > 1
        return is_enough and self.lines == self.pairs == self.rows * self.columns


def crossing(rows: np.ndarray, columns: np.ndarray) -> Crossing:
    """How a list crosses, from the codes of each line's row and column."""
    pairs = _joined(rows, columns)
    return Crossing(len(rows), _count(rows), _count(columns), _count(pairs))


def codes_of(body: Grid, at: int) -> np.ndarray:
    """A column's texts, numbered from 0 in the order in which they first come."""
    return body.cells(slice(None), at).dictionary_encode().indices.to_numpy().astype(np.int64)


def find_long_table(names: list[str], body: Grid) -> LongTable | None:
    """The roles of a long table, if one column is measured and the others tell the lines apart."""
    if len(names) > WIDEST_LIST:
        return None
    top = body.take(slice(SAMPLE_ROWS))
    measures = _possible_measures(names, top)
    if (value := _value_column(measures, names, top)) is None:
        return None
    codes = _possible_keys(names, body, value)
    if len(codes) < 2:
        return None
    key = _column_key(list(codes), value, names)
    is_amount = bool(by_name.AMOUNT.match(names[value]))
    is_count_of_kinds = is_amount and by_name.COUNTED.match(names[key]) and key not in measures
    has_room = math.prod(map(_count, codes.values())) >= MOSTLY_UNIQUE * len(body)
    if not has_room and not is_count_of_kinds:  # This spares the sorting in a long file.
        return None
    labels, rows = _row_keys(codes, key)
    crossed = crossing(rows, codes[key])
    is_unique = crossed.is_mostly_unique if is_amount else crossed.pairs == len(body)
    if not labels or not (is_unique or is_count_of_kinds):
        return None
    if measures == [value] and (is_amount or any(map(by_name.TIME.match, names))):
        return LongTable(labels, key, value, is_likely=True, is_sure=crossed.is_complete)
    is_key_plain = key not in measures
    if is_count_of_kinds or _is_laid_out_by_keys(crossed, rows, codes[key], is_key_plain):
        return LongTable(labels, key, value, is_likely=is_amount and is_key_plain, is_sure=False)
    return None


def find_map(body: Grid) -> LongTable | None:
    """The roles of a map: numbers alone, such as x, y, wavenumber and value, each point once.

    The value is in the last column of numbers, or else in the first.
    """
    numeric = np.flatnonzero(~body.take(slice(SAMPLE_ROWS)).text_columns()).tolist()
    if len(numeric) - 1 not in _KEYS_OF_A_MAP:
        return None
    found = _map(body, numeric[:-1], numeric[-1])
    if found and len(numeric) == len(body.columns):
        return found
    found = found or _map(body, numeric[1:], numeric[0])
    return found if found and found.is_sure else None  # An unusual form needs more evidence.


def _map(body: Grid, keys: list[int], value: int) -> LongTable | None:
    """The roles if these keys fill a grid. The key that has the most values names the columns."""
    if not (body.kinds[:, keys] == NUMBER).all():
        return None
    if len(np.unique(body.numbers[:SAMPLE_ROWS, value])) < _SHORTEST_SPECTRUM:
        return None
    codes = {at: codes_of(body, at) for at in keys}
    key = max(reversed(keys), key=lambda at: _count(codes[at]))
    if not _SHORTEST_SPECTRUM <= _count(codes[key]) <= len(body) / 2:
        return None
    labels = [at for at in keys if at != key]
    if not crossing(reduce(_joined, (codes[at] for at in labels)), codes[key]).is_complete:
        return None
    # Whole keys may be the factors of an experiment, which some would keep as columns.
    is_sure = not number_sequences.is_whole(body.numbers[:, key])
    return LongTable(labels, key, value, is_likely=True, is_sure=is_sure)


def _is_laid_out_by_keys(
    crossed: Crossing, rows: np.ndarray, columns: np.ndarray, is_key_plain: bool
) -> bool:
    """Whether the keys group the lines or fill a grid, which whole measurements do not."""
    is_grouped = (
        number_sequences.is_in_runs(rows)
        or number_sequences.is_in_runs(columns)
        or crossed.is_complete
    )
    shares_rows = crossed.lines >= _LINES_PER_ROW * crossed.rows
    return is_grouped and shares_rows and (is_key_plain or crossed.is_well_filled)


def _possible_measures(names: list[str], top: Grid) -> list[int]:
    """The columns of numbers that vary, and are not named like times or ids."""
    is_numeric = ~top.text_columns() & (top.count(NUMBER, 0) > 0)
    varies = (top.numbers != top.numbers[0]).any(axis=0)
    no_measures = by_name.TIME, by_name.IDENTIFIER, by_name.UNNAMED
    return [
        at
        for at in np.flatnonzero(is_numeric & varies).tolist()
        if not any(pattern.match(names[at]) for pattern in no_measures)
    ]


def _value_column(measures: list[int], names: list[str], top: Grid) -> int | None:
    """The only measure that is named like an amount, or whose numbers could not be a key's."""
    if len(measures) == 1:
        return measures[0]
    found = [
        at
        for at in measures
        if by_name.AMOUNT.match(names[at])
        or not number_sequences.is_repeated_whole(top.numbers[:, at])
    ]
    return found[0] if len(found) == 1 else None


def _possible_keys(names: list[str], body: Grid, value: int) -> dict[int, np.ndarray]:
    """The codes of each named column that has no blank, varies, and repeats itself."""
    full = [at for at, name in enumerate(names) if name and BLANK not in body.kinds[:, at]]
    codes = {at: codes_of(body, at) for at in full if at != value}
    return {at: each for at, each in codes.items() if 1 < _count(each) <= len(body) / 2}


def _column_key(keys: list[int], value: int, names: list[str]) -> int:
    """The key beside the value if it says what was counted, or the first time, or the last key."""
    nearest = min(keys, key=lambda at: abs(at - value))
    if by_name.COUNTED.match(names[nearest]):
        return nearest
    return next((at for at in keys if by_name.TIME.match(names[at])), keys[-1])


def _row_keys(codes: dict[int, np.ndarray], key: int) -> tuple[list[int], np.ndarray]:
    """The columns that each tell more lines apart, and the code of the row that they give."""
    labels, rows, pairs = [], np.zeros_like(codes[key]), codes[key]
    for at, each in codes.items():
        finer = _joined(pairs, each)
        if _count(finer) > _count(pairs):
            labels.append(at)
            rows, pairs = _joined(rows, each), finer
    return labels, rows


def _joined(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """One code for each different pair of codes."""
    return np.unique(first * _count(second) + second, return_inverse=True)[1]


def _count(codes: np.ndarray) -> int:
    return int(codes.max()) + 1
