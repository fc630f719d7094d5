"""Headers of more than one line: names under group names, and a header that comes back."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from nmf2app.readers.findings import Findings
from nmf2app.readers.tables.grid import TEXT, Grid
from nmf2app.text import count


def joined(top: Grid, upper: int, numeric: np.ndarray) -> Grid | None:
    """Row `upper` and the next as one header, if it takes both to tell the columns apart."""
    if upper < 0 or upper + 2 >= len(top) or top.rows[upper + 1] - top.rows[upper] > 1:
        return None
    if top.is_spaced or (top.lengths is not None and np.ptp(top.lengths[top.rows[upper:][:2]])):
        return None  # their cells may not line up
    groups, names = top.texts(upper, numeric), top.texts(upper + 1, numeric)
    if not groups[0] or not all(names):
        return None
    # A merged cell has its text in its first column only.
    for at in range(1, len(groups)):
        groups[at] = groups[at] or groups[at - 1]
    pairs = [f"{group} / {name}" for group, name in zip(groups, names, strict=True)]
    if not len(set(pairs)) == len(pairs) > max(len(set(groups)), len(set(names))):
        return None
    corners = zip(*(top.texts(row, slice(None)) for row in (upper, upper + 1)), strict=True)
    texts = np.array([lower or higher for higher, lower in corners], dtype=object)
    texts[numeric] = pairs
    return replace(
        top.take_rows([upper + 1]),
        kinds=top.kinds[upper : upper + 2].max(axis=0, keepdims=True),
        lookup=lambda rows, columns: pa.array(texts[top.columns.searchsorted(columns)]),
    )


def without_repeats(header: Grid, body: Grid, findings: Findings) -> Grid:
    """Files that were strung together, or printed in pages, repeat their header."""
    words = np.flatnonzero(header.kinds[0] == TEXT)
    if not len(words):
        return body  # it could not be told from a row of data
    rows = np.flatnonzero(body.kinds[:, words[-1]] == TEXT)
    names = header.cells(0, slice(None)).to_pylist()
    rows = rows[pc.equal(body.cells(rows, words[-1]), names[words[-1]]).to_numpy(False)]
    repeats = [row for row in rows if body.cells(row, slice(None)).to_pylist() == names]
    if not repeats:
        return body
    findings.notes.append(f"Skipped {count(len(repeats), 'repeat')} of the header.")
    return body.take_rows(np.delete(np.arange(len(body)), repeats))
