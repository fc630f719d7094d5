"""Edge lists and long tables → a sparse matrix. In an edge list, both sides share the ids."""

import numpy as np
import pyarrow as pa
from scipy import sparse

from nmf2app.model.limits import check_size
from nmf2app.readers.findings import Findings, Parsed, ReadError, fix
from nmf2app.readers.options import ReadOptions
from nmf2app.readers.tables.grid import BLANK, NUMBER, TEXT, Grid, is_whole, tidy
from nmf2app.text import count, quoted

_EXACT = 2**53  # a float cannot tell longer ids apart


def read_pairs(body: Grid, is_square: bool, options: ReadOptions, findings: Findings) -> Parsed:
    """The first two columns are the keys. A third, if it holds numbers, is the value."""
    if len(body.columns) < 2:
        raise ReadError("A list needs two columns.", fix("Read as a matrix", layout="table"))
    if _states_size(body):
        findings.doubt(f"The first line ({quoted(body.quote(0))}) gives the size, and was skipped.")
        body = body.take_rows(slice(1, None))
    if (is_blank := (body.kinds[:, :2] == BLANK).any(axis=1)).any():
        row = int(is_blank.argmax())
        raise ReadError(
            f"Line {body.line(row):,} ({quoted(body.quote(row))}) lacks one of its two labels. "
            "Complete or remove that line."
        )
    has_values = len(body.columns) > 2 and body.count(NUMBER, 0)[2] > body.count(TEXT, 0)[2]
    weights = body.numbers[:, 2] if has_values else np.ones(len(body))
    if extra := len(body.columns) - 2 - int(has_values):
        left_out = count(extra, "further column")
        value = f"its cell in column {body.columns[2] + 1}" if has_values else "1"
        findings.doubt(f"Each line counts as {value}; left out {left_out}.")
    if is_square:
        row_labels, (rows, columns) = _numbered(body, [0, 1])
        column_labels = row_labels
    else:
        row_labels, (rows,) = _numbered(body, [0])
        column_labels, (columns,) = _numbered(body, [1])
    shape = len(row_labels), len(column_labels)
    check_size(*shape, len(weights))
    values = sparse.csr_array((weights, (rows, columns)), shape=shape)

    what = "an edge list" if is_square else "a long table"
    findings.understood.append(f"{what} of {count(len(body), 'line')}")
    if values.nnz < shape[0] * shape[1]:
        findings.notes.append("Pairs that are not listed count as zero.")
    if repeats := len(body) - values.nnz:
        findings.doubt(f"Added up {count(repeats, 'line')} whose pair was already listed.")
    if is_square:
        values = _directed_or_not(values, options, findings)
    return Parsed(values, row_labels, column_labels)


def _states_size(body: Grid) -> bool:
    """A first line of "nodes edges" or "rows columns entries", as many programs write."""
    *sizes, lines = body.numbers[0]
    return bool(lines == len(body) - 1 > 9 and body.numbers[1:, :2].max() <= max(sizes))


def _numbered(body: Grid, columns: list[int]) -> tuple[list[str], np.ndarray]:
    """The labels (numbers in rising order, names as they come), and each line's place in them."""
    import pandas as pd

    ids = body.numbers[:, columns].ravel()
    if is_whole(ids) and np.abs(ids).max() < _EXACT:
        places, numbers = pd.factorize(ids.astype(np.int64), sort=True)
        check_size(len(numbers), 1)
        labels = [str(number) for number in numbers.tolist()]
        return labels, places.reshape(-1, len(columns)).T
    cells = pa.concat_arrays([body.cells(slice(None), column) for column in columns])
    encoded = cells.dictionary_encode()
    check_size(len(encoded.dictionary), 1)
    places, spellings = pd.factorize(encoded.indices.to_numpy().reshape(len(columns), -1).T.ravel())
    tidied = [tidy(text) for text in encoded.dictionary.take(spellings).to_pylist()]
    merged, names = pd.factorize(np.array(tidied, dtype=object))
    return list(names), merged[places].reshape(-1, len(columns)).T


def _directed_or_not(
    values: sparse.csr_array, options: ReadOptions, findings: Findings
) -> sparse.csr_array:
    findings.settings["undirected"] = options.undirected
    if options.undirected:
        findings.notes.append("Each edge counts both ways; if both are listed, the larger holds.")
        larger, smaller = values.maximum(values.T), values.minimum(values.T)
        # Beside an absent edge, the maximum would turn a negative weight into zero unseen.
        values = sparse.csr_array(larger.maximum(0) + smaller.minimum(0))
        check_size(values.shape[0], values.shape[1], values.nnz)
        return values
    present = values != 0
    loops = np.count_nonzero(present.diagonal())
    if present.nnz > loops == present.multiply(present.T).count_nonzero():
        findings.doubt(
            "No edge is listed in both directions. The graph was read as directed, "
            "but may be undirected.",
            fix("Count edges both ways", undirected=True),
        )
    return values
