"""Reading from an HDF5 file without leaving it, and within the limits."""

from typing import Any

import h5py
import numpy as np

from nmf2app.model.limits import check_unpacked_bytes


def member(group: Any, path: str) -> Any:
    """The object at a path. None if it is absent or a link, which could lead to another file."""
    for key in path.split("/"):
        is_group = isinstance(group, h5py.Group)
        if not is_group or not isinstance(group.get(key, getlink=True), h5py.HardLink):
            return None
        group = group[key]
    return group


def load(dataset: h5py.Dataset | None) -> np.ndarray:
    if dataset is None:
        raise ValueError("a part of it is missing")
    if dataset.external or dataset.is_virtual:
        raise ValueError("its numbers are kept in another file")
    check_unpacked_bytes(dataset.size * dataset.dtype.itemsize)
    return np.asarray(dataset[()])


def decoded(value: Any) -> Any:
    return value.decode(errors="replace") if isinstance(value, bytes) else value


def attribute(item: Any, name: str, default: str = "") -> str:
    return str(decoded(item.attrs.get(name, default)))
