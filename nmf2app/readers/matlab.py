"""MATLAB's .mat files up to version 7, through SciPy. Version 7.3 has its own module."""

import io
import math
import struct
import zlib
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from scipy import sparse
from scipy.io import loadmat, whosmat

from nmf2app.model.limits import MAX_DIMENSION, check_unpacked_bytes
from nmf2app.readers.findings import Findings, Parsed
from nmf2app.readers.options import ReadOptions
from nmf2app.readers.variables import Variable, read_variables

_NUMERIC = ("double", "single", "logical", "sparse", "int", "uint")
_COMPRESSED = 15  # the type of an element that is a zlib stream
_MOST_DEPTH = 3


def read(data: bytes, options: ReadOptions, findings: Findings) -> Parsed:
    if data[124:128] in (b"\x00\x02IM", b"\x02\x00MI"):
        from nmf2app.readers.matlab_hdf5 import variables_of

        return read_variables(variables_of(data), options, findings)
    if data[126:128] in (b"IM", b"MI"):
        _check_elements(data)
    return read_variables(list(_variables(data)), options, findings)


def _check_elements(data: bytes) -> None:
    """Add up the sizes that the variables declare, and see that the last one is complete."""
    tag = struct.Struct("<II" if data[126:128] == b"IM" else ">II")
    start, total = 128, 0
    while start + tag.size <= len(data):
        kind, length = tag.unpack_from(data, start)
        start += tag.size
        if start + length > len(data):
            raise ValueError("its last variable is incomplete")
        if kind == _COMPRESSED:
            inner = zlib.decompressobj().decompress(data[start : start + 1024], tag.size)
            total += tag.unpack(inner)[1]
            check_unpacked_bytes(total)
        start += length


def _variables(data: bytes) -> Iterator[Variable]:
    def load(name: str) -> Any:
        return loadmat(io.BytesIO(data), variable_names=[name], spmatrix=False)[name]

    for name, shape, kind in whosmat(io.BytesIO(data)):
        if name.startswith("__"):
            continue
        if kind.startswith(_NUMERIC):
            # A logical matrix may be sparse, and its header does not say.
            yield Variable(name, shape, False, partial(load, name), kind in ("sparse", "logical"))
        elif kind in ("struct", "cell", "char") and math.prod(shape) <= MAX_DIMENSION:
            yield from _within(name, load(name), 0)


def _within(name: str, value: Any, depth: int) -> Iterator[Variable]:
    """The matrices and lists of strings in a value, such as SuiteSparse's Problem.A."""
    if sparse.issparse(value) or value.dtype.kind in "biufc":
        yield Variable(name, value.shape, False, lambda: value, sparse.issparse(value))
    elif value.dtype.kind == "U":
        yield Variable(name, value.shape, True, lambda: [text.strip() for text in value.flat])
    elif depth < _MOST_DEPTH and value.dtype.names and value.size == 1:
        for field in value.dtype.names:
            if _is_array(inner := value.flat[0][field]):
                yield from _within(f"{name}.{field}", inner, depth + 1)
    elif value.dtype == object and all(map(_is_array, value.flat)):
        if all(cell.dtype.kind == "U" or not cell.size for cell in value.flat):
            texts = ["".join(map(str, np.ravel(cell))) for cell in value.flat]
            yield Variable(name, value.shape, True, lambda: texts)
        elif depth < _MOST_DEPTH and value.size <= 100:
            for number, cell in enumerate(value.ravel(order="F"), 1):
                yield from _within(f"{name}{{{number}}}", cell, depth + 1)


def _is_array(value: Any) -> bool:
    return isinstance(value, np.ndarray) or sparse.issparse(value)
