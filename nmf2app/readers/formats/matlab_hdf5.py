"""The variables of a version 7.3 .mat file: HDF5, with every array stored transposed."""

import io
from collections.abc import Iterator
from functools import partial
from typing import Any

import h5py
import numpy as np
from scipy import sparse

from nmf2app.model.limits import check_size
from nmf2app.readers.formats.hdf5 import attribute, load, member
from nmf2app.readers.formats.named_arrays import MOST_ELEMENTS, Variable

_NUMERIC = ("double", "single", "logical", "int", "uint")
_MOST_DEPTH = 3


def variables_of(data: bytes) -> list[Variable]:
    file = h5py.File(io.BytesIO(data), "r")
    keys = [key for key in file if not key.startswith("#")]
    return [variable for key in keys for variable in _within(member(file, key), key, 0)]


def _within(item: Any, name: str, depth: int) -> Iterator[Variable]:
    if item is None or depth > _MOST_DEPTH or "MATLAB_empty" in item.attrs:
        return
    # The numbers of a string or a table are only a handle. An old-style object is like a struct.
    if "MATLAB_object_decode" in item.attrs and not (
        isinstance(item, h5py.Group) and "data" in item
    ):
        return
    kind = _class_of(item)
    if "MATLAB_sparse" in item.attrs:
        shape = int(item.attrs["MATLAB_sparse"]), member(item, "jc").size - 1
        yield Variable(name, shape, False, partial(_sparse, item, shape), True)
    elif isinstance(item, h5py.Group):
        for key in item:
            yield from _within(member(item, key), f"{name}.{key}", depth + 1)
    elif h5py.check_ref_dtype(item.dtype):  # This is a cell array, or one field of a struct array.
        yield Variable(name, item.shape[::-1], True, partial(_cell_texts, item))
        struct, _, field = name.rpartition(".")
        for number, link in enumerate(load(item).flat if item.size <= MOST_ELEMENTS else (), 1):
            inner = f"{name}{{{number}}}" if kind == "cell" else f"{struct}({number}).{field}"
            yield from _within(item.file[link], inner, depth + 1)
    elif kind == "char":
        yield Variable(name, item.shape[-1:], True, partial(_texts, item))
    elif kind.startswith(_NUMERIC):
        yield Variable(name, item.shape[::-1], False, partial(_load, item))


def _class_of(item: Any) -> str:
    return attribute(item, "MATLAB_class", "double")


def _load(dataset: h5py.Dataset) -> np.ndarray:
    return load(dataset).T


def _sparse(group: h5py.Group, shape: tuple[int, int]) -> Any:
    if "data" not in group:
        return sparse.csc_array(shape)
    parts = [member(group, key) for key in ("data", "ir", "jc")]
    check_size(*shape, parts[0].size)
    values, rows, starts = (_load(part).ravel() for part in parts)
    if values.dtype.names:
        return values  # complex, and refused as such
    return sparse.csc_array((values, rows.astype(np.int64), starts.astype(np.int64)), shape=shape)


def _texts(dataset: h5py.Dataset) -> list[str]:
    rows = np.atleast_2d(_load(dataset)).astype("<u2")
    return [row.tobytes().decode("utf-16-le", "replace").strip(" \0") for row in rows]


def _cell_texts(dataset: h5py.Dataset) -> list[str]:
    """The strings in a cell array; none if it holds anything else."""
    texts = []
    for reference in _load(dataset).flat:
        cell = dataset.file[reference]
        if _class_of(cell) != "char":
            return []
        texts.append("" if "MATLAB_empty" in cell.attrs else " ".join(_texts(cell)))
    return texts
