"""Files that hold named arrays: which one is the matrix, and which ones are its labels."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from nmf2app.model.limits import check_size
from nmf2app.readers.changes.pixels import pixel_rows
from nmf2app.readers.plan import Parsed, Plan
from nmf2app.readers.problems import ReadError, listed
from nmf2app.text import quoted

MOST_ELEMENTS = 100  # A larger cell array or struct array is not searched for matrices.
_MOST_RIVALS = 3
# A first axis that is this short, or this many times shorter than both others, may be the bands.
_FEW_BANDS, _FAR_SHORTER = 4, 2
_ROW_NAMES = re.compile(r"row|index|gene|feature|term|word|type", re.IGNORECASE)
_COLUMN_NAMES = re.compile(r"col|sample|cell|barcode|doc", re.IGNORECASE)


@dataclass(frozen=True)
class Variable:
    """An array that is known by its header, and loaded only if it is needed."""

    name: str
    shape: tuple[int, ...]
    is_text: bool
    load: Callable[[], Any]  # numbers as an array or a sparse matrix; text as a list of strings
    is_sparse: bool = False

    @property
    def axes(self) -> tuple[int, ...]:
        return tuple(length for length in self.shape if length != 1)


def read_variables(variables: Sequence[Variable], plan: Plan) -> Parsed:
    chosen = _choose([each for each in variables if not each.is_text], plan)
    plan.remark("variable" if chosen.name else "format", name=chosen.name or "SciPy sparse")
    texts = [each for each in variables if each.is_text and len(each.axes) == 1]
    if len(chosen.axes) == 3:
        return read_bands(chosen, plan, texts)
    values = load_matrix(chosen)
    rows = _labels(texts, values.shape, 0, plan)
    return Parsed(values, rows, _labels(texts, values.shape, 1, plan))


def read_bands(variable: Variable, plan: Plan, texts: Sequence[Variable] = ()) -> Parsed:
    """An array of height × width × bands, or of bands × height × width, as pixels × bands."""
    first, middle, last = variable.axes
    is_short = _FAR_SHORTER * first <= min(middle, last) or first <= _FEW_BANDS < last
    others, shape = ["first"] if is_short else [], f"{first:,} × {middle:,} × {last:,}"
    ways = plan.choices["band_axis"] = ["last", "first"]
    if (axis := plan.decide("band_axis", "last", "bands first", others, shape=shape)) not in ways:
        raise ReadError("The bands of an array lie along its first or its last axis.")
    flat = (first, middle * last) if axis == "first" else (first * middle, last)
    image = load_matrix(Variable(variable.name, flat, False, variable.load)).reshape(variable.axes)
    if axis == "first":
        image = np.moveaxis(image, 0, 2)
    height, width, bands = image.shape
    names = _labels(list(texts), (height * width, bands), 1, plan)
    return pixel_rows(image, names or [f"band {at + 1}" for at in range(bands)], plan)


def load_matrix(variable: Variable) -> Any:
    """Load an array as a float64 matrix, since small integer types overflow in sums of squares."""
    shape = variable.shape if len(variable.shape) == 2 else variable.axes
    if len(shape) != 2:
        raise ReadError(
            f"A matrix has 2 dimensions, and an image with bands has 3, but this array has shape "
            f"{variable.shape}. Reshape it, or take a slice, and save it again."
        )
    check_size(shape[0], shape[1], 0 if variable.is_sparse else None)
    values = variable.load()
    if values.dtype.kind == "c" or values.dtype.names == ("real", "imag"):
        raise ReadError("The entries are complex. Save their real parts or magnitudes instead.")
    if values.dtype.kind not in "biuf":
        raise ReadError(f"The entries are not plain numbers (their type is {values.dtype}).")
    with np.errstate(all="ignore"):  # what overflows is reported later, as infinite
        if not sparse.issparse(values):
            return np.ascontiguousarray(values, dtype=np.float64).reshape(shape)
        check_size(shape[0], shape[1], values.nnz)
        if values.format in ("csr", "csc", "bsr"):
            values.check_format(full_check=True)  # SciPy's native code trusts the indices
            if (np.diff(values.indptr) < 0).any():  # which it skips when there are no entries
                raise ValueError("the index pointers decrease")
        values = sparse.csr_array(values.astype(np.float64))
        values.sum_duplicates()
        return values


def _choose(numeric: list[Variable], plan: Plan) -> Variable:
    if not numeric:
        raise ReadError(
            "The file holds no matrix of numbers. Save the matrix as a plain array, not as a "
            "table or another kind of object. In MATLAB, table2array makes one."
        )
    ranks = {2: 0, 3: 1}  # Matrices come first, then images with bands, and then the rest.
    ranked = sorted(
        numeric, key=lambda each: (ranks.get(len(each.axes), 2), -math.prod(each.shape))
    )
    rivals = [each.name for each in ranked[1:] if len(each.axes) in ranks and 0 not in each.shape]
    names = [each.name for each in ranked]
    return ranked[names.index(decide_variable(names, rivals, plan))]


def decide_variable(names: list[str], rivals: list[str], plan: Plan) -> str:
    """The first of the names unless the user chose another. Rivals make that a doubt."""
    plan.choices["variable"] = names
    about: dict[str, Any] = {"name": names[0], "names": rivals}
    name = plan.decide("variable", names[0], "several matrices", rivals[:_MOST_RIVALS], **about)
    if name not in names:
        raise ReadError(f"There is no variable {quoted(name)}. There are: {listed(names, 12)}.")
    return str(name)


def _labels(
    texts: list[Variable], shape: tuple[int, int], axis: int, plan: Plan
) -> list[str] | None:
    """The list of strings of the right length; several are joined if none is enough alone."""
    fitting = [each for each in texts if each.axes == (shape[axis],)]
    if shape[0] == shape[1]:  # only the name can tell which side a list belongs to
        own, other = (_COLUMN_NAMES, _ROW_NAMES) if axis else (_ROW_NAMES, _COLUMN_NAMES)
        named = [each for each in fitting if own.search(each.name)]
        fitting = named or [each for each in fitting if not other.search(each.name)]
    lists = {each.name: labels for each in fitting if len(labels := each.load()) == shape[axis]}
    if not lists:
        return None
    for name, labels in lists.items():
        if len(set(labels)) == len(labels):
            lists = {name: labels}
            break
    plan.remark("labels from", kind="column" if axis else "row", names=list(lists))
    return [" / ".join(parts) for parts in zip(*lists.values(), strict=True)]
