"""Files that hold named arrays: which one is the matrix, and which ones are its labels."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from nmf2app.model.limits import check_size
from nmf2app.readers.findings import Findings, Parsed, ReadError, fix, listed
from nmf2app.readers.options import ReadOptions
from nmf2app.text import quoted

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


def read_variables(
    variables: Sequence[Variable], options: ReadOptions, findings: Findings
) -> Parsed:
    chosen = _choose([each for each in variables if not each.is_text], options, findings)
    findings.understood.append(f"variable {quoted(chosen.name)}" if chosen.name else "SciPy sparse")
    values = load_matrix(chosen)
    texts = [each for each in variables if each.is_text and len(each.axes) == 1]
    rows = _labels(texts, values.shape, 0, findings)
    return Parsed(values, rows, _labels(texts, values.shape, 1, findings))


def load_matrix(variable: Variable) -> Any:
    """As float64, since small integer types overflow in the first sum of squares."""
    shape = variable.shape if len(variable.shape) == 2 else variable.axes
    if len(shape) != 2:
        raise ReadError(
            f"A matrix has 2 dimensions, but this array has shape {variable.shape}. "
            "Reshape it, or take a slice, and save it again."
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


def _choose(numeric: list[Variable], options: ReadOptions, findings: Findings) -> Variable:
    if not numeric:
        raise ReadError(
            "The file holds no array of numbers. Save the matrix as a plain array, "
            "not as a table or another kind of object."
        )
    ranked = sorted(numeric, key=lambda each: (len(each.axes) != 2, -math.prod(each.shape)))
    names = findings.choices["variable"] = [each.name for each in ranked]
    name = findings.settings["variable"] = options.variable or names[0]
    if name not in names:
        raise ReadError(f"There is no variable {quoted(name)}. There are: {listed(names, 12)}.")
    rivals = [each for each in ranked[1:] if len(each.axes) >= 2 and 0 not in each.shape]
    if rivals and options.variable is None:
        findings.doubt(
            f"The file holds several matrices. The largest, {quoted(name)}, was read, "
            f"and not {listed([each.name for each in rivals])}.",
            *(
                fix(
                    f"Read {quoted(each.name)} ({' × '.join(map(str, each.axes))})",
                    variable=each.name,
                )
                for each in rivals[:3]
                if len(each.axes) == 2
            ),
        )
    return ranked[names.index(name)]


def _labels(
    texts: list[Variable], shape: tuple[int, int], axis: int, findings: Findings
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
    findings.understood.append(f"{'column' if axis else 'row'} labels from {listed(list(lists))}")
    return [" / ".join(parts) for parts in zip(*lists.values(), strict=True)]
