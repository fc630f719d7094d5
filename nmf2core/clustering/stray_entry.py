"""Finding an entry that looks like a typing error, such as a slipped decimal point."""

import numpy as np
from scipy import sparse

from nmf2core._linalg.arrays import Array
from nmf2core.problem import MatrixLike, problem_of

TIMES_THE_NEXT = 2  # It is this many times any other entry,
TIMES_EXPECTED = 4  # and this many times what the rest of its row and column predict.
# Large values are ordinary in skewed counts, so the rest of its row or column must also be even:
LEAST_OTHERS, TIMES_THE_MEDIAN = 10, 3


def stray_entry(matrix: MatrixLike) -> tuple[int, int] | None:
    """The row and column of the largest entry, if nothing else in N is like it."""
    values = problem_of(matrix).operator.values
    entries = values.data if sparse.issparse(values) else values
    largest = entries.max(initial=0)
    if largest == 0 or np.count_nonzero(TIMES_THE_NEXT * entries > largest) > 1:
        return None
    i, j = map(int, np.unravel_index(values.argmax(), values.shape))
    row, column = np.delete(_flat(values[[i]]), j), np.delete(_flat(values[:, [j]]), i)
    elsewhere = entries[entries < largest].sum() - row.sum() - column.sum()
    is_unexpected = largest * elsewhere > TIMES_EXPECTED * row.sum() * column.sum()
    return (i, j) if is_unexpected and (_is_even(row) or _is_even(column)) else None


def _flat(line: Array) -> Array:
    return (sparse.csr_array(line).toarray() if sparse.issparse(line) else line).ravel()


def _is_even(line: Array) -> bool:
    return line.size >= LEAST_OTHERS and 0 < line.max() <= TIMES_THE_MEDIAN * np.median(line)
