"""The variables of a version 7.3 .mat file: HDF5, with every array stored transposed."""

import io
from collections.abc import Iterator
from functools import partial
from typing import Any

import h5py
import numpy as np
from scipy import sparse

from nmf2app.model.limits import check_size, check_unpacked_bytes
from nmf2app.readers.variables import Variable

_NUMERIC = ("double", "single", "logical", "int", "uint")
_MOST_DEPTH = 3


def variables_of(data: bytes) -> list[Variable]:
    return list(_within(h5py.File(io.BytesIO(data), "r"), "", 0))


def _within(group: h5py.Group, prefix: str, depth: int) -> Iterator[Variable]:
    for key in group:
        if key.startswith("#") or (item := _member(group, key)) is None:
            continue
        name, kind = prefix + key, _class_of(item)
        if "MATLAB_sparse" in item.attrs:
            shape = int(item.attrs["MATLAB_sparse"]), _member(item, "jc").size - 1
            yield Variable(name, shape, False, partial(_sparse, item, shape), True)
        elif isinstance(item, h5py.Group):
            if depth < _MOST_DEPTH:
                yield from _within(item, f"{name}.", depth + 1)
        elif "MATLAB_empty" in item.attrs:
            continue
        elif kind == "cell":
            yield Variable(name, item.shape[::-1], True, partial(_cell_texts, item))
        elif kind == "char":
            yield Variable(name, item.shape[-1:], True, partial(_texts, item))
        elif kind.startswith(_NUMERIC):
            yield Variable(name, item.shape[::-1], False, partial(_load, item))


def _member(group: h5py.Group, key: str) -> Any:
    """None for a link, which could lead to another file on this machine."""
    return group[key] if isinstance(group.get(key, getlink=True), h5py.HardLink) else None


def _class_of(item: Any) -> str:
    kind = item.attrs.get("MATLAB_class", "double")
    return kind.decode() if isinstance(kind, bytes) else str(kind)


def _load(dataset: h5py.Dataset) -> np.ndarray:
    if dataset.external or dataset.is_virtual:
        raise ValueError("its numbers are kept in another file")
    check_unpacked_bytes(dataset.size * dataset.dtype.itemsize)
    return dataset[()].T


def _sparse(group: h5py.Group, shape: tuple[int, int]) -> Any:
    if "data" not in group:
        return sparse.csc_array(shape)
    parts = [_member(group, key) for key in ("data", "ir", "jc")]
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
