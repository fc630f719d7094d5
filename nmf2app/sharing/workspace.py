"""A matrix of any size, a page and the controls, as a ZIP of JSON and raw numbers."""

import io
import json
import math
import os
import zipfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse

from nmf2app.model.limits import check_file_bytes, check_size, check_unpacked_bytes
from nmf2app.model.matrix import LabelledMatrix
from nmf2app.sharing.links import checked_controls
from nmf2app.sharing.payload import check_version, describe, described, opening, original_of

VERSION = 1
SUFFIX = ".nmf2"

_ORIGINAL = "original/"  # the folder of the values from before a change of scale


@dataclass(frozen=True, eq=False)
class Workspace:
    matrix: LabelledMatrix
    page: str  # the last part of its URL; empty for the home page
    controls: dict[str, str]


def workspace_bytes(workspace: Workspace) -> bytes:
    original = original_of(workspace.matrix)
    header = describe(workspace.matrix, has_original=original is not None) | {
        "version": VERSION,
        "page": workspace.page,
        "controls": workspace.controls,
    }
    arrays = _members(workspace.matrix.values, "")
    if original is not None:
        arrays |= _members(original, _ORIGINAL)
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("workspace.json", json.dumps(header))
        for name, array in arrays.items():
            archive.writestr(name, np.asarray(array, dtype=_dtype(name)).tobytes())
    return buffer.getvalue()


def _members(values: Any, folder: str) -> dict[str, np.ndarray]:
    if not sparse.issparse(values):
        return {f"{folder}values.f8": values}
    return {
        f"{folder}values.f8": values.data,
        f"{folder}indices.i8": values.indices,
        f"{folder}pointers.i8": values.indptr,
    }


def load_workspace(path: str | os.PathLike[str]) -> Workspace:
    """Open a workspace file saved from the app."""
    check_file_bytes(Path(path).stat().st_size)
    return workspace_of(Path(path).read_bytes())


def workspace_of(data: bytes) -> Workspace:
    advice = "Save it again from Share, and copy the whole file."
    with opening("workspace file", advice), zipfile.ZipFile(io.BytesIO(data)) as archive:
        check_unpacked_bytes(sum(member.file_size for member in archive.infolist()))
        try:
            return _read(archive)
        except OSError as error:  # how a garbled member shows; the archive is in memory
            raise ValueError from error


def _read(archive: zipfile.ZipFile) -> Workspace:
    header = json.loads(archive.read("workspace.json"))
    check_version("workspace file", header["version"], VERSION)
    has_original = f"{_ORIGINAL}values.f8" in archive.namelist()
    original = _values(archive, header, _ORIGINAL) if has_original else None
    matrix = described(header, _values(archive, header, ""), original)
    return Workspace(matrix, str(header["page"]), checked_controls(header["controls"]))


def _values(archive: zipfile.ZipFile, header: dict[str, Any], folder: str) -> Any:
    def array(name: str, count: int) -> np.ndarray:
        if archive.getinfo(folder + name).file_size != 8 * count:
            raise ValueError(name)
        return np.frombuffer(archive.read(folder + name), dtype=_dtype(name)).copy()

    shape = len(header["rows"]), len(header["columns"])
    stored = archive.getinfo(f"{folder}values.f8").file_size // 8
    check_size(*shape, stored if header["sparse"] else None)
    if not header["sparse"]:
        return array("values.f8", math.prod(shape)).reshape(shape)
    parts = (
        array("values.f8", stored),
        array("indices.i8", stored),
        array("pointers.i8", shape[0] + 1),
    )
    values = sparse.csr_array(parts, shape=shape)
    values.check_format()
    return values


def _dtype(name: str) -> str:
    return "<" + name[-2:]
