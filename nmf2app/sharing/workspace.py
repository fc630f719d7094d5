"""A matrix of any size, a page and the controls, as a ZIP of JSON and raw numbers."""

import io
import json
import math
import os
import zipfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy import sparse

from nmf2app.model.limits import check_file_bytes, check_size, check_unpacked_bytes
from nmf2app.model.matrix import LabelledMatrix
from nmf2app.sharing.links import checked_controls
from nmf2app.sharing.payload import check_version, describe, described, opening

VERSION = 1
SUFFIX = ".nmf2"


@dataclass(frozen=True, eq=False)
class Workspace:
    matrix: LabelledMatrix
    page: str  # the last part of its URL; empty for the home page
    controls: dict[str, str]


def workspace_bytes(workspace: Workspace) -> bytes:
    values = workspace.matrix.values
    header = describe(workspace.matrix) | {
        "version": VERSION,
        "page": workspace.page,
        "controls": workspace.controls,
    }
    arrays = {"values.f8": values}
    if workspace.matrix.is_sparse:
        arrays = {
            "values.f8": values.data,
            "indices.i8": values.indices,
            "pointers.i8": values.indptr,
        }
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("workspace.json", json.dumps(header))
        for name, array in arrays.items():
            archive.writestr(name, np.asarray(array, dtype=_dtype(name)).tobytes())
    return buffer.getvalue()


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
    def array(name: str, count: int) -> np.ndarray:
        if archive.getinfo(name).file_size != 8 * count:
            raise ValueError(name)
        return np.frombuffer(archive.read(name), dtype=_dtype(name)).copy()

    header = json.loads(archive.read("workspace.json"))
    check_version("workspace file", header["version"], VERSION)
    shape = len(header["rows"]), len(header["columns"])
    stored = archive.getinfo("values.f8").file_size // 8
    check_size(*shape, stored if header["sparse"] else None)
    if header["sparse"]:
        parts = (
            array("values.f8", stored),
            array("indices.i8", stored),
            array("pointers.i8", shape[0] + 1),
        )
        values = sparse.csr_array(parts, shape=shape)
        values.check_format()
    else:
        values = array("values.f8", math.prod(shape)).reshape(shape)
    return Workspace(
        described(header, values), str(header["page"]), checked_controls(header["controls"])
    )


def _dtype(name: str) -> str:
    return "<" + name[-2:]
