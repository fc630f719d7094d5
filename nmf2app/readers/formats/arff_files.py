"""Weka's ARFF, dense or sparse, through liac-arff. Nominal attributes become annotations."""

import re
from dataclasses import replace
from typing import Any

import arff
import numpy as np
import pyarrow as pa
from scipy import sparse

from nmf2app.model.limits import check_size
from nmf2app.readers.plan import Parsed, Plan
from nmf2app.readers.problems import ReadError
from nmf2app.readers.tables.by_name import CLASS
from nmf2app.readers.tables.roles import ANNOTATION
from nmf2app.readers.tables.typed_tables import read_typed
from nmf2app.readers.text.decoding import decode
from nmf2app.readers.text.splitting import check_cells_of_text

_ATTRIBUTE = r"""^[ \t]*@attribute[ \t]+('[^'\n]*'|"[^"\n]*"|[^\s{]+)[ \t]*"""
_SPARSE = re.compile(r"^[ \t]*@data\s*(%.*\s*)*\{", re.IGNORECASE | re.MULTILINE)
_NUMERIC = ("NUMERIC", "REAL")
_DATA = re.compile(r"^[ \t]*@data\b", re.IGNORECASE | re.MULTILINE)
# The next two match quoted values too, so that nothing changes within them.
_QUOTED = r"""('(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*")"""
_COMMENT = re.compile(rf"{_QUOTED}|[ \t]%.*")
_SEPARATOR = re.compile(rf"{_QUOTED}|[ \t]*,[ \t]*|[ \t]+")
_WEIGHT = re.compile(r"(?<=[^\s,])[ \t,]+\{ *([\d.eE+-]+) *\}$")


def read(data: bytes, plan: Plan) -> Parsed:
    check_cells_of_text(data)
    text = _in_plain_types(_without_trailing_comments(decode(data, plan)))
    text, weights = _without_weights(_with_commas(text))
    parsed = _parse(text, plan)
    if not weights:
        return parsed
    plan.remark("instance weights")
    roles = plan.roles.get("row", ["entry"] * len(weights))
    kept = [weight for weight, role in zip(weights, roles, strict=True) if role == "entry"]
    return replace(parsed, row_annotations=parsed.row_annotations | {"instance weight": kept})


def _parse(text: str, plan: Plan) -> Parsed:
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


def _without_trailing_comments(text: str) -> str:
    lines = text.split("\n")
    for at, line in enumerate(lines):
        if "%" in line:
            lines[at] = _COMMENT.sub(r"\1", line).rstrip()
    return "\n".join(lines)


def _data_lines(text: str) -> tuple[str, list[str]]:
    """The text up to "@data", and the lines after it. Messages count on their staying in place."""
    found = _DATA.search(text)
    end = found.end() if found else len(text)
    return text[:end], [line.strip() for line in text[end:].split("\n")]


def _with_commas(text: str) -> str:
    """Put commas between the values of dense instances, where Weka also takes tabs and spaces."""
    head, lines = _data_lines(text)
    for at, line in enumerate(lines):
        if not line.startswith("{") and ("\t" in line or "," not in line):
            lines[at] = _SEPARATOR.sub(lambda found: found[1] or ",", line)
    return head + "\n".join(lines)


def _without_weights(text: str) -> tuple[str, list[float]]:
    """The text without the weights that end instances, as "{2.5}", and those weights, if any."""
    head, lines = _data_lines(text)
    instances = [line for line in lines if line and not line.startswith("%")]
    found = [_WEIGHT.search(line) if line.endswith("}") else None for line in instances]
    if not any(found):
        return text, []
    weights = [float(weight[1]) if weight else 1.0 for weight in found]
    return head + "\n".join(_WEIGHT.sub("", line) for line in lines), weights


def _in_plain_types(text: str) -> str:
    """Rewrite the attributes for liac-arff, which knows no dates and truncates integers."""
    flags = re.IGNORECASE | re.MULTILINE
    for old, new in ((r"date\b.*", "string"), (r"(integer|real|numeric)\b.*", "numeric"), ("", "")):
        text = re.sub(_ATTRIBUTE + old, rf"@attribute \1 {new}", text, flags=flags)
    return re.sub(r"^[ \t]*@relation\b.*", "@relation r", text, count=1, flags=flags)


def _count_instances(text: str) -> int:
    """The number of sparse instances, with those of only zeros, which are empty braces."""
    return len(re.findall(r"^[ \t]*\{", text, re.MULTILINE))


def _sparse(data: Any, names: Any, types: Any, described: list[int], rows: int) -> Parsed:
    """The matrix of a sparse file. An unlisted value is zero, or its attribute's first value."""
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
    """A nominal value as 0 or 1. As in Weka, the first means absent. More than two are refused."""
    if len(declared) > 2:
        raise ReadError("A nominal attribute has more than two values. Make it numeric in Weka.")
    return float(code)
