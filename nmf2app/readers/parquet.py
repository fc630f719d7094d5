"""Parquet tables, with the index that pandas stores as the row labels."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from nmf2app.model.limits import check_unpacked_bytes
from nmf2app.readers.findings import Findings, Parsed, ReadError
from nmf2app.readers.options import ReadOptions
from nmf2app.readers.tables.grid import BLANK, NUMBER, TEXT, Grid, check_cells
from nmf2app.readers.tables.numbers import parse_numbers
from nmf2app.readers.tables.table import read_columns

_NUMERIC = (pa.types.is_integer, pa.types.is_floating, pa.types.is_boolean, pa.types.is_decimal)


def read(data: bytes, options: ReadOptions, findings: Findings) -> Parsed:
    file = pq.ParquetFile(pa.BufferReader(data), page_checksum_verification=True)
    about = file.metadata
    check_cells(about.num_rows * about.num_columns)
    check_unpacked_bytes(
        sum(about.row_group(at).total_byte_size for at in range(about.num_row_groups))
    )
    table = file.read(use_threads=False)
    if 0 in table.shape:
        raise ReadError("The table is empty.")
    stored = (table.schema.pandas_metadata or {}).get("index_columns", [])
    index = [table.column_names.index(name) for name in stored if name in table.column_names]
    table = table.select(index + [at for at in range(table.num_columns) if at not in index])
    if index and options.label_columns is None:
        options = replace(options, label_columns=len(index))
    findings.understood.append("Parquet")
    return read_columns(table.column_names, _grid(table, options), options, findings)


def _grid(table: pa.Table, options: ReadOptions) -> Grid:
    numbers = np.full(table.shape, np.nan, order="F")
    kinds = np.full(table.shape, TEXT, dtype=np.uint8, order="F")
    written = replace(options, decimal=options.decimal or "point")
    for at, column in enumerate(table.columns):
        if any(is_type(column.type) for is_type in _NUMERIC):
            numbers[:, at] = column.cast(pa.float64(), safe=False).to_numpy()
            kinds[:, at] = np.where(np.isnan(numbers[:, at]), BLANK, NUMBER)
        else:
            numbers[:, at], kinds[:, at] = parse_numbers(_texts(column), written, Findings())

    def lookup(rows: np.ndarray, columns: np.ndarray) -> pa.Array:
        if len(set(rows[:2])) > 1:
            return _texts(table.column(int(columns[0])).take(rows))
        cells = [_texts(table.column(int(at)).take(rows[:1])) for at in columns]
        return pa.concat_arrays(cells)

    return Grid(numbers, kinds, np.arange(table.num_rows), np.arange(table.num_columns), lookup)


def _texts(column: pa.ChunkedArray) -> pa.Array:
    if pa.types.is_nested(column.type):
        raise ReadError("A column holds lists or records. Save one number in each cell.")
    texts = column.cast(pa.large_string()).fill_null("").combine_chunks()
    if pa.types.is_timestamp(column.type):
        return pc.replace_substring_regex(texts, r"( 00:00:00)?(\.0+)?$", "")
    return texts
