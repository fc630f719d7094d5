"""NumPy's .npy and .npz, and the .npz of scipy.sparse.save_npz. Nothing is ever unpickled."""

import io
import math
import zipfile
from collections.abc import Callable
from functools import partial
from typing import IO, Any

from numpy.lib import format as npy
from scipy import sparse

from nmf2app.model.limits import check_size, check_unpacked_bytes
from nmf2app.readers.formats.named_arrays import Variable, load_matrix, read_bands, read_variables
from nmf2app.readers.plan import Parsed, Plan
from nmf2app.readers.problems import ReadError

_PICKLED = (
    "The array holds Python objects, which are stored as a pickle and could run any code; "
    "it is not read. Save it again as numbers, with array.astype(float)."
)


def read(data: bytes, plan: Plan) -> Parsed:
    if not data.startswith(b"PK"):
        array = _describe("array", lambda: io.BytesIO(data))
        if array is None:
            raise ReadError(_PICKLED)
        if array.is_text:
            raise ReadError("The array holds text. Save it as numbers, with array.astype(float).")
        plan.remark("format", name="a NumPy array")
        return read_bands(array, plan) if len(array.axes) == 3 else Parsed(load_matrix(array))

    archive = zipfile.ZipFile(io.BytesIO(data))
    members = {name[:-4]: name for name in archive.namelist() if name.endswith(".npy")}
    described = {name: _describe(name, partial(archive.open, members[name])) for name in members}
    arrays = {name: array for name, array in described.items() if array is not None}
    if not arrays:
        raise ReadError(_PICKLED)
    if len(arrays) < len(described):
        plan.remark("pickled arrays")
    return read_variables(_with_sparse(arrays), plan)


def _describe(name: str, reopen: Callable[[], IO[bytes]]) -> Variable | None:
    """Describe an array from its header alone. None for an array that is pickled."""
    stream = reopen()
    is_old = npy.read_magic(stream) == (1, 0)
    shape, _, dtype = (npy.read_array_header_1_0 if is_old else npy.read_array_header_2_0)(stream)
    if dtype.hasobject:
        return None
    is_text = dtype.kind in "SU"

    def load() -> Any:
        check_unpacked_bytes(math.prod(shape) * max(dtype.itemsize, 1))
        array = npy.read_array(reopen(), allow_pickle=False)
        if not is_text:
            return array
        texts = array.ravel().tolist()
        return [text.decode(errors="replace") for text in texts] if dtype.kind == "S" else texts

    return Variable(name, shape, is_text, load)


def _with_sparse(arrays: dict[str, Variable]) -> list[Variable]:
    """Put each sparse matrix together from its parts, which may share a prefix such as "adj_"."""
    for prefix in [name.removesuffix("shape") for name in arrays if name.endswith("shape")]:
        names = ("shape", "data", "format", "indices", "indptr", "row", "col", "coords", "offsets")
        parts = {name: arrays[prefix + name] for name in names if prefix + name in arrays}
        if "data" in parts and parts.keys() & {"indptr", "row", "coords", "offsets"}:
            shape = tuple(parts["shape"].load().tolist())
            name = prefix.rstrip("_.") or ("" if len(parts) == len(arrays) else "sparse")
            arrays = {key: array for key, array in arrays.items() if array not in parts.values()}
            arrays[name] = Variable(name, shape, False, partial(_assemble, parts, shape), True)
    return list(arrays.values())


def _assemble(parts: dict[str, Variable], shape: tuple[int, int]) -> Any:
    check_size(*shape, nonzeros=math.prod(parts["data"].shape))
    part = {name: variable.load() for name, variable in parts.items()}
    if "offsets" in part:
        return sparse.dia_array((part["data"], part["offsets"]), shape=shape)
    if "indptr" not in part:
        places = part["coords"] if "coords" in part else (part["row"], part["col"])
        return sparse.coo_array((part["data"], tuple(places)), shape=shape)
    (layout,) = part.get("format", ["csr" if len(part["indptr"]) == shape[0] + 1 else "csc"])
    build = {"csr": sparse.csr_array, "csc": sparse.csc_array, "bsr": sparse.bsr_array}[layout]
    return build((part["data"], part["indices"], part["indptr"]), shape=shape)
