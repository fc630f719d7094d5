"""HDF5 files of single cells: AnnData's .h5ad, and the .h5 of 10x Genomics. Both stay sparse.

They are read with h5py and not with anndata, so that each size is checked before it is loaded.
"""

import io
from functools import partial
from typing import Any

import h5py
import numpy as np
from scipy import sparse

from nmf2app.model.limits import check_size
from nmf2app.readers.formats.hdf5 import attribute, decoded, load, member
from nmf2app.readers.formats.named_arrays import Variable, decide_variable, load_matrix
from nmf2app.readers.opening.unsupported_formats import BIOM
from nmf2app.readers.plan import Parsed, Plan
from nmf2app.readers.problems import ReadError


def read(data: bytes, plan: Plan) -> Parsed:
    file = h5py.File(io.BytesIO(data), "r")
    if member(file, "obs") is not None and member(file, "var") is not None:
        return _anndata(file, plan)
    # Cell Ranger 3 has one group called "matrix", and earlier versions have one for each genome.
    if genomes := [key for key in file if member(file, f"{key}/barcodes") is not None]:
        return _tenx(file[decide_variable(genomes, genomes[1:], plan)], plan)
    if member(file, "observation") is not None and member(file, "sample") is not None:
        raise ReadError(BIOM)
    if member(file, "row_attrs") is not None:
        raise ReadError("This is a Loom file; it is not read. Convert it to .h5ad with anndata.")
    raise ReadError(
        "This is an HDF5 file, but neither AnnData nor a 10x matrix. Open it with h5py, and save "
        "the matrix as .npy or CSV."
    )


def _tenx(group: h5py.Group, plan: Plan) -> Parsed:
    plan.remark("format", name="10x HDF5, with features as rows")
    values = _matrix(group, tuple(load(member(group, "shape")).tolist()), sparse.csc_array)
    paths = {"id": "features/id", "feature type": "features/feature_type", "gene id": "genes"}
    about = {name: _column(group, path) for name, path in paths.items() if member(group, path)}
    names = _column(group, "features/name" if member(group, "features") else "gene_names")
    return Parsed(values, names, _column(group, "barcodes"), about)


def _anndata(file: h5py.File, plan: Plan) -> Parsed:
    paths = ["X", *(f"layers/{name}" for name in member(file, "layers") or ()), "raw/X"]
    if not (paths := [path for path in paths if member(file, path) is not None]):
        raise ReadError("This AnnData file holds no matrix: it has no X and no layers.")
    path = plan.options.variable if plan.options.variable in paths else paths[0]
    item = member(file, path)
    if isinstance(item, h5py.Group):
        layout = attribute(item, "encoding-type") or attribute(item, "h5sparse_format")
        shape = tuple(item.attrs.get("shape", item.attrs.get("h5sparse_shape")).tolist())
        values = _matrix(item, shape, sparse.csr_array if "csr" in layout else sparse.csc_array)
    else:
        values = load_matrix(Variable(path, item.shape, False, partial(load, item)))
    # Scaled values have negative entries. The counts are then most likely in another layer.
    is_scaled = 0 not in values.shape and values.min() < 0
    decide_variable(paths, paths[1:] if is_scaled else [], plan)
    plan.remark("format", name=f"AnnData’s {path}, with observations as rows")
    if len(paths) > 1 and not is_scaled:
        plan.remark("other matrices", names=[each for each in paths if each != path])
    rows, about_rows = _frame(member(file, "obs"))
    columns, about_columns = _frame(member(file, "raw/var" if path == "raw/X" else "var"))
    return Parsed(values, rows, columns, about_rows, about_columns)


def _matrix(group: h5py.Group, shape: tuple[int, int], build: Any) -> Any:
    parts = [member(group, name) for name in ("data", "indices", "indptr")]
    check_size(*shape, parts[0].size)

    def assemble() -> Any:
        return build(tuple(map(load, parts)), shape=shape)

    return load_matrix(Variable("", shape, False, assemble, is_sparse=True))


def _frame(frame: Any) -> tuple[list[str], dict[str, list[Any]]]:
    """The index and the columns of a data frame."""
    if isinstance(frame, h5py.Dataset):  # Up to version 0.6 it was an array of records.
        records = load(frame)
        names = list(records.dtype.names or ())
        columns = {name: [decoded(cell) for cell in records[name].tolist()] for name in names}
    else:
        order = [decoded(name) for name in np.ravel(frame.attrs.get("column-order", ())).tolist()]
        names = [attribute(frame, "_index", "_index"), *order]
        columns = {name: _column(frame, name) for name in names}
    labels = ["" if label is None else str(label) for label in columns[names[0]]]
    return labels, {name: columns[name] for name in names[1:] if len(columns[name]) == len(labels)}


def _column(group: h5py.Group, path: str) -> list[Any]:
    """Plain, categorical or nullable values. An encoding that is not known gives none."""
    item = member(group, path)
    if member(item, "codes") is not None or member(group, f"__categories/{path}") is not None:
        is_old = isinstance(item, h5py.Dataset)
        categories = _column(group, f"__categories/{path}" if is_old else f"{path}/categories")
        codes = load(item if is_old else member(item, "codes")).tolist()
        return [categories[code] if code >= 0 else None for code in codes]
    if member(item, "mask") is not None:
        pairs = zip(_column(item, "values"), load(member(item, "mask")).tolist(), strict=True)
        return [None if is_gap else value for value, is_gap in pairs]
    if isinstance(item, h5py.Dataset) and item.ndim == 1 and item.dtype.kind in "biufOS":
        return [decoded(value) for value in load(item).tolist()]
    return []
