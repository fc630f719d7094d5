"""Parquet tables, with the index that pandas stores as the row labels."""

import json
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from nmf2app.model.limits import check_unpacked_bytes
from nmf2app.readers.plan import Parsed, Plan
from nmf2app.readers.tables.by_name import UNNAMED
from nmf2app.readers.tables.grid import check_cells
from nmf2app.readers.tables.roles import LABEL
from nmf2app.readers.tables.typed_tables import read_typed


def read(data: bytes, plan: Plan) -> Parsed:
    file = pq.ParquetFile(pa.BufferReader(data), page_checksum_verification=True)
    about = file.metadata
    check_cells(about.num_rows * about.num_columns)
    check_unpacked_bytes(
        sum(about.row_group(at).total_byte_size for at in range(about.num_row_groups))
    )
    table = _with_pandas_labels(file.read(use_threads=False))
    index = []
    for stored in (table.schema.pandas_metadata or {}).get("index_columns", []):
        if isinstance(stored, dict):  # pandas stores evenly spaced labels as a range.
            labels = range(stored["start"], stored["stop"], stored["step"])
            is_telling = stored["name"] or labels != range(table.num_rows)
            if is_telling and len(labels) == table.num_rows:
                index.append(table.num_columns)
                table = table.append_column(str(stored["name"] or ""), pa.array(labels, pa.int64()))
        elif stored in table.column_names:
            index.append(table.column_names.index(stored))
    table = table.select(index + [at for at in range(table.num_columns) if at not in index])
    plan.remark("format", name="Parquet")
    # One unnamed index may be no more than the row numbers that a filter left, so it is guessed at.
    is_guessed = len(index) == 1 and UNNAMED.match(table.column_names[0])
    return read_typed(table, plan, {} if is_guessed else dict.fromkeys(range(len(index)), LABEL))


def _with_pandas_labels(table: pa.Table) -> pa.Table:
    """Turn periods and intervals into text. pandas stores them as counts and as records."""
    for at, field in enumerate(table.schema):
        kind, about = _extension(field)
        if kind in ("pandas.period", "pandas.interval"):
            column = table.column(at).combine_chunks()
            stored = column.storage if isinstance(column, pa.ExtensionArray) else column
            texts = _as_texts(stored.to_pylist(), json.loads(about))
            table = table.set_column(at, field.name, pa.array(texts, pa.string()))
    return table


def _extension(field: pa.Field) -> tuple[str, bytes]:
    """The name and the settings of a field's own type, whether or not pandas has registered it."""
    if isinstance(field.type, pa.ExtensionType):
        return field.type.extension_name, field.type.__arrow_ext_serialize__()
    about = field.metadata or {}
    name = about.get(b"ARROW:extension:name", b"")
    return name.decode(), about.get(b"ARROW:extension:metadata", b"")


def _as_texts(stored: list[Any], about: dict[str, Any]) -> list[str]:
    import pandas as pd

    def text(cell: Any) -> str:
        if "freq" in about:
            return str(pd.Period(ordinal=cell, freq=about["freq"]))
        return str(pd.Interval(cell["left"], cell["right"], about["closed"]))

    return ["" if cell is None else text(cell) for cell in stored]
