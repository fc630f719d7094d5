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
from scipy.io.matlab import MatlabFunction, MatlabOpaque

from nmf2app.model.limits import MAX_DIMENSION, check_unpacked_bytes
from nmf2app.readers.formats.named_arrays import MOST_ELEMENTS, Variable, read_variables
from nmf2app.readers.plan import Parsed, Plan

_NUMERIC = ("double", "single", "logical", "sparse", "int", "uint")
_COMPRESSED = 15  # the type of an element that is a zlib stream
_OBJECT = 17  # the class of strings, tables, dates and other objects
_HEADER_BYTES = 128
_MOST_DEPTH = 3


def read(data: bytes, plan: Plan) -> Parsed:
    if data[124:128] in (b"\x00\x02IM", b"\x02\x00MI"):
        from nmf2app.readers.formats.matlab_hdf5 import variables_of

        return read_variables(variables_of(data), plan)
    is_version_4 = data[126:128] not in (b"IM", b"MI")
    files = [data] if is_version_4 else list(_single_variable_files(data))
    return read_variables([each for file in files for each in _variables(file, plan)], plan)


def _single_variable_files(data: bytes) -> Iterator[bytes]:
    """Each variable as a file of its own, so that one which SciPy cannot list spoils no other."""
    tag = struct.Struct("<II" if data[126:128] == b"IM" else ">II")
    start, total = _HEADER_BYTES, 0
    while start + tag.size <= len(data):
        kind, length = tag.unpack_from(data, start)
        element = data[start : start + tag.size + length]
        if len(element) < tag.size + length:
            raise ValueError("its last variable is incomplete")
        head = element
        if kind == _COMPRESSED:
            head = zlib.decompressobj().decompress(element[tag.size : 1024], 3 * tag.size)
            total += tag.unpack_from(head)[1]
            check_unpacked_bytes(total)
        # The flags that follow the two tags hold the class of the array.
        if len(head) >= 3 * tag.size and tag.unpack_from(head, 2 * tag.size)[0] & 0xFF != _OBJECT:
            yield data[:_HEADER_BYTES] + element
        start += len(element)


def _variables(data: bytes, plan: Plan) -> Iterator[Variable]:
    def load(name: str) -> Any:
        return loadmat(io.BytesIO(data), variable_names=[name], spmatrix=False)[name]

    for name, shape, kind in whosmat(io.BytesIO(data)):
        if name.startswith("__"):  # MATLAB keeps the contents of its objects here.
            plan.remark("MATLAB objects")
        elif kind.startswith(_NUMERIC):
            # A logical matrix may be sparse, and its header does not say.
            yield Variable(name, shape, False, partial(load, name), kind in ("sparse", "logical"))
        elif kind in ("struct", "object", "cell", "char") and math.prod(shape) <= MAX_DIMENSION:
            yield from _within(name, load(name), 0)


def _within(name: str, value: Any, depth: int) -> Iterator[Variable]:
    """The matrices and lists of strings in a value, such as SuiteSparse's Problem.A."""
    if isinstance(value, MatlabOpaque | MatlabFunction):
        return  # Its numbers are only a handle.
    if sparse.issparse(value) or value.dtype.kind in "biufc":
        yield Variable(name, value.shape, False, lambda: value, sparse.issparse(value))
    elif value.dtype.kind == "U":
        yield Variable(name, value.shape, True, lambda: [text.strip() for text in value.flat])
    elif depth < _MOST_DEPTH and value.dtype.names and value.size <= MOST_ELEMENTS:
        for number, element in enumerate(value.ravel(order="F"), 1):
            prefix = name if value.size == 1 else f"{name}({number})"
            for field in filter(lambda field: _is_array(element[field]), value.dtype.names):
                yield from _within(f"{prefix}.{field}", element[field], depth + 1)
    elif value.dtype == object and all(map(_is_array, value.flat)):
        if all(cell.dtype.kind == "U" or not cell.size for cell in value.flat):
            texts = ["".join(map(str, np.ravel(cell))) for cell in value.flat]
            yield Variable(name, value.shape, True, lambda: texts)
        elif depth < _MOST_DEPTH and value.size <= MOST_ELEMENTS:
            for number, cell in enumerate(value.ravel(order="F"), 1):
                yield from _within(f"{name}{{{number}}}", cell, depth + 1)


def _is_array(value: Any) -> bool:
    return isinstance(value, np.ndarray) or sparse.issparse(value)
