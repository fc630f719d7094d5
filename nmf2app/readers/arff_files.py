"""Weka's ARFF, dense or sparse, through liac-arff. Nominal attributes become annotations."""

import re
from typing import Any

import arff
import numpy as np
import pyarrow as pa
from scipy import sparse

from nmf2app.model.limits import check_size
from nmf2app.readers.decoding import decode
from nmf2app.readers.plan import Parsed, Plan
from nmf2app.readers.problems import ReadError
from nmf2app.readers.roles import ANNOTATION
from nmf2app.readers.splitting import check_cells_of_text
from nmf2app.readers.tables.by_name import CLASS
from nmf2app.readers.typed_tables import read_typed

_ATTRIBUTE = r"""^[ \t]*@attribute[ \t]+('[^'\n]*'|"[^"\n]*"|[^\s{]+)[ \t]*"""
_SPARSE = re.compile(r"^[ \t]*@data\s*(%.*\s*)*\{", re.IGNORECASE | re.MULTILINE)
_NUMERIC = ("NUMERIC", "REAL")


def read(data: bytes, plan: Plan) -> Parsed:
    check_cells_of_text(data)
    text = _in_plain_types(decode(data, plan))
    is_sparse = bool(_SPARSE.search(text))
    try:
        file = arff.loads(text, is_sparse, arff.COO if is_sparse else arff.DENSE)
    except arff.ArffException as error:
        raise ReadError(f"This ARFF file cannot be read. {error} Mend that line.") from error
    plan.remark("format", name="ARFF")
    names, types = zip(*file["attributes"], strict=True)
    described = [at for at, kind in enumerate(types) if isinstance(kind, list)]
    if sum(kind in _NUMERIC for kind in types) < 2:
        # Here the nominal attributes are the data, such as votes, apart from the class.
        classes = [at for at in described if CLASS.match(names[at])]
        described = classes or [at for at in described if types[at] != types[len(types) // 2]]
    if is_sparse:
        return _sparse(file["data"], names, types, described, _count_instances(text))
    columns = [
        pa.array(
            [row[at] for row in file["data"]], pa.float64() if kind in _NUMERIC else pa.string()
        )
        for at, kind in enumerate(types)
    ]
    table = pa.table(columns, names=list(names))
    return read_typed(table, plan, dict.fromkeys(described, ANNOTATION), hint="table")


def _in_plain_types(text: str) -> str:
    """liac-arff knows no dates, cuts the fractions off integers, and is strict about spaces."""
    flags = re.IGNORECASE | re.MULTILINE
    for old, new in ((r"date\b.*", "string"), (r"(integer|real|numeric)\b.*", "numeric"), ("", "")):
        text = re.sub(_ATTRIBUTE + old, rf"@attribute \1 {new}", text, flags=flags)
    return re.sub(r"^[ \t]*@relation\b.*", "@relation r", text, count=1, flags=flags)


def _count_instances(text: str) -> int:
    """An instance whose values are all zero is an empty pair of braces."""
    return len(re.findall(r"^[ \t]*\{", text, re.MULTILINE))


def _sparse(data: Any, names: Any, types: Any, described: list[int], rows: int) -> Parsed:
    """A value that is not listed is zero, or the first that its attribute declares."""
    check_size(rows, len(names), len(data[0]))
    described = sorted({*described, *(at for at, kind in enumerate(types) if kind == "STRING")})
    about = {at: [types[at][0] if types[at] != "STRING" else None] * rows for at in described}
    kept = {at: k for k, at in enumerate(at for at in range(len(names)) if at not in about)}
    entries = []
    for value, row, at in zip(*data, strict=True):
        if value is not None and isinstance(types[at], list):
            value = types[at][value] if at in about else _nominal_number(types[at], value)
        if at in about:
            about[at][row] = value
        else:
            entries.append((np.nan if value is None else value, row, kept[at]))
    weights, *places = np.array(entries, dtype=float).reshape(-1, 3).T
    values = sparse.csr_array(
        (weights, tuple(np.array(places, dtype=int))), shape=(rows, len(kept))
    )
    return Parsed(values, None, [names[at] for at in kept], {names[at]: about[at] for at in about})


def _nominal_number(declared: list[str], code: int) -> float:
    """Of two values the first means absent, as Weka has it. More values are no amounts."""
    if len(declared) > 2:
        raise ReadError("A nominal attribute has more than two values. Make it numeric in Weka.")
    return float(code)
