"""Tables whose columns have names and types, as in Parquet, ARFF and R's data frames."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from nmf2app.readers.plan import Decision, Parsed, Plan
from nmf2app.readers.problems import ReadError
from nmf2app.readers.tables.bounds import BOUND
from nmf2app.readers.tables.grid import BLANK, NUMBER, TEXT, Grid, check_cells
from nmf2app.readers.tables.numbers import matches, parse_cells, with_words_as_numbers
from nmf2app.readers.tables.table import read_columns

_NUMERIC = (pa.types.is_integer, pa.types.is_floating, pa.types.is_boolean, pa.types.is_decimal)


def read_typed(
    table: pa.Table,
    plan: Plan,
    declared: dict[int, int],
    hint: str | None = None,
    codes: Sequence[int] = (),
) -> Parsed:
    """Read typed columns, with the roles that the file has `declared`. `codes` are no amounts."""
    if 0 in table.shape:
        raise ReadError("The table is empty.")
    check_cells(table.num_rows * table.num_columns)
    plan.decisions.append(Decision("header", True, "file"))
    grid = with_words_as_numbers(_grid(table))
    grid = replace(grid, typed_as_text=(*codes, *_worded_columns(grid)))
    return read_columns(table.column_names, grid, plan, declared, hint)


def _worded_columns(grid: Grid) -> list[int]:
    """The columns of mostly text, apart from those with bounds such as "<5", which may be data."""
    found = np.flatnonzero(grid.text_columns() & (grid.count(NUMBER, 0) > 0)).tolist()
    return [at for at in found if not matches(grid.cells(slice(None), at), BOUND).any()]


def _grid(table: pa.Table) -> Grid:
    numbers = np.full(table.shape, np.nan, order="F")
    kinds = np.full(table.shape, TEXT, dtype=np.uint8, order="F")
    spellings = np.zeros(table.shape, dtype=np.uint8, order="F")
    for at, column in enumerate(table.columns):
        if any(is_type(column.type) for is_type in _NUMERIC):
            numbers[:, at] = column.cast(pa.float64(), safe=False).to_numpy()
            kinds[:, at] = np.where(np.isnan(numbers[:, at]), BLANK, NUMBER)
        else:
            numbers[:, at], kinds[:, at], spellings[:, at] = parse_cells(_texts(column))

    def lookup(rows: np.ndarray, columns: np.ndarray) -> pa.Array:
        if len(set(rows[:2])) > 1:
            return _texts(table.column(int(columns[0])).take(rows))
        cells = [_texts(table.column(int(at)).take(rows[:1])) for at in columns]
        return pa.concat_arrays([pa.array([], pa.large_string()), *cells])

    rows, columns = np.arange(table.num_rows), np.arange(table.num_columns)
    # Programs write numbers with a decimal point, as they do between commas.
    return Grid(numbers, kinds, spellings, rows, columns, lookup, delimiter=",")


def _texts(column: pa.ChunkedArray) -> pa.Array:
    if pa.types.is_nested(column.type):
        raise ReadError("A column holds lists or records. Save one number in each cell.")
    texts = column.cast(pa.large_string()).fill_null("").combine_chunks()
    if pa.types.is_timestamp(column.type):
        return pc.replace_substring_regex(texts, r"( 00:00:00)?(\.0+)?$", "")
    return texts
