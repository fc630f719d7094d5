"""Matrices and data frames in R's .rds and .RData files. No R code is run.

rdata parses the file. Its conversion is not used, since one function or one contingency table
among the objects would stop it.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

import numpy as np
import pyarrow as pa
from rdata.parser import RObject, RObjectType, parse_data
from scipy import sparse

from nmf2app.readers.formats.named_arrays import (
    MOST_ELEMENTS,
    Variable,
    decide_variable,
    load_matrix,
)
from nmf2app.readers.plan import Parsed, Plan
from nmf2app.readers.problems import ReadError
from nmf2app.readers.tables.roles import ANNOTATION, ENTRY, LABEL
from nmf2app.readers.tables.typed_tables import read_typed
from nmf2app.text import quoted

_NUMERIC = (RObjectType.REAL, RObjectType.INT, RObjectType.LGL)
_LATIN_1 = 4  # This flag of a string says that it is not in UTF-8.
_MOST_DEPTH = 4
_SECONDS = {"Date": 86_400, "POSIXct": 1}
_NO_MATRIX = (
    "This R file holds no matrix or data frame that can be read. In R, take the matrix out of "
    "its object, and save it with saveRDS or write.csv."
)
_UNKNOWN_OBJECT = (
    "This R file holds an object that only R can read, such as a fitted model or a function, and "
    "that stops the rest from being read."
)
_SAVE_ALONE = 'In R, save the matrix alone, as with saveRDS(x, "x.rds"), and open that file.'
_ENDINGS = (b"\0\0\0\xfe", b"\n254\n")  # A whole workspace, or list with names, ends in NULL.
_NARROWEST_MATRIX = 3  # A narrower matrix column, such as a mean and an SD, is ordinary columns.
_MOST_DESCRIBING = 20  # A second matrix column that is wider than this is left out.


def read(data: bytes, plan: Plan) -> Parsed:
    top = _parse(data)
    found = {name: item for name, item in _within("", top, 0) if 0 not in _shape(item)}
    if not found:
        raise ReadError(_NO_MATRIX)
    models = tuple(f"{name}." for name, item in _pairs(top) if _is_model(item))
    names = sorted(
        found, key=lambda name: (name.startswith(models), -math.prod(_shape(found[name])))
    )
    data_sets = [name for name in names if not name.startswith(models)] or names
    name = decide_variable(names, data_sets[1:], plan) if names != [""] else ""
    plan.remark("variable" if name else "format", name=name or "an R object")
    item, about, shape = found[name], _attributes(found[name]), _shape(found[name])
    if item.info.type == RObjectType.VEC:
        return _frame(item, plan)
    if "Dim" in about:
        values = _matrix_package(about, shape)
    else:
        values = load_matrix(
            Variable(name, shape, False, lambda: _numbers(item).reshape(shape[::-1]).T)
        )
    sides = about.get("dimnames") or about.get("Dimnames")
    rows, columns = (_strings(side) or None for side in sides.value) if sides else (None, None)
    return Parsed(values, rows, columns)


def _parse(data: bytes) -> RObject:
    """Parse the file. An object that rdata does not know is refused as such, not as damage."""
    try:
        return parse_data(data, extension=".rda" if data.startswith(b"RD") else ".rds").object
    except RecursionError as error:
        raise ReadError(f"This R file holds too many objects. {_SAVE_ALONE}") from error
    except (NotImplementedError, ValueError, KeyError, AssertionError) as error:
        if isinstance(error, NotImplementedError) or data.endswith(_ENDINGS):
            raise ReadError(f"{_UNKNOWN_OBJECT} {_SAVE_ALONE}") from error
        raise


def _pairs(item: RObject | None) -> Iterator[tuple[str, RObject]]:
    """The names and values in a linked list, where R keeps attributes, slots and workspaces."""
    while item is not None and item.info.type == RObjectType.LIST:
        value, following = item.value
        if item.tag is not None:
            symbol = item.tag.referenced_object or item.tag
            yield _text(symbol.value), value.referenced_object or value
        item = following


def _attributes(item: RObject) -> dict[str, RObject]:
    return dict(_pairs(item.attributes))


def _text(item: RObject) -> str:
    return (item.value or b"").decode("latin-1" if item.info.gp & _LATIN_1 else "utf-8", "replace")


def _strings(item: RObject | None) -> list[str]:
    return list(map(_text, item.value)) if item and item.info.type == RObjectType.STR else []


def _numbers(item: RObject) -> np.ndarray:
    with np.errstate(invalid="ignore"):  # R's NA is a NaN that signals.
        return np.ma.filled(item.value.astype(float), np.nan) + 0.0


def _shape(item: RObject) -> tuple[int, ...]:
    """The dimensions of a matrix or a data frame, and none for anything else."""
    about = _attributes(item)
    if item.info.type == RObjectType.VEC and "data.frame" in _strings(about.get("class")):
        shapes = [_shape(column) or (len(column.value), 1) for column in item.value]
        return shapes[0][0] if shapes else 0, sum(math.prod(shape[1:]) for shape in shapes)
    dimensions = about.get("dim" if item.info.type in _NUMERIC else "Dim")
    return tuple(dimensions.value.tolist()) if dimensions else ()


def _is_model(item: RObject) -> bool:
    """Whether this is a fitted model, known by its call. Its matrices are seldom the data."""
    about = _attributes(item)
    return "class" in about and not _shape(item) and "call" in _strings(about.get("names"))


def _within(name: str, item: RObject, depth: int) -> Iterator[tuple[str, RObject]]:
    """The matrices and data frames in an object, which may be a list or have slots."""
    if len(_shape(item)) == 2:
        yield name, item
        return
    parts = dict(_pairs(item.attributes if item.info.type == RObjectType.S4 else item))
    if item.info.type == RObjectType.VEC:
        keys = _strings(_attributes(item).get("names")) or [""] * MOST_ELEMENTS
        elements = enumerate(zip(keys, item.value, strict=False), 1)
        parts = {key or str(number): element for number, (key, element) in elements}
    elif item.info.type == RObjectType.ENV:  # An ExpressionSet keeps its matrix in one.
        lists = [item.value.frame, *(item.value.hash_table.value or ())]
        parts = {key: part for each in lists for key, part in _pairs(each)}
    for key, part in parts.items() if depth < _MOST_DEPTH else ():
        yield from _within(f"{name}.{key}" if name else key, part, depth + 1)


@dataclass(frozen=True)
class _Column:
    name: str
    cells: pa.Array
    role: int | None = None  # if the file settles it
    is_code: bool = False  # whether it has numerals that are no amounts


def _frame(item: RObject, plan: Plan) -> Parsed:
    about = _attributes(item)
    names = _strings(about["names"])
    parts = [_columns(*named) for named in zip(names, item.value, strict=True)]
    widths = list(map(len, parts))
    # Spectra are kept as one matrix column, beside a few columns that describe them.
    holds_matrix = max(widths) >= max(_NARROWEST_MATRIX, widths.count(1))
    if holds_matrix:
        parts = _around_matrix(names, parts, plan)
    columns = [*_row_names(about.get("row.names")), *chain.from_iterable(parts)]
    table = pa.table([each.cells for each in columns], names=[each.name for each in columns])
    declared = {at: each.role for at, each in enumerate(columns) if each.role is not None}
    codes = [at for at, each in enumerate(columns) if each.is_code]
    return read_typed(table, plan, declared, "table" if holds_matrix else None, codes)


def _around_matrix(names: list[str], parts: list[list[_Column]], plan: Plan) -> list[list[_Column]]:
    """The parts to keep: the widest as the entries, and other narrow ones as annotations."""
    widest, kept, left_out = max(parts, key=len), [], []
    for name, part in zip(names, parts, strict=True):
        if part is widest:
            kept.append([_Column(c.name.removeprefix(f"{name}."), c.cells, ENTRY) for c in part])
        elif len(part) <= _MOST_DESCRIBING:
            kept.append([c if _is_text(c) else replace(c, role=ANNOTATION) for c in part])
        else:
            left_out.append(name)
    if left_out:
        plan.remark("other matrices", names=left_out)
    return kept


def _is_text(column: _Column) -> bool:
    return bool(pa.types.is_string(column.cells.type))


def _row_names(item: RObject | None) -> list[_Column]:
    """The row names as a column, unless they are the numbers that R gives by itself."""
    if names := _strings(item):
        return [_Column("", pa.array(names), LABEL)]
    numbers = _numbers(item) if item and item.info.type in _NUMERIC else np.empty(0)
    if np.isnan(numbers).any() or np.array_equal(numbers, np.arange(len(numbers)) + 1):
        return []
    # They may be years, or only the row numbers that a filter left, so their role is guessed.
    return [_Column("", pa.array(numbers.astype(np.int64)))]


def _columns(name: str, item: RObject) -> list[_Column]:
    """One column of a data frame, which is several if it holds a matrix."""
    about, shape = _attributes(item), _shape(item)
    if len(shape) == 2 and item.info.type in _NUMERIC:
        given = _strings(about["dimnames"].value[1]) if "dimnames" in about else []
        endings = given or range(1, shape[1] + 1)
        names = [name] if shape[1] == 1 else [f"{name}.{ending}" for ending in endings]
        lines = _numbers(item).reshape(shape[::-1])
        return [_Column(*each) for each in zip(names, map(pa.array, lines), strict=True)]
    if len(shape) > 1 or item.info.type not in (*_NUMERIC, RObjectType.STR):
        raise ReadError(
            f"Column {quoted(name)} of the data frame holds lists or an array. Drop or unpack it "
            "in R, and save the rest with saveRDS."
        )
    # A factor is never an amount, even if its levels are numerals.
    numerals = [level[:1].isdigit() for level in _strings(about.get("levels"))]
    role = ANNOTATION if numerals and all(numerals) else None
    return [_Column(name, _cells(item), role, is_code=any(numerals))]


def _cells(item: RObject) -> pa.Array:
    about = _attributes(item)
    if item.info.type == RObjectType.STR:
        return pa.array(_strings(item), pa.string())
    numbers, classes = _numbers(item), _strings(about.get("class"))
    if "integer64" in classes:  # It keeps the bits of each integer in a double.
        return pa.array(np.asarray(item.value, dtype=float).view(np.int64))
    if "levels" in about:
        codes = pa.array(numbers - 1, from_pandas=True).cast(pa.int64())
        return pa.array(_strings(about["levels"]), pa.string()).take(codes)
    if unit := next((_SECONDS[name] for name in classes if name in _SECONDS), 0):
        seconds = pa.array(np.floor(unit * numbers), from_pandas=True)
        return seconds.cast(pa.int64()).cast(pa.timestamp("s"))
    return pa.array(numbers, from_pandas=True)


def _matrix_package(slots: dict[str, RObject], shape: tuple[int, ...]) -> Any:
    """A matrix of R's Matrix package. The letters of its class tell how it is stored."""
    name = _strings(slots["class"])[0]
    structure, storage = name[1], name[2]
    if structure + storage not in ("gC", "gR", "gT", "ge", "sC", "sR", "sT"):
        raise ReadError(f'R’s {name} is not read. Convert it with as(x, "generalMatrix").')

    def assemble() -> Any:
        if storage == "e":
            return _numbers(slots["x"]).reshape(shape, order="F")
        places = slots["j" if storage == "R" else "i"].value
        values = _numbers(slots["x"]) if "x" in slots else np.ones(len(places))
        if storage == "T":
            return sparse.coo_array((values, (places, slots["j"].value)), shape=shape)
        build = sparse.csr_array if storage == "R" else sparse.csc_array
        return build((values, places, slots["p"].value), shape=shape)

    values = load_matrix(Variable("", shape, False, assemble, is_sparse=storage != "e"))
    if structure == "s":  # Only one triangle is stored.
        values = sparse.csr_array(values + values.T - sparse.diags_array(values.diagonal()))
    return values
