"""MatrixMarket: coordinate or array; real, integer or pattern; general or symmetric.

The numbers go through Arrow's strict parser. scipy.io.mmread would read "1,5" as 1.
"""

import re
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from scipy import sparse

from nmf2app.model.limits import check_size
from nmf2app.readers.plan import Parsed, Plan
from nmf2app.readers.problems import ReadError
from nmf2app.readers.text.decoding import decode
from nmf2app.readers.text.splitting import check_cells_of_text
from nmf2app.text import count

_BANNER = re.compile(
    r"\s*%+MatrixMarket[ \t]+matrix[ \t]+(coordinate|array)[ \t]+"
    r"(real|double|integer|unsigned-integer|pattern|complex)[ \t]+"
    r"(general|symmetric|skew-symmetric|hermitian)\b.*\n",
    re.IGNORECASE,
)
_SIZES = re.compile(r"(?:[ \t]*+(?:%.*)?\n)*+[ \t]*(\d+)[ \t]+(\d+)(?:[ \t]+(\d+))?[ \t]*(?:\n|$)")


def read(data: bytes, plan: Plan) -> Parsed:
    check_cells_of_text(data)
    text = decode(data, Plan(plan.options))  # An odd letter in a comment is no cause for doubt.
    if not (banner := _BANNER.match(text)):
        raise ReadError(
            "A MatrixMarket file begins with a line such as "
            "“%%MatrixMarket matrix coordinate real general”, and this one does not."
        )
    layout, field, symmetry = (word.lower() for word in banner.groups())
    if field == "complex":
        raise ReadError("The entries are complex. Save their real parts or magnitudes instead.")
    sizes = _SIZES.match(text, banner.end())
    if not sizes or (layout == "coordinate") != bool(sizes[3]):
        raise ValueError("the line that gives its size is missing or wrong")
    rows, columns, stored = int(sizes[1]), int(sizes[2]), int(sizes[3]) if sizes[3] else None
    check_size(rows, columns, stored)
    mirror = {"general": 0, "skew-symmetric": -1}.get(symmetry, 1)
    if mirror and rows != columns:
        raise ValueError(f"it is called {symmetry} but is not square")
    numbers = _numbers(text[sizes.end() :])
    plan.remark("format", name=f"MatrixMarket, {layout} {field} {symmetry}")
    if mirror:
        plan.remark("mirrored")
    if stored is None:
        return Parsed(_dense(numbers.ravel(), rows, columns, mirror))
    _check_count(len(numbers), stored)
    return Parsed(_sparse(numbers, (rows, columns), field == "pattern", mirror, plan))


def _numbers(text: str) -> np.ndarray:
    """The numbers in the text, with one row for each line."""
    lines = pc.split_pattern(pa.array([text], pa.large_string()), "\n").values
    lines = pc.ascii_trim_whitespace(lines)
    lines = lines.filter(pc.invert(pc.or_(pc.equal(lines, ""), pc.starts_with(lines, "%"))))
    cells = pc.ascii_split_whitespace(lines)
    widths = np.diff(cells.offsets.to_numpy())
    if (widths != widths[:1]).any():
        raise ValueError(f"its lines hold from {widths.min()} to {widths.max()} numbers")
    numbers = cells.values.cast(pa.float64()).to_numpy()
    return numbers.reshape(len(widths), widths.max(initial=0))


def _check_count(found: int, declared: int) -> None:
    if found != declared:
        raise ValueError(f"it declares {count(declared, 'entry', 'entries')} but holds {found:,}")


def _dense(numbers: np.ndarray, rows: int, columns: int, mirror: int) -> np.ndarray:
    if not mirror:
        _check_count(len(numbers), rows * columns)
        return numbers.reshape(columns, rows).T.copy()
    _check_count(len(numbers), rows * (rows + mirror) // 2)
    upper = np.triu_indices(rows, k=int(mirror < 0))
    values = np.zeros((rows, rows))
    values[upper] = mirror * numbers
    values.T[upper] = numbers
    return values


def _sparse(
    numbers: np.ndarray, shape: tuple[int, int], is_pattern: bool, mirror: int, plan: Plan
) -> Any:
    if not len(numbers):
        return sparse.csr_array(shape)
    if numbers.shape[1] != (width := 2 if is_pattern else 3):
        raise ValueError(f"its lines should hold {width} numbers, not {numbers.shape[1]}")
    places = numbers[:, :2]
    wrong = ~((places >= 1) & (places <= shape) & (places == np.floor(places))).all(axis=1)
    if wrong.any():
        row, column = places[wrong.argmax()]
        raise ValueError(f"it has no row {row:g}, column {column:g}; both are counted from 1")
    weights = np.ones(len(numbers)) if is_pattern else numbers[:, 2]
    values = sparse.csr_array((weights, tuple(places.T.astype(np.int32) - 1)), shape=shape)
    if repeats := len(numbers) - values.nnz:
        plan.remark("repeated pairs", lines=repeats)
    if not mirror:
        return values
    apart = sparse.tril(values, -1) + sparse.triu(values, 1)
    if apart.multiply(apart.T).count_nonzero():
        raise ReadError(
            "The file is called symmetric but lists both triangles, so entries would count twice. "
            "Change “symmetric” to “general” in its first line."
        )
    values = sparse.csr_array(values + mirror * apart.T)
    check_size(*shape, values.nnz)
    return values
